//! Errors as miette draws them.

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
        let label = match self.kind() {
            ErrorKind::UnexpectedEnd => "the input ends here",
            ErrorKind::UnexpectedToken | ErrorKind::BadCharacter => "not expected here",
            _ => "here",
        };
        let place = LabeledSpan::new_primary_with_span(Some(label.into()), self.span());
        let opener = self.opened_at().map(|span| LabeledSpan::at(span, "opened here"));
        Some(Box::new([place].into_iter().chain(opener)))
    }
}
