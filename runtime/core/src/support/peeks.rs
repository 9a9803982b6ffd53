//! What each recent `#[peek]` found.
//!
//! An error lists the tokens that one missed. And each of many rules that end at one token may ask
//! the same one, which must not read the tokens after it each time.

use super::source::Source;
use super::vocabulary::add_all;
use alloc::vec::Vec;

/// The sets for the tokens after the next.
pub type Later = &'static [&'static [u64]];

#[derive(Clone, Copy)]
struct Outcome {
    /// Of the token that was next.
    index: usize,
    later: Later,
    missed: Option<usize>,
}

#[derive(Clone, Default)]
pub(super) struct Peeks {
    /// Apart, since one is mostly enough and then nothing is allocated.
    latest: Option<Outcome>,
    earlier: Vec<Outcome>,
}

impl Outcome {
    /// The index of the token that it missed, and what it wanted there.
    fn hope(&self) -> Option<(usize, &'static [u64])> {
        self.missed.map(|missed| (self.index + 1 + missed, self.later[missed]))
    }
}

impl Peeks {
    #[inline]
    pub fn holds(&mut self, source: &mut impl Source, later: Later) -> bool {
        let index = source.index();
        let mut all = self.latest.iter().chain(&self.earlier);
        if let Some(known) = all.find(|known| known.index == index && known.later == later) {
            return known.missed.is_none();
        }
        let missed = source.mismatch(later);
        self.add(Outcome { index, later, missed });
        missed.is_none()
    }

    fn add(&mut self, new: Outcome) {
        let matters = |old: &Outcome| old.hope().map_or(old.index, |(index, _)| index) >= new.index;
        self.earlier.retain(matters);
        self.earlier.extend(self.latest.replace(new).filter(matters));
    }

    #[inline]
    pub fn add_hoped_for(&self, index: usize, expected: &mut [u64]) {
        let hopes = self.latest.iter().chain(&self.earlier).filter_map(Outcome::hope);
        hopes.filter(|hope| hope.0 == index).for_each(|(_, tokens)| add_all(expected, tokens));
    }
}
