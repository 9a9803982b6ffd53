//! Keeps track of exactly which contextual tokens the grammar accepts.
//!
//! In these sets, the bit of `END` stands for every token that skipped text may come before.

use super::scan::Scan;
use super::{Lexicon, Text, TextParser};
use crate::__private::vocabulary::{END, NO_TOKEN, add_all, contains, intersects, remove_all};
use core::marker::PhantomData;

/// The words after `L::CONTEXT_WORDS` stay empty, and are never copied.
pub(super) struct Context<L, const WORDS: usize> {
    /// For the next token.
    pub accepted: [u64; WORDS],
    /// For the one after it.
    after_next: [u64; WORDS],
    /// For the token after the rule being parsed.
    after_rule: [u64; WORDS],
    lexicon: PhantomData<L>,
}

impl<L, const WORDS: usize> Clone for Context<L, WORDS> {
    #[inline]
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<L: Lexicon, const WORDS: usize> Context<L, WORDS> {
    pub fn new(first: &[u64]) -> Self {
        let (accepted, after_next, after_rule) = ([0; WORDS], [0; WORDS], [0; WORDS]);
        let mut context = Self { accepted, after_next, after_rule, lexicon: PhantomData };
        context.set_next(context.following(first, false));
        add_all(&mut context.after_rule, &[1 << END]);
        context
    }

    #[inline]
    fn copy(to: &mut [u64; WORDS], from: &[u64; WORDS]) {
        to[..L::CONTEXT_WORDS].copy_from_slice(&from[..L::CONTEXT_WORDS]);
    }

    #[inline]
    pub fn advance(&mut self) {
        Self::copy(&mut self.accepted, &self.after_next);
    }

    #[inline]
    pub fn set_next(&mut self, tokens: [u64; WORDS]) {
        Self::copy(&mut self.after_next, &tokens);
    }

    /// `accepted`, before any immediate tokens were taken out.
    pub fn following_last(&self) -> [u64; WORDS] {
        self.after_next
    }

    /// For a peek, which knows no more of the context than the tokens that it looks for.
    #[inline]
    pub fn expect(&mut self, tokens: &[u64]) {
        self.set_next(self.following(tokens, false));
        add_all(&mut self.after_next, &[1 << END]);
    }

    /// `tokens` and, if the rule may end, whatever comes after it.
    #[inline]
    pub fn following(&self, tokens: &[u64], may_end_rule: bool) -> [u64; WORDS] {
        let mut set = [0; WORDS];
        if may_end_rule {
            Self::copy(&mut set, &self.after_rule);
        }
        add_all(&mut set, tokens);
        set
    }

    /// Comes before a call, with what may follow it. The result is for `leave`.
    #[inline]
    pub fn enter(&mut self, tokens: &[u64], may_end_rule: bool) -> [u64; WORDS] {
        let outer = self.following(&[], true);
        self.leave(self.following(tokens, may_end_rule));
        outer
    }

    #[inline]
    pub fn leave(&mut self, outer: [u64; WORDS]) {
        Self::copy(&mut self.after_rule, &outer);
    }
}

impl<L: Lexicon, const WORDS: usize> Text<'_, L, WORDS> {
    /// Whether an immediate token among `tokens` matches at `at`.
    #[inline]
    pub(super) fn finds_immediate(&self, tokens: &[u64], at: usize) -> bool {
        let scan = |immediate: [u64; WORDS]| {
            L::contextual(self.bytes(), at, &self.backups, &immediate, Scan::NOTHING)
        };
        intersects(tokens, L::IMMEDIATE) && scan(Self::immediate_among(tokens)).token != NO_TOKEN
    }

    /// The match at `at` of an immediate token, if the grammar accepts only such.
    #[inline]
    pub(super) fn sole_immediate(&self, at: usize) -> Option<Scan> {
        let accepted = &self.context.accepted;
        (!L::IMMEDIATE.is_empty() && !contains(accepted, END))
            .then(|| L::contextual(self.bytes(), at, &self.backups, accepted, Scan::NOTHING))
            .filter(|scan| scan.token != NO_TOKEN)
    }

    #[inline]
    fn immediate_among(tokens: &[u64]) -> [u64; WORDS] {
        let word = |set: &[u64], index: usize| set.get(index).copied().unwrap_or(0);
        core::array::from_fn(|index| word(L::IMMEDIATE, index) & word(tokens, index))
    }

    /// Whether nothing is to be skipped at `at`. If something may be, the immediate tokens are
    /// no longer candidates.
    #[inline]
    pub(super) fn stays_at(&mut self, at: usize) -> bool {
        let accepted = &self.context.accepted;
        if !intersects(accepted, L::IMMEDIATE) {
            return false;
        }
        let stays = !contains(accepted, END) || self.finds_immediate(accepted, at);
        if !stays {
            remove_all(&mut self.context.accepted, L::IMMEDIATE);
        }
        stays
    }

    /// Takes the immediate tokens out of `expected` if text has been skipped. Returns whether one
    /// of them is next all the same.
    pub(super) fn rule_out_immediate(&self, expected: &mut [u64]) -> bool {
        if L::IMMEDIATE.is_empty() || self.position == self.last_end.max(self.levels.line_start) {
            return false;
        }
        let is_next = self.finds_immediate(expected, self.position);
        remove_all(expected, L::IMMEDIATE);
        is_next
    }
}

impl<L: Lexicon, const WORDS: usize, R> TextParser<'_, L, WORDS, R> {
    /// Comes before a token, with what may follow it.
    #[inline]
    pub fn then(&mut self, tokens: &[u64], may_end_rule: bool) -> &mut Self {
        self.source.context.set_next(self.source.context.following(tokens, may_end_rule));
        self
    }

    #[inline]
    pub fn enter_context(&mut self, tokens: &[u64], may_end_rule: bool) -> [u64; WORDS] {
        self.source.context.enter(tokens, may_end_rule)
    }

    #[inline]
    pub fn leave_context(&mut self, outer: [u64; WORDS]) {
        self.source.context.leave(outer);
    }
}
