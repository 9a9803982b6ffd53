//! The functions that match tokens in text or bytes: the grammar's `Lexicon`.

mod copies;
mod custom;
mod dfa;
mod exits;
mod growth;
mod keywords;
mod layout;
mod quick;
mod skips;
mod table;
mod untangle;

use super::names::TokenNames;
use super::{Plan, bytes_pattern, input_type, set_literal};
use crate::prelude::*;
pub use copies::Copies;
pub use custom::custom_scanners;
use ll1_front::common::{BitSet, code};
use ll1_front::grammar::{ResolverKind, TokenId};
use ll1_front::patterns::Dfa;
use ll1_middle::lexer::Lexer;
use proc_macro2::TokenStream;
use std::collections::BTreeMap;

struct Scanner<'a> {
    plan: &'a Plan<'a>,
    lexer: &'a Lexer,
}

/// Whether a DFA can read any distance past its match, in a parse that then goes on.
fn backs_up(lexer: &Lexer, dfa: &Dfa) -> bool {
    // Where nothing matches, another DFA may take over.
    let has_rivals = !lexer.contextual.is_empty()
        || std::ptr::eq(&lexer.skips.plain, dfa)
        || std::ptr::eq(&lexer.skips.openers, dfa);
    dfa.can_back_up_far(has_rivals)
}

