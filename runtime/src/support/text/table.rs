//! Walks a DFA that is too large or too tangled to be written as code.

use super::scan::{CharClasses, Scan, char_len};
use crate::__private::NO_TOKEN;

pub struct Table {
    /// The class of each character of one byte: ASCII in text, and any in raw bytes.
    pub narrow: &'static [u16],
    pub wide: CharClasses,
    pub class_count: usize,
    /// By state and then class, two bytes each, low first: the next state, or all ones for none.
    /// Bytes, since one literal compiles far faster than a list of numbers.
    pub next: &'static [u8],
    /// For each state, its token or `NO_TOKEN`.
    pub accepts: &'static [u16],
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
        let (mut state, mut at, mut best) = (0, start, Scan::NOTHING);
        loop {
            at = run(state, at);
            let token = self.accepts[usize::from(state)];
            if token != NO_TOKEN {
                best = Scan { token, end: at };
            }
            let Some(next) = self.step(text, state, at) else { return (best, at) };
            (state, at) = next;
        }
    }

    /// The state and the position after the character at `at`.
    #[inline]
    pub(super) fn step(&self, text: &[u8], state: u16, at: usize) -> Option<(u16, usize)> {
        let (class, length) = match self.narrow.get(usize::from(*text.get(at)?)) {
            Some(&class) => (class, 1),
            None => (self.wide.at(text, at), char_len(text, at)),
        };
        let cell = 2 * (usize::from(state) * self.class_count + usize::from(class));
        let next = u16::from_le_bytes([self.next[cell], self.next[cell + 1]]);
        (next != u16::MAX).then_some((next, at + length))
    }
}
