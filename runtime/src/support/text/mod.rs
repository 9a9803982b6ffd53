//! Text or bytes as a source of tokens, scanned as the rules ask for them.
//!
//! Between steps, whatever can be skipped has been. Each of a lexicon's constants that is off
//! removes the code for its feature.

pub mod backups;
mod context;
pub mod custom;
pub mod found;
pub mod growth;
mod indentation;
pub mod layout;
pub mod reading;
pub mod run;
pub mod scan;
pub mod table;

use super::parser::Parser;
use super::source::{Source, Start};
use super::vocabulary::{END, NO_TOKEN, UNSCANNED, Vocabulary, contains};
use crate::error::position::BYTE_ORDER_MARK;
pub(crate) use crate::input::Input;
use crate::{Error, Span};
use backups::Backups;
use context::Context;
use custom::CustomScanner;
use growth::Growth;
use layout::{Indentation, Levels, Starts};
use scan::Scan;

/// The tokens of one grammar.
pub trait Lexicon {
    type Input: Input + ?Sized;

    const VOCABULARY: Vocabulary;
    const HAS_SKIP: bool;
    /// Whether any rule calls `peek`. If none does, there is no lookahead to forget.
    const PEEKS: bool;
    /// Whether a `#[peek]` or `#[nonassoc]` needs the tokens counted.
    const COUNTS: bool;
    const GROWTH: Option<&'static Growth> = None;
    const HAS_CONTEXT: bool = false;
    const IMMEDIATE: &'static [u64] = &[];
    const HAS_CUSTOM_SKIP: bool = false;
    const INDENTATION: Option<Indentation> = None;

    /// The end of the skipped text at `at`. It stops before the opener of a custom skip.
    fn skip(text: &[u8], at: usize, backups: &Backups) -> usize;

    /// The longest match among the tokens that are not contextual.
    fn longest(text: &[u8], at: usize, backups: &Backups) -> Scan;

    /// `best`, unless a contextual token in `accepted` matches at least as much.
    fn contextual(
        _text: &[u8],
        _at: usize,
        _backups: &Backups,
        _accepted: &[u64],
        best: Scan,
    ) -> Scan {
        best
    }

    fn custom_token(_token: u16) -> Option<CustomScanner<Self::Input>> {
        None
    }

    /// The custom skip that opens at `at`, and its opener, whose token is the skip's index.
    fn custom_skip(
        _text: &[u8],
        _at: usize,
        _backups: &Backups,
    ) -> Option<(CustomScanner<Self::Input>, Scan)> {
        None
    }

    /// One match of a skip without `#[scan]`, whose token is its index. Trees and errors need it.
    fn one_skip(_text: &[u8], _at: usize, _backups: &Backups) -> Scan {
        Scan::NOTHING
    }
}

/// Spans are always in range. Not panicking lets the optimiser drop an unused slice.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn part<L: Lexicon>(input: &L::Input, span: Span) -> &L::Input {
    input.part(span.range()).unwrap_or(L::Input::EMPTY)
}

pub type TextParser<'input, L, const WORDS: usize> = Parser<Text<'input, L, WORDS>, WORDS>;

pub struct Text<'input, L: Lexicon, const WORDS: usize> {
    /// Cut short at a failure, so that no step needs to check for one.
    input: &'input L::Input,
    /// Where the next token starts.
    position: usize,
    last_end: usize,
    index: usize,
    lookahead: Scan,
    /// Why there is no token at `position`, if a custom scanner or the indentation says.
    failure: Option<Error>,
    context: Context<WORDS>,
    levels: Levels,
    starts: Starts,
    backups: Backups,
}

impl<'input, L: Lexicon, const WORDS: usize> Text<'input, L, WORDS> {
    /// `accepted` is the context of the first token.
    #[must_use]
    pub fn new(input: &'input L::Input, accepted: &[u64]) -> Self {
        let has_mark = L::Input::IS_TEXT && input.as_ref().starts_with(BYTE_ORDER_MARK);
        let mut text = Self {
            input,
            position: 0,
            last_end: 0,
            index: 0,
            lookahead: Scan { token: UNSCANNED, end: 0 },
            failure: None,
            context: Context::new(accepted),
            levels: Levels::default(),
            starts: Starts::default(),
            backups: Backups::default(),
        };
        text.advance(NO_TOKEN, if has_mark { BYTE_ORDER_MARK.len() } else { 0 });
        text
    }

