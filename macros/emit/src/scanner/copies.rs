//! Chooses the scanning that is inlined at each place that reads a token.

use super::quick::Quick;
use crate::decisions::Decisions;
use crate::prelude::*;
use ll1_front::grammar::{Grammar, TokenId};
use ll1_middle::lexer::Lexer;
use proc_macro2::TokenStream;

/// The most states of one DFA, or steps of a skip, that all the copies may have.
const MAX_COPIED: usize = 32;

#[derive(Clone)]
pub struct Copies {
    /// For each token, the body of its quick scanner, if it has one.
    pub quick: Vec<Option<TokenStream>>,
    /// Whether spaces are passed with no call.
    pub skips_inline: bool,
}

impl Copies {
    pub fn new(grammar: &Grammar, lexer: Option<&Lexer>, decisions: &Decisions) -> Self {
        let mut reads = vec![0; grammar.tokens.len()];
        for rule in &grammar.rules {
            for node in grammar.descendants(rule.body) {
                let Some(token) = grammar.token_at(node) else { continue };
                reads[token] += 1;
                // One step reads a token and all its soft keywords.
                if rule.soft.is_some() {
                    break;
                }
            }
        }
        let quick = |token: TokenId| {
            grammar.tokens[token].terminal.as_ref()?;
            let is_scanned = decisions.direct.contains(token) && !grammar.is_exact(token);
            let lexer = lexer.filter(|_| is_scanned)?;
            // Reading far in vain must be remembered, which only the whole scanner does.
            let dfa = lexer.dfa_of(&[token]).filter(|dfa| !super::backs_up(lexer, dfa))?;
            let quick = Quick::of(&dfa, lexer.is_bytes)?;
            (1..=MAX_COPIED)
                .contains(&(reads[token] * quick.state_count()))
                .then(|| quick.code())?
        };
        Self {
            quick: (0..reads.len()).map(quick).collect(),
            skips_inline: reads.iter().sum::<usize>() <= MAX_COPIED,
        }
    }
}
