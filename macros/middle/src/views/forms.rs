//! Decides which rules are enums and which are structs.

use super::model::Model;
use crate::prelude::*;
use ll1_front::grammar::{Kind, NodeId, RuleId, Sequence, Wrapper};
use ll1_front::syntax::Name;

/// What an alternative is to an enum.
#[derive(Clone, Copy)]
pub enum Form<'a> {
    Kind(&'a Name),
    /// One rule or one token, and the name that it is bound to.
    Lone(NodeId, Option<&'a str>),
    Other,
}

impl<'a> Model<'a, '_> {
    fn form(&self, alternative: NodeId) -> Form<'a> {
        let grammar = self.grammar;
        match grammar.kind(alternative) {
            Kind::Sequence(Sequence { kind: Some(kind), .. }) => Form::Kind(kind),
            Kind::Sequence(Sequence { items, .. }) if items.len() == 1 => {
                let node = if let Kind::Wrap(Wrapper::Spanned, inner) = grammar.kind(items[0].node)
                {
                    *inner
                } else {
                    items[0].node
                };
                let is_lone = self.rule_at(node).is_some() || self.named_token_at(node).is_some();
                let name = items[0].names().first().map(|name| &*name.text);
                if is_lone { Form::Lone(node, name) } else { Form::Other }
            }
            _ => Form::Other,
        }
    }

    pub fn forms(&self, rule: RuleId) -> Vec<(NodeId, Form<'a>)> {
        let alternatives = self.grammar.kind(self.grammar.rules[rule].body).children();
        alternatives.into_iter().map(|node| (node, self.form(node))).collect()
    }

    pub fn is_enum(&self, mut rule: RuleId) -> bool {
        // A rule that is only a hidden struct takes over its fields. A circle has had its error.
        for _ in 0..self.grammar.rules.len() {
            let forms = self.forms(rule);
            let [(_, Form::Lone(node, name))] = forms[..] else { return self.is_choice(&forms) };
            match self.rule_at(node).filter(|_| name.is_none()) {
                Some(callee) if self.grammar.rules[callee].source.attributes.hidden => {
                    rule = callee
                }
                callee => return callee.is_some(),
            }
        }
        true
    }

    fn is_choice(&self, forms: &[(NodeId, Form<'a>)]) -> bool {
        let token_name = |&(_, form): &(NodeId, Form<'a>)| match form {
            Form::Lone(node, name) if self.rule_at(node).is_none() => name,
            _ => None,
        };
        // One name for any of several tokens is a field.
        let is_field = forms
            .iter()
            .all(|own| token_name(own).is_some_and(|name| Some(name) == token_name(&forms[0])));
        forms.iter().any(|(_, form)| matches!(form, Form::Kind(_)))
            || (!is_field && forms.iter().all(|(_, form)| matches!(form, Form::Lone(..))))
    }
}
