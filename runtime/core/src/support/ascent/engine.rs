//! Runs the ascent for the typed parser.

use super::script::{Begun, DROPPED, Frame, NOTHING, STOP, Script, TOKEN};
use super::table::{ACTION, Action, Kind, NONE, State, Table};
use crate::__private::parser::Parser;
use crate::__private::source::{Place, Rewind};

/// Reads a phrase and keeps its value, or says whether a guard holds.
type Tasks<'a, P> = &'a mut dyn FnMut(&mut P, u16) -> Option<bool>;

impl<S: Rewind<WORDS>, V, const WORDS: usize> Parser<S, WORDS, Script<V, WORDS>> {
    /// Most doubts end with one phrase. This reads that, if `usual` is the move of `start`, and
    /// says whether the doubt is over. Where the two are constants, the optimiser reads the table.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn ascend_as_usual(
        &mut self,
        table: &Table<WORDS>,
        [start, usual]: [u16; 2],
        tasks: Tasks<'_, Self>,
    ) -> Option<bool> {
        let first = table.state(start);
        if self.choose(table, first) != usual {
            return Some(false);
        }
        let (before, action) = (self.source.place(), table.action(usual));
        self.could_be(table.expected(first));
        self.script.told = table.events(action);
        let state = table.goto(first, action);
        let (phrase, next) = (self.run(table, state, action, tasks)?, table.state(state));
        let ending = table.action(next.default());
        if self.choose(table, next) != next.default() || !ending.accepts_one() {
            self.script.begun = Some(Begun { before, phrase, state });
            return Some(false);
        }
        self.could_be(table.expected(next));
        self.script.told = table.events(ending);
        self.script.rewind_one(phrase, self.source.here(), self.expected);
        self.source.go_to(before);
        Some(true)
    }

    /// Reads on from the state `start` until one reading is left, and starts the replay of that.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn ascend_from(
        &mut self,
        table: &Table<WORDS>,
        start: u16,
        tasks: Tasks<'_, Self>,
    ) -> Option<()> {
        let is_held = self.script.begun.is_some_and(|begun| begun.phrase < DROPPED);
        let (frames, values) =
            (self.script.frames.len(), self.script.values.len() - usize::from(is_held));
        let outcome = self.read_first(table, start, tasks);
        self.script.frames.truncate(frames);
        // Descent would drop the latest first.
        while outcome.is_none() && self.script.values.len() > values {
            self.script.values.pop();
        }
        outcome
    }

    /// The same, for an entry that has tasks of its own.
    #[inline(never)]
    pub fn ascend_apart(
        &mut self,
        table: &Table<WORDS>,
        start: u16,
        tasks: Tasks<'_, Self>,
    ) -> Option<()> {
        self.ascend_from(table, start, tasks)
    }

    /// One token or phrase that grows needs no stack.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_first(
        &mut self,
        table: &Table<WORDS>,
        start: u16,
        tasks: Tasks<'_, Self>,
    ) -> Option<()> {
        let (first, begun) = (table.state(start), self.script.begun.take());
        let (mut state, mut phrase) = begun.map_or((start, None), |at| (at.state, Some(at.phrase)));
        let mut chosen = self.choose(table, table.state(state));
        let before = begun.map_or_else(|| self.source.place(), |begun| begun.before);
        if phrase.is_none() && chosen & ACTION == 0 && !table.state(chosen).nests() {
            (state, phrase) = (chosen, Some(TOKEN));
            chosen = self.shift(table, table.state(state));
        }
        while chosen & ACTION != 0 {
            let action = table.action(chosen);
            let is_whole = usize::from(action.pops()) == usize::from(phrase.is_some());
            if !(is_whole && matches!(action.kind(), Kind::Call | Kind::Run | Kind::Accept)) {
                break;
            }
            self.could_be(table.expected(table.state(state)));
            self.script.told = table.events(action);
            if let Some(phrase) = phrase {
                self.script.rewind_one(phrase, self.source.here(), self.expected);
                self.source.go_to(before);
            }
            if action.kind() == Kind::Accept {
                return Some(());
            }
            state = table.goto(first, action);
            phrase = Some(self.run(table, state, action, tasks)?);
            chosen = self.choose(table, table.state(state));
        }
        let mut top = self.push(table, start, 0, false);
        if let Some(phrase) = phrase {
            top = self.push(table, state, self.script.entries.len(), false);
            self.script.add(before, phrase);
        }
        self.read_ahead(table, top, chosen, tasks)
    }

    /// Goes on from `state`, which is on top of the stack, with the move `chosen`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_ahead(
        &mut self,
        table: &Table<WORDS>,
        mut state: State,
        mut chosen: u16,
        tasks: Tasks<'_, Self>,
    ) -> Option<()> {
        loop {
            while chosen & ACTION != 0 && table.action(chosen).kind() == Kind::Ask {
                let action = table.action(chosen);
                if action.task() == NONE || tasks(self, action.task())? {
                    break;
                }
                chosen = action.pops();
            }
            let mut first = self.script.entries.len();
            if chosen & ACTION == 0 {
                self.script.add(self.source.place(), TOKEN);
                state = self.push(table, chosen, first, false);
                if state.nests() {
                    self.descend()?;
                }
                chosen = self.shift(table, state);
                continue;
            }
            self.could_be(table.expected(state));
            let action = table.action(chosen);
            let kind = action.kind();
            let next = match kind {
                Kind::Fail => return None,
                Kind::Ask => {
                    self.script.add(self.source.place(), NOTHING);
                    action.column()
                }
                Kind::Call | Kind::Run | Kind::Accept => {
                    let mut before = self.source.place();
                    self.script.told = table.events(action);
                    if let Some(frame) = self.pop(action) {
                        (first, before) = (frame.first, self.start_replay(frame.first));
                        state = table.state(self.script.frames.last()?.state);
                    }
                    if kind == Kind::Accept {
                        return Some(());
                    }
                    let next = table.goto(state, action);
                    let phrase = self.run(table, next, action, tasks)?;
                    self.script.add(before, phrase);
                    next
                }
                Kind::Pass | Kind::Grow => {
                    first = self.put_off(table, action);
                    table.goto(table.state(self.script.frames.last()?.state), action)
                }
            };
            state = self.push(table, next, first, kind == Kind::Grow);
            chosen = self.choose(table, state);
        }
    }

    /// Reads a token into `state`, and gives the move there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shift(&mut self, table: &Table<WORDS>, state: State) -> u16 {
        self.source.shift(table.context(state));
        self.expected = [0; WORDS];
        self.choose(table, state)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push(&mut self, table: &Table<WORDS>, state: u16, first: usize, is_grown: bool) -> State {
        self.script.frames.push(Frame { state, is_grown, first, levels: self.depth.levels_left });
        table.state(state)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn choose(&mut self, table: &Table<WORDS>, state: State) -> u16 {
        if table.has_refusals {
            self.forbid(&table.refused(state, &self.expected));
        }
        if !state.peeks() {
            return state.default();
        }
        table.choose(state, self.source.next_token())
    }

    /// Takes an item's symbols off the stack, and gives the frame of the first, if it has any.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pop(&mut self, action: Action) -> Option<Frame> {
        let kept = self.script.frames.len() - usize::from(action.pops());
        let frame = *self.script.frames.get(kept)?;
        self.script.frames.truncate(kept);
        self.depth.levels_left = frame.levels;
        Some(frame)
    }

    /// Leaves an item, with its events, for a later replay. Returns its first entry.
    #[inline(never)]
    fn put_off(&mut self, table: &Table<WORDS>, action: Action) -> usize {
        let (frames, end) = (&self.script.frames, self.script.entries.len());
        let second =
            frames.get(frames.len() + 1 - usize::from(action.pops())).map_or(end, |at| at.first);
        let (first, mut told) = (self.pop(action), end);
        match first {
            None => self.script.add(self.source.place(), NOTHING),
            // A left-recursive rule is replayed from the inside out, so that its length is not depth.
            Some(frame) if frame.is_grown && action.is_growth() => {
                told = second - 1;
                self.script.reopen(told);
            }
            Some(frame) => told = frame.first,
        }
        self.script.tell(told, table.events(action));
        if action.kind() == Kind::Grow {
            // A replay goes on from here, and must scan nothing.
            self.source.next_token();
            self.script.add(self.source.place(), NOTHING);
            self.script.tell(self.script.entries.len() - 1, const { &[STOP.to_le_bytes()] });
        }
        first.map_or(end, |frame| frame.first)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn start_replay(&mut self, first: usize) -> Place {
        let before = self.script.entries[first].before;
        let tokens = self.script.rewind(first, self.source.here(), self.expected);
        self.source.replay(tokens);
        self.source.go_to(before);
        before
    }

    /// Has descent read the action's phrase, which leads to the state `next`. Returns its entry.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run(
        &mut self,
        table: &Table<WORDS>,
        next: u16,
        action: Action,
        tasks: Tasks<'_, Self>,
    ) -> Option<u32> {
        let outer = self.source.enter(table.context(table.state(next)));
        // A cycle of calls that passes a check of its own is not counted again.
        let (levels, outer_levels) = (self.depth.levels_left, self.script.levels);
        if levels == outer_levels {
            self.descend()?;
        }
        self.script.levels = self.depth.levels_left;
        tasks(self, action.task())?;
        (self.depth.levels_left, self.script.levels) = (levels, outer_levels);
        self.source.leave(outer);
        let is_dropped = table.state(next).drops() && !self.script.keeps_all;
        if is_dropped {
            self.script.values.pop();
        }
        Some(u32::from(action.task()) | if is_dropped { DROPPED } else { 0 })
    }
}
