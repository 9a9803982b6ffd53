//! The steps of a generated rule that are the same for every kind of input.
//!
//! A step that fails returns `None` and leaves its reason here, so that the hot path passes no
//! error around.

use super::action::Failure;
use super::depth::Depth;
use super::vocabulary::{END, add_all, contains, remove};
use crate::{Error, ErrorKind, Limits, Span, Spanned};
use alloc::{string::String, vec::Vec};

/// Where tokens come from.
pub trait Source {
    /// Where the next token starts.
    fn position(&mut self) -> usize;
    /// Where the last token ended.
    fn last_end(&self) -> usize;
    fn next_span(&mut self) -> Span;
    fn next_token(&mut self) -> u16;
    /// Where the tokens after the next first differ from `later`: an index into it, and a position.
    fn mismatch(&mut self, later: &[&[u64]]) -> Option<(usize, usize)>;
    /// Whether all of the input has been read, without a failure.
    fn is_finished(&mut self) -> bool;
    /// The error for not being able to go on, where only `expected` could come.
    fn stuck(&mut self, expected: &[u64]) -> Error;
    /// Adds the line and column, if they are known.
    fn locate(&self, error: Error) -> Error;
}

/// `WORDS` is the size of a set of the grammar's tokens, labels and non-associative levels.
pub struct Parser<S, const WORDS: usize> {
    pub(super) source: S,
    /// All that could have come next, as far as the parse has tried.
    pub(super) expected: [u64; WORDS],
    /// Tokens that a `#[peek]` looked for and did not find.
    hoped_for: TokensAt<WORDS>,
    /// The levels that `#[nonassoc]` has closed, and their tokens.
    forbidden: TokensAt<WORDS>,
    depth: Depth,
    /// The reason for failing, unless it is the input itself.
    error: Option<Error>,
}

/// A set that holds at one position of the input.
#[derive(Clone, Copy)]
pub(super) struct TokensAt<const WORDS: usize>(usize, [u64; WORDS]);

impl<const WORDS: usize> TokensAt<WORDS> {
    pub const NONE: Self = Self(0, [0; WORDS]);

    #[inline]
    pub fn add(&mut self, position: usize, tokens: &[u64]) {
        *self = Self(position, self.at(position));
        add_all(&mut self.1, tokens);
    }

    /// Whether a `#[peek]` holds. If not, this gains the tokens that it missed.
    #[inline]
    pub fn peek(&mut self, source: &mut impl Source, later: &[&[u64]]) -> bool {
        source
            .mismatch(later)
            .inspect(|&(index, position)| self.add(position, later[index]))
            .is_none()
    }

    #[inline]
    pub fn at(&self, position: usize) -> [u64; WORDS] {
        if self.0 == position { self.1 } else { [0; WORDS] }
    }
}

/// A position between tokens, kept for an action that will run later.
#[derive(Clone, Copy)]
pub struct Mark {
    pub start: usize,
    last_end: usize,
}

impl Mark {
    #[inline]
    #[must_use]
    pub fn to(self, end: Self) -> Span {
        Span::new(self.start, end.last_end.max(self.start))
    }
}

impl<S: Source, const WORDS: usize> Parser<S, WORDS> {
    #[must_use]
    pub fn new(source: S, limits: Limits) -> Self {
        Self {
            source,
            expected: [0; WORDS],
            hoped_for: TokensAt::NONE,
            forbidden: TokensAt::NONE,
            depth: Depth::new(limits),
            error: None,
        }
    }

    /// Turns the outcome of a start symbol into the result of a whole parse.
    pub fn finish<T>(&mut self, value: Option<T>) -> Result<T, Error> {
        match value {
            Some(value) if self.source.is_finished() => return Ok(value),
            Some(_) => self.could_be(&[1 << END]),
            None => {}
        }
        Err(self.take_error())
    }

    pub fn finish_prefix<T>(&mut self, value: Option<T>) -> Result<(T, usize), Error> {
        value.map(|value| (value, self.source.last_end())).ok_or_else(|| self.take_error())
    }

