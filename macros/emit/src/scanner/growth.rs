//! The data that tells whether the last token of an input is the start of another.

use super::{Scanner, table};
use crate::prelude::*;
use crate::set_literal;
use ll1_front::common::{BitSet, code, graph};
use proc_macro2::{Literal, TokenStream};
use std::collections::HashMap;

impl Scanner<'_> {
    /// `None` if no token can grow into another.
    pub(super) fn growth(&self) -> Option<TokenStream> {
        let (dfa, keywords) = (&self.lexer.dfa, &self.lexer.keywords);
        let (edges, winner) =
            (dfa.edges(), |state: usize| dfa.states[state].accepts.first().copied());
        let next_winners = |targets: &Vec<usize>| {
            let outcomes = targets.iter().flat_map(|&next| dfa.states[next].outcomes());
            outcomes.filter_map(|labels| labels.first().copied()).collect()
        };
        let mut futures: Vec<BitSet> = edges.iter().map(next_winners).collect();
        graph::close_sets(&edges, &mut futures);
        let can_change =
            |state| winner(state).is_some_and(|own| futures[state].iter().any(|t| t != own));
        (!keywords.is_empty() || (0..edges.len()).any(can_change)).then_some(())?;

        let (mut sets, mut numbers) = (Vec::new(), HashMap::new());
        // The last token is a whole one, so only a state that accepts has a future that matters.
        let nothing = BitSet::default();
        let number = |state: usize| {
            let future = if winner(state).is_some() { &futures[state] } else { &nothing };
            *numbers.entry(future).or_insert_with(|| {
                sets.push(set_literal(future));
                sets.len() - 1
            })
        };
        let numbers: Vec<usize> = (0..edges.len()).map(number).collect();
        let table = table::literal(dfa, self.lexer.is_bytes, |state| Some(numbers[state]), false);
        let keywords = keywords.iter().filter_map(|keyword| {
            let literal = self.plan.grammar.tokens[keyword.token].terminal.as_ref()?;
            let (token, text) =
                (self.plan.token_constant(keyword.token), Literal::byte_string(&literal.bytes()));
            let ignores_case = !literal.is_exact();
            Some(code!(Keyword { token: #token, text: #text, ignores_case: #ignores_case }))
        });
        Some(code! {
            const GROWTH: Option<&'static Growth> =
                Some(&Growth { table: #table, futures: &[#(#sets),*], keywords: &[#(#keywords),*] });
        })
    }
}
