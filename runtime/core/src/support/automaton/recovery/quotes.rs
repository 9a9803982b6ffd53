//! Finds strings that may have lost their closing quote, and taken the next string's opening one.
//!
//! From there on strings and code change places, and a grammar that takes nearly any tokens goes
//! far before it fails. Such a string ends straight before a letter.

use super::super::Piece;
use super::forest::Forest;
use crate::__private::text::Lexicon;
use crate::__private::text::backups::Backups;
use crate::Span;
use alloc::vec::Vec;

const QUOTES: [u8; 3] = *b"\"'`";
const MOST: usize = 2;

pub(super) fn is_overrun(text: &[u8], span: Span) -> bool {
    matches!(text.get(span.range()), Some([first, .., last]) if first == last && QUOTES.contains(first))
        && text.get(span.end).is_some_and(u8::is_ascii_alphanumeric)
}

/// Whether a kind of quote that can run on so far stands an odd number of times.
fn has_odd_quote<L: Lexicon>(text: &[u8], is_one_line: bool) -> bool {
    QUOTES.into_iter().any(|quote| {
        let scan = L::longest(
            &[quote, if is_one_line { b' ' } else { b'\n' }, quote],
            0,
            &Backups::default(),
        );
        scan.token != crate::__private::NO_TOKEN
            && scan.end == 3
            && text.iter().fold(false, |is_odd, &byte| is_odd ^ (byte == quote))
    })
}

impl<L: Lexicon> Forest<'_, L> {
    /// Where the first such strings `within` a span start.
    pub(super) fn overrun_strings(&mut self, within: Span, is_one_line: bool) -> Vec<usize> {
        let (text, mut found) = (self.builder.gaps.input.as_ref(), Vec::new());
        if L::IS_ENCODED || !has_odd_quote::<L>(&text[within.start.min(text.len())..], is_one_line)
        {
            return found;
        }
        self.seek(within.start);
        let (mut roots, mut pending) = (self.onward().map(|node| node.piece), Vec::<Piece>::new());
        while let Some(piece) = pending
            .pop()
            .or_else(|| roots.next())
            .filter(|piece| piece.span().start < within.end && found.len() < MOST)
        {
            if piece.has_parts() {
                pending.extend(self.builder.parts(piece).rev());
            } else if piece.span().start >= within.start && is_overrun(text, piece.span()) {
                found.push(piece.span().start);
            }
        }
        found
    }
}
