//! The classic LL(1) method: productions, nullable, FIRST, FOLLOW, PREDICT and the table.
//!
//! It reports nothing. `explain` reads its findings, and `emit` reads its table.

mod bnf;
mod flatten;
mod listing;
mod resolvers;
mod sets;
mod shortest;

use crate::common::BitSet;
use crate::grammar::{Grammar, TokenId};
pub use bnf::{Bnf, NonterminalId, ProductionId, Role, Symbol, Test};
pub use listing::{Listing, in_order};
pub use resolvers::Guarded;
pub use sets::Sets;
pub use shortest::Shortest;

pub struct Analysis {
    pub bnf: Bnf,
    pub sets: Sets,
    /// The table: for each production, the tokens on which its nonterminal chooses it.
    pub predict: Vec<BitSet>,
    /// For each nonterminal, the cells that a guard decides, in the order that they are tried.
    pub guarded: Vec<Vec<Guarded>>,
    /// The resolvers that settle some clash.
    pub useful: BitSet,
}

/// Two productions of one nonterminal that share cells of the table.
#[derive(Clone)]
pub struct Conflict {
    pub nonterminal: NonterminalId,
    pub rivals: [ProductionId; 2],
    pub tokens: BitSet,
    pub both_empty: bool,
}

impl Analysis {
    pub fn of(grammar: &Grammar) -> Self {
        Self::of_bnf(Bnf::of(grammar))
    }

    pub fn of_bnf(bnf: Bnf) -> Self {
        let sets = Sets::of(&bnf, &[]);
        let predict = bnf.productions.iter().map(|production| {
            let mut tokens = sets.first_of(&production.symbols);
            if sets.is_nullable(&production.symbols) {
                tokens.add_all(&sets.follow[production.head]);
            }
            tokens
        });
        let guarded = bnf.nonterminals.iter().map(|_| Vec::new()).collect();
        let mut analysis =
            Self { predict: predict.collect(), bnf, sets, guarded, useful: BitSet::default() };
        analysis.resolve();
        analysis
    }

    /// The tokens that can come right after `token`, anywhere in the grammar.
    pub fn after_token(&self, token: TokenId) -> BitSet {
        let mut after = BitSet::default();
        for production in &self.bnf.productions {
            let symbols = &production.symbols;
            for index in (0..symbols.len()).filter(|&index| symbols[index] == Symbol::Token(token))
            {
                after.add_all(
                    &self
                        .sets
                        .local_after(&symbols[index + 1..], &self.sets.follow[production.head]),
                );
            }
        }
        after
    }

    /// For each of `count` tokens, those that the grammar accepts at some same point.
    pub fn meetings(&self, count: usize) -> Vec<BitSet> {
        let mut meetings = vec![BitSet::default(); count];
        for (id, first) in self.sets.first.iter().enumerate() {
            let after = if self.sets.nullable[id] {
                self.sets.follow[id].clone()
            } else {
                BitSet::default()
            };
            for (some, others) in [(first, &first.union(&after)), (&after, first)] {
                for token in some.iter() {
                    meetings[token].add_all(others);
                }
            }
        }
        meetings
    }

    /// Pairs each production with the first earlier one that shares a cell with it, or that can
    /// be empty as it can.
    pub fn conflicts(&self) -> Vec<Conflict> {
        let mut conflicts = Vec::new();
        let is_nullable = |id: ProductionId| {
            let production = &self.bnf.productions[id];
            self.sets.is_nullable(&production.symbols)
                && (production.guards.is_empty() || !self.predict[id].is_empty())
        };
        for (nonterminal, row) in self.bnf.nonterminals.iter().enumerate() {
            let mut filled = BitSet::default();
            for (index, &second) in row.productions.iter().enumerate() {
                let mut clashing = self.predict[second].intersection(&filled);
                let mut is_empty = is_nullable(second);
                filled.add_all(&self.predict[second]);
                for &first in &row.productions[..index] {
                    if clashing.is_empty() && !is_empty {
                        break;
                    }
                    let tokens = self.predict[first].intersection(&clashing);
                    let both_empty = is_empty && is_nullable(first);
                    if both_empty || !tokens.is_empty() {
                        clashing = clashing.without(&tokens);
                        is_empty &= !both_empty;
                        conflicts.push(Conflict {
                            nonterminal,
                            rivals: [first, second],
                            tokens,
                            both_empty,
                        });
                    }
                }
            }
        }
        conflicts
    }
}
