//! Tries one grammar on many inputs.

use crate::compare::Comparison;
use crate::ways::Case;
use fastrand::Rng;
use ll1::{ErrorKind, Limits};
use reference::mixed::inputs::{Input, Sentence};
use reference::mixed::interpret::{Failure, Goal, Interpreter, Outcome};
use reference::mixed::model::Grammar;
use reference::mixed::probe::logged;
use reference::mixed::{draw, lexicon};
use std::collections::BTreeMap;

const SENTENCES: usize = 40;
const SMALL_DEPTH: usize = 3;
/// Enough to overflow the stack if nothing checks.
const HUGE_NESTING: usize = 30_000;
const HUGE_INPUTS: usize = 2;
/// The interpreter would take minutes on a nested input that has more.
const MOST_SCRIPTS: usize = 200;

/// What has been compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Seen {
    Valid,
    Invalid,
    InDoubt,
    Drop,
    FailedAction,
    ExpectedList,
    Tree,
    Field,
    BrokenView,
    Incomplete,
    NotIncomplete,
    Refusal,
    FailedPeek,
    Fork,
    SoftKeyword,
    TooDeep,
}

#[derive(Default)]
pub struct Report {
    /// For each check that failed, the shortest account.
    pub faults: BTreeMap<String, String>,
    pub seen: BTreeMap<Seen, usize>,
}

/// What a check was about, and what went wrong.
pub type Verdict = Result<(), (&'static str, String)>;

struct Trial<'a> {
    case: &'a Case,
    grammar: &'a Grammar,
    interpreter: &'a Interpreter<'a>,
    rng: Rng,
    report: Report,
}

pub fn run(case: &Case) -> Report {
    let grammar = &draw::grammar(case.seed);
    let (interpreter, rng) = (&Interpreter::new(grammar), Rng::with_seed(case.seed));
    let mut trial = Trial { case, grammar, interpreter, rng, report: Report::default() };
    let alphabet: Vec<_> = grammar.tokens.keys().copied().collect();
    for _ in 0..SENTENCES {
        let sentence = Sentence::random(grammar, &mut trial.rng);
        let input = trial.spell(&sentence.tokens, false);
        if trial.all_ways(&input) {
            trial.prefixes(&input);
        }
        let edited = reference::edited(&mut trial.rng, &sentence.tokens, &alphabet);
        for other in [trial.spell(&edited, false), input.mistyped(&mut trial.rng)] {
            trial.all_ways(&other);
        }
        trial.deep_nesting(&sentence);
    }
    trial.report
}

impl Report {
    pub fn note(&mut self, what: Seen, count: usize) {
        *self.seen.entry(what).or_default() += count;
    }

    pub fn record(&mut self, way: &str, input: &Input, verdict: Verdict) {
        let Err((check, details)) = verdict else { return };
        let account = format!("on {input}\n    {details}");
        let known = self.faults.entry(format!("{way} {check}")).or_insert(account.clone());
        if account.len() < known.len() {
            *known = account;
        }
    }
}

pub fn ensure(holds: bool, check: &'static str, details: impl FnOnce() -> String) -> Verdict {
    if holds { Ok(()) } else { Err((check, details())) }
}

