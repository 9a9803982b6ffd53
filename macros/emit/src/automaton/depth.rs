//! Finds the calls that count towards `Limits::max_depth` in the automaton, as they do in descent.

use crate::Plan;
use crate::prelude::*;
use ll1_front::common::{BitSet, graph};
use ll1_front::grammar::{Kind, NodeId, RuleId, Side};
use std::collections::HashSet;

/// The back edges of a search from the start symbols, and the rules that they lead to.
pub fn deeper_calls(plan: &Plan) -> (HashSet<NodeId>, BitSet) {
    let grammar = plan.grammar;
    // The rules of one loop, or of one expression, count as one.
    let unit = |rule: RuleId| {
        plan.tails.group_of[rule].map_or(grammar.whole(rule), |group| plan.tails.groups[group][0])
    };
    let is_free = |node: NodeId, caller: RuleId, callee: RuleId| match grammar.kind(node) {
        Kind::Operand { side: Side::Right { is_tighter, .. }, .. } => *is_tighter,
        Kind::Operand { .. } | Kind::Operators(_) => true,
        _ => {
            plan.tails.looping.contains_key(&node)
                || (callee != grammar.whole(callee) && unit(callee) == unit(caller))
        }
    };
    let of_rule = |caller| {
        grammar.calls(caller).into_iter().map(move |(node, callee)| (node, caller, callee))
    };
    let calls: Vec<_> = (0..grammar.rules.len())
        .flat_map(of_rule)
        .filter(|&(node, caller, callee)| !is_free(node, caller, callee))
        .collect();
    let mut edges = vec![Vec::new(); grammar.rules.len()];
    calls.iter().for_each(|&(_, caller, callee)| edges[unit(caller)].push(unit(callee)));
    let finished =
        graph::ranks(&graph::postorder(&edges, grammar.start_symbols().map(unit)), edges.len());
    let back = calls
        .into_iter()
        .filter(|&(_, caller, callee)| finished[unit(callee)] >= finished[unit(caller)]);
    let (nodes, rules): (HashSet<_>, Vec<_>) = back.map(|(node, _, callee)| (node, callee)).unzip();
    (nodes, rules.into_iter().collect())
}