    #[cold]
    fn take_error(&mut self) -> Error {
        let error = self.error.take().unwrap_or_else(|| {
            let position = self.position();
            add_all(&mut self.expected, &self.hoped_for.at(position));
            let forbidden = self.forbidden.at(position);
            // A guard may have refused a token that the table allows.
            let found = self.source.next_token();
            if found != END {
                remove(&mut self.expected, found);
            }
            self.source.stuck(&self.expected).chained_if(contains(&forbidden, found))
        });
        self.source.locate(error)
    }

    /// Records that `token` is not next, and that `also` were possible too.
    #[cold]
    #[inline(never)]
    pub(super) fn miss(&mut self, token: u16, also: &[u64]) {
        self.expected[usize::from(token) / 64] |= 1 << (token % 64);
        self.could_be(also);
    }

    /// Records tokens that the grammar allows here.
    #[inline]
    pub fn could_be(&mut self, tokens: &[u64]) {
        add_all(&mut self.expected, tokens);
    }

    /// Records that none of `tokens` is next, though one must be.
    #[cold]
    #[inline(never)]
    pub fn expected<T>(&mut self, tokens: &[u64]) -> Option<T> {
        self.could_be(tokens);
        None
    }

    #[inline]
    pub fn position(&mut self) -> usize {
        self.source.position()
    }

    #[inline]
    pub fn mark(&mut self) -> Mark {
        Mark { start: self.position(), last_end: self.source.last_end() }
    }

    #[inline]
    pub fn next_span(&mut self) -> Span {
        self.source.next_span()
    }

    /// Whether a token from each of `later` comes, in turn, after the next one.
    #[inline]
    pub fn is_followed_by(&mut self, later: &[&[u64]]) -> bool {
        self.hoped_for.peek(&mut self.source, later)
    }

    #[inline]
    pub fn forbid(&mut self, tokens: &[u64]) {
        let position = self.position();
        self.forbidden.add(position, tokens);
    }

    #[inline]
    pub fn is_forbidden(&mut self, level: u16) -> bool {
        let position = self.position();
        contains(&self.forbidden.at(position), level)
    }

    /// From the token at `start` to the last one consumed.
    #[inline]
    #[must_use]
    pub fn span(&self, start: usize) -> Span {
        Span::new(start, self.source.last_end().max(start))
    }

    #[inline]
    pub fn spanned<T>(&self, start: usize, value: T) -> Spanned<T> {
        self.span(start).around(value)
    }

    /// Takes the outcome of an action that may fail.
    #[inline]
    pub fn action<T, Choice>(
        &mut self,
        span: Span,
        outcome: Result<T, Failure<Choice>>,
    ) -> Option<T> {
        outcome.map_err(|failure| self.action_failed(span, failure)).ok()
    }

    #[cold]
    fn action_failed<Choice>(&mut self, span: Span, failure: Failure<Choice>) {
        let error = Error::new(ErrorKind::ActionFailed, span, failure.message);
        self.error = Some(error.with_source(failure.source));
    }

    /// Runs the rest of a rule in a frame of its own, unless the optimiser sees fit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn finish_rule<T>(&mut self, rest: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        rest(self)
    }

    /// Comes before each call that closes a cycle of rules.
    #[inline]
    pub fn descend(&mut self) -> Option<()> {
        if self.depth.descend() {
            return Some(());
        }
        self.too_deep(Depth::depth_message);
        None
    }

    #[inline]
    pub fn ascend(&mut self) {
        self.depth.ascend();
    }

    /// Puts off the rest of an alternative until the call that ends it has a value.
    #[inline]
    pub fn defer<K>(&mut self, waiting: &mut Vec<K>, rest: K) -> Option<()> {
        if !self.depth.lengthen_chain() {
            self.too_deep(Depth::chain_message);
            return None;
        }
        waiting.push(rest);
        Some(())
    }

    #[inline]
    pub fn resume<K>(&mut self, waiting: &mut Vec<K>) -> Option<K> {
        waiting.pop().inspect(|_| self.depth.shorten_chain())
    }

    #[cold]
    #[inline(never)]
    fn too_deep(&mut self, message: fn(&Depth) -> String) {
        let span = self.source.next_span();
        self.error = Some(Error::new(ErrorKind::TooDeep, span, message(&self.depth)));
    }
}
