//! Writes the start that alternatives of one choice share only once.
//!
//! Descent then reads it, which is faster, and runs its code where it stands. Each rival gets the
//! values under its own names.

use super::prefixes::{alias, held, key, needs, nodes, pattern, sequence, would_wait};
use crate::prelude::*;
use ll1_front::common::BitSet;
use ll1_front::common::rust::types;
use ll1_front::grammar::{Grammar, Item, Kind, Node, NodeId, RuleId, Sequence};
use ll1_front::syntax::Binding;
use std::collections::HashMap;

/// Each place where rivals part is one more level of nesting for the later stages.
const MOST_FORKS: usize = 16;

struct Rival {
    node: NodeId,
    own: Sequence,
    /// For each of the items that it is to share, a number for the start that ends there.
    starts: Vec<usize>,
}

/// `None` if there is nothing to share.
pub fn apply<'a>(written: &Grammar<'a>, covered: &BitSet) -> Option<Grammar<'a>> {
    let mut grammar = written.clone();
    for rule in covered.iter() {
        let all = nodes(written, rule);
        // Moves and repairs go by the productions, and resolvers by where the rivals part.
        let has_resolver = |node: &Node| node.greedy.or(node.guard).is_some();
        let is_free = !written.file.needs_automaton()
            && !all.iter().any(|&(node, _)| has_resolver(&written.nodes[node]));
        for (node, is_wanted) in all {
            if let Kind::Choice(alternatives) = written.kind(node)
                && alternatives.len() > 1
                && let Some(rivals) = rivals(written, rule, alternatives, is_wanted, is_free)
            {
                let forked = fork(&mut grammar, rivals.iter().collect(), 0, &[], MOST_FORKS);
                grammar.nodes[node].kind = Kind::Choice(forked);
            }
        }
    }
    (grammar.nodes.len() > written.nodes.len()).then_some(grammar)
}

/// `None` if no two share anything. Unless `is_free`, they do so only for code that would wait.
fn rivals(
    grammar: &Grammar,
    rule: RuleId,
    alternatives: &[NodeId],
    is_wanted: bool,
    is_free: bool,
) -> Option<Vec<Rival>> {
    let (mut numbers, mut shared, mut rivals) = (HashMap::new(), BitSet::default(), Vec::new());
    for &node in alternatives {
        let (mut own, mut starts) = (sequence(grammar, node)?.clone(), Vec::new());
        own.items.iter_mut().for_each(|item| item.is_yielded &= is_wanted);
        let waits: Vec<_> = own.items.iter().map(|i| would_wait(grammar, rule, i.node)).collect();
        let needed = waits.iter().rposition(|&waits| waits).map_or(0, |last| last + 1);
        let is_plain = grammar.nodes[node].guard.is_none()
            && grammar.nodes[node].mark.is_none()
            && own.operator.is_none();
        for index in (0..if is_free { own.items.len() } else { needed }).filter(|_| is_plain) {
            // The shared part makes the node of a tree.
            let kind = own.kind.as_ref().map(|kind| kind.text.clone());
            let dropped = dropped_at_once(grammar, &own.items[index]).filter(|_| index >= needed);
            let start = (starts.last().copied(), kind, dropped, key(grammar, &own.items[..=index]));
            let count = numbers.len();
            starts.push(*numbers.entry(start).or_insert(count));
            if (is_free || waits[index]) && starts[index] < count {
                starts.iter().rev().all(|&start| shared.insert(start));
            }
        }
        rivals.push(Rival { node, own, starts });
    }
    rivals.iter_mut().for_each(|rival| rival.starts.retain(|&start| shared.contains(start)));
    (!shared.is_empty()).then_some(rivals)
}

