use crate::{ErrorKind, Span};
use alloc::{boxed::Box, string::ToString};
use core::error::Error;
use core::fmt;

/// Fails an action at a span of its choice. Made by [`Span::error`].
#[derive(Debug)]
pub struct ActionError {
    pub(crate) span: Span,
    pub(crate) cause: Box<dyn Error + Send + Sync>,
}

impl Span {
    /// An error for an action to return, which fails the parse at this span and not at all that
    /// the action matched. `cause` is a message or any error.
    ///
    /// ```
    /// ll1::ll1! {
    ///     grammar g;
    ///     token N -> u32 = r"[0-9]+" { text.parse()? };
    ///     pub ratio -> u32 = a:N "/" b:spanned<N>
    ///         { a.checked_div(b.value).ok_or_else(|| b.span.error("division by zero"))? };
    /// }
    ///
    /// assert_eq!(g::ratio("24/0").unwrap_err().to_string(), "1:4: division by zero");
    /// ```
    pub fn error(self, cause: impl Into<Box<dyn Error + Send + Sync>>) -> ActionError {
        ActionError { span: self, cause: cause.into() }
    }
}

impl ActionError {
    /// Where the parse is to fail.
    #[must_use]
    pub fn span(&self) -> Span {
        self.span
    }

    /// The error that a parse of `input` would fail with. So a check that runs after the parse can
    /// report in the same way.
    ///
    /// ```
    /// let error = ll1::Span::new(4, 5).error("not declared").locate("a =\nb");
    /// assert_eq!(error.to_string(), "2:1: not declared");
    /// ```
    #[must_use]
    pub fn locate(self, input: &(impl AsRef<[u8]> + ?Sized)) -> crate::Error {
        let input = input.as_ref();
        let start = self.span.start.min(input.len());
        let span = Span::new(start, self.span.end.clamp(start, input.len()));
        crate::Error::new(ErrorKind::ActionFailed, span, self.cause.to_string())
            .with_source(Some(self.cause))
            .located_in(input)
    }
}

impl fmt::Display for ActionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.cause.fmt(f)
    }
}

impl Error for ActionError {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.cause.source()
    }
}
