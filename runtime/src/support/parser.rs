//! The position of a parse, and the steps that generated rules are made of.
//!
//! A step that fails returns `None` and leaves its reason here, so that the hot path passes no
//! error around. Between steps, whatever can be skipped has been.

use super::action::Failure;
use super::depth::Depth;
use super::scan::{END, NO_TOKEN, Scan, byte_at};
use super::syntax_error::{Vocabulary, syntax_error};
use crate::error::position::BYTE_ORDER_MARK;
use crate::{Error, ErrorKind, Limits, Span, Spanned};
use alloc::{string::String, vec::Vec};
use core::marker::PhantomData;

/// The tokens of one grammar.
pub trait Lexicon {
    const VOCABULARY: Vocabulary;
    /// Whether any rule calls `peek`. If none does, there is no lookahead to forget.
    const PEEKS: bool;

    /// The end of the skipped text at `at`.
    fn skip(text: &[u8], at: usize) -> usize;

    /// The longest match among all tokens at `at`.
    fn longest(text: &[u8], at: usize) -> Scan;
}

const UNSCANNED: u16 = NO_TOKEN - 1;

/// `WORDS` is the size of a set of the grammar's tokens and labels. Sets are passed as slices,
/// without trailing zeros.
pub struct Parser<'input, L, const WORDS: usize> {
    input: &'input str,
    /// Where the next token starts.
    position: usize,
    /// Where the last token ended.
    last_end: usize,
    lookahead: Scan,
    /// All that could have come at `position`, as far as the parse has tried.
    expected: [u64; WORDS],
    depth: Depth,
    /// The reason for failing, unless it is the syntax.
    error: Option<Error>,
    lexicon: PhantomData<L>,
}

impl<'input, L: Lexicon, const WORDS: usize> Parser<'input, L, WORDS> {
    #[must_use]
    pub fn new(input: &'input str, limits: Limits) -> Self {
        let start = if input.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
        Self {
            input,
            position: L::skip(input.as_bytes(), start),
            last_end: start,
            lookahead: Scan { token: UNSCANNED, end: 0 },
            expected: [0; WORDS],
            depth: Depth::new(limits),
            error: None,
            lexicon: PhantomData,
        }
    }

    /// Turns the outcome of a start symbol into the result of the parse.
    pub fn finish<T>(mut self, value: Option<T>) -> Result<T, Error> {
        match value {
            Some(value) if self.position == self.input.len() => return Ok(value),
            Some(_) => self.could_be(&[1 << END]),
            None => {}
        }
        Err(self.into_error())
    }

    #[cold]
    fn into_error(mut self) -> Error {
        self.error.take().unwrap_or_else(|| {
            self.scan_lookahead();
            syntax_error(self.input, self.position, self.lookahead, &self.expected, &L::VOCABULARY)
        })
    }

    /// The first byte of the next token, or 0xFF at the end.
    #[inline]
    #[must_use]
    pub fn byte(&self) -> u8 {
        byte_at(self.input.as_bytes(), self.position)
    }

    /// The next token, scanned at most once.
    #[inline]
    pub fn peek(&mut self) -> u16 {
        if self.lookahead.token == UNSCANNED {
            self.scan_lookahead();
        }
        self.lookahead.token
    }

    #[inline(never)]
    fn scan_lookahead(&mut self) {
        self.lookahead = if self.position == self.input.len() {
            Scan { token: END, end: self.position }
        } else {
            L::longest(self.input.as_bytes(), self.position)
        };
    }

    /// Consumes a literal that shares its first byte with no other token. Like the next two, it
    /// returns where the token starts, and on failure records `also` as possible here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn literal(&mut self, text: &str, token: u16, also: &[u64]) -> Option<usize> {
        let end = self.position + text.len();
        let found = self.input.as_bytes().get(self.position..end) == Some(text.as_bytes());
        self.consume(found, end, token, also)
    }

    /// Consumes a pattern that shares its first byte with no other token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pattern(
        &mut self,
        scanner: impl FnOnce(&[u8], usize) -> Scan,
        token: u16,
        also: &[u64],
    ) -> Option<usize> {
        let scan = scanner(self.input.as_bytes(), self.position);
        self.consume(scan.token == token, scan.end, token, also)
    }

    /// Consumes any token, through the lookahead.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn token(&mut self, token: u16, also: &[u64]) -> Option<usize> {
        let found = self.peek() == token;
        self.consume(found, self.lookahead.end, token, also)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn consume(&mut self, found: bool, end: usize, token: u16, also: &[u64]) -> Option<usize> {
        if !found {
            self.miss(token, also);
            return None;
        }
        let start = self.position;
        self.last_end = end;
        self.position = L::skip(self.input.as_bytes(), end);
        self.expected = [0; WORDS];
        if L::PEEKS {
            self.lookahead.token = UNSCANNED;
        }
        Some(start)
    }

    #[cold]
    #[inline(never)]
    fn miss(&mut self, token: u16, also: &[u64]) {
        self.expected[usize::from(token) / 64] |= 1 << (token % 64);
        self.could_be(also);
    }

    /// Records tokens that the grammar allows here.
    #[inline]
    pub fn could_be(&mut self, tokens: &[u64]) {
        for (word, bits) in self.expected.iter_mut().zip(tokens) {
            *word |= bits;
        }
    }

    /// Records that none of `tokens` is next, though one must be.
    #[cold]
    #[inline(never)]
    pub fn expected<T>(&mut self, tokens: &[u64]) -> Option<T> {
        self.could_be(tokens);
        None
    }

    #[inline]
    #[must_use]
    pub fn position(&self) -> usize {
        self.position
    }

    /// From the token at `start` to the last one consumed.
    #[inline]
    #[must_use]
    pub fn span(&self, start: usize) -> Span {
        Span::new(start, self.last_end.max(start))
    }

    /// The text of `span(start)`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn text(&self, start: usize) -> &'input str {
        // Spans are always in range. Not panicking lets the optimiser drop an unused slice.
        self.input.get(self.span(start).range()).unwrap_or_default()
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
        let error = Error::new(ErrorKind::ActionFailed, self.input, span, failure.message);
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
        self.scan_lookahead();
        let span = Span::new(self.position, self.lookahead.end);
        self.error = Some(Error::new(ErrorKind::TooDeep, self.input, span, message(&self.depth)));
    }
}
