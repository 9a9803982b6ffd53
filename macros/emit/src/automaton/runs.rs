//! Finds the lists whose items recovery can pass many at a time: one call each, and at most a token between.

use super::program::Program;
use crate::Plan;
use crate::prelude::*;
use ll1_front::common::{BitSet, order};
use ll1_front::grammar::{END, Grammar, Kind, Mark, NodeId, TokenId};
use ll1_middle::rewrite::Origin;
use std::collections::HashMap;

/// The runtime's type of the same name, as which it prints.
#[derive(Clone, Copy, Debug)]
#[allow(dead_code, reason = "some fields are only printed")]
pub struct Run {
    operation: usize,
    separator: TokenId,
    is_optional: bool,
    role: usize,
}

pub fn runs(plan: &Plan, program: &Program) -> Vec<Run> {
    let (grammar, bnf) = (plan.grammar, &plan.analysis.bnf);
    let is_in_doubt = |id: usize| {
        plan.replay
            .as_ref()
            .is_some_and(|replay| replay.ascent.starts.contains_key(&Origin::Decision(id)))
    };
    let unsure = (0..bnf.nonterminals.len())
        .filter(|&id| is_in_doubt(id) || !plan.analysis.guarded[id].is_empty());
    let unsure: BitSet = unsure.map(|id| bnf.nonterminals[id].node).collect();
    let is_sure = |&list: &NodeId| {
        grammar
            .descendants(list)
            .into_iter()
            .all(|node| !unsure.contains(node) && grammar.nodes[node].guard.is_none())
    };
    let lists = grammar
        .rules
        .iter()
        .flat_map(|rule| grammar.descendants(rule.body))
        .filter(|&node| matches!(grammar.kind(node), Kind::Repeat(_)));
    let by_call: HashMap<NodeId, Run> =
        lists.filter(is_sure).filter_map(|list| run(grammar, list)).collect();
    let mut all: Vec<Run> = program
        .calls
        .iter()
        .filter_map(|&(node, operation)| Some(Run { operation, ..*by_call.get(&node)? }))
        .collect();
    order::sort_by_key(&mut all, |run| run.operation);
    all
}

/// The items of a node, without the groups around them. `None` if one of those is a field.
fn items(grammar: &Grammar, node: NodeId) -> Option<Vec<NodeId>> {
    let (kind, is_field) = (grammar.kind(node), grammar.nodes[node].mark.is_some());
    match (kind, &kind.children()[..]) {
        (Kind::Choice(_) | Kind::Sequence(_), _) if is_field => None,
        (Kind::Choice(_) | Kind::Sequence(_), &[only]) => items(grammar, only),
        (Kind::Sequence(_), all) => Some(all.to_vec()),
        _ => Some(vec![node]),
    }
}

/// With the node of its call.
fn run(grammar: &Grammar, list: NodeId) -> Option<(NodeId, Run)> {
    let Kind::Repeat(repeat) = grammar.kind(list) else { return None };
    let separator =
        repeat.separator.map_or(Some(Vec::new()), |separator| items(grammar, separator))?;
    let (item, separator) = match (&items(grammar, repeat.body)?[..], &separator[..]) {
        (&[item], &[]) => (item, END),
        (&[item], &[token]) | (&[item, token], &[]) if grammar.nodes[token].mark.is_none() => {
            (item, grammar.token_at(token)?)
        }
        _ => return None,
    };
    let (call, is_optional) = match *grammar.kind(item) {
        Kind::Optional(inner) if grammar.nodes[item].mark.is_none() => {
            (items(grammar, inner).filter(|all| all.len() == 1)?[0], true)
        }
        _ => (item, false),
    };
    let role = match grammar.nodes[call].mark {
        None => 0,
        Some(Mark::Name(role)) => role,
        Some(_) => return None,
    };
    let changes_layout =
        grammar.layout_tokens().is_some_and(|tokens| tokens[1..].contains(&separator))
            || grammar.brackets.concat().contains(&separator);
    (matches!(grammar.kind(call), Kind::Call { .. }) && !changes_layout)
        .then_some((call, Run { operation: 0, separator, is_optional, role }))
}
