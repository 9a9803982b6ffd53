//! Merges the states that no text tells apart, by Hopcroft's algorithm.

use super::state::{State, StateId};
use crate::common::order;
use crate::prelude::*;
use std::collections::HashMap;

pub fn minimise(states: Vec<State>) -> Vec<State> {
    let block_of: Vec<_> = partition(&states).into_iter().map(Some).collect();
    merge(states, &block_of)
}

/// Makes one state of each block, in the place of its first member, and drops the states of none.
pub fn merge(states: Vec<State>, block_of: &[Option<usize>]) -> Vec<State> {
    let mut ids: HashMap<usize, StateId> = HashMap::new();
    let mut kept = Vec::new();
    for (state, block) in states.into_iter().zip(block_of) {
        if let Some(block) = block {
            ids.entry(*block).or_insert_with(|| {
                kept.push(state);
                kept.len() - 1
            });
        }
    }
    let renamed: Vec<Option<StateId>> =
        block_of.iter().map(|block| block.map(|block| ids[&block])).collect();
    for state in &mut kept {
        state.next.iter_mut().for_each(|next| *next = next.and_then(|id| renamed[id]));
        state.parent = state.parent.and_then(|(parent, class)| Some((renamed[parent]?, class)));
    }
    kept
}

/// A number for each state, equal for equivalent ones.
fn partition(states: &[State]) -> Vec<usize> {
    let mut incoming = vec![Vec::new(); states.len()];
    for (id, state) in states.iter().enumerate() {
        for (class, target) in state.next.iter().enumerate() {
            target.iter().for_each(|&target| incoming[target].push((class, id)));
        }
    }
    let mut ids: Vec<StateId> = (0..states.len()).collect();
    let outcome = |id: StateId| (&states[id].accepts, &states[id].exceptions);
    order::sort_by_key(&mut ids, |&id| outcome(id));
    let alike = ids.chunk_by(|&a, &b| outcome(a) == outcome(b));
    let mut blocks: Vec<Vec<StateId>> = alike.map(<[_]>::to_vec).collect();
    let (mut block_of, mut place_in_block) = (vec![0; states.len()], vec![0; states.len()]);
    for (index, block) in blocks.iter().enumerate() {
        for (place, &state) in block.iter().enumerate() {
            (block_of[state], place_in_block[state]) = (index, place);
        }
    }

    let mut splitters: Vec<usize> = (0..blocks.len()).collect();
    while let Some(splitter) = splitters.pop() {
        let mut edges: Vec<(usize, StateId)> =
            blocks[splitter].iter().flat_map(|&s| &incoming[s]).copied().collect();
        edges.sort_unstable();
        for same_class in edges.chunk_by(|a, b| a.0 == b.0) {
            let mut sources: Vec<(usize, StateId)> =
                same_class.iter().map(|&(_, s)| (block_of[s], s)).collect();
            sources.sort_unstable();
            for hit in sources.chunk_by(|a, b| a.0 == b.0) {
                let block = hit[0].0;
                if hit.len() == blocks[block].len() {
                    continue;
                }
                // A split must cost no more than the hit, however large the block.
                let is_missed = |state: &StateId| hit.binary_search(&(block, *state)).is_err();
                let smaller: Vec<StateId> = if 2 * hit.len() < blocks[block].len() {
                    hit.iter().map(|&(_, state)| state).collect()
                } else {
                    blocks[block].iter().copied().filter(is_missed).collect()
                };
                for (place, &state) in smaller.iter().enumerate() {
                    let gap = place_in_block[state];
                    blocks[block].swap_remove(gap);
                    if let Some(&moved) = blocks[block].get(gap) {
                        place_in_block[moved] = gap;
                    }
                    (block_of[state], place_in_block[state]) = (blocks.len(), place);
                }
                splitters.push(blocks.len());
                blocks.push(smaller);
            }
        }
    }
    block_of
}
