//! Help for rules that have operators, or should have.

use crate::phrases::indented;
use crate::prelude::*;
use crate::written::written_alternative;
use crate::{Explainer, problems::Clash};
use ll1_front::common::{order, words};
use ll1_front::grammar::{Kind, NodeId, Part, RuleId, Side};
use ll1_front::syntax::{Fixity, Operator};
use ll1_middle::analysis::Analysis;

impl Explainer<'_> {
    /// The help for a rule that is left-recursive in the way that operators are.
    pub fn operator_help(&self, rule: RuleId) -> Option<String> {
        let source = &self.grammar.rules[rule];
        let alternatives = self.grammar.kind(source.body).children();
        let fixity = |&node: &NodeId| self.grammar.fixity_by_shape(node, rule);
        let mut operators: Vec<(NodeId, Fixity)> =
            alternatives.iter().filter_map(|node| Some((*node, fixity(node)?))).collect();
        if source.part != Part::Whole || operators.iter().all(|&(_, fixity)| fixity != Fixity::Left)
        {
            return None;
        }
        order::sort_by_key(&mut operators, |&(_, fixity)| fixity as u8);
        let mut trial = self.grammar.clone();
        let mut lines = Vec::new();
        for ((node, fixity), precedence) in operators.into_iter().zip(1..) {
            lines.push(format!("#[{}({precedence})] {}", fixity.name(), self.printer().bare(node)));
            let span = source.source.name.span;
            trial.set_operator(node, Operator { fixity, precedence, span, is_implied: false });
        }
        trial.split_operators(rule).is_empty().then_some(())?;
        let analysis = Analysis::of(&trial);
        let is_settled = analysis.conflicts().iter().all(|conflict| {
            analysis.bnf.nonterminals[conflict.nonterminal].rule < self.grammar.rules.len()
        });
        is_settled.then(|| {
            format!(
                "mark these as operators, with a higher number for those that bind tighter:{}",
                indented(lines)
            )
        })
    }

    /// The help for an alternative that ends with its own rule, as `"fn" expr` does, and so could
    /// give an operator after it to either.
    pub(super) fn prefix_help(&self, clash: &Clash) -> Option<String> {
        let operators = Some(clash.conflict.nonterminal).filter(|&id| self.is_operator_loop(id))?;
        let (expression, (operand, _)) = (0..operators)
            .filter_map(|rule| Some((rule, self.grammar.parts(rule)?)))
            .find(|(_, parts)| parts.1 == operators)?;
        let mut open_ended = self.grammar.kind(self.grammar.rules[operand].body).children();
        open_ended.retain(|&alternative| {
            self.grammar.ends_calling(alternative, expression) == [false, true]
        });
        let mut trial = self.grammar.clone();
        for &alternative in &open_ended {
            let last = *self.grammar.kind(alternative).children().last()?;
            trial.nodes[last].kind = Kind::Operand {
                expression,
                side: Side::Right { lowest: 0, is_tighter: false },
                arguments: None,
            };
        }
        let is_settled = Analysis::of(&trial)
            .conflicts()
            .iter()
            .all(|conflict| conflict.nonterminal != operators);
        let names =
            words::list(open_ended.into_iter().map(|alternative| self.quote(alternative)), "and");
        is_settled.then(|| {
            format!("mark {names} with #[prefix(n)]; a low `n` lets it take the operators after it")
        })
    }

    /// The help for an alternative in which a token that is also an operator ends an expression,
    /// as in SQL's `e "between" e "and" e`.
    pub(super) fn middle_help(&self, clash: &Clash) -> Option<String> {
        let (bnf, conflict) = (&self.analysis.bnf, &clash.conflict);
        self.is_operator_loop(conflict.nonterminal).then_some(())?;
        let is_expression = |node: NodeId| {
            matches!(self.grammar.kind(node), Kind::Call { rule, .. }
                if self.grammar.parts(*rule).is_some_and(|parts| parts.1 == conflict.nonterminal))
        };
        let (rule, call) = bnf.productions.iter().find_map(|production| {
            let meets_operator = |at: usize| {
                self.analysis
                    .sets
                    .first_of(&production.symbols[at + 1..])
                    .intersects(&conflict.tokens)
            };
            let mut calls = production.sources.iter().enumerate();
            let (_, &call) =
                calls.find(|&(at, &node)| is_expression(node) && meets_operator(at))?;
            Some((bnf.nonterminals[production.head].rule, call))
        })?;
        let alternative = written_alternative(self.grammar, rule, call)?;
        Some(format!(
            "the {} before {} in {} would take it as an operator; put the operators that bind tighter in a rule of their own, and call that there",
            self.quote(call),
            self.tokens(&conflict.tokens),
            self.quote(alternative)
        ))
    }
}
