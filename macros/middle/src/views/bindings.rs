//! Keeps the typed parser from warning of a binding that only names a field, or making its value.

use crate::prelude::*;
use ll1_front::common::{BitSet, Diagnostic, Diagnostics};
use ll1_front::grammar::{Grammar, Item, Kind};
use std::collections::HashSet;

pub fn drop_idle(grammar: &mut Grammar) {
    for node in 0..grammar.nodes.len() {
        let Kind::Sequence(sequence) = grammar.kind(node) else { continue };
        let is_idle = |(index, item): (usize, &Item)| {
            let is_used = |name: &str| {
                let mut later = sequence.items[index + 1..].iter();
                later.any(|later| grammar.captures(later.node, name, &BitSet::default()))
                    || sequence.action.as_ref().is_some_and(|action| action.may_use(name))
            };
            // As in Rust, `_guard` is there to keep its value.
            item.binding.as_ref().is_some_and(|own| {
                own.whole.is_some()
                    && !own.names[0].text.starts_with('_')
                    && !is_used(&own.names[0].text)
            })
        };
        let idle: Vec<bool> = sequence.items.iter().enumerate().map(is_idle).collect();
        if let Kind::Sequence(sequence) = &mut grammar.nodes[node].kind {
            sequence
                .items
                .iter_mut()
                .zip(idle)
                .filter(|(_, is_idle)| *is_idle)
                .for_each(|(item, _)| item.binding = None);
        }
    }
}

/// An alternative may name a field twice, but not a variable.
pub fn check_distinct(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    for node in &grammar.nodes {
        let Kind::Sequence(sequence) = &node.kind else { continue };
        let mut seen = HashSet::new();
        let names = sequence.items.iter().flat_map(Item::names);
        for name in names.filter(|name| !seen.insert(&name.text)) {
            let message = format!("the name `{}` is given twice here", name.text);
            let help = "rename one of them: only a field that no action uses can be bound twice";
            diagnostics.push_once_at(node.origin, Diagnostic::error(name.span, message).help(help));
        }
    }
}
