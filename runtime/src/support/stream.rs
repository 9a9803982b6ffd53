//! An iterator of the user's own tokens as a source. It is pulled only when a rule must look.

use super::parser::{Parser, Source};
use super::vocabulary::{END, NO_TOKEN, UNSCANNED, Vocabulary};
use crate::{Error, ErrorKind, InputToken, Span};
use core::iter::Peekable;
use core::marker::PhantomData;

/// The terminals of one grammar.
pub struct Terminals<T> {
    pub vocabulary: Vocabulary,
    /// The number of a token's terminal, or `NO_TOKEN`.
    pub classify: fn(&T) -> u16,
}

/// Hides the iterator's type, so that the rules are compiled once.
trait Pull<T> {
    /// The next item's token, unless it is an error, and its span, if it has one.
    fn look(&mut self) -> Option<(Option<&T>, Option<Span>)>;
    fn pull(&mut self, at: Span) -> Option<Result<T, Error>>;
}

struct Items<'a, I: Iterator, Form>(&'a mut Peekable<I>, PhantomData<Form>);

impl<T, Form, I: Iterator<Item: InputToken<T, Form>>> Pull<T> for Items<'_, I, Form> {
    fn look(&mut self) -> Option<(Option<&T>, Option<Span>)> {
        self.0.peek().map(InputToken::parts)
    }

    fn pull(&mut self, at: Span) -> Option<Result<T, Error>> {
        Some(self.0.next()?.into_token().map_err(|source| {
            let message = source
                .as_ref()
                .map_or("no token matches here".into(), alloc::string::ToString::to_string);
            Error::new(ErrorKind::ScanFailed, at, message).with_source(source)
        }))
    }
}

pub type StreamParser<'a, T, const WORDS: usize> = Parser<Stream<'a, T>, WORDS>;

pub struct Stream<'a, T> {
    items: &'a mut dyn Pull<T>,
    terminals: Terminals<T>,
    next: u16,
    next_span: Span,
    last_end: usize,
}

impl<T> Stream<'_, T> {
    pub fn over<Form, I: Iterator<Item: InputToken<T, Form>>, R>(
        items: &mut Peekable<I>,
        terminals: Terminals<T>,
        parse: impl FnOnce(Stream<'_, T>) -> R,
    ) -> R {
        let items = &mut Items(items, PhantomData);
        parse(Stream { items, terminals, next: UNSCANNED, next_span: Span::default(), last_end: 0 })
    }

    #[inline]
    fn peek(&mut self) -> u16 {
        if self.next == UNSCANNED {
            let item = self.items.look();
            self.next_span =
                item.and_then(|(_, span)| span).unwrap_or(Span::new(self.last_end, self.last_end));
            self.next =
                item.map_or(END, |(token, _)| token.map_or(NO_TOKEN, self.terminals.classify));
        }
        self.next
    }
}

impl<T> Source for Stream<'_, T> {
    #[inline]
    fn position(&mut self) -> usize {
        self.next_span().start
    }

    #[inline]
    fn last_end(&self) -> usize {
        self.last_end
    }

    #[inline]
    fn next_span(&mut self) -> Span {
        self.peek();
        self.next_span
    }

    fn is_finished(&mut self) -> bool {
        self.peek() == END
    }

    fn stuck(&mut self, expected: &[u64]) -> Error {
        let span = self.next_span();
        // Only an error is taken out, so that after a prefix the caller still has the token.
        let is_error = matches!(self.items.look(), Some((None, _)));
        if let Some(Some(Err(error))) = is_error.then(|| self.items.pull(span)) {
            return error;
        }
        let vocabulary = &self.terminals.vocabulary;
        let kind =
            if self.next == END { ErrorKind::UnexpectedEnd } else { ErrorKind::UnexpectedToken };
        let found =
            vocabulary.shown(self.next).unwrap_or("a token that the grammar does not declare");
        vocabulary.error(kind, span, expected, found).incomplete_if(self.next == END)
    }

    fn locate(&self, error: Error) -> Error {
        error
    }
}

impl<T, const WORDS: usize> StreamParser<'_, T, WORDS> {
    #[inline]
    pub fn peek(&mut self) -> u16 {
        self.source.peek()
    }

    /// Consumes a token, and returns it with where it starts.
    #[inline]
    pub fn token(&mut self, token: u16, also: &[u64]) -> Option<(usize, T)> {
        if self.peek() != token {
            self.miss(token, also);
            return None;
        }
        let span = self.source.next_span;
        (self.source.next, self.source.last_end, self.expected) = (UNSCANNED, span.end, [0; WORDS]);
        Some((span.start, self.source.items.pull(span)?.ok()?))
    }
}
