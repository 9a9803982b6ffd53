//! One run over the tokens: a function for each form of rule.

use super::outcome::Trace;
use super::position::Mark;
use super::values::{Block, Scope, Value};
use super::{Goal, Reading};
use crate::mixed::lexicon::{END, is_layout};
use crate::mixed::model::*;
use crate::mixed::scan::Lexeme;
use crate::mixed::sets::Set;
use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

pub enum Stop {
    /// The next token has not been scanned yet. These are accepted.
    NeedsToken(Set),
    /// The script does not say which of this many ways to go.
    Fork(usize),
    Unexpected,
    ActionFailed(Range<usize>),
}

pub type Parsed<'g> = Result<Value<'g>, Stop>;

pub struct Walk<'g> {
    pub reading: &'g Reading<'g>,
    pub lexemes: &'g [Lexeme],
    pub script: &'g [usize],
    /// The index of the next token.
    pub at: usize,
    /// For the index of a token, those that could have stood there.
    pub tried: BTreeMap<usize, Set>,
    /// The same for operators that `#[nonassoc]` rules out.
    pub unchained: BTreeMap<usize, Set>,
    pub tally: u32,
    pub trace: Trace,
    pub depth: usize,
}

/// Where a piece of grammar stands.
#[derive(Clone, Copy)]
pub struct Context<'s, 'g> {
    pub scope: &'s Scope<'g>,
    /// Exactly what can come after it, this time.
    pub follow: Set,
    /// The same for the whole call that it is in, so without the operators around an operand.
    pub after_call: Set,
    pub is_used: bool,
    /// Whether a token here is a field of a view.
    pub is_field: bool,
    /// The start of the alternative that it is in.
    pub start: Mark,
}

impl<'g> Walk<'g> {
    pub fn new(reading: &'g Reading<'g>, lexemes: &'g [Lexeme], script: &'g [usize]) -> Self {
        let (tried, unchained, trace) = Default::default();
        Self { reading, lexemes, script, at: 0, tried, unchained, tally: 0, trace, depth: 0 }
    }

