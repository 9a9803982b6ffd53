//! Chooses the rules without a value that are inlined into the lists that they make items for.
//!
//! Such a rule is mostly a choice of tokens, and its call would cost as much as its work. The
//! optimiser would sooner inline the rules with lists into it, so those are kept apart.

use super::receivers::{MAX_SIZE, stays_apart};
use super::tails::Tails;
use crate::prelude::*;
use ll1_front::common::{BitSet, code, graph};
use ll1_front::grammar::{Grammar, Kind, NodeId, Part, RuleId};
use proc_macro2::TokenStream;

/// The most nodes that all the copies of one rule may have.
const MAX_COPIED: usize = 2 * MAX_SIZE;

pub struct Inlining {
    always: BitSet,
    never: BitSet,
}

impl Inlining {
    pub fn new(grammar: &Grammar, tails: &Tails) -> Self {
        let count = grammar.rules.len();
        let body = |rule: RuleId| grammar.rules[rule].body;
        let is_light = |rule: RuleId| {
            let source = &grammar.rules[rule];
            source.part == Part::Whole
                && source.ty.is_none()
                && tails.group_of[rule].is_none()
                && !stays_apart(grammar, body(rule))
        };
        let (mut edges, mut copies) = (vec![Vec::new(); count], vec![0; count]);
        for (rule, own) in edges.iter_mut().enumerate() {
            let calls = callees(grammar, body(rule));
            calls.iter().for_each(|&callee| copies[callee] += 1);
            if is_light(rule) {
                *own = calls;
            }
        }
        let mut items = Vec::new();
        for node in &grammar.nodes {
            if let Kind::Repeat(repeat) = node.kind {
                items.extend(callees(grammar, repeat.body));
            }
        }

        let (mut sizes, mut never) = (vec![0; count], BitSet::default());
        for rule in graph::postorder(&edges, items) {
            let has_list = |callee: RuleId| stays_apart(grammar, body(callee));
            let mut size = grammar.descendants(body(rule)).len();
            // In a cycle, or above a larger rule, there would still be a call for each item.
            let mut is_worth_it = is_light(rule);
            for &callee in &edges[rule] {
                size += sizes[callee];
                is_worth_it &= sizes[callee] > 0 || has_list(callee);
            }
            if is_worth_it && size <= MAX_SIZE && size * copies[rule] <= MAX_COPIED {
                sizes[rule] = size;
                edges[rule]
                    .iter()
                    .filter(|&&callee| has_list(callee))
                    .for_each(|&callee| _ = never.insert(callee));
            }
        }
        Self { always: (0..count).filter(|&rule| sizes[rule] > 0).collect(), never }
    }

    pub fn attribute(&self, rule: RuleId) -> TokenStream {
        if self.always.contains(rule) {
            code!(#[cfg_attr(not(debug_assertions), inline(always))])
        } else if self.never.contains(rule) {
            code!(#[inline(never)])
        } else {
            TokenStream::new()
        }
    }
}

fn callees(grammar: &Grammar, within: NodeId) -> Vec<RuleId> {
    let callee =
        |node| if let Kind::Call { rule, .. } = grammar.kind(node) { Some(*rule) } else { None };
    grammar.descendants(within).into_iter().filter_map(callee).collect()
}
