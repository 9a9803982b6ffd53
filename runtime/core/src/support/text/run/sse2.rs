//! Sixteen bytes at a time, on x86-64.
#![allow(unsafe_code)]

use super::Block;
use core::arch::x86_64::{
    _mm_adds_epu8, _mm_and_si128, _mm_andnot_si128, _mm_cmpeq_epi8, _mm_loadu_si128, _mm_min_epu8,
    _mm_movemask_epi8, _mm_or_si128, _mm_set1_epi8, _mm_sub_epi8,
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
        let stops = unsafe {
            let bytes = _mm_loadu_si128(block.as_ptr().cast());
            let splat = |byte: u8| _mm_set1_epi8(byte as i8);
            // Only the top bit of each byte counts. Each way ends with the stops, and needs no negation.
            let mut stops = splat(if inside { 0xFF } else { 0 });
            for &(low, high) in ranges {
                let (offsets, most) = (_mm_sub_epi8(bytes, splat(low)), high - low);
                let members = match most {
                    0 => _mm_cmpeq_epi8(bytes, splat(low)),
                    _ => _mm_cmpeq_epi8(offsets, _mm_min_epu8(offsets, splat(most))),
                };
                stops = match (inside, most) {
                    (false, _) => _mm_or_si128(members, stops),
                    (true, 1..0x80) => {
                        _mm_and_si128(_mm_adds_epu8(offsets, splat(0x7F - most)), stops)
                    }
                    (true, _) => _mm_andnot_si128(members, stops),
                };
            }
            _mm_movemask_epi8(stops) as u32
        };
        (stops != 0).then(|| stops.trailing_zeros() as usize)
    }

    #[cfg(not(miri))]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn opaque(mut number: usize) -> usize {
        // SAFETY: there is no instruction in it.
        unsafe {
            core::arch::asm!("/* {} */", inout(reg) number, options(pure, nomem, nostack, preserves_flags))
        };
        number
    }
}
