//! Walks an automaton that is too large or too tangled to be written as code.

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
    /// `run` takes a state and a position, and passes over the bytes that stay in that state.
    #[inline]
    pub fn scan(&self, text: &[u8], start: usize, run: impl Fn(u16, usize) -> usize) -> Scan {
        let (mut state, mut at, mut best) = (0, start, Scan::NOTHING);
        loop {
            at = run(state, at);
            let token = self.accepts[usize::from(state)];
            if token != NO_TOKEN {
                best = Scan { token, end: at };
            }
            let (class, length) = match text.get(at).map(|&byte| self.narrow.get(usize::from(byte)))
            {
                None => return best.or_stuck(at),
                Some(Some(&class)) => (class, 1),
                Some(None) => (self.wide.at(text, at), char_len(text, at)),
            };
            let cell = 2 * (usize::from(state) * self.class_count + usize::from(class));
            state = u16::from_le_bytes([self.next[cell], self.next[cell + 1]]);
            if state == u16::MAX {
                return best.or_stuck(at);
            }
            at += length;
        }
    }
}
