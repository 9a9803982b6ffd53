//! What descent has built so far, so that the automaton can pass a whole rule in one step.
//!
//! The nodes are kept in the order of the text, and taken apart when the parse goes into them.

use super::super::between::Between;
use super::super::descent::{Descend, Descent};
use super::super::{Automaton, Configuration, Piece};
use super::lines::{Lines, is_break};
use crate::__private::text::Lexicon;
use crate::__private::text::reading::Lexeme;
use crate::__private::vocabulary::{UNSCANNED, contains};
use crate::tree::builder::Builder;
use crate::{Error, Limits};
use alloc::vec::Vec;

/// How many tokens before an error are read one by one, since its cause is looked for there.
pub(super) const BACK: usize = 32;
/// A last line this short is taken for a closer.
const CLOSER_BYTES: usize = 5;

pub(in super::super) struct Phrases<'input, L: Lexicon, const WORDS: usize> {
    pub builder: Builder<Between<'input, L>>,
    descend: Descend<L, WORDS>,
    pub(super) limits: Limits,
    /// The nodes on each side of the latest place, the nearest last.
    behind: Vec<Piece>,
    ahead: Vec<Piece>,
    /// How far a descent that failed has read.
    frontier: usize,
    /// How many bytes before that descent may still read again in vain.
    allowance: usize,
    /// Where the last line starts, in a grammar that makes up a NEWLINE for it.
    limit: usize,
    /// Whether descent has met the end of the input, which makes the first error incomplete.
    pub(super) has_run_out: bool,
}

impl<'input, L: Lexicon, const WORDS: usize> Phrases<'input, L, WORDS> {
    pub fn new(between: Between<'input, L>, descend: Descend<L, WORDS>, limits: Limits) -> Self {
        let (text, builder, (behind, ahead)) =
            (between.input.as_ref(), between.builder(), Default::default());
        let limit = match L::INDENTATION {
            Some(_) => text.iter().rposition(|&byte| is_break(byte)).map_or(0, |at| at + 1),
            None => text.len(),
        };
        let allowance = text.len().saturating_mul(4);
        Self {
            builder,
            descend,
            limits,
            behind,
            ahead,
            frontier: 0,
            allowance,
            limit,
            has_run_out: false,
        }
    }

    /// Whether descent reads all of the input as the start symbol `rule`. It may also find it too deep.
    pub fn read_all(
        &mut self,
        automaton: &mut Automaton<'_, 'input, L, WORDS>,
        at: &Configuration<'input, L, WORDS>,
        rule: u16,
    ) -> Result<bool, Error> {
        let mut descent = Descent { tree: &mut self.builder, holds: &mut *automaton.conditions };
        let mut outcome =
            (self.descend)(rule, at.text.clone(), self.limits.for_descent(0), &mut descent);
        if outcome.has_read_all() {
            return Ok(true);
        } else if let Some(error) = outcome.too_deep {
            return Err(error);
        }
        self.has_run_out = outcome.text.has_run_out();
        self.keep(0, outcome.text.position(), false);
        Ok(false)
    }

    /// Takes what a descent from `start` to `end` has built.
    fn keep(&mut self, start: usize, end: usize, has_succeeded: bool) {
        while self.ahead.pop_if(|piece| piece.span().start < end).is_some() {}
        let kept = self.ahead.len();
        self.builder.take_all(&mut self.ahead);
        // The places in a tree over the user's own tokens are not those that the automaton reads.
        if L::IS_ENCODED {
            self.ahead.truncate(kept);
        } else if !has_succeeded {
            self.allowance = self.allowance.saturating_sub(end.saturating_sub(start));
            self.frontier = self.frontier.max(end);
            self.open_before(start, end, BACK);
        }
    }

    /// Makes the next node the first that ends after `offset`.
    #[inline]
    fn seek(&mut self, offset: usize) {
        while let Some(piece) = self.behind.pop_if(|piece| piece.span().end > offset) {
            self.ahead.push(piece);
        }
        while let Some(piece) = self.ahead.pop_if(|piece| piece.span().end <= offset) {
            self.behind.push(piece);
        }
    }

