//! Chooses where to look for repairs, and which of the readings that are stuck again to go on with.

use super::super::candidates::{Candidates, Scope};
use super::super::costs;
use super::super::phrases::BACK;
use super::super::quotes::is_overrun;
use super::super::reader::Step;
use super::{Attempt, Fork, List, Search, Task};
use crate::__private::automaton::repairs::Repair;
use crate::__private::text::Lexicon;
use crate::__private::text::reading::Lexeme;
use crate::__private::vocabulary::{NO_TOKEN, contains};
use crate::Span;

/// How many lines before an error may be the cause as a whole.
const LINES_BACK: usize = 4;
/// Up to so many tokens before an error any token is tried, and then only the likely ones.
const NEAR: [usize; 2] = [2, 6];
/// How many tokens before a suspect are searched for the line that it follows, and for the place of a closer.
const BEFORE_SUSPECT: [usize; 2] = [16, 3];
/// How many readings that are stuck at one place are repaired.
const BEAM: usize = 3;

impl<L: Lexicon, const WORDS: usize> Search<'_, '_, '_, '_, L, WORDS> {
    /// The cost of the repairs that lead to a point of a fork, and of its distance from the error.
    fn cost_at(&self, fork: usize, point: usize) -> u32 {
        let steps = if point < BACK { point as u32 } else { costs::SUSPECT };
        self.forks[fork].after.map_or(0, |after| after.cost) + costs::STEP_BACK * steps
    }

    pub(super) fn add_tasks(&mut self, fork: usize) {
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
                self.add(cost + costs::INSERT_NEEDED, Task::List(fork, index, List::Edits(scope)));
            }
            if is_long
                || is_overrun(lines.text, span)
                || next.token == NO_TOKEN
                || L::INDENTATION.is_some_and(|layout| layout.newline == next.token)
            {
                self.add(cost + costs::REPLACE, Task::List(fork, index, List::Endings));
            }
            if is_long
                || (line_starts == 0 && (index <= NEAR[1] || is_first))
                || (line_starts < LINES_BACK && is_first && !is_bad)
            {
                self.add(cost + costs::LEAVE, Task::List(fork, index, List::Lines));
            }
            line_starts += usize::from(is_first);
        }
        self.add(self.forks[fork].cost + costs::LEAVE, Task::List(fork, 0, List::Skips));
    }

    pub(super) fn add_suspects(&mut self) {
        let Fork { reach, .. } = self.forks[0];
        for suspect in core::mem::take(&mut self.past.suspects)
            .iter()
            .rev()
            .filter(|suspect| suspect.offset < reach)
        {
            let (history, _) =
                self.reader.retrace(suspect.before.clone(), suspect.offset - 1, BEFORE_SUSPECT[0]);
            for (back, mut point) in history.into_iter().enumerate() {
                // Token by token it sees lines that its rivals have passed in a phrase.
                point.evidence.penalty = point.evidence.penalty.min(suspect.penalty);
                let (cost, index) =
                    (costs::INSERT_NEEDED + point.evidence.penalty, self.forks[0].points.len());
                let start = self.reader.lines.real(self.reader.next(&mut point).span).start;
                self.forks[0].points.push_back(point);
                if back < BEFORE_SUSPECT[1] {
                    self.add(cost, Task::List(0, index, List::Edits(Scope::Closers)));
                }
                if self.reader.lines.leading(start).is_some() {
                    self.add(cost, Task::List(0, index, List::Lines));
                    if back > 0 {
                        break;
                    }
                }
            }
        }
        self.add_overrun_strings();
    }

    fn add_overrun_strings(&mut self) {
        let Some(origin) =
            self.past.origin.take().filter(|origin| origin.repairs == self.past.settled.len())
        else {
            return;
        };
        let within = Span::new(origin.at.text.position(), self.forks[0].reach);
        for start in
            self.reader.phrases.forest.overrun_strings(within, self.reader.lines.end(0).is_none())
        {
            let (mut history, _) = self.reader.retrace(origin.clone(), start, 2);
            history.retain(|point| point.at.text.position() == start);
            if let Some(point) = history.pop_back() {
                self.blame_readings_after(start);
                self.add(
                    costs::REPLACE + point.evidence.penalty,
                    Task::List(0, self.forks[0].points.len(), List::Endings),
                );
                self.forks[0].points.push_back(point);
            }
        }
    }

    /// An overrun string at `start` speaks against each reading that has passed it.
    fn blame_readings_after(&mut self, start: usize) {
        let points = self.forks[0].points.iter_mut();
        for point in points.filter(|point| point.at.text.position() > start) {
            point.evidence.penalty += costs::OVERRUN;
        }
        if let Some(best) = self.best.as_mut().filter(|best| !best.attempt.cuts_token) {
            best.cost += costs::OVERRUN;
        }
    }

    pub(super) fn add_candidates(&mut self, fork: usize, point: usize, list: List) {
        let all = self.list(fork, point, list);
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
            let moves_brackets = is_bracket(token)
                || match repair {
                    Repair::Insert(_) => false,
                    Repair::Skip { count, .. } if count != 1 => true,
                    _ => is_bracket(next),
                };
            // A bold repair must stand without the help of another.
            if after.is_some_and(|after| {
                (after.opener.is_some() && moves_brackets) || (after.is_bold() && cuts_token)
            }) {
                continue;
            }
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
    pub(super) fn open(&mut self, fork: usize) {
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

    fn list(&mut self, fork: usize, point: usize, list: List) -> Candidates {
        let (reader, from) = (&mut *self.reader, &mut self.forks[fork].points[point]);
        match list {
            List::Edits(scope) => reader.edits(from, scope),
            List::Endings => reader.endings(from),
            List::Skips => reader.skips(from),
            List::Lines => {
                let start = reader.lines.real(reader.next(from).span).start;
                let may_leave = point == 0 || reader.lines.leading(start).is_some();
                [
                    reader.line_drops(from),
                    if may_leave { reader.leavings(from) } else { Candidates::new() },
                ]
                .concat()
            }
        }
    }
}
