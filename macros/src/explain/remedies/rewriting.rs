//! Whether `#[rewrite]` would help, which is found by trying it.

use crate::analysis::Role;
use crate::common::{BitSet, Diagnostic, Diagnostics, order, words};
use crate::explain::conflicts::Trouble;
use crate::explain::written::written_alternative;
use crate::explain::{Explainer, Problem};
use crate::grammar::{Part, RuleId, Status};
use crate::rewrite::{Budget, Request, Rewritten};

/// The steps that the trial shares among its rules.
const TRIAL_STEPS: usize = 200_000;

impl<'a> Explainer<'a> {
    /// The grammar as it would be with `#[rewrite]` on every rule that has a problem.
    fn trial(&self) -> Option<&Rewritten<'a>> {
        let rewrite = || {
            let shown = self.problems.iter().take(Diagnostics::SHOWN_ERRORS + 1);
            let rules =
                shown.map(|problem| self.analysis.bnf.nonterminals[problem.nonterminal()].rule);
            let rules: BitSet = rules
                .filter(|&rule| self.grammar.rules[rule].status == Status::Untouched)
                .collect();
            let asked = Request::of(self.written.0);
            let budget = Budget {
                steps: asked.budget.steps.min(TRIAL_STEPS / rules.len().max(1)),
                ..asked.budget
            };
            Request { rules: asked.rules.union(&rules), kept: rules, budget }
                .apply(self.written.0, self.written.1)
        };
        self.trial.get_or_init(rewrite).as_ref()
    }

    /// Adds the help for `#[rewrite]`, or says that it has been tried. Returns whether it is enough.
    pub fn suggest_rewrite(&self, message: Diagnostic, problem: &Problem) -> (Diagnostic, bool) {
        let rule = self.analysis.bnf.nonterminals[problem.nonterminal()].rule;
        if self.grammar.rules[rule].status == Status::GaveUp {
            let written = &self.grammar.rules[rule];
            let reason = match written.part {
                Part::Operators if self.starts_alike(problem) => {
                    "it does not merge operators; write them as one, with a group"
                }
                Part::Operators => "it leaves operators as they are",
                _ if !written.parameters.is_empty()
                    && matches!(problem, Problem::LeftRecursion(_)) =>
                {
                    "it cannot open up a rule that has parameters"
                }
                _ => &format!(
                    "the rivals do not part within its limit of {} states, or their actions would run out of order",
                    Budget::FULL.states
                ),
            };
            return (message.line(format!("#[rewrite] cannot settle this: {reason}")), false);
        }
        let Some(Rewritten { grammar, analysis }) =
            self.trial().filter(|_| self.grammar.rules[rule].status == Status::Untouched)
        else {
            return (message, false);
        };
        let members = if let Problem::LeftRecursion(members) = problem {
            members.clone()
        } else {
            vec![rule]
        };
        let is_member = |rule: RuleId| members.contains(&rule);
        if (0..grammar.rules.len()).any(|rule| {
            is_member(rule)
                && matches!(grammar.rules[rule].status, Status::GaveUp | Status::Untouched)
        }) {
            return (message, false);
        }
        // What is left may be a choice between going on and ending, which greed settles.
        let left = analysis
            .conflicts()
            .into_iter()
            .filter(|conflict| is_member(analysis.bnf.nonterminals[conflict.nonterminal].rule));
        let greedy = left.map(|conflict| {
            let [longer, shorter] = conflict.rivals.map(|rival| &analysis.bnf.productions[rival]);
            let nonterminal = &analysis.bnf.nonterminals[conflict.nonterminal];
            let can_win = matches!(nonterminal.role, Role::State(_))
                && shorter.symbols.is_empty()
                && !conflict.both_empty;
            let (rule, alternative, _) = written_alternative(
                grammar,
                nonterminal.rule,
                *longer.sources.first().filter(|_| can_win)?,
            )?;
            Some(format!("{} in `{}`", self.quote(alternative), grammar.rules[rule].name))
        });
        let name = &self.grammar.rules[rule].source.name.text;
        let greedy = greedy.collect::<Option<Vec<String>>>().map(|mut greedy| {
            order::sort_by_key(&mut greedy, String::clone);
            greedy.dedup();
            greedy
        });
        match greedy {
            Some(greedy) if greedy.is_empty() => (
                message.help(format!(
                    "put #[rewrite] on `{name}`, and it works as written, actions and all"
                )),
                true,
            ),
            Some(greedy)
                if matches!(problem, Problem::LeftRecursion(_)) || self.starts_alike(problem) =>
            {
                let help = format!(
                    "to prefer the longer reading, put #[rewrite] on `{name}`, and #[greedy] before {}",
                    words::list(greedy, "and")
                );
                (message.help(help), false)
            }
            _ => (message, false),
        }
    }

    fn starts_alike(&self, problem: &Problem) -> bool {
        matches!(problem, Problem::Conflict(clash) if self.trouble(&clash.conflict) == Trouble::StartAlike)
    }
}
