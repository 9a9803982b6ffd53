//! Runs a model by plain recursive descent.
//!
//! Under `#[rewrite]` one token may not decide. A *script* says which way to go at each such fork,
//! and all scripts are kept until a token rules them out. Which token comes next depends on what
//! they all accept, so each is run again from the start for every token.

mod decide;
mod evaluate;
mod operators;
mod outcome;
mod position;
mod values;
mod walk;

use super::inputs::Input;
use super::model::{Grammar, RuleId};
use super::probe::logged;
use super::scan::{Lexeme, Scanner};
use super::sets::{Set, Sets};
pub use outcome::{Branch, Failure, Field, Outcome, Trace};
use walk::{Stop, Walk};

type Script = Vec<usize>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Goal {
    Whole,
    Prefix,
}

pub struct Interpreter<'g> {
    grammar: &'g Grammar,
    sets: Sets<'g>,
}

/// The syntax of one input, as far as it goes.
pub struct Reading<'g> {
    grammar: &'g Grammar,
    sets: &'g Sets<'g>,
    scanner: Scanner<'g>,
    goal: Goal,
    /// The last is the one that was not read.
    pub lexemes: Vec<Lexeme>,
    scripts: Vec<Script>,
}

impl<'g> Interpreter<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        Self { grammar, sets: Sets::of(grammar) }
    }

    pub fn read(&'g self, input: &'g Input, goal: Goal) -> Reading<'g> {
        self.read_within(input, goal, usize::MAX).unwrap()
    }

    /// `None` if there are ever more than `most` scripts. Each level of nesting can multiply them.
    pub fn read_within(&'g self, input: &'g Input, goal: Goal, most: usize) -> Option<Reading<'g>> {
        let Self { grammar, sets } = self;
        let scanner = Scanner { grammar, input };
        let mut reading =
            Reading { grammar, sets, scanner, goal, lexemes: Vec::new(), scripts: vec![vec![]] };
        loop {
            let runs = reading.run_all(&reading.lexemes);
            if runs.len() > most {
                return None;
            }
            let accepted = accepted(&runs);
            if accepted == Set::NONE {
                let is_valid = runs.iter().any(|(_, stop)| stop.is_none());
                reading.keep(runs, |stop| stop.is_none() == is_valid);
                return Some(reading);
            }
            reading.keep(runs, |stop| matches!(stop, Some(Stop::NeedsToken(_))));
            let next = reading.scanner.after(reading.lexemes.last(), &|further| match further {
                [] => accepted,
                _ => self::accepted(&reading.run_all(&[&reading.lexemes, further].concat())),
            });
            reading.lexemes.push(next);
        }
    }
}

impl Reading<'_> {
    /// What the parser does. There are several only if it stops between rivals under `#[rewrite]`.
    pub fn outcomes(&self, failing_attempt: Option<usize>) -> Vec<Outcome> {
        self.scripts.iter().map(|script| Outcome::of(self, script, failing_attempt)).collect()
    }

    pub fn unread(&self) -> &Lexeme {
        &self.lexemes[self.lexemes.len() - 1]
    }

    /// The names of the tokens that a rule can start with. It must not be a template.
    pub fn first_names(&self, rule: RuleId) -> impl Iterator<Item = &str> {
        let first = self.sets.choice(&self.grammar.rules[rule].body, Set::NONE);
        first.tokens().map(|token| self.grammar.token_name(token))
    }

    /// Whether more input might have changed the tokens that the parser looked at.
    pub fn might_be_incomplete(&self, trace: &Trace) -> bool {
        let input = self.scanner.input;
        if let Some(words) = &input.words {
            return (self.lexemes.len() - 1).max(trace.peeked_index) + 1 >= words.len();
        }
        let seen = self.unread().span.end.max(trace.peeked_offset);
        let is_last =
            |rest: &str| rest.chars().count() <= usize::from(self.unread().text.is_empty());
        // A comment that is yet to be closed could leave a badly indented line blank.
        let after_blanks =
            input.text.len() - input.text[seen..].trim_start_matches([' ', '\t']).len();
        let may_be_blank = self.unread().token == crate::mixed::lexicon::BAD_INDENTATION
            && self.scanner.might_reach_end(after_blanks);
        is_last(&input.text[seen..])
            || may_be_blank
            || self.scanner.might_reach_end(self.unread().span.start.max(trace.peeked_offset))
    }

    /// Each script, taken every way at new forks, with why it stops.
    fn run_all(&self, lexemes: &[Lexeme]) -> Vec<(Script, Option<Stop>)> {
        let (mut pending, mut runs) = (self.scripts.clone(), Vec::new());
        while let Some(script) = pending.pop() {
            match logged(None, || Walk::new(self, lexemes, &script).start().err()).0 {
                Some(Stop::Fork(ways)) => {
                    pending.extend((0..ways).map(|way| [&script[..], &[way]].concat()));
                }
                stop => runs.push((script, stop)),
            }
        }
        runs
    }

    fn keep(&mut self, runs: Vec<(Script, Option<Stop>)>, test: impl Fn(&Option<Stop>) -> bool) {
        self.scripts = runs.into_iter().filter(|run| test(&run.1)).map(|run| run.0).collect();
    }
}

fn accepted(runs: &[(Script, Option<Stop>)]) -> Set {
    runs.iter().fold(Set::NONE, |all, (_, stop)| match stop {
        Some(Stop::NeedsToken(accepted)) => all | *accepted,
        _ => all,
    })
}
