//! The repairs that are worth trying at a point, each with its cost.

use super::super::repairs::{Left, REACH, Repair};
use super::super::stack::Frame;
use super::super::{Automaton, Brackets, Configuration, Operation};
use super::costs::*;
use super::lines::{LONGEST_LINE, is_break};
use super::quotes::is_overrun;
use super::reader::{Point, Reader};
use crate::__private::text::Lexicon;
use crate::__private::text::backups::Backups;
use crate::__private::vocabulary::{END, NO_TOKEN, add_all, contains, intersects};
use crate::Span;
use alloc::vec::Vec;

/// How many ways of leaving rules unfinished are tried at one place.
const LEAVINGS: usize = 4;
/// How many of the places that skipping could stop at are tried.
const STOPS: usize = 6;
/// How many lines may be dropped together, as one side of a merge conflict is.
const DROPPED_LINES: u32 = 8;
/// How many places in its line are tried as the end of an unclosed token.
const ENDS: usize = 12;

/// Which tokens are tried. The further a cause is from its error, the likelier it is to be a bracket.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    All,
    /// All but the soft keywords, where a name can come.
    Likely,
    Brackets,
    Closers,
}

pub(super) type Candidates = Vec<(u32, Repair)>;

impl<'input, L: Lexicon, const WORDS: usize> Automaton<'_, 'input, L, WORDS> {
    /// The frame at each operation from here on, as if every option and call were passed over.
    pub(super) fn onward(&mut self, frame: Frame<WORDS>) -> impl Iterator<Item = Frame<WORDS>> {
        let step = move |frame: &Frame<WORDS>| {
            let mut next = *frame;
            self.skip_operation(&mut next, &mut ()).then_some(next)
        };
        core::iter::successors(Some(frame), step).take(REACH)
    }

    /// The tokens that fit once some rules are left unfinished.
    pub(super) fn usable(&mut self, frame: Frame<WORDS>) -> [u64; WORDS] {
        let (tables, mut usable) = (self.tables, [0; WORDS]);
        self.onward(frame)
            .for_each(|frame| add_all(&mut usable, &tables.accepted(frame.next, &frame.follow)));
        usable
    }

    /// What the rules lack if the input ends here. It looks no further than `onward` does.
    fn lacking(&mut self, frame: Frame<WORDS>) -> Left {
        let (tables, mut left) = (self.tables, Left::default());
        self.onward(frame).for_each(|frame| left.add(tables, frame.next as usize));
        left
    }

    /// What a repair would leave out to make the next lexeme fit, if it can.
    pub(super) fn left_by(
        &mut self,
        at: &Configuration<'input, L, WORDS>,
        least: u16,
    ) -> Option<Left> {
        let mut at = at.clone();
        match at.text.lexeme(self.input).token {
            // What the rules need may yet be typed.
            END if self.open_end.is_some() => Some(Left::default()),
            END => Some(self.lacking(at.frame)),
            _ => self.repair(&mut at, Repair::Skip { count: 0, cuts: false, left: least }, &mut ()),
        }
    }

    /// The next token that is not in an option or a call.
    fn needed(&mut self, frame: Frame<WORDS>) -> Option<u16> {
        let operations = self.tables.operations;
        self.onward(frame).find_map(|frame| match operations[frame.next as usize] {
            Operation::Token(token) | Operation::Opener(token) | Operation::Closer(token) => {
                Some(token)
            }
            _ => None,
        })
    }
}

fn left_cost(left: Left) -> u32 {
    LEFT_SYMBOL * u32::from(left.symbols) + LEFT_CLOSER * u32::from(left.closers)
}

impl<'input, L: Lexicon, const WORDS: usize> Reader<'_, '_, 'input, L, WORDS> {
    fn early_closer(&self, point: &Point<'input, L, WORDS>) -> u32 {
        let own = self.lines.leading(self.lines.real(self.next(&mut point.clone()).span).start);
        let margin = || point.evidence.margin(self.lines, point.at.frame.opened);
        if own.is_some_and(|own| margin().is_some_and(|margin| own > margin)) {
            EARLY_CLOSER
        } else {
            0
        }
    }

