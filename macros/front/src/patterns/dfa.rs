//! A minimal DFA, and what can be asked of it.

use super::alphabet::Alphabet;
use super::minimise::{merge, minimise};
use super::nfa::Nfa;
use super::regex::Regex;
use super::state::{State, StateId};
use super::subsets;
use crate::common::{BitSet, graph};
use crate::prelude::*;

/// State 0 is the start, and states are numbered in order of their distance from it. Every other
/// state can lead to a match.
pub struct Dfa {
    pub alphabet: Alphabet,
    pub states: Vec<State>,
}

impl Dfa {
    /// Takes labelled regexes, to find their longest match. `None` if the DFA would be too large.
    pub fn build(regexes: &[(usize, &Regex)]) -> Option<Self> {
        let mut dfa = Self::of_all_matches(regexes)?;
        dfa.drop_idle_exceptions();
        Some(Self { states: minimise(dfa.states), ..dfa })
    }

    /// One that is right about shorter matches too, and is not minimal.
    pub fn of_all_matches(regexes: &[(usize, &Regex)]) -> Option<Self> {
        let nfa = Nfa::build(regexes.iter().map(|&(_, regex)| regex))?;
        let alphabet = Alphabet::new(&nfa.sets);
        let mut dfa = Self { states: subsets::states(&nfa, &alphabet)?, alphabet };
        for State { accepts, exceptions, .. } in &mut dfa.states {
            let indices = exceptions.iter_mut().flat_map(|(_, indices)| indices).chain(accepts);
            indices.for_each(|index| *index = regexes[*index].0);
        }
        if regexes.iter().any(|(_, regex)| regex.has_assertion()) {
            let matches = (0..dfa.states.len()).filter(|&id| !dfa.states[id].accepts.is_empty());
            let live = graph::reachable(&graph::reversed(&dfa.edges()), matches.chain([0]));
            let blocks: Vec<_> =
                (0..dfa.states.len()).map(|id| live.contains(id).then_some(id)).collect();
            dfa.states = merge(dfa.states, &blocks);
        }
        Some(dfa)
    }

    /// A `!x` need not be checked where `x` is sure to give a longer match, as in `LETTER+ !LETTER`.
    fn drop_idle_exceptions(&mut self) {
        if self.states.iter().all(|state| state.exceptions.is_empty()) {
            return;
        }
        let (mut relies_on, mut may_fail) = (vec![Vec::new(); self.states.len()], Vec::new());
        for (id, state) in self.states.iter().enumerate() {
            let refused = state.exceptions.iter().filter(|(_, labels)| labels.is_empty());
            match refused.map(|&(class, _)| state.next[class]).collect() {
                Some(targets) if !state.accepts.is_empty() => relies_on[id] = targets,
                _ => may_fail.push(id),
            }
        }
        let may_fail = graph::reachable(&graph::reversed(&relies_on), may_fail);
        for State { next, exceptions, .. } in &mut self.states {
            exceptions
                .retain(|&(class, _)| next[class].is_none_or(|target| may_fail.contains(target)));
        }
    }

    /// The start at the start of a line, if that is not state 0.
    pub fn line_start(&self) -> Option<StateId> {
        *self.states[0].next.get(self.alphabet.examples.len())?
    }

    /// In the middle of a line, and at its start.
    pub fn starts(&self) -> [StateId; 2] {
        [0, self.line_start().unwrap_or(0)]
    }

    pub fn looks_ahead(&self) -> bool {
        self.states.iter().any(State::looks_ahead)
    }

    pub fn walk(&self, start: StateId, text: &str) -> Option<&State> {
        let step = |state: StateId, c| self.states[state].next[self.alphabet.class_of(c)];
        Some(&self.states[text.chars().try_fold(start, step)?])
    }

    /// The labels that can match exactly this text, the winner first.
    pub fn matches_of(&self, text: &str) -> &[usize] {
        let each =
            self.starts().map(|start| self.walk(start, text).map_or(&[][..], |end| &end.accepts));
        if each[0].is_empty() { each[1] } else { each[0] }
    }

    /// The label that wins on exactly this text wherever it stands and, with `in_any_case`, on its
    /// other ASCII cases.
    pub fn sure_winner_of(&self, text: &str, in_any_case: bool) -> Option<usize> {
        let mut states = BitSet::from_iter(self.starts());
        for c in text.chars() {
            let cases =
                if in_any_case { [c.to_ascii_lowercase(), c.to_ascii_uppercase()] } else { [c, c] };
            let next = states.iter().flat_map(|state| {
                cases.map(|c| self.states[state].next[self.alphabet.class_of(c)])
            });
            states = next.collect::<Option<_>>()?;
        }
        let outcomes = states.iter().flat_map(|state| self.states[state].outcomes());
        let mut winners = outcomes.map(|labels| labels.first().copied());
        let first = winners.next()?;
        first.filter(|_| winners.all(|winner| winner == first))
    }

    /// A shortest text that leads to `state`.
    pub fn example(&self, state: StateId) -> String {
        let steps =
            std::iter::successors(self.states[state].parent, |&(s, _)| self.states[s].parent);
        let backwards: Vec<&char> =
            steps.filter_map(|(_, class)| self.alphabet.examples.get(class)).collect();
        backwards.into_iter().rev().copied().collect()
    }

    /// Whether it can read any amount of text after its last match or, with `from_start`, without one.
    pub fn can_back_up_far(&self, from_start: bool) -> bool {
        let edges = self.edges_where(|state, class| state.winner_before(class).is_none());
        let past_matches = self.edges_where(|state, class| state.winner_before(class).is_some());
        let roots = past_matches.into_iter().flatten().chain(from_start.then_some(0));
        let unmatched = graph::reachable(&edges, roots);
        graph::cycles(&edges).iter().any(|cycle| unmatched.contains(cycle[0]))
    }

    /// The bytes on which `state` may go on.
    pub fn exit_bytes(&self, state: StateId, is_bytes: bool) -> BitSet {
        let goes_on = |class: usize| self.states[state].next[class].is_some();
        let narrow = self.alphabet.narrow(is_bytes).enumerate();
        let bytes: BitSet = narrow.filter(|&(_, class)| goes_on(class)).map(|(b, _)| b).collect();
        let has_wide = !is_bytes && self.alphabet.wide_classes().iter().any(goes_on);
        if has_wide { bytes.union(&(0xC2..=0xF4).collect()) } else { bytes }
    }

    /// For each state, the states that it leads to.
    pub fn edges(&self) -> Vec<Vec<StateId>> {
        self.edges_where(|_, _| true)
    }

    /// The same by only the classes that `counts`.
    pub fn edges_where(&self, counts: impl Fn(&State, usize) -> bool) -> Vec<Vec<StateId>> {
        let successors = |state: &State| {
            let target =
                |(class, next): (usize, &Option<StateId>)| next.filter(|_| counts(state, class));
            let mut targets: Vec<StateId> =
                state.next.iter().enumerate().filter_map(target).collect();
            targets.sort_unstable();
            targets.dedup();
            targets
        };
        self.states.iter().map(successors).collect()
    }
}
