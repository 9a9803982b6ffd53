use crate::error::position::BYTE_ORDER_MARK;
use alloc::vec::Vec;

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
    /// Where each line starts. The first starts after any byte-order mark.
    lines: Vec<usize>,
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
    /// A line ends at `\n`.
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
        let first =
            if text.as_bytes().starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
        let (mut index, mut counts) = (
            Self { lines: alloc::vec![first], wide: Vec::new(), len: text.len() },
            Counts::default(),
        );
        for c in text.chars() {
            counts = Counts {
                bytes: counts.bytes + c.len_utf8(),
                characters: counts.characters + 1,
                units: counts.units + c.len_utf16(),
            };
            index.lines.extend((c == '\n').then_some(counts.bytes));
            index.wide.extend((!c.is_ascii()).then_some(counts));
        }
        index
    }

    /// The counts at the last character that is not ASCII and that `is_before` accepts.
    fn last_wide(&self, is_before: impl Fn(&Counts) -> bool) -> Counts {
        self.wide[..self.wide.partition_point(is_before)].last().copied().unwrap_or_default()
    }

    fn counts(&self, bytes: usize) -> Counts {
        let last = self.last_wide(|counts| counts.bytes <= bytes);
        Counts {
            bytes,
            characters: last.characters + bytes - last.bytes,
            units: last.units + bytes - last.bytes,
        }
    }

    /// The place of `offset`, which should be between characters. Past the end it is the end's.
    #[must_use]
    pub fn position(&self, offset: usize) -> LineColumn {
        let offset = offset.clamp(self.lines[0], self.len);
        let line = self.lines.partition_point(|&start| start <= offset);
        let (start, here) = (self.counts(self.lines[line - 1]), self.counts(offset));
        LineColumn {
            line,
            column: here.characters - start.characters + 1,
            utf16_column: here.units - start.units + 1,
        }
    }

    /// The offset of a place as an editor gives it, or `None` if the line has no such column.
    #[must_use]
    pub fn offset(&self, line: usize, utf16_column: usize) -> Option<usize> {
        let start = *self.lines.get(line.checked_sub(1)?)?;
        let units = self.counts(start).units.checked_add(utf16_column.checked_sub(1)?)?;
        let last = self.last_wide(|counts| counts.units <= units);
        let offset = last.bytes.checked_add(units - last.units)?;
        // Between the halves of a surrogate pair there is no offset.
        let next = self.wide.get(self.wide.partition_point(|counts| counts.units <= units));
        let splits_pair = next.is_some_and(|next| {
            next.units == units + 1
                && next.bytes == offset + 3
                && next.units - last.units > next.characters - last.characters
        });
        let end = self.lines.get(line).map_or(self.len, |next| next - 1);
        (offset <= end && !splits_pair).then_some(offset)
    }
}
