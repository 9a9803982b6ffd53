//! The classic LL(1) method: productions, nullable, FIRST, FOLLOW, PREDICT and the table.
//!
//! It reports nothing. `explain` reads its findings, and `emit` reads its table.

mod bnf;
mod flatten;
mod listing;
mod resolvers;
mod sets;
mod shortest;

use crate::prelude::*;
pub use bnf::{Bnf, NonterminalId, ProductionId, Role, Site, Symbol, Test};
pub use listing::{Listing, in_order};
use ll1_front::common::BitSet;
use ll1_front::grammar::{Grammar, TokenId};
pub use resolvers::Guarded;
pub use sets::Sets;
pub use shortest::Shortest;
use std::collections::{BTreeMap, HashMap};

pub struct Analysis {
    pub bnf: Bnf,
    pub sets: Sets,
    /// The table: for each production, the tokens on which its nonterminal chooses it.
    pub predict: Vec<BitSet>,
    /// For each nonterminal, the cells that a guard decides, in the order that they are tried.
    pub guarded: Vec<Vec<Guarded>>,
    /// The resolvers that settle some clash.
    pub useful: BitSet,
    /// Further sets of tokens that are accepted at one point, which `rewrite` finds.
    pub together: Vec<BitSet>,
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
        let mut analysis = Self {
            predict: predict.collect(),
            bnf,
            sets,
            guarded,
            useful: BitSet::default(),
            together: Vec::new(),
        };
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
        for tokens in &self.together {
            tokens.iter().for_each(|token| _ = meetings[token].add_all(tokens));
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
            let shared = self.shared_cells(nonterminal);
            let (mut filled, mut first_empty) = (BitSet::default(), None);
            // For each shared cell its first production, and for that the cells that it is first in.
            let (mut first_in_cell, mut cells_of) = (HashMap::new(), HashMap::new());
            for &second in &row.productions {
                let cells = self.predict[second].intersection(&shared);
                let (mut clashing, own) = (cells.intersection(&filled), cells.without(&filled));
                if filled.add_all(&own) {
                    first_in_cell.extend(own.iter().map(|token| (token, second)));
                    cells_of.insert(second, own);
                }
                let mut rivals = BTreeMap::<ProductionId, BitSet>::new();
                while let Some(token) = clashing.first() {
                    let first = first_in_cell[&token];
                    rivals.insert(first, clashing.intersection(&cells_of[&first]));
                    clashing = clashing.without(&cells_of[&first]);
                }
                let empty_rival = is_nullable(second).then(|| *first_empty.get_or_insert(second));
                if let Some(first) = empty_rival.filter(|&first| first != second) {
                    rivals.entry(first).or_default();
                }
                for (first, tokens) in rivals {
                    let both_empty = empty_rival == Some(first);
                    conflicts.push(Conflict {
                        nonterminal,
                        rivals: [first, second],
                        tokens,
                        both_empty,
                    });
                }
            }
        }
        conflicts
    }

    /// The loops that can go round without reading.
    pub fn empty_loops(&self) -> Vec<NonterminalId> {
        let is_empty = |id| {
            let first = self.bnf.productions_of(id).next().map(|(_, symbols)| symbols);
            first.filter(|symbols| self.sets.is_nullable(symbols))
        };
        // With `%%`, a round can be empty because it ends the loop. That is a plain conflict.
        let has_empty_item = |round: &[Symbol], id| {
            let last = round.last().and_then(Symbol::nonterminal).filter(|&last| last != id);
            last.is_none_or(|last| is_empty(last).is_some())
        };
        let is_empty_loop = |&id: &NonterminalId| {
            self.bnf.nonterminals[id].role == Role::Continue
                && is_empty(id).is_some_and(|round| has_empty_item(round, id))
        };
        (0..self.bnf.nonterminals.len()).filter(is_empty_loop).collect()
    }

    /// The tokens on which a nonterminal has more than one production.
    fn shared_cells(&self, id: NonterminalId) -> BitSet {
        let (mut filled, mut shared) = (BitSet::default(), BitSet::default());
        for &production in &self.bnf.nonterminals[id].productions {
            shared.add_all(&self.predict[production].intersection(&filled));
            filled.add_all(&self.predict[production]);
        }
        shared
    }
}
