//! Chooses the rules that are read by precedence climbing, which is faster than any table.
//!
//! Under `#[rewrite]`, so is a rule that only starts with itself, as if it had postfix operators.
//! Whatever climbing cannot read is left whole, for the ascent.

use crate::analysis::Analysis;
use crate::prelude::*;
use ll1_front::common::{BitSet, Diagnostic, Diagnostics, graph};
use ll1_front::grammar::{Grammar, Kind, NodeId, RuleId, mixed_associativity};
use ll1_front::syntax::{Fixity, Operator};
use std::collections::HashSet;

/// Splits the plain rules that have operators, and returns them. Reports the mistakes in any precedence.
pub fn split_plain(
    grammar: &mut Grammar,
    covered: &BitSet,
    diagnostics: &mut Diagnostics,
) -> BitSet {
    // Each use of a template would repeat its mistakes.
    let mut blamed = HashSet::new();
    for rule in 0..grammar.rules.len() {
        let errors = match covered.contains(rule) {
            true => mixed_associativity(&operators(grammar, rule)).into_iter().collect(),
            false => grammar.split_operators(rule),
        };
        if !errors.is_empty() && blamed.insert(&grammar.rules[rule].source.name.text) {
            errors.into_iter().for_each(|error| diagnostics.push(error));
        }
    }
    let of_tokens: Vec<_> =
        grammar.tokens.iter().filter_map(|token| token.attributes.operator).collect();
    let error = match of_tokens.first() {
        Some(first) if covered.is_empty() => Some(
            Diagnostic::error(first.span, "a token has a precedence only under #[rewrite]").help(
                "put #[rewrite] on the grammar, or this attribute on the operator's alternative",
            ),
        ),
        _ => mixed_associativity(&of_tokens),
    };
    error.into_iter().for_each(|error| diagnostics.push(error));
    (0..grammar.rules.len()).filter(|&rule| grammar.parts(rule).is_some()).collect()
}

fn operators(grammar: &Grammar, rule: RuleId) -> Vec<Operator> {
    let alternatives = grammar.kind(grammar.rules[rule].body).children();
    alternatives.into_iter().filter_map(|node| grammar.operator(node)).collect()
}

/// The covered rules whose shape allows it.
pub fn candidates(grammar: &Grammar, analysis: &Analysis, covered: &BitSet) -> BitSet {
    let mut corners = analysis.sets.left_corners(&analysis.bnf);
    let shaped: BitSet =
        covered.iter().filter(|&rule| has_shape(grammar, analysis, rule)).collect();
    shaped.iter().for_each(|rule| corners[rule].retain(|&corner| corner != rule));
    shaped.without(&graph::cycles(&corners).into_iter().flatten().collect())
}

fn has_shape(grammar: &Grammar, analysis: &Analysis, rule: RuleId) -> bool {
    let (bnf, sets) = (&analysis.bnf, &analysis.sets);
    let alternatives = grammar.kind(grammar.rules[rule].body).children();
    let is_marked = !operators(grammar, rule).is_empty();
    let mut counts = [0, 0];
    let is_fit = |&node: &NodeId| {
        let (symbols, shape) = (bnf.symbols_of(node), grammar.fixity_by_shape(node, rule));
        let operator =
            grammar.operator(node).or(implied(grammar, node, rule).filter(|_| !is_marked));
        counts[usize::from(operator.is_some())] += 1;
        let has_inner_mark = grammar
            .descendants(node)
            .into_iter()
            .skip(1)
            .any(|inner| grammar.operator(inner).is_some());
        let Some(operator) = operator else {
            let is_left_recursive =
                sets.leading(symbols).iter().any(|s| s.nonterminal() == Some(rule));
            return !has_inner_mark && !is_left_recursive;
        };
        let later = &symbols[symbols.len().min(usize::from(shape != Some(Fixity::Prefix)))..];
        let has_own = |token: usize| grammar.tokens[token].attributes.operator.is_some();
        grammar.check_shape(rule, node, operator).is_ok()
            && !has_inner_mark
            && !sets.is_nullable(later)
            && (operator.is_implied || !sets.first_of(later).iter().any(has_own))
            && (shape != Some(Fixity::Prefix) || sets.leading(symbols).len() < symbols.len())
    };
    alternatives.iter().all(is_fit) && counts.iter().all(|&count| count > 0)
}

fn implied(grammar: &Grammar, alternative: NodeId, rule: RuleId) -> Option<Operator> {
    let span = grammar.nodes[alternative].at.first;
    (matches!(grammar.kind(alternative), Kind::Sequence(_))
        && grammar.fixity_by_shape(alternative, rule) == Some(Fixity::Postfix))
    .then_some(Operator { fixity: Fixity::Postfix, precedence: 0, span, is_implied: true })
}

pub fn split<'a>(whole: &Grammar<'a>, rules: &BitSet) -> Grammar<'a> {
    let mut grammar = whole.clone();
    for rule in rules.iter() {
        if operators(whole, rule).is_empty() {
            for node in whole.kind(whole.rules[rule].body).children() {
                implied(whole, node, rule)
                    .into_iter()
                    .for_each(|own| grammar.set_operator(node, own));
            }
        }
        grammar.split_operators(rule);
    }
    grammar
}

/// Those of `rules` in which a token does not say whether, and which, operator comes next.
pub fn in_doubt(grammar: &Grammar, analysis: &Analysis, rules: &BitSet) -> BitSet {
    let doubted: BitSet =
        analysis.conflicts().iter().map(|conflict| conflict.nonterminal).collect();
    let is_doubted =
        |&rule: &RuleId| grammar.parts(rule).is_some_and(|parts| doubted.contains(parts.1));
    rules.iter().filter(is_doubted).collect()
}
