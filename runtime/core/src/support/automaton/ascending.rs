//! The ascent on the automaton's own stack: each state is a frame.
//!
//! Nothing is replayed. Once an item is the only one left, the rest of it goes on top as the frames
//! that descent would have there, and the sink is told what came before.

use super::log::STOP;
use super::run::{Ascended, Automaton, Configuration, Reading, Sink};
use super::stack::Frame;
use super::{Ascent, Detail, Test};
use crate::__private::ascent::table::{ACTION, Kind};
use crate::__private::text::Lexicon;
use crate::__private::text::reading::Lexeme;
use crate::__private::vocabulary::{add_all, contains};

impl<'input, L: Lexicon, const WORDS: usize> Automaton<'_, 'input, L, WORDS> {
    /// The ascent takes the place of all that is left of the innermost rule.
    pub(super) fn begin_ascent(&mut self, frame: &mut Frame<WORDS>, state: u16) -> Option<()> {
        let (ascent, opened) = (self.tables.ascent.as_ref()?, frame.opened);
        while !frame.is_rule {
            *frame = self.stack.caller(frame);
        }
        (frame.next, frame.opened) = (ascent.first_state - 1, opened);
        self.push_state(ascent, frame, state, 0);
        Some(())
    }

    /// Every state keeps what follows the rule that the ascent began in.
    fn push_state(
        &mut self,
        ascent: &Ascent<WORDS>,
        frame: &mut Frame<WORDS>,
        state: u16,
        mark: u32,
    ) {
        let follow = frame.follow;
        self.call(frame, mark);
        (frame.next, frame.follow, frame.is_rule) =
            (ascent.first_state + u32::from(state), follow, false);
    }

    /// Makes the move of `state` on the next token. The frame is past its operation.
    pub(super) fn ascend(
        &mut self,
        at: &mut Configuration<'input, L, WORDS>,
        state: u16,
        lexeme: Lexeme,
        sink: &mut impl Sink,
    ) -> Option<Ascended> {
        let ascent = self.tables.ascent.as_ref()?;
        let (table, state) = (ascent.table, ascent.table.state(state));
        at.frame.next -= 1;
        add_all(&mut self.forbidden, &table.refused(state, &self.reached));
        add_all(&mut self.reached, table.expected(state));
        let mut chosen = table.choose(state, lexeme.token);
        let (next, ascended) = loop {
            if chosen & ACTION == 0 {
                break (chosen, Ascended::Read);
            }
            let action = table.action(chosen);
            match (action.kind(), &ascent.details[usize::from(chosen & !ACTION)]) {
                (Kind::Fail, _) => return None,
                (Kind::Ask, Detail::Test(test)) if !self.may_hold(at, test, lexeme) => {
                    chosen = action.pops()
                }
                (Kind::Ask, _) => break (action.column(), Ascended::Moved),
                (_, &Detail::Rule(rule, nests)) => {
                    break (
                        table.goto(state, action),
                        Ascended::Calls(rule, nests && !state.nests()),
                    );
                }
                (_, Detail::Token) => break (table.goto(state, action), Ascended::Read),
                _ => return self.reduce(&mut at.frame, chosen, sink).map(|()| Ascended::Moved),
            }
        };
        self.push_state(ascent, &mut at.frame, next, sink.mark());
        if let Ascended::Read = ascended {
            sink.pass();
            at.frame.depth += u32::from(table.state(next).nests());
            if contains(self.tables.brackets.closers, lexeme.token) {
                self.close_bracket(&mut at.frame);
            } else if contains(self.tables.brackets.openers, lexeme.token) {
                at.frame.open(lexeme.span);
            }
        }
        Some(ascended)
    }

    fn may_hold(
        &mut self,
        at: &mut Configuration<'input, L, WORDS>,
        test: &Test,
        next: Lexeme,
    ) -> bool {
        match (self.reading, test) {
            (Reading::Supposed, _) => true,
            (Reading::Repair, Test::When(..)) => false,
            _ => self.holds(at, test, next.span),
        }
    }

    fn reduce(
        &mut self,
        frame: &mut Frame<WORDS>,
        chosen: u16,
        sink: &mut impl Sink,
    ) -> Option<()> {
        let ascent = self.tables.ascent.as_ref()?;
        let (action, detail) =
            (ascent.table.action(chosen), &ascent.details[usize::from(chosen & !ACTION)]);
        let &Detail::Reduce { events, rest, ends_entry, stops } = detail else { return None };
        let (mut mark, Frame { opened, lowest, .. }) = (sink.mark(), *frame);
        for _ in 0..action.pops() {
            (mark, *frame) = (frame.mark, self.stack.caller(frame));
        }
        sink.tell(mark, events);
        (0..stops).for_each(|_| sink.tell(sink.mark(), &[STOP]));
        if action.kind() == Kind::Accept {
            *frame = self.stack.caller(frame);
        } else {
            let state = ascent.table.state((frame.next - ascent.first_state) as u16);
            self.push_state(ascent, frame, ascent.table.goto(state, action), mark);
        }
        let mut lowest = if ends_entry { lowest } else { 0 };
        for (index, &(next, is_rule)) in rest.iter().enumerate() {
            lowest = if is_rule && index > 0 { 0 } else { lowest };
            // The entry's own frame has nothing else left to do.
            if index > 0 || action.kind() != Kind::Accept {
                self.call(frame, 0);
            }
            (frame.next, frame.is_rule, frame.opened) = (next, is_rule, opened);
            frame.lowest = lowest;
        }
        Some(())
    }

    /// Leaves a state as if the rest of one of its items were there. `frame` is past its operation.
    pub(super) fn escape(
        &mut self,
        frame: &mut Frame<WORDS>,
        state: u16,
        sink: &mut impl Sink,
    ) -> Option<()> {
        let table = self.tables.ascent.as_ref()?.table;
        frame.next -= 1;
        match table.state(state).escape() {
            escape if escape & ACTION != 0 => self.reduce(frame, escape, sink),
            // Nothing has been read since the ascent began.
            _ => {
                *frame = self.stack.caller(frame);
                Some(())
            }
        }
    }
}
