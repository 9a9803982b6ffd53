//! Reads the whole input, and finds a repair for each error, without building anything.
//!
//! The automaton takes only the rules that hold an error, or are too deep for the stack. Each of
//! the others is one step, for which descent builds the node. The work is linear: the searches of
//! one input share an allowance of moves, and after that the first repair that fits is taken.

mod candidates;
mod costs;
mod evidence;
mod forest;
mod lines;
mod messages;
mod phrases;
mod quotes;
mod reader;
mod search;

use super::Configuration;
use super::repairs::Repair;
use crate::__private::depth::depth_message;
use crate::__private::text::Lexicon;
use crate::__private::vocabulary::{END, NO_TOKEN, contains};
use crate::{Error, ErrorKind};
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use evidence::Finding;
use phrases::BACK;
pub(super) use phrases::Phrases;
use reader::{Pace, Step, Suspect};
pub(super) use reader::{Point, Reader, Turn, Turning};
use search::{Mend, Past, Search};

const MAX_ERRORS: usize = 100;
/// An error this many tokens after another is taken for its echo.
const ECHO: usize = 3;
/// How many tokens apart the points are from which a reading can be retraced. A phrase may have fewer than it counts for.
const SPACING: usize = 2 * BACK;
/// How many places with a doubtful layout are remembered.
const SUSPECTS: usize = 48;
/// The moves of one search, beside those that it takes to read the input up to there again.
const SEARCH_MOVES: usize = 150_000;
/// The moves of all searches: so many, and more for each byte.
const ALL_MOVES: (usize, usize) = (3_000_000, 16);
/// How many moves for each byte may go to unwinding a deep stack that is then put back.
const UNWINDING: usize = 64;

pub(super) struct Plan<'input, L: Lexicon, const WORDS: usize> {
    /// The last points of the reading, the latest first.
    pub end: VecDeque<Point<'input, L, WORDS>>,
    pub errors: Vec<Error>,
    pub omitted_errors: usize,
}

struct Planner<'p, 'r, 'a, 'input, L: Lexicon, const WORDS: usize> {
    reader: &'p mut Reader<'r, 'a, 'input, L, WORDS>,
    errors: Vec<Error>,
    omitted_errors: usize,
    /// The repairs so far, each with its offset.
    settled: Vec<(usize, Repair)>,
    /// In order.
    suspects: Vec<Suspect<'input, L, WORDS>>,
    /// Until so much has been passed, an error is an echo.
    quiet_until: usize,
    last_error: Option<(usize, usize, u32)>,
    /// The moves that searches have made, and those that were in vain otherwise.
    searched: usize,
    unwound: usize,
}

impl<'input, L: Lexicon, const WORDS: usize> Reader<'_, '_, 'input, L, WORDS> {
    /// Fails only if the input is too deep for the limits.
    pub fn plan(
        &mut self,
        start: Configuration<'input, L, WORDS>,
    ) -> Result<Plan<'input, L, WORDS>, Error> {
        let (mut point, (errors, settled, suspects)) = (self.start(start), Default::default());
        let mut planner = Planner {
            reader: self,
            errors,
            omitted_errors: 0,
            settled,
            suspects,
            quiet_until: 0,
            last_error: None,
            searched: 0,
            unwound: 0,
        };
        loop {
            let origin = planner.reader.save(&point);
            let (checkpoint, offset, step) = planner.read_on(&mut point)?;
            let (mut history, step) = match step {
                Step::End if !planner.reader.is_open => ([point].into(), step),
                _ => planner.reader.retrace(checkpoint, offset, BACK),
            };
            point = match step {
                Step::End => {
                    return Ok(Plan {
                        end: history,
                        errors: planner.errors,
                        omitted_errors: planner.omitted_errors,
                    });
                }
                Step::Stuck => planner.mend(history, origin),
                Step::Read => {
                    history.swap_remove_back(0).unwrap_or_else(crate::__private::unreachable)
                }
            };
        }
    }
}

