//! Sixteen bytes at a time, on ARM.
#![allow(unsafe_code)]

use super::Block;
use core::arch::aarch64::{
    vceqq_u8, vcleq_u8, vdupq_n_u8, vget_lane_u64, vld1q_u8, vorrq_u8, vreinterpret_u64_u8,
    vreinterpretq_u16_u8, vshrn_n_u16, vsubq_u8,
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
        // SAFETY: this module is compiled only for targets with NEON, and the one load, which
        // needs no alignment, reads the 16 bytes just asserted.
        let members = unsafe {
            let bytes = vld1q_u8(block.as_ptr());
            let mut members = vdupq_n_u8(0);
            for &(low, high) in ranges {
                let in_range = if low == high {
                    vceqq_u8(bytes, vdupq_n_u8(low))
                } else {
                    vcleq_u8(vsubq_u8(bytes, vdupq_n_u8(low)), vdupq_n_u8(high - low))
                };
                members = vorrq_u8(members, in_range);
            }
            // Nothing gathers one bit of each byte, but a narrowing shift keeps four.
            let nibbles = vshrn_n_u16::<4>(vreinterpretq_u16_u8(members));
            vget_lane_u64::<0>(vreinterpret_u64_u8(nibbles))
        };
        let stops = if inside { !members } else { members };
        (stops != 0).then(|| stops.trailing_zeros() as usize / 4)
    }
}
