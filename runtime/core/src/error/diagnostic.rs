//! Errors as miette draws them.

use super::position::line_break_ending_at;
use super::{Error, ErrorKind};
use crate::Span;
use alloc::boxed::Box;
use miette::{Diagnostic, LabeledSpan, SourceSpan};

impl From<Span> for SourceSpan {
    fn from(span: Span) -> Self {
        (span.start, span.len()).into()
    }
}

/// An error does not keep the input: add it with [`miette::Report::with_source_code`].
impl Diagnostic for Error {
    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let is_end = self.kind() == ErrorKind::UnexpectedEnd;
        let label = match self.kind() {
            ErrorKind::UnexpectedEnd => "the input ends here",
            ErrorKind::UnexpectedToken | ErrorKind::BadCharacter => "not expected here",
            _ => "here",
        };
        // miette draws nothing at the very end of the source, so a second label speaks for it.
        let (label, second) = match (self.opened_at(), self.before_the_end()) {
            (Some(opener), _) if is_end => {
                (Some(label), Some((opener, "opened here, and still open where the input ends")))
            }
            (Some(opener), _) => (Some(label), Some((opener, "opened here"))),
            (None, Some(last)) => {
                (None, Some((last, if is_end { label } else { "just after here" })))
            }
            (None, None) => (Some(label), None),
        };
        let place = LabeledSpan::new_primary_with_span(label.map(Into::into), self.span());
        let second = second.map(|(span, label)| LabeledSpan::at(span, label));
        Some(Box::new([place].into_iter().chain(second)))
    }
}

impl Error {
    /// What comes just before the error, if that may be at the end of the source.
    fn before_the_end(&self) -> Option<Span> {
        let span = self.span();
        match self.0.position {
            Some(_) => self.0.last_character,
            // An iterator of tokens does not tell where its source ends.
            None if span.is_empty() => Some(Span::new(span.start.checked_sub(1)?, span.start)),
            None => None,
        }
    }
}

/// A line break counts as one.
pub(super) fn last_character(input: &[u8]) -> Option<Span> {
    let last = input.len().checked_sub(1)?;
    let is_character = |&start: &usize| str::from_utf8(&input[start..]).is_ok();
    let start = line_break_ending_at(input, last)
        .or_else(|| (last.saturating_sub(3)..=last).rfind(is_character));
    Some(Span::new(start.unwrap_or(last), input.len()))
}
