//! Runs the functions named by `#[scan(...)]`, and checks what they return.

use super::lexicon::CustomScanner;
use super::{Input, Lexicon, Text};
use crate::{Error, ErrorKind, ScanError, Span};
use alloc::format;
use core::ops::Range;

#[diagnostic::on_unimplemented(
    message = "a #[scan] function cannot return `{Self}`",
    label = "it should return the length of the match, as `Result<usize, E>` or `Option<usize>`"
)]
pub trait Scanned {
    fn into_length(self) -> Result<usize, ScanError>;
}

impl<E: Into<ScanError>> Scanned for Result<usize, E> {
    fn into_length(self) -> Result<usize, ScanError> {
        self.map_err(Into::into)
    }
}

impl Scanned for Option<usize> {
    fn into_length(self) -> Result<usize, ScanError> {
        self.ok_or_else(|| ScanError::unterminated("this is never closed"))
    }
}

pub fn run_scanner<I: ?Sized, R: Scanned>(
    scanner: impl FnOnce(&I) -> R,
    rest: &I,
) -> Result<usize, ScanError> {
    scanner(rest).into_length()
}

impl<L: Lexicon, const WORDS: usize> Text<'_, L, WORDS> {
    /// The end of the match that starts with `opener`. `None` once the failure is recorded.
    pub(super) fn run_custom(
        &mut self,
        scanner: CustomScanner<L::Input>,
        opener: Range<usize>,
    ) -> Option<usize> {
        let rest = self.input.part(opener.start..self.bytes().len())?;
        let failure = match scanner(rest) {
            Ok(length) if length > 0 && rest.part(0..length).is_some() => {
                return Some(opener.start + length);
            }
            Ok(length) => {
                let fault = match length {
                    0 => "which would never move on",
                    _ if length > rest.as_ref().len() => "which is past the end of the input",
                    _ => "which is in the middle of a character",
                };
                ScanError::from(format!("a #[scan] function returned the length {length}, {fault}"))
            }
            Err(failure) => failure,
        };
        // More input might lengthen the opener.
        let is_incomplete = failure.is_unterminated || opener.end == self.bytes().len();
        self.fail(
            Error::new(ErrorKind::ScanFailed, Span::from(opener), failure.message)
                .incomplete_if(is_incomplete),
        );
        None
    }

    #[inline(never)]
    pub(super) fn skip_with_custom(&mut self, mut at: usize) -> usize {
        loop {
            at = L::skip(self.bytes(), at, &self.backups);
            let custom = L::custom_skip(self.bytes(), at, &self.backups);
            match custom.and_then(|(scanner, opener)| self.run_custom(scanner, at..opener.end)) {
                Some(end) => at = end,
                None => return at,
            }
        }
    }
}
