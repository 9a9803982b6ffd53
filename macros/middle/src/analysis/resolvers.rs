//! Applies `#[greedy]`, `#[peek]` and `#[when]` to the table. The first two touch only the cells
//! that their production shares with another. A condition takes all of its production's cells.

use super::bnf::{Guard, Test};
use super::{Analysis, NonterminalId, ProductionId};
use crate::prelude::*;
use ll1_front::common::{BitSet, graph};
use ll1_front::grammar::{ResolverId, TokenId};
use std::collections::HashMap;

/// Cells in which a production is taken, ahead of the table, if a guard holds.
pub struct Guarded {
    pub production: ProductionId,
    pub resolver: ResolverId,
    pub tokens: BitSet,
    /// Set for the condition of a production that can be empty, which a prefix parse may take on
    /// any token.
    pub is_default: bool,
}

impl Analysis {
    /// The nonterminals that may ask a condition before they read a token.
    pub fn refusing(&self) -> BitSet {
        let productions = self.bnf.productions.iter().filter(|production| {
            production.guards.iter().any(|guard| matches!(guard.test, Test::When { .. }))
        });
        let callers = graph::reversed(&self.sets.left_corners(&self.bnf));
        graph::reachable(&callers, productions.map(|production| production.head))
    }

    pub(super) fn resolve(&mut self) {
        let (mut rows, mut contested) = (Vec::new(), HashMap::<ResolverId, BitSet>::new());
        for (id, row) in self.bnf.nonterminals.iter().enumerate() {
            let productions = row.productions.iter().map(|&p| (p, &self.bnf.productions[p]));
            if productions.clone().all(|(_, p)| p.guards.is_empty() && p.greedy.is_empty()) {
                continue;
            }
            let (mut clashes, shared_cells) = (Vec::new(), self.shared_cells(id));
            for (own, production) in productions.filter(|(_, p)| !p.guards.is_empty()) {
                let shared = self.predict[own].intersection(&shared_cells);
                for guard in &production.guards {
                    let tokens = self.covered_by(guard, &shared, false);
                    contested.entry(guard.resolver).or_default().add_all(&tokens);
                    clashes.push((own, guard.clone(), tokens));
                }
            }
            rows.push((id, clashes));
        }
        for (id, clashes) in rows {
            let mut claims = self.claims(id);
            for same in clashes.chunk_by(|a, b| a.0 == b.0) {
                self.apply_guards(id, same, &contested, &mut claims);
            }
            self.apply_greed(id);
        }
    }

    /// For each cell of a nonterminal, how many productions are in it.
    fn claims(&self, id: NonterminalId) -> HashMap<TokenId, usize> {
        let mut claims = HashMap::new();
        for &production in &self.bnf.nonterminals[id].productions {
            self.predict[production]
                .iter()
                .for_each(|token| *claims.entry(token).or_default() += 1);
        }
        claims
    }

    /// Those of `tokens` that lead to the guard's alternative and to no other without a guard or,
    /// if it must be `alone`, to no other at all.
    fn covered_by(&self, guard: &Guard, tokens: &BitSet, alone: bool) -> BitSet {
        let mut tokens = tokens.clone();
        if let Some(others) = &guard.among {
            tokens = tokens.intersection(&self.sets.first_of(&guard.symbols));
            for (other, _) in others.iter().filter(|(_, has_guard)| alone || !has_guard) {
                tokens = tokens.without(&self.sets.first_of(other));
            }
        }
        if let Test::Peek(first) = &guard.test { tokens.intersection(first) } else { tokens }
    }

    /// Takes the guards of one production, each with the cells that it shares.
    fn apply_guards(
        &mut self,
        id: NonterminalId,
        guards: &[(ProductionId, Guard, BitSet)],
        contested: &HashMap<ResolverId, BitSet>,
        claims: &mut HashMap<TokenId, usize>,
    ) {
        let (production, mut given_up) = (guards[0].0, BitSet::default());
        for (_, guard, clashing) in guards {
            let (mut tokens, mut is_default) = (clashing.clone(), false);
            if let Test::When { reads_token, was_asked } = guard.test {
                let (cells, starts) =
                    (&self.predict[production], self.sets.first_of(&guard.symbols));
                let own = self.covered_by(guard, &cells.intersection(&starts), true);
                // A question about the token is put only where the token leaves a doubt.
                match &contested[&guard.resolver] {
                    _ if was_asked => false,
                    doubtful if reads_token && !doubtful.is_empty() => {
                        tokens.add_all(&own.intersection(doubtful))
                    }
                    _ => tokens.add_all(&own),
                };
                if guard.among.is_none() && self.sets.is_nullable(&guard.symbols) {
                    tokens.add_all(&cells.without(&starts));
                    is_default = self.sets.is_nullable(&self.bnf.productions[production].symbols);
                }
                given_up.add_all(&tokens);
            } else {
                // The last of several peeks is the fallback, so that an error lands on the wrong token.
                given_up.add_all(&tokens.iter().filter(|token| claims[token] > 1).collect());
            }
            if !tokens.is_empty() {
                self.useful.insert(guard.resolver);
                self.guarded[id].push(Guarded {
                    production,
                    resolver: guard.resolver,
                    tokens,
                    is_default,
                });
            }
        }
        for token in self.predict[production].intersection(&given_up).iter() {
            claims.entry(token).and_modify(|count| *count -= 1);
        }
        self.predict[production] = self.predict[production].without(&given_up);
    }

    fn apply_greed(&mut self, id: NonterminalId) {
        let row = self.bnf.nonterminals[id].productions.clone();
        // Only these have cells that they do not start with.
        let mut nullable = row.clone();
        nullable.retain(|&rival| self.sets.is_nullable(&self.bnf.productions[rival].symbols));
        for &production in
            row.iter().filter(|&&production| !self.bnf.productions[production].greedy.is_empty())
        {
            let starts = self
                .sets
                .first_of(&self.bnf.productions[production].symbols)
                .intersection(&self.predict[production]);
            for &rival in nullable.iter().filter(|&&rival| rival != production) {
                let won = starts
                    .intersection(&self.predict[rival])
                    .without(&self.sets.first_of(&self.bnf.productions[rival].symbols));
                if !won.is_empty() {
                    self.predict[rival] = self.predict[rival].without(&won);
                    self.useful.add_all(
                        &self.bnf.productions[production].greedy.iter().copied().collect(),
                    );
                }
            }
        }
    }
}