    #[inline]
    fn bytes(&self) -> &'input [u8] {
        self.input.as_ref()
    }

    /// Moves past `token`, which ends at `end`, to the start of the next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance(&mut self, token: u16, end: usize) {
        if L::PEEKS {
            self.lookahead.token = UNSCANNED;
        }
        if L::COUNTS {
            self.index += 1;
        }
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
            self.skip_with_custom(at)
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

    fn next_token(&mut self) -> u16 {
        self.scan_again();
        self.lookahead.token
    }

    #[inline]
    fn mismatch(&mut self, later: &[&[u64]]) -> Option<usize> {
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

    fn is_finished(&mut self) -> bool {
        self.position == self.bytes().len() && self.failure.is_none()
    }

    fn stuck(&mut self, expected: &mut [u64]) -> Error {
        self.scan_again();
        // A failure may lie some way ahead, past lines that were looked over.
        let failure = self.failure.take().filter(|failure| failure.span().start <= self.position);
        let error = failure.unwrap_or_else(|| self.unexpected(expected));
        let is_incomplete = error.is_incomplete() || self.backups.has_run_out();
        error.incomplete_if(is_incomplete)
    }

    fn locate(&self, error: Error) -> Error {
        error.located_in(self.bytes())
    }
}

impl<L: Lexicon, const WORDS: usize> Text<'_, L, WORDS> {
    /// Brings the lookahead up to date, even in a grammar that does not keep it so.
    fn scan_again(&mut self) {
        if !L::PEEKS || self.lookahead.token == UNSCANNED {
            self.scan_lookahead();
        }
    }
}

impl<'input, L: Lexicon, const WORDS: usize> TextParser<'input, L, WORDS> {
    /// The first byte of the next token, or 0xFF at the end.
    #[inline]
    #[must_use]
    pub fn byte(&self) -> u8 {
        scan::byte_at(self.source.bytes(), self.source.position)
    }

    /// The same for input that can hold 0xFF. It is 256 at the end.
    #[inline]
    #[must_use]
    pub fn raw_byte(&self) -> u16 {
        scan::raw_byte_at(self.source.bytes(), self.source.position)
    }

    /// The next token, scanned at most once.
    #[inline]
    pub fn peek(&mut self) -> u16 {
        self.source.peek()
    }

    /// Consumes a literal that shares its first byte with no rival. Like the next two, it
    /// returns where the token starts, and on failure records `also` as possible here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn literal(&mut self, text: &[u8], token: u16, also: &[u64]) -> Option<usize> {
        let end = self.source.position + text.len();
        let found = self.source.bytes().get(self.source.position..end) == Some(text);
        self.consume(found, end, token, also)
    }

    /// Consumes a pattern that shares its first byte with no rival.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pattern(
        &mut self,
        scanner: fn(&[u8], usize, &Backups) -> Scan,
        token: u16,
        also: &[u64],
    ) -> Option<usize> {
        let scan = scanner(self.source.bytes(), self.source.position, &self.source.backups);
        self.consume(scan.token == token, scan.end, token, also)
    }

    /// Consumes any token, through the lookahead.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn token(&mut self, token: u16, also: &[u64]) -> Option<usize> {
        let found = self.peek() == token;
        self.consume(found, self.source.lookahead.end, token, also)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn consume(&mut self, found: bool, end: usize, token: u16, also: &[u64]) -> Option<usize> {
        if !found {
            self.miss(token, also);
            return None;
        }
        let start = self.source.position;
        self.source.advance(token, end);
        self.expected = [0; WORDS];
        Some(start)
    }

    /// The text of the last token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn text(&self, start: usize) -> &'input L::Input {
        self.text_in(self.token_span(start))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn text_in(&self, span: Span) -> &'input L::Input {
        part::<L>(self.source.input, span)
    }

    pub fn next_text(&mut self) -> &'input L::Input {
        let span = self.next_span();
        self.source.note_reading(span);
        self.text_in(span)
    }
}
