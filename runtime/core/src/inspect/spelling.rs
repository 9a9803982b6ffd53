//! Turns generated tokens into text.

use super::Token;
use crate::__private::listing::Spelling;
use alloc::vec::Vec;

/// `SplitMix64`. It is here so that a seed means the same everywhere, with no dependency.
pub(super) struct Random(pub u64);

impl Random {
    pub fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ (mixed >> 31)) % limit.max(1) as u64) as usize
    }

    pub fn pick<T>(&mut self, mut items: impl Iterator<Item = T> + Clone) -> Option<T> {
        items.nth(self.below(items.clone().count()))
    }
}

pub(super) fn can_spell(token: Token) -> bool {
    !matches!(token.entry().spelling, Spelling::Text { samples: [], .. })
}

pub(super) fn spell(tokens: &[Token], gap: &[u8], random: &mut Random) -> Vec<u8> {
    let (mut text, mut level, mut starts_line) = (Vec::new(), 0usize, true);
    let mut may_space = true;
    for token in tokens {
        match token.entry().spelling {
            Spelling::Newline => {
                text.push(b'\n');
                starts_line = true;
            }
            Spelling::Indent => level += 1,
            Spelling::Dedent => level = level.saturating_sub(1),
            Spelling::Text { samples, is_immediate, starts_line: must_start_line, is_tight } => {
                if core::mem::take(&mut starts_line) {
                    text.resize(text.len() + 2 * level, b' ');
                } else if must_start_line {
                    text.extend(text.last().filter(|last| !b"\r\n".contains(last)).map(|_| b'\n'));
                } else if may_space && !is_immediate {
                    text.extend(gap);
                }
                may_space = !is_tight;
                text.extend(samples[random.below(samples.len())]);
            }
        }
    }
    text
}
