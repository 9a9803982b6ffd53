//! Keywords, which are left out of the DFA and told from the names that it finds.

use super::Scanner;
use crate::prelude::*;
use crate::{cells_literal, set_literal};
use ll1_front::common::{BitSet, code};
use ll1_front::grammar::TokenId;
use proc_macro2::{Literal, TokenStream};
use std::collections::BTreeMap;

impl Scanner<'_> {
    pub(super) fn longest(&self) -> TokenStream {
        let dfa = self.dfa(&self.lexer.dfa, &|token| self.plan.token_constant(token));
        if self.lexer.keywords.is_empty() {
            return dfa;
        }
        // For each pattern, the arms for its exact keywords and for those in any case.
        let mut by_pattern: BTreeMap<TokenId, [TokenStream; 2]> = BTreeMap::new();
        let (mut longest, mut lengths) = (0, [0; 256]);
        for keyword in &self.lexer.keywords {
            let Some(literal) = &self.plan.grammar.tokens[keyword.token].terminal else { continue };
            let bytes = if literal.is_exact() {
                literal.bytes()
            } else {
                literal.bytes().to_ascii_lowercase()
            };
            longest = longest.max(bytes.len());
            let other_case =
                if literal.is_exact() { bytes[0] } else { bytes[0].to_ascii_uppercase() };
            for first in [bytes[0], other_case] {
                lengths[usize::from(first)] |= 1 << (bytes.len() % 16);
            }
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
            code!(#pattern if may_be_keyword(LENGTHS, text, start, found.end) => match &text[start..found.end] { #exact _ => #otherwise },)
        });
        let lengths = cells_literal(lengths.map(Some));
        code! {
            const LENGTHS: &[u8; 512] = #lengths;
            let found = { #dfa };
            let token = match found.token { #(#arms)* other => other };
            Scan { token, end: found.end }
        }
    }

    pub(super) fn reserved(&self) -> Option<TokenStream> {
        let mut by_name: BTreeMap<TokenId, BitSet> = BTreeMap::new();
        for keyword in &self.lexer.reserved {
            by_name.entry(keyword.pattern).or_default().insert(keyword.token);
        }
        let entries = by_name.iter().map(|(&name, words)| {
            let (soft, name, words) = (
                set_literal(&self.plan.grammar.all_soft_keywords(name)),
                self.plan.token_constant(name),
                set_literal(words),
            );
            code!(Reserved { name: #name, words: #words, soft: #soft })
        });
        (!by_name.is_empty())
            .then(|| code!(const RESERVED: &'static [Reserved] = &[#(#entries),*];))
    }
}
