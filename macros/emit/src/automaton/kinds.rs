//! The kinds of node in a grammar's trees.

use crate::prelude::*;
use crate::{docs, input_type};
use ll1_front::common::{code, rust};
use ll1_front::grammar::naming::{camel_case, spell_token};
use ll1_front::grammar::print::Printer;
use ll1_front::grammar::{END, Grammar, Kind, NodeId, RuleId};
use ll1_front::syntax::{Attributes, File};
use ll1_middle::views::{ViewId, Views};
use proc_macro2::{Literal, Span, TokenStream};

/// A token's kind has the token's number, and the root has that of the end of the input.
pub struct Kinds<'a> {
    views: &'a Views,
    /// For each, its variant and its name in the grammar.
    all: Vec<(String, String)>,
    pub error: usize,
}

impl<'a> Kinds<'a> {
    pub fn new(grammar: &Grammar, views: &'a Views) -> Self {
        let error = grammar.tokens.len();
        let mut all = vec![(String::new(), String::new()); error];
        all[END] = ("Root".into(), "root".into());
        all.extend([("Error".into(), "error".into()), ("Skipped".into(), "skipped".into())]);
        let mut kinds = Self { views, all, error };

        let alternatives = (0..grammar.rules.len()).flat_map(|rule| {
            grammar
                .kind(grammar.rules[rule].body)
                .children()
                .into_iter()
                .filter_map(move |node| name_of(grammar, rule, node))
        });
        let skips = grammar
            .file
            .skips
            .iter()
            .filter_map(|skip| skip.attributes.kind.as_ref().map(|kind| kind.text.as_str()));
        for name in alternatives.chain(skips) {
            if kinds.named(name).is_none() {
                kinds.all.push((kinds.unused(camel_case(name), "Rule"), name.into()));
            }
        }
        for (token, name) in grammar.tokens.iter().map(spell_token).enumerate().skip(END + 1) {
            kinds.all[token] =
                (kinds.unused(camel_case(&name), "Token"), Printer::new(grammar).token(token));
        }
        kinds
    }

    fn unused(&self, mut variant: String, suffix: &str) -> String {
        while variant == "Self"
            || !variant.starts_with(char::is_alphabetic)
            || self.all.iter().any(|kind| kind.0 == variant)
        {
            variant = if variant.starts_with(char::is_alphabetic) {
                variant + suffix
            } else {
                format!("{suffix}{variant}")
            };
        }
        variant
    }

    fn named(&self, name: &str) -> Option<usize> {
        (self.error + 2..self.all.len()).find(|&index| self.all[index].1 == name)
    }

    /// The kind of node that an alternative of `rule` makes, unless the rule is hidden.
    pub fn of_alternative(
        &self,
        grammar: &Grammar,
        rule: RuleId,
        alternative: NodeId,
    ) -> Option<usize> {
        let Kind::Sequence(sequence) = grammar.kind(alternative) else { return None };
        if self.views.all.is_empty() {
            return self.named(name_of(grammar, rule, alternative)?);
        }
        Some(self.of_view(Some(self.views.made_by(grammar.whole(rule), sequence.kind.as_ref())?)))
    }

    /// The kinds of views come after the public ones, that of a plain group, and that of what is missing.
    pub fn of_view(&self, view: Option<ViewId>) -> usize {
        self.all.len() + view.map_or(0, |view| view + 2)
    }

    pub fn is_invisible(&self, kind: usize) -> bool {
        kind.checked_sub(self.of_view(Some(0)))
            .is_some_and(|view| self.views.all[view].kind.is_none())
    }

    /// As the runtime takes them, with the kind of a `blank`.
    pub fn literal(&self, file: &File, blank: usize) -> TokenStream {
        let number = Literal::usize_unsuffixed;
        let public =
            self.views.all.iter().map(|view| view.kind.as_ref().and_then(|kind| self.named(kind)));
        let aliases = [None, None].into_iter().filter(|_| file.has_ast()).chain(public);
        let aliases = aliases.map(|kind| number(kind.unwrap_or(u16::MAX.into())));
        let has_named_skips = file.skips.iter().any(|skip| skip.attributes.kind.is_some());
        let [error, blank, public] = [self.error, blank, self.all.len()].map(number);
        code!(automaton::Kinds { error: #error, blank: #blank, public: #public, aliases: &[#(#aliases),*], has_named_skips: #has_named_skips })
    }

    pub fn of_skip(&self, attributes: &Attributes) -> usize {
        attributes.kind.as_ref().and_then(|kind| self.named(&kind.text)).unwrap_or(self.error + 1)
    }

    pub fn declaration(&self, file: &File) -> TokenStream {
        let (runtime, input) = (&file.runtime, input_type(file));
        let support = code!(#runtime::__private);
        let variants: Vec<_> =
            self.all.iter().map(|(variant, _)| rust::ident(variant, Span::mixed_site())).collect();
        let names: Vec<&String> = self.all.iter().map(|(_, name)| name).collect();
        let docs = names.iter().map(|name| docs::code_span(name));
        code! {
            /// What a node of this grammar's trees is.
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::hash::Hash)]
            #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord)]
            #[repr(u16)]
            pub enum Kind { #(#[doc = #docs] #variants),* }

            impl #runtime::NodeKind for Kind {
                type Input = #input;

                const ALL: &'static [Self] = &[#(Self::#variants),*];

                fn name(self) -> &'static #support::str {
                    [#(#names),*][self as #support::usize]
                }
            }
        }
    }
}

fn name_of<'a>(grammar: &'a Grammar, rule: RuleId, alternative: NodeId) -> Option<&'a str> {
    let Kind::Sequence(sequence) = grammar.kind(alternative) else { return None };
    let source = grammar.rules[rule].source;
    sequence
        .kind
        .as_ref()
        .or((!source.attributes.hidden).then_some(&source.name))
        .map(|name| name.text.as_str())
}
