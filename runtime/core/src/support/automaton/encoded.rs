//! The user's own tokens as input for trees: two bytes for each, which hold its number.
//!
//! So descent and recovery read them as they do any bytes, and only spans and messages are translated.

use crate::__private::stream::{Terminals, lexer_error, unexpected};
use crate::__private::text::scan::Scan;
use crate::__private::vocabulary::{END, NO_TOKEN, Vocabulary};
use crate::{Error, InputToken, Span};
use alloc::vec::Vec;

const WIDTH: usize = 2;

pub struct Encoded<'text> {
    pub(super) text: &'text str,
    pub(super) numbers: Vec<u8>,
    /// In order, and none overlaps another.
    spans: Vec<Span>,
    /// The lexer's errors, each with its token's index.
    failures: Vec<(usize, Error)>,
}

/// The scanner of such input.
#[inline]
#[must_use]
pub fn decode(numbers: &[u8], at: usize) -> Scan {
    let number = numbers.get(at..).and_then(<[u8]>::first_chunk);
    Scan { token: number.map_or(END, |&bytes| u16::from_le_bytes(bytes)), end: at + WIDTH }
}

impl<'text> Encoded<'text> {
    /// Also returns the tokens, if they are to be `kept`.
    pub(super) fn new<T, Form>(
        text: &'text str,
        items: impl Iterator<Item: InputToken<T, Form>>,
        terminals: &Terminals<T>,
        are_kept: bool,
    ) -> (Self, Vec<Option<T>>) {
        let (numbers, spans, failures, mut tokens, mut end) = Default::default();
        let mut encoded = Self { text, numbers, spans, failures };
        for item in items {
            let span = item.parts().1.unwrap_or_default();
            let start = span.start.max(end);
            end = span.end.max(start);
            let failed = |source| {
                encoded
                    .failures
                    .push((encoded.spans.len(), lexer_error(source, Span::new(start, end))))
            };
            let token = item.into_token().map_err(failed).ok();
            encoded
                .numbers
                .extend(token.as_ref().map_or(NO_TOKEN, terminals.classify).to_le_bytes());
            encoded.spans.push(Span::new(start, end));
            Vec::extend(&mut tokens, are_kept.then_some(token));
        }
        (encoded, tokens)
    }

    /// The index of the token whose number is `slice`.
    pub(super) fn index_of(&self, slice: &[u8]) -> usize {
        slice.as_ptr().addr().wrapping_sub(self.numbers.as_ptr().addr()) / WIDTH
    }

    /// Where the numbers of the tokens that start before `offset` end. Those without text count if
    /// they lead up to a token there, since a lexer also makes such at the end of its input.
    pub(super) fn before(&self, offset: usize) -> usize {
        let ended = self.spans.partition_point(|span| span.end <= offset);
        let is_next = self.spans.get(ended).is_some_and(|next| next.start == offset);
        WIDTH * if is_next { ended } else { self.spans.partition_point(|span| span.start < offset) }
    }

    pub(super) fn end(&self) -> usize {
        self.spans.last().map_or(0, |last| last.end).max(self.text.len())
    }

    /// The span in the text for one in the numbers. An empty one is at the end of the token before it.
    #[inline]
    pub(super) fn real(&self, span: Span) -> Span {
        let end = (span.end / WIDTH).checked_sub(1).map_or(0, |last| self.spans[last].end);
        Span::new(if span.is_empty() { end } else { self.spans[span.start / WIDTH].start }, end)
    }

    /// The error for being stuck at `next`, where only `expected` could come.
    pub(super) fn error(
        &self,
        vocabulary: &Vocabulary,
        next: Span,
        expected: &[u64],
        is_cut_short: bool,
    ) -> Error {
        match self.failures.binary_search_by_key(&(next.start / WIDTH), |failure| failure.0) {
            Ok(index) => self.failures[index].1.clone(),
            Err(_) => unexpected(
                vocabulary,
                decode(&self.numbers, next.start).token,
                self.real(next),
                expected,
                is_cut_short,
            ),
        }
    }
}
