//! Removes left recursion and common prefixes from a rule.
//!
//! The rule is run on all inputs at once. A thread is one way of reading the input so far, and
//! a state of the resulting machine is a set of threads. Parts of the rule stay whole, as *atoms*,
//! until they clash with another thread's; only then are they opened up.

mod machine;
pub mod notation;
mod threads;

use crate::analysis::Analysis;
use crate::common::{BitSet, graph};
use crate::grammar::{Grammar, RuleId};

pub struct Rewriter<'a> {
    grammar: &'a Grammar<'a>,
    analysis: &'a Analysis,
    /// The nodes that hold a decision with a conflict, and so cannot be atoms.
    conflicted: BitSet,
    /// Rules that are left-recursive through each other.
    families: Vec<Vec<RuleId>>,
    /// For each nonterminal, the family whose cycle it is on.
    family_of: Vec<Option<usize>>,
    /// For each nonterminal, a number above those of all that it can start with, cycles aside.
    height: Vec<usize>,
}

/// How much work one rule may take.
#[derive(Clone, Copy)]
pub struct Budget {
    pub steps: usize,
    pub states: usize,
}

impl<'a> Rewriter<'a> {
    pub fn new(grammar: &'a Grammar<'a>, analysis: &'a Analysis) -> Self {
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

        let conflicts = analysis.conflicts();
        let mut conflicted: BitSet =
            conflicts.iter().map(|c| bnf.nonterminals[c.nonterminal].node).collect();
        for rule in conflicts
            .iter()
            .map(|c| bnf.nonterminals[c.nonterminal].rule)
            .collect::<BitSet>()
            .iter()
        {
            for node in grammar.descendants(grammar.rules[rule].body).into_iter().rev() {
                if grammar.kind(node).children().iter().any(|&child| conflicted.contains(child)) {
                    conflicted.insert(node);
                }
            }
        }
        let height = graph::ranks(&graph::postorder(&corners, 0..corners.len()), corners.len());
        Self { grammar, analysis, conflicted, families, family_of, height }
    }

    /// The rules that `rule` is left-recursive through, itself included.
    pub fn family(&self, rule: RuleId) -> &[RuleId] {
        self.family_of[rule].map_or(&[], |family| &self.families[family])
    }
}
