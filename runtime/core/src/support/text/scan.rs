//! The pieces of a generated scanner, which walks its input as bytes.

use crate::__private::NO_TOKEN;
use crate::error::position::{BYTE_ORDER_MARK, line_break_ending_at};

/// The longest match at some position.
#[derive(Clone, Copy)]
pub struct Scan {
    pub token: u16,
    /// Where the token ends or, with `NO_TOKEN`, where the scanner could not go on.
    pub end: usize,
}

impl Scan {
    pub const NOTHING: Self = Self { token: NO_TOKEN, end: 0 };

    /// The better of two results, where `other` wins a tie and any match beats none.
    #[inline]
    #[must_use]
    pub fn or_longer(self, other: Self) -> Self {
        let rank = |scan: Self| (scan.token != NO_TOKEN, scan.end);
        if rank(other) >= rank(self) { other } else { self }
    }

    /// The result when the scanner cannot go on at `at`, and this is its last match.
    #[inline]
    #[must_use]
    pub fn or_stuck(self, at: usize) -> Self {
        let end = if self.token == NO_TOKEN { at } else { self.end };
        Self { end, ..self }
    }
}

/// Past the end this is 0xFF, which UTF-8 never holds.
#[inline]
#[must_use]
pub fn byte_at(text: &[u8], at: usize) -> u8 {
    if at < text.len() { text[at] } else { 0xFF }
}

/// For input that is not UTF-8. Past the end this is 256.
#[inline]
#[must_use]
pub fn raw_byte_at(text: &[u8], at: usize) -> u16 {
    if at < text.len() { text[at].into() } else { 256 }
}

/// For `(?m)^`. Only text can have a byte-order mark.
#[inline]
#[must_use]
pub fn is_line_start(text: &[u8], at: usize, is_text: bool) -> bool {
    at == 0
        || line_break_ending_at(text, at - 1).is_some()
        || (is_text && text[..at] == *BYTE_ORDER_MARK)
}

/// Rules out most names with one branch. `lengths` has two bytes for each first byte, low first,
/// with a bit for the length of each keyword, modulo 16.
#[inline]
#[must_use]
pub fn may_be_keyword(lengths: &[u8; 512], text: &[u8], start: usize, end: usize) -> bool {
    let cell = 2 * usize::from(byte_at(text, start));
    u16::from_le_bytes([lengths[cell], lengths[cell + 1]]) >> ((end - start) % 16) & 1 == 1
}

/// `text` in ASCII lower case, or nothing if it does not fit in `buffer`.
#[inline]
pub fn lowercase<'a>(text: &[u8], buffer: &'a mut [u8]) -> &'a [u8] {
    let Some(lower) = buffer.get_mut(..text.len()) else { return &[] };
    lower.iter_mut().zip(text).for_each(|(lower, byte)| *lower = byte.to_ascii_lowercase());
    lower
}

/// The length of the character that starts at `at`.
#[inline]
#[must_use]
pub fn char_len(text: &[u8], at: usize) -> usize {
    // A branch that is predicted, so that the next load need not wait for this one.
    #[cold]
    #[inline]
    fn wide(first: u8) -> usize {
        first.leading_ones() as usize
    }
    let first = byte_at(text, at);
    if first.is_ascii() { 1 } else { wide(first) }
}

/// Divides the characters beyond ASCII into the classes that a DFA tells apart.
pub struct CharClasses {
    /// The first character of each range, ascending from U+0080.
    pub starts: &'static [u32],
    pub classes: &'static [u16],
}

impl CharClasses {
    /// The class of the character, not ASCII, that starts at `at`.
    #[must_use]
    pub fn at(&self, text: &[u8], at: usize) -> u16 {
        let len = char_len(text, at);
        let mut code = u32::from(byte_at(text, at)) & (0x7F >> len);
        for index in 1..len {
            code = code << 6 | u32::from(byte_at(text, at + index) & 0x3F);
        }
        self.classes[self.starts.partition_point(|&start| start <= code) - 1]
    }
}
