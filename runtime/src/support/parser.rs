//! The steps of a generated rule that are the same for every kind of input.
//!
//! A step that fails returns `None` and leaves its reason here, so that the hot path passes no
//! error around.

use super::action::Failure;
use super::depth::Depth;
use super::vocabulary::{END, add_all};
use crate::{Error, ErrorKind, Limits, Span, Spanned};
use alloc::{string::String, vec::Vec};

/// Where tokens come from.
pub trait Source {
    /// Where the next token starts.
    fn position(&mut self) -> usize;
    /// Where the last token ended.
    fn last_end(&self) -> usize;
    fn next_span(&mut self) -> Span;
    /// Whether all of the input has been read, without a failure.
    fn is_finished(&mut self) -> bool;
    /// The error for not being able to go on, where only `expected` could come.
    fn stuck(&mut self, expected: &[u64]) -> Error;
    /// Adds the line and column, if they are known.
    fn locate(&self, error: Error) -> Error;
}

/// `WORDS` is the size of a set of the grammar's tokens and labels.
pub struct Parser<S, const WORDS: usize> {
    pub(super) source: S,
    /// All that could have come next, as far as the parse has tried.
    pub(super) expected: [u64; WORDS],
    depth: Depth,
    /// The reason for failing, unless it is the input itself.
    error: Option<Error>,
}

impl<S: Source, const WORDS: usize> Parser<S, WORDS> {
    #[must_use]
    pub fn new(source: S, limits: Limits) -> Self {
        Self { source, expected: [0; WORDS], depth: Depth::new(limits), error: None }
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
        let error = self.error.take().unwrap_or_else(|| self.source.stuck(&self.expected));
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

    /// From the token at `start` to the last one consumed.
    #[inline]
    #[must_use]
    pub fn span(&self, start: usize) -> Span {
        Span::new(start, self.source.last_end().max(start))
    }

    #[inline]
    pub fn spanned<T>(&self, start: usize, value: T) -> Spanned<T> {
        Spanned { value, span: self.span(start) }
    }

    /// Runs an action that may fail. `_choice` is an untyped integer: see [`Failure`].
    #[inline]
    pub fn action<T, Choice>(
        &mut self,
        start: usize,
        _choice: Choice,
        action: impl FnOnce() -> Result<T, Failure<Choice>>,
    ) -> Option<T> {
        action().map_err(|failure| self.action_failed(start, failure)).ok()
    }

    #[cold]
    fn action_failed<Choice>(&mut self, start: usize, failure: Failure<Choice>) {
        let span = self.span(start);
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
