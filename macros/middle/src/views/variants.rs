//! The variants of enums, which are told apart by the kinds of their nodes.

use super::model::{Model, Origin, Shape, Variant, View, ViewId, Views, type_name};
use crate::prelude::*;
use ll1_front::common::{Diagnostic, code, graph};
use ll1_front::grammar::naming::spell_token;
use ll1_front::grammar::{NodeId, RuleId, TokenId};
use ll1_front::syntax::Name;
use std::collections::BTreeMap;

/// The kind of a node.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Top {
    Token(TokenId),
    View(ViewId),
}

impl Views {
    /// The kinds that the node of a variant can have.
    pub fn tops(&self, variant: &Variant) -> Vec<Top> {
        let (mut tops, mut pending, mut seen) =
            (Vec::new(), vec![variant], ll1_front::common::BitSet::default());
        while let Some(variant) = pending.pop() {
            tops.extend(variant.token.map(Top::Token));
            let Some(id) = variant.view.filter(|&id| seen.insert(id)) else { continue };
            match &self.all[id] {
                View { shape: Shape::Enum(variants), kind, .. } => {
                    pending.extend(variants.iter().filter(|inner| inner.is_kind || kind.is_none()));
                    tops.extend(
                        (kind.is_some() && variants.iter().any(|inner| !inner.is_kind))
                            .then_some(Top::View(id)),
                    );
                }
                _ => tops.push(Top::View(id)),
            }
        }
        tops
    }
}

impl Model<'_, '_> {
    pub fn rule_at(&self, node: NodeId) -> Option<RuleId> {
        self.grammar.callee(node).filter(|_| self.grammar.soft_at(node).is_none())
    }

    pub fn token_at(&self, node: NodeId) -> Option<TokenId> {
        self.grammar.token_at(node).or(self.grammar.soft_at(node).map(|soft| soft.token))
    }

    /// A pattern that is written out has nothing to name a variant after.
    pub fn named_token_at(&self, node: NodeId) -> Option<TokenId> {
        let has_name = |&token: &TokenId| {
            self.grammar.tokens[token].name.is_some()
                || self.grammar.tokens[token].literal().is_some()
        };
        self.token_at(node).filter(has_name)
    }

    /// For one rule or one token.
    pub fn variant_at(&self, node: NodeId) -> Variant {
        let (view, token) =
            (self.rule_at(node).and_then(|rule| self.views.of_rule[rule]), self.token_at(node));
        let place = Name { text: String::new(), span: self.grammar.nodes[node].at.first };
        let name = match view {
            Some(view) => Name { text: self.views.all[view].name.text.clone(), ..place },
            None => type_name(
                &token.map(|token| spell_token(&self.grammar.tokens[token])).unwrap_or_default(),
                &place,
            ),
        };
        Variant { name, docs: code!(), view, token, is_kind: false }
    }

    /// `node` is where it is written.
    pub fn add_variant(&mut self, own: ViewId, mut new: Variant, node: NodeId) {
        let View { name, shape: Shape::Enum(variants), .. } = &mut self.views.all[own] else {
            return;
        };
        if variants.iter().any(|old| (old.view, old.token) == (new.view, new.token)) {
            return;
        }
        // A token gives way, as it does among the kinds of a tree.
        while let Some(old) = variants.iter_mut().find(|old| old.name.text == new.name.text) {
            if new.token.is_none() && old.token.is_some() {
                std::mem::swap(old, &mut new);
            } else if new.token.is_none() {
                let message =
                    format!("`{}` would have two variants named `{}`", name.text, new.name.text);
                return self.error(
                    node,
                    None,
                    message,
                    "give this alternative a #[kind] of another name",
                );
            }
            new.name.text += "Token";
        }
        variants.push(new);
    }

    pub fn check_enums(&mut self) {
        let variants = |view: &View| match &view.shape {
            Shape::Enum(variants) => variants.iter().filter_map(|variant| variant.view).collect(),
            Shape::Struct(_) => Vec::new(),
        };
        // Rules that are only each other, or have lost their variants, have had their error.
        let cycles = graph::cycles(&self.views.all.iter().map(variants).collect::<Vec<_>>());
        for (id, view) in self.views.all.iter_mut().enumerate() {
            if matches!(&view.shape, Shape::Enum(variants) if variants.is_empty())
                || cycles.iter().any(|cycle| cycle.contains(&id))
            {
                view.shape = Shape::Struct(Vec::new());
            }
        }
        for view in &self.views.all {
            let Shape::Enum(variants) = &view.shape else { continue };
            let mut owners = BTreeMap::new();
            let mut clashes = variants
                .iter()
                .flat_map(|variant| {
                    self.views.tops(variant).into_iter().map(move |top| (top, variant))
                })
                .filter_map(|(top, variant)| {
                    let is_wrapped = view.kind.is_some() && !variant.is_kind;
                    Some((
                        owners
                            .insert((top, is_wrapped), variant)
                            .filter(|other| other.name.text != variant.name.text)?,
                        variant,
                        top,
                    ))
                });
            if let Some((first, second, top)) = clashes.next() {
                let shared = match top {
                    Top::View(id) => self.views.all[id].name.text.clone(),
                    Top::Token(token) => {
                        ll1_front::grammar::print::Printer::new(self.grammar).token(token)
                    }
                };
                let message = format!(
                    "in a tree, `{}` cannot tell its `{}` from its `{}`: each can be just a `{shared}`",
                    view.name.text, first.name.text, second.name.text
                );
                let help = match view.origin {
                    Origin::Group(..) => {
                        "bind what each alternative holds, and it becomes a struct"
                    }
                    _ => "put a #[kind(name)] on this alternative, and bind what is in it",
                };
                self.diagnostics.push(Diagnostic::error(second.name.span, message).help(help));
            }
        }
    }
}