impl Trial<'_> {
    fn spell(&mut self, tokens: &[lexicon::TokenId], tidy: bool) -> Input {
        Input::spell(self.grammar, tokens, &mut self.rng, tidy)
    }

    /// Returns whether the input is valid.
    fn all_ways(&mut self, input: &Input) -> bool {
        let Self { case, grammar, interpreter, rng, report } = self;
        let (typed, log) = logged(None, || (case.typed)(input));
        let reading = &interpreter.read(input, Goal::Whole);
        let outcomes = reading.outcomes(None);
        let Outcome { trace, result, .. } = &outcomes[0];
        let mut compare = Comparison { case, grammar, input, reading, report };

        compare.parse("typed", None, || (case.typed)(input).map(|value| (value, None)));
        let is_open = outcomes.iter().any(Outcome::is_lookalike);
        for _ in 0..if is_open { 0 } else { log.attempts.min(2) } {
            let failing = Some(rng.usize(..log.attempts));
            compare.parse("failing", failing, || (case.typed)(input).map(|value| (value, None)));
        }
        // The interpreter stops at a word that no conversion takes, but a tree runs none.
        if let Some(untyped) = &case.untyped
            && !matches!(result, Err(Failure::Action(_)))
        {
            compare.untyped(untyped, typed.as_ref().err(), &outcomes);
        }
        let reading = &interpreter.read(input, Goal::Prefix);
        Comparison { reading, ..compare }
            .parse("prefix", None, || (case.prefix)(input).map(|(value, end)| (value, Some(end))));

        let depth = rng.usize(..=SMALL_DEPTH);
        let (limited, limited_log) =
            logged(None, || (case.limited)(input, Limits::new().max_depth(depth)));
        let is_right = match &limited {
            Err(error) if error.kind() == ErrorKind::TooDeep => {
                outcomes.iter().any(|outcome| outcome.trace.depth >= depth)
                    && limited_log.drops_each_guard_once()
            }
            _ => limited == typed && limited_log.events == log.events,
        };
        let details = || format!("at depth {depth}: {limited:?} {:?}", limited_log.events);
        report.record("limited", input, ensure(is_right, "result", details));

        report.record("completions", input, crate::offers::check(case, input));

        report.note(if result.is_ok() { Seen::Valid } else { Seen::Invalid }, 1);
        report.note(Seen::Refusal, trace.refusals.len());
        report.note(Seen::FailedPeek, trace.failed_peeks);
        report.note(Seen::Fork, trace.forks);
        report.note(Seen::SoftKeyword, trace.soft_keywords.len());
        result.is_ok() && typed.is_ok()
    }

    fn prefixes(&mut self, valid: &Input) {
        let case = self.case;
        for input in valid.proper_prefixes() {
            let errors = [
                ("typed", logged(None, || (case.typed)(&input).err()).0),
                ("prefix", logged(None, || (case.prefix)(&input).err()).0),
                ("moves", case.untyped.as_ref().and_then(|untyped| untyped.moves?(&input))),
            ];
            for (way, error) in errors {
                let Some(error) = error else { continue };
                let details = || format!("{error}, though {valid} is valid");
                self.report.record(way, &input, ensure(error.is_incomplete(), "cut", details));
                self.report.note(Seen::Incomplete, 1);
            }
        }
    }

    fn deep_nesting(&mut self, sentence: &Sentence) {
        let levels = 4 * SMALL_DEPTH;
        let Some(tokens) = sentence.nested(levels).filter(|tokens| tokens.len() < 200) else {
            return;
        };
        let input = self.spell(&tokens, true);
        let Some(reading) = self.interpreter.read_within(&input, Goal::Whole, MOST_SCRIPTS) else {
            return;
        };
        let outcome = &reading.outcomes(None)[0];
        if outcome.result.is_err() || outcome.trace.nesting() < levels {
            return;
        }
        let parse = |input, depth| {
            logged(None, || (self.case.limited)(input, Limits::new().max_depth(depth)))
        };
        let (result, _) = parse(&input, SMALL_DEPTH);
        let is_stopped = result.as_ref().is_err_and(|error| error.kind() == ErrorKind::TooDeep);
        self.report.record(
            "limited",
            &input,
            ensure(is_stopped, "depth", || format!("{result:?}")),
        );
        self.report.note(Seen::TooDeep, 1);

        // An overflow would hide all other faults, and nested blocks take quadratic space.
        let is_early = self.report.seen[&Seen::TooDeep] <= HUGE_INPUTS;
        if is_stopped && is_early && !tokens.contains(&lexicon::INDENT) {
            let tokens = sentence.nested(HUGE_NESTING).unwrap();
            let huge = Input::spell(self.grammar, &tokens, &mut self.rng, true);
            let huge = Input { flags: input.flags, ..huge };
            let is_tidy = parse(&huge, usize::MAX).1.drops_each_guard_once();
            let details = || format!("when nested {HUGE_NESTING} deep");
            self.report.record("limited", &input, ensure(is_tidy, "drops", details));
        }
    }
}