    /// Inserting, deleting or replacing one token.
    pub(super) fn edits(&mut self, point: &Point<'input, L, WORDS>, scope: Scope) -> Candidates {
        let (tables, mut after) = (self.automaton.tables, point.clone());
        let (next, accepted) = (self.next(&mut after), self.automaton.accepted(&point.at.frame));
        let Brackets { openers, closers, middles } = tables.brackets;
        let is_bracket = |token| [openers, closers, middles].iter().any(|set| contains(set, token));
        let takes_name = intersects(&accepted, tables.soft.names);
        let is_wanted = |token| match scope {
            Scope::All => true,
            Scope::Likely => !(takes_name && contains(tables.soft.keywords, token)),
            Scope::Brackets => is_bracket(token),
            Scope::Closers => contains(closers, token),
        };
        let tokens: Vec<u16> = (self.likeliest_first.iter().copied())
            .filter(|&token| contains(&accepted, token) && is_wanted(token))
            .collect();
        let tokens = tokens.iter().copied();
        let needed = self.automaton.needed(point.at.frame);
        let early = self.early_closer(point);
        let price = |cost: u32, token| {
            let extra = |set, extra| if contains(set, token) { extra } else { 0 };
            let cost = cost + extra(closers, early) + extra(tables.soft.keywords, SOFT_KEYWORD);
            if Some(token) == needed {
                cost + INSERT_NEEDED - INSERT
            } else {
                cost + extra(openers, OPENER)
            }
        };
        let mut all: Candidates =
            tokens.clone().map(|token| (price(INSERT, token), Repair::Insert(token))).collect();
        if next.token == END {
            return all;
        }
        let lost = FURTHER_LINE * self.lines.breaks(self.lines.real(next.span), MOST_LINES) as u32;
        self.automaton.drop_lexeme(&mut after.at, false);
        if (scope == Scope::Likely || is_wanted(next.token))
            && contains(&accepted, self.next(&mut after).token)
        {
            all.push((DELETE + lost, Repair::skip(1)));
        }
        // Text that is left unfinished at the end stands for no token.
        let is_unfinished =
            next.token == NO_TOKEN && next.span.end == self.automaton.input.as_ref().len();
        if !(scope == Scope::Closers || is_unfinished) {
            all.extend(tokens.map(|token| {
                (price(REPLACE, token) + lost, Repair::Replace { token, end: next.span.end })
            }));
        }
        all
    }

    /// Ending a token that is not closed, or is closed lines later, somewhere in its own line.
    pub(super) fn endings(&mut self, point: &Point<'input, L, WORDS>) -> Candidates {
        let (next, lines, mut all) = (self.next(&mut point.clone()), self.lines, Vec::new());
        if L::IS_ENCODED {
            return all;
        }
        let line_end = lines.end(next.span.start).unwrap_or(next.span.end);
        let is_open = if next.token == NO_TOKEN {
            next.span.end >= line_end
        } else {
            next.span.end > lines.after_break(line_end)
        };
        if let Some(layout) = L::INDENTATION.filter(|layout| layout.newline == next.token) {
            // The line after a NEWLINE must go with it, or its indentation would count.
            let end = lines
                .end(next.span.end)
                .filter(|&end| end > next.span.end)
                .map(|end| lines.after_break(end));
            all.extend(end.map(|end| (LINE, Repair::Replace { token: layout.newline, end })));
        } else if (is_open || is_overrun(lines.text, next.span)) && next.span.start + 1 < line_end {
            let line_end = line_end.min(next.span.end - usize::from(!is_open));
            let is_boundary =
                |&at: &usize| lines.text[at].is_ascii() && !lines.text[at].is_ascii_alphanumeric();
            let inside = (next.span.start + 1..line_end.min(next.span.start + LONGEST_LINE))
                .filter(is_boundary);
            let ends = inside.clone().rev().take(ENDS).chain(inside.take(ENDS / 2));
            let accepted = self.automaton.accepted(&point.at.frame);
            let tokens = (END + 1..self.automaton.tables.token_count as u16)
                .filter(|&token| contains(&accepted, token));
            let mut tokens: Vec<u16> =
                tokens.filter(|&token| contains(self.automaton.tables.patterns, token)).collect();
            // The token that it would be if it ended as it starts is the likeliest.
            let closed =
                [&lines.text[next.span.start..line_end], &lines.text[next.span.start..][..1]]
                    .concat();
            let own = if next.token == NO_TOKEN {
                L::longest(&closed, 0, &Backups::default()).token
            } else {
                next.token
            };
            if tokens.contains(&own) {
                tokens = alloc::vec![own];
            }
            for (index, end) in [line_end].into_iter().chain(ends).enumerate() {
                all.extend(
                    tokens
                        .iter()
                        .map(|&token| (REPLACE + index as u32, Repair::Replace { token, end })),
                );
            }
        }
        all
    }

