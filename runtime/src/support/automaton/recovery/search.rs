//! Finds the cheapest repairs that get past an error.
//!
//! Repairs are tried in order of cost, to which a reading then adds what its layout says against it.
//! One that is soon stuck again is repaired in turn. One that gets far is a result.

use super::super::repairs::Repair;
use super::super::stack::MIXER;
use super::candidates::Candidates;
use super::costs;
use super::reader::{Pace, Point, Reader, Step};
use crate::__private::text::Lexicon;
use crate::__private::vocabulary::{END, contains};
use alloc::collections::{BinaryHeap, VecDeque};
use alloc::vec::Vec;
use core::cmp::Reverse;

/// A reading that gets this many bytes past the error is as good as any.
const HORIZON: usize = 20_000;
/// An error this many tokens after a repair has a search of its own.
const FAR: usize = 40;
/// The most repairs that are weighed together.
const DEEPEST: usize = 4;
/// This many bytes past the error, readings that have become alike are compared.
const JOINED: usize = 24;
/// How many lines before an error may be the cause as a whole.
const LINES_BACK: usize = 4;
/// How many readings that are stuck at one place are repaired.
const BEAM: usize = 3;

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
}

#[derive(Clone, Copy)]
enum Task {
    /// These give the candidates of one kind, at a point of a fork.
    Edits(usize, usize),
    Lines(usize, usize),
    Skips(usize),
    /// Finds a fork's points, and gives those tasks.
    Open(usize),
    Try(Attempt),
}

#[derive(Clone, Copy)]
struct Outcome {
    attempt: Attempt,
    cost: u32,
    /// `usize::MAX` if it meets no error.
    reach: usize,
}

impl Outcome {
    fn beats(&self, other: &Self) -> bool {
        let cost = |own: &Self, other: &Self| {
            own.cost + if own.reach < other.reach { costs::LATER_ERROR } else { 0 }
        };
        cost(self, other) < cost(other, self)
    }

    /// Whatever costs this much cannot beat it.
    fn bound(&self) -> u32 {
        self.cost + if self.reach == usize::MAX { 0 } else { costs::LATER_ERROR }
    }
}

/// A repair that has been chosen.
pub(super) struct Mend<'input, L: Lexicon, const WORDS: usize> {
    pub stuck: Point<'input, L, WORDS>,
    pub from: Point<'input, L, WORDS>,
    pub repair: Repair,
}

pub(super) struct Search<'s, 'r, 'a, 'input, L: Lexicon, const WORDS: usize> {
    reader: &'s mut Reader<'r, 'a, 'input, L, WORDS>,
    /// The repairs of earlier errors, each with its offset. A reading from before them makes them too.
    settled: &'s [(usize, Repair)],
    /// Earlier points where the layout was out of line, until they are tried.
    suspects: &'s [Point<'input, L, WORDS>],
    forks: Vec<Fork<'input, L, WORDS>>,
    tasks: Vec<Task>,
    /// The least cost and the index of each task. Of equal ones, the first wins.
    queue: BinaryHeap<Reverse<(u32, usize)>>,
    /// A hash of each reading's place and rules soon after an error, and its cost there.
    joined: Vec<(u64, u32)>,
    best: Option<Outcome>,
    /// The automaton's count of moves at which the search stops.
    deadline: usize,
}

