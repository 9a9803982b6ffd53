//! Runs the Rust in a grammar: actions, conversions and arguments.

use super::position::Mark;
use super::values::{Block, Scope, Value, show_span};
use super::walk::{Context, Parsed, Stop, Walk};
use crate::mixed::lexicon::TokenId;
use crate::mixed::model::*;
use crate::mixed::probe::{Word, attempt, combine, count, make};
use crate::mixed::scan::Lexeme;
use std::ops::Range;

impl<'g> Walk<'g> {
    pub fn action(&mut self, action: &'g Action, scope: &Scope<'g>, start: Mark) -> Parsed<'g> {
        if action.counts {
            count(&mut self.tally);
        }
        if action.calls_closure {
            call_closure(scope.copy("f"))?;
        }
        if let Some(name) = action.consumes {
            scope.take(name);
        }
        let run = |probe| run(probe, scope, &self.span(start.token), &mut Block::default());
        match &action.ending {
            Ending::Yield(probe) => return run(probe),
            Ending::Variable(name) => return Ok(scope.take(name)),
            Ending::Discard(probe) => drop(run(probe)?),
            Ending::Assign(name, probe) => drop(scope.slot(name).replace(Some(run(probe)?))),
        }
        Ok(Value::UNIT)
    }

    /// `temporaries` lives until the call returns.
    pub fn argument(
        &self,
        argument: &'g Argument,
        Context { scope, start, .. }: Context<'_, 'g>,
        temporaries: &mut Block<'g>,
    ) -> Parsed<'g> {
        let span = &self.span(start.token);
        Ok(match argument {
            Argument::Make(probe) if probe.can_fail || probe.sees.contains(&"span") => {
                run(probe, scope, span, &mut Block::default())?
            }
            Argument::Make(probe) => run(probe, scope, span, temporaries)?,
            Argument::BorrowTemporary { probe, .. } => {
                let value = run(probe, scope, span, temporaries)?;
                Value::Reference(temporaries.hold(value))
            }
            Argument::Move(name) => scope.take(name),
            Argument::Borrow(name) => scope.borrow(name),
            Argument::PassOn(name) => scope.copy(name),
            Argument::Number(number) => Value::Count(*number),
            Argument::CountDown => Value::Count(scope.count("n").saturating_sub(1)),
            Argument::Closure(probe) => Value::Closure(Some((probe, scope.clone()))),
            Argument::Function => Value::Closure(None),
        })
    }

    pub fn token_value(&self, token: TokenId, lexeme: &Lexeme) -> Parsed<'g> {
        let grammar = self.reading.grammar;
        match &grammar.tokens[&token].conversion {
            Some(_) if grammar.conversion_misses(lexeme.token) => {
                Err(Stop::ActionFailed(lexeme.span.clone()))
            }
            Some(probe) => {
                let (mut scope, mut block) = (Scope::default(), Block::default());
                scope.bind("text", block.hold(self.text(&lexeme.text)));
                run(probe, &scope, &lexeme.span, &mut block)
            }
            None if grammar.reads == Reads::OwnTokens => {
                Ok(Value::Plain(format!("{:?}", Word(lexeme.token, lexeme.text.clone()))))
            }
            None => Ok(self.text(&lexeme.text)),
        }
    }

    pub fn text(&self, text: &str) -> Value<'g> {
        Value::Plain(match self.reading.grammar.reads {
            Reads::Bytes => format!("{:?}", text.as_bytes()),
            Reads::Text | Reads::OwnTokens => format!("{text:?}"),
        })
    }
}

fn run<'g>(
    probe: &Probe,
    scope: &Scope<'g>,
    span: &Range<usize>,
    temporaries: &mut Block<'g>,
) -> Parsed<'g> {
    let show = |&name: &Name| match name {
        "span" => show_span(span),
        _ => format!("{:?}", scope.borrow(name)),
    };
    let mut seen: Vec<String> = probe.sees.iter().map(show).collect();
    if let Some(temporary) = &probe.temporary {
        let value = run(temporary, scope, span, temporaries)?;
        seen.push(format!("{value:?}"));
        temporaries.hold(value);
    }
    let (id, saw) = (probe.id, seen.join(" "));
    let guard = if probe.can_fail { attempt(id, saw) } else { Ok(make(id, saw)) };
    let start = if probe.blame == Blame::Whole { span.start } else { span.end };
    guard.map(Value::Guard).map_err(|_| Stop::ActionFailed(start..span.end))
}

fn call_closure(closure: Value<'_>) -> Parsed<'_> {
    let Value::Closure(Some((probe, mut scope))) = closure else {
        return Ok(Value::Guard(combine(1, 2)));
    };
    let mut block = Block::default();
    scope.bind("x", block.hold(Value::Count(1)));
    scope.bind("y", block.hold(Value::Count(2)));
    run(probe, &scope, &(0..0), &mut block)
}
