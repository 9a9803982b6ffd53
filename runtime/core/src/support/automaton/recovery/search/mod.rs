//! Finds the cheapest repairs that get past an error.
//!
//! Repairs are tried in order of cost, to which a reading then adds what its layout says against it.
//! One that is soon stuck again is repaired in turn. One that gets far is a result.

mod seen;
mod tasks;
mod trial;

use super::candidates::Scope;
use super::costs;
use super::reader::{Point, Reader, Suspect};
use crate::__private::automaton::repairs::Repair;
use crate::__private::text::Lexicon;
use crate::__private::vocabulary::NO_TOKEN;
use alloc::collections::{BinaryHeap, VecDeque};
use alloc::vec::Vec;
use core::cmp::Reverse;
use seen::Seen;

/// The most repairs that are weighed together.
const DEEPEST: usize = 4;

/// A reading that is stuck.
struct Fork<'input, L: Lexicon, const WORDS: usize> {
    /// The repair that it has made last.
    after: Option<Attempt>,
    /// Where repairs may be made: where it is stuck, the points before that, and any suspects.
    points: VecDeque<Point<'input, L, WORDS>>,
    depth: usize,
    /// The offset where it is stuck, and its cost there.
    reach: usize,
    cost: u32,
}

#[derive(Clone, Copy)]
struct Attempt {
    fork: usize,
    point: usize,
    repair: Repair,
    /// Of this repair and those before it.
    cost: u32,
    /// Whether any of them adds or takes away a bracket.
    moves_brackets: bool,
    /// These two change how all the rest is read: a bracket that is open only because of them, and
    /// whether they cut a long token short.
    opener: Option<u32>,
    cuts_token: bool,
}

impl Attempt {
    fn is_bold(self) -> bool {
        self.opener.is_some() || self.cuts_token
    }
}

#[derive(Clone, Copy)]
enum Task {
    /// Finds candidates at a point of a fork.
    List(usize, usize, List),
    /// Finds a fork's points, and gives those tasks.
    Open(usize),
    Try(Attempt),
}

#[derive(Clone, Copy)]
enum List {
    Edits(Scope),
    Endings,
    Lines,
    Skips,
}

#[derive(Clone, Copy)]
struct Outcome {
    attempt: Attempt,
    cost: u32,
    /// `usize::MAX` if it meets no error.
    reach: usize,
    /// Whether that error could come of the repair. If that is a plain one, only an error about brackets can.
    is_doubtful: bool,
    is_about_brackets: bool,
}

impl Outcome {
    fn beats(&self, other: &Self) -> bool {
        let cost = |own: &Self, other: &Self| {
            // Moving a bracket can put off an error that has nothing to do with it.
            let is_put_off = other.reach != usize::MAX
                && other.attempt.moves_brackets
                && !own.attempt.moves_brackets
                && !own.is_about_brackets;
            own.cost + if own.reach < other.reach && !is_put_off { costs::LATER_ERROR } else { 0 }
        };
        cost(self, other) < cost(other, self)
    }

    /// Whatever costs this much cannot beat it.
    fn bound(&self) -> u32 {
        self.cost + if self.is_doubtful { costs::LATER_ERROR } else { 0 }
    }
}

/// A repair that has been chosen.
pub(super) struct Mend<'input, L: Lexicon, const WORDS: usize> {
    pub stuck: Point<'input, L, WORDS>,
    pub from: Point<'input, L, WORDS>,
    pub repair: Repair,
}

/// What lies further back than the history of an error.
pub(super) struct Past<'s, 'input, L: Lexicon, const WORDS: usize> {
    /// The repairs of earlier errors, each with its offset. A reading from before them makes them too.
    pub settled: &'s [(usize, Repair)],
    /// These two are there until they have been looked at: the places where the layout was out of
    /// line, and where the latest error left off.
    pub suspects: &'s [Suspect<'input, L, WORDS>],
    pub origin: Option<Point<'input, L, WORDS>>,
}

