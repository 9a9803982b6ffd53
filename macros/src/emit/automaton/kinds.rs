//! The kinds of node in a grammar's trees.

use crate::common::{code, rust};
use crate::emit::names::spell_token;
use crate::emit::{docs, input_type};
use crate::grammar::print::Printer;
use crate::grammar::{END, Grammar, Kind, NodeId, RuleId};
use crate::syntax::{Attributes, File};
use proc_macro2::{Span, TokenStream};

/// A token's kind has the token's number, and the root has that of the end of the input.
pub struct Kinds {
    /// For each, its variant and its name in the grammar.
    all: Vec<(String, String)>,
    pub error: usize,
}

impl Kinds {
    pub fn new(grammar: &Grammar) -> Self {
        let error = grammar.tokens.len();
        let mut all = vec![(String::new(), String::new()); error];
        all[END] = ("Root".into(), "root".into());
        all.extend([("Error".into(), "error".into()), ("Skipped".into(), "skipped".into())]);
        let mut kinds = Self { all, error };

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
        self.named(name_of(grammar, rule, alternative)?)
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

/// `StatList` for `stat_list` and for `STAT_LIST`.
fn camel_case(name: &str) -> String {
    let word = |word: &str| {
        let mut letters = word.chars();
        let first: String = letters.next().into_iter().flat_map(char::to_uppercase).collect();
        first
            + &if name.contains(char::is_lowercase) {
                letters.collect()
            } else {
                letters.as_str().to_lowercase()
            }
    };
    name.split('_').map(word).collect()
}
