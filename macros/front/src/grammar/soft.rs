//! `#[soft]` and `NAME - words`.
//!
//! A token with soft keywords becomes a hidden rule, `NAME | "get" | "set"`, with one instance for each
//! set of words that is left out. So the analysis and the ascent need know nothing of them.

use super::lower::Lowering;
use super::print::Printer;
use super::scope::Scope;
use super::{END, Grammar, Item, Kind, NodeId, ResolverKind, Rule, RuleId, Sequence, TokenId};
use crate::common::{BitSet, Diagnostic, Location};
use crate::prelude::*;
use crate::syntax::Name;

#[derive(Clone)]
pub struct Soft {
    pub token: TokenId,
    /// Whether it yields the token's converted value.
    pub by_name: bool,
    /// What stands after each `-`. These nodes are in no rule.
    pub without: Vec<NodeId>,
}

impl Lowering<'_, '_> {
    /// `name - words`.
    pub fn without(&mut self, name: NodeId, words: NodeId) -> Kind {
        let (grammar, at) = (&self.grammar, self.grammar.nodes[name].at);
        let soft = match *grammar.kind(name) {
            Kind::Token { token, .. } if !grammar.tokens[token].is_valid() => {
                return grammar.kind(name).clone();
            }
            Kind::Token { token, by_name } => Some(Soft { token, by_name, without: Vec::new() }),
            _ => grammar.soft_at(name).cloned(),
        };
        let error = match soft.filter(|soft| grammar.tokens[soft.token].name.is_some()) {
            Some(soft) if grammar.tokens[soft.token].is_contextual() => Diagnostic::error(at, "a contextual token takes every word that it matches")
                .help("choose by its text, with #[when(text != \"word\")] on the alternative"),
            Some(mut soft) => {
                soft.without.push(words);
                return Kind::Call { rule: self.soft_rule(soft), arguments: None };
            }
            None => Diagnostic::error(at, "`-` takes words out of a token that has a name, and this is not one")
                .help("write `NAME - \"word\"` or `NAME - (\"a\" | \"b\")`; to match a minus, quote it: \"-\""),
        };
        self.diagnostics.push_once_at(self.grammar.nodes[name].origin, error);
        self.invalid(&Name { text: "difference".into(), span: at.first })
    }

    /// Its body is made once all the keywords are known.
    fn soft_rule(&mut self, soft: Soft) -> RuleId {
        let (file, printer) = (self.grammar.file, Printer::new(&self.grammar));
        let words = soft.without.iter().map(|&words| format!(" - {}", printer.item(words)));
        let name = printer.token(soft.token) + &words.collect::<String>();
        let key = (usize::MAX - usize::from(soft.by_name), name.clone());
        let (Some(source), None) =
            (&file.soft_rules[soft.token - (END + 1)], self.instances.get(&key))
        else {
            return self.instances[&key];
        };
        let conversion =
            self.grammar.tokens[soft.token].conversion.as_ref().filter(|_| soft.by_name);
        let ty = conversion.map_or_else(|| file.token_type(), |conversion| conversion.ty.clone());
        let rule = Rule { soft: Some(soft), ..Rule::new(name, source, Vec::new(), Some(ty)) };
        let id = self.add_rule(key, rule, Scope::new(file, source, Vec::new(), 0));
        self.grammar.rules[id].body =
            self.add(Kind::Choice(Vec::new()), Location::from(source.name.span), source);
        id
    }

    pub fn add_soft_keywords(&mut self) {
        let (keywords, left_out) = self.soft_words();
        let bodies = self.grammar.rules.iter().flat_map(|rule| self.grammar.descendants(rule.body));
        for node in bodies.collect::<Vec<_>>() {
            if let Kind::Token { token, by_name } = *self.grammar.kind(node)
                && !keywords[token].is_empty()
            {
                let rule = self.soft_rule(Soft { token, by_name, without: Vec::new() });
                self.grammar.nodes[node].kind = Kind::Call { rule, arguments: None };
            }
        }
        for rule in 0..self.grammar.rules.len() {
            if let Some(token) = self.grammar.rules[rule].soft.as_ref().map(|soft| soft.token) {
                let words =
                    keywords[token].without(left_out.get(rule).unwrap_or(&BitSet::default()));
                self.grammar.set_soft_keywords(rule, &words);
            }
        }
        for resolver in &mut self.grammar.resolvers {
            let ResolverKind::Peek(positions) = &mut resolver.kind else { continue };
            for tokens in positions {
                *tokens =
                    tokens.iter().fold(tokens.clone(), |all, token| all.union(&keywords[token]));
            }
        }
    }
}

impl Grammar<'_> {
    /// The keywords that a soft rule reads.
    pub fn soft_keywords(&self, rule: RuleId) -> BitSet {
        let nodes = self.descendants(self.rules[rule].body).into_iter();
        nodes.filter_map(|node| self.token_at(node)).skip(1).collect()
    }

    /// Those that are soft for `name` anywhere.
    pub fn all_soft_keywords(&self, name: TokenId) -> BitSet {
        let rules = (0..self.rules.len())
            .filter(|&rule| self.rules[rule].soft.as_ref().is_some_and(|soft| soft.token == name));
        rules.fold(BitSet::default(), |all, rule| all.union(&self.soft_keywords(rule)))
    }

    /// Adds `- words` to a node, if it reads a token with soft keywords.
    pub fn leave_out(&mut self, node: NodeId, words: &BitSet) {
        let Some(old) = self.callee(node).filter(|&rule| self.rules[rule].soft.is_some()) else {
            return;
        };
        let rule = self.rules.len();
        self.rules.push(self.rules[old].clone());
        self.set_soft_keywords(rule, &self.soft_keywords(old).without(words));
        self.nodes[node].kind = Kind::Call { rule, arguments: None };
    }

    /// Gives a soft rule a new body. With keywords, the conversion is the action of each alternative.
    fn set_soft_keywords(&mut self, rule: RuleId, words: &BitSet) {
        let Rule { soft: Some(Soft { token: name, by_name, .. }), body, .. } = self.rules[rule]
        else {
            return;
        };
        let conversion =
            self.tokens[name].conversion.clone().filter(|_| by_name && !words.is_empty());
        let alternatives = std::iter::once(name).chain(words.iter()).map(|token| {
            let node =
                self.add_like(body, Kind::Token { token, by_name: by_name && words.is_empty() });
            let items = vec![Item { binding: None, node, is_yielded: conversion.is_none() }];
            let action = conversion.as_ref().map(|conversion| conversion.action.clone());
            self.add_like(body, Kind::Sequence(Sequence { items, action, ..Sequence::default() }))
        });
        let alternatives = alternatives.collect();
        self.rules[rule].body = self.add_like(body, Kind::Choice(alternatives));
    }
}
