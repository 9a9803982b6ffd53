//! The hidden module: token numbers and the functions that match tokens.
//!
//! It imports none of the user's names, so its code needs no care about them.

mod automaton;
mod layout;

use super::{Plan, byte_literal, ranges_pattern, vocabulary};
use crate::common::{BitSet, code};
use crate::grammar::TokenId;
use crate::lexer::Dfa;
use proc_macro2::{Literal, TokenStream};
use std::collections::BTreeMap;

pub fn module(plan: &Plan) -> TokenStream {
    let support = &plan.support;
    let constants = plan.names.tokens.iter().enumerate().map(|(id, names)| {
        let (name, id) = (&names.constant, Literal::usize_unsuffixed(id));
        code!(pub const #name: u16 = #id;)
    });
    let own_scanners = plan.decisions.direct.iter().filter_map(|token| own_scanner(plan, token));
    let vocabulary = vocabulary::vocabulary(plan);
    let peeks = plan.decisions.peeks;
    let (skip, skip_helpers) = skip(plan);
    let longest = longest(plan);
    code! {
        #[doc(hidden)]
        #[allow(non_upper_case_globals, unused)]
        pub(super) mod __generated {
            use #support::*;

            pub struct Grammar;

            impl Grammar {
                #(#constants)*
                #(#own_scanners)*
            }

            impl Lexicon for Grammar {
                const VOCABULARY: Vocabulary = #vocabulary;
                const PEEKS: bool = #peeks;

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn skip(text: &[u8], at: usize) -> usize { #skip }

                #[inline]
                fn longest(text: &[u8], start: usize) -> Scan { #longest }
            }

            #skip_helpers
        }
    }
}

fn token_constant(plan: &Plan, token: TokenId) -> TokenStream {
    let name = &plan.names.tokens[token].constant;
    code!(Self::#name)
}

fn token_automaton(plan: &Plan, dfa: &Dfa) -> TokenStream {
    automaton::code(dfa, &|token| token_constant(plan, token))
}

fn own_scanner(plan: &Plan, token: TokenId) -> Option<TokenStream> {
    if plan.grammar.tokens[token].literal().is_some() {
        return None;
    }
    let body = token_automaton(plan, &plan.lexer.automaton_of(token)?);
    let name = &plan.names.tokens[token].scanner;
    Some(code! {
        #[inline]
        pub fn #name(text: &[u8], start: usize) -> Scan { #body }
    })
}

fn longest(plan: &Plan) -> TokenStream {
    let automaton = token_automaton(plan, &plan.lexer.automaton);
    if plan.lexer.keywords.is_empty() {
        return automaton;
    }
    let mut by_pattern: BTreeMap<TokenId, TokenStream> = BTreeMap::new();
    for keyword in &plan.lexer.keywords {
        let text = plan.grammar.tokens[keyword.token].literal().unwrap_or_default();
        let (text, token) =
            (Literal::byte_string(text.as_bytes()), token_constant(plan, keyword.token));
        by_pattern.entry(keyword.pattern).or_default().extend(code!(#text => #token,));
    }
    let arms = by_pattern.into_iter().map(|(pattern, keywords)| {
        let pattern = token_constant(plan, pattern);
        code!(#pattern => match &text[start..found.end] { #keywords _ => #pattern },)
    });
    code! {
        let found = { #automaton };
        let token = match found.token { #(#arms)* other => other };
        Scan { token, end: found.end }
    }
}

/// The body of `skip`, which is inlined after every token, and the function that it calls.
fn skip(plan: &Plan) -> (TokenStream, TokenStream) {
    let bytes: &BitSet = &plan.lexer.skip_bytes;
    if bytes.is_empty() {
        return (code!(at), TokenStream::new());
    }
    let bytes = ranges_pattern(bytes, byte_literal);
    let automaton = automaton::code(&plan.lexer.skip, &|_| code!(0));
    let helper = code! {
        #[inline(never)]
        fn skip_some(text: &[u8], mut start: usize) -> usize {
            loop {
                let skipped = { #automaton };
                if skipped.token == NO_TOKEN {
                    return start;
                }
                start = skipped.end;
            }
        }
    };
    (code!(match byte_at(text, at) { #bytes => skip_some(text, at), _ => at }), helper)
}
