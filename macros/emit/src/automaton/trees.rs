//! What the runtime needs, beside the automaton's tables, to build a grammar's trees.

use super::kinds::Kinds;
use super::number;
use super::phrases::Phrases;
use super::program::Program;
use super::runs::runs;
use crate::prelude::*;
use crate::{Plan, set_literal};
use ll1_front::common::{BitSet, code};
use ll1_middle::views::{Shape, Views};
use proc_macro2::{Literal, TokenStream};

pub fn parsers(plan: &Plan, kinds: &Kinds, views: &Views, program: &Program) -> TokenStream {
    let (phrases, words) = (Phrases::new(plan, kinds), number(plan.words()));
    let (shape, names) = (shape(plan, kinds, &phrases, program), names(plan, views));
    let rules = phrases.entries.union(&plan.grammar.start_symbols().collect());
    let (numbers, functions): (Vec<_>, Vec<_>) =
        rules.iter().map(|rule| (number(rule), &plan.names.rules[rule])).unzip();
    let (script, keep) =
        plan.replay.as_ref().map(|_| (code!(, _), code!(__p.keep_every_phrase();))).unzip();
    code! {
        /// The rules that build a tree belong to this.
        pub struct Trees;

        pub static PARSERS: automaton::Parsers<Grammar, #words> = automaton::Parsers {
            shape: &#shape,
            tables: &TABLES,
            descend: |__rule, __text, __limits, mut __again, __t| {
                let mut __p = Parser::<_, #words #script>::new(__text, __limits);
                #keep
                loop {
                    let __outcome = match __rule { #(#numbers => Trees::#functions(&mut __p, __t),)* _ => None };
                    if !__p.goes_on(__outcome, &mut __again, __t) {
                        return __p.descended(__outcome, __again);
                    }
                }
            },
        };

        pub static NAMES: automaton::Names = #names;
    }
}

fn names(plan: &Plan, views: &Views) -> TokenStream {
    let optional = |text: Option<&str>| text.map_or(code!(None), |text| code!(Some(#text)));
    let mut fields = Vec::new();
    for view in &views.all {
        let Shape::Struct(own) = &view.shape else { continue };
        for field in own {
            fields.resize(fields.len().max(field.role + 1), None);
            fields[field.role] = Some(field.name.text.as_str());
        }
    }
    let (literals, fields) = (
        plan.grammar.tokens.iter().map(|token| optional(token.literal())),
        fields.into_iter().map(optional),
    );
    code!(automaton::Names { literals: &[#(#literals),*], fields: &[#(#fields),*] })
}

fn shape(plan: &Plan, kinds: &Kinds, phrases: &Phrases, program: &Program) -> TokenStream {
    let file = plan.grammar.file;
    let skip_kinds: Vec<usize> =
        file.skips.iter().map(|skip| kinds.of_skip(&skip.attributes)).collect();
    let winners =
        plan.lexer.map_or(vec![None; 256], |lexer| lexer.skips.lone_bytes(lexer.is_bytes));
    let blank = plan
        .lexer
        .and_then(|lexer| lexer.skips.commonest(lexer.is_bytes))
        .map_or(kinds.error + 1, |skip| skip_kinds[skip]);
    let blanks: Vec<u8> = winners
        .iter()
        .map(|skip| skip.is_some_and(|skip| skip_kinds[skip] == blank).into())
        .collect();
    let (kinds, skip_kinds, blanks) = (
        kinds.literal(file, blank),
        skip_kinds.into_iter().map(number),
        Literal::byte_string(&blanks),
    );
    let of_rule: TokenStream = phrases
        .kinds
        .iter()
        .map(|kinds| format!("&{kinds:?},"))
        .collect::<String>()
        .parse()
        .unwrap_or_default();
    let (reusable, entries) = (
        set_literal(&phrases.kinds.iter().flatten().copied().collect::<BitSet>()),
        set_literal(&phrases.entries),
    );
    let runs: TokenStream = format!("{:?}", runs(plan, program)).parse().unwrap_or_default();
    code!(automaton::Shape {
        kinds: #kinds, skip_kinds: &[#(#skip_kinds),*], blanks: #blanks,
        kinds_of_rule: &[#of_rule], reusable: #reusable, entries: #entries, runs: { use automaton::Run; &#runs },
    })
}
