//! Sixteen bytes at a time, on x86-64.
#![allow(unsafe_code)]

use super::Block;
use core::arch::x86_64::{
    _mm_cmpeq_epi8, _mm_loadu_si128, _mm_min_epu8, _mm_movemask_epi8, _mm_or_si128, _mm_set1_epi8,
    _mm_setzero_si128, _mm_sub_epi8,
};

pub(super) struct Vector;

impl Block for Vector {
    const LEN: usize = 16;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn first_stop<const N: usize>(
        block: &[u8],
        ranges: &[(u8, u8); N],
        inside: bool,
    ) -> Option<usize> {
        assert!(block.len() == Self::LEN);
        // SAFETY: this module is compiled only for targets with SSE2, and the one load, which
        // needs no alignment, reads the 16 bytes just asserted.
        let members = unsafe {
            let bytes = _mm_loadu_si128(block.as_ptr().cast());
            let mut members = _mm_setzero_si128();
            for &(low, high) in ranges {
                let in_range = if low == high {
                    _mm_cmpeq_epi8(bytes, _mm_set1_epi8(low as i8))
                } else {
                    let offsets = _mm_sub_epi8(bytes, _mm_set1_epi8(low as i8));
                    let capped = _mm_min_epu8(offsets, _mm_set1_epi8((high - low) as i8));
                    _mm_cmpeq_epi8(offsets, capped)
                };
                members = _mm_or_si128(members, in_range);
            }
            _mm_movemask_epi8(members) as u32
        };
        let stops = if inside { members ^ 0xFFFF } else { members };
        (stops != 0).then(|| stops.trailing_zeros() as usize)
    }
}