    /// Takes apart the nodes that hold the last so many tokens between two offsets.
    pub(super) fn open_before(&mut self, floor: usize, offset: usize, count: usize) {
        self.seek(offset);
        self.behind.extend(self.ahead.pop_if(|piece| piece.span().start < offset));
        let mut tokens = 0;
        while let Some(piece) = self.behind.pop_if(|piece| piece.span().end > floor) {
            if piece.has_parts() && piece.span().start < offset {
                self.behind.extend(self.builder.parts(piece));
                continue;
            }
            self.ahead.push(piece);
            tokens += usize::from(piece.span().start < offset);
            if tokens == count {
                return;
            }
        }
    }

    /// The node for a call of `rule` at `offset`, and the token that it ends as. If there is none
    /// yet and it `may_descend`, descent has a try.
    #[inline]
    pub(super) fn find(
        &mut self,
        automaton: &mut Automaton<'_, 'input, L, WORDS>,
        at: &mut Configuration<'input, L, WORDS>,
        (rule, offset): (u16, usize),
        may_descend: bool,
    ) -> Option<(Piece, Lexeme)> {
        let shape = self.builder.gaps.shape;
        let kinds = shape.kinds_of_rule.get(usize::from(rule)).filter(|kinds| !kinds.is_empty())?;
        let mut may_descend = may_descend && contains(shape.entries, rule);
        loop {
            self.seek(offset);
            let Some(&piece) = self.ahead.last().filter(|piece| piece.span().start <= offset)
            else {
                (may_descend && (offset >= self.frontier || self.allowance > 0)).then_some(())?;
                self.try_descent(automaton, at, rule);
                may_descend = false;
                continue;
            };
            let (kind, is_here) = (self.builder.kind_of(piece), piece.span().start == offset);
            let is_own = kinds.contains(&kind);
            // A call further in may yet ask for a node of another kind.
            if !piece.has_parts() || (is_here && !is_own && contains(shape.reusable, kind)) {
                return None;
            } else if is_here && is_own && self.is_sound(piece) {
                return Some((piece, Lexeme { token: self.last_token(piece), span: piece.span() }));
            }
            self.ahead.pop();
            self.ahead.extend(self.builder.parts(piece).rev());
        }
    }

    fn try_descent(
        &mut self,
        automaton: &mut Automaton<'_, 'input, L, WORDS>,
        at: &mut Configuration<'input, L, WORDS>,
        rule: u16,
    ) {
        let text = at.text.before_rule(automaton.context(&at.frame));
        let (start, limits) = (text.position(), self.limits.for_descent(at.frame.depth));
        let mut descent = Descent { tree: &mut self.builder, holds: &mut *automaton.conditions };
        let outcome = (self.descend)(rule, text, limits, &mut descent);
        self.keep(start, outcome.text.position(), outcome.is_settled);
        self.has_run_out |= outcome.text.has_run_out();
        at.text.learn_from(outcome.text);
    }

    /// A node that ends out of line with its start may have taken another's closer. The automaton
    /// must see that for itself.
    #[inline]
    fn is_sound(&self, piece: Piece) -> bool {
        let (span, lines) =
            (piece.span(), Lines { text: self.builder.gaps.input.as_ref(), tokens: None });
        let is_out_of_line = || {
            let (last, text) = lines.blanks(lines.start_after(span.start, span.end - 1)?);
            let first = lines.indentation(span.start)?;
            Some(last < first || (last > first && span.end <= text + CLOSER_BYTES))
        };
        span.end <= self.limit && is_out_of_line() != Some(true)
    }

    /// Only a NEWLINE makes a difference to what is scanned next.
    #[inline]
    fn last_token(&self, piece: Piece) -> u16 {
        let Some(lines) = L::INDENTATION else { return UNSCANNED };
        let last =
            core::iter::successors(Some(piece), |&piece| self.builder.parts(piece).next_back());
        let kind = last.last().map(|leaf| self.builder.kind_of(leaf));
        kind.filter(|&kind| kind == lines.newline).unwrap_or(UNSCANNED)
    }
}
