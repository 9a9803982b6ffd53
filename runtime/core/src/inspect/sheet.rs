use crate::drawing::width;
use alloc::{format, string::String, vec::Vec};
use core::fmt::{self, Display, Formatter};

/// Rows of text under a heading. It displays in aligned columns.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sheet {
    rows: Vec<Vec<String>>,
}

impl Sheet {
    pub(super) fn new(heading: Vec<String>, rows: impl Iterator<Item = Vec<String>>) -> Self {
        Self { rows: core::iter::once(heading).chain(rows).collect() }
    }

    /// The heading, and then each row.
    pub fn rows(&self) -> impl Iterator<Item = &[String]> {
        self.rows.iter().map(Vec::as_slice)
    }

    /// As a table in GitHub's Markdown, where every cell stays plain text.
    #[must_use]
    pub fn to_markdown(&self) -> String {
        let line = |row: &[String]| {
            row.iter().fold(String::from("|"), |line, cell| {
                line + &format!(" {} |", escape_markdown(cell))
            })
        };
        let mut lines: Vec<String> = self.rows().map(line).collect();
        lines.insert(1, "|---".repeat(self.rows[0].len()) + "|");
        lines.join("\n")
    }
}

pub(super) fn escape_markdown(text: &str) -> String {
    text.chars()
        .flat_map(|c| "\\`*_[]<>|&~$@:".contains(c).then_some('\\').into_iter().chain([c]))
        .collect()
}

impl Display for Sheet {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let widest = |column: usize| self.rows().map(|row| width(&row[column])).max().unwrap_or(0);
        let widths: Vec<usize> = (0..self.rows[0].len()).map(widest).collect();
        for (index, row) in self.rows().enumerate() {
            let line = row.iter().zip(&widths).fold(String::new(), |line, (cell, full)| {
                line + cell + &" ".repeat(full + 2 - width(cell))
            });
            write!(f, "{}{}", if index == 0 { "" } else { "\n" }, line.trim_end())?;
        }
        Ok(())
    }
}
