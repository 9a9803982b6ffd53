//! Removes left recursion and common prefixes from a rule.
//!
//! The rule is run on all inputs at once. A thread is one way of reading the input so far, and
//! a state of the resulting machine is a set of threads. Parts of the rule stay whole, as *atoms*,
//! until they clash with another thread's; only then are they opened up. An action waits in its
//! thread until all the threads left agree on it.

mod apply;
mod calls;
mod opening;
mod subsets;
mod threads;
mod values;
mod variables;

use crate::analysis::Analysis;
use crate::common::{BitSet, graph};
use crate::grammar::{Grammar, NodeId, RuleId};
pub use apply::{Request, Rewritten};
use variables::Variables;

pub struct Rewriter<'a> {
    grammar: &'a Grammar<'a>,
    analysis: &'a Analysis,
    /// `None` when only the language is to be kept.
    variables: Option<Variables>,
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

impl Budget {
    /// What `#[rewrite]` gets.
    pub const FULL: Self = Self { steps: 60_000, states: 400 };
}

impl<'a> Rewriter<'a> {
    /// One that keeps the language, and drops bindings and actions.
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
        let height = graph::ranks(&graph::postorder(&corners, 0..corners.len()), corners.len());
        let mut rewriter = Self {
            grammar,
            analysis,
            variables: None,
            conflicted: BitSet::default(),
            families,
            family_of,
            height,
        };
        let conflicts = analysis.conflicts();
        let places = conflicts.iter().map(|conflict| &bnf.nonterminals[conflict.nonterminal]);
        rewriter.mark_conflicted(&places.map(|place| (place.rule, place.node)).collect::<Vec<_>>());
        rewriter
    }

    /// Marks these nodes, and all that hold them.
    fn mark_conflicted(&mut self, places: &[(RuleId, NodeId)]) {
        self.conflicted.add_all(&places.iter().map(|&(_, node)| node).collect());
        for rule in places.iter().map(|&(rule, _)| rule).collect::<BitSet>().iter() {
            for node in self.grammar.descendants(self.grammar.rules[rule].body).into_iter().rev() {
                if self
                    .grammar
                    .kind(node)
                    .children()
                    .iter()
                    .any(|&child| self.conflicted.contains(child))
                {
                    self.conflicted.insert(node);
                }
            }
        }
    }

    /// The rules that `rule` is left-recursive through, itself included.
    pub fn family(&self, rule: RuleId) -> &[RuleId] {
        self.family_of[rule].map_or(&[], |family| &self.families[family])
    }
}
