//! What a grammar with `indentation` declares, and what its parse keeps.

use alloc::{rc::Rc, vec::Vec};
use core::ops::Range;

/// A grammar's `indentation` declaration.
pub struct Indentation {
    pub newline: u16,
    pub indent: u16,
    pub dedent: u16,
    pub openers: &'static [u64],
    pub closers: &'static [u64],
    /// The immediate tokens that the grammar has anywhere after an INDENT, and after a DEDENT.
    pub after_indent: &'static [u64],
    pub after_dedent: &'static [u64],
    /// Whether a form feed can be part of a line's leading whitespace.
    pub has_page_breaks: bool,
    /// The columns from one to the next, or 0 if whitespace is compared as text.
    pub tab_stops: usize,
    /// What joins a line to the next, if that is not empty.
    pub continued_by: &'static str,
}

impl Indentation {
    #[inline]
    pub(super) fn makes(&self, token: u16) -> bool {
        token == self.newline || token == self.indent || token == self.dedent
    }

    /// Whether two lines' leading whitespace compares as its length does, so that tabs leave no doubt.
    #[inline]
    pub(super) fn agree(&self, one: &[u8], other: &[u8]) -> bool {
        let step = |column, &byte: &u8| match byte {
            b'\t' => column + self.tab_stops - column % self.tab_stops,
            _ => column + 1,
        };
        let width = |whitespace: &[u8]| whitespace.iter().fold(0, step);
        let shared = one.len().min(other.len());
        one[..shared] == other[..shared]
            || (self.tab_stops > 0 && width(one).cmp(&width(other)) == one.len().cmp(&other.len()))
    }
}

#[derive(Clone, Default)]
pub(super) struct Levels {
    /// The leading whitespace of each open block. Each is longer than the one before. Peeks and
    /// recovery copy this at every token, so they share it.
    blocks: Option<Rc<Vec<Range<usize>>>>,
    pub dedents_left: usize,
    pub open_brackets: usize,
    /// Where the leading whitespace of the latest line ends.
    pub line_start: usize,
    /// Whether more is to be typed at the end of the input.
    pub is_open_ended: bool,
}

impl Levels {
    #[inline]
    pub fn is_suspended(&self) -> bool {
        self.open_brackets > 0
    }

    #[inline]
    pub fn blocks(&self) -> &[Range<usize>] {
        self.blocks.as_deref().map_or(&[], |blocks| blocks)
    }

    #[inline]
    pub fn blocks_mut(&mut self) -> &mut Vec<Range<usize>> {
        Rc::make_mut(self.blocks.get_or_insert_default())
    }

    /// How many blocks a line with so much whitespace stays in, if it lines up with the last of them.
    #[inline]
    pub fn kept_by(&self, width: usize) -> Option<usize> {
        let kept = self.blocks().partition_point(|block| block.len() <= width);
        (self.blocks()[..kept].last().map_or(0, Range::len) == width).then_some(kept)
    }
}

/// For each span that was begun at one of the three tokens, where the next other token starts.
#[derive(Default)]
pub(super) struct Starts(Vec<(usize, Option<usize>)>);

impl Starts {
    pub fn open(&mut self, at: usize) {
        if self.0.last().is_none_or(|last| last.0 < at) {
            self.0.push((at, None));
        }
    }

    #[inline]
    pub fn close(&mut self, token: usize) {
        let open = self.0.iter_mut().rev().take_while(|start| start.1.is_none());
        open.for_each(|start| start.1 = Some(token));
    }

    #[inline]
    pub fn first_token(&self, at: usize) -> usize {
        if self.0.last().is_none_or(|last| last.0 < at) {
            return at;
        }
        let found = self.0.binary_search_by_key(&at, |start| start.0);
        found.ok().and_then(|index| self.0[index].1).unwrap_or(at)
    }
}
