//! The steps of a generated rule that are the same for every kind of input.
//!
//! A step that fails returns `None` and leaves its reason here, so that the hot path passes no
//! error around.

use super::action::Failure;
use super::depth::Depth;
use super::lists::{Blocks, discard};
use super::peeks::{Later, Peeks};
use super::source::{Replay, Rewind, Source, Start};
use super::stack::stack_address;
use super::vocabulary::{END, NO_TOKEN, add_all, contains, remove, remove_all};
use crate::{Error, ErrorKind, Limits, Span, Spanned};
use alloc::string::String;

const LARGE_FRAME: usize = 32 << 10;

/// `WORDS` is the size of a set of the grammar's tokens, labels and non-associative levels.
/// What each token touches comes first, where an instruction reaches it with a short offset.
#[repr(C)]
pub struct Parser<S, const WORDS: usize, R = ()> {
    /// All that could have come next, as far as the parse has tried.
    pub(super) expected: [u64; WORDS],
    pub blocks: Blocks,
    pub(super) source: S,
    pub(super) depth: Depth,
    pub(super) script: R,
    peeks: Peeks,
    /// The levels that `#[nonassoc]` has closed and their tokens, after the token of this index.
    forbidden: (usize, [u64; WORDS]),
    /// The reason for failing, unless it is the input itself.
    pub(super) error: Option<Error>,
}

impl<S: Source, const WORDS: usize, R: Replay> Parser<S, WORDS, R> {
    #[must_use]
    pub fn new(source: S, limits: Limits) -> Self {
        Self {
            source,
            expected: [0; WORDS],
            peeks: Peeks::default(),
            forbidden: (0, [0; WORDS]),
            depth: Depth::new(limits),
            blocks: Blocks::default(),
            script: R::default(),
            error: None,
        }
    }