pub fn lexicon(plan: &Plan, lexer: &Lexer) -> TokenStream {
    let scanner = Scanner { plan, lexer };
    let own: BitSet = plan
        .decisions
        .direct
        .iter()
        .filter(|&token| !plan.grammar.is_exact(token) && plan.copies.quick[token].is_none())
        .chain(lexer.contextual.clone())
        .collect();
    let own_scanners = own.iter().filter_map(|token| scanner.own_scanner(token));
    let quick_scanners = (0..plan.grammar.tokens.len()).filter_map(|token| scanner.quick(token));
    let (input, peeks, has_skip) =
        (input_type(plan.grammar.file), plan.decisions.peeks, !plan.grammar.file.skips.is_empty());
    let is_peek = |id: usize| matches!(plan.grammar.resolvers[id].kind, ResolverKind::Peek(_));
    let has_peek = plan.analysis.useful.iter().any(is_peek);
    let counts = !plan.nonassoc.levels.is_empty()
        || has_peek
        || plan.replay.as_ref().is_some_and(|replay| replay.has_refusals());
    let (skip, skip_helper) = scanner.skip();
    let longest = scanner.longest();
    let features = [
        scanner.contextual(),
        scanner.custom_tokens(),
        scanner.custom_skips(),
        scanner.growth(),
        scanner.indentation(),
        scanner.simple_gap(),
        scanner.one_skip(),
        scanner.blank_run(),
        scanner.reserved(),
        has_peek.then(|| scanner.starting_with()),
        lexer.has_assertions().then(|| {
            code!(
                const HAS_ASSERTIONS: bool = true;
            )
        }),
    ];
    code! {
        impl Grammar {
            #(#own_scanners)*
            #(#quick_scanners)*
        }

        impl Lexicon for Grammar {
            type Input = #input;

            const VOCABULARY: Vocabulary = VOCABULARY;
            const HAS_SKIP: bool = #has_skip;
            const PEEKS: bool = #peeks;
            const COUNTS: bool = #counts;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn skip(text: &[u8], at: usize, backups: &Backups) -> usize { #skip }

            #[inline(always)]
            fn longest(text: &[u8], start: usize, backups: &Backups) -> Scan { #longest }

            #(#features)*
        }

        #skip_helper
    }
}

/// For trees over the user's own tokens, which are read as their numbers.
pub fn encoded_lexicon() -> TokenStream {
    code! {
        impl Lexicon for Grammar {
            type Input = [u8];

            const VOCABULARY: Vocabulary = VOCABULARY;
            const HAS_SKIP: bool = false;
            const PEEKS: bool = true;
            const COUNTS: bool = true;
            const IS_ENCODED: bool = true;

            #[inline]
            fn skip(_: &[u8], at: usize, _: &Backups) -> usize { at }

            #[inline]
            fn longest(numbers: &[u8], at: usize, _: &Backups) -> Scan { automaton::decode(numbers, at) }
        }
    }
}

impl Scanner<'_> {
    fn dfa(&self, dfa: &Dfa, constant: &dyn Fn(usize) -> TokenStream) -> TokenStream {
        dfa::code(dfa, self.lexer.is_bytes, backs_up(self.lexer, dfa), constant)
    }

    fn own_scanner(&self, token: TokenId) -> Option<TokenStream> {
        let dfa = self.lexer.dfa_of(&[token])?;
        let body = self.dfa(&dfa, &|token| self.plan.token_constant(token));
        let name = &self.plan.names.tokens[token].scanner;
        Some(code! {
            #[inline]
            pub fn #name(text: &[u8], start: usize, backups: &Backups) -> Scan { #body }
        })
    }

    fn quick(&self, token: TokenId) -> Option<TokenStream> {
        let body = self.plan.copies.quick[token].as_ref()?;
        let name = &self.plan.names.tokens[token].quick;
        Some(code! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub fn #name(text: &[u8], mut at: usize) -> Option<usize> { #body }
        })
    }

    fn starting_with(&self) -> TokenStream {
        let Lexer { candidates, skips, is_bytes, .. } = self.lexer;
        let breaks = b"\r\n".iter().map(|&byte| byte.into()).collect();
        let unsure = skips.plain_bytes.union(&skips.opener_bytes).union(&breaks);
        let mut alike: BTreeMap<&[u64], (&BitSet, BitSet)> = BTreeMap::new();
        for (byte, tokens) in candidates.iter().enumerate().take(0x80) {
            if !unsure.contains(byte) && !tokens.is_empty() {
                alike.entry(tokens.words()).or_insert((tokens, BitSet::default())).1.insert(byte);
            }
        }
        let arms = alike.values().map(|(tokens, bytes)| {
            let (bytes, tokens) = (bytes_pattern(bytes, *is_bytes), set_literal(tokens));
            code!(#bytes => Some(#tokens),)
        });
        code! {
            #[inline]
            fn starting_with(byte: u8) -> Option<&'static [u64]> { match byte { #(#arms)* _ => None } }
        }
    }

    fn contextual(&self) -> Option<TokenStream> {
        self.lexer.contextual.first()?;
        let words = self.plan.contexts.as_ref()?.words();
        let immediate = self.plan.grammar.tokens_where(|token| token.attributes.immediate);
        // Immediate tokens are seldom accepted, and the others mostly start with few bytes.
        let others = self.lexer.contextual.iter().filter(|&&token| !immediate.contains(token));
        let bytes =
            others.fold(BitSet::default(), |all, &token| all.union(&self.lexer.first_bytes[token]));
        let (read, pattern) =
            (dfa::next_byte(self.lexer.is_bytes), bytes_pattern(&bytes, self.lexer.is_bytes));
        let or_may_start = (!bytes.is_empty()).then(|| code!(|| ::core::matches!(#read, #pattern)));
        let immediate = set_literal(&immediate);
        let tries = self.lexer.contextual.iter().map(|&token| {
            let TokenNames { constant, scanner, .. } = &self.plan.names.tokens[token];
            code! {
                if contains(accepted, Grammar::#constant) {
                    best = best.or_longer(Grammar::#scanner(text, at, backups));
                }
            }
        });
        Some(code! {
            const HAS_CONTEXT: bool = true;
            const CONTEXT_WORDS: usize = #words;
            const IMMEDIATE: &'static [u64] = #immediate;

            #[inline]
            fn contextual(text: &[u8], at: usize, backups: &Backups, accepted: &[u64], best: Scan) -> Scan {
                fn try_each(text: &[u8], at: usize, backups: &Backups, accepted: &[u64], mut best: Scan) -> Scan {
                    #(#tries)*
                    best
                }
                if intersects(accepted, Self::IMMEDIATE) #or_may_start {
                    try_each(text, at, backups, accepted, best)
                } else {
                    best
                }
            }
        })
    }

    fn indentation(&self) -> Option<TokenStream> {
        let (tokens, analysis) = (self.plan.grammar.layout_tokens()?, self.plan.analysis);
        let [newline, indent, dedent] = tokens.map(|token| self.plan.token_constant(token));
        let immediate = self.plan.grammar.tokens_where(|token| token.attributes.immediate);
        let [after_indent, after_dedent] = [tokens[1], tokens[2]]
            .map(|token| set_literal(&analysis.after_token(token).intersection(&immediate)));
        let [openers, closers] = [0, 1].map(|side| {
            set_literal(&self.plan.grammar.brackets.iter().map(|pair| pair[side]).collect())
        });
        let has_page_breaks = self.lexer.has_page_breaks();
        let attributes = &self.plan.grammar.file.indentation.as_ref()?.attributes;
        let tab_stops = attributes.tab_stops.map_or(0, |columns| usize::from(columns.get()));
        let continued_by = attributes.continued_by.as_deref().unwrap_or_default();
        Some(code! {
            const INDENTATION: Option<&'static Indentation> = Some(&Indentation {
                newline: #newline,
                indent: #indent,
                dedent: #dedent,
                openers: #openers,
                closers: #closers,
                after_indent: #after_indent,
                after_dedent: #after_dedent,
                has_page_breaks: #has_page_breaks,
                tab_stops: #tab_stops,
                continued_by: #continued_by,
            });
        })
    }
}
