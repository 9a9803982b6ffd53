//! Items that rivals have in common, with code that the ascent could not run for all of them.

use super::sharing;
use crate::prelude::*;
use ll1_front::common::code;
use ll1_front::common::rust::Snippet;
use ll1_front::grammar::print::{Detail, Printer};
use ll1_front::grammar::{Grammar, Item, Kind, NodeId, RuleId, Sequence, Wrapper};

use proc_macro2::{Delimiter, Group, Ident, Span};

pub fn sequence<'a>(grammar: &'a Grammar, node: NodeId) -> Option<&'a Sequence> {
    if let Kind::Sequence(sequence) = grammar.kind(node) { Some(sequence) } else { None }
}

/// The nodes of a rule, the outer ones first, and whether the value of each is wanted.
pub fn nodes(grammar: &Grammar, rule: RuleId) -> Vec<(NodeId, bool)> {
    let (mut all, mut next) =
        (vec![(grammar.rules[rule].body, grammar.rules[rule].ty.is_some())], 0);
    while let Some(&(node, is_wanted)) = all.get(next) {
        next += 1;
        match grammar.kind(node) {
            Kind::Sequence(own) => {
                all.extend(own.items.iter().map(|item| {
                    (item.node, item.binding.is_some() || (item.is_yielded && is_wanted))
                }))
            }
            Kind::Wrap(Wrapper::Text, child) => all.push((*child, false)),
            Kind::Wrap(Wrapper::Inline(own), child) => all.push((*child, own.ty.is_some())),
            kind => all.extend(kind.children().into_iter().map(|child| (child, is_wanted))),
        }
    }
    all
}

/// Whether the code of `node` would wait for as long as its alternative is in doubt.
pub fn would_wait(grammar: &Grammar, rule: RuleId, node: NodeId) -> bool {
    grammar.descendants(node).into_iter().any(|node| match grammar.kind(node) {
        Kind::Call { arguments: Some(_), .. } => !sharing::is_portable(grammar, rule, node),
        Kind::Sequence(own) => own.action.is_some() && !own.returns_last() && !own.is_alias(),
        kind => kind.code().is_some(),
    })
}

pub fn uses(grammar: &Grammar, node: NodeId, name: &str) -> bool {
    let code = |node| grammar.kind(node).code().into_iter().chain(grammar.condition(node));
    grammar.descendants(node).into_iter().flat_map(code).any(|code| code.may_use(name))
}

pub fn needs(grammar: &Grammar, item: &Item, earlier: &Item) -> bool {
    earlier.names().iter().any(|name| uses(grammar, item.node, &name.text))
}

pub fn pattern(item: &Item) -> Option<String> {
    item.binding.as_ref().map(|binding| binding.pattern.to_string())
}

/// The same for the last of any `items` that read the same, and mean the same by their names.
pub fn key(grammar: &Grammar, items: &[Item]) -> String {
    let Some((last, earlier)) = items.split_last() else { return String::new() };
    match grammar.kind(last.node) {
        _ if grammar.nodes[last.node].mark.is_some() => {}
        Kind::Token { token, .. } => {
            return format!("<{token} {}>", grammar.conversion(last.node).is_some());
        }
        Kind::Call { rule, arguments: None } => return format!("<{rule}>"),
        _ => {}
    }
    let needed = earlier.iter().enumerate().filter(|(_, item)| needs(grammar, last, item));
    let needed: Vec<_> = needed.map(|(index, item)| (index, pattern(item))).collect();
    format!("{needed:?}{}", Printer::new(grammar).with(Detail::Everything).item(last.node))
}

/// A variable for the value of an item, which the user's code cannot see.
pub fn held(index: usize) -> Ident {
    Ident::new(&format!("__held{index}"), Span::mixed_site())
}

pub fn action(tokens: proc_macro2::TokenStream) -> Option<Snippet> {
    let mut block = Group::new(Delimiter::Brace, tokens);
    block.set_span(Span::mixed_site());
    Some(Snippet::block(block))
}

/// `item`, with the value of `variable` in place of what it reads.
pub fn alias(grammar: &mut Grammar, item: &Item, variable: &Ident) -> Item {
    let kind = Kind::Sequence(Sequence { action: action(code!(#variable)), ..Sequence::default() });
    Item { node: grammar.add_like(item.node, kind), ..item.clone() }
}
