//! Rules, by precedence climbing. A rule without operators is just its operand.

use super::walk::{Context, Parsed, Stop, Walk};
use crate::mixed::model::*;
use crate::mixed::sets::Set;

impl<'g> Walk<'g> {
    /// Takes the operators from the level `lowest` up.
    pub fn rule(&mut self, id: RuleId, lowest: usize, context: Context<'_, 'g>) -> Parsed<'g> {
        let (start, rule) = (self.mark(), &self.reading.grammar.rules[id]);
        self.depth += 1;
        self.trace.depth = self.trace.depth.max(self.depth);
        let value = self.climb(
            id,
            lowest,
            Context { start, is_used: rule.ty != UNIT, is_field: false, ..context },
        );
        self.depth -= 1;
        self.trace.calls.push((id, start.token..self.at));
        value
    }

    pub fn right_operand(
        &mut self,
        id: RuleId,
        alternative: &Alternative,
        context: Context<'_, 'g>,
    ) -> Parsed<'g> {
        let level = alternative.operator.unwrap().level;
        let groups_right = self.binary(id, Fixity::Right, level) != Set::NONE;
        self.rule(id, level + usize::from(!groups_right), context)
    }

    fn climb(&mut self, id: RuleId, lowest: usize, context: Context<'_, 'g>) -> Parsed<'g> {
        let rule = &self.reading.grammar.rules[id];
        let operators = rule.body.iter().filter(|one| one.has_left_operand());
        let operators: Vec<_> =
            operators.filter(|one| one.operator.unwrap().level >= lowest).collect();
        let follow = operators.iter().fold(context.follow, |all, one| all | self.symbols(one));
        let (mut alternative, mut left) = (self.choose(&rule.body, context)?, None);
        loop {
            let value = self.alternative(alternative, left, Context { follow, ..context })?;
            let own_kind = (!rule.is_hidden).then(|| rule_name(id));
            self.add_branch(alternative.kind.clone().or(own_kind), context.start);
            if let Some(Operator { fixity: Fixity::Nonassoc, level }) = alternative.operator {
                let same_level = self.binary(id, Fixity::Nonassoc, level);
                *self.unchained.entry(self.at).or_default() |= same_level;
            }
            match self.next_operator(&operators, context)? {
                Some(operator) => (alternative, left) = (operator, Some(value)),
                None => return Ok(value),
            }
        }
    }

    fn next_operator(
        &mut self,
        operators: &[&'g Alternative],
        context: Context<'_, 'g>,
    ) -> Result<Option<&'g Alternative>, Stop> {
        let unchained = self.unchained.get(&self.at).copied().unwrap_or_default();
        let mut ways = Vec::new();
        for &operator in operators {
            let symbols = self.symbols(operator);
            let is_refused =
                symbols.has(self.next().token) && !self.condition_allows(operator, context);
            if self.is_next(symbols - unchained) && !is_refused {
                ways.push(Some(operator));
            }
        }
        let is_rewritten = |way: &Option<&Alternative>| {
            way.is_some_and(|one| one.operator.unwrap().fixity == Fixity::LeftRecursive)
        };
        if ways.iter().all(is_rewritten) && context.follow.has(self.next().token) {
            ways.push(None);
        } else if !ways.is_empty() && context.after_call.has(self.next().token) {
            // Under `#[rewrite]`, ending all the open operands here may be a rival.
            self.trace.is_in_doubt |= self.reading.grammar.has_rewriting();
        }
        Ok(self.fork(&ways)?.flatten())
    }

    /// The tokens that can come after the left operand.
    fn symbols(&self, operator: &Alternative) -> Set {
        self.reading.sets.items(&operator.items[1..], Set::NONE)
    }

    fn binary(&self, id: RuleId, fixity: Fixity, level: usize) -> Set {
        let alternatives = self.reading.grammar.rules[id].body.iter();
        alternatives
            .filter(|one| one.operator.is_some_and(|o| (o.fixity, o.level) == (fixity, level)))
            .fold(Set::NONE, |all, one| all | self.symbols(one))
    }
}
