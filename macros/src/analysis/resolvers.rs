//! Applies `#[greedy]`, `#[peek]` and `#[when]` to the table. Each touches only the cells that its
//! own production shares with another.

use super::{Analysis, NonterminalId, ProductionId, Symbol};
use crate::common::BitSet;
use crate::grammar::ResolverId;

/// A `#[peek]` or `#[when]` on a production, or on an alternative that it starts with.
#[derive(Clone)]
pub struct Guard {
    pub resolver: ResolverId,
    /// For a peek, the tokens that it starts with.
    pub peeked: Option<BitSet>,
    /// When it is on one of several alternatives: that one, and those without a guard.
    pub among: Option<(Vec<Symbol>, Vec<Vec<Symbol>>)>,
}

/// Cells in which a production is taken, ahead of the table, if a guard holds.
pub struct Guarded {
    pub production: ProductionId,
    pub resolver: ResolverId,
    pub tokens: BitSet,
}

impl Analysis {
    pub(super) fn resolve(&mut self, id: NonterminalId) {
        let row = self.bnf.nonterminals[id].productions.clone();
        if row.iter().all(|&p| {
            self.bnf.productions[p].guards.is_empty() && self.bnf.productions[p].greedy.is_empty()
        }) {
            return;
        }
        let others = |predict: &[BitSet], own: ProductionId| {
            row.iter()
                .filter(|&&other| other != own)
                .fold(BitSet::default(), |all, &other| all.union(&predict[other]))
        };
        let raw: Vec<BitSet> =
            row.iter().map(|&production| others(&self.predict, production)).collect();
        for (&production, rivals) in row.iter().zip(&raw) {
            for guard in &self.bnf.productions[production].guards {
                let mut tokens = self.predict[production].intersection(rivals);
                if let Some((own, unguarded)) = &guard.among {
                    tokens = unguarded
                        .iter()
                        .fold(tokens.intersection(&self.sets.first_of(own)), |tokens, other| {
                            tokens.without(&self.sets.first_of(other))
                        });
                }
                if let Some(peeked) = &guard.peeked {
                    tokens = tokens.intersection(peeked);
                }
                if !tokens.is_empty() {
                    self.useful.insert(guard.resolver);
                    self.guarded[id].push(Guarded { production, resolver: guard.resolver, tokens });
                }
            }
            for cell in self.guarded[id].iter().filter(|cell| cell.production == production) {
                // The last of several peeks is the fallback, so that an error lands on the wrong token.
                let is_peek = self.bnf.productions[production]
                    .guards
                    .iter()
                    .any(|g| g.resolver == cell.resolver && g.peeked.is_some());
                let given_up = if is_peek {
                    cell.tokens.intersection(&others(&self.predict, production))
                } else {
                    cell.tokens.clone()
                };
                self.predict[production] = self.predict[production].without(&given_up);
            }
        }

        for &production in
            row.iter().filter(|&&production| !self.bnf.productions[production].greedy.is_empty())
        {
            let starts = self
                .sets
                .first_of(&self.bnf.productions[production].symbols)
                .intersection(&self.predict[production]);
            for &rival in row.iter().filter(|&&rival| rival != production) {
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
