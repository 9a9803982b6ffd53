//! Takes a reading of the input forward, and keeps a trail by which it can be followed again.

use super::super::repairs::{Left, Repair};
use super::super::stack::Opened;
use super::super::{Automaton, Configuration, Tables};
use super::costs::likeliest_first;
use super::evidence::{Evidence, Finding};
use super::lines::Lines;
use super::phrases::{Phrases, Request};
use crate::__private::text::Lexicon;
use crate::__private::text::reading::Lexeme;
use crate::__private::vocabulary::{END, contains};
use alloc::collections::VecDeque;
use alloc::vec::Vec;

/// What the automaton cannot know by itself.
#[derive(Clone, Copy)]
pub(in super::super) enum Turn {
    Repair(Repair),
    /// The call of a rule is passed, for these of the nodes that descent has built.
    Phrase {
        rule: u16,
        nodes: (u32, u32),
        last_token: u16,
        is_field: bool,
    },
}

/// A turn, with the configuration's count of what it has `passed` there.
pub(in super::super) type Turning = (usize, Turn);

/// One reading of the input, up to some place.
pub(in super::super) struct Point<'input, L: Lexicon, const WORDS: usize> {
    pub at: Configuration<'input, L, WORDS>,
    /// The number of its latest turn, from 1.
    trail: u32,
    pub(super) evidence: Evidence,
    /// How many of the repairs that have been settled on are behind it.
    pub(super) repairs: usize,
}

impl<L: Lexicon, const WORDS: usize> Clone for Point<'_, L, WORDS> {
    #[inline]
    fn clone(&self) -> Self {
        Self { at: self.at.clone(), ..*self }
    }
}

/// A place where the layout is out of line.
pub(super) struct Suspect<'input, L: Lexicon, const WORDS: usize> {
    /// A point some way before it.
    pub before: Point<'input, L, WORDS>,
    pub offset: usize,
    pub opened: Opened,
    /// That of the reading, just before it.
    pub penalty: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pace {
    Tokens,
    /// By the phrases that there are, up to this offset.
    Phrases(usize),
    /// By new ones too.
    Descent(usize),
}

impl Pace {
    /// The fastest that stops for a `repair` that is still to be made.
    pub fn up_to(repair: Option<&(usize, Repair)>) -> Self {
        Self::Descent(repair.map_or(usize::MAX, |&(offset, _)| offset))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Step {
    Read,
    End,
    /// The point is spoilt.
    Stuck,
}

pub(in super::super) struct Reader<'r, 'a, 'input, L: Lexicon, const WORDS: usize> {
    pub(super) automaton: &'r mut Automaton<'a, 'input, L, WORDS>,
    pub(super) phrases: &'r mut Phrases<'input, L, WORDS>,
    pub(super) lines: Lines<'input>,
    /// Whether the input may stop anywhere.
    pub(super) is_open: bool,
    pub(super) likeliest_first: Vec<u16>,
    /// Each with the number of the one before it.
    turns: Vec<(Turning, u32)>,
}

impl<'r, 'a, 'input, L: Lexicon, const WORDS: usize> Reader<'r, 'a, 'input, L, WORDS> {
    pub fn new(
        automaton: &'r mut Automaton<'a, 'input, L, WORDS>,
        phrases: &'r mut Phrases<'input, L, WORDS>,
        is_open: bool,
    ) -> Self {
        let tokens = automaton.tokens.filter(|_| L::IS_ENCODED);
        let text = tokens.map_or(automaton.input.as_ref(), |tokens| tokens.text.as_bytes());
        let Tables { operations, token_count, patterns, .. } = *automaton.tables;
        let likeliest_first = likeliest_first(operations, token_count, patterns);
        Self {
            automaton,
            phrases,
            lines: Lines { text, tokens },
            is_open,
            likeliest_first,
            turns: Vec::new(),
        }
    }

