//! From the grammar that is analysed back to the one that the user wrote.

use crate::grammar::{Grammar, Kind, NodeId, RuleId, Status};

/// The alternative, as written, of the rule that `node` or its original is in.
pub fn written_alternative(
    grammar: &Grammar,
    rule: RuleId,
    node: NodeId,
) -> Option<(RuleId, NodeId, NodeId)> {
    let is_same = |&other: &NodeId| {
        other == node
            || (grammar.rules[rule].status == Status::Rewritten
                && grammar.nodes[other].origin == grammar.nodes[node].origin)
    };
    std::iter::once(rule).chain(0..grammar.rules.len()).find_map(|rule| {
        let mut alternatives =
            grammar.kind(grammar.rules[rule].written_body).children().into_iter();
        alternatives.find_map(|alternative| {
            Some((rule, alternative, grammar.descendants(alternative).into_iter().find(is_same)?))
        })
    })
}

/// The number of an alternative, from 1, among those that it was written with.
pub fn written_number(grammar: &Grammar, alternative: NodeId) -> Option<usize> {
    if let Kind::Sequence(sequence) = grammar.kind(alternative) { sequence.number } else { None }
}
