//! Chooses the rules that hand their value to a receiver, in place of returning it.
//!
//! A returned value goes through memory, and a list that copies it straight out again stalls the
//! processor. So a small rule that makes a list's items is inlined there, and each of its
//! alternatives stores its own value. Those with lists of their own stay functions.

use super::replay::Replay;
use super::tails::Tails;
use crate::prelude::*;
use ll1_front::common::{BitSet, graph};
use ll1_front::grammar::{Grammar, Item, Kind, NodeId, Part, RuleId};

/// The most nodes that one list may inline.
pub const MAX_SIZE: usize = 40;

pub struct Receivers {
    /// The rules that take a receiver.
    pub rules: BitSet,
}

impl Receivers {
    pub fn new(grammar: &Grammar, tails: &Tails, split: &BitSet, replay: Option<&Replay>) -> Self {
        let alternatives = |rule: RuleId| grammar.kind(grammar.rules[rule].body).children();
        let inlined = |rule| alternatives(rule).into_iter().filter(|&a| !stays_apart(grammar, a));
        let is_plain = |rule: RuleId| {
            let source = &grammar.rules[rule];
            source.part == Part::Whole
                && source.soft.is_none()
                && replay.is_none_or(|replay| !replay.may_keep(rule))
                && source.ty.is_some()
                && source.parameters.is_empty()
                && tails.group_of[rule].is_none()
                && !alternatives(rule).iter().any(|&node| split.contains(node))
        };
        let mut relays = vec![Vec::new(); grammar.rules.len()];
        let mut items = Vec::new();
        for node in &grammar.nodes {
            if let Kind::Repeat(repeat) = node.kind {
                items.extend(last_callee(grammar, repeat.body));
            }
        }
        let plain: BitSet = (0..grammar.rules.len()).filter(|&rule| is_plain(rule)).collect();
        for rule in plain.iter() {
            relays[rule].extend(inlined(rule).filter_map(|node| last_callee(grammar, node)));
        }

        // A cycle of last calls is a loop, and so not plain.
        let mut sizes = vec![0; relays.len()];
        for rule in graph::postorder(&relays, items.iter().copied()) {
            let own: usize = inlined(rule).map(|node| grammar.descendants(node).len()).sum();
            let size = relays[rule].iter().fold(own + 1, |size, &callee| size + sizes[callee]);
            if plain.contains(rule) && size <= MAX_SIZE {
                sizes[rule] = size;
            } else {
                relays[rule].clear();
            }
        }
        let wanted = graph::reachable(&relays, items);
        Self { rules: wanted.iter().filter(|&rule| sizes[rule] > 0).collect() }
    }

    /// Whether `node` ends in a call that can take its receiver.
    pub fn relays(&self, grammar: &Grammar, node: NodeId) -> bool {
        last_callee(grammar, node).is_some_and(|rule| self.rules.contains(rule))
    }
}

/// Whether an alternative of a rule that takes a receiver is a function of its own.
pub fn stays_apart(grammar: &Grammar, alternative: NodeId) -> bool {
    let has_list = |node| matches!(grammar.kind(node), Kind::Repeat(_));
    grammar.descendants(alternative).into_iter().any(has_list)
}

/// The rule that `node` ends by calling, if what is left to do needs neither parser nor state.
fn last_callee(grammar: &Grammar, node: NodeId) -> Option<RuleId> {
    match grammar.kind(node) {
        Kind::Call { rule, .. } => Some(*rule),
        Kind::Choice(only) if only.len() == 1 => last_callee(grammar, only[0]),
        Kind::Sequence(sequence) => {
            let (last, earlier) = sequence.items.split_last()?;
            let Kind::Call { rule, arguments: None } = grammar.kind(last.node) else { return None };
            let state = grammar.file.header.as_ref()?.state.iter().map(|state| &*state.name.text);
            let needs_more = sequence.action.as_ref().is_some_and(|action| {
                action.may_fail() || state.chain(["span"]).any(|name| action.may_use(name))
            });
            // The bindings are made only in the receiver, where no other code could see them.
            let is_plain = |item: &Item| {
                let has_code =
                    |node| grammar.kind(node).code().or(grammar.condition(node)).is_some();
                !grammar.descendants(item.node).into_iter().any(has_code)
                    && item.binding.as_ref().is_none_or(|binding| binding.whole.is_some())
            };
            let is_used = last.binding.is_some() || last.is_yielded;
            (is_used && !needs_more && earlier.iter().all(is_plain)).then_some(*rule)
        }
        _ => None,
    }
}
