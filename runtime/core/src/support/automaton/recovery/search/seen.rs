//! Remembers where readings have been, since many repairs come to the same thing.

use crate::__private::automaton::Configuration;
use crate::__private::automaton::stack::{MIXER, Stack};
use crate::__private::text::Lexicon;
use alloc::{vec, vec::Vec};

/// How many frames tell two readings apart.
const FRAMES: usize = 12;
const BITS: u32 = 9;

/// Part of a hash of each place and its rules, and the least cost there. A newer one may replace it.
pub(super) struct Seen(Vec<(u32, u32)>);

impl Default for Seen {
    fn default() -> Self {
        Self(vec![(0, u32::MAX); 1 << BITS])
    }
}

impl Seen {
    /// `false` if a reading that costs no more has been here, in the same rules.
    pub fn visit<L: Lexicon, const WORDS: usize>(
        &mut self,
        stack: &Stack<WORDS>,
        at: &Configuration<L, WORDS>,
        cost: u32,
    ) -> bool {
        let mix = |hash: u64, word: u64| (hash.rotate_left(23) ^ word).wrapping_mul(MIXER);
        let frames = stack.outwards(at.frame).take(FRAMES);
        let words = frames.map(|frame| {
            u64::from(frame.next) << 32 | u64::from(frame.opened.0 ^ frame.depth << 24)
        });
        let hash = words.fold(mix(0, at.text.position() as u64), mix);
        let (entry, check) = (&mut self.0[(hash >> (64 - BITS)) as usize], (hash >> 16) as u32);
        let is_new = entry.0 != check || cost < entry.1;
        if is_new {
            *entry = (check, cost);
        }
        is_new
    }
}
