//! An error drawn under its line of input.

use super::Error;
use super::position::{Position, line_after, line_before, lossy};
use crate::drawing::width;
use alloc::string::{String, ToString};
use core::fmt;

/// Characters shown on each side of the caret, so that a minified file stays readable.
const CONTEXT: usize = 80;
/// Bytes enough for those, for one more that shows a cut, and for a character that the cut splits.
const REACH: usize = 4 * (CONTEXT + 2);

/// Displays an [`Error`] with its line of input and a caret. Made by [`Error::report`].
///
/// ```text
/// error: expected `(` or NUMBER, found `*`
///  --> input.txt:1:5
///   |
/// 1 | 1 + * 2
///   |     ^
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Report<'a, N = &'a str> {
    error: &'a Error,
    name: N,
    source: &'a [u8],
}

impl<'a, N> Report<'a, N> {
    pub(super) fn new(error: &'a Error, name: N, source: &'a [u8]) -> Self {
        Self { error, name, source }
    }
}

impl<N: fmt::Display> fmt::Display for Report<'_, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { error, name, source } = self;
        let start = error.span().start;
        let (before, after) = (line_before(source, start, REACH), line_after(source, start, REACH));
        let marked = lossy(after.get(..error.span().len()).unwrap_or(after))
            .chars()
            .take(CONTEXT)
            .collect::<String>();
        let (before, after) = (&*lossy(before), &*lossy(after));

        let (before, lead) = match before.char_indices().nth_back(CONTEXT) {
            Some((cut, dropped)) => (&before[cut + dropped.len_utf8()..], "..."),
            None => (before, ""),
        };
        let (after, trail) = match after.char_indices().nth(CONTEXT) {
            Some((cut, _)) => (&after[..cut], "..."),
            None => (after, ""),
        };
        let carets = "^".repeat(width(&printable(&marked)).max(1));
        let (before, after) = (printable(before), printable(after));
        let indent = " ".repeat(lead.len() + width(&before));

        let Position { line, column } =
            error.0.position.unwrap_or_else(|| Position::of(source, start));
        let line = line.to_string();
        let gutter = " ".repeat(line.len());
        writeln!(f, "error: {}", error.message())?;
        writeln!(f, "{gutter}--> {name}:{line}:{column}")?;
        writeln!(f, "{gutter} |")?;
        writeln!(f, "{line} | {lead}{before}{after}{trail}")?;
        write!(f, "{gutter} | {indent}{carets}")
    }
}

/// Replaces what a terminal would obey rather than draw.
fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '\t' => shown.push_str("    "),
            '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => shown.push('\u{fffd}'),
            c if c.is_control() => shown.push('\u{fffd}'),
            c => shown.push(c),
        }
    }
    shown
}
