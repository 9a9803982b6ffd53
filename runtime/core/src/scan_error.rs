use alloc::string::{String, ToString};
use core::fmt::Display;

/// Why a `#[scan]` function found no end. Any message or error converts to one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ScanError {
    pub(crate) message: String,
    pub(crate) is_unterminated: bool,
}

impl ScanError {
    /// For input that ran out first, which makes the parse's error
    /// [incomplete](crate::Error::is_incomplete).
    pub fn unterminated(message: impl Display) -> Self {
        Self { is_unterminated: true, ..message.into() }
    }
}

impl<E: Display> From<E> for ScanError {
    fn from(message: E) -> Self {
        Self { message: message.to_string(), is_unterminated: false }
    }
}
