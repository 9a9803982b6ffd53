//! The steps of a generated rule that reads text.

use super::backups::Backups;
use super::scan::{self, Scan};
use super::{Lexicon, TextParser, part};
use crate::__private::source::Replay;
use crate::__private::vocabulary::contains;
use crate::Span;

impl<'input, L: Lexicon, const WORDS: usize, R: Replay> TextParser<'input, L, WORDS, R> {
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

    /// Consumes any of `tokens`, which may also hold labels to report.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn token_among(&mut self, tokens: &[u64]) -> Option<usize> {
        let next = self.peek();
        if !contains(tokens, next) {
            return self.expected(tokens);
        }
        self.consume(true, self.source.lookahead.end, next, &[])
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn consume(&mut self, found: bool, end: usize, token: u16, also: &[u64]) -> Option<usize> {
        if !found {
            self.miss(token, also);
            return None;
        }
        let start = self.source.position;
        if self.script.is_replaying() {
            self.replay_one();
        } else {
            self.source.advance(token, end);
            self.expected = [0; WORDS];
        }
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

    pub fn ahead(&mut self) -> super::Ahead<'input, L::Input> {
        let span = self.next_span();
        self.source.note_reading(span);
        super::ahead::<L>(self.source.input, span)
    }
}
