//! The error of a failed parse.

#[cfg(feature = "miette")]
mod diagnostic;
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
    /// A `#[scan]` function failed, or an iterator of tokens gave an error.
    ScanFailed,
    /// A line's indentation matches no open block.
    BadIndentation,
    /// The input is nested beyond the [`Limits`](crate::Limits).
    TooDeep,
    /// The input is too long for the [`Limits`](crate::Limits), or for a [`Tree`](crate::Tree).
    TooLarge,
    /// An action returned an error with `?`.
    ActionFailed,
}

/// Why and where a parse failed.
///
/// It displays as `line:column: message`, or as `start..end: message` for an iterator of tokens.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    span: Span,
    position: Option<Position>,
    is_incomplete: bool,
    message: String,
    expected: Vec<&'static str>,
    found: Option<String>,
    opened_at: Option<Span>,
    /// The input's last character, if the error is after it.
    #[cfg(feature = "miette")]
    last_character: Option<Span>,
    source: Source,
}

/// An action's or a lexer's own error. Comparisons ignore it, since the message repeats it.
struct Source(Option<Box<dyn Shared>>);

/// Hides an `Arc`, so that a parser that makes none has no code to drop one.
trait Shared: Send + Sync {
    fn error(&self) -> &(dyn core::error::Error + 'static);
    fn share(&self) -> Box<dyn Shared>;
}

impl Shared for Arc<dyn core::error::Error + Send + Sync> {
    fn error(&self) -> &(dyn core::error::Error + 'static) {
        &**self
    }

    fn share(&self) -> Box<dyn Shared> {
        Box::new(self.clone())
    }
}

impl Clone for Source {
    fn clone(&self) -> Self {
        Self(self.0.as_deref().map(Shared::share))
    }
}

impl PartialEq for Source {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Source {}

impl Error {
    #[cold]
    #[inline]
    pub(crate) fn new(kind: ErrorKind, span: Span, message: String) -> Self {
        Self(Box::new(Details {
            kind,
            span,
            position: None,
            is_incomplete: false,
            message,
            expected: Vec::new(),
            found: None,
            opened_at: None,
            #[cfg(feature = "miette")]
            last_character: None,
            source: Source(None),
        }))
    }

    #[inline]
    pub(crate) fn located_in(mut self, input: &[u8]) -> Self {
        self.0.position = Some(Position::of(input, self.0.span.start));
        #[cfg(feature = "miette")]
        if self.0.span == Span::new(input.len(), input.len()) {
            self.0.last_character = diagnostic::last_character(input);
        }
        self
    }

    #[inline]
    pub(crate) fn incomplete_if(mut self, is_incomplete: bool) -> Self {
        self.0.is_incomplete = is_incomplete;
        self
    }

    #[inline]
    pub(crate) fn with_expected(mut self, expected: Vec<&'static str>) -> Self {
        self.0.expected = expected;
        self
    }

    #[inline]
    pub(crate) fn with_found(mut self, found: Option<String>) -> Self {
        self.0.found = found;
        self
    }

    pub(crate) fn with_repair(mut self, assumed: &str, opened_at: Option<Span>) -> Self {
        self.0.message.extend(["; ", assumed]);
        self.0.opened_at = opened_at;
        self
    }

    /// For a non-associative operator that comes right after one of its level.
    #[inline]
    pub(crate) fn chained_if(mut self, is_chained: bool) -> Self {
        if is_chained {
            self.0.message += ", which cannot be chained";
        }
        self
    }

    pub(crate) fn with_source(
        mut self,
        source: Option<Box<dyn core::error::Error + Send + Sync>>,
    ) -> Self {
        self.0.source = Source(source.map(|source| {
            Box::new(Arc::<dyn core::error::Error + Send + Sync>::from(source)) as _
        }));
        self
    }

    /// What went wrong.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The offending text. For a failed action it is all that it matched, unless it
    /// [chose](Span::error) a span. Empty at the end of the input.
    #[must_use]
    pub fn span(&self) -> Span {
        self.0.span
    }

    /// Whether the input ended too soon, between tokens or inside one, rather than being wrong.
    #[must_use]
    pub fn is_incomplete(&self) -> bool {
        self.0.is_incomplete
    }

    /// The line where the span starts, from 1. An iterator of tokens has no lines.
    #[must_use]
    pub fn line(&self) -> Option<usize> {
        self.0.position.map(|position| position.line)
    }

    /// The column where the span starts, in characters, from 1.
    #[must_use]
    pub fn column(&self) -> Option<usize> {
        self.0.position.map(|position| position.column)
    }

    /// The message without its position.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The names of exactly the tokens that could have come here. There are none unless a token or
    /// a character was unexpected, or the end.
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

    /// In a tree's error about a bracket or block that is not closed, where it was opened.
    #[must_use]
    pub fn opened_at(&self) -> Option<Span> {
        self.0.opened_at
    }

    /// The message with the offending line of `source` and a caret, under the file name `name`.
    #[must_use]
    pub fn report<'a, N: fmt::Display>(
        &'a self,
        name: N,
        source: &'a (impl AsRef<[u8]> + ?Sized),
    ) -> Report<'a, N> {
        Report::new(self, name, source.as_ref())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.position {
            Some(Position { line, column }) => write!(f, "{line}:{column}: {}", self.message()),
            None => write!(f, "{:?}: {}", self.span().range(), self.message()),
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("kind", &self.kind())
            .field("span", &self.span().range())
            .field("message", &format_args!("{self}"))
            .finish()
    }
}

impl core::error::Error for Error {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        self.0.source.0.as_deref().map(Shared::error)
    }
}
