use core::ops::Range;

/// `str` or `[u8]`.
pub trait Input: AsRef<[u8]> + 'static {
    const IS_TEXT: bool;
    const EMPTY: &'static Self;

    fn part(&self, range: Range<usize>) -> Option<&Self>;

    fn from_bytes(bytes: &[u8]) -> Option<&Self>;
}

impl Input for str {
    const IS_TEXT: bool = true;
    const EMPTY: &'static Self = "";

    #[inline]
    fn part(&self, range: Range<usize>) -> Option<&Self> {
        self.get(range)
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
