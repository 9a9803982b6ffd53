//! Text or bytes as a source of tokens, scanned as the rules ask for them.
//!
//! Between steps, whatever can be skipped has been.

pub mod backups;
mod context;
pub mod custom;
pub mod found;
pub mod growth;
mod indentation;
pub mod layout;
pub mod lexicon;
mod rare;
pub mod reading;
mod rewinding;
pub mod run;
pub mod scan;
mod steps;
pub mod table;

use super::parser::Parser;
use super::source::{Source, Start};
use super::vocabulary::{END, NO_TOKEN, UNSCANNED, contains, intersects};
use crate::error::position::BYTE_ORDER_MARK;
pub(crate) use crate::input::Input;
use crate::{Error, Span};
use backups::Backups;
use context::Context;
use layout::{Levels, Starts};
pub use lexicon::Lexicon;
use rare::Rare;
use scan::Scan;

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn part<L: Lexicon>(input: &L::Input, span: Span) -> &L::Input {
    input.part_or_empty(span.range())
}

/// What a condition sees: the next token, and all the input from there on.
pub type Ahead<'input, I> = (&'input I, &'input I);

pub(crate) fn ahead<L: Lexicon>(input: &L::Input, next: Span) -> Ahead<'_, L::Input> {
    (part::<L>(input, next), part::<L>(input, Span::new(next.start, input.as_ref().len())))
}

pub type TextParser<'input, L, const WORDS: usize, R = ()> =
    Parser<Text<'input, L, WORDS>, WORDS, R>;

/// The order of the fields is kept, for the same reason as in `Parser`.
#[repr(C)]
pub struct Text<'input, L: Lexicon, const WORDS: usize> {
    /// Cut short at a failure, so that no step needs to check for one.
    input: &'input L::Input,
    /// Where the next token starts.
    position: usize,
    last_end: usize,
    index: usize,
    lookahead: Scan,
    context: Context<L, WORDS>,
    backups: Backups,
    levels: Rare<Levels, L>,
    starts: Rare<Starts, L>,
    /// Why there is no token at `position`, if a custom scanner or the indentation says.
    failure: Rare<Option<Error>, L>,
}

impl<'input, L: Lexicon, const WORDS: usize> Text<'input, L, WORDS> {
    /// `accepted` is the context of the first token.
    #[inline]
    #[must_use]
    pub fn new(input: &'input L::Input, accepted: &[u64]) -> Self {
        let has_mark = L::Input::IS_TEXT && input.as_ref().starts_with(BYTE_ORDER_MARK);
        let mut text = Self {
            input,
            position: 0,
            last_end: 0,
            index: 0,
            lookahead: Scan { token: UNSCANNED, end: 0 },
            failure: Rare::default(),
            context: Context::new(accepted),
            levels: Rare::default(),
            starts: Rare::default(),
            backups: Backups::default(),
        };
        text.advance(NO_TOKEN, if has_mark { BYTE_ORDER_MARK.len() } else { 0 });
        text
    }

    #[inline]
    fn bytes(&self) -> &'input [u8] {
        self.input.as_ref()
    }

    /// Moves past a token that ends at `end`, and no further.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance_to(&mut self, end: usize) {
        self.forget_lookahead();
        (self.last_end, self.position) = (end, end);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn forget_lookahead(&mut self) {
        if L::PEEKS {
            self.lookahead.token = UNSCANNED;
        }
        if L::COUNTS {
            self.index += 1;
        }
    }

    /// Moves past `token`, which ends at `end`, to the start of the next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance(&mut self, token: u16, end: usize) {
        self.forget_lookahead();
        if L::HAS_CONTEXT {
            self.context.advance();
        }
        if L::INDENTATION.is_some() {
            return self.advance_by_lines(token, end);
        }
        self.last_end = end;
        self.position = if self.stays_at(end) { end } else { self.skip(end) };
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip(&mut self, at: usize) -> usize {
        if L::HAS_CUSTOM_SKIP {
            L::simple_gap(self.bytes(), at).unwrap_or_else(|| self.skip_with_custom(at))
        } else {
            L::skip(self.bytes(), at, &self.backups)
        }
    }

    #[inline]
    fn peek(&mut self) -> u16 {
        if self.lookahead.token == UNSCANNED {
            self.scan_lookahead();
        }
        self.lookahead.token
    }

    #[inline(never)]
    fn scan_lookahead(&mut self) {
        self.scan_inline();
    }

    #[inline(always)]
    fn scan_inline(&mut self) {
        let (text, at) = (self.bytes(), self.position);
        self.lookahead = if at == text.len() {
            Scan { token: END, end: at }
        } else if let Some(immediate) = self.sole_immediate(at) {
            immediate
        } else {
            L::contextual(
                text,
                at,
                &self.backups,
                &self.context.accepted,
                L::longest(text, at, &self.backups),
            )
        };
        if let Some(scanner) = L::custom_token(self.lookahead.token) {
            self.lookahead = match self.run_custom(scanner, at..self.lookahead.end) {
                Some(end) => Scan { end, ..self.lookahead },
                None => Scan { token: NO_TOKEN, end: at },
            };
        }
    }

    /// Ends the input where `error` starts.
    #[cold]
    fn fail(&mut self, error: Error) {
        self.input = self.input.part(0..error.span().start).unwrap_or(self.input);
        self.failure.get_or_insert(error);
    }
}

