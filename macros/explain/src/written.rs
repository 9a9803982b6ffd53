//! From a node back to the alternative that the user wrote it in.

use crate::prelude::*;
use ll1_front::grammar::{Grammar, Kind, NodeId, RuleId};

/// The alternative of `rule` that `node` is, or is in.
pub fn written_alternative(grammar: &Grammar, rule: RuleId, node: NodeId) -> Option<NodeId> {
    let mut alternatives = grammar.kind(grammar.rules[rule].body).children().into_iter();
    alternatives.find(|&alternative| grammar.descendants(alternative).contains(&node))
}

/// The number of an alternative, from 1, among those that it was written with.
pub fn written_number(grammar: &Grammar, alternative: NodeId) -> Option<usize> {
    if let Kind::Sequence(sequence) = grammar.kind(alternative) { sequence.number } else { None }
}
