//! The names of the generated functions and constants, which share one `impl`.

use crate::prelude::*;
use ll1_front::common::rust;
use ll1_front::grammar::naming::{spell_arguments, spell_token};
use ll1_front::grammar::{END, Grammar, Part};
use proc_macro2::{Ident, Span};
use std::collections::HashSet;

pub struct Names {
    /// For each rule, its function.
    pub rules: Vec<Ident>,
    /// For each rule, the loop that it may share with others, its precedence climber, or
    /// its function that takes a receiver.
    pub inner: Vec<Ident>,
    pub tokens: Vec<TokenNames>,
    /// For each skip, the function that calls its `#[scan]`.
    pub skips: Vec<Ident>,
}

pub struct TokenNames {
    pub constant: Ident,
    pub scanner: Ident,
    pub quick: Ident,
    pub conversion: Ident,
    /// The function that calls its `#[scan]`.
    pub custom: Ident,
}

impl Names {
    pub fn new(grammar: &Grammar) -> Self {
        let mut taken = HashSet::new();
        let mut unique = |wanted: String| {
            let suffixed = (2..).map(|number| format!("{wanted}_{number}"));
            let mut candidates = std::iter::once(wanted.clone()).chain(suffixed);
            let name = candidates.find(|name| taken.insert(name.clone())).unwrap_or_default();
            rust::ident(&name, Span::mixed_site())
        };
        // Plain rules come first, so each keeps its own name.
        let rules = grammar.rules.iter().map(|rule| {
            let part = match rule.part {
                Part::Operand => "_operand",
                Part::Operators => "_operators",
                Part::Whole | Part::Expression { .. } => "",
            };
            let name = &rule.source.name.text;
            let mut ident = unique(match rule.soft {
                Some(_) => format!("soft_{}", name.to_lowercase()),
                None => name.clone() + &spell_arguments(&rule.name) + part,
            });
            ident.set_span(rust::disown(rule.source.name.span));
            ident
        });
        let rules: Vec<Ident> = rules.collect();
        let inner = rules.iter().map(|rule| {
            let mut ident = unique(format!("{}_inner", rust::name_of(rule)));
            ident.set_span(rule.span());
            ident
        });
        let inner = inner.collect();
        let tokens = grammar.tokens.iter().enumerate().map(|(id, token)| {
            let name = if id == END { "END".into() } else { spell_token(token) };
            TokenNames {
                scanner: unique(format!("scan_{}", name.to_lowercase())),
                quick: unique(format!("quick_{}", name.to_lowercase())),
                conversion: unique(format!("convert_{}", name.to_lowercase())),
                custom: unique(format!("finish_{}", name.to_lowercase())),
                constant: unique(name),
            }
        });
        let tokens = tokens.collect();
        let skips = (0..grammar.file.skips.len())
            .map(|index| unique(format!("finish_skip_{index}")))
            .collect();
        Self { rules, inner, tokens, skips }
    }
}
