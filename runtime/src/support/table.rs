//! Walks an automaton that is too large or too tangled to be written as code.

use super::scan::{CharClasses, NO_TOKEN, Scan, byte_at, char_len};

pub struct Table {
    /// The class of each ASCII character.
    pub ascii: &'static [u16; 128],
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
            let class = match byte_at(text, at) {
                0xFF => return best.or_stuck(at),
                byte @ ..0x80 => self.ascii[usize::from(byte)],
                _ => self.wide.at(text, at),
            };
            let cell = 2 * (usize::from(state) * self.class_count + usize::from(class));
            state = u16::from_le_bytes([self.next[cell], self.next[cell + 1]]);
            if state == u16::MAX {
                return best.or_stuck(at);
            }
            at += char_len(text, at);
        }
    }
}
