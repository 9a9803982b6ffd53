//! Groups the characters that no pattern tells apart, so that `\p{XID_Start}` is a few columns of
//! a DFA and not hundreds of states.

use super::regex::CharSet;
use crate::common::BitSet;
use crate::prelude::*;
use std::collections::HashMap;

pub struct Alphabet {
    /// The first code point of each interval, ascending, and the interval's class.
    intervals: Vec<(u32, usize)>,
    /// For each class, a character that reads well in a message.
    pub examples: Vec<char>,
    /// For each of the sets that it was made from, the classes in it.
    pub members: Vec<Vec<usize>>,
}

impl Alphabet {
    pub fn new(sets: &[CharSet]) -> Self {
        let ranges = sets.iter().flat_map(|set| set.iter());
        // Each byte value has an interval of its own.
        let bounds = ranges.flat_map(|&(low, high)| [low, high + 1]).chain(0..=0x100);
        // A range that ends just before the surrogates may as well cover them.
        let bounds = bounds.map(|code| if code == 0xD800 { 0xE000 } else { code });
        let mut starts: Vec<u32> = bounds.filter(|&code| code <= char::MAX.into()).collect();
        starts.sort_unstable();
        starts.dedup();

        let mut containing_sets = vec![Vec::new(); starts.len()];
        for (index, set) in sets.iter().enumerate() {
            for &(low, high) in set.iter() {
                let covered =
                    starts.partition_point(|&s| s < low)..starts.partition_point(|&s| s <= high);
                containing_sets[covered].iter_mut().for_each(|sets| sets.push(index));
            }
        }

        let mut alphabet = Self {
            intervals: Vec::new(),
            examples: Vec::new(),
            members: vec![Vec::new(); sets.len()],
        };
        let mut classes = HashMap::new();
        for (start, containing) in starts.into_iter().zip(&containing_sets) {
            let character = char::from_u32(start).unwrap_or_default();
            let class = *classes.entry(containing).or_insert_with(|| {
                containing
                    .iter()
                    .for_each(|&set| alphabet.members[set].push(alphabet.examples.len()));
                alphabet.examples.push(character);
                alphabet.examples.len() - 1
            });
            if legibility(character) > legibility(alphabet.examples[class]) {
                alphabet.examples[class] = character;
            }
            alphabet.intervals.push((start, class));
        }
        alphabet
    }

    pub fn class_of(&self, character: char) -> usize {
        let after = self.intervals.partition_point(|&(start, _)| start <= character.into());
        self.intervals[after - 1].1
    }

    /// The class of each character that is one byte long.
    pub fn narrow(&self, is_bytes: bool) -> impl Iterator<Item = usize> {
        self.intervals[..if is_bytes { 0x100 } else { 0x80 }].iter().map(|&(_, class)| class)
    }

    /// The intervals beyond ASCII.
    pub fn wide(&self) -> Vec<(u32, usize)> {
        let mut intervals = self.intervals[0x80..].to_vec();
        intervals.dedup_by_key(|&mut (_, class)| class);
        intervals
    }

    pub fn wide_classes(&self) -> BitSet {
        self.wide().iter().map(|&(_, class)| class).collect()
    }
}

/// Higher for characters that make better examples.
pub fn legibility(character: char) -> u8 {
    match character {
        'a'..='z' => 6,
        '1'..='9' => 5,
        'A'..='Z' | '0' => 4,
        '!'..='~' => 3,
        ' ' => 2,
        _ => character.is_alphanumeric().into(),
    }
}
