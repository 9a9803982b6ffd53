//! Sixteen bytes at a time, on x86-64.
#![allow(unsafe_code)]

use super::Block;
use core::arch::x86_64::{
    _mm_adds_epu8, _mm_and_si128, _mm_andnot_si128, _mm_cmpeq_epi8, _mm_loadu_si128,
    _mm_movemask_epi8, _mm_set1_epi8, _mm_sub_epi8, _mm_subs_epu8,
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
        let outside = unsafe {
            let (bytes, splat) =
                (_mm_loadu_si128(block.as_ptr().cast()), |byte: u8| _mm_set1_epi8(byte as i8));
            // Only the top bit of each byte counts.
            let mut outside = splat(0xFF);
            for &(low, high) in ranges {
                let offsets = _mm_sub_epi8(bytes, splat(low));
                outside = match high - low {
                    0 => _mm_andnot_si128(_mm_cmpeq_epi8(bytes, splat(low)), outside),
                    most @ ..0x80 => {
                        _mm_and_si128(_mm_adds_epu8(offsets, splat(0x7F - most)), outside)
                    }
                    most => _mm_and_si128(_mm_subs_epu8(offsets, splat(most - 0x7F)), outside),
                };
            }
            _mm_movemask_epi8(outside) as u32
        };
        let stops = if inside { outside } else { outside ^ 0xFFFF };
        (stops != 0).then(|| stops.trailing_zeros() as usize)
    }

    /// If the optimiser saw the sum, it would add first and subtract again at the end of each run.
    #[cfg(not(miri))]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(mut at: usize) -> usize {
        // SAFETY: it adds to a register, and does nothing else.
        unsafe { core::arch::asm!("add {}, 16", inout(reg) at, options(pure, nomem, nostack)) };
        at
    }
}
