//! The functions that match tokens in text or bytes: the grammar's `Lexicon`.

mod automaton;
mod layout;

use super::{Plan, bytes_pattern, input_type, set_literal};
use crate::common::{BitSet, code, rust};
use crate::grammar::{END, Kind, TokenId};
use crate::lexer::{Blanks, Dfa, Lexer};
use proc_macro2::{Ident, Literal, TokenStream};
use std::collections::BTreeMap;

struct Scanner<'a> {
    plan: &'a Plan<'a>,
    lexer: &'a Lexer,
    /// For each token, the number of places that read it.
    reads: Vec<usize>,
}

/// Forces inlining if it copies few states of automata in all.
fn inline_if_small(copied_states: usize, otherwise: TokenStream) -> TokenStream {
    const MAX_COPIED_STATES: usize = 32;
    match copied_states {
        1..=MAX_COPIED_STATES => code!(#[cfg_attr(not(debug_assertions), inline(always))]),
        _ => otherwise,
    }
}

pub fn lexicon(plan: &Plan, lexer: &Lexer) -> TokenStream {
    let mut reads = vec![0; plan.grammar.tokens.len()];
    for node in plan.grammar.rules.iter().flat_map(|rule| plan.grammar.descendants(rule.body)) {
        if let Kind::Token { token, .. } = plan.grammar.kind(node) {
            reads[*token] += 1;
        }
    }
    let scanner = Scanner { plan, lexer, reads };
    let is_compared = |&token: &TokenId| {
        plan.grammar.tokens[token].terminal.as_ref().is_some_and(|t| t.is_exact())
    };
    let own: BitSet = plan
        .decisions
        .direct
        .iter()
        .filter(|token| !is_compared(token))
        .chain(lexer.contextual.clone())
        .collect();
    let own_scanners = own.iter().filter_map(|token| scanner.own_scanner(token));
    let (input, peeks, has_skip) =
        (input_type(plan.grammar.file), plan.decisions.peeks, !plan.grammar.file.skips.is_empty());
    let (skip, skip_helper) = scanner.skip();
    let longest = scanner.longest();
    let features = [
        scanner.contextual(),
        scanner.custom_tokens(),
        scanner.custom_skips(),
        scanner.indentation(),
        scanner.one_skip(),
    ];
    code! {
        impl Grammar {
            #(#own_scanners)*
        }

        impl Lexicon for Grammar {
            type Input = #input;

            const VOCABULARY: Vocabulary = VOCABULARY;
            const HAS_SKIP: bool = #has_skip;
            const PEEKS: bool = #peeks;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn skip(text: &[u8], at: usize, backups: &Backups) -> usize { #skip }

            #[inline(always)]
            fn longest(text: &[u8], start: usize, backups: &Backups) -> Scan { #longest }

            #(#features)*
        }

        #skip_helper
    }
}

/// Functions that call those of `#[scan]`. They go with the rules, where the user's names are.
pub fn custom_scanners(plan: &Plan) -> TokenStream {
    let (support, runtime, input) =
        (&plan.support, &plan.grammar.file.runtime, input_type(plan.grammar.file));
    let tokens = plan
        .grammar
        .tokens
        .iter()
        .zip(&plan.names.tokens)
        .map(|(token, names)| (&token.attributes, &names.custom));
    let skips = plan.grammar.file.skips.iter().map(|skip| &skip.attributes).zip(&plan.names.skips);
    let functions = tokens.chain(skips).filter_map(|(attributes, name)| {
        let function = attributes.scan.as_ref()?;
        let at = proc_macro2::Span::mixed_site().located_at(function.clone().into_iter().next()?.span());
        let support = rust::located_at(support.clone(), at);
        let body = quote::quote_spanned!(at=> #support::run_scanner(#function, __rest));
        Some(code!(fn #name(__rest: &#input) -> #support::Result<#support::usize, #runtime::ScanError> { #body }))
    });
    functions.collect()
}

impl Scanner<'_> {
    fn automaton(&self, dfa: &Dfa, constant: &dyn Fn(usize) -> TokenStream) -> TokenStream {
        // Where nothing matches, the parse goes on if another automaton can take over.
        let has_rivals = !self.lexer.contextual.is_empty()
            || [&self.lexer.skips.plain, &self.lexer.skips.openers]
                .into_iter()
                .any(|skips| std::ptr::eq(skips, dfa));
        automaton::code(dfa, self.lexer.is_bytes, dfa.can_back_up_far(has_rivals), constant)
    }

    fn own_scanner(&self, token: TokenId) -> Option<TokenStream> {
        let dfa = self.lexer.automaton_of(&[token])?;
        let body = self.automaton(&dfa, &|token| self.plan.token_constant(token));
        let inline = inline_if_small(self.reads[token] * dfa.states.len(), code!(#[inline]));
        let name = &self.plan.names.tokens[token].scanner;
        Some(code! {
            #inline
            pub fn #name(text: &[u8], start: usize, backups: &Backups) -> Scan { #body }
        })
    }

    fn longest(&self) -> TokenStream {
        let automaton =
            self.automaton(&self.lexer.automaton, &|token| self.plan.token_constant(token));
        if self.lexer.keywords.is_empty() {
            return automaton;
        }
        // For each pattern, the arms for its exact keywords and for those in any case.
        let mut by_pattern: BTreeMap<TokenId, [TokenStream; 2]> = BTreeMap::new();
        let mut longest = 0;
        for keyword in &self.lexer.keywords {
            let Some(literal) = &self.plan.grammar.tokens[keyword.token].terminal else { continue };
            let bytes = if literal.is_exact() {
                literal.bytes()
            } else {
                literal.bytes().to_ascii_lowercase()
            };
            longest = longest.max(bytes.len());
            let (text, token) =
                (Literal::byte_string(&bytes), self.plan.token_constant(keyword.token));
            by_pattern.entry(keyword.pattern).or_default()[usize::from(!literal.is_exact())]
                .extend(code!(#text => #token,));
        }
        let arms = by_pattern.into_iter().map(|(pattern, [exact, any_case])| {
            let pattern = self.plan.token_constant(pattern);
            let otherwise = match any_case.is_empty() {
                true => pattern.clone(),
                false => code!(match lowercase(&text[start..found.end], &mut [0; #longest]) { #any_case _ => #pattern }),
            };
            code!(#pattern => match &text[start..found.end] { #exact _ => #otherwise },)
        });
        code! {
            let found = { #automaton };
            let token = match found.token { #(#arms)* other => other };
            Scan { token, end: found.end }
        }
    }

    /// The body of `skip`, which is inlined after every token, and the function that it calls.
    fn skip(&self) -> (TokenStream, TokenStream) {
        let skips = &self.lexer.skips;
        if skips.plain_bytes.is_empty() {
            return (code!(at), TokenStream::new());
        }
        let automaton = self.automaton(&skips.plain, &|_| code!(0));
        let opener = skips.opener_bytes.intersects(&skips.plain_bytes).then(|| {
            code!(if <Grammar as Lexicon>::custom_skip(text, start, backups).is_some() {
                return start;
            })
        });
        let helper = code! {
            #[inline(never)]
            fn skip_some(text: &[u8], mut start: usize, backups: &Backups) -> usize {
                loop {
                    #opener
                    let skipped = { #automaton };
                    if skipped.token == NO_TOKEN {
                        return start;
                    }
                    start = skipped.end;
                }
            }
        };
        let Blanks { bytes: blanks, unsure } = skips.blanks(self.lexer.is_bytes);
        let (read, run) = (automaton::next_byte(self.lexer.is_bytes), automaton::run_over(&blanks));
        let arm = |bytes: &BitSet, then: TokenStream| {
            let pattern = bytes_pattern(bytes, self.lexer.is_bytes);
            (!bytes.is_empty()).then(|| code!(#pattern => #then,))
        };
        let inline = inline_if_small(self.reads.iter().sum(), code!(#[inline(never)]));
        let again = arm(&unsure, code!(skip_some(text, start, backups)));
        let helper = code! {
            #helper

            #inline
            fn skip_blanks(text: &[u8], start: usize, backups: &Backups) -> usize {
                let mut at = start + 1;
                #run
                match #read { #again _ => at }
            }
        };
        let blank = arm(&blanks, code!(skip_blanks(text, at, backups)));
        let other = arm(&skips.plain_bytes.without(&blanks), code!(skip_some(text, at, backups)));
        (code!(match #read { #blank #other _ => at }), helper)
    }

    /// For trees, which keep each piece of skipped text, and for errors in an unfinished one.
    fn one_skip(&self) -> Option<TokenStream> {
        let can_be_unfinished =
            self.lexer.skips.plain.states.iter().skip(1).any(|state| state.accepts.is_empty());
        (can_be_unfinished || self.plan.kinds.is_some()).then_some(())?;
        let automaton = self.automaton(&self.lexer.skips.plain, &|index| {
            proc_macro2::TokenTree::from(Literal::usize_unsuffixed(index)).into()
        });
        Some(
            code!(fn one_skip(text: &[u8], start: usize, backups: &Backups) -> Scan { #automaton }),
        )
    }

    fn contextual(&self) -> Option<TokenStream> {
        self.lexer.contextual.first()?;
        let immediate =
            set_literal(&self.plan.grammar.tokens_where(|token| token.attributes.immediate));
        let tries = self.lexer.contextual.iter().map(|&token| {
            let (constant, scanner) = (self.plan.token_constant(token), &self.plan.names.tokens[token].scanner);
            code!(if contains(accepted, #constant) { best = best.or_longer(Self::#scanner(text, at, backups)); })
        });
        Some(code! {
            const HAS_CONTEXT: bool = true;
            const IMMEDIATE: &'static [u64] = #immediate;

            fn contextual(text: &[u8], at: usize, backups: &Backups, accepted: &[u64], mut best: Scan) -> Scan {
                #(#tries)*
                best
            }
        })
    }

    fn custom_tokens(&self) -> Option<TokenStream> {
        let custom = self.plan.grammar.tokens_where(|token| token.attributes.scan.is_some());
        let arms = custom.iter().map(|token| {
            let (constant, function) =
                (self.plan.token_constant(token), &self.plan.names.tokens[token].custom);
            code!(#constant => Some(Self::#function),)
        });
        (!custom.is_empty()).then(|| {
            code! {
                #[inline]
                fn custom_token(token: u16) -> Option<CustomScanner<Self::Input>> {
                    match token { #(#arms)* _ => None }
                }
            }
        })
    }

    fn custom_skips(&self) -> Option<TokenStream> {
        let skips = &self.lexer.skips;
        skips.opener_bytes.iter().next()?;
        let number = |index: usize| Literal::usize_unsuffixed(index);
        let custom = self.plan.grammar.file.skips.iter().zip(&self.plan.names.skips).enumerate();
        let (labels, functions): (Vec<Literal>, Vec<&Ident>) = custom
            .filter(|(_, (skip, _))| skip.attributes.scan.is_some())
            .map(|(index, (_, name))| (number(index), name))
            .unzip();
        let automaton = self
            .automaton(&skips.openers, &|index| proc_macro2::TokenTree::from(number(index)).into());
        Some(code! {
            const HAS_CUSTOM_SKIP: bool = true;

            #[inline]
            fn custom_skip(text: &[u8], start: usize, backups: &Backups) -> Option<(CustomScanner<Self::Input>, Scan)> {
                let opener = { #automaton };
                match opener.token { #(#labels => Some((Self::#functions, opener)),)* _ => None }
            }
        })
    }

    fn indentation(&self) -> Option<TokenStream> {
        let first = END + 1 + self.plan.grammar.file.indentation.as_ref()?.first_token;
        let [newline, indent, dedent] =
            [0, 1, 2].map(|index| self.plan.token_constant(first + index));
        let [openers, closers] = [0, 1].map(|side| {
            set_literal(&self.plan.grammar.brackets.iter().map(|pair| pair[side]).collect())
        });
        Some(code! {
            const INDENTATION: Option<Indentation> = Some(Indentation {
                newline: #newline,
                indent: #indent,
                dedent: #dedent,
                openers: #openers,
                closers: #closers,
            });
        })
    }
}
