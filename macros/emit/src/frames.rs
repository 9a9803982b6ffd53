//! Chooses the alternatives whose rest gets a frame of its own.
//!
//! A debug build gives every temporary a place in the frame. Where an alternative starts with a
//! recursive call, as the levels of an expression do, those of its rest need not pile up.

use super::tails::Tails;
use crate::prelude::*;
use ll1_front::common::rust::types;
use ll1_front::common::{BitSet, graph};
use ll1_front::grammar::{Grammar, Kind, NodeId, Part, RuleId};

pub fn split_alternatives(grammar: &Grammar, tails: &Tails) -> BitSet {
    let mut found = BitSet::default();
    for cycle in graph::cycles(&grammar.call_graph()) {
        let plain = cycle.iter().copied().filter(|&rule| {
            tails.group_of[rule].is_none()
                && matches!(grammar.rules[rule].part, Part::Whole | Part::Operand)
        });
        for rule in plain {
            for alternative in grammar.kind(grammar.rules[rule].body).children() {
                if let [first, ref rest @ ..] = grammar.kind(alternative).children()[..]
                    && matches!(grammar.kind(alternative), Kind::Sequence(_) if !rest.is_empty())
                    && matches!(grammar.kind(first), Kind::Call { rule, .. } if cycle.binary_search(rule).is_ok())
                    && !may_move_parameter(grammar, rule, alternative, first)
                {
                    found.insert(alternative);
                }
            }
        }
    }
    found
}

/// The rest is a closure, which would drop such a parameter before the rule does.
fn may_move_parameter(grammar: &Grammar, rule: RuleId, alternative: NodeId, first: NodeId) -> bool {
    grammar.rules[rule].parameters.iter().any(|parameter| {
        let nodes = grammar.descendants(alternative).into_iter().filter(|&node| node != first);
        let mut code = nodes
            .flat_map(|node| grammar.kind(node).code().into_iter().chain(grammar.condition(node)));
        !types::needs_no_drop(&parameter.ty) && code.any(|code| code.may_use(&parameter.name.text))
    })
}
