//! The steps of a generated rule that the ascent may have read ahead of.

use super::script::{Begun, DROPPED, Script};
use crate::__private::parser::Parser;
use crate::__private::source::{Place, Replay, Rewind};

impl<S: Rewind<WORDS>, V, const WORDS: usize> Parser<S, WORDS, Script<V, WORDS>> {
    /// `lacks_stack` for a task, where `frames` are those of the rules.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn lacks_stack_for(&mut self, frames: &[usize], task: u16) -> bool {
        frames.get(usize::from(task)).is_some_and(|&frame| self.lacks_stack(frame))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn is_replaying(&self) -> bool {
        self.script.is_replaying() || !self.script.told.is_empty()
    }

    /// The next decision of a replay.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take(&mut self) -> usize {
        self.script.take().into()
    }

    pub fn keep_every_phrase(&mut self) {
        self.script.keeps_all = true;
    }

    #[inline]
    pub fn keep(&mut self, value: V) {
        self.script.values.push(value);
    }

    #[inline]
    pub fn place(&mut self) -> Place {
        self.source.place()
    }

    /// Has the next ascent go on from `state`, with a phrase that has been read from `before`.
    #[inline]
    pub fn begin_with(&mut self, value: V, before: Place, phrase: u16, state: u16) {
        self.keep(value);
        self.script.begun = Some(Begun { before, phrase: phrase.into(), state });
    }

    /// The value that `recalls` has promised.
    #[inline]
    pub fn kept(&mut self) -> Option<V> {
        self.script.values.pop()
    }

    /// Passes over a phrase, if it is next and has been read already.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn recalls(&mut self, phrase: u16) -> bool {
        self.script.is_at(phrase.into()) && self.replay_one()
    }

    /// The same for one whose value has been dropped.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn passes_over(&mut self, phrase: u16) -> bool {
        self.script.is_at(u32::from(phrase) | DROPPED) && self.replay_one()
    }

    /// The same as `recalls`, for a left-recursive rule that `grows` may have made.
    #[inline]
    pub fn resumes(&mut self, phrase: u16) -> bool {
        let Some(end) = self.script.corner.take() else { return self.recalls(phrase) };
        self.source.go_to(end);
        self.expected = self.script.expected;
        true
    }

    #[inline]
    #[must_use]
    pub fn here(&self) -> Place {
        self.source.here()
    }

    /// Whether the left-recursive rule that began at `start`, and whose value is the last one kept,
    /// is the start of another.
    pub fn grows(&mut self, start: Place) -> bool {
        if self.script.is_at_stop() {
            self.script.take();
            return false;
        }
        if self.is_replaying() {
            self.script.corner = Some(self.source.here());
            self.source.go_to(start);
        }
        self.is_replaying()
    }
}
