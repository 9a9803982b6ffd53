//! Finds the cheapest repairs that get past an error.
//!
//! Repairs are tried in order of cost, to which a reading then adds what its layout says against it.
//! One that is soon stuck again is repaired in turn. One that gets far is a result.

use super::super::Brackets;
use super::super::repairs::Repair;

use super::super::stack::NOWHERE;
use super::candidates::{Candidates, Scope};
use super::costs;
use super::phrases::BACK;
use super::reader::{Pace, Point, Reader, Step, Suspect};
use super::seen::Seen;
use crate::__private::text::Lexicon;
use crate::__private::text::reading::Lexeme;
use crate::__private::vocabulary::{END, NO_TOKEN, contains};
use alloc::collections::{BinaryHeap, VecDeque};
use alloc::vec::Vec;
use core::cmp::Reverse;

/// A reading that gets this many bytes past the error is as good as any.
const HORIZON: usize = 16_000;
/// An error this many tokens after a repair has a search of its own; and the same if that moves brackets.
const FAR: [usize; 2] = [10, 40];
/// The most repairs that are weighed together.
const DEEPEST: usize = 4;
/// This many bytes past the error, readings that have become alike are compared.
const JOINED: usize = 24;
/// How many lines before an error may be the cause as a whole.
const LINES_BACK: usize = 4;
/// Up to so many tokens before an error any token is tried, and then only the likely ones.
const NEAR: [usize; 2] = [2, 6];
/// How many tokens before a suspect are searched for the line that it follows, and for the place of a closer.
const BEFORE_SUSPECT: [usize; 2] = [16, 3];
/// How many frames are searched for an open bracket.
const OPEN_FRAMES: usize = 256;
/// A bold repair must hold for this many bytes.
const PROOF: usize = 1500;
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
    /// These two change how all the rest is read: a bracket that they have opened, and whether they cut a long token short.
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
    /// These give the candidates of one kind, at a point of a fork.
    Edits(usize, usize, Scope),
    Endings(usize, usize),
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
    /// Whether that error could come of the repair. So far on, only one about brackets can.
    is_doubtful: bool,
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
        self.cost + if self.is_doubtful { costs::LATER_ERROR } else { 0 }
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
    suspects: &'s [Suspect<'input, L, WORDS>],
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
        (settled, suspects): (&'s [(usize, Repair)], &'s [Suspect<'input, L, WORDS>]),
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
        let mut search =
            Self { reader, settled, suspects, forks, tasks, queue, seen, best: None, deadline };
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
                Task::Edits(fork, point, scope) => {
                    let all = self.reader.edits(&self.forks[fork].points[point], scope);
                    self.add_candidates(fork, point, all);
                }
                Task::Endings(fork, point) => {
                    let all = self.reader.endings(&self.forks[fork].points[point]);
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
        let steps = point.min(BACK) as u32;
        self.forks[fork].after.map_or(0, |after| after.cost) + costs::STEP_BACK * steps
    }

    fn add_tasks(&mut self, fork: usize) {
        let (lines, mut line_starts) = (self.reader.lines, 0);
        let is_bad =
            !L::HAS_CONTEXT && self.reader.next(&mut self.forks[fork].points[0]).token == NO_TOKEN;
        for index in 0..self.forks[fork].points.len() {
            let point = &mut self.forks[fork].points[index];
            let (next, penalty) = (self.reader.next(point), point.evidence.penalty);
            self.seen.visit(&self.reader.automaton.stack, &point.at, 0);
            let (span, cost) = (lines.real(next.span), self.cost_at(fork, index) + penalty);
            let (is_first, is_long) =
                (lines.leading(span.start).is_some(), lines.breaks(span, 1) > 0);
            let scope = match index {
                _ if index <= NEAR[0] => Scope::All,
                _ if index <= NEAR[1] || is_first => Scope::Likely,
                _ => Scope::Brackets,
            };
            // No other token can make a bad character right.
            if index == 0 || !is_bad {
                self.add(cost + costs::INSERT_NEEDED, Task::Edits(fork, index, scope));
            }
            if is_long
                || next.token == NO_TOKEN
                || L::INDENTATION.is_some_and(|layout| layout.newline == next.token)
            {
                self.add(cost + costs::REPLACE, Task::Endings(fork, index));
            }
            if is_long
                || (line_starts == 0 && (index <= NEAR[1] || is_first))
                || (line_starts < LINES_BACK && is_first && !is_bad)
            {
                self.add(cost + costs::LEAVE, Task::Lines(fork, index));
            }
            line_starts += usize::from(is_first);
        }
        self.add(self.forks[fork].cost + costs::LEAVE, Task::Skips(fork));
    }

    fn add_suspects(&mut self) {
        let Fork { reach, .. } = self.forks[0];
        for suspect in core::mem::take(&mut self.suspects)
            .iter()
            .rev()
            .filter(|suspect| suspect.offset < reach)
        {
            let (history, _) =
                self.reader.retrace(suspect.before.clone(), suspect.offset - 1, BEFORE_SUSPECT[0]);
            for (back, mut point) in history.into_iter().enumerate() {
                let (cost, index) =
                    (costs::INSERT_NEEDED + point.evidence.penalty, self.forks[0].points.len());
                let start = self.reader.lines.real(self.reader.next(&mut point).span).start;
                self.forks[0].points.push_back(point);
                if back < BEFORE_SUSPECT[1] {
                    self.add(cost, Task::Edits(0, index, Scope::Closers));
                }
                if self.reader.lines.leading(start).is_some() {
                    self.add(cost, Task::Lines(0, index));
                    if back > 0 {
                        break;
                    }
                }
            }
        }
    }

    fn add_candidates(&mut self, fork: usize, point: usize, all: Candidates) {
        let (brackets, before) =
            (&self.reader.automaton.tables.brackets, self.cost_at(fork, point));
        let is_bracket =
            |token| contains(brackets.openers, token) || contains(brackets.closers, token);
        let after = self.forks[fork].after;
        let from = &mut self.forks[fork].points[point];
        let (Lexeme { token: next, span }, penalty) =
            (self.reader.next(from), from.evidence.penalty);
        let is_long =
            next != NO_TOKEN && self.reader.lines.breaks(self.reader.lines.real(span), 1) > 0;
        for (cost, repair) in all {
            let (token, cuts_token) = match repair {
                Repair::Insert(token) => (token, false),
                Repair::Replace { token, end } => (token, is_long && end < span.end),
                Repair::Skip { count, cuts, .. } => (NO_TOKEN, is_long && cuts && count > 0),
            };
            if after.is_some_and(Attempt::is_bold)
                && (cuts_token || contains(brackets.openers, token))
            {
                continue;
            }
            let moves_brackets = is_bracket(token)
                || match repair {
                    Repair::Insert(_) => false,
                    Repair::Skip { count, .. } if count != 1 => true,
                    _ => is_bracket(next),
                };
            let attempt = Attempt {
                fork,
                point,
                repair,
                cost: before + cost,
                moves_brackets: moves_brackets || after.is_some_and(|after| after.moves_brackets),
                opener: after.and_then(|after| after.opener),
                cuts_token: cuts_token || after.is_some_and(|after| after.cuts_token),
            };
            self.add(attempt.cost + penalty, Task::Try(attempt));
        }
    }

    /// Repairs a reading further, unless enough cheaper ones get as far.
    fn open(&mut self, fork: usize) {
        let Fork { reach, cost, after, .. } = self.forks[fork];
        let is_bold = after.is_some_and(Attempt::is_bold);
        let rank = |(index, other): (usize, &Fork<L, WORDS>)| match other.reach.cmp(&reach) {
            _ if other.after.is_some_and(Attempt::is_bold) && !is_bold => 0,
            core::cmp::Ordering::Equal => usize::from((other.cost, index) < (cost, fork)),
            core::cmp::Ordering::Greater if other.cost <= cost + costs::LINE_OUTSIDE => BEAM - 1,
            _ => 0,
        };
        if self.forks.iter().enumerate().map(rank).sum::<usize>() < BEAM
            && let Some(start) = self.forks[fork].points.pop_front()
            && let (history, Step::Stuck) = self.reader.retrace(start, reach, BACK)
        {
            self.forks[fork].points = history;
            self.add_tasks(fork);
        }
    }

    /// Makes a repair, and reads on.
    fn attempt(&mut self, mut attempt: Attempt) -> Option<()> {
        let Fork { reach: error, depth, .. } = self.forks[attempt.fork];
        let mut point = self.forks[attempt.fork].points[attempt.point].clone();
        self.reader.repair(&mut point, attempt.repair)?;
        let (mut start, mut steps) = (self.reader.save(&point), 0);
        let (mut past_error, repaired) = (None, point.at.text.position().max(error));
        let (mut has_joined, first_penalty) = (false, point.evidence.penalty);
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
            let cost = attempt.cost + point.evidence.penalty;
            (cost < self.bound() && self.reader.automaton.moves < self.deadline).then_some(())?;
            if position > error && past_error.is_none() {
                past_error = Some(point.at.passed);
                if let Some(opener) = self.reopened(&attempt, &point) {
                    (attempt.opener, point.evidence.invented) = (Some(opener), Some(opener));
                }
            }
            let joins = position > repaired + JOINED && !core::mem::replace(&mut has_joined, true);
            if position > repaired + HORIZON {
                break None;
            } else if steps <= 2 || joins {
                self.seen.visit(&self.reader.automaton.stack, &point.at, cost).then_some(())?;
            }
            // Brackets that open later are the same for every reading.
            if point.at.frame.opened.0 as usize <= repaired {
                point.evidence =
                    self.reader.weigh(&mut point).map_or(point.evidence, |found| found.0);
            }
            let is_far = has_joined || (position < error && steps >= 2);
            let (before, token) = (point.at.frame, self.reader.next(&mut point).token);
            match self.reader.step(&mut point, if is_far { Pace::Descent } else { Pace::Tokens }) {
                Step::Read => steps += 1,
                Step::End => break None,
                Step::Stuck => {
                    point.at.frame = before;
                    break Some((position, token));
                }
            }
        };
        let (reach, mut cost) =
            (stuck.map_or(usize::MAX, |stuck| stuck.0), attempt.cost + point.evidence.penalty);
        let read = point.at.passed - past_error.or(stuck.is_none().then_some(0))?;
        let is_unclosed =
            attempt.opener.is_some_and(|opener| self.openers(&point).any(|open| open == opener));
        let Brackets { closers, middles, .. } = self.reader.automaton.tables.brackets;
        let is_refuted = match stuck {
            Some((_, token)) => token == END || contains(closers, token),
            None => point.evidence.penalty > first_penalty,
        };
        (!(is_unclosed && is_refuted)).then_some(())?;
        if stuck.is_some() && read < FAR[usize::from(attempt.moves_brackets)] && depth + 1 < DEEPEST
        {
            self.forks.push(Fork {
                after: Some(attempt),
                points: [start].into(),
                depth: depth + 1,
                reach,
                cost,
            });
            let least = cost + costs::INSERT_NEEDED
                - costs::LINE_OUTSIDE.min(point.evidence.penalty - first_penalty);
            self.add(least, Task::Open(self.forks.len() - 1));
        } else {
            if (attempt.cuts_token || is_unclosed) && reach < error + PROOF {
                cost += costs::UNPROVEN;
            } else if is_unclosed {
                cost += costs::LATER_ERROR;
            }
            let is_near = read < FAR[1] && attempt.moves_brackets;
            let is_doubtful = stuck.is_some_and(|(_, token)| {
                is_near
                    || attempt.is_bold()
                    || is_refuted
                    || contains(middles, token)
                    || point.evidence.penalty > first_penalty
            });
            let outcome = Outcome { attempt, cost, reach, is_doubtful };
            self.best = self.best.filter(|best| !outcome.beats(best)).or(Some(outcome));
        }
        Some(())
    }

    /// Where the brackets that are open at `point` start, the innermost first.
    fn openers(&self, point: &Point<'input, L, WORDS>) -> impl Iterator<Item = u32> {
        self.reader
            .automaton
            .stack
            .outwards(point.at.frame)
            .take(OPEN_FRAMES)
            .map(|frame| frame.opened.0)
    }

    /// The outermost bracket that is open at `point` only because of a repair: made up, or robbed of its closer.
    fn reopened(&self, attempt: &Attempt, point: &Point<'input, L, WORDS>) -> Option<u32> {
        let fork = &self.forks[attempt.fork];
        let inner = self.openers(&fork.points[0]).next().filter(|&start| start != NOWHERE.0);
        let is_own =
            |&start: &u32| (start as usize) < fork.reach || point.evidence.invented == Some(start);
        let later = self
            .openers(point)
            .take_while(|&start| start != NOWHERE.0 && inner.is_none_or(|inner| start > inner));
        attempt.opener.or_else(|| later.filter(is_own).last())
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
