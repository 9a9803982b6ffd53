//! Which rules `#[rewrite]` covers.

use crate::analysis::{Analysis, Conflict};
use crate::prelude::*;
use ll1_front::common::{BitSet, graph};
use ll1_front::grammar::{Grammar, RuleId};

/// The rules that have the attribute.
pub fn asked(grammar: &Grammar) -> BitSet {
    let header = grammar.file.header.as_ref();
    let everywhere = header.is_some_and(|header| header.attributes.rewrite.is_some());
    let has_own = |rule: RuleId| grammar.rules[rule].source.attributes.rewrite.is_some();
    (0..grammar.rules.len()).filter(|&rule| everywhere || has_own(rule)).collect()
}

/// Those, the rules that are left-recursive through them, and those that only these lead to.
pub fn covered(grammar: &Grammar, analysis: &Analysis, asked: &BitSet) -> BitSet {
    let mut covered = asked.clone();
    for cycle in graph::cycles(&analysis.sets.left_corners(&analysis.bnf)) {
        let rules: BitSet = cycle.into_iter().filter(|&id| id < grammar.rules.len()).collect();
        rules.intersects(asked).then(|| covered.add_all(&rules));
    }
    let mut calls = grammar.call_graph();
    let below = graph::reachable(&calls, covered.iter());
    covered.iter().for_each(|rule| calls[rule].clear());
    let is_root = |&rule: &RuleId| grammar.rules[rule].is_start || !below.contains(rule);
    let plain = graph::reachable(&calls, (0..grammar.rules.len()).filter(is_root));
    covered.union(&below.without(&plain))
}

/// Tells the conflicts that are for `#[rewrite]` to settle from those of plain rules.
pub struct Cover {
    /// With the parts of those that are split.
    pub rules: BitSet,
    /// For each nonterminal, what can follow it on account of plain rules.
    follow: Vec<BitSet>,
}

impl Cover {
    pub fn new(grammar: &Grammar, analysis: &Analysis, covered: &BitSet) -> Self {
        let (bnf, sets, mut rules) = (&analysis.bnf, &analysis.sets, covered.clone());
        for (operand, operators) in covered.iter().filter_map(|rule| grammar.parts(rule)) {
            rules.add_all(&BitSet::from_iter([operand, operators]));
        }
        let counts = |user: usize, used| {
            !rules.contains(bnf.nonterminals[user].rule) && sets.counts_for_follow(user, used)
        };
        let is_partial = !rules.is_empty() && rules.len() < bnf.rule_count;
        let follow = if is_partial { sets.follow_where(bnf, counts) } else { Vec::new() };
        Self { rules, follow }
    }

    /// Whether a conflict is in a covered rule, or comes only from what one puts after a plain one.
    pub fn takes(&self, analysis: &Analysis, conflict: &Conflict) -> bool {
        let (bnf, id) = (&analysis.bnf, conflict.nonterminal);
        let [a, b] =
            conflict.rivals.map(|rival| analysis.sets.first_of(&bnf.productions[rival].symbols));
        self.rules.contains(bnf.nonterminals[id].rule)
            || self.follow.get(id).is_some_and(|follow| {
                !conflict.both_empty
                    && !conflict.tokens.intersects(&follow.union(&a.intersection(&b)))
            })
    }
}
