//! Makes one repair, reads on, and judges how that goes.

use super::super::costs;
use super::super::reader::{Pace, Point, Step};
use super::{Attempt, DEEPEST, Fork, Outcome, Search, Task};
use crate::__private::automaton::Brackets;
use crate::__private::automaton::stack::NOWHERE;
use crate::__private::text::Lexicon;
use crate::__private::vocabulary::{END, contains};

/// A reading that gets this many bytes past the error is as good as any.
const HORIZON: usize = 16_000;
/// An error this many tokens after a repair has a search of its own.
const FAR: usize = 40;
/// Readings that have become alike are compared for so many steps, and then this many bytes past the error.
const JOINED: (usize, usize) = (2, 24);
/// How many frames are searched for an open bracket.
const OPEN_FRAMES: usize = 256;
/// A repair that is bold, or more than so many tokens before its error, must hold for so many bytes.
const CLOSE: usize = 2;
const PROOF: usize = 1500;

/// A reading after a repair.
struct Trial<'input, L: Lexicon, const WORDS: usize> {
    attempt: Attempt,
    /// Where it is, and where its last repair left it.
    point: Point<'input, L, WORDS>,
    start: Point<'input, L, WORDS>,
    /// How much it had passed once it was past the error.
    past_error: Option<usize>,
    /// The offset and the token that it cannot read.
    stuck: Option<(usize, u16)>,
}

