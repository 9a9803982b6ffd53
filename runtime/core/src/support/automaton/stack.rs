//! The automaton's frames, which copies of a configuration share.
//!
//! One token can start twenty rules, each inside the last. Such a run of frames differs only in its
//! operations, so it is one entry, and equal runs are stored once.

use crate::Span;
use alloc::{vec, vec::Vec};

/// An opener's span, or `NOWHERE`.
pub(super) type Opened = (u32, u32);
pub(super) const NOWHERE: Opened = (u32::MAX, u32::MAX);

/// A frame that is waiting for a call. The default is none.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Handle {
    entry: u32,
    step: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Frame<const WORDS: usize> {
    /// The next operation.
    pub next: u32,
    pub caller: Handle,
    pub mark: u32,
    /// As `Limits::max_depth` counts.
    pub depth: u32,
    /// The lowest level of operator that it takes.
    pub lowest: u16,
    /// Whether a rule ends when it returns.
    pub is_rule: bool,
    /// The innermost bracket or block that is open.
    pub opened: Opened,
    /// What can come when it returns.
    pub follow: [u64; WORDS],
}

impl<const WORDS: usize> Frame<WORDS> {
    pub fn outermost(next: u32, follow: [u64; WORDS]) -> Self {
        let (caller, opened) = (Handle::default(), NOWHERE);
        Self { next, caller, mark: 0, depth: 0, lowest: 0, is_rule: true, opened, follow }
    }

    pub fn open(&mut self, opener: Span) {
        self.opened = (opener.start as u32, opener.end as u32);
    }

    /// Whether it is the one that calls the start symbol.
    pub fn is_outermost(&self) -> bool {
        self.caller.entry == 0
    }
}

/// What the frames of a run have in common.
#[derive(Clone, Copy)]
struct Entry {
    below: Handle,
    shared: (u32, u32, Opened),
}

/// The rest of a frame, and the number of the step before it in its run, or 0.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Step<const WORDS: usize> {
    before: u32,
    next: u32,
    lowest: u16,
    is_rule: bool,
    follow: [u64; WORDS],
}

/// Entries and steps are numbered from 1.
#[derive(Default)]
pub(super) struct Stack<const WORDS: usize> {
    entries: Vec<Entry>,
    steps: Vec<Step<WORDS>>,
    /// A hash table of the steps' numbers.
    numbers: Vec<u32>,
    /// The entries up to this belong to saved configurations, and are never written over.
    floor: u32,
    /// The entry whose run can still grow.
    growing: u32,
}

impl<const WORDS: usize> Stack<WORDS> {
    /// Keeps the callers of `frame` from being written over.
    #[inline]
    pub fn pin(&mut self, frame: &Frame<WORDS>) {
        self.floor = self.floor.max(frame.caller.entry);
    }

    /// Comes before each token. Longer runs would seldom be equal.
    #[inline]
    pub fn end_run(&mut self) {
        self.growing = 0;
    }

    /// Makes `frame` wait, and leaves a copy on top of it.
    #[inline]
    pub fn push(&mut self, frame: &mut Frame<WORDS>) {
        let Frame { next, caller, mark, depth, lowest, is_rule, opened, follow } = *frame;
        let (shared, mut before) = ((mark, depth, opened), caller.step);
        if caller.entry != self.growing
            || caller.entry == 0
            || self.entries[caller.entry as usize - 1].shared != shared
        {
            let (place, entry) = (self.floor.max(caller.entry), Entry { below: caller, shared });
            match self.entries.get_mut(place as usize) {
                Some(old) => *old = entry,
                None => self.entries.push(entry),
            }
            (self.growing, before) = (place + 1, 0);
        }
        let step = self.number(Step { before, next, lowest, is_rule, follow });
        frame.caller = Handle { entry: self.growing, step };
    }

    /// `frame` must not be the outermost.
    #[inline]
    pub fn caller(&self, frame: &Frame<WORDS>) -> Frame<WORDS> {
        let Handle { entry, step } = frame.caller;
        let Entry { below, shared: (mark, depth, opened) } = self.entries[entry as usize - 1];
        let Step { before, next, lowest, is_rule, follow } = self.steps[step as usize - 1];
        let caller = if before == 0 { below } else { Handle { entry, step: before } };
        Frame { next, caller, mark, depth, lowest, is_rule, opened, follow }
    }

    #[inline]
    pub fn waiting(&self, frame: &Frame<WORDS>) -> Option<Frame<WORDS>> {
        (!frame.is_outermost()).then(|| self.caller(frame))
    }

    /// `frame`, and those that it is inside.
    pub fn outwards(&self, frame: Frame<WORDS>) -> impl Iterator<Item = Frame<WORDS>> {
        core::iter::successors(Some(frame), |frame| self.waiting(frame))
    }

    #[inline]
    fn number(&mut self, step: Step<WORDS>) -> u32 {
        if 4 * self.steps.len() >= self.numbers.len() {
            self.grow();
        }
        let place = self.place_of(&step);
        if self.numbers[place] == 0 {
            self.steps.push(step);
            self.numbers[place] = self.steps.len() as u32;
        }
        self.numbers[place]
    }

    #[inline]
    fn place_of(&self, step: &Step<WORDS>) -> usize {
        let mix = |hash: u64, word: &u64| (hash.rotate_left(23) ^ word).wrapping_mul(MIXER);
        let first = (u64::from(step.before) << 32 | u64::from(step.next)).wrapping_mul(MIXER);
        let mut place = (step.follow.iter().fold(first, mix) >> 32) as usize;
        loop {
            place &= self.numbers.len() - 1;
            match self.numbers[place] {
                number if number == 0 || self.steps[number as usize - 1] == *step => return place,
                _ => place += 1,
            }
        }
    }

    #[cold]
    fn grow(&mut self) {
        self.numbers = vec![0; (4 * self.numbers.len()).max(256)];
        for index in 0..self.steps.len() {
            let place = self.place_of(&self.steps[index]);
            self.numbers[place] = index as u32 + 1;
        }
    }
}

pub(super) const MIXER: u64 = 0x9E37_79B9_7F4A_7C15;