/// The pattern of an item, if that leaves something to drop. A rival's use would put the drop off.
fn dropped_at_once(grammar: &Grammar, item: &Item) -> Option<String> {
    let may_drop = || grammar.type_of(item.node).is_none_or(|ty| !types::needs_no_drop(&ty));
    (!item.is_yielded && whole(item).is_none() && may_drop())
        .then(|| pattern(item).unwrap_or_default())
}

/// The alternatives for `rivals` after `read` items, of which those in `unbound` lack their names.
fn fork(
    grammar: &mut Grammar,
    rivals: Vec<&Rival>,
    read: usize,
    unbound: &[usize],
    forks_left: usize,
) -> Vec<NodeId> {
    let (mut groups, mut places) = (Vec::<Vec<&Rival>>::new(), HashMap::new());
    for rival in rivals {
        let start = rival.starts.get(read).filter(|_| forks_left > 0);
        let place = start.map_or(groups.len(), |at| *places.entry(at).or_insert(groups.len()));
        groups.extend((place == groups.len()).then(Vec::new));
        groups[place].push(rival);
    }
    let alternative = |group: Vec<&Rival>| match group[..] {
        [only] if read == 0 => only.node,
        [only] => rest(grammar, only, read, unbound),
        _ => share(grammar, group, read, unbound.to_vec(), forks_left),
    };
    groups.into_iter().map(alternative).collect()
}

fn share(
    grammar: &mut Grammar,
    group: Vec<&Rival>,
    mut read: usize,
    mut unbound: Vec<usize>,
    forks_left: usize,
) -> NodeId {
    let (first, is_rest, mut items) = (group[0], read > 0, Vec::new());
    let each = |index: usize| group.iter().map(move |rival| &rival.own.items[index]);
    let agree = |index| each(index).all(|item| pattern(item) == pattern(&first.own.items[index]));
    let is_held = |index| !agree(index) || each(index).any(|i| i.is_yielded && whole(i).is_none());
    let shared = |index: usize| Item { is_yielded: false, ..first.own.items[index].clone() };
    loop {
        let start = first.starts.get(read);
        if start.is_none() || group.iter().any(|rival| rival.starts.get(read) != start) {
            break;
        }
        // All agree on a name that they use here.
        for index in unbound
            .extract_if(.., |at| needs(grammar, &shared(read), &shared(*at)))
            .collect::<Vec<_>>()
        {
            items.push(alias(grammar, &shared(index), &held(index)));
        }
        // Variables must be made in their order, to be dropped in the reverse.
        let is_held = is_held(read) || (!unbound.is_empty() && shared(read).binding.is_some());
        let binding = if is_held { Some(Binding::to(held(read))) } else { shared(read).binding };
        items.push(Item { binding, ..shared(read) });
        unbound.extend(is_held.then_some(read));
        read += 1;
    }
    let choice = Kind::Choice(fork(grammar, group, read, &unbound, forks_left - 1));
    items.push(Item { is_yielded: true, ..Item::unbound(grammar.add_like(first.node, choice)) });
    let (number, kind) = (first.own.number, first.own.kind.clone());
    let own = Sequence { number, items, kind, is_rest, ..Sequence::default() };
    grammar.add_like(first.node, Kind::Sequence(own))
}

fn whole(item: &Item) -> Option<proc_macro2::Ident> {
    item.binding.as_ref()?.whole.clone()
}

/// What is left of one rival.
fn rest(grammar: &mut Grammar, rival: &Rival, read: usize, unbound: &[usize]) -> NodeId {
    let mut items = Vec::new();
    for (index, item) in rival.own.items[..read].iter().enumerate() {
        let is_unbound = unbound.contains(&index);
        if is_unbound || item.is_yielded {
            let variable = whole(item).filter(|_| !is_unbound).unwrap_or(held(index));
            items.push(alias(grammar, item, &variable));
        }
    }
    items.extend_from_slice(&rival.own.items[read..]);
    grammar.nodes[rival.node].kind =
        Kind::Sequence(Sequence { items, is_rest: true, ..rival.own.clone() });
    rival.node
}
