//! All the cores that the entries lead to, with the lookaheads that LALR(1) gives them.

use super::closure::Closer;
use super::items::{Core, CoreId, Edge, Item, Kernel, Way};
use super::network::{Atom, Head, Network};
use crate::prelude::*;
use ll1_front::common::{BitSet, order};
use ll1_front::grammar::END;
use std::collections::{HashMap, VecDeque};

/// A set of tokens for each kernel item of each core.
pub type KernelSets = Vec<Vec<BitSet>>;

pub struct Cores {
    /// The first are the entries', under the same numbers.
    pub all: Vec<Core>,
    /// Here `END` stands for whatever follows the entry's rule.
    pub lookaheads: KernelSets,
}

impl Cores {
    /// `None` once the network has taken more steps than its budget.
    pub fn of(network: &mut Network) -> Option<Self> {
        let mut kernels = Vec::new();
        for entry in 0..network.entries.list.len() {
            let head = network.head(Head::Root(entry));
            let item = |production| Item {
                production,
                dot: 0,
                way: Way::Root,
                waits: false,
                nests: false,
            };
            let items = network.productions_of(head).map(item).collect();
            kernels.push(Kernel { items, ..Kernel::default() });
        }
        let (mut closer, mut ids, mut all) = (Closer::new(network), HashMap::new(), Vec::new());
        while let Some(kernel) = kernels.get_mut(all.len()) {
            let mut core = closer.close(network, std::mem::take(kernel));
            for (atom, items) in moves(network, &core) {
                let (kernel, items) = advance(network, &core, atom, items);
                let target = *ids.entry(kernel).or_insert_with_key(|kernel: &Kernel| {
                    kernels.push(kernel.clone());
                    kernels.len() - 1
                });
                core.edges.push(Edge { atom, target, items });
            }
            all.push(core);
            (network.work <= network.budget).then_some(())?;
        }
        for from in 0..all.len() {
            for edge in 0..all[from].edges.len() {
                let target = all[from].edges[edge].target;
                all[target].sources.push((from, edge));
            }
        }
        let mut cores = Self { all, lookaheads: Vec::new() };
        cores.lookaheads = cores.spread_forwards(network.entries.list.len());
        Some(cores)
    }

    pub fn empty_sets(&self) -> KernelSets {
        self.all.iter().map(|core| vec![BitSet::default(); core.kernel.items.len()]).collect()
    }

    fn spread_forwards(&self, entries: usize) -> KernelSets {
        let mut sets = self.empty_sets();
        sets[..entries].iter_mut().flatten().for_each(|root| _ = root.insert(END));
        let mut queue: VecDeque<CoreId> = (0..self.all.len()).collect();
        let mut is_queued = vec![true; self.all.len()];
        while let Some(id) = queue.pop_front() {
            is_queued[id] = false;
            let (core, kernel) = (&self.all[id], sets[id].clone());
            let of_heads = head_lookaheads(core, &kernel);
            for edge in &core.edges {
                let mut has_grown = false;
                for (set, &item) in sets[edge.target].iter_mut().zip(&edge.items) {
                    has_grown |= set.add_all(
                        core.owners[item].map_or_else(|| &kernel[item], |at| &of_heads[at]),
                    );
                }
                if has_grown && !std::mem::replace(&mut is_queued[edge.target], true) {
                    queue.push_back(edge.target);
                }
            }
        }
        sets
    }

    /// Grows the set of each kernel item by those of all the items that take over its lookahead.
    pub fn spread_backwards(&self, sets: &mut KernelSets) {
        let is_marked = |&id: &CoreId| sets[id].iter().any(|set| !set.is_empty());
        let mut queue: Vec<CoreId> = (0..self.all.len()).filter(is_marked).collect();
        while let Some(id) = queue.pop() {
            let own = sets[id].clone();
            for &(from, edge) in &self.all[id].sources {
                let (core, mut has_grown) = (&self.all[from], false);
                for (set, &item) in own.iter().zip(&core.edges[edge].items) {
                    for source in if set.is_empty() { Vec::new() } else { core.inherited(item) } {
                        has_grown |= sets[from][source].add_all(set);
                    }
                }
                queue.extend(has_grown.then_some(from));
            }
        }
    }
}

