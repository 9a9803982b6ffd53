//! What the ascent has read, as descent is to replay it.
//!
//! Nothing is scanned twice: a replay only moves the source from one kept place to the next.

use super::table::Events;
use crate::__private::source::{Place, Replay};
use alloc::vec::Vec;

/// The event that ends a left-recursive rule.
pub(super) const STOP: u16 = u16::MAX;

/// What an entry can be, other than a phrase.
pub(super) const TOKEN: u32 = u32::MAX;
pub(super) const NOTHING: u32 = TOKEN - 1;
/// What can be at the front, other than an entry.
const EVENT: u32 = TOKEN - 2;
const LIVE: u32 = TOKEN - 3;
/// Set in a phrase that has no value kept.
pub(super) const DROPPED: u32 = 1 << 16;

const NO_EVENT: u32 = u32::MAX;
const NO_ENTRY: usize = usize::MAX;

pub(super) struct Entry {
    pub before: Place,
    what: u32,
    /// The first of the events that come before it.
    events: u32,
    /// How many events there were when it was made.
    earlier_events: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub state: u16,
    /// Whether the symbol that led to it is a left-recursive rule that is yet to be replayed.
    pub is_grown: bool,
    /// Where the entries of that symbol start.
    pub first: usize,
    /// The levels of nesting that were left before that symbol.
    pub levels: usize,
}

/// The phrase that an ascent has begun with, and the state that it leads to.
#[derive(Clone, Copy)]
pub(super) struct Begun {
    pub before: Place,
    pub phrase: u32,
    pub state: u16,
}

/// The ascents that are under way share these stacks. At most one part of them is being replayed.
pub struct Script<V, const WORDS: usize> {
    pub(super) frames: Vec<Frame>,
    pub(super) entries: Vec<Entry>,
    /// Each with the one after it, since those of a rule are known only after those inside it.
    events: Vec<(u16, u32)>,
    pub(super) values: Vec<V>,
    /// Whether even a value that its rule would drop at once is kept, as a tree needs.
    pub(super) keeps_all: bool,
    /// The events of the item that is being replayed. They come before all the entries' own.
    pub(super) told: Events,
    /// The entries being replayed start at `first`, and `next` is the one at the front.
    first: usize,
    next: usize,
    front: u32,
    /// Where the replay ends, and what could come there.
    end: Place,
    pub(super) expected: [u64; WORDS],
    /// The levels of nesting that were left when the innermost ascent had descent read a phrase.
    pub(super) levels: usize,
    /// The end of the left-recursive rule that the next one starts with.
    pub(super) corner: Option<Place>,
    /// Set while generated code hands over to the table.
    pub(super) begun: Option<Begun>,
}

impl<V, const WORDS: usize> Default for Script<V, WORDS> {
    fn default() -> Self {
        Self {
            frames: Vec::new(),
            entries: Vec::new(),
            events: Vec::new(),
            values: Vec::new(),
            keeps_all: false,
            told: &[],
            first: 0,
            next: 0,
            front: LIVE,
            end: Place::default(),
            expected: [0; WORDS],
            levels: usize::MAX,
            corner: None,
            begun: None,
        }
    }
}

impl<V, const WORDS: usize> Replay for Script<V, WORDS> {
    const HAS_ASCENT: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_replaying(&self) -> bool {
        self.front != LIVE
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass(&mut self, expected: &mut [u64]) -> Place {
        expected.copy_from_slice(&self.expected);
        if self.first == NO_ENTRY {
            self.front = LIVE;
            return self.end;
        }
        self.next += 1;
        let Some(&Entry { before, .. }) = self.entries.get(self.next) else {
            self.finish();
            return self.end;
        };
        self.find_front();
        before
    }
}

impl<V, const WORDS: usize> Script<V, WORDS> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn add(&mut self, before: Place, what: u32) {
        let earlier_events = self.events.len() as u32;
        self.entries.push(Entry { before, what, events: NO_EVENT, earlier_events });
    }

    /// Puts `events` before all that an entry has so far.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn tell(&mut self, entry: usize, events: Events) {
        let first = &mut self.entries[entry].events;
        for &event in events.iter().rev() {
            self.events.push((u16::from_le_bytes(event), *first));
            *first = self.events.len() as u32 - 1;
        }
    }

    /// Lets the left-recursive rule that an entry stops go on instead.
    pub(super) fn reopen(&mut self, entry: usize) {
        self.entries[entry].events = NO_EVENT;
    }

    /// Starts to replay from an entry up to `end`. Returns how many tokens that puts in a new order.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn rewind(&mut self, first: usize, end: Place, expected: [u64; WORDS]) -> usize {
        (self.first, self.next, self.end, self.expected) = (first, first, end, expected);
        let tokens = if first + 1 < self.entries.len() { self.turn_values() } else { 0 };
        self.find_front();
        tokens
    }

    /// The same for one phrase that has no entry.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn rewind_one(&mut self, phrase: u32, end: Place, expected: [u64; WORDS]) {
        (self.front, self.first, self.end, self.expected) = (phrase, NO_ENTRY, end, expected);
    }

    /// Puts the first value to be replayed on top.
    fn turn_values(&mut self) -> usize {
        let (mut tokens, mut values) = (0, 0);
        for entry in &self.entries[self.first..] {
            tokens += usize::from(entry.what == TOKEN);
            values += usize::from(entry.what < DROPPED);
        }
        let earlier = self.values.len() - values;
        self.values[earlier..].reverse();
        tokens
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find_front(&mut self) {
        while let Some(entry) = self.entries.get(self.next) {
            self.front = if entry.events == NO_EVENT { entry.what } else { EVENT };
            if self.front != NOTHING {
                return;
            }
            self.next += 1;
        }
        self.finish();
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish(&mut self) {
        self.events.truncate(self.entries[self.first].earlier_events as usize);
        self.entries.truncate(self.first);
        self.front = LIVE;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn is_at(&self, what: u32) -> bool {
        self.front == what
    }

    pub(super) fn is_at_stop(&self) -> bool {
        let own = || {
            (self.front == EVENT).then(|| self.events[self.entries[self.next].events as usize].0)
        };
        self.told.first().map(|&event| u16::from_le_bytes(event)).or_else(own) == Some(STOP)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn take(&mut self) -> u16 {
        self.told
            .split_off_first()
            .map_or_else(|| self.take_own(), |&event| u16::from_le_bytes(event))
    }

    #[inline(never)]
    fn take_own(&mut self) -> u16 {
        let entry = &mut self.entries[self.next];
        let event;
        (event, entry.events) = self.events[entry.events as usize];
        self.find_front();
        event
    }
}
