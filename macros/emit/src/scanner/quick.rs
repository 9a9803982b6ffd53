//! The straight paths of a token's DFA, as a function that is small enough to inline.
//!
//! It gives up at whatever is left: an escape that leads back into a loop, a failure, the end of the
//! input. The whole scanner then reads the token again, so no input is read more than twice.

use super::exits::{Exits, run_class};
use super::layout::Layout;
use crate::literals::{byte_literal, ranges_pattern};
use crate::prelude::*;
use ll1_front::common::{BitSet, code, graph};
use ll1_front::patterns::{Dfa, StateId};
use proc_macro2::TokenStream;

pub struct Quick {
    exits: Vec<Exits>,
    matches: BitSet,
    /// Without cycles, and only to states that lead to a match.
    edges: Vec<Vec<StateId>>,
}

impl Quick {
    pub fn of(dfa: &Dfa, is_bytes: bool) -> Option<Self> {
        if dfa.looks_ahead() || dfa.line_start().is_some() {
            return None;
        }
        let exits = Exits::of_all(dfa, is_bytes);
        let mut edges: Vec<Vec<StateId>> = exits.iter().map(Exits::targets).collect();
        let (mut matches, mut useful) = (BitSet::default(), BitSet::default());
        // An edge that closes a cycle leads to a state that comes later in this order.
        for state in graph::postorder(&edges, [0]) {
            let by_target = &exits[state].by_target;
            edges[state]
                .retain(|next| useful.contains(*next) && !by_target[next].sure().is_empty());
            if dfa.states[state].is_match() {
                matches.insert(state);
            }
            if matches.contains(state) || !edges[state].is_empty() {
                useful.insert(state);
            }
        }
        let reached = graph::reachable(&edges, [0]);
        for (state, targets) in edges.iter_mut().enumerate() {
            targets.retain(|_| reached.contains(state));
        }
        useful.contains(0).then_some(Self { exits, matches, edges })
    }

    pub fn state_count(&self) -> usize {
        graph::postorder(&self.edges, [0]).len()
    }

    /// Statements that read `text` from `at`, and return `Some` end or else `None`.
    pub fn code(&self) -> Option<TokenStream> {
        Some(Layout::of(&self.edges)?.code(0, &|state, go| self.state(state, go)))
    }

    fn state(&self, state: StateId, go: &dyn Fn(StateId) -> TokenStream) -> TokenStream {
        let Exits { run, by_target, .. } = &self.exits[state];
        let run = run_class(run).map(|class| code!(at = run_in_blocks(text, at, #class)?;));
        if by_target.is_empty() {
            return code!(#run return Some(at););
        }
        let (mut arms, mut unsure) = (TokenStream::new(), BitSet::default());
        for (&target, condition) in by_target {
            unsure.add_all(&condition.possible());
            if self.edges[state].contains(&target) {
                let pattern = ranges_pattern(&condition.sure(), byte_literal);
                let (step, then) = (condition.sure_step(), go(target));
                arms.extend(code!(#pattern => { #step #then }));
                unsure.remove_all(&condition.sure());
            }
        }
        let pattern = ranges_pattern(&unsure, byte_literal);
        let otherwise = match self.matches.contains(state) {
            true if unsure.is_empty() => code!(_ => return Some(at)),
            true => code!(#pattern => return None, _ => return Some(at)),
            false => code!(_ => return None),
        };
        code!(#run match *text.get(at)? { #arms #otherwise })
    }
}
