//! The shortest sentence of each nonterminal.

use crate::analysis::{Bnf, ProductionId, Symbol};
use crate::prelude::*;
use ll1_front::grammar::TokenId;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub struct Shortest {
    /// For each nonterminal that derives anything, the length and the production that achieves it.
    best: Vec<Option<(usize, ProductionId)>>,
}

impl Shortest {
    /// Knuth's generalisation of Dijkstra's algorithm.
    pub fn of(bnf: &Bnf) -> Self {
        let mut shortest = Self { best: vec![None; bnf.nonterminals.len()] };
        let mut uses = vec![Vec::new(); bnf.nonterminals.len()];
        let mut ready = BinaryHeap::new();
        let mut unknown = Vec::new();
        for (id, production) in bnf.productions.iter().enumerate() {
            let inner = production.symbols.iter().filter_map(Symbol::nonterminal);
            inner.clone().for_each(|nonterminal| uses[nonterminal].push(id));
            unknown.push(inner.count());
            ready.extend(shortest.length(&production.symbols).map(|length| Reverse((length, id))));
        }
        while let Some(Reverse((length, id))) = ready.pop() {
            let head = bnf.productions[id].head;
            if shortest.best[head].is_some() {
                continue;
            }
            shortest.best[head] = Some((length, id));
            for &user in &uses[head] {
                unknown[user] -= 1;
                if unknown[user] == 0 {
                    ready.extend(
                        shortest
                            .length(&bnf.productions[user].symbols)
                            .map(|length| Reverse((length, user))),
                    );
                }
            }
        }
        shortest
    }

    /// `None` if the symbols derive nothing.
    pub fn length(&self, symbols: &[Symbol]) -> Option<usize> {
        symbols.iter().try_fold(0usize, |sum, symbol| match symbol {
            Symbol::Token(_) => Some(sum.saturating_add(1)),
            Symbol::Nonterminal(id) => Some(sum.saturating_add(self.best[*id]?.0)),
        })
    }

    pub fn production(&self, nonterminal: usize) -> Option<ProductionId> {
        self.best[nonterminal].map(|(_, production)| production)
    }

    /// The last `count` tokens of the shortest sentence of `symbols`, which may be vast.
    pub fn last_tokens(&self, bnf: &Bnf, symbols: &[Symbol], count: usize) -> Vec<TokenId> {
        let (mut pending, mut tokens) = (symbols.to_vec(), Vec::new());
        while let Some(symbol) = pending.pop().filter(|_| tokens.len() < count) {
            match symbol {
                Symbol::Token(token) => tokens.push(token),
                Symbol::Nonterminal(id) => {
                    if let Some((1.., production)) = self.best[id] {
                        pending.extend_from_slice(&bnf.productions[production].symbols);
                    }
                }
            }
        }
        tokens.reverse();
        tokens
    }

    /// Appends the leftmost derivation of that sentence. `None` if it is too long to show.
    pub fn derive(
        &self,
        bnf: &Bnf,
        symbols: &[Symbol],
        derivation: &mut Vec<ProductionId>,
    ) -> Option<()> {
        const MAX_PRODUCTIONS: usize = 2000;
        let mut pending: Vec<usize> =
            symbols.iter().rev().filter_map(Symbol::nonterminal).collect();
        while let Some(nonterminal) = pending.pop() {
            let production =
                self.production(nonterminal).filter(|_| derivation.len() < MAX_PRODUCTIONS)?;
            derivation.push(production);
            pending.extend(
                bnf.productions[production].symbols.iter().rev().filter_map(Symbol::nonterminal),
            );
        }
        Some(())
    }
}
