use core::ops::Range;

/// `str` or `[u8]`.
pub trait Input: AsRef<[u8]> + 'static {
    const IS_TEXT: bool;
    const EMPTY: &'static Self;

    fn part(&self, range: Range<usize>) -> Option<&Self>;

    /// For a range that is known to be valid. Not panicking lets the optimiser drop an unused slice.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn part_or_empty(&self, range: Range<usize>) -> &Self {
        self.part(range).unwrap_or(Self::EMPTY)
    }

    fn from_bytes(bytes: &[u8]) -> Option<&Self>;
}

impl Input for str {
    const IS_TEXT: bool = true;
    const EMPTY: &'static Self = "";

    #[inline]
    fn part(&self, range: Range<usize>) -> Option<&Self> {
        self.get(range)
    }

    /// Every token's text comes through here, and most have a byte after them, which spares `get`'s cases.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[allow(unsafe_code)]
    fn part_or_empty(&self, Range { start, end }: Range<usize>) -> &Self {
        #[cold]
        #[inline]
        fn otherwise(text: &str, start: usize, end: usize) -> &str {
            text.get(start..end).unwrap_or_default()
        }
        let is_boundary = |at: usize| self.as_bytes()[at] & 0xC0 != 0x80;
        if end < self.len() && start <= end && is_boundary(start) && is_boundary(end) {
            // SAFETY: the range is within the text, and neither end is inside a character.
            unsafe { self.get_unchecked(start..end) }
        } else {
            otherwise(self, start, end)
        }
    }

    fn from_bytes(bytes: &[u8]) -> Option<&Self> {
        core::str::from_utf8(bytes).ok()
    }
}

impl Input for [u8] {
    const IS_TEXT: bool = false;
    const EMPTY: &'static Self = &[];

    #[inline]
    fn part(&self, range: Range<usize>) -> Option<&Self> {
        self.get(range)
    }

    fn from_bytes(bytes: &[u8]) -> Option<&Self> {
        Some(bytes)
    }
}
