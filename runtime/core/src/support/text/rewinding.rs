//! Text as the ascent reads it.

use super::scan::Scan;
use super::{Lexicon, Text};
use crate::__private::source::{Accepted, Place, Rewind, Source};
use crate::Span;

impl<L: Lexicon, const WORDS: usize> Rewind<WORDS> for Text<'_, L, WORDS> {
    #[inline(always)]
    fn here(&self) -> Place {
        let span = Span { start: self.position, end: self.lookahead.end };
        Place { token: self.lookahead.token, span, last_end: self.last_end, index: self.index }
    }

    #[inline(always)]
    fn place(&mut self) -> Place {
        self.start();
        self.here()
    }

    #[inline(always)]
    fn go_to(&mut self, Place { token, span, last_end, index }: Place) {
        (self.position, self.last_end, self.index) = (span.start, last_end, index);
        self.lookahead = Scan { token, end: span.end };
    }

    #[inline(always)]
    fn shift(&mut self, (tokens, inherits): Accepted<'_, WORDS>) {
        if L::HAS_CONTEXT {
            self.context.set_next(self.context.following(tokens, inherits));
        }
        self.advance(self.lookahead.token, self.lookahead.end);
    }

    #[inline(always)]
    fn enter(&mut self, (tokens, inherits): Accepted<'_, WORDS>) -> [u64; WORDS] {
        if L::HAS_CONTEXT { self.context.enter(tokens, inherits) } else { [0; WORDS] }
    }

    #[inline(always)]
    fn leave(&mut self, outer: [u64; WORDS]) {
        if L::HAS_CONTEXT {
            self.context.leave(outer);
        }
    }
}
