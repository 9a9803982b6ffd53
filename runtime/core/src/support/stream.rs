//! An iterator of the user's own tokens as a source. It is pulled only when a rule must look.

use super::action::Failure;
use super::parser::Parser;
use super::source::{Accepted, Place, Replay, Rewind, Source, Start};
use super::vocabulary::{END, NO_TOKEN, UNSCANNED, Vocabulary, contains};
use crate::{Error, ErrorKind, InputToken, Span};
use alloc::{boxed::Box, collections::VecDeque, string::ToString, vec::Vec};
use core::iter::Peekable;
use core::marker::PhantomData;

/// The terminals of one grammar.
pub struct Terminals<T> {
    pub vocabulary: Vocabulary,
    /// The number of a token's terminal, or `NO_TOKEN`.
    pub classify: fn(&T) -> u16,
}

pub(super) const UNDECLARED: &str = "a token that the grammar does not declare";

pub(super) fn lexer_error(
    source: Option<Box<dyn core::error::Error + Send + Sync>>,
    at: Span,
) -> Error {
    let message = source.as_ref().map_or("no token matches here".into(), ToString::to_string);
    Error::new(ErrorKind::ScanFailed, at, message).with_source(source)
}

/// The error for finding `token`. It `is_cut_short` if a peek has met the end.
pub(super) fn unexpected(
    vocabulary: &Vocabulary,
    token: u16,
    span: Span,
    expected: &[u64],
    is_cut_short: bool,
) -> Error {
    let kind = if token == END { ErrorKind::UnexpectedEnd } else { ErrorKind::UnexpectedToken };
    let found = vocabulary.shown(token).unwrap_or(UNDECLARED);
    vocabulary.error(kind, span, expected, found).incomplete_if(token == END || is_cut_short)
}

/// Hides the iterator's type, so that the rules are compiled once.
trait Pull<T> {
    /// The token `ahead` items on, unless it is an error, and its span, if it has one.
    fn look(&mut self, ahead: usize) -> Option<(Option<&T>, Option<Span>)>;
    /// Takes the next item, unless it is an error.
    fn pull(&mut self) -> Option<T>;
    /// Takes the next item, if it is an error.
    fn pull_error(&mut self, at: Span) -> Option<Error>;
}

struct Items<'a, I: Iterator, Form> {
    /// Those that a `#[peek]` has looked past.
    passed: VecDeque<I::Item>,
    rest: &'a mut Peekable<I>,
    form: PhantomData<Form>,
}

impl<T, Form, I: Iterator<Item: InputToken<T, Form>>> Pull<T> for Items<'_, I, Form> {
    fn look(&mut self, ahead: usize) -> Option<(Option<&T>, Option<Span>)> {
        if ahead == 0 && self.passed.is_empty() {
            return self.rest.peek().map(InputToken::parts);
        }
        self.look_further(ahead)
    }

    fn pull(&mut self) -> Option<T> {
        self.next()?.into_token().ok()
    }

    fn pull_error(&mut self, at: Span) -> Option<Error> {
        self.look(0)?.0.is_none().then_some(())?;
        Some(lexer_error(self.next()?.into_token().err()?, at))
    }
}

impl<I: Iterator, Form> Items<'_, I, Form> {
    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        if self.passed.is_empty() { self.rest.next() } else { self.passed.pop_front() }
    }

    /// Apart, so that the usual way saves no registers.
    #[inline(never)]
    fn look_further<T>(&mut self, ahead: usize) -> Option<(Option<&T>, Option<Span>)>
    where
        I::Item: InputToken<T, Form>,
    {
        while self.passed.len() < ahead {
            self.rest.peek()?;
            self.passed.extend(self.rest.next());
        }
        self.passed.get(ahead).or_else(|| self.rest.peek()).map(InputToken::parts)
    }
}

pub type StreamParser<'a, T, const WORDS: usize, R = ()> = Parser<Stream<'a, T>, WORDS, R>;

pub struct Stream<'a, T> {
    items: &'a mut dyn Pull<T>,
    terminals: Terminals<T>,
    next: u16,
    next_span: Span,
    last_end: usize,
    index: usize,
    /// Whether a `#[peek]` has seen the end of the input.
    ran_out: bool,
    /// The tokens that the ascent has read. In a replay, the next is the last.
    kept: Vec<T>,
}

