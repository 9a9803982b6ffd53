//! Spreads a finished grammar over parts, which must not change what it means.

use super::Draw;
use crate::mixed::features::Feature;
use crate::mixed::lexicon::{KEYWORDS, NAME};
use crate::mixed::model::*;

impl Draw {
    pub(super) fn parts(&mut self) {
        if !self.grammar.fragments().is_empty() {
            self.note(Feature::Fragment);
        }
        self.grammar.units.push(Unit::default());
        if !self.maybe(45, Feature::Part) {
            return;
        }
        for _ in 0..self.rng.usize(1..4) {
            self.add_part();
        }
        let count = self.grammar.units.len();
        let home_of_words = self.rng.usize(..count);
        for declaration in self.grammar.declarations() {
            let home = match declaration {
                // An own token is the first that it matches, and parts have no order.
                Declaration::Token(id) if id == NAME || KEYWORDS.contains(&id) => home_of_words,
                _ => self.rng.usize(..count),
            };
            self.grammar.homes.insert(declaration, home);
            if home > 0 && self.grammar.declaration(declaration, false).contains("count(tally)") {
                self.note(Feature::StateInPart);
            }
        }
    }

    fn add_part(&mut self) {
        let part = self.grammar.units.len();
        let mut users = vec![self.rng.usize(..part), self.rng.usize(..part)];
        users.dedup();
        if users.len() > 1 {
            self.note(Feature::PartReachedTwice);
        }
        if users != [0] {
            self.note(Feature::NestedPart);
        }
        users.into_iter().for_each(|user| self.grammar.units[user].uses.push(part));
        let has_spares = self.maybe(50, Feature::UnusedInPart);
        self.grammar.units.push(Unit { uses: Vec::new(), has_spares });
    }
}