impl<'s, 'r, 'a, 'input, L: Lexicon, const WORDS: usize> Search<'s, 'r, 'a, 'input, L, WORDS> {
    /// The repairs for the error at the first of `history`, in order. None, if it finds no way on in so many `moves`.
    pub fn run(
        reader: &'s mut Reader<'r, 'a, 'input, L, WORDS>,
        history: VecDeque<Point<'input, L, WORDS>>,
        (settled, suspects): (&'s [(usize, Repair)], &'s [Point<'input, L, WORDS>]),
        moves: usize,
    ) -> Vec<Mend<'input, L, WORDS>> {
        let (stuck, deadline) = (&history[0], reader.automaton.moves + moves);
        let (reach, cost, is_blamed) = (
            stuck.at.text.position(),
            stuck.evidence.penalty,
            stuck.evidence.blames(stuck.at.frame.opened),
        );
        let forks = alloc::vec![Fork { after: None, points: history, depth: 0, reach, cost }];
        let (tasks, queue, joined) = Default::default();
        let mut search =
            Self { reader, settled, suspects, forks, tasks, queue, joined, best: None, deadline };
        search.add_tasks(0);
        if is_blamed {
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
                Task::Edits(fork, point) => {
                    let from = &self.forks[fork].points[point];
                    let all = [self.reader.edits(from, false), self.reader.endings(from)].concat();
                    self.add_candidates(fork, point, all);
                }
                Task::Lines(fork, point) => {
                    let from = &self.forks[fork].points[point];
                    let mut all = self.reader.line_drops(from);
                    let start =
                        self.reader.lines.real(self.reader.next(&mut from.clone()).span).start;
                    if point == 0 || self.reader.lines.leading(start).is_some() {
                        all.extend(self.reader.leavings(from));
                    }
                    self.add_candidates(fork, point, all);
                }
                Task::Skips(fork) => {
                    let all = self.reader.skips(&self.forks[fork].points[0]);
                    self.add_candidates(fork, 0, all);
                }
            }
        }
    }

    /// The cost of the repairs that lead to a point of a fork, and of its distance from the error.
    fn cost_at(&self, fork: usize, point: usize) -> u32 {
        let steps = point.min(super::phrases::BACK) as u32;
        self.forks[fork].after.map_or(0, |after| after.cost) + costs::STEP_BACK * steps
    }

    fn add_tasks(&mut self, fork: usize) {
        let (lines, mut line_starts) = (self.reader.lines, 0);
        for index in 0..self.forks[fork].points.len() {
            let point = &mut self.forks[fork].points[index];
            let (span, penalty) =
                (lines.real(self.reader.next(point).span), point.evidence.penalty);
            let cost = self.cost_at(fork, index) + penalty;
            self.add(cost + costs::INSERT_NEEDED, Task::Edits(fork, index));
            let is_first = lines.leading(span.start).is_some();
            if line_starts == 0
                || (line_starts < LINES_BACK && (is_first || lines.breaks(span, 1) > 0))
            {
                self.add(cost + costs::DELETE + 1, Task::Lines(fork, index));
            }
            line_starts += usize::from(is_first);
            if index == 0 {
                self.add(cost + costs::DELETE + 1, Task::Skips(fork));
            }
        }
    }

    fn add_suspects(&mut self) {
        for suspect in core::mem::take(&mut self.suspects).iter().rev() {
            let all = [self.reader.edits(suspect, true), self.reader.leavings(suspect)].concat();
            self.forks[0].points.push_back(suspect.clone());
            self.add_candidates(0, self.forks[0].points.len() - 1, all);
        }
    }

    fn add_candidates(&mut self, fork: usize, point: usize, all: Candidates) {
        let (brackets, before) =
            (&self.reader.automaton.tables.brackets, self.cost_at(fork, point));
        let is_bracket =
            |token| contains(brackets.openers, token) || contains(brackets.closers, token);
        let has_moved = self.forks[fork].after.is_some_and(|after| after.moves_brackets);
        let from = &mut self.forks[fork].points[point];
        let (next, penalty) = (self.reader.next(from).token, from.evidence.penalty);
        for (cost, repair) in all {
            let moves_brackets = has_moved
                || match repair {
                    Repair::Insert(token) => is_bracket(token),
                    Repair::Replace { token, .. } => is_bracket(token) || is_bracket(next),
                    Repair::Skip { count, .. } => count != 1 || is_bracket(next),
                };
            let attempt = Attempt { fork, point, repair, cost: before + cost, moves_brackets };
            self.add(attempt.cost + penalty, Task::Try(attempt));
        }
    }

    /// Repairs a reading further, unless enough cheaper ones get as far.
    fn open(&mut self, fork: usize) {
        let Fork { reach, cost, .. } = self.forks[fork];
        let rank = |(index, other): (usize, &Fork<L, WORDS>)| match other.reach.cmp(&reach) {
            core::cmp::Ordering::Equal => usize::from((other.cost, index) < (cost, fork)),
            core::cmp::Ordering::Greater if other.cost <= cost + costs::LINE_OUTSIDE => BEAM - 1,
            _ => 0,
        };
        if self.forks.iter().enumerate().map(rank).sum::<usize>() < BEAM
            && let Some(start) = self.forks[fork].points.pop_front()
            && let (history, Step::Stuck) = self.reader.retrace(start, reach)
        {
            self.forks[fork].points = history;
            self.add_tasks(fork);
        }
    }