    /// Turns the outcome of a start symbol into the result of a whole parse.
    #[inline]
    pub fn finish<T>(&mut self, value: Option<T>) -> Result<T, Error> {
        match value {
            Some(value) if self.source.is_finished() => return Ok(value),
            Some(value) => {
                discard(value);
                self.could_be(&[1 << END]);
            }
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
            if S::COUNTS {
                self.peeks.add_hoped_for(self.source.index(), &mut self.expected);
            }
            let forbidden = self.forbidden();
            // A state further out knows nothing of what an inner one has ruled out.
            if R::HAS_ASCENT {
                remove_all(&mut self.expected, &forbidden);
            }
            // A guard may have refused a token that the table allows.
            let found = self.source.next_token();
            if found != END {
                remove(&mut self.expected, found);
            }
            self.source.stuck(&mut self.expected).chained_if(contains(&forbidden, found))
        });
        self.source.locate(error)
    }

    /// Records that `token`, if any, is not next, and that `also` were possible too.
    #[cold]
    #[inline(never)]
    pub(super) fn miss(&mut self, token: u16, also: &[u64]) {
        if token != NO_TOKEN
            && let Some(word) = self.expected.get_mut(usize::from(token) / 64)
        {
            *word |= 1 << (token % 64);
        }
        self.could_be(also);
    }

    /// Records tokens that the grammar allows here.
    #[inline]
    pub fn could_be(&mut self, tokens: &[u64]) {
        add_all(&mut self.expected, tokens);
    }

    /// Records that none of `tokens` is next, though one must be.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn expected<T>(&mut self, tokens: &[u64]) -> Option<T> {
        self.miss(NO_TOKEN, tokens);
        None
    }

    #[inline]
    pub fn start(&mut self) -> Start {
        Start { at: self.source.start(), index: self.source.index() }
    }

    #[inline]
    pub fn next_span(&mut self) -> Span {
        self.source.next_span()
    }

    /// Whether a token from each of `later` comes, in turn, after the next one.
    #[inline]
    pub fn is_followed_by(&mut self, later: Later) -> bool {
        self.peeks.holds(&mut self.source, later)
    }

    #[inline]
    pub(super) fn forbidden(&self) -> [u64; WORDS] {
        if S::COUNTS && self.forbidden.0 == self.source.index() {
            self.forbidden.1
        } else {
            [0; WORDS]
        }
    }

    #[inline]
    pub fn forbid(&mut self, tokens: &[u64]) {
        self.forbidden = (self.source.index(), self.forbidden());
        add_all(&mut self.forbidden.1, tokens);
    }

    #[inline]
    pub fn is_forbidden(&self, level: u16) -> bool {
        contains(&self.forbidden(), level)
    }

    /// Of the last token, which starts at `start`.
    #[inline]
    #[must_use]
    pub fn token_span(&self, start: usize) -> Span {
        Span::new(start, self.source.last_end().max(start))
    }

    /// Of the tokens consumed since `start`.
    #[inline]
    #[must_use]
    pub fn span(&self, start: Start) -> Span {
        self.source.span(start, self.source.index(), self.source.last_end())
    }

    #[inline]
    pub fn spanned<T>(&self, start: Start, value: T) -> Spanned<T> {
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
    fn action_failed<Choice>(&mut self, span: Span, mut failure: Failure<Choice>) {
        let span = failure.take_span().map_or(span, |chosen| self.source.within_input(chosen));
        let error = Error::new(ErrorKind::ActionFailed, span, failure.message);
        self.error = Some(error.with_source(failure.source));
    }

    /// Runs the rest of a rule in a frame of its own, unless the optimiser sees fit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn finish_rule<H, T>(
        &mut self,
        head: H,
        rest: impl FnOnce(&mut Self, H) -> Option<T>,
    ) -> Option<T> {
        rest(self, head)
    }

    /// Comes before each call that closes a cycle of rules.
    #[inline]
    pub fn descend(&mut self) -> Option<()> {
        let here = stack_address();
        if self.depth.levels_left == 0 || self.depth.is_new(here) {
            self.go_deeper(here)?;
        }
        self.depth.levels_left -= 1;
        Some(())
    }

    #[cold]
    #[inline(never)]
    fn go_deeper(&mut self, here: usize) -> Option<()> {
        if self.depth.has_another_level(here) {
            return Some(());
        }
        self.too_deep(Depth::depth_message);
        None
    }

    #[inline]
    pub fn ascend(&mut self) {
        self.depth.ascend();
    }

    /// Comes before each call, with the size of its frame in a debug build. An optimised one has
    /// fewer copies, and pays for this only where values are large.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn lacks_stack(&mut self, frame: usize) -> bool {
        let fits = match cfg!(debug_assertions) {
            true => self.depth.has_stack_for(frame),
            false => frame < LARGE_FRAME || self.depth.has_stack_for(frame / 2),
        };
        if !fits {
            self.too_deep(Depth::stack_message);
        }
        !fits
    }

    /// Comes before a call that an action waits for on the heap.
    #[inline]
    pub fn lengthen_chain(&mut self) -> Option<()> {
        if self.depth.lengthen_chain() {
            return Some(());
        }
        self.too_deep(Depth::chain_message);
        None
    }

    #[inline]
    pub fn shorten_chain(&mut self) {
        self.depth.shorten_chain();
    }

    #[cold]
    fn too_deep(&mut self, message: impl FnOnce(&Depth) -> String) {
        let span = self.source.next_span();
        self.error = Some(Error::new(ErrorKind::TooDeep, span, message(&self.depth)));
    }
}

impl<S: Rewind<WORDS>, const WORDS: usize, R: Replay> Parser<S, WORDS, R> {
    /// Passes the token or phrase that is next in a replay. Always `true`.
    #[inline(never)]
    pub(super) fn replay_one(&mut self) -> bool {
        self.source.go_to(self.script.pass(&mut self.expected));
        true
    }
}
