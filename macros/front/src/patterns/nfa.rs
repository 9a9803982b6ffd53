//! Regular expressions as one NFA.

use super::regex::{CharSet, Regex};
use crate::prelude::*;
use std::collections::HashMap;
use std::rc::Rc;

/// Bounds the work on counted repetitions, which are written out.
pub const MAX_STEPS: usize = 200_000;

pub enum State {
    /// Reads a character from one of `sets`.
    Read {
        set: usize,
        next: usize,
    },
    Split(Vec<usize>),
    /// Goes on unless the next character is in the set.
    Not {
        set: usize,
        next: usize,
    },
    /// Goes on at the start of a line. After a `\r` that depends on what is next, which is for `after_return`.
    LineStart {
        next: usize,
        after_return: usize,
    },
    /// The end of the regex at this index.
    Accept(usize),
}

#[derive(Default)]
pub struct Nfa {
    pub states: Vec<State>,
    pub starts: Vec<usize>,
    pub sets: Vec<CharSet>,

    pub has_anchor: bool,
    set_by_content: HashMap<CharSet, usize>,
    /// Spares hashing a large set once per repetition.
    set_by_address: HashMap<usize, usize>,
    steps: usize,
}

impl Nfa {
    /// `None` if it would be too large.
    pub fn build<'a>(regexes: impl Iterator<Item = &'a Regex>) -> Option<Self> {
        let mut nfa = Self::default();
        for (index, regex) in regexes.enumerate() {
            let accept = nfa.add(State::Accept(index));
            let start = nfa.compile(regex, accept)?;
            nfa.starts.push(start);
        }
        Some(nfa)
    }

    fn add(&mut self, state: State) -> usize {
        self.states.push(state);
        self.states.len() - 1
    }

    /// The state that matches `regex` and then goes to `next`.
    fn compile(&mut self, regex: &Regex, next: usize) -> Option<usize> {
        self.steps += 1;
        if self.steps > MAX_STEPS {
            return None;
        }
        match regex {
            Regex::Class(ranges) => {
                let set = self.set_index(ranges);
                Some(self.add(State::Read { set, next }))
            }
            Regex::Not(ranges) => {
                let set = self.set_index(ranges);

                Some(self.add(State::Not { set, next }))
            }
            Regex::LineStart => {
                // The alphabet is to tell both from all other characters.
                let [set, _] =
                    ['\n', '\r'].map(|c| self.set_by_content(Rc::new([(c.into(), c.into())])));
                let after_return = self.add(State::Not { set, next });
                self.has_anchor = true;
                Some(self.add(State::LineStart { next, after_return }))
            }
            Regex::Shared(regex, _) => self.compile(regex, next),
            Regex::Concat(parts) => {
                parts.iter().try_rfold(next, |next, part| self.compile(part, next))
            }
            Regex::Alternation(parts) => {
                let starts =
                    parts.iter().map(|part| self.compile(part, next)).collect::<Option<_>>()?;
                Some(self.add(State::Split(starts)))
            }
            Regex::Repeat { body, min, max: Some(max) } => {
                let optional = (*min..*max).try_fold(next, |rest, _| {
                    let once = self.compile(body, rest)?;
                    Some(self.add(State::Split(vec![once, next])))
                })?;
                (0..*min).try_fold(optional, |rest, _| self.compile(body, rest))
            }
            Regex::Repeat { body, min, max: None } => {
                let again = self.add(State::Split(Vec::new()));
                let once = self.compile(body, again)?;
                self.states[again] = State::Split(vec![once, next]);
                let last = if *min == 0 { again } else { once };
                (1..*min).try_fold(last, |rest, _| self.compile(body, rest))
            }
        }
    }

    fn set_index(&mut self, set: &CharSet) -> usize {
        let address = Rc::as_ptr(set).addr();
        let index = self
            .set_by_address
            .get(&address)
            .copied()
            .unwrap_or_else(|| self.set_by_content(set.clone()));
        self.set_by_address.insert(address, index);
        index
    }

    fn set_by_content(&mut self, set: CharSet) -> usize {
        *self.set_by_content.entry(set).or_insert_with_key(|set| {
            self.sets.push(set.clone());
            self.sets.len() - 1
        })
    }
}