impl<'input, L: Lexicon, const WORDS: usize> Planner<'_, '_, '_, 'input, L, WORDS> {
    /// Reads to an error or the end. Gives a point well before that, its offset, and which it is.
    fn read_on(
        &mut self,
        point: &mut Point<'input, L, WORDS>,
    ) -> Result<(Point<'input, L, WORDS>, usize, Step), Error> {
        let mut older = self.reader.save(point);
        let mut newer = older.clone();
        loop {
            let position = point.at.text.position();
            // A repair that was made further back leaves the later ones to be made again.
            if let Some(&(offset, repair)) =
                self.settled.get(point.repairs).filter(|settled| settled.0 <= position)
            {
                let mut repaired = self.reader.save(point);
                if offset == position && self.reader.repair(&mut repaired, repair).is_some() {
                    *point = repaired;
                }
                point.repairs += 1;
                older = self.reader.save(point);
                newer = older.clone();
                continue;
            }
            if point.at.passed >= newer.at.passed + SPACING {
                older = core::mem::replace(&mut newer, self.reader.save(point));
            }
            if let Some((evidence, finding)) = self.reader.weigh(point) {
                self.note(point, &older, &finding);
                point.evidence = evidence;
            }
            let (next, unwound) = (self.reader.next(point).span, self.reader.automaton.unwound);
            match self.reader.step(point, Pace::up_to(self.settled.get(point.repairs))) {
                Step::Read if point.at.frame.depth as usize > self.reader.phrases.limits.depth => {
                    let (lines, message) =
                        (self.reader.lines, depth_message(self.reader.phrases.limits.depth));
                    return Err(Error::new(ErrorKind::TooDeep, lines.real(next), message)
                        .located_in(lines.text));
                }
                Step::Read => {}
                step => {
                    self.unwound += self.reader.automaton.unwound - unwound;
                    return Ok((older, position, step));
                }
            }
        }
    }

    fn note(
        &mut self,
        point: &Point<'input, L, WORDS>,
        before: &Point<'input, L, WORDS>,
        finding: &Finding,
    ) {
        let (opened, offset) = (point.at.frame.opened, point.at.text.position());
        match finding {
            Finding::Closed => {
                while self.suspects.pop_if(|last| last.opened == opened).is_some() {}
            }
            Finding::Again => {}
            Finding::OutOfLine => {
                // The first may be the cause of all the rest, and the last are near the next error.
                if self.suspects.len() == SUSPECTS {
                    self.suspects.remove(SUSPECTS / 2);
                }
                self.suspects.push(Suspect {
                    before: before.clone(),
                    offset,
                    opened,
                    penalty: point.evidence.penalty,
                });
            }
        }
    }

    /// Gets past the error at the first of `history`, which has been read up to from `origin`.
    fn mend(
        &mut self,
        history: VecDeque<Point<'input, L, WORDS>>,
        origin: Point<'input, L, WORDS>,
    ) -> Point<'input, L, WORDS> {
        let (stuck, before, bytes) = (
            history[0].clone(),
            self.reader.automaton.moves,
            self.reader.automaton.input.as_ref().len(),
        );
        let allowance = ALL_MOVES
            .1
            .saturating_mul(bytes)
            .saturating_add(ALL_MOVES.0)
            .saturating_sub(self.searched);
        let place = (stuck.at.passed, stuck.at.text.position(), stuck.evidence.penalty);
        // The search will read text that the typed parser does not get to.
        let has_run_out = self.errors.is_empty() && self.reader.phrases.has_run_out;
        let must_skip = self.last_error.replace(place) == Some(place);
        let mut mends = Vec::new();
        if self.errors.len() < MAX_ERRORS && allowance > 0 && !must_skip {
            let moves = allowance.min(SEARCH_MOVES + 4 * (before - self.searched));
            mends = Search::run(
                self.reader,
                history,
                Past { settled: &self.settled, suspects: &self.suspects, origin: Some(origin) },
                moves,
            );
            self.searched += self.reader.automaton.moves - before;
        }
        if mends.is_empty() {
            let repair = self.first_that_fits(&stuck, must_skip);
            mends.push(Mend { from: stuck.clone(), stuck: stuck.clone(), repair });
        }
        let mut point = stuck;
        for (index, mend) in mends.into_iter().enumerate() {
            self.report(&mend, has_run_out && index == 0);
            let (Mend { stuck, repair, .. }, offset) = (&mend, mend.from.at.text.position());
            point = mend.from.clone();
            self.suspects.retain(|suspect| suspect.offset < offset);
            self.settled.insert(point.repairs + index, (offset, *repair));
            point.repairs += index + 1;
            self.reader.repair(&mut point, *repair);
            self.reader.automaton.stack.pin(&point.at.frame);
            self.quiet_until = point.at.passed.max(stuck.at.passed) + ECHO;
        }
        point
    }

    /// Skips to a token that an enclosing rule can use. Once unwinding has cost too much, none is.
    fn first_that_fits(&mut self, stuck: &Point<'input, L, WORDS>, must_skip: bool) -> Repair {
        let allowance =
            UNWINDING.saturating_mul(self.reader.automaton.input.as_ref().len().max(1 << 16));
        let usable = if self.unwound < allowance {
            self.reader.automaton.usable(stuck.at.frame)
        } else {
            [0; WORDS]
        };
        let (mut ahead, mut count) = (stuck.clone(), 0);
        loop {
            let token = self.reader.next(&mut ahead).token;
            let is_usable = contains(&usable, token) && !(must_skip && count == 0);
            if token == END || (is_usable && self.reader.automaton.left_by(&ahead.at, 0).is_some())
            {
                return Repair::skip(count);
            }
            self.reader.automaton.drop_lexeme(&mut ahead.at, false);
            count += 1;
        }
    }

    fn report(&mut self, mend: &Mend<'input, L, WORDS>, has_run_out: bool) {
        // Each closer that is missing far back is a mistake of its own, though all show at the end.
        let is_far_back = mend.from.at.passed + BACK < mend.stuck.at.passed;
        // A bad character is wrong whatever was assumed before it.
        let is_echo = !is_far_back
            && mend.stuck.at.passed < self.quiet_until
            && (L::HAS_CONTEXT || self.reader.next(&mut mend.stuck.clone()).token != NO_TOKEN);
        if is_echo || self.errors.len() == MAX_ERRORS {
            self.omitted_errors += usize::from(!is_echo);
            return;
        }
        let error = self.reader.automaton.error(&mend.stuck.at);
        let is_incomplete = error.is_incomplete() || has_run_out;
        // An earlier repair can change how the text is scanned, and fail before its own error.
        if L::IS_ENCODED
            || self.errors.last().is_none_or(|last| {
                last.span().start < error.span().start + usize::from(is_far_back)
            })
        {
            self.errors.push(self.reader.explain(error.incomplete_if(is_incomplete), mend));
        }
    }
}
