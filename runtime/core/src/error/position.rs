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
    pub fn of(text: &[u8], offset: usize) -> Self {
        let offset = offset.min(text.len());
        // Sums that fit in a byte are many times as fast.
        let blocks = text[..offset].chunks(128).zip(text.get(1..).unwrap_or_default().chunks(128));
        let count = |(own, next): (&[u8], &[u8])| {
            own.iter()
                .zip(next)
                .fold(0u8, |sum, (&byte, &next)| sum.wrapping_add(ends_line(byte, next).into()))
        };
        let line_breaks = blocks.map(|block| usize::from(count(block))).sum::<usize>()
            + usize::from(
                offset == text.len() && text.last().is_some_and(|&last| ends_line(last, 0)),
            );
        let characters = line_before(text, offset, usize::MAX)
            .utf8_chunks()
            .map(|chunk| chunk.valid().chars().count() + usize::from(!chunk.invalid().is_empty()));
        Self { line: line_breaks + 1, column: characters.sum::<usize>() + 1 }
    }
}

pub(crate) fn lossy(bytes: &[u8]) -> Cow<'_, str> {
    String::from_utf8_lossy(bytes)
}

/// A line ends at `\n`, `\r\n` or a lone `\r`. With no branch, counting them is vectorised.
#[inline]
fn ends_line(byte: u8, next: u8) -> bool {
    (byte == b'\n') | ((byte == b'\r') & (next != b'\n'))
}

/// Where the line break starts whose last byte is at `at`.
#[inline]
pub(crate) fn line_break_ending_at(text: &[u8], at: usize) -> Option<usize> {
    ends_line(text[at], text.get(at + 1).copied().unwrap_or(0))
        .then(|| at - usize::from(text[..=at].ends_with(b"\r\n")))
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
