use crate::error::position::{BYTE_ORDER_MARK, line_break_ending_at};
use alloc::vec::Vec;
use core::ops::Range;

/// Converts between byte offsets and lines and columns, each in logarithmic time.
///
/// ```
/// let index = ll1::LineIndex::new("a\r\n😀é = 1");
/// let position = index.position(9);
/// assert_eq!((position.line, position.column, position.utf16_column), (2, 3, 4));
/// assert_eq!(index.offset(2, 4), Some(9));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LineIndex {
    /// Each without its line break. The first starts after any byte-order mark.
    lines: Vec<Range<usize>>,
    /// The counts at the end of each character that is not ASCII.
    wide: Vec<Counts>,
    len: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Counts {
    bytes: usize,
    characters: usize,
    units: usize,
}

/// A place in a text. All three count from 1, so subtract 1 for the Language Server Protocol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct LineColumn {
    /// A line ends at `\n`, `\r\n` or a lone `\r`.
    pub line: usize,
    /// In characters.
    pub column: usize,
    /// In UTF-16 code units.
    pub utf16_column: usize,
}

impl LineIndex {
    /// Reads `text` once.
    #[must_use]
    pub fn new(text: &str) -> Self {
        let bytes = text.as_bytes();
        let mut start = if bytes.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
        let (mut lines, mut wide, mut counts) = (Vec::new(), Vec::new(), Counts::default());
        for c in text.chars() {
            counts = Counts {
                bytes: counts.bytes + c.len_utf8(),
                characters: counts.characters + 1,
                units: counts.units + c.len_utf16(),
            };
            if let Some(end) = line_break_ending_at(bytes, counts.bytes - 1) {
                lines.push(start..end);
                start = counts.bytes;
            }
            wide.extend((!c.is_ascii()).then_some(counts));
        }
        lines.push(start..text.len());
        Self { lines, wide, len: text.len() }
    }

    /// The counts at the last character that is not ASCII and that `is_before` accepts, and how many
    /// ASCII characters come between it and the next such.
    fn last_wide(&self, is_before: impl Fn(&Counts) -> bool) -> (Counts, usize) {
        let (before, after) = self.wide.split_at(self.wide.partition_point(is_before));
        let last = before.last().copied().unwrap_or_default();
        let ascii = after.first().map(|next| next.characters - last.characters - 1);
        (last, ascii.unwrap_or(self.len - last.bytes))
    }

    fn counts(&self, bytes: usize) -> Counts {
        let (last, ascii) = self.last_wide(|counts| counts.bytes <= bytes);
        let more = ascii.min(bytes - last.bytes);
        Counts {
            bytes: last.bytes + more,
            characters: last.characters + more,
            units: last.units + more,
        }
    }

    /// The place of `offset`. Inside a character it is that character's, and past the end the end's.
    #[must_use]
    pub fn position(&self, offset: usize) -> LineColumn {
        let offset = offset.clamp(self.lines[0].start, self.len);
        let line = self.lines.partition_point(|line| line.start <= offset);
        let (start, here) = (self.counts(self.lines[line - 1].start), self.counts(offset));
        LineColumn {
            line,
            column: here.characters - start.characters + 1,
            utf16_column: here.units - start.units + 1,
        }
    }

    /// The offset of a place as an editor gives it, or `None` if the line has no such column.
    /// A line's last column is just before its line break.
    #[must_use]
    pub fn offset(&self, line: usize, utf16_column: usize) -> Option<usize> {
        let line = self.lines.get(line.checked_sub(1)?)?;
        let units = self.counts(line.start).units.checked_add(utf16_column.checked_sub(1)?)?;
        let (last, ascii) = self.last_wide(|counts| counts.units <= units);
        // Any more would be past the end, or between the halves of a surrogate pair.
        let more = Some(units - last.units).filter(|&more| more <= ascii)?;
        Some(last.bytes + more).filter(|&offset| offset <= line.end)
    }
}