impl<'input, L: Lexicon, const WORDS: usize> Search<'_, '_, '_, 'input, L, WORDS> {
    pub(super) fn attempt(&mut self, attempt: Attempt) -> Option<()> {
        let mut point = self.forks[attempt.fork].points[attempt.point].clone();
        self.reader.repair(&mut point, attempt.repair)?;
        let (start, penalty) = (self.reader.save(&point), point.evidence.penalty);
        let mut trial = Trial { attempt, point, start, past_error: None, stuck: None };
        self.read_on(&mut trial)?;
        let added = trial.point.evidence.penalty - penalty;
        self.judge(trial, added)
    }

    /// `None` if it is not worth going on.
    fn read_on(&mut self, trial: &mut Trial<'input, L, WORDS>) -> Option<()> {
        let (Trial { attempt, point, start, past_error, stuck }, mut steps, mut has_joined) =
            (trial, 0, false);
        let error = self.forks[attempt.fork].reach;
        let repaired = point.at.text.position().max(error);
        // If the brackets stand as they were written, an untidy layout is no worse than an error.
        let most_penalty = match attempt.moves_brackets {
            true => u32::MAX,
            false => {
                self.forks[attempt.fork].points[0].evidence.penalty.max(point.evidence.penalty)
                    + costs::UNTIDY
            }
        };
        loop {
            let position = point.at.text.position();
            if let Some(&(offset, repair)) =
                self.past.settled.get(point.repairs).filter(|settled| settled.0 <= position)
            {
                (offset == position).then(|| self.reader.repair(point, repair))??;
                point.repairs += 1;
                *start = self.reader.save(point);
                continue;
            }
            let cost = attempt.cost + point.evidence.penalty;
            (cost < self.bound() && self.reader.automaton.moves < self.deadline).then_some(())?;
            if position > error && past_error.is_none() {
                *past_error = Some(point.at.passed);
                attempt.opener = self.reopened(attempt, point);
                point.evidence.invented = attempt.opener.or(point.evidence.invented);
            }
            let joins =
                position > repaired + JOINED.1 && !core::mem::replace(&mut has_joined, true);
            if position > repaired + HORIZON {
                return Some(());
            } else if steps <= JOINED.0 || joins {
                self.seen.visit(&self.reader.automaton.stack, &point.at, cost).then_some(())?;
            }
            // Brackets that open later are the same for every reading.
            if point.at.frame.opened.0 as usize <= repaired {
                point.evidence = self.reader.weigh(point).map_or(point.evidence, |found| found.0);
                point.evidence.penalty = point.evidence.penalty.min(most_penalty);
            }
            let is_far = has_joined || (position < error && steps >= JOINED.0);
            let (before, token) = (point.at.frame, self.reader.next(point).token);
            let pace = if is_far {
                Pace::up_to(self.past.settled.get(point.repairs))
            } else {
                Pace::Tokens
            };
            match self.reader.step(point, pace) {
                Step::Read => steps += 1,
                Step::End => return Some(()),
                Step::Stuck => {
                    (point.at.frame, *stuck) = (before, Some((position, token)));
                    // Of several closers that are missing, each is found in a round of its own.
                    let root = &self.forks[0];
                    let is_one_of_several = attempt.fork == 0
                        && token == END
                        && position == error
                        && point.evidence.penalty + costs::INSERT < root.cost;
                    return (past_error.is_some() || is_one_of_several).then_some(());
                }
            }
        }
    }

    /// Makes a fork or a result of it. Its layout has `added` so much to its cost.
    fn judge(&mut self, trial: Trial<'input, L, WORDS>, added: u32) -> Option<()> {
        let Trial { mut attempt, point, start, past_error, stuck } = trial;
        let Fork { reach: error, depth, .. } = self.forks[attempt.fork];
        let Brackets { closers, middles, .. } = self.reader.automaton.tables.brackets;
        attempt.opener =
            attempt.opener.filter(|&opener| self.openers(&point).any(|open| open == opener));
        let is_about_brackets =
            stuck.map_or(added > 0, |(_, token)| token == END || contains(closers, token));
        (attempt.opener.is_none() || !is_about_brackets).then_some(())?;

        let (read, mut cost) = (
            past_error.map_or(0, |passed| point.at.passed - passed),
            attempt.cost + point.evidence.penalty,
        );
        let is_plain = !attempt.moves_brackets && attempt.point == 0;
        // A bracket that seemed unclosed before this error is another mistake.
        let was_foreseen =
            read >= FAR && self.forks[0].points[0].evidence.blames(point.at.frame.opened);
        let stuck =
            stuck.filter(|&(_, token)| token != END || !was_foreseen || depth > 0 || !is_plain);
        let reach = stuck.filter(|_| past_error.is_some()).map_or(usize::MAX, |stuck| stuck.0);
        let is_near = past_error.is_some() && stuck.is_some() && read < FAR;
        if is_near && depth + 1 < DEEPEST {
            self.forks.push(Fork {
                after: Some(attempt),
                points: [start].into(),
                depth: depth + 1,
                reach,
                cost,
            });
            let least = cost + costs::INSERT_NEEDED - costs::LINE_OUTSIDE.min(added);
            self.add(least, Task::Open(self.forks.len() - 1));
            return Some(());
        }
        if past_error.is_none() && stuck.is_some() {
            // The next round adds a closer too, and is likely to lift as much of the penalty.
            let (left, before) = (point.evidence.penalty, self.forks[0].cost);
            cost = cost + costs::INSERT - left.min(before - left);
        } else if attempt.is_bold() && reach < error + PROOF {
            cost += costs::UNPROVEN;
        } else if attempt.opener.is_some() || (attempt.point > CLOSE && reach < error + PROOF) {
            cost += costs::LATER_ERROR;
        }
        let is_about_brackets =
            is_about_brackets || stuck.is_some_and(|(_, token)| contains(middles, token));
        let is_suspect =
            is_near || !is_plain || attempt.is_bold() || is_about_brackets || added > 0;
        let is_doubtful = stuck.is_some() && past_error.is_some() && is_suspect;
        let outcome = Outcome { attempt, cost, reach, is_doubtful, is_about_brackets };
        self.best = self.best.filter(|best| !outcome.beats(best)).or(Some(outcome));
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
        // Both lists descend, with `NOWHERE` last. What lies beyond the end of the first is not known.
        let mut before = self.openers(&fork.points[0]).peekable();
        let is_new = |&start: &u32| {
            while before.next_if(|&other| other != NOWHERE.0 && other > start).is_some() {}
            before.peek().is_some_and(|&other| other != start)
        };
        let is_own =
            |&start: &u32| (start as usize) < fork.reach || point.evidence.invented == Some(start);
        attempt.opener.or_else(|| self.openers(point).filter(is_own).filter(is_new).last())
    }
}
