//! Finds the rules whose nodes recovery can use again, and those at which it may start descent.
//!
//! A node can stand for a call if its kind tells that it is all of one, whatever the caller.

use super::kinds::Kinds;
use crate::Plan;
use crate::prelude::*;
use ll1_front::common::{BitSet, graph};
use ll1_front::grammar::{Grammar, Kind, NodeId, Part, RuleId};
use ll1_middle::analysis::Symbol;
use std::collections::HashMap;

pub struct Phrases {
    /// For each rule.
    pub kinds: Vec<Vec<usize>>,
    /// They are few, since a function with one more caller is less likely to be inlined.
    pub entries: BitSet,
}

impl Phrases {
    pub fn new(plan: &Plan, kinds: &Kinds) -> Self {
        let (grammar, rules) = (plan.grammar, 0..plan.grammar.rules.len());
        let alternatives = |rule: RuleId| grammar.kind(grammar.rules[rule].body).children();
        let made = |rule| {
            alternatives(rule)
                .into_iter()
                .map(move |node| (node, kinds.of_alternative(grammar, rule, node)))
        };
        let mut makers: HashMap<usize, BitSet> = HashMap::new();
        for rule in rules.clone() {
            made(rule)
                .filter_map(|made| made.1)
                .for_each(|kind| _ = makers.entry(kind).or_default().insert(rule));
        }
        let unbalanced = graph::reachable(
            &graph::reversed(&grammar.call_graph()),
            rules.clone().filter(|&rule| !is_balanced(grammar, rule)),
        );
        let starts_block = |rule: RuleId| {
            grammar.layout_tokens().is_some_and(|tokens| {
                tokens[1..].iter().any(|&token| plan.analysis.sets.first[rule].contains(token))
            })
        };
        let is_plain = |rule: RuleId| {
            let source = &grammar.rules[rule];
            plan.lexer.is_some()
                && source.part == Part::Whole
                && source.soft.is_none()
                && plan.family(rule).is_none()
                && !unbalanced.contains(rule)
                && !starts_block(rule)
        };
        let own = |rule| {
            let all = made(rule).filter_map(|made| made.1);
            all.filter(|kind| is_plain(rule) && makers[kind].iter().count() == 1)
                .collect::<BitSet>()
        };
        let own: Vec<BitSet> = rules.clone().map(own).collect();

        // An alternative that is one call, and makes no node, has the node of that call.
        let passed = |rule| {
            made(rule)
                .filter(move |made| made.1.is_none() && is_plain(rule))
                .filter_map(|made| lone_call(grammar, made.0))
        };
        let passes: Vec<Vec<RuleId>> = rules.clone().map(|rule| passed(rule).collect()).collect();
        let corners = plan.analysis.sets.left_corners(&plan.analysis.bnf);
        let of_rule = |rule: RuleId| {
            let mut all = own[rule].clone();
            if is_plain(rule) && made(rule).any(|made| made.1.is_none()) {
                let chain = graph::reachable(&passes, [rule]);
                let others = |outer: RuleId| {
                    let productions = &plan.analysis.bnf.nonterminals[outer].productions;
                    let own = productions.iter().zip(made(outer)).filter(move |(_, made)| {
                        made.1.is_some() || !is_plain(outer) || lone_call(grammar, made.0).is_none()
                    });
                    own.flat_map(|(&id, _)| {
                        plan.analysis.sets.leading(&plan.analysis.bnf.productions[id].symbols)
                    })
                    .filter_map(|symbol| symbol.nonterminal())
                };
                let starts_more = graph::reachable(&corners, chain.iter().flat_map(others));
                all = all.union(&lone_tokens(plan, kinds, rule));
                chain
                    .iter()
                    .filter(|&inner| !starts_more.contains(inner))
                    .for_each(|inner| all = all.union(&own[inner]));
            }
            all.iter().collect()
        };
        let kinds: Vec<Vec<usize>> = rules.map(of_rule).collect();
        Self { entries: entries(plan, &kinds), kinds }
    }
}

