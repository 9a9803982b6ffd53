//! Eight bytes at a time in a `u64`, on any target.

use super::Block;

const TOP_BITS: u64 = splat(0x80);

pub(super) struct Word;

impl Block for Word {
    const LEN: usize = 8;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn first_stop<const N: usize>(
        block: &[u8],
        ranges: &[(u8, u8); N],
        inside: bool,
    ) -> Option<usize> {
        let mut bytes = [0; Self::LEN];
        bytes.copy_from_slice(block);
        let word = u64::from_le_bytes(bytes);
        let mut members = 0;
        for &(low, high) in ranges {
            let above = high.checked_add(1).map_or(0, |next| at_least(word, next));
            members |= at_least(word, low) & !above;
        }
        let stops = TOP_BITS & if inside { !members } else { members };
        (stops != 0).then(|| stops.trailing_zeros() as usize / 8)
    }
}

/// Sets the top bit of each byte that is at least `bound`. The other bits mean nothing.
#[inline]
fn at_least(word: u64, bound: u8) -> u64 {
    // With every top bit set first, no byte borrows from its neighbour.
    let low_bits_at_least = (word | TOP_BITS) - splat(bound & 0x7F);
    if bound < 0x80 { low_bits_at_least | word } else { low_bits_at_least & word }
}

const fn splat(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}
