//! Keeps scanning linear when the longest match backs up, as `a` and `a*b` do on a long run of `a`.
//!
//! A scan that reads far past its match only notes how far it got. Until there, scans go through
//! the table, beside the trails of those that failed, and stop as soon as they join one.

use super::scan::Scan;
use super::table::Table;
use crate::__private::NO_TOKEN;
use alloc::vec::Vec;
use core::cell::{Cell, RefCell};

/// Reading fewer bytes than this again is cheaper than remembering them.
const FAR: usize = 64;

#[derive(Clone, Default)]
pub struct Backups {
    until: Cell<usize>,
    trails: RefCell<Vec<Trail>>,
    /// Whether the parse would have read on from some place, had the input been longer.
    has_run_out: Cell<bool>,
    /// Not about backing up, but also for skips to keep: the length of the last indent.
    pub indent: Cell<usize>,
}

/// From `state` at `at`, the DFA finds no further match, and is stuck at `end`.
#[derive(Clone, Copy)]
struct Trail {
    table: &'static Table,
    state: u16,
    at: usize,
    end: usize,
}

impl Trail {
    /// `false` if it ends before `target`.
    fn follow_to(&mut self, text: &[u8], target: usize) -> bool {
        while self.at < target {
            let Some(next) = self.table.step(text, self.state, self.at) else { return false };
            (self.state, self.at) = next;
        }
        true
    }

    /// The same for trails that have joined.
    fn place(&self) -> (*const Table, u16, usize) {
        (self.table, self.state, self.at)
    }
}

impl Backups {
    /// Whether a scan from `start` must be made with `scan`.
    #[inline]
    pub fn covers(&self, start: usize) -> bool {
        start < self.until.get()
    }

    /// The result of a scan from `start` that cannot go on at `at`.
    #[inline]
    pub fn stuck(&self, best: Scan, text: &[u8], start: usize, at: usize) -> Scan {
        if at == text.len() && at > best.end.max(start) {
            self.run_out();
        }
        best.or_stuck(at)
    }

    /// The same for a DFA that can read any distance past its match.
    #[inline]
    pub fn stuck_far(&self, best: Scan, text: &[u8], start: usize, at: usize) -> Scan {
        if at - best.end.max(start) > FAR {
            self.until.set(at.max(self.until.get()));
        }
        self.stuck(best, text, start, at)
    }

    /// `found`, which more input might undo if it is one of `choosy`: those that end in a `!x`.
    #[inline]
    pub fn looked_ahead(&self, found: Scan, text: &[u8], choosy: &[u16]) -> Scan {
        if found.end == text.len() && choosy.contains(&found.token) {
            self.run_out();
        }
        found
    }

    #[inline]
    pub(super) fn run_out(&self) {
        self.has_run_out.set(true);
    }

    #[inline]
    pub(super) fn has_run_out(&self) -> bool {
        self.has_run_out.get()
    }

    #[cold]
    pub fn scan(&self, table: &'static Table, text: &[u8], start: usize) -> Scan {
        let mut trails = self.trails.borrow_mut();
        trails.retain_mut(|trail| trail.follow_to(text, start));
        // This keeps the trails about as few as the states.
        trails.sort_unstable_by_key(Trail::place);
        trails.dedup_by_key(|trail| trail.place());
        let mut beside = trails.clone();
        let mut here = Trail { table, state: table.start(text, start), at: start, end: start };
        let (mut best, mut last_match) = (Scan::NOTHING, here);
        let end = loop {
            let token = table.token(text, here.state, here.at);
            if token != NO_TOKEN {
                (best, last_match) = (Scan { token, end: here.at }, here);
            }
            beside.retain_mut(|trail| trail.follow_to(text, here.at));
            if let Some(joined) = beside.iter().find(|trail| trail.place() == here.place()) {
                break joined.end;
            }
            match table.step(text, here.state, here.at) {
                Some(next) => (here.state, here.at) = next,
                None => break here.at,
            }
        };
        if here.at - last_match.at > FAR {
            trails.push(Trail { end, ..last_match });
        }
        self.stuck_far(best, text, start, end)
    }
}
