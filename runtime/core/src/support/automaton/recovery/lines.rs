//! Where a place stands in its line. No search goes far, since a whole file can be one line.

use super::super::encoded::Encoded;
use crate::Span;

pub(super) const LONGEST_LINE: usize = 400;
const CLOSER_BYTES: usize = 8;
const TAB: usize = 4;

pub(super) fn is_break(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

/// The offsets are those of the user's text.
#[derive(Clone, Copy)]
pub(super) struct Lines<'input> {
    pub text: &'input [u8],
    pub tokens: Option<&'input Encoded<'input>>,
}

impl Lines<'_> {
    /// Where something that the automaton has read is in the text.
    #[inline]
    pub fn real(self, span: Span) -> Span {
        let Span { start, end } = self.tokens.map_or(span, |tokens| tokens.real(span));
        Span::new(start.min(self.text.len()), end.min(self.text.len()))
    }

    #[inline]
    fn before(self, offset: usize, floor: usize) -> impl Iterator<Item = (usize, u8)> {
        let from = offset.saturating_sub(LONGEST_LINE).max(floor);
        (from..offset).rev().map(move |at| (at, self.text[at]))
    }

    /// Of the line, unless that is the first.
    #[inline]
    fn start(self, offset: usize) -> Option<usize> {
        self.before(offset, 0).find(|&(_, byte)| is_break(byte)).map(|(at, _)| at + 1)
    }

    /// The width of the blanks from `start` on.
    #[inline]
    fn blanks(self, start: usize) -> usize {
        let blanks = self.text[start..]
            .iter()
            .take(LONGEST_LINE)
            .take_while(|byte| matches!(byte, b' ' | b'\t'));
        blanks.map(|&byte| if byte == b'\t' { TAB } else { 1 }).sum()
    }

    /// Of the line that holds `offset`.
    #[inline]
    pub fn indentation(self, offset: usize) -> Option<usize> {
        let start = self.start(offset).or((offset <= LONGEST_LINE).then_some(0))?;
        Some(self.blanks(start))
    }

    /// The same, if only blanks come before `offset` in that line.
    #[inline]
    pub fn leading(self, offset: usize) -> Option<usize> {
        match self.before(offset, 0).find(|(_, byte)| !matches!(byte, b' ' | b'\t')) {
            Some((at, byte)) => is_break(byte).then(|| self.blanks(at + 1)),
            None => (offset <= LONGEST_LINE).then(|| self.blanks(0)),
        }
    }

    /// The same for the last line of `span`, if that has no more in it than a closer or two.
    #[inline]
    pub fn closing(self, span: Span) -> Option<usize> {
        let mut ending = self.before(span.end - 1, span.start).take(CLOSER_BYTES);
        self.leading(ending.find(|&(_, byte)| byte <= b' ')?.0 + 1)
    }

    /// Where the line's break is. The only line of a text has none, since it says nothing of the syntax.
    pub fn end(self, offset: usize) -> Option<usize> {
        let rest = &self.text[offset..];
        let found = rest.iter().take(LONGEST_LINE).position(|&byte| is_break(byte));
        let is_last = || rest.len() <= LONGEST_LINE && self.start(offset).is_some();
        found.map(|length| offset + length).or_else(|| is_last().then_some(self.text.len()))
    }

    /// The start of the line after the one whose break is at `end`.
    pub fn after_break(self, end: usize) -> usize {
        (end + 1 + usize::from(self.text[end..].starts_with(b"\r\n"))).min(self.text.len())
    }

    /// How many lines `span` goes on into, up to `most`.
    pub fn breaks(self, span: Span, most: usize) -> usize {
        let text = self.text.get(span.range()).unwrap_or_default().trim_ascii_end();
        let near = &text[..text.len().min(most * LONGEST_LINE)];
        let ends = |&(at, &byte): &(usize, &u8)| is_break(byte) && !near[at..].starts_with(b"\r\n");
        near.iter().enumerate().filter(ends).take(most).count()
    }
}
