//! What `?` in an action converts its error to.

use crate::{ActionError, Span};
use alloc::{boxed::Box, string::String, string::ToString};
use core::{error::Error, fmt::Display, marker::PhantomData};

/// An action's error.
///
/// `Box<dyn Error>` is not `Send`, and coherence forbids converting from it beside every error
/// that is. So there are two types, told apart by an integer that inference chooses: `i32`, the
/// fallback, keeps the error as a source; `u8`, when nothing else fits, keeps only its message.
pub struct Failure<Choice> {
    pub(super) message: String,
    pub(super) source: Option<Box<dyn Error + Send + Sync>>,
    choice: PhantomData<Choice>,
}

impl<E> From<E> for Failure<i32>
where
    Box<dyn Error + Send + Sync>: From<E>,
{
    #[cold]
    fn from(error: E) -> Self {
        let source = Box::<dyn Error + Send + Sync>::from(error);
        Self { message: source.to_string(), source: Some(source), choice: PhantomData }
    }
}

impl<E: Display> From<E> for Failure<u8> {
    #[cold]
    fn from(error: E) -> Self {
        Self { message: error.to_string(), source: None, choice: PhantomData }
    }
}

impl<Choice> Failure<Choice> {
    /// The span that the action has chosen, in the error or in one of its sources.
    pub(super) fn take_span(&mut self) -> Option<Span> {
        match self.source.take()?.downcast::<ActionError>() {
            Ok(own) => {
                self.source = Some(own.cause);
                Some(own.span)
            }
            Err(other) => {
                let outermost: &dyn Error = &**self.source.insert(other);
                let mut chain = core::iter::successors(Some(outermost), |&error| error.source());
                chain.find_map(|error| error.downcast_ref()).map(ActionError::span)
            }
        }
    }
}

/// Runs an action that may fail. `_choice` is an untyped integer: see [`Failure`].
#[inline]
pub fn attempt<T, Choice>(
    _choice: Choice,
    action: impl FnOnce() -> Result<T, Failure<Choice>>,
) -> Result<T, Failure<Choice>> {
    action()
}