fn lone_call(grammar: &Grammar, alternative: NodeId) -> Option<RuleId> {
    match grammar.kind(alternative).children()[..] {
        [only]
            if grammar.nodes[only].mark.is_none()
                && matches!(grammar.kind(only), Kind::Call { .. }) =>
        {
            grammar.callee(only)
        }
        _ => None,
    }
}

/// The tokens that are all of an alternative that makes no node, and start no other.
fn lone_tokens(plan: &Plan, kinds: &Kinds, rule: RuleId) -> BitSet {
    let (grammar, bnf) = (plan.grammar, &plan.analysis.bnf);
    let (mut lone, mut others) = (BitSet::default(), plan.analysis.sets.first[rule].clone());
    others = others.intersection(
        &grammar.layout_tokens().into_iter().flatten().chain(grammar.brackets.concat()).collect(),
    );
    let alternatives = grammar.kind(grammar.rules[rule].body).children();
    for (&id, node) in bnf.nonterminals[rule].productions.iter().zip(alternatives) {
        let (production, is_bare) =
            (&bnf.productions[id], kinds.of_alternative(grammar, rule, node).is_none());
        match production.symbols[..] {
            [Symbol::Token(token)]
                if is_bare
                    && production.guards.is_empty()
                    && grammar.nodes[production.sources[0]].mark.is_none() =>
            {
                _ = lone.insert(token)
            }
            _ => others = others.union(&plan.analysis.sets.first_of(&production.symbols)),
        }
    }
    // A soft keyword that was read as a name has that name's kind.
    lone.without(&others)
        .without(&grammar.rules.iter().filter_map(|rule| Some(rule.soft.as_ref()?.token)).collect())
}

/// Whether it leaves the indentation's blocks and brackets as it finds them.
fn is_balanced(grammar: &Grammar, rule: RuleId) -> bool {
    let Some([_, indent, dedent]) = grammar.layout_tokens() else { return true };
    let nodes = grammar.descendants(grammar.rules[rule].body);
    grammar.brackets.iter().chain([&[indent, dedent]]).all(|&[opener, closer]| {
        let change = |node| {
            grammar
                .token_at(node)
                .map_or(0, |token| i32::from(token == opener) - i32::from(token == closer))
        };
        nodes.iter().all(|&node| {
            let mut changes = grammar.kind(node).children().into_iter().map(change);
            match grammar.kind(node) {
                Kind::Sequence(_) => {
                    changes
                        .try_fold(0, |open, change| Some(open + change).filter(|&open| open >= 0))
                        == Some(0)
                }
                _ => changes.all(|change| change == 0),
            }
        })
    })
}

/// The first rules with a node of their own under each list, however that is written.
fn entries(plan: &Plan, kinds: &[Vec<usize>]) -> BitSet {
    let (grammar, mut items) = (plan.grammar, Vec::new());
    for (id, rule) in grammar.rules.iter().enumerate() {
        let is_list = rule.part != Part::Whole
            || plan.family(id).is_some()
            || plan.tails.group_of[id].is_some();
        let repeats = grammar
            .descendants(rule.body)
            .into_iter()
            .filter(|&node| matches!(grammar.kind(node), Kind::Repeat(_)));
        let lists: Vec<NodeId> = if is_list { vec![rule.body] } else { repeats.collect() };
        items.extend(
            lists
                .into_iter()
                .flat_map(|list| grammar.descendants(list))
                .filter_map(|node| grammar.callee(node)),
        );
    }
    let mut calls = grammar.call_graph();
    calls
        .iter_mut()
        .zip(kinds)
        .filter(|(_, kinds)| !kinds.is_empty())
        .for_each(|(calls, _)| calls.clear());
    graph::reachable(&calls, items).iter().filter(|&rule| !kinds[rule].is_empty()).collect()
}
