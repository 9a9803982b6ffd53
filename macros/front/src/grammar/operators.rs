//! Takes a rule with operators apart into three that are LL(1):
//!
//! ```text
//! expr      = operand operators;
//! operand   = NUMBER | "-" operand;
//! operators = "+" operand operators | "!" operators | ε;
//! ```
//!
//! These accept the same tokens, so the ordinary checks find every real clash. Precedence then
//! decides only which call's loop takes each operator.

use super::{Grammar, Item, Kind, NodeId, Part, Rule, RuleId, Sequence, Side};
use crate::common::rust::{self, Snippet};
use crate::common::{Diagnostic, order};
use crate::prelude::*;
use crate::syntax::{Fixity, Operator};
use proc_macro2::{Delimiter, Group};

impl Grammar<'_> {
    pub fn operator(&self, node: NodeId) -> Option<Operator> {
        if let Kind::Sequence(sequence) = self.kind(node) { sequence.operator } else { None }
    }

    pub fn written_operator(&self, node: NodeId) -> Option<Operator> {
        self.operator(node).filter(|operator| !operator.is_implied)
    }

    pub fn set_operator(&mut self, alternative: NodeId, operator: Operator) {
        if let Kind::Sequence(sequence) = &mut self.nodes[alternative].kind {
            sequence.operator = Some(operator);
        }
    }

    /// The rule as written that `rule` is, or is a part of.
    pub fn whole(&self, rule: RuleId) -> RuleId {
        let has_part = |other| self.parts(other).is_some_and(|(a, b)| rule == a || rule == b);
        match self.rules[rule].part {
            Part::Operand | Part::Operators => (0..rule).rfind(|&other| has_part(other)),
            _ => None,
        }
        .unwrap_or(rule)
    }

    /// Whether a call passes on the parameters of `rule`, unchanged.
    pub fn passes_parameters(&self, call: NodeId, rule: RuleId) -> bool {
        let given = self.kind(call).code().and_then(Snippet::arguments).unwrap_or_default();
        let given =
            given.iter().map(|argument| argument.variable().map(|name| rust::name_of(&name)));
        let own = self.rules[rule].parameters.iter().map(|p| Some(p.name.text.clone()));
        given.collect::<Vec<_>>() == own.collect::<Vec<_>>()
    }

    /// The level of an alternative that has a left operand.
    pub fn level(&self, alternative: NodeId) -> Option<usize> {
        match self.kind(*self.kind(alternative).children().first()?) {
            Kind::Operand { side: Side::Left { level }, .. } => Some(*level),
            _ => None,
        }
    }

    /// Whether the alternative's first item, and its last, is a call to `rule`.
    pub fn ends_calling(&self, alternative: NodeId, rule: RuleId) -> [bool; 2] {
        let items = self.kind(alternative).children();
        let is_call = |item: Option<&NodeId>| matches!(item.map(|&i| self.kind(i)), Some(Kind::Call { rule: callee, .. }) if *callee == rule);
        [items.first(), items.last()].map(|item| items.len() > 1 && is_call(item))
    }

    /// The kind of operator that the alternative has the shape of. `Left` stands for any binary one.
    pub fn fixity_by_shape(&self, alternative: NodeId, rule: RuleId) -> Option<Fixity> {
        match self.ends_calling(alternative, rule) {
            [true, true] => Some(Fixity::Left),
            [true, false] => Some(Fixity::Postfix),
            [false, true] => Some(Fixity::Prefix),
            [false, false] => None,
        }
    }

    /// Splits `rule` if it has operators. Returns their mistakes.
    pub fn split_operators(&mut self, rule: RuleId) -> Vec<Diagnostic> {
        let body = self.rules[rule].body;
        let alternatives = self.kind(body).children();
        let nested =
            alternatives.iter().flat_map(|&node| self.descendants(node).into_iter().skip(1));
        let misplaced = |operator: Operator| {
            Diagnostic::error(
                operator.span,
                "an operator must be an alternative of the rule itself, not of a group",
            )
        };
        let mut errors: Vec<Diagnostic> =
            nested.filter_map(|node| self.operator(node)).map(misplaced).collect();
        let operators: Vec<Operator> =
            alternatives.iter().filter_map(|&node| self.operator(node)).collect();
        if operators.is_empty() {
            return errors;
        }
        errors.extend(mixed_associativity(&operators));
        if operators.len() == alternatives.len() {
            let error = Diagnostic::error(
                self.rules[rule].source.name.span,
                format!("`{}` has only operators", self.rules[rule].name),
            );
            errors.push(error.help("add an alternative for what they apply to, such as a number"));
        }

        let (mut operands, mut loops) = (Vec::new(), Vec::new());
        for &node in &alternatives {
            let Some(operator) = self.operator(node) else {
                operands.push(node);
                continue;
            };
            match self.check_shape(rule, node, operator) {
                Err(error) => errors.push(error),
                Ok(()) if operator.fixity == Fixity::Prefix => {
                    operands.push(self.mark_operands(rule, node, operator, &operators))
                }
                Ok(()) => loops.push(self.mark_operands(rule, node, operator, &operators)),
            }
        }
        loops.push(self.add_like(body, Kind::Sequence(Sequence::default())));

        let (operand, tail) = (self.rules.len(), self.rules.len() + 1);
        for (part, alternatives) in [(Part::Operand, operands), (Part::Operators, loops)] {
            let body = self.add_like(body, Kind::Choice(alternatives));
            self.rules.push(Rule { part, is_start: false, body, ..self.rules[rule].clone() });
        }
        let names = self.rules[rule].parameters.iter().map(|parameter| parameter.name.ident());
        let arguments = Group::new(Delimiter::Parenthesis, quote::quote!(#(#names),*));
        let arguments = Some(Snippet::list(arguments));
        let items = [Kind::Call { rule: operand, arguments }, Kind::Operators(rule)]
            .map(|kind| Item::unbound(self.add_like(body, kind)));
        let sequence = self.add_like(
            body,
            Kind::Sequence(Sequence { items: items.into(), ..Sequence::default() }),
        );
        let body = self.add_like(body, Kind::Choice(vec![sequence]));
        self.rules[rule] = Rule {
            part: Part::Expression { operand, operators: tail },
            body,

            ..self.rules[rule].clone()
        };
        errors
    }

    pub fn check_shape(
        &self,
        rule: RuleId,
        node: NodeId,
        operator: Operator,
    ) -> Result<(), Diagnostic> {
        let name = &self.rules[rule].name;
        let (wanted, shape) = match operator.fixity {
            Fixity::Prefix => {
                ([false, true], format!("end with `{name}` and not start with it: `\"-\" {name}`"))
            }
            Fixity::Postfix => {
                ([true, false], format!("start with `{name}` and not end with it: `{name} \"!\"`"))
            }
            _ => ([true, true], format!("start and end with `{name}`: `{name} \"+\" {name}`")),
        };
        if self.ends_calling(node, rule) != wanted {
            let message = format!("a #[{}] alternative must {shape}", operator.fixity.name());
            let help = match self.fixity_by_shape(node, rule) {
                Some(fixity) => format!(
                    "this one has the shape of #[{}({})]",
                    fixity.name(),
                    operator.precedence
                ),
                None => "this one is no operator, and needs no attribute".into(),
            };
            return Err(Diagnostic::error(self.nodes[node].at, message).help(help));
        }
        let first = self.kind(node).children()[0];
        if wanted[0] && !self.passes_parameters(first, rule) {
            let error = Diagnostic::error(
                self.nodes[first].at,
                "a left operand is parsed before its operator is known",
            );
            return Err(error.help("pass it the rule's own parameters, unchanged"));
        }
        Ok(())
    }

    /// Turns the calls at the ends of an operator's alternative into operands.
    fn mark_operands(
        &mut self,
        expression: RuleId,
        node: NodeId,
        operator: Operator,
        all: &[Operator],
    ) -> NodeId {
        let mut lower: Vec<i64> = all
            .iter()
            .map(|other| other.precedence)
            .filter(|&other| other < operator.precedence)
            .collect();
        order::sort_by_key(&mut lower, |&precedence| precedence);
        lower.dedup();
        let level = lower.len();
        let groups_right = all
            .iter()
            .any(|other| other.precedence == operator.precedence && other.fixity == Fixity::Right);

        let items = self.kind(node).children();
        let (first, last) = (items[0], items[items.len() - 1]);
        if operator.fixity != Fixity::Postfix {
            let is_tighter = !groups_right && operator.fixity != Fixity::Prefix;
            let side = Side::Right { lowest: level + usize::from(!groups_right), is_tighter };
            self.nodes[last].kind =
                Kind::Operand { expression, side, arguments: self.kind(last).code().cloned() };
        }
        if operator.fixity != Fixity::Prefix {
            self.nodes[first].kind =
                Kind::Operand { expression, side: Side::Left { level }, arguments: None };
            let again = Item::unbound(self.add_like(last, Kind::Operators(expression)));
            if let Kind::Sequence(sequence) = &mut self.nodes[node].kind {
                sequence.items.push(again);
            }
        }
        node
    }
}

pub fn mixed_associativity(operators: &[Operator]) -> Option<Diagnostic> {
    let binary = || {
        operators
            .iter()
            .filter(|operator| !matches!(operator.fixity, Fixity::Prefix | Fixity::Postfix))
    };
    binary().find_map(|later| {
        let first = binary()
            .find(|first| first.precedence == later.precedence)
            .filter(|first| first.fixity != later.fixity)?;
        let message = format!(
            "precedence {} is both #[{}] and #[{}]",
            later.precedence,
            first.fixity.name(),
            later.fixity.name()
        );
        Some(
            Diagnostic::error(later.span, message)
                .help("operators of one precedence must group the same way"),
        )
    })
}
