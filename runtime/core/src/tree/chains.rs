//! Finds the number of a chain of single children, so that each is stored once.

use super::storage::{Link, Tag};
use alloc::{vec, vec::Vec};

/// A hash table. Each entry is a link's inner tag, its kind and its number, or 0.
pub(super) struct Chains {
    entries: Vec<u64>,
    /// The number of the first link.
    first: usize,
    pub links: Vec<Link>,
}

#[inline]
fn key_of(Link { inner, kind }: Link) -> u64 {
    u64::from(inner.0) << 16 | u64::from(kind)
}

impl Chains {
    /// With room for those that so many `bytes` usually have.
    pub fn new(first: usize, bytes: usize) -> Self {
        let room = bytes.clamp(64, 1024).next_power_of_two();
        Self { entries: vec![0; room], first, links: Vec::with_capacity(room / 8) }
    }

    #[inline]
    fn home(&self, key: u64) -> usize {
        (key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) as usize & (self.entries.len() - 1)
    }

    /// A chain that is found at a glance.
    #[inline]
    pub fn known(&self, inner: Tag, kind: u16) -> Option<u16> {
        let key = key_of(Link { inner, kind });
        self.entries
            .get(self.home(key))
            .filter(|&entry| entry >> 16 == key)
            .map(|&entry| entry as u16)
    }

    /// `None` once the numbers have run out.
    pub fn around(&mut self, inner: Tag, kind: u16) -> Option<u16> {
        let link = Link { inner, kind };
        let place = self.place_of(key_of(link));
        if self.entries[place] != 0 {
            return Some(self.entries[place] as u16);
        }
        let number = u16::try_from(self.first + self.links.len()).ok()?;
        self.links.push(link);
        self.entries[place] = key_of(link) << 16 | u64::from(number);
        // Kept sparse, so that nearly every entry is at home.
        if 8 * self.links.len() > self.entries.len() {
            let larger = vec![0; 4 * self.entries.len()];
            for entry in core::mem::replace(&mut self.entries, larger)
                .into_iter()
                .filter(|&entry| entry != 0)
            {
                let place = self.place_of(entry >> 16);
                self.entries[place] = entry;
            }
        }
        Some(number)
    }

    fn place_of(&self, key: u64) -> usize {
        let mut place = self.home(key);
        while self.entries[place] != 0 && self.entries[place] >> 16 != key {
            place = (place + 1) & (self.entries.len() - 1);
        }
        place
    }
}
