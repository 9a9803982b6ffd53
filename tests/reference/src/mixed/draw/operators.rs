//! Rules whose alternatives start or end with the rule itself.

use super::choices::later;
use super::items::Draft;
use super::place::Place;
use super::{Draw, Want};
use crate::mixed::features::Feature;
use crate::mixed::lexicon::NAME;
use crate::mixed::model::*;

impl Draw {
    pub(super) fn left_recursive(&mut self, id: RuleId, place: &Place, want: Want) -> Choice {
        self.rewrite_for(Feature::LeftRecursion);
        let mut choice = self.single(&Place { is_solid: true, ..place.clone() }, want);
        for _ in 0..self.rng.usize(1..3) {
            let operator = Operator { fixity: Fixity::LeftRecursive, level: 0 };
            let draft = self.up_to_symbol(id, operator, place, want);
            choice.push(self.complete(draft));
        }
        choice
    }

    pub(super) fn operators(&mut self, id: RuleId, place: &Place, want: Want) -> Choice {
        let is_name = self.is_wordy && self.expressions.is_empty() && self.chance(60);
        let token = if is_name { self.declare(NAME) } else { self.fresh_token() };
        let operand = self.starting_with(&[token], place, want);
        let mut choice = vec![self.finish(operand)];
        if self.grammar.rules[id].parameters.is_empty() {
            self.expressions.push((id, token));
        }
        if self.chance(70) {
            let mut bracketed = self.begin(&later(place), want);
            let is_unopened = self.expressions.last().is_some_and(|last| last.0 == id);
            if self.may_rewrite && is_unopened && self.chance(60) {
                self.add_statement_in_brackets(&mut bracketed);
            } else {
                self.add_bracketed(&mut bracketed);
            }
            choice.push(self.finish(bracketed));
        }
        let binary = [
            (Fixity::Left, Feature::Left),
            (Fixity::Right, Feature::Right),
            (Fixity::Nonassoc, Feature::Nonassoc),
        ];
        let levels = [(); 3].map(|()| self.pick(&binary).unwrap());
        for _ in 0..self.rng.usize(2..6) {
            let rank = self.rng.usize(..levels.len());
            let (fixity, feature) = self.weighted(&[
                (4, levels[rank]),
                (1, (Fixity::Prefix, Feature::Prefix)),
                (1, (Fixity::Postfix, Feature::Postfix)),
            ]);
            self.note(feature);
            // The manual does not say how a postfix operator groups with others of its level.
            let level = 2 * rank + usize::from(fixity != Fixity::Postfix);
            let mut draft = self.up_to_symbol(id, Operator { fixity, level }, place, want);
            if fixity != Fixity::Prefix && self.chance(10) {
                draft.alternative.resolver = self.condition(place, true);
            }
            if self.chance(20) {
                self.add_bracketed(&mut draft);
            }
            if fixity != Fixity::Postfix {
                self.add(&mut draft, |_, _, _| Expr::Operand(id));
            }
            choice.push(self.finish(draft));
        }
        choice
    }

    /// This makes a cycle of calls through a rule that `#[rewrite]` opens up.
    fn add_statement_in_brackets(&mut self, draft: &mut Draft) {
        let (opener, closer) = self.brackets();
        self.add_token(draft, opener);
        let statement =
            self.define(Rule::default(), Place::default(), Want::Guard, |draw, place| {
                draw.opened_operators(place, Want::Guard)
            });
        self.add(draft, |draw, place, _| draw.call_of(statement, place));
        self.add_token(draft, closer);
    }

    fn up_to_symbol(&mut self, id: RuleId, operator: Operator, place: &Place, want: Want) -> Draft {
        let mut draft = self.begin(&later(place), want);
        draft.alternative.operator = Some(operator);
        if operator.fixity != Fixity::Prefix {
            self.add(&mut draft, |_, _, _| Expr::Operand(id));
        }
        self.add_fresh_token(&mut draft);
        draft
    }
}
