//! Walks a DFA that is too large or too tangled to be written as code.

use super::scan::{CharClasses, Scan, char_len, is_line_start};
use crate::__private::NO_TOKEN;

pub struct Table {
    /// The class of each character of one byte: ASCII in text, and any in raw bytes.
    pub narrow: &'static [u16],
    pub wide: CharClasses,
    pub class_count: usize,
    /// The start at the start of a line. Elsewhere it is 0.
    pub line_start: u16,
    /// By state and then class, two bytes each, low first: the next state, or all ones for none.
    /// Bytes, since one literal compiles far faster than a list of numbers.
    pub next: &'static [u8],
    /// For each state, its token or `NO_TOKEN`.
    pub accepts: &'static [u16],
    /// The same by the class that is next, laid out as `next` is. Empty unless a `!x` makes that matter.
    pub accepts_before: &'static [u8],
}

impl Table {
    /// The last match, and where the DFA is stuck.
    ///
    /// `run` takes a state and a position, and passes over the bytes that stay in that state.
    #[inline]
    pub fn scan(
        &self,
        text: &[u8],
        start: usize,
        run: impl Fn(u16, usize) -> usize,
    ) -> (Scan, usize) {
        let (mut state, mut at, mut best) = (self.start(text, start), start, Scan::NOTHING);
        loop {
            at = run(state, at);
            let token = self.token(text, state, at);
            if token != NO_TOKEN {
                best = Scan { token, end: at };
            }
            let Some(next) = self.step(text, state, at) else { return (best, at) };
            (state, at) = next;
        }
    }

    #[inline]
    pub(super) fn start(&self, text: &[u8], at: usize) -> u16 {
        let is_text = self.narrow.len() < 0x100;
        if self.line_start != 0 && is_line_start(text, at, is_text) { self.line_start } else { 0 }
    }

    /// What matches in `state` at `at`.
    #[inline]
    pub(super) fn token(&self, text: &[u8], state: u16, at: usize) -> u16 {
        let cell = if self.accepts_before.is_empty() {
            None
        } else {
            self.cell(self.accepts_before, text, state, at)
        };
        cell.map_or(self.accepts[usize::from(state)], |(token, _)| token)
    }

    /// The state and the position after the character at `at`.
    #[inline]
    pub(super) fn step(&self, text: &[u8], state: u16, at: usize) -> Option<(u16, usize)> {
        self.cell(self.next, text, state, at).filter(|&(next, _)| next != u16::MAX)
    }

    /// The cell for the character at `at`, and where that ends.
    #[inline]
    fn cell(&self, cells: &[u8], text: &[u8], state: u16, at: usize) -> Option<(u16, usize)> {
        let (class, length) = match self.narrow.get(usize::from(*text.get(at)?)) {
            Some(&class) => (class, 1),
            None => (self.wide.at(text, at), char_len(text, at)),
        };
        let cell = 2 * (usize::from(state) * self.class_count + usize::from(class));
        Some((u16::from_le_bytes([cells[cell], cells[cell + 1]]), at + length))
    }
}