pub(super) struct Search<'s, 'r, 'a, 'input, L: Lexicon, const WORDS: usize> {
    reader: &'s mut Reader<'r, 'a, 'input, L, WORDS>,
    past: Past<'s, 'input, L, WORDS>,
    forks: Vec<Fork<'input, L, WORDS>>,
    tasks: Vec<Task>,
    /// The least cost and the index of each task. Of equal ones, the first wins.
    queue: BinaryHeap<Reverse<(u32, usize)>>,
    seen: Seen,
    best: Option<Outcome>,
    /// The automaton's count of moves at which the search stops.
    deadline: usize,
}

impl<'s, 'r, 'a, 'input, L: Lexicon, const WORDS: usize> Search<'s, 'r, 'a, 'input, L, WORDS> {
    /// The repairs for the error at the first of `history`, in order. None, if it finds no way on in so many `moves`.
    pub fn run(
        reader: &'s mut Reader<'r, 'a, 'input, L, WORDS>,
        history: VecDeque<Point<'input, L, WORDS>>,
        past: Past<'s, 'input, L, WORDS>,
        moves: usize,
    ) -> Vec<Mend<'input, L, WORDS>> {
        let (stuck, deadline) = (&history[0], reader.automaton.moves + moves);
        let (reach, cost, is_blamed) = (
            stuck.at.text.position(),
            stuck.evidence.penalty,
            stuck.evidence.blames(stuck.at.frame.opened),
        );
        let forks = alloc::vec![Fork { after: None, points: history, depth: 0, reach, cost }];
        let (tasks, queue, seen) = Default::default();
        let mut search = Self { reader, past, forks, tasks, queue, seen, best: None, deadline };
        search.add_tasks(0);
        if is_blamed || search.reader.next(&mut search.forks[0].points[0]).token == NO_TOKEN {
            search.add_suspects();
        }
        search.work();
        // Suspects are far away, so they wait until one token and no bracket proves too little.
        if search
            .best
            .is_none_or(|best| best.attempt.moves_brackets || best.bound() >= cost + costs::LINE)
        {
            search.add_suspects();
            search.deadline += moves;
            search.work();
        }
        search.mends()
    }

    fn add(&mut self, cost: u32, task: Task) {
        self.queue.push(Reverse((cost, self.tasks.len())));
        self.tasks.push(task);
    }

    fn bound(&self) -> u32 {
        self.best.map_or(u32::MAX, |best| best.bound())
    }

    fn work(&mut self) {
        while let Some(&Reverse((cost, index))) = self.queue.peek()
            && cost < self.bound()
            && self.reader.automaton.moves < self.deadline
        {
            self.queue.pop();
            match self.tasks[index] {
                Task::Try(attempt) => _ = self.attempt(attempt),
                Task::Open(fork) => self.open(fork),
                Task::List(fork, point, list) => self.add_candidates(fork, point, list),
            }
        }
    }

    /// The repairs of the best result or, if there is none, of the reading that has got furthest for its cost.
    fn mends(&self) -> Vec<Mend<'input, L, WORDS>> {
        let worth = |fork: &&Fork<L, WORDS>| 4 * fork.reach as i64 - i64::from(fork.cost);
        let last = self
            .best
            .map(|best| best.attempt)
            .or_else(|| self.forks[1..].iter().max_by_key(worth)?.after);
        let attempts = core::iter::successors(last, |attempt| self.forks[attempt.fork].after);
        let mend = |Attempt { fork, point, repair, .. }| {
            let points = &self.forks[fork].points;
            Mend { stuck: points[0].clone(), from: points[point].clone(), repair }
        };
        let mut mends: Vec<_> = attempts.map(mend).collect();
        mends.reverse();
        // Little has been read after the last of so many, so it is better chosen with what follows.
        if self.best.is_some_and(|best| best.reach != usize::MAX) {
            mends.truncate(DEEPEST - 1);
        }
        mends
    }
}
