//! From byte offsets to lines and columns.

pub(crate) const BYTE_ORDER_MARK: &str = "\u{feff}";

/// A line and a column in characters, both from 1.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Position {
    pub line: usize,
    pub column: usize,
}

impl Position {
    pub fn of(text: &str, offset: usize) -> Self {
        let line_breaks = text.bytes().take(offset).filter(|&byte| byte == b'\n');
        let (before, _) = split_line(text, offset);
        Self { line: line_breaks.count() + 1, column: before.chars().count() + 1 }
    }
}

/// The line around `offset`, cut there, without its line break or a byte-order mark.
///
/// Any offset will do, since a caller may report an error against the wrong text.
pub(crate) fn split_line(text: &str, offset: usize) -> (&str, &str) {
    let boundary = (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at));
    let (before, after) = text.split_at(boundary.unwrap_or(0));
    let before = match before.rsplit_once('\n') {
        Some((_, line)) => line,
        None => before.strip_prefix(BYTE_ORDER_MARK).unwrap_or(before),
    };
    match after.split_once('\n') {
        Some(("", _)) => (before.strip_suffix('\r').unwrap_or(before), ""),
        Some((rest, _)) => (before, rest.strip_suffix('\r').unwrap_or(rest)),
        None => (before, after),
    }
}
