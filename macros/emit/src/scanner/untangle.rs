//! Copies states of a DFA until each of its loops has one entrance, as Rust's loops do.
//!
//! In `"(x|\\.)+"`, the first character and the first backslash enter the loop at different
//! states. A copy of the one state, outside the loop, leaves the other as its only entrance.

use crate::prelude::*;
use ll1_front::common::{BitSet, graph};
use ll1_front::patterns::StateId;

pub struct Untangled {
    pub edges: Vec<Vec<usize>>,
    /// The state that each node is, or is a copy of. No two successors of a node have the same.
    pub states: Vec<StateId>,
}

impl Untangled {
    /// `None` if it would take more than `limit` nodes.
    pub fn of(edges: Vec<Vec<StateId>>, limit: usize) -> Option<Self> {
        let mut untangled = Self { states: (0..edges.len()).collect(), edges };
        let mut regions: Vec<BitSet> = vec![(0..untangled.edges.len()).collect()];
        while let Some(region) = regions.pop() {
            if untangled.edges.len() > limit {
                return None;
            }
            for cycle in graph::cycles(&untangled.within(&region)) {
                let cycle = BitSet::from_iter(cycle);
                let (body, early) = untangled.cheapest_entrance(&cycle)?;
                regions.extend([body, untangled.copy(&early, &cycle)]);
            }
        }
        Some(untangled)
    }

    /// The node after `node` that is `state`, or a copy of it.
    pub fn successor(&self, node: usize, state: StateId) -> usize {
        self.edges[node].iter().copied().find(|&next| self.states[next] == state).unwrap_or(state)
    }

    /// The edges that start and end in `region`.
    fn within(&self, region: &BitSet) -> Vec<Vec<usize>> {
        let mut edges = vec![Vec::new(); self.edges.len()];
        for node in region.iter() {
            edges[node]
                .extend(self.edges[node].iter().copied().filter(|&next| region.contains(next)));
        }
        edges
    }

    /// The cycle without the entrance that it keeps, and what the others reach before that one.
    fn cheapest_entrance(&self, cycle: &BitSet) -> Option<(BitSet, BitSet)> {
        let outside = (0..self.edges.len()).filter(|&node| !cycle.contains(node));
        let targets = outside.flat_map(|node| &self.edges[node]).copied();
        let entrances = match cycle.contains(0) {
            true => BitSet::from_iter([0]),
            false => targets.filter(|&node| cycle.contains(node)).collect(),
        };
        let choices = entrances.iter().map(|kept| {
            let body = cycle.without(&BitSet::from_iter([kept]));
            let others = entrances.iter().filter(|&other| other != kept);
            let early = graph::reachable(&self.within(&body), others);
            (body, early)
        });
        choices.min_by_key(|(_, early)| early.len())
    }

    /// Leads every edge to `nodes` from outside `cycle` to copies of them, which it returns.
    fn copy(&mut self, nodes: &BitSet, cycle: &BitSet) -> BitSet {
        let count = self.edges.len();
        let mut moved: Vec<usize> = (0..count).collect();
        for node in nodes.iter() {
            moved[node] = self.edges.len();
            self.edges.push(self.edges[node].clone());
            self.states.push(self.states[node]);
        }
        for node in (0..self.edges.len()).filter(|&node| !cycle.contains(node)) {
            self.edges[node].iter_mut().for_each(|next| *next = moved[*next]);
        }
        (count..self.edges.len()).collect()
    }
}
