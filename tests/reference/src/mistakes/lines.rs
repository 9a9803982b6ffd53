//! The lines of one definition.

use super::Span;

pub fn line_start(text: &str, at: usize) -> usize {
    text[..at].rfind('\n').map_or(0, |found| found + 1)
}

/// The offset after the line break.
pub fn line_end(text: &str, at: usize) -> usize {
    text[at..].find('\n').map_or(text.len(), |found| at + found + 1)
}

pub fn are_on_one_line(text: &str, before: &Span, after: &Span) -> bool {
    !text[before.end..after.start].contains('\n')
}

/// The tokens of a line. It goes on to the end of a token that spans several.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    text: &'a str,
    pub tokens: &'a [Span],
}

impl<'a> Line<'a> {
    pub fn all(text: &'a str, tokens: &'a [Span]) -> Vec<Self> {
        let lines = tokens.chunk_by(|before, after| are_on_one_line(text, before, after));
        lines.map(|tokens| Self { text, tokens }).collect()
    }

    pub fn last(self) -> &'a Span {
        &self.tokens[self.tokens.len() - 1]
    }

    /// From the first token to the last.
    pub fn code(self) -> Span {
        self.tokens[0].start..self.last().end
    }

    /// With its indentation, its comment and its line break.
    pub fn whole(self) -> Span {
        line_start(self.text, self.code().start)..line_end(self.text, self.code().end)
    }

    pub fn indentation(self) -> &'a str {
        let line = &self.text[self.whole()];
        &line[..line.len() - line.trim_start().len()]
    }
}
