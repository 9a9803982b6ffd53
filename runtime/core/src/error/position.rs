//! From byte offsets to lines and columns. Bytes that are not UTF-8 count as characters.

use alloc::{borrow::Cow, string::String};

pub(crate) const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// A line and a column in characters, both from 1.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Position {
    pub line: usize,
    pub column: usize,
}

impl Position {
    #[inline]
    pub fn of(text: &[u8], offset: usize) -> Self {
        let offset = offset.min(text.len());
        let (mut line, mut at) = before_last_break(text, offset);
        let has_mark = text.starts_with(BYTE_ORDER_MARK) && offset >= BYTE_ORDER_MARK.len();
        let mut start = if has_mark { BYTE_ORDER_MARK.len() } else { 0 };
        while at < offset {
            at += 1;
            if ends_line_at(text, at - 1) {
                (line, start) = (line + 1, at);
            }
        }
        // The place between `\r` and `\n` stands for the end of its line.
        let before = text.get(start..offset).unwrap_or_default();
        let mut column = 1;
        for chunk in before.strip_suffix(b"\r").unwrap_or(before).utf8_chunks() {
            column += chunk.valid().chars().count() + usize::from(!chunk.invalid().is_empty());
        }
        Self { line, column }
    }
}

/// An offset to go on counting from, and its line. No line break lies far past it, until `offset` is near.
#[inline]
fn before_last_break(text: &[u8], offset: usize) -> (usize, usize) {
    const BLOCK: usize = 32;
    let (mut line, mut at, mut found) = (1, 0, (1, 0));
    // If the optimiser saw that they overlap, it would not use vectors.
    let later = core::hint::black_box(text.get(1..).unwrap_or_default());
    while at + BLOCK <= offset
        && let (Some(own), Some(next)) = (text.get(at..at + BLOCK), later.get(at..at + BLOCK))
    {
        // Sums that fit in a byte are many times as fast.
        let mut count = 0;
        for index in 0..BLOCK {
            count += u8::from(ends_line(own[index], next[index]));
        }
        if count > 0 {
            found = (line, at);
        }
        (line, at) = (line + usize::from(count), at + BLOCK);
    }
    found
}

pub(crate) fn lossy(bytes: &[u8]) -> Cow<'_, str> {
    String::from_utf8_lossy(bytes)
}

/// A line ends at `\n`, `\r\n` or a lone `\r`. With no branch, counting them is vectorised.
#[inline]
fn ends_line(byte: u8, next: u8) -> bool {
    (byte == b'\n') | ((byte == b'\r') & (next != b'\n'))
}

#[inline]
fn ends_line_at(text: &[u8], at: usize) -> bool {
    match text.get(at) {
        Some(b'\n') => true,
        Some(b'\r') => text.get(at + 1) != Some(&b'\n'),
        _ => false,
    }
}

/// Where the line break starts whose last byte is at `at`.
#[inline]
pub(crate) fn line_break_ending_at(text: &[u8], at: usize) -> Option<usize> {
    let is_pair = || text.get(at.wrapping_sub(1)..at + 1) == Some(b"\r\n");
    ends_line_at(text, at).then(|| at - usize::from(is_pair()))
}

/// At most `reach` bytes of the line before `offset`, without a line break or a byte-order mark.
///
/// Any offset will do, since a caller may report an error against the wrong text.
pub(crate) fn line_before(text: &[u8], offset: usize, reach: usize) -> &[u8] {
    let offset = offset.min(text.len());
    // The place between `\r` and `\n` stands for the end of its line.
    let line_end = text.get(offset).and_then(|_| line_break_ending_at(text, offset));
    let end = line_end.unwrap_or(offset);
    let furthest = end.saturating_sub(reach);
    match (furthest..end).rfind(|&at| line_break_ending_at(text, at).is_some()) {
        Some(line_break) => &text[line_break + 1..end],
        None if furthest > 0 => &text[furthest..end],
        None => text[..end].strip_prefix(BYTE_ORDER_MARK).unwrap_or(&text[..end]),
    }
}

/// At most `reach` bytes of the line from `offset` on, without its line break.
pub(crate) fn line_after(text: &[u8], offset: usize, reach: usize) -> &[u8] {
    let rest = text.get(offset..).unwrap_or_default();
    let furthest = rest.len().min(reach);
    &rest[..(0..furthest).find_map(|at| line_break_ending_at(rest, at)).unwrap_or(furthest)]
}