    /// Adds the ways to leave rules unfinished at `after`, which is `count` dropped lexemes on.
    fn add_leavings(
        &mut self,
        after: &Point<'input, L, WORDS>,
        (count, cuts): (usize, bool),
        dropped: u32,
        ways: usize,
        all: &mut Candidates,
    ) {
        let (mut least, is_end) =
            (u16::from(count == 0), self.next(&mut after.clone()).token == END);
        for _ in 0..if is_end { 1 } else { ways } {
            let Some(left) = self.automaton.left_by(&after.at, least) else {
                return;
            };
            let base = if count == 0 || (is_end && left.symbols > 0) {
                LEAVE
            } else if left.symbols > 0 {
                ALSO_LEAVE
            } else {
                0
            };
            let early = if left.closers > 0 && !is_end { self.early_closer(after) } else { 0 };
            let cost =
                (base + left_cost(left) + early).min(if is_end { LEAVE_AT_END } else { u32::MAX });
            all.push((dropped + cost, Repair::Skip { count, cuts, left: least }));
            least = left.symbols.saturating_add(1);
        }
    }

    /// Leaving rules unfinished, as at the end of a half-typed line.
    pub(super) fn leavings(&mut self, point: &Point<'input, L, WORDS>) -> Candidates {
        let mut all = Vec::new();
        self.add_leavings(point, (0, false), 0, LEAVINGS, &mut all);
        all
    }

    /// Dropping the rest of the line. From the start of a line also part of it, or several lines.
    pub(super) fn line_drops(&mut self, point: &Point<'input, L, WORDS>) -> Candidates {
        let (mut after, lines, mut all) = (point.clone(), self.lines, Vec::new());
        let start = lines.real(self.next(&mut after).span).start;
        let (is_first, mut count) = (lines.leading(start).is_some(), 0);
        for line in 0..if is_first { DROPPED_LINES } else { 1 } {
            let Some(end) = lines.end(lines.real(self.next(&mut after).span).start) else { break };
            let earlier = count;
            loop {
                let next = self.next(&mut after);
                let Span { start, .. } = lines.real(next.span);
                // A line break that is a token may go too.
                let is_break =
                    start == end && lines.text.get(end).is_some_and(|&byte| is_break(byte));
                if (start >= end && !is_break)
                    || count > earlier + REACH
                    || self.automaton.drop_lexeme(&mut after.at, true).is_none()
                {
                    break;
                }
                count += 1;
                let is_whole = lines.real(self.next(&mut after).span).start >= end
                    || self.next(&mut after).token == END;
                let cost = (DELETE + FURTHER_TOKEN * (count as u32 - 1)).min(LINE)
                    + FURTHER_WHOLE_LINE * line;
                if is_whole || (is_first && line == 0) {
                    let (cost, ways) =
                        if is_whole { (cost, LEAVINGS - 1) } else { (cost + LEFT_SYMBOL, 1) };
                    self.add_leavings(&after, (count, true), cost, ways, &mut all);
                }
            }
        }
        all
    }

    /// Dropping tokens up to one that an enclosing rule can use.
    pub(super) fn skips(&mut self, point: &Point<'input, L, WORDS>) -> Candidates {
        let (usable, mut after, mut all) =
            (self.automaton.usable(point.at.frame), point.clone(), Vec::new());
        let mut cost = DELETE - FURTHER_TOKEN;
        for count in 1..REACH {
            let Some(dropped) = self.automaton.drop_lexeme(&mut after.at, false) else {
                break;
            };
            cost += FURTHER_TOKEN
                + FURTHER_LINE
                    * self.lines.breaks(self.lines.real(dropped.span), MOST_LINES) as u32;
            let token = self.next(&mut after).token;
            if token == END || contains(&usable, token) {
                self.add_leavings(&after, (count, false), cost, 1, &mut all);
            }
            if all.len() == STOPS {
                break;
            }
        }
        all
    }
}
