//! The error of a failed parse.

pub(crate) mod position;
mod report;

use crate::Span;
use alloc::{boxed::Box, string::String, sync::Arc, vec::Vec};
use core::fmt;
use position::Position;
pub use report::Report;

/// What went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A token came where the grammar does not allow it.
    UnexpectedToken,
    /// The input ended where the grammar needs more.
    UnexpectedEnd,
    /// No token matches the text at this point.
    BadCharacter,
    /// The input is nested beyond the [`Limits`](crate::Limits).
    TooDeep,
    /// An action returned an error with `?`.
    ActionFailed,
}

/// Why and where a parse failed. It displays as `line:column: message`.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    span: Span,
    position: Position,
    message: String,
    expected: Vec<&'static str>,
    found: Option<String>,
    source: Source,
}

/// An action's own error. Comparisons ignore it, since the message repeats it.
#[derive(Clone)]
struct Source(Option<Arc<dyn core::error::Error + Send + Sync>>);

impl PartialEq for Source {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Source {}

impl Error {
    pub(crate) fn new(kind: ErrorKind, input: &str, span: Span, message: String) -> Self {
        Self(Box::new(Details {
            kind,
            span,
            position: Position::of(input, span.start),
            message,
            expected: Vec::new(),
            found: None,
            source: Source(None),
        }))
    }

    pub(crate) fn with_tokens(mut self, expected: Vec<&'static str>, found: Option<&str>) -> Self {
        self.0.expected = expected;
        self.0.found = found.map(String::from);
        self
    }

    pub(crate) fn with_source(
        mut self,
        source: Option<Box<dyn core::error::Error + Send + Sync>>,
    ) -> Self {
        self.0.source = Source(source.map(Arc::from));
        self
    }

    /// What went wrong.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The offending text, or all that a failed action matched. Empty at the end of the input.
    #[must_use]
    pub fn span(&self) -> Span {
        self.0.span
    }

    /// The line where the span starts, from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.0.position.line
    }

    /// The column where the span starts, in characters, from 1.
    #[must_use]
    pub fn column(&self) -> usize {
        self.0.position.column
    }

    /// The message without its position.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The names of exactly the tokens that could have come here. There are none when an action
    /// failed or the input was too deep.
    ///
    /// A token's name is its label, else its declared name, else its text or pattern. The end of
    /// the input is `$`.
    pub fn expected(&self) -> impl ExactSizeIterator<Item = &'static str> + Clone + '_ {
        self.0.expected.iter().copied()
    }

    /// The text of the unexpected token or bad character.
    #[must_use]
    pub fn found(&self) -> Option<&str> {
        self.0.found.as_deref()
    }

    /// The message with the offending line of `source` and a caret, under the file name `name`.
    #[must_use]
    pub fn report<'a, N: fmt::Display>(&'a self, name: N, source: &'a str) -> Report<'a, N> {
        Report::new(self, name, source)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}", self.line(), self.column(), self.message())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("kind", &self.kind())
            .field("span", &self.span().range())
            .field("line", &self.line())
            .field("column", &self.column())
            .field("message", &self.message())
            .finish()
    }
}

impl core::error::Error for Error {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        Some(self.0.source.0.as_deref()?)
    }
}
