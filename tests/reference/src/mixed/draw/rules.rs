//! Rules and templates.

use super::choices::later;
use super::place::{NAMES, Place, Variable};
use super::{Draw, Want, weight};
use crate::mixed::features::Feature;
use crate::mixed::model::*;

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Plain,
    Small,
    Tail,
    Operators,
    LeftRecursive,
    Lines,
    Top,
}

impl Draw {
    /// One that can be called from `caller`.
    pub(super) fn new_rule(&mut self, caller: &Place, want: Want) -> RuleId {
        let id = self.grammar.rules.len();
        let shape = match id {
            0 if self.grammar.has_indentation => Shape::Lines,
            _ => self.weighted(&[
                (weight(12, id == 0), Shape::Top),
                (6, Shape::Plain),
                (weight(3, id > 0), Shape::Small),
                (5, Shape::Tail),
                (4, Shape::Operators),
                (weight(4, self.may_rewrite), Shape::LeftRecursive),
            ]),
        };
        let has_operands = matches!(shape, Shape::Operators | Shape::LeftRecursive);
        let want = self.weighted(&[
            (if want == Want::Unused { 5 } else { 1 }, Want::Unit),
            (5, Want::Guard),
            (weight(4, !has_operands), Want::Any),
        ]);
        let takes_parameters = id > 0 && shape != Shape::LeftRecursive;
        let parameters = if takes_parameters { self.parameters(has_operands) } else { Vec::new() };
        let place =
            Place { is_leading: caller.is_leading, is_solid: caller.is_solid, ..Place::default() };
        self.define(
            Rule { parameters, ..Rule::default() },
            place,
            want,
            |draw, place| match shape {
                Shape::Plain => draw.choice(place, want),
                Shape::Small => draw.small(place, want),
                Shape::Tail => draw.ending_in_call(place, want),
                Shape::Operators => draw.operators(id, place, want),
                Shape::LeftRecursive => draw.left_recursive(id, place, want),
                Shape::Lines => {
                    let mut draft = draw.begin(place, want);
                    draw.add(&mut draft, |draw, place, want| draw.lines(place, want, true));
                    vec![draw.finish(draft)]
                }
                Shape::Top => {
                    let mut draft = draw.begin(place, want);
                    draw.add_start(&mut draft);
                    (0..3).for_each(|_| draw.add_item(&mut draft));
                    vec![draw.finish(draft)]
                }
            },
        )
    }

    pub(super) fn new_template(&mut self) -> RuleId {
        let rule =
            Rule { is_template: true, parameters: self.parameters(false), ..Rule::default() };
        let place = Place { is_in_template: true, has_hole: true, ..Place::default() };
        let want = self.weighted(&[(1, Want::Unit), (3, Want::Guard), (3, Want::Any)]);
        self.define(rule, place, want, |draw, place| {
            let mut draft = draw.begin(place, want);
            if draw.chance(70) {
                draw.add_fresh_token(&mut draft);
            }
            draw.add(&mut draft, |_, _, _| Expr::Hole);
            draw.add_fresh_token(&mut draft);
            vec![draw.complete(draft)]
        })
    }

    /// `... callee`, which makes a cycle of two rules that end by calling each other.
    pub(super) fn new_relay(&mut self, callee: RuleId) -> RuleId {
        let mut parameters = self.grammar.rules[callee].parameters.clone();
        if self.chance(40) {
            parameters = self.parameters(false);
        }
        let want = if self.grammar.rules[callee].ty == UNIT { Want::Unit } else { Want::Guard };
        self.define(
            Rule { parameters, ..Rule::default() },
            Place::default(),
            want,
            |draw, place| {
                let mut draft = draw.begin(place, want);
                draw.add_fresh_token(&mut draft);
                draw.add(&mut draft, |draw, place, _| draw.call_of(callee, place));
                vec![draw.finish(draft)]
            },
        )
    }

    pub(super) fn define(
        &mut self,
        mut rule: Rule,
        mut place: Place,
        want: Want,
        body: impl FnOnce(&mut Self, &Place) -> Choice,
    ) -> RuleId {
        let id = self.grammar.rules.len();
        rule.has_label = self.maybe(25, Feature::RuleLabel);
        rule.is_hidden = self.grammar.has_tree && self.maybe(25, Feature::Hidden);
        rule.ty = match want {
            Want::Unused | Want::Unit => UNIT,
            Want::Guard => Type::Guard,
            Want::Any => Type::Unknown,
        };
        place.variables = rule.parameters.iter().map(Variable::parameter).collect();
        self.grammar.rules.push(rule);
        self.open_rules.push(id);
        let mut body = body(self, &place);
        for alternative in &mut body {
            if self.grammar.has_tree && self.maybe(20, Feature::Kind) {
                alternative.kind = Some(format!("k{}", self.rng.u8(..3)));
            }
        }
        self.open_rules.pop();
        if want == Want::Any {
            self.grammar.rules[id].ty = self.type_of_alternative(&body[0]);
        }
        self.grammar.rules[id].body = body;
        id
    }

    /// The owned one comes first, so that no argument borrows what a later one moves.
    fn parameters(&mut self, must_be_copy: bool) -> Vec<(Name, Passing)> {
        let mut parameters = Vec::new();
        if self.chance(50) {
            return parameters;
        }
        if !must_be_copy && self.maybe(45, Feature::OwnedParameter) {
            parameters.push((self.pick(&NAMES).unwrap(), Passing::Owned));
        }
        if self.maybe(40, Feature::BorrowedParameter) {
            parameters.push(("p", Passing::Borrowed));
        }
        if self.maybe(30, Feature::CountParameter) {
            parameters.push(("n", Passing::Count));
        }
        if self.maybe(15, Feature::ClosureParameter) {
            parameters.push(("f", Passing::DynClosure));
        } else if self.maybe(10, Feature::ImplParameter) {
            parameters.push(("f", Passing::ImplClosure));
        }
        parameters
    }

    /// A few tokens, perhaps with a call at the end: what a list may take in as its item.
    fn small(&mut self, place: &Place, want: Want) -> Choice {
        let mut draft = self.begin(place, want);
        self.add_fresh_token(&mut draft);
        self.add(&mut draft, |draw, place, want| match draw.chance(40) {
            true => draw.call(place, want),
            false => Expr::Token(draw.any_token()),
        });
        vec![self.finish(draft)]
    }

    /// `... ("," ... rule)?`, or `... | "," ... rule`.
    fn ending_in_call(&mut self, place: &Place, want: Want) -> Choice {
        let tail = |draw: &mut Self, place: &Place, want| {
            let mut draft = draw.begin(&later(place), want);
            draw.add_fresh_token(&mut draft);
            if draw.chance(70) {
                draw.add(&mut draft, Self::atom);
            }
            draw.add_tail_call(&mut draft);
            draw.finish(draft)
        };
        if self.chance(45) {
            let end = self.single(place, want.for_rivals());
            return [end, vec![tail(self, place, want.for_rivals())]].concat();
        }
        let mut draft = self.begin(place, want);
        self.add_start(&mut draft);
        self.add(&mut draft, |draw, place, want| {
            let body = Expr::Group(vec![tail(draw, &place.repeated(true), want)]);
            super::repeats::repeated(body, Times::Optional, draw.chance(30))
        });
        vec![self.finish(draft)]
    }
}
