//! Which alternative to take, and whether to go into an option or loop.

use super::walk::{Context, Stop, Walk};
use crate::mixed::lexicon::TokenId;
use crate::mixed::model::*;
use crate::mixed::probe::is_odd;
use crate::mixed::sets::Set;

impl<'g> Walk<'g> {
    pub fn choose(
        &mut self,
        choice: &'g Choice,
        context: Context<'_, 'g>,
    ) -> Result<&'g Alternative, Stop> {
        let mut starts = choice.iter().filter(|one| !one.has_left_operand());
        if let (Some(only @ Alternative { resolver: None, .. }), None) =
            (starts.next(), starts.next())
        {
            return Ok(only);
        }
        let ways = self.ways(choice, false, context);
        self.fork(&ways)?.ok_or(Stop::Unexpected)
    }

    pub fn enters(
        &mut self,
        body: &'g Expr,
        is_greedy: bool,
        context: Context<'_, 'g>,
    ) -> Result<bool, Stop> {
        if !self.is_next(self.reading.sets.expr(body, context.scope.hole)) {
            return Ok(false);
        }
        let may_leave = context.follow.has(self.next().token);
        let mut is_settled = is_greedy || !may_leave || !self.reading.grammar.has_rewriting();
        if let Expr::Group(choice) = body {
            let ways = self.ways(choice, may_leave, context);
            if ways.is_empty() {
                return Ok(false);
            }
            is_settled |= ways.iter().any(|way| way.resolver.is_some());
        }
        Ok(is_settled || self.fork(&[true, false])? == Some(true))
    }

    /// The way that the script names, if there are several.
    pub fn fork<T: Copy>(&mut self, ways: &[T]) -> Result<Option<T>, Stop> {
        if ways.len() < 2 {
            return Ok(ways.first().copied());
        }
        let way = self.script.get(self.trace.forks).ok_or(Stop::Fork(ways.len()))?;
        self.trace.forks += 1;
        Ok(Some(ways[*way]))
    }

    /// The alternatives that are left once resolvers have had their say. `may_leave` says that
    /// taking none of them is a rival too.
    fn ways(
        &mut self,
        choice: &'g Choice,
        may_leave: bool,
        context: Context<'_, 'g>,
    ) -> Vec<&'g Alternative> {
        let (sets, token) = (self.reading.sets, self.next().token);
        let first = |one: &Alternative| sets.items(&one.items, context.scope.hole);
        let all: Vec<_> = choice.iter().filter(|one| !one.has_left_operand()).collect();
        self.is_next(sets.choice(choice, context.scope.hole));

        let (rivals, others): (Vec<&Alternative>, Vec<_>) =
            all.iter().partition(|one| first(one).then(sets.after(one)).has(token));
        let (guarded, plain): (Vec<&Alternative>, Vec<_>) = rivals
            .iter()
            .partition(|one| matches!(one.resolver, Some(Resolver::Peek(_) | Resolver::When(_))));
        for (index, &one) in guarded.iter().enumerate() {
            let is_taken = match &one.resolver {
                Some(Resolver::Peek(tokens)) => {
                    let is_fallback = index + 1 == guarded.len() && plain.is_empty() && !may_leave;
                    is_fallback || self.peek(tokens)
                }
                Some(Resolver::When(Condition::TextIsOdd(_)))
                    if rivals.len() == 1 && !may_leave =>
                {
                    let clashes = all.iter().filter(|other| first(other) & first(one) != Set::NONE);
                    clashes.count() > 1 || self.condition_allows(one, context)
                }
                _ => self.condition_allows(one, context),
            };
            if is_taken {
                return vec![one];
            }
        }

        let (mut ways, empty): (Vec<&Alternative>, Vec<_>) =
            plain.iter().partition(|one| first(one).has(token));
        let is_greedy = ways.iter().any(|one| one.resolver.is_some());
        if ways.is_empty() || (context.follow.has(token) && !is_greedy) {
            ways.extend(empty);
        }
        if ways.is_empty() {
            // The token is wrong, or ends a prefix. What is empty has been read all the same.
            let mut empty: Vec<&Alternative> = others;
            empty.retain(|one| first(one).is_nullable());
            empty.sort_by_key(|one| one.resolver.is_none());
            ways.extend(empty.into_iter().find(|one| self.condition_allows(one, context)));
        }
        ways
    }

    pub fn condition_allows(&mut self, one: &Alternative, context: Context<'_, 'g>) -> bool {
        let Some(Resolver::When(condition)) = one.resolver else { return true };
        let holds = match condition {
            Condition::Flag(bit) => self.reading.scanner.input.flags & bit != 0,
            Condition::TextIsOdd(_) => self.next().text.len() % 2 == 1,
            Condition::IsOdd(name) => is_odd(&context.scope.borrow(name)),
            Condition::CountIsZero(is_zero) => (context.scope.count("n") == 0) == is_zero,
        };
        self.trace.refusals.extend((!holds).then_some(self.at));
        holds
    }

    fn peek(&mut self, tokens: &[TokenId]) -> bool {
        let mut lexeme = self.next().clone();
        for (ahead, &token) in tokens.iter().enumerate().skip(1) {
            let readings = self.reading.grammar.readings(token);
            lexeme = self.reading.scanner.after(Some(&lexeme), &|_| readings);
            self.trace.peeked_index = self.trace.peeked_index.max(self.at + ahead);
            self.trace.peeked_offset = self.trace.peeked_offset.max(lexeme.span.end);
            self.trace.is_in_doubt |= lexeme.is_in_doubt;
            if !readings.has(lexeme.token) {
                *self.tried.entry(self.at + ahead).or_default() |= readings;
                self.trace.failed_peeks += 1;
                return false;
            }
        }
        true
    }
}