    pub(super) fn start(&mut self, at: Configuration<'input, L, WORDS>) -> Point<'input, L, WORDS> {
        Point { at, trail: 0, evidence: Evidence::NONE, repairs: 0 }
    }

    /// A copy that later steps will not disturb.
    #[inline]
    pub(super) fn save(&mut self, point: &Point<'input, L, WORDS>) -> Point<'input, L, WORDS> {
        Point { at: self.automaton.save(&point.at), ..*point }
    }

    #[inline]
    pub(super) fn next(&self, point: &mut Point<'input, L, WORDS>) -> Lexeme {
        point.at.text.lexeme(self.automaton.input)
    }

    /// The evidence of `point` once it has looked at the next lexeme, and what that has shown.
    #[inline]
    pub(super) fn weigh(&self, point: &mut Point<'input, L, WORDS>) -> Option<(Evidence, Finding)> {
        let (next, mut evidence) = (self.next(point), point.evidence);
        let finding =
            evidence.weigh((self.automaton.tables, self.lines), point.at.frame.opened, next)?;
        Some((evidence, finding))
    }

    #[inline]
    fn turn(&mut self, point: &mut Point<'input, L, WORDS>, turning: Turning) {
        self.turns.push((turning, point.trail));
        point.trail = self.turns.len() as u32;
    }

    /// Reads a token, or a whole phrase.
    pub(super) fn step(&mut self, point: &mut Point<'input, L, WORDS>, pace: Pace) -> Step {
        let (next, passed, mut found) = (self.next(point), point.at.passed, None);
        if self.is_open && next.token == END {
            return Step::End;
        }
        let is_offered = pace != Pace::Tokens && !next.span.is_empty() && !L::IS_ENCODED;
        let (phrases, lines, evidence) = (&mut *self.phrases, self.lines, point.evidence);
        let opened = point.at.frame.opened;
        let limit =
            if let Pace::Phrases(limit) | Pace::Descent(limit) = pace { limit } else { usize::MAX };
        let read =
            self.automaton.read_or_pass(&mut point.at, &mut (), &mut |automaton, at, rule| {
                is_offered.then_some(())?;
                let (first, margin) = (phrases.passed.len(), &|| evidence.margin(lines, opened));
                let request = Request {
                    rule,
                    offset: next.span.start,
                    limit,
                    may_descend: matches!(pace, Pace::Descent(_)),
                    margin,
                };
                let (whole, is_field) = phrases.pass(automaton, at, request)?;
                let nodes = (first as u32, phrases.passed.len() as u32);
                automaton.moves += phrases.passed.len() - first;
                found = Some(Turn::Phrase { rule, nodes, last_token: whole.token, is_field });
                Some(whole)
            });
        if let Some(turn) = found {
            self.turn(point, (passed, turn));
        }
        read.map_or(Step::Stuck, |lexeme| if lexeme.token == END { Step::End } else { Step::Read })
    }

    /// `None` if the repair does not fit.
    pub(super) fn repair(
        &mut self,
        point: &mut Point<'input, L, WORDS>,
        repair: Repair,
    ) -> Option<Left> {
        let (passed, start) = (point.at.passed, point.at.text.position() as u32);
        let left = self.automaton.repair(&mut point.at, repair, &mut ())?;
        if let Repair::Insert(token) | Repair::Replace { token, .. } = repair
            && contains(self.automaton.tables.brackets.openers, token)
        {
            point.evidence.invented = Some(start);
        }
        self.turn(point, (passed, Turn::Repair(repair)));
        Some(left)
    }

    /// Goes from a saved `point` to `offset` again, token by token at the end. Gives the last `count`
    /// points on the way, the latest first, and how the step from that one went.
    pub(super) fn retrace(
        &mut self,
        mut point: Point<'input, L, WORDS>,
        offset: usize,
        count: usize,
    ) -> (VecDeque<Point<'input, L, WORDS>>, Step) {
        let near = self.phrases.forest.open_before(point.at.text.position(), offset, count);
        let mut history = VecDeque::new();
        loop {
            history.truncate(count - 1);
            self.next(&mut point);
            history.push_front(self.save(&point));
            if point.at.text.position() > offset {
                return (history, Step::Read);
            }
            point.evidence = self.weigh(&mut point).map_or(point.evidence, |found| found.0);
            match self.step(&mut point, Pace::Phrases(near)) {
                Step::Read => {}
                step => return (history, step),
            }
        }
    }

    /// The turns that lead to `point`, in order.
    pub fn trail(&self, point: &Point<'input, L, WORDS>) -> Vec<Turning> {
        let (mut trail, mut number) = (Vec::new(), point.trail);
        while let Some(index) = number.checked_sub(1) {
            let (turning, previous) = self.turns[index as usize];
            trail.push(turning);
            number = previous;
        }
        trail.reverse();
        trail
    }
}
