//! Splits cores by just the lookaheads that matter, which gives the power of canonical LR(1) with
//! about as many states as LALR(1). The idea is that of IELR(1), by Denny and Malloy.

use super::choices::{self, Choice, Row};
use super::cores::{Cores, KernelSets, head_lookaheads};
use super::items::CoreId;
use super::network::{Atom, Network};
use crate::prelude::*;
use ll1_front::common::BitSet;
use ll1_front::grammar::{END, Token};
use std::collections::HashMap;

/// Cells have sixteen bits, for a state or an action.
pub const MAX_STATES: usize = 30_000;
/// How many states beyond twice the cores may go to making errors and contexts exact.
const SPARE_STATES: usize = 300;

pub struct State {
    pub core: CoreId,
    pub lookaheads: Vec<BitSet>,
    pub row: Row,
    /// For each edge of the core that is ever taken.
    pub targets: Vec<Option<usize>>,
    /// The state and edge on a shortest way here.
    pub came_from: Option<(usize, usize)>,
}

/// What the choices of the merged cores depend on.
pub struct Needs {
    decisive: KernelSets,
    listed: KernelSets,
    /// For each entry, the tokens that would matter if they followed its rule.
    pub contested: Vec<BitSet>,
}

impl Needs {
    pub fn of(network: &Network, cores: &Cores) -> Self {
        let [mut decisive, mut listed, mut contested] = [(); 3].map(|()| cores.empty_sets());
        let grammar = network.facts.grammar;
        // Whether text may be skipped depends on all the tokens that are not immediate.
        let has_immediate = grammar.tokens.iter().any(|token| token.attributes.immediate);
        let mut scanned =
            grammar.tokens_where(|token| has_immediate || Token::is_contextual(token));
        (!scanned.is_empty()).then(|| scanned.insert(END));
        for (id, core) in cores.all.iter().enumerate() {
            for (item, set) in core.kernel.items.iter().zip(&mut listed[id]) {
                network.onwards(*item).is_nullable.then(|| set.add_all(&scanned));
            }
            let can_end = core.items.iter().any(|&item| network.next_part(item).is_none());
            if !can_end || core.items.len() == 1 {
                continue;
            }
            let row = choices::choose(network, core, &cores.lookaheads[id]);
            if row.cells.iter().any(|cell| cell.1 == Choice::Refuse) {
                listed[id].clone_from(&cores.lookaheads[id]);
            }
            let found = [row.decisive, row.listed, row.contested];
            for (sets, found) in [&mut decisive, &mut listed, &mut contested].into_iter().zip(found)
            {
                for (item, tokens) in found {
                    core.inherited(item)
                        .into_iter()
                        .for_each(|at| _ = sets[id][at].add_all(&tokens));
                }
            }
        }
        cores.spread_backwards(&mut contested);
        let roots = contested.iter().take(network.entries.list.len());
        let union = |sets: &Vec<BitSet>| sets.iter().fold(BitSet::default(), |a, b| a.union(b));
        Self { decisive, listed, contested: roots.map(union).collect() }
    }

    /// The first states are those of `entries`. `None` if there would be too many.
    pub fn states(
        mut self,
        network: &Network,
        cores: &Cores,
        entries: &[usize],
    ) -> Option<Vec<State>> {
        cores.spread_backwards(&mut self.decisive);
        for (listed, decisive) in
            self.listed.iter_mut().flatten().zip(self.decisive.iter().flatten())
        {
            listed.add_all(decisive);
        }
        cores.spread_backwards(&mut self.listed);
        let exact = MAX_STATES.min(2 * cores.all.len() + SPARE_STATES);
        let kinds = |relevant, most| kinds(cores, relevant, entries, most);
        let split = kinds(&self.listed, exact).or_else(|| kinds(&self.decisive, MAX_STATES))?;
        Some(reached(network, split, cores, entries.len()))
    }
}

/// A core, the lookaheads of its kernel, and where each of its edges leads.
type Split = (CoreId, Vec<BitSet>, Vec<usize>);

fn kinds(
    cores: &Cores,
    relevant: &KernelSets,
    entries: &[usize],
    most: usize,
) -> Option<Vec<Split>> {
    let start = |&entry: &usize| (entry, cores.lookaheads[entry].clone(), Vec::new());
    let (mut all, mut ids): (Vec<Split>, _) = (entries.iter().map(start).collect(), HashMap::new());
    let is_whole: Vec<bool> =
        relevant.iter().map(|sets| sets.iter().all(BitSet::is_empty)).collect();
    let mut next = 0;
    while let Some((core, kernel, _)) = all.get(next).cloned() {
        let core = &cores.all[core];
        let of_heads = head_lookaheads(core, &kernel);
        for edge in &core.edges {
            let (masks, merged) = (&relevant[edge.target], &cores.lookaheads[edge.target]);
            let own = edge.items.iter().zip(masks).map(|(&item, mask)| {
                core.owners[item]
                    .map_or_else(|| &kernel[item], |at| &of_heads[at])
                    .intersection(mask)
            });
            let own: Vec<BitSet> = if is_whole[edge.target] { Vec::new() } else { own.collect() };
            let target = *ids.entry((edge.target, own)).or_insert_with_key(|(_, own)| {
                let mut lookaheads = merged.clone();
                for ((set, mask), own) in lookaheads.iter_mut().zip(masks).zip(own) {
                    *set = set.without(mask).union(own);
                }
                all.push((edge.target, lookaheads, Vec::new()));
                all.len() - 1
            });
            all[next].2.push(target);
        }
        next += 1;
        (all.len() <= most).then_some(())?;
    }
    Some(all)
}

/// The states that are left once each has made its choices, nearest first.
fn reached(network: &Network, mut all: Vec<Split>, cores: &Cores, entries: usize) -> Vec<State> {
    let mut order: Vec<_> = (0..entries).map(|entry| (entry, None)).collect();
    let mut numbers: Vec<_> = (0..all.len()).map(|id| (id < entries).then_some(id)).collect();
    let mut states = Vec::new();
    while let Some(&(id, came_from)) = order.get(states.len()) {
        let (core, lookaheads, next) = std::mem::take(&mut all[id]);
        let (edges, mut taken) = (&cores.all[core].edges, BitSet::default());
        let row = choices::choose(network, &cores.all[core], &lookaheads);
        for mut choice in row.cells.iter().map(|cell| &cell.1).chain([&row.default]) {
            while let Choice::Ask(_, edge, otherwise) = choice {
                taken.insert(*edge);
                choice = otherwise;
            }
            if let Choice::Shift(edge) = *choice {
                taken.insert(edge);
            }
        }
        let target = |(index, next): (usize, usize)| {
            (taken.contains(index) || matches!(edges[index].atom, Atom::Head(_))).then(|| {
                *numbers[next].get_or_insert_with(|| {
                    order.push((next, Some((states.len(), index))));
                    order.len() - 1
                })
            })
        };
        let targets = next.into_iter().enumerate().map(target).collect();
        states.push(State { core, lookaheads, row, targets, came_from });
    }
    states
}
