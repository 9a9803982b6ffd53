//! Says why a grammar is not LL(1), in the user's own terms, and how to mend it.
//!
//! Every claim is proved by a search that is bounded by steps, so messages repeat exactly.
#![forbid(unsafe_code)]
#![no_implicit_prelude]

mod causes;
mod clashes;
mod conflicts;
mod cures;
mod factoring;
mod fixes;
mod phrases;
mod problems;
mod remedies;
mod resolvers;
mod search;
mod separators;
mod structure;
mod table;
mod written;

mod prelude {
    pub use ::{ll1_front, ll1_middle};
    pub use ::ll1_front::prelude::*;
}

use crate::prelude::*;
pub use conflicts::{Evidence, Verdict};
pub use fixes::Fix;
use ll1_front::common::{Diagnostic, Diagnostics};
use ll1_front::grammar::Grammar;
use ll1_middle::analysis::Analysis;
use ll1_middle::rewrite::{self, Cover, Rewritten};
pub use problems::Problem;
use std::cell::OnceCell;

/// The steps that the searches for one grammar share, and the most that one of them gets.
const STEPS_FOR_ALL: usize = 500_000;
const STEPS_FOR_ONE: usize = 40_000;

pub struct Explainer<'a> {
    grammar: &'a Grammar<'a>,
    /// The same, before any rule is split.
    written: &'a Grammar<'a>,
    /// Of the grammar with its empty loops mended, so that they cause no further conflicts.
    pub analysis: Analysis,
    shortest: search::Shortest,
    pub problems: Vec<Problem>,
    /// For each problem.
    pub fixes: Vec<Option<Fix>>,
    /// What `#[rewrite]` would make of the rules with problems.
    trials: OnceCell<Vec<Rewritten<'a>>>,
    steps_per_search: usize,
}

pub fn report(written: &Grammar, rewritten: &Rewritten, diagnostics: &mut Diagnostics) {
    let Rewritten { grammar, analysis, cover, verdict } = rewritten;
    match verdict {
        rewrite::Verdict::Ascent(_) | rewrite::Verdict::Refused => {}
        rewrite::Verdict::Clashes(clashes) => {
            let explainer = Explainer::with(grammar, written, Analysis::of(grammar), clashes.len());
            diagnostics.list.extend(explainer.describe_clashes(rewritten, clashes));
        }
        rewrite::Verdict::Descent | rewrite::Verdict::Postponed => {
            let explainer = Explainer::new(grammar, analysis, written, cover);
            let mut errors: Vec<Diagnostic> =
                explainer.iter().flat_map(Explainer::diagnostics).collect();
            if grammar.file.is_inspected() && !analysis.conflicts().is_empty() && !errors.is_empty()
            {
                let last_shown = errors.len().min(Diagnostics::SHOWN_ERRORS) - 1;
                let error = errors.remove(last_shown).line(table::describe(grammar, analysis));
                errors.insert(last_shown, error);
            }
            diagnostics.list.extend(errors);
        }
    }
    resolvers::check(grammar, analysis, diagnostics);
}

impl<'a> Explainer<'a> {
    /// `None` if the grammar has no problems.
    pub fn new(
        grammar: &'a Grammar<'a>,
        analysis: &Analysis,
        written: &'a Grammar<'a>,
        cover: &Cover,
    ) -> Option<Self> {
        let (problems, mended) = problems::find(grammar, analysis, cover)?;
        let (fixes, count) = (fixes::suggest(grammar, analysis, &problems), problems.len());
        Some(Self { fixes, problems, ..Self::with(grammar, written, mended, count) })
    }

    /// One that is to make `count` messages.
    fn with(
        grammar: &'a Grammar<'a>,
        written: &'a Grammar<'a>,
        analysis: Analysis,
        count: usize,
    ) -> Self {
        Self {
            trials: OnceCell::new(),
            grammar,
            written,
            shortest: search::Shortest::of(&analysis.bnf),
            analysis,
            problems: Vec::new(),
            fixes: Vec::new(),
            steps_per_search: (STEPS_FOR_ALL / count.clamp(1, Diagnostics::SHOWN_ERRORS))
                .min(STEPS_FOR_ONE),
        }
    }

    /// Shared causes first, then the problems that they do not account for.
    fn diagnostics(&self) -> Vec<Diagnostic> {
        let causes = self.shared_causes();
        let mut diagnostics: Vec<Diagnostic> =
            causes.iter().map(|cause| self.describe_cause(cause)).collect();
        for (index, problem) in self.problems.iter().enumerate() {
            if causes.iter().any(|cause| cause.explains(index)) {
                continue;
            }
            let is_shown = diagnostics.len() <= Diagnostics::SHOWN_ERRORS;
            diagnostics.push(if is_shown { self.describe(index) } else { self.headline(problem) });
        }
        diagnostics
    }

    fn headline(&self, problem: &Problem) -> Diagnostic {
        match problem {
            Problem::Endless(rules) => self.endless(rules),
            Problem::LeftRecursion(cycle) => self.left_recursion_headline(cycle),
            Problem::EmptyLoop(id) => self.empty_loop_headline(*id),
            Problem::Conflict(clash) => self.conflict_headline(clash),
        }
    }

    fn describe(&self, index: usize) -> Diagnostic {
        let (problem, fix) = (&self.problems[index], self.fixes[index].as_ref());
        let headline = Diagnostic { offers_choices: true, ..self.headline(problem) };
        match problem {
            Problem::Endless(_) => headline,
            Problem::LeftRecursion(cycle) => self.left_recursion(headline, problem, cycle, fix),
            Problem::EmptyLoop(id) => self.empty_loop(headline, *id),
            Problem::Conflict(clash) => {
                let (message, verdict) = self.conflict(headline, clash);
                self.conflict_help(message, problem, clash, verdict.as_ref(), fix)
            }
        }
    }
}
