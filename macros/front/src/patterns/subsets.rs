//! The subset construction.

use super::alphabet::{Alphabet, legibility};
use super::nfa::{self, Nfa};
use super::state::{State, StateId};
use crate::common::order;
use crate::prelude::*;
use std::collections::HashMap;

/// These make a DFA that explodes fail within a second or so.
pub const MAX_STATES: usize = 10_000;
const MAX_WORK: usize = 3_000_000;

/// What a `^` needs to know of the character before it.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
enum After {
    #[default]
    Other,
    LineFeed,
    Return,
}

/// The states of the NFA, sorted, that read, accept or look ahead.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Subset {
    members: Vec<usize>,
    /// For a `^` that a lookahead stands before.
    after: After,
}

struct Builder<'a> {
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    /// Each with the state and the class that first led to it.
    subsets: Vec<(Subset, Option<(StateId, usize)>)>,
    ids: HashMap<Subset, StateId>,
    seen_in: Vec<usize>,
    round: usize,
    work: usize,
}

/// The states, which accept the indices of regexes. With an anchor, each has one more class than the
/// alphabet, which leads from state 0 to the start for the start of a line. `None` if they are too many.
pub fn states(nfa: &Nfa, alphabet: &Alphabet) -> Option<Vec<State>> {
    let mut classes: Vec<usize> = (0..alphabet.examples.len()).collect();
    order::sort_by_key(&mut classes, |&class| {
        std::cmp::Reverse(legibility(alphabet.examples[class]))
    });
    let (subsets, ids, seen_in) = (Vec::new(), HashMap::new(), vec![0; nfa.states.len()]);
    let mut builder = Builder { nfa, alphabet, subsets, ids, seen_in, round: 0, work: 0 };
    let [start, line_start] =
        [After::Other, After::LineFeed].map(|after| builder.close(nfa.starts.clone(), after, None));
    builder.subsets.push((start.clone(), None));
    let line_start = (line_start != start).then(|| builder.id_of(line_start, (0, classes.len())));

    let mut states: Vec<State> = Vec::new();
    while let Some((subset, parent)) = builder.subsets.get_mut(states.len()).map(std::mem::take) {
        let mut state = State { parent, ..builder.state(states.len(), &subset, &classes) };
        state.next.extend(line_start.map(|id| states.is_empty().then_some(id)));
        states.push(state);
        if builder.subsets.len() > MAX_STATES || builder.work > MAX_WORK {
            return None;
        }
    }
    Some(states)
}

impl Builder<'_> {
    fn state(&mut self, id: StateId, subset: &Subset, classes: &[usize]) -> State {
        let (nfa, alphabet) = (self.nfa, self.alphabet);
        let accepted = |members: &[usize]| {
            let index = |&member: &usize| {
                if let nfa::State::Accept(index) = nfa.states[member] { Some(index) } else { None }
            };
            members.iter().filter_map(index).collect::<Vec<_>>()
        };
        let (mut moves, mut accepts, mut exceptions) =
            (vec![Vec::new(); classes.len()], accepted(&subset.members), Vec::new());
        if self.looks_ahead(&subset.members) {
            // No set holds a class that does not exist, so this is the end of the input.
            accepts = accepted(
                &self.close(subset.members.clone(), subset.after, Some(usize::MAX)).members,
            );
            for (class, moves) in moves.iter_mut().enumerate() {
                let members = self.close(subset.members.clone(), subset.after, Some(class)).members;
                moves.extend(members.iter().filter_map(|&member| match nfa.states[member] {
                    nfa::State::Read { set, next } if self.holds(set, class) => Some(next),
                    _ => None,
                }));
                exceptions.extend(Some((class, accepted(&members))).filter(|own| own.1 != accepts));
            }
        } else {
            for &member in &subset.members {
                if let nfa::State::Read { set, next } = nfa.states[member] {
                    alphabet.members[set].iter().for_each(|&class| moves[class].push(next));
                    self.work += alphabet.members[set].len();
                }
            }
        }
        let (mut next, mut targets) = (vec![None; classes.len()], HashMap::new());
        for &class in classes.iter().filter(|&&class| !moves[class].is_empty()) {
            let after = match alphabet.examples[class] {
                '\n' if nfa.has_anchor => After::LineFeed,
                '\r' if nfa.has_anchor => After::Return,
                _ => After::Other,
            };
            next[class] = Some(*targets.entry((&moves[class], after)).or_insert_with(|| {
                let subset = self.close(moves[class].clone(), after, None);
                self.id_of(subset, (id, class))
            }));
        }
        State { next, accepts, exceptions, parent: None }
    }

    fn id_of(&mut self, subset: Subset, parent: (StateId, usize)) -> StateId {
        *self.ids.entry(subset).or_insert_with_key(|subset| {
            self.subsets.push((subset.clone(), Some(parent)));
            self.subsets.len() - 1
        })
    }

    fn holds(&self, set: usize, class: usize) -> bool {
        self.alphabet.members[set].binary_search(&class).is_ok()
    }

    fn looks_ahead(&self, members: &[usize]) -> bool {
        members.iter().any(|&member| matches!(self.nfa.states[member], nfa::State::Not { .. }))
    }

    /// What `pending` reaches without reading. It stops at a lookahead unless the class `ahead` is known.
    fn close(&mut self, mut pending: Vec<usize>, after: After, ahead: Option<usize>) -> Subset {
        self.round += 1;
        let mut members = Vec::new();
        while let Some(state) = pending.pop() {
            self.work += 1;
            if std::mem::replace(&mut self.seen_in[state], self.round) == self.round {
                continue;
            }
            match (&self.nfa.states[state], ahead) {
                (nfa::State::Split(targets), _) => pending.extend_from_slice(targets),
                (&nfa::State::Not { set, next }, Some(class)) => {
                    pending.extend((!self.holds(set, class)).then_some(next))
                }
                (&nfa::State::LineStart { next, after_return }, _) => pending.extend(match after {
                    After::LineFeed => Some(next),
                    After::Return => Some(after_return),
                    After::Other => None,
                }),
                _ => members.push(state),
            }
        }
        members.sort_unstable();
        let is_needed = after != After::Other && self.looks_ahead(&members);
        Subset { members, after: if is_needed { after } else { After::Other } }
    }
}
