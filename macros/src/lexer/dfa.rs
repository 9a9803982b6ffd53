//! The DFA, by the subset construction.

use super::alphabet::{Alphabet, legibility};
use super::minimise::minimise;
use super::nfa::{self, Nfa};
use super::regex::Regex;
use super::state::{State, StateId};
use crate::common::{BitSet, graph, order};
use std::collections::HashMap;

/// These make a DFA that explodes fail within a second or so.
pub const MAX_STATES: usize = 10_000;
const MAX_WORK: usize = 3_000_000;

/// State 0 is the start, and states are numbered in order of their distance from it.
pub struct Dfa {
    pub alphabet: Alphabet,
    pub states: Vec<State>,
}

impl Dfa {
    /// Takes labelled regexes. `None` if the DFA would be too large.
    pub fn build(regexes: &[(usize, &Regex)]) -> Option<Self> {
        let nfa = Nfa::build(regexes.iter().map(|&(_, regex)| regex))?;
        let alphabet = Alphabet::new(&nfa.sets);
        let mut classes: Vec<usize> = (0..alphabet.examples.len()).collect();
        order::sort_by_key(&mut classes, |&class| {
            std::cmp::Reverse(legibility(alphabet.examples[class]))
        });

        let mut closure =
            Closure { nfa: &nfa, seen_in: vec![0; nfa.states.len()], round: 0, work: 0 };
        let mut subsets = vec![(closure.of(nfa.starts.clone()), None)];
        let mut ids = HashMap::new();
        let mut states = Vec::new();
        while let Some((subset, parent)) = subsets.get_mut(states.len()).map(std::mem::take) {
            let mut state = State { next: vec![None; classes.len()], accepts: Vec::new(), parent };
            let mut moves = vec![Vec::new(); classes.len()];
            for member in subset {
                match nfa.states[member] {
                    nfa::State::Read { set, next } => {
                        alphabet.members[set].iter().for_each(|&class| moves[class].push(next));
                        closure.work += alphabet.members[set].len();
                    }
                    nfa::State::Accept(index) => state.accepts.push(regexes[index].0),
                    nfa::State::Split(_) => {}
                }
            }
            let mut targets: HashMap<&Vec<usize>, StateId> = HashMap::new();
            for &class in classes.iter().filter(|&&class| !moves[class].is_empty()) {
                state.next[class] = Some(*targets.entry(&moves[class]).or_insert_with(|| {
                    *ids.entry(closure.of(moves[class].clone())).or_insert_with_key(|subset| {
                        subsets.push((subset.clone(), Some((states.len(), class))));
                        subsets.len() - 1
                    })
                }));
            }
            if subsets.len() > MAX_STATES || closure.work > MAX_WORK {
                return None;
            }
            states.push(state);
        }
        Some(Self { alphabet, states: minimise(states) })
    }

    /// The label that wins on exactly this text and, with `in_any_case`, on its other ASCII cases.
    pub fn winner_of(&self, text: &str, in_any_case: bool) -> Option<usize> {
        let mut states = BitSet::from_iter([0]);
        for c in text.chars() {
            let cases =
                if in_any_case { [c.to_ascii_lowercase(), c.to_ascii_uppercase()] } else { [c, c] };
            let next = states.iter().flat_map(|state| {
                cases.map(|c| self.states[state].next[self.alphabet.class_of(c)])
            });
            states = next.collect::<Option<_>>()?;
        }
        let winner = |state: StateId| self.states[state].accepts.first().copied();
        let first = winner(states.iter().next()?);
        first.filter(|_| states.iter().all(|state| winner(state) == first))
    }

    /// A shortest text that leads to `state`.
    pub fn example(&self, state: StateId) -> String {
        let steps =
            std::iter::successors(self.states[state].parent, |&(s, _)| self.states[s].parent);
        let backwards: Vec<char> = steps.map(|(_, class)| self.alphabet.examples[class]).collect();
        backwards.into_iter().rev().collect()
    }

    /// Whether it can read any amount of text after its last match or, with `from_start`, without one.
    pub fn can_back_up_far(&self, from_start: bool) -> bool {
        let is_match = |state: &StateId| !self.states[*state].accepts.is_empty();
        let mut edges = self.edges();
        edges.iter_mut().for_each(|targets| targets.retain(|target| !is_match(target)));
        let roots = (0..edges.len()).filter(is_match).chain(from_start.then_some(0));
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
        let successors = |state: &State| {
            let mut targets: Vec<StateId> = state.next.iter().flatten().copied().collect();
            targets.sort_unstable();
            targets.dedup();
            targets
        };
        self.states.iter().map(successors).collect()
    }
}

struct Closure<'a> {
    nfa: &'a Nfa,
    seen_in: Vec<usize>,
    round: usize,
    work: usize,
}

impl Closure<'_> {
    /// The states, sorted, that read or accept and that `pending` reaches without reading.
    fn of(&mut self, mut pending: Vec<usize>) -> Vec<usize> {
        self.round += 1;
        let mut subset = Vec::new();
        while let Some(state) = pending.pop() {
            self.work += 1;
            if std::mem::replace(&mut self.seen_in[state], self.round) == self.round {
                continue;
            }
            match &self.nfa.states[state] {
                nfa::State::Split(targets) => pending.extend(targets),
                _ => subset.push(state),
            }
        }
        subset.sort_unstable();
        subset
    }
}
