use crate::Span;
use alloc::boxed::Box;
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
