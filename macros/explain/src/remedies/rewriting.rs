//! Whether `#[rewrite]` would help, which is found by trying it.

use crate::conflicts::Trouble;
use crate::cures::{self, Mark};
use crate::prelude::*;
use crate::{Explainer, Problem};
use ll1_front::common::{BitSet, Diagnostic, words};
use ll1_middle::rewrite::{self, Clash, Rewritten, Verdict};

impl<'a> Explainer<'a> {
    /// The rules that would have `#[rewrite]` if each with a problem got it.
    fn to_ask(&self) -> BitSet {
        let rule = |problem: &Problem| self.analysis.bnf.nonterminals[problem.nonterminal()].rule;
        let sources: Vec<_> =
            self.problems.iter().map(|problem| self.grammar.rules[rule(problem)].source).collect();
        let has_problem = |&rule: &usize| {
            sources.iter().any(|&source| std::ptr::eq(source, self.written.rules[rule].source))
        };
        rewrite::asked(self.written)
            .union(&(0..self.written.rules.len()).filter(has_problem).collect())
    }

    /// The grammar as it would then be and, if it clashes, as it would be with greed as well.
    fn trials(&self) -> &[Rewritten<'a>] {
        self.trials.get_or_init(|| {
            let first = cures::trial(self.written, &self.to_ask(), &[]);
            let marks = greed(&first, &|_| true);
            let second =
                (!marks.is_empty()).then(|| cures::trial(self.written, &self.to_ask(), &marks));
            std::iter::once(first).chain(second).collect()
        })
    }

    /// Adds the help for `#[rewrite]`. Returns whether it is enough.
    pub fn suggest_rewrite(&self, message: Diagnostic, problem: &Problem) -> (Diagnostic, bool) {
        let rule = self.analysis.bnf.nonterminals[problem.nonterminal()].rule;
        let members = if let Problem::LeftRecursion(members) = problem {
            members.clone()
        } else {
            vec![rule]
        };
        let rules = members.iter().map(|&id| self.analysis.bnf.nonterminals[id].rule);
        let rules: BitSet = rules.map(|rule| self.grammar.whole(rule)).collect();
        let touches = |trial: &Rewritten, clash: &Clash| {
            let calls = clash.readings.iter().flat_map(|reading| &reading.calls);
            let places = clash.readings.iter().map(|reading| reading.place.rule);
            let mut all =
                calls.map(|call| call.rule(&trial.analysis.bnf)).chain(places).chain([clash.rule]);
            all.any(|rule| rules.contains(trial.grammar.whole(rule)))
        };
        let is_settled = |trial: &Rewritten| cures::lacks(trial, |clash| touches(trial, clash));
        let name = &self.grammar.rules[rule].source.name.text;
        let is_shared_start = matches!(problem, Problem::Conflict(clash) if self.trouble(&clash.conflict) == Trouble::StartAlike);
        match self.trials() {
            [first, ..] if is_settled(first) => (
                message.help(format!(
                    "put #[rewrite] on `{name}`, and it works as written, actions and all"
                )),
                true,
            ),
            [first, second]
                if is_settled(second)
                    && (is_shared_start || matches!(problem, Problem::LeftRecursion(_))) =>
            {
                let marks = greed(first, &|clash| touches(first, clash));
                let places = words::list(
                    marks.iter().map(|mark| self.marked_place(&first.grammar, mark)),
                    "and",
                );
                let help = format!(
                    "to prefer the longer reading, put #[rewrite] on `{name}`, and #[greedy] before {places}"
                );
                (message.help(help), false)
            }
            _ => (message, false),
        }
    }
}

/// The `#[greedy]`s for the clashes of a trial that `counts`. Those of operators would change how they group.
fn greed(trial: &Rewritten, counts: &dyn Fn(&Clash) -> bool) -> Vec<Mark> {
    let (Verdict::Clashes(clashes), mut marks) = (&trial.verdict, Vec::new()) else {
        return Vec::new();
    };
    for clash in
        clashes.iter().filter(|clash| counts(clash) && cures::operators(trial, clash).is_none())
    {
        let mark = cures::greedy(trial, clash).filter(|mark| !marks.contains(mark));
        marks.extend(mark);
    }
    marks
}
