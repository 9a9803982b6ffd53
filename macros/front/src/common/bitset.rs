use crate::prelude::*;

/// A set of small integers. It never keeps trailing zero words, so equal sets compare equal.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct BitSet(Vec<u64>);

impl BitSet {
    pub fn contains(&self, bit: usize) -> bool {
        bit / 64 < self.0.len() && self.0[bit / 64] >> (bit % 64) & 1 == 1
    }

    /// Returns whether the bit is new.
    pub fn insert(&mut self, bit: usize) -> bool {
        if self.0.len() <= bit / 64 {
            self.0.resize(bit / 64 + 1, 0);
        }
        let is_new = !self.contains(bit);
        self.0[bit / 64] |= 1 << (bit % 64);
        is_new
    }

    /// Returns whether the set grew.
    pub fn add_all(&mut self, other: &Self) -> bool {
        if self.0.len() < other.0.len() {
            self.0.resize(other.0.len(), 0);
        }
        // Unoptimised, an iterator costs several times as much as an index.
        let (words, more, mut new, mut index) = (&mut self.0[..], &other.0[..], 0, 0);
        while index < more.len() {
            new |= more[index] & !words[index];
            words[index] |= more[index];
            index += 1;
        }
        new != 0
    }

    pub fn remove_all(&mut self, other: &Self) {
        self.keep(other, u64::MAX);
    }

    /// Keeps the bits of `other`, each of its words flipped by `flip`.
    fn keep(&mut self, other: &Self, flip: u64) {
        let (words, others, mut index, mut len) = (&mut self.0[..], &other.0[..], 0, 0);
        while index < words.len() {
            words[index] &= flip ^ if index < others.len() { others[index] } else { 0 };
            index += 1;
            len = if words[index - 1] == 0 { len } else { index };
        }
        self.0.truncate(len);
    }

    pub fn union(&self, other: &Self) -> Self {
        let mut union = self.clone();
        union.add_all(other);
        union
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let mut common = self.clone();
        common.keep(other, 0);
        common
    }

    pub fn without(&self, other: &Self) -> Self {
        let mut rest = self.clone();
        rest.remove_all(other);
        rest
    }

    pub fn intersects(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).any(|(a, b)| a & b != 0)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn first(&self) -> Option<usize> {
        self.iter().next()
    }

    pub fn iter(&self) -> impl Iterator<Item = usize> + '_ {
        let (mut index, mut rest) = (0, 0u64);
        std::iter::from_fn(move || {
            while rest == 0 {
                rest = *self.0.get(index)?;
                index += 1;
            }
            let bit = rest.trailing_zeros() as usize;
            rest &= rest - 1;
            Some((index - 1) * 64 + bit)
        })
    }

    /// The members as inclusive ranges.
    pub fn ranges(&self) -> Vec<(usize, usize)> {
        let mut ranges: Vec<(usize, usize)> = Vec::new();
        for bit in self.iter() {
            match ranges.last_mut() {
                Some((_, high)) if *high + 1 == bit => *high = bit,
                _ => ranges.push((bit, bit)),
            }
        }
        ranges
    }

    pub fn words(&self) -> &[u64] {
        &self.0
    }
}

impl FromIterator<usize> for BitSet {
    fn from_iter<I: IntoIterator<Item = usize>>(bits: I) -> Self {
        let mut set = Self::default();
        for bit in bits {
            set.insert(bit);
        }
        set
    }
}

impl Collection<usize> for BitSet {
    fn empty() -> Self {
        Self::default()
    }

    fn add(&mut self, bit: usize) -> bool {
        self.insert(bit);
        true
    }
}
