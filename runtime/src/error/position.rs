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
        let line_breaks = text.iter().take(offset).filter(|&&byte| byte == b'\n');
        let (before, _) = split_line(text, offset);
        Self { line: line_breaks.count() + 1, column: lossy(before).chars().count() + 1 }
    }
}

pub(crate) fn lossy(bytes: &[u8]) -> Cow<'_, str> {
    String::from_utf8_lossy(bytes)
}

/// The line around `offset`, cut there, without its line break or a byte-order mark.
///
/// Any offset will do, since a caller may report an error against the wrong text.
pub(crate) fn split_line(text: &[u8], offset: usize) -> (&[u8], &[u8]) {
    let (before, after) = text.split_at(offset.min(text.len()));
    let before = match before.iter().rposition(|&byte| byte == b'\n') {
        Some(line_break) => &before[line_break + 1..],
        None => before.strip_prefix(BYTE_ORDER_MARK).unwrap_or(before),
    };
    match after.iter().position(|&byte| byte == b'\n').map(|line_break| &after[..line_break]) {
        Some([]) => (before.strip_suffix(b"\r").unwrap_or(before), &[]),
        Some(rest) => (before, rest.strip_suffix(b"\r").unwrap_or(rest)),
        None => (before, after),
    }
}
