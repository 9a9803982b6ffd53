//! Where a grammar has conflicts and left recursion, which is what factoring must open up.

use crate::prelude::*;
use ll1_front::common::{BitSet, graph};
use ll1_front::grammar::{Grammar, RuleId};
use ll1_middle::analysis::Analysis;

pub struct Clashes<'a> {
    pub(super) grammar: &'a Grammar<'a>,
    pub(super) analysis: &'a Analysis,
    /// The nodes that hold a decision with a conflict, and so cannot be atoms.
    pub(super) conflicted: BitSet,
    /// Rules that are left-recursive through each other.
    families: Vec<Vec<RuleId>>,
    /// For each nonterminal, the family whose cycle it is on.
    pub(super) family_of: Vec<Option<usize>>,
    /// For each nonterminal, a number above those of all that it can start with, cycles aside.
    pub(super) height: Vec<usize>,
}

impl<'a> Clashes<'a> {
    pub fn of(grammar: &'a Grammar<'a>, analysis: &'a Analysis) -> Self {
        let bnf = &analysis.bnf;
        let corners = analysis.sets.left_corners(bnf);
        let (mut families, mut family_of) = (Vec::new(), vec![None; corners.len()]);
        for mut cycle in
            graph::cycles(&corners).into_iter().filter(|cycle| cycle[0] < bnf.rule_count)
        {
            cycle.iter().for_each(|&member| family_of[member] = Some(families.len()));
            cycle.retain(|&member| member < bnf.rule_count);
            families.push(cycle);
        }
        let height = graph::ranks(&graph::postorder(&corners, 0..corners.len()), corners.len());
        let conflicted = conflicted_nodes(grammar, analysis);
        Self { grammar, analysis, conflicted, families, family_of, height }
    }

    /// The rules that `rule` is left-recursive through, itself included.
    pub fn family(&self, rule: RuleId) -> &[RuleId] {
        self.family_of[rule].map_or(&[], |family| &self.families[family])
    }
}

fn conflicted_nodes(grammar: &Grammar, analysis: &Analysis) -> BitSet {
    let (mut nodes, mut rules) = (BitSet::default(), BitSet::default());
    for conflict in analysis.conflicts() {
        let decision = &analysis.bnf.nonterminals[conflict.nonterminal];
        nodes.insert(decision.node);
        rules.insert(decision.rule);
    }
    for rule in rules.iter() {
        for node in grammar.descendants(grammar.rules[rule].body).into_iter().rev() {
            if grammar.kind(node).children().iter().any(|&child| nodes.contains(child)) {
                nodes.insert(node);
            }
        }
    }
    nodes
}