    /// Makes a repair, and reads on.
    fn attempt(&mut self, attempt: Attempt) -> Option<()> {
        let Fork { reach: error, depth, .. } = self.forks[attempt.fork];
        let mut point = self.forks[attempt.fork].points[attempt.point].clone();
        self.reader.repair(&mut point, attempt.repair)?;
        let (mut start, mut has_joined) = (self.reader.save(&point), false);
        let (mut past_error, repaired) = (None, point.at.text.position().max(error));
        let stuck = loop {
            let position = point.at.text.position();
            if let Some(&(offset, repair)) =
                self.settled.get(point.repairs).filter(|settled| settled.0 <= position)
            {
                (offset == position).then(|| self.reader.repair(&mut point, repair))??;
                point.repairs += 1;
                start = self.reader.save(&point);
                continue;
            }
            // Brackets that open later are the same for every reading.
            if point.at.frame.opened.0 as usize <= repaired {
                point.evidence =
                    self.reader.weigh(&mut point).map_or(point.evidence, |found| found.0);
            }
            let cost = attempt.cost + point.evidence.penalty;
            (cost < self.bound() && self.reader.automaton.moves < self.deadline).then_some(())?;
            past_error = past_error.or((position > error).then_some(point.at.passed));
            if position > repaired + HORIZON {
                break None;
            } else if position > repaired + JOINED && !core::mem::replace(&mut has_joined, true) {
                self.join(&point, cost)?;
            }
            let (pace, before) = (
                if has_joined || position < error { Pace::Descent } else { Pace::Tokens },
                point.at.frame,
            );
            let is_end = self.reader.next(&mut point).token == END;
            match self.reader.step(&mut point, pace) {
                Step::Read => {}
                Step::End => break None,
                Step::Stuck => {
                    point.at.frame = before;
                    break Some((position, is_end));
                }
            }
        };
        let is_unclosed =
            stuck.is_none_or(|(_, is_end)| is_end) && self.has_invented_opener(&point);
        let cost =
            attempt.cost + point.evidence.penalty + if is_unclosed { costs::UNCLOSED } else { 0 };
        let reach = stuck.map_or(usize::MAX, |stuck| stuck.0);
        let read = point.at.passed - past_error.or(stuck.is_none().then_some(0))?;
        if stuck.is_some() && read < FAR && depth + 1 < DEEPEST {
            self.forks.push(Fork {
                after: Some(attempt),
                points: [start].into(),
                depth: depth + 1,
                reach,
                cost,
            });
            self.add(
                cost + costs::INSERT_NEEDED - costs::LINE_OUTSIDE.min(point.evidence.penalty),
                Task::Open(self.forks.len() - 1),
            );
        } else {
            let outcome = Outcome { attempt, cost, reach };
            self.best = self.best.filter(|best| !outcome.beats(best)).or(Some(outcome));
        }
        Some(())
    }

    /// `None` if a reading that costs no more has been here, in the same rules.
    fn join(&mut self, point: &Point<'input, L, WORDS>, cost: u32) -> Option<()> {
        let frames =
            self.reader.automaton.stack.outwards(point.at.frame).take(super::phrases::BACK);
        let words = frames.map(|frame| u64::from(frame.next) << 32 | u64::from(frame.opened.0));
        let hash = words.fold(point.at.text.position() as u64, |hash, word| {
            (hash.rotate_left(23) ^ word).wrapping_mul(MIXER)
        });
        self.joined
            .iter()
            .all(|&(known, least)| known != hash || least > cost)
            .then(|| self.joined.push((hash, cost)))
    }

    fn has_invented_opener(&self, point: &Point<'input, L, WORDS>) -> bool {
        let mut frames = self.reader.automaton.stack.outwards(point.at.frame).take(256);
        let from_before = self.forks[0].points[0].evidence.invented;
        point
            .evidence
            .invented
            .filter(|&own| Some(own) != from_before)
            .is_some_and(|own| frames.any(|frame| frame.opened.0 == own))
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