/// For each predicted head that has items, their lookahead.
pub fn head_lookaheads(core: &Core, kernel: &[BitSet]) -> Vec<BitSet> {
    let first_items = core.predicted.iter().map(|predicted| predicted.items.clone().next());
    first_items
        .map(|item| item.map(|item| core.lookahead(item, kernel)).unwrap_or_default())
        .collect()
}

/// What the ascent itself may pass in a core, with the items that have it next.
fn moves(network: &Network, core: &Core) -> Vec<(Atom, Vec<usize>)> {
    let (mut moves, mut places) = (Vec::<(Atom, Vec<usize>)>::new(), HashMap::new());
    for (index, &item) in core.items.iter().enumerate() {
        let atom = match network.next_part(item).map(|part| part.atom) {
            Some(Atom::Token(token)) if core.open.contains(token) => Atom::Token(token),
            Some(Atom::Guard(guard)) => Atom::Guard(network.facts.same_guard[guard]),
            _ => continue,
        };
        let place = *places.entry(atom).or_insert(moves.len());
        moves.extend((place == moves.len()).then_some((atom, Vec::new())));
        moves[place].1.push(index);
    }
    let read = core.predicted.iter().filter(|head| head.is_called || !head.items.is_empty());
    moves.extend(read.map(|head| (Atom::Head(head.head), head.parents.clone())));
    moves
}

/// The kernel that `items` make once past `atom`, and the same items in its order.
fn advance(
    network: &Network,
    core: &Core,
    atom: Atom,
    mut items: Vec<usize>,
) -> (Kernel, Vec<usize>) {
    let effects = &network.facts.effects;
    let is_dropped = |index: usize| {
        let part = network.next_part(core.items[index]);
        part.and_then(|part| network.source(part))
            .is_some_and(|node| effects.dropped.contains(node))
    };
    let (mut is_kept, mut is_put_off) = (false, false);
    if let Atom::Head(head) = atom {
        let predicted = core.predicted.iter().find(|predicted| predicted.head == head);
        let (own, is_called) = predicted.map(|p| (p.items.clone(), p.is_kept)).unwrap_or_default();
        let acts = match network.heads[head] {
            Head::Rule(rule) => effects.acting.contains(rule),
            other => matches!(other, Head::Converted(_)),
        };
        is_kept = is_called;
        let acts = acts || items.iter().any(|&index| network.has_arguments(core.items[index]));
        is_put_off = acts && core.items[own].iter().any(|item| item.way == Way::Stuck);
    }
    let drops = is_kept && items.iter().all(|&index| is_dropped(index));
    let is_token = matches!(atom, Atom::Token(_));
    let nests = is_token && items.iter().any(|&index| core.items[index].nests);

    let earliest = items[0];
    order::sort_by_key(&mut items, |&index| (core.items[index].production, core.items[index].dot));
    let past = |&index: &usize| {
        let item = core.items[index];
        let acts = network.next_part(item).is_some_and(|part| part.acts);
        let waits = item.waits || acts || is_put_off || (is_dropped(index) && !drops);
        let past = Item { dot: item.dot + 1, waits, nests: item.nests && !is_token, ..item };
        let goes_on = network.next_part(past).is_some();
        Item { waits: past.waits && goes_on, nests: past.nests && goes_on, ..past }
    };
    let recovers = network.facts.grammar.file.has_tree();
    let escape = items.iter().position(|&index| recovers && index == earliest).unwrap_or(0);
    (Kernel { items: items.iter().map(past).collect(), nests, drops, escape }, items)
}