impl<T> Stream<'_, T> {
    pub fn over<Form, I: Iterator<Item: InputToken<T, Form>>, R>(
        items: &mut Peekable<I>,
        terminals: Terminals<T>,
        parse: impl FnOnce(Stream<'_, T>) -> R,
    ) -> R {
        let items = &mut Items { passed: VecDeque::new(), rest: items, form: PhantomData };
        parse(Stream {
            items,
            terminals,
            next: UNSCANNED,
            next_span: Span::default(),
            last_end: 0,
            index: 0,
            ran_out: false,
            kept: Vec::new(),
        })
    }

    #[inline]
    fn peek(&mut self) -> u16 {
        if self.next == UNSCANNED {
            (self.next, self.next_span) = self.classify(0, self.last_end);
        }
        self.next
    }

    /// Moves past the next token, which has been looked at.
    #[inline]
    fn take(&mut self) -> Option<T> {
        (self.next, self.last_end) = (UNSCANNED, self.next_span.end);
        self.index += 1;
        self.items.pull()
    }

    /// The terminal and span of the item `ahead` items on, where the one before ends at `last_end`.
    #[inline]
    fn classify(&mut self, ahead: usize, last_end: usize) -> (u16, Span) {
        let item = self.items.look(ahead);
        let span = item.and_then(|(_, span)| span).unwrap_or(Span::new(last_end, last_end));
        (item.map_or(END, |(token, _)| token.map_or(NO_TOKEN, self.terminals.classify)), span)
    }
}

impl<T> Source for Stream<'_, T> {
    #[inline]
    fn index(&self) -> usize {
        self.index
    }

    #[inline]
    fn span(&self, start: Start, index: usize, last_end: usize) -> Span {
        Span::new(start.at, if index == start.index { start.at } else { last_end.max(start.at) })
    }

    #[inline]
    fn start(&mut self) -> usize {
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

    fn next_token(&mut self) -> u16 {
        self.peek()
    }

    fn mismatch(&mut self, later: &[&[u64]]) -> Option<usize> {
        (1..).zip(later).position(|(ahead, tokens)| {
            let (token, _) = self.classify(ahead, 0);
            self.ran_out |= token == END;
            !contains(tokens, token)
        })
    }

    fn is_finished(&mut self) -> bool {
        self.peek() == END
    }

    fn stuck(&mut self, expected: &mut [u64]) -> Error {
        let span = self.next_span();
        // Only an error is taken out, so that after a prefix the caller still has the token.
        if let Some(error) = self.items.pull_error(span) {
            return error;
        }
        unexpected(&self.terminals.vocabulary, self.next, span, expected, self.ran_out)
    }

    fn locate(&self, error: Error) -> Error {
        error
    }
}

impl<T, const WORDS: usize> Rewind<WORDS> for Stream<'_, T> {
    #[inline]
    fn here(&self) -> Place {
        Place { token: self.next, span: self.next_span, last_end: self.last_end, index: self.index }
    }

    #[inline]
    fn place(&mut self) -> Place {
        Rewind::<WORDS>::here(self)
    }

    #[inline]
    fn go_to(&mut self, Place { token, span, last_end, index }: Place) {
        (self.next, self.next_span, self.last_end, self.index) = (token, span, last_end, index);
    }

    #[inline]
    fn shift(&mut self, _: Accepted<'_, WORDS>) {
        let token = self.take();
        self.kept.extend(token);
    }

    fn replay(&mut self, tokens: usize) {
        let earlier = self.kept.len() - tokens;
        self.kept[earlier..].reverse();
    }

    #[inline]
    fn enter(&mut self, _: Accepted<'_, WORDS>) -> [u64; WORDS] {
        [0; WORDS]
    }
}

impl<T, const WORDS: usize, R: Replay> StreamParser<'_, T, WORDS, R> {
    #[inline]
    pub fn peek(&mut self) -> u16 {
        self.source.peek()
    }

    pub fn next_token(&mut self) -> Option<&T> {
        self.source.items.look(0)?.0
    }

    /// The same as `token` for any of `tokens`, which may also hold labels to report.
    #[inline]
    pub fn token_among(&mut self, tokens: &[u64]) -> Option<(usize, T)> {
        let next = self.peek();
        if contains(tokens, next) { self.token(next, &[]) } else { self.expected(tokens) }
    }

    /// For a soft keyword that the pattern of its name does not match, and so cannot give a value.
    #[cold]
    pub fn unconvertible<V>(&mut self, start: usize) -> Option<V> {
        let message = "this soft keyword has no value as a name, whose pattern does not match it";
        self.action(self.token_span(start), Err(Failure::<u8>::from(message)))
    }

    /// Consumes a token, and returns it with where it starts.
    #[inline]
    pub fn token(&mut self, token: u16, also: &[u64]) -> Option<(usize, T)> {
        if self.peek() != token {
            self.miss(token, also);
            return None;
        }
        let start = self.source.next_span.start;
        if self.script.is_replaying() {
            self.replay_one();
            return Some((start, self.source.kept.pop()?));
        }
        self.expected = [0; WORDS];
        Some((start, self.source.take()?))
    }
}