    pub fn start(&mut self) -> Parsed<'g> {
        let (end, scope) = (Set::of(END), &Scope::default());
        if self.lexemes.is_empty() {
            let first = self.reading.sets.choice(&self.reading.grammar.rules[0].body, Set::NONE);
            return Err(Stop::NeedsToken(first.then(end)));
        }
        let context = Context {
            scope,
            follow: end,
            after_call: end,
            is_used: true,
            is_field: false,
            start: self.mark(),
        };
        let value = self.rule(0, 0, context)?;
        if self.reading.goal == Goal::Whole {
            let length = self.reading.scanner.input.text.len();
            while is_layout(self.next().token) && self.next().span.start == length {
                self.advance(end)?;
            }
            self.is_next(end).then_some(()).ok_or(Stop::Unexpected)?;
        }
        Ok(value)
    }

    /// `left` is the operand that an operator's alternative starts with.
    pub fn alternative(
        &mut self,
        alternative: &'g Alternative,
        mut left: Option<Value<'g>>,
        context: Context<'_, 'g>,
    ) -> Parsed<'g> {
        let (mut scope, mut block, mut parts) = (context.scope.clone(), Block::default(), vec![]);
        let is_default = alternative.action.is_none() && context.is_used;
        let yielded = if is_default { alternative.yielded() } else { Vec::new() };
        for (index, item) in alternative.items.iter().enumerate() {
            let rest = self.reading.sets.items(&alternative.items[index + 1..], scope.hole);
            let is_variable = !matches!(item.binding, None | Some(Binding::Field(_)));
            let is_used = is_variable || yielded.contains(&index);
            let field = item.field().filter(|_| self.reading.grammar.has_views);
            let is_field = field.is_some() || context.is_field;
            let start = if left.is_some() { context.start } else { self.mark() };
            let inner = Context {
                scope: &scope,
                follow: rest.then(context.follow),
                is_used,
                is_field,
                ..context
            };
            let value = match (left.take(), &item.expr) {
                (Some(left), _) => left,
                (None, Expr::Operand(rule)) => self.right_operand(*rule, alternative, inner)?,
                (None, expr) => self.expr(expr, inner)?,
            };
            if let Some(name) = field {
                self.name_fields(name, start);
            }
            match (item.binding, value) {
                (Some(Binding::Pair(first, second)), Value::Tuple(pair)) => {
                    let named = [first, second].into_iter().zip(pair);
                    named.for_each(|(name, part)| scope.bind(name, block.hold(part)));
                }
                (binding, value) if is_used => {
                    let slot = block.hold(value);
                    parts.extend(yielded.contains(&index).then(|| slot.clone()));
                    if let Some(Binding::Plain(name) | Binding::Mutable(name)) = binding {
                        scope.bind(name, slot);
                    }
                }
                (_, unused) => drop(unused),
            }
        }
        let mut parts: Vec<Value> = parts.iter().map(|slot| slot.take().unwrap()).collect();
        match &alternative.action {
            Some(action) if context.is_used => self.action(action, &scope, context.start),
            Some(action) => self.action(action, &scope, context.start).map(|_| Value::UNIT),
            None if parts.len() == 1 => Ok(parts.remove(0)),
            None => Ok(Value::Tuple(parts)),
        }
    }

    fn expr(&mut self, expr: &'g Expr, context: Context<'_, 'g>) -> Parsed<'g> {
        let (start, mark) = (self.at, self.mark());
        let value = match expr {
            Expr::Token(_) | Expr::NameWithout(_) => self.token(expr, context.follow),
            Expr::Call(call) => self.call(call, context),
            Expr::Group(choice) => self.group(choice, context),
            Expr::Repeat(repeat) => self.repeat(repeat, context),
            Expr::Text(choice) => {
                self.group(choice, Context { is_used: false, ..context })?;
                Ok(self.text(&self.reading.scanner.input.text[self.span(start)]))
            }
            Expr::Spanned(choice) => {
                let value = self.group(choice, context)?;
                Ok(Value::Spanned(Box::new(value), self.span(start)))
            }
            Expr::Hole => {
                let (piece, scope) = context.scope.piece.as_ref().unwrap();
                self.group(piece, Context { scope, ..context })
            }
            Expr::Operand(_) => unreachable!("an operand is an item of its alternative"),
        }?;
        if context.is_field && matches!(expr, Expr::Token(_) | Expr::NameWithout(_) | Expr::Text(_))
        {
            self.add_field(mark);
        }
        Ok(value)
    }

    fn token(&mut self, expr: &Expr, follow: Set) -> Parsed<'g> {
        let (token, readings) = self.reading.grammar.terminal(expr);
        if !self.is_next(readings) {
            return Err(Stop::Unexpected);
        }
        let lexeme = self.next();
        self.trace.soft_keywords.extend((lexeme.token != token).then_some(self.at));
        self.advance(follow)?;
        self.token_value(token, lexeme)
    }

    fn call(&mut self, call: &'g Call, context: Context<'_, 'g>) -> Parsed<'g> {
        let (mut temporaries, mut scope) = (Block::default(), Scope::default());
        let mut parameters = Block::default();
        let declared = &self.reading.grammar.rules[call.rule].parameters;
        for ((name, _), argument) in declared.iter().zip(&call.arguments) {
            let value = self.argument(argument, context, &mut temporaries)?;
            scope.bind(name, parameters.hold(value));
        }
        if let Some(piece) = &call.piece {
            scope.piece = Some((piece, Rc::new(context.scope.clone())));
            scope.hole = self.reading.sets.choice(piece, context.scope.hole);
        }
        let is_discarded = !context.is_used && self.reading.grammar.rules[call.rule].ty != UNIT;
        self.trace.has_tied_drops |= is_discarded && !temporaries.is_empty();
        self.rule(call.rule, 0, Context { scope: &scope, after_call: context.follow, ..context })
    }

    fn group(&mut self, choice: &'g Choice, context: Context<'_, 'g>) -> Parsed<'g> {
        let (alternative, start) = (self.choose(choice, context)?, self.mark());
        self.alternative(alternative, None, Context { start, ..context })
    }

    fn repeat(&mut self, repeat: &'g Repeat, context: Context<'_, 'g>) -> Parsed<'g> {
        let (after_item, after_separator) =
            self.reading.sets.within(repeat, context.scope.hole, context.follow);
        let (mut items, mut is_due) = (Vec::new(), repeat.times == Times::Plus);
        while is_due || self.enters(&repeat.body, repeat.is_greedy, context)? {
            let item = self.expr(&repeat.body, Context { follow: after_item, ..context })?;
            items.extend(context.is_used.then_some(item));
            is_due = false;
            if let Some(separator) = &repeat.separator {
                if !self.enters(separator, repeat.is_greedy, context)? {
                    break;
                }
                self.expr(
                    separator,
                    Context { follow: after_separator, is_used: false, is_field: false, ..context },
                )?;
                is_due = !repeat.may_trail;
            } else if repeat.times == Times::Optional {
                break;
            }
        }
        Ok(match repeat.times {
            Times::Optional => Value::Option(items.pop().map(Box::new)),
            Times::Star | Times::Plus => Value::List(items),
        })
    }
}
