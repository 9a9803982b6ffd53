use crate::Span;
use alloc::boxed::Box;
use core::error::Error;

type Source = Option<Box<dyn Error + Send + Sync>>;

/// An item of the iterator that a grammar over the tokens `T` reads.
///
/// | Item | As from |
/// |---|---|
/// | `(T, S)` | |
/// | `(Result<T, E>, S)` | logos's `spanned()` |
/// | `Result<(T, S), E>` | a lexer that reads a file |
///
/// `S` is a [`Span`] or a `Range<usize>`. `E` is `()`, or converts to a
/// `Box<dyn Error + Send + Sync>` and becomes the `source()` of the parse's error.
/// `Form` is inferred, and only tells these cases apart. The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "a grammar over `{T}` cannot read items of type `{Self}`",
    note = "an item is `({T}, span)`, `(Result<{T}, E>, span)` or `Result<({T}, span), E>`",
    note = "a span is a `Range<usize>` or an `ll1::Span`, and `E` is `()` or implements `Error`"
)]
pub trait InputToken<T, Form>: Sealed {
    #[doc(hidden)]
    fn parts(&self) -> (Option<&T>, Option<Span>);
    #[doc(hidden)]
    fn into_token(self) -> Result<T, Source>;
}

pub trait Sealed {}

impl<A, B> Sealed for (A, B) {}

impl<T, E> Sealed for Result<T, E> {}

/// `Form` keeps the two implementations from overlapping.
pub trait LexerError<Form> {
    fn into_source(self) -> Source;
}

impl LexerError<()> for () {
    fn into_source(self) -> Source {
        None
    }
}

impl<E: Into<Box<dyn Error + Send + Sync>>> LexerError<Box<dyn Error>> for E {
    fn into_source(self) -> Source {
        Some(self.into())
    }
}

impl<T, S: Into<Span> + Clone> InputToken<T, ()> for (T, S) {
    fn parts(&self) -> (Option<&T>, Option<Span>) {
        (Some(&self.0), Some(self.1.clone().into()))
    }

    fn into_token(self) -> Result<T, Source> {
        Ok(self.0)
    }
}

impl<T, S: Into<Span> + Clone, Form, E: LexerError<Form>> InputToken<T, [Form; 1]>
    for (Result<T, E>, S)
{
    fn parts(&self) -> (Option<&T>, Option<Span>) {
        (self.0.as_ref().ok(), Some(self.1.clone().into()))
    }

    fn into_token(self) -> Result<T, Source> {
        self.0.map_err(E::into_source)
    }
}

impl<T, S: Into<Span> + Clone, Form, E: LexerError<Form>> InputToken<T, [Form; 2]>
    for Result<(T, S), E>
{
    fn parts(&self) -> (Option<&T>, Option<Span>) {
        self.as_ref().map_or((None, None), InputToken::<T, ()>::parts)
    }

    fn into_token(self) -> Result<T, Source> {
        self.map(|(token, _)| token).map_err(E::into_source)
    }
}
