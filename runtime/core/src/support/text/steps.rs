//! The steps of a generated rule that reads text.

use super::backups::Backups;
use super::scan::{self, Scan};
use super::{Lexicon, TextParser, part};
use crate::__private::source::{Replay, Source};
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

    /// Consumes a literal that shares its first byte with no rival. Like the next three, it returns
    /// where the token starts, and on failure records `also` as possible here. Unless it `skips`,
    /// `skip` must come before any other step.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn literal(&mut self, text: &[u8], token: u16, also: &[u64], skips: bool) -> Option<usize> {
        let (bytes, at) = (self.source.bytes(), self.source.position);
        let found = bytes.get(at..).is_some_and(|rest| rest.starts_with(text));
        self.consume(found, at + text.len(), token, also, skips)
    }

    /// Consumes such a pattern.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pattern(
        &mut self,
        scanner: fn(&[u8], usize, &Backups) -> Scan,
        token: u16,
        also: &[u64],
    ) -> Option<usize> {
        let scan = scanner(self.source.bytes(), self.source.position, &self.source.backups);
        self.consume(scan.token == token, scan.end, token, also, true)
    }

    /// The same with a `scanner` that may give up.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn quick(
        &mut self,
        scanner: fn(&[u8], usize) -> Option<usize>,
        token: u16,
        also: &[u64],
        skips: bool,
    ) -> Option<usize> {
        let end = match scanner(self.source.bytes(), self.source.position) {
            Some(end) => end,
            None => self.scan_whole(token, also)?,
        };
        self.consume(true, end, token, also, skips)
    }

    #[cold]
    #[inline(never)]
    fn scan_whole(&mut self, token: u16, also: &[u64]) -> Option<usize> {
        if self.source.next_token() == token {
            return Some(self.source.lookahead.end);
        }
        self.miss(token, also);
        None
    }

    /// Consumes any token, through the lookahead.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn token(&mut self, token: u16, also: &[u64]) -> Option<usize> {
        let found = self.peek() == token;
        self.consume(found, self.source.lookahead.end, token, also, true)
    }

    /// Consumes any of `tokens`, which may also hold labels to report.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn token_among(&mut self, tokens: &[u64]) -> Option<usize> {
        let next = self.peek();
        if !contains(tokens, next) {
            return self.expected(tokens);
        }
        self.consume(true, self.source.lookahead.end, next, &[], true)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn consume(
        &mut self,
        found: bool,
        end: usize,
        token: u16,
        also: &[u64],
        skips: bool,
    ) -> Option<usize> {
        if !found {
            self.miss(token, also);
            return None;
        }
        let start = self.source.position;
        if self.script.is_replaying() {
            self.replay_one();
        } else {
            if skips {
                self.source.advance(token, end)
            } else {
                self.source.advance_to(end)
            }
            self.expected = [0; WORDS];
        }
        Some(start)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip(&mut self) {
        self.source.position = self.source.skip(self.source.position);
    }

    /// The text of the last token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn text(&self, start: usize) -> &'input L::Input {
        // Only a token of the indentation can end before it starts.
        self.text_in(match L::INDENTATION {
            Some(_) => self.token_span(start),
            None => Span::new(start, self.source.last_end),
        })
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
