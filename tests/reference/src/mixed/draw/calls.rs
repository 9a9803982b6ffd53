//! Calls and their arguments.

use super::items::Draft;
use super::place::Place;
use super::{Draw, Want};
use crate::mixed::features::Feature;
use crate::mixed::model::*;

impl Draw {
    pub(super) fn call(&mut self, place: &mut Place, want: Want) -> Expr {
        // A rule that was drawn for another place may be empty, or start with a condition.
        let finished = self.pick(&self.finished(false));
        let finished = finished.filter(|_| !place.is_leading && self.chance(15));
        let rule = finished.unwrap_or_else(|| self.new_rule(place, want));
        self.call_of(rule, place)
    }

    pub(super) fn recursion(&mut self, place: &mut Place) -> Expr {
        self.note(Feature::Recursion);
        let rule = self.open_rules[self.rng.usize(..self.open_rules.len())];
        self.call_of(rule, place)
    }

    /// To the rule itself, or to one that will end by calling it.
    pub(super) fn add_tail_call(&mut self, draft: &mut Draft) {
        let own = *self.open_rules.last().unwrap();
        let callee = match self.maybe(30, Feature::MutualTailCall) {
            true => self.new_relay(own),
            false => own,
        };
        self.note(Feature::TailCall);
        self.add(draft, |draw, place, _| draw.call_of(callee, place));
    }

    pub(super) fn template_use(&mut self, place: &mut Place) -> Expr {
        let finished = self.pick(&self.finished(true)).filter(|_| self.chance(50));
        let rule = finished.unwrap_or_else(|| self.new_template());
        if finished.is_none() {
            self.grammar.rules[rule].has_one_view = self.grammar.has_views && self.chance(60);
        } else if self.grammar.rules[rule].has_one_view {
            self.note(Feature::OneView);
        }
        let arguments = self.arguments(rule, place);
        let mut inner = Place { is_in_template: true, ..place.repeated(false) };
        // An argument of the call may have borrowed it.
        inner.variables.iter_mut().for_each(|variable| variable.is_mutable = false);
        let piece =
            if !self.grammar.rules[rule].has_one_view && self.maybe(50, Feature::TemplateInPlace) {
                // The manual does not say whether a template makes a node where it is expanded in place.
                let template = &mut self.grammar.rules[rule];
                template.is_hidden = self.grammar.has_tree;
                template.body.iter_mut().for_each(|alternative| alternative.kind = None);
                let mut draft = self.begin_with_action(&inner, Want::Any);
                self.add_start(&mut draft);
                vec![self.finish(draft)]
            } else {
                self.note(Feature::Template);
                let expr = match self.is_wordy && self.chance(40) {
                    true => self.name(),
                    false => Expr::Token(self.fresh_token()),
                };
                vec![Alternative {
                    items: vec![Item { binding: None, expr }],
                    ..Alternative::default()
                }]
            };
        Expr::Call(Call { rule, piece: Some(piece), arguments })
    }

    pub(super) fn call_of(&mut self, rule: RuleId, place: &mut Place) -> Expr {
        Expr::Call(Call { rule, piece: None, arguments: self.arguments(rule, place) })
    }

    fn finished(&self, is_template: bool) -> Vec<RuleId> {
        let rules = &self.grammar.rules;
        let fits = |id: &RuleId| rules[*id].is_template == is_template && rules[*id].ty.is_known();
        (0..rules.len()).filter(|id| !self.open_rules.contains(id)).filter(fits).collect()
    }

    fn arguments(&mut self, rule: RuleId, place: &mut Place) -> Vec<Argument> {
        let parameters = self.grammar.rules[rule].parameters.clone();
        let argument = |(name, passing): (Name, Passing)| match passing {
            Passing::Owned => self.owned(place),
            Passing::Count if place.has(passing) => Argument::CountDown,
            _ if place.has(passing) && self.chance(70) => Argument::PassOn(name),
            Passing::Borrowed => self.borrowed(place),
            Passing::Count => Argument::Number(self.rng.usize(..3)),
            Passing::DynClosure if self.chance(60) => {
                let mut probe = self.probe(place);
                probe.sees.extend(["x", "y"]);
                Argument::Closure(probe)
            }
            // A closure in a generic rule would make a new instance at each level.
            Passing::DynClosure | Passing::ImplClosure => Argument::Function,
        };
        parameters.into_iter().map(argument).collect()
    }

    fn owned(&mut self, place: &mut Place) -> Argument {
        let movable = self.pick(&place.names(|v| v.is_guard && v.is_movable));
        if let Some(name) = movable.filter(|_| self.maybe(50, Feature::Move)) {
            place.forget(name);
            return Argument::Move(name);
        }
        let mut probe = self.probe(place);
        if self.maybe(30, Feature::SpanInArgument) {
            probe.sees.push("span");
        }
        probe.can_fail = self.maybe(25, Feature::FailingArgument);
        if self.maybe(40, Feature::Temporary) {
            probe.temporary = Some(Box::new(self.new_probe()));
        }
        Argument::Make(self.blaming(probe))
    }

    fn borrowed(&mut self, place: &Place) -> Argument {
        let guard = self.pick(&place.names(|variable| variable.is_guard));
        if let Some(name) = guard.filter(|_| self.chance(60)) {
            return Argument::Borrow(name);
        }
        self.note(Feature::Temporary);
        Argument::BorrowTemporary { probe: self.probe(place), is_in_if: self.chance(10) }
    }
}