impl<L: Lexicon, const WORDS: usize> Source for Text<'_, L, WORDS> {
    const COUNTS: bool = L::COUNTS;

    #[inline]
    fn index(&self) -> usize {
        if L::COUNTS { self.index } else { 0 }
    }

    #[inline]
    fn start(&mut self) -> usize {
        if L::INDENTATION.is_some_and(|lines| lines.makes(self.lookahead.token)) {
            self.starts.open(self.position);
        }
        self.position
    }

    #[inline]
    fn span(&self, Start { at, .. }: Start, _index: usize, last_end: usize) -> Span {
        let start = if L::INDENTATION.is_some() && last_end > at {
            self.starts.first_token(at)
        } else {
            at
        };
        Span::new(start, last_end.max(start))
    }

    #[inline]
    fn last_end(&self) -> usize {
        self.last_end
    }

    fn next_span(&mut self) -> Span {
        self.scan_again();
        Span::new(self.position, self.lookahead.end)
    }

    #[inline]
    fn next_token(&mut self) -> u16 {
        self.scan_again();
        self.lookahead.token
    }

    #[inline]
    fn mismatch(&mut self, later: &[&[u64]]) -> Option<usize> {
        let Scan { token, end } = self.lookahead;
        let is_plain = token < UNSCANNED && !L::INDENTATION.is_some_and(|lines| lines.makes(token));
        let candidates = self.bytes().get(end).and_then(|&byte| L::starting_with(byte));
        match candidates.zip(later.first()) {
            // Most peeks fail at once, on the byte that comes straight after the token.
            Some((candidates, wanted)) if is_plain && !intersects(candidates, wanted) => Some(0),
            _ => self.scan_ahead(later),
        }
    }

    fn is_finished(&mut self) -> bool {
        self.position == self.bytes().len() && !(L::CAN_FAIL && self.failure.is_some())
    }

    #[inline]
    fn stuck(&mut self, expected: &mut [u64]) -> Error {
        self.scan_again();
        // A failure may lie some way ahead, past lines that were looked over.
        let failure =
            self.failure.take_if(|failure| L::CAN_FAIL && failure.span().start <= self.position);
        let error = failure.unwrap_or_else(|| self.unexpected(expected));
        let is_incomplete = error.is_incomplete() || self.backups.has_run_out();
        error.incomplete_if(is_incomplete)
    }

    fn within_input(&self, span: Span) -> Span {
        let length = self.bytes().len();
        let is_boundary = |&at: &usize| self.input.part(at..at).is_some();
        let start = (0..=span.start.min(length)).rfind(is_boundary).unwrap_or(0);
        Span::new(
            start,
            (span.end.clamp(start, length)..length).find(is_boundary).unwrap_or(length),
        )
    }

    #[inline]
    fn locate(&self, error: Error) -> Error {
        error.located_in(self.bytes())
    }
}

impl<L: Lexicon, const WORDS: usize> Text<'_, L, WORDS> {
    /// The first of `later` that the tokens after the next do not fit.
    fn scan_ahead(&mut self, later: &[&[u64]]) -> Option<usize> {
        // What the scans ahead learn is kept.
        let backups = core::mem::take(&mut self.backups);
        let mut ahead = Self { backups, ..self.clone() };
        let missed = later.iter().position(|tokens| {
            ahead.context.expect(tokens);
            let Scan { token, end } =
                core::mem::replace(&mut ahead.lookahead, Scan { token: UNSCANNED, end: 0 });
            ahead.advance(token, end);
            let fits = contains(tokens, ahead.peek());
            if ahead.lookahead.end == ahead.bytes().len() {
                ahead.note_peek_at_end(tokens, fits);
            }
            !fits
        });
        self.backups = ahead.backups;
        missed
    }

    /// Brings the lookahead up to date, even in a grammar that does not keep it so.
    #[inline]
    fn scan_again(&mut self) {
        if !L::PEEKS || self.lookahead.token == UNSCANNED {
            self.scan_lookahead();
        }
    }
}
