//! Finds the one `?` behind many problems.
//!
//! The suspects are whatever each problem's example passes over as empty. One is to blame for the
//! problems that vanish when it is no longer optional.

use super::phrases::row;
use super::{Explainer, Problem};
use crate::prelude::*;
use ll1_front::common::{Diagnostic, order, words};
use ll1_front::grammar::Kind;
use ll1_middle::analysis::{Analysis, NonterminalId, ProductionId, Role, Symbol};
use std::collections::HashSet;

/// Fewer problems than this are clearer one by one.
const MANY: usize = 3;
/// Each trial analyses the whole grammar, and each vote searches it.
const MAX_TRIALS: usize = 4;
const MAX_VOTERS: usize = 24;

pub struct Cause {
    /// An empty production.
    suspect: ProductionId,
    /// Ascending indices into the problems.
    pub problems: Vec<usize>,
}

impl Cause {
    pub fn explains(&self, problem: usize) -> bool {
        self.problems.binary_search(&problem).is_ok()
    }
}

impl Explainer<'_> {
    pub(super) fn shared_causes(&self) -> Vec<Cause> {
        let mut votes = vec![0usize; self.analysis.bnf.productions.len()];
        let voters = self.problems.iter().step_by(self.problems.len().div_ceil(MAX_VOTERS).max(1));
        for problem in voters.filter(|_| self.problems.len() >= MANY) {
            for suspect in self.empty_choices(&self.passed_over(problem)) {
                votes[suspect] += 1;
            }
        }
        let mut suspects: Vec<_> = votes
            .into_iter()
            .enumerate()
            .filter(|&(suspect, count)| count >= MANY && self.is_written(suspect))
            .collect();
        order::sort_by_key(&mut suspects, |&(suspect, count)| {
            (std::cmp::Reverse(count), !self.is_option(suspect))
        });

        let mut trials: Vec<Cause> = suspects
            .into_iter()
            .take(MAX_TRIALS)
            .filter_map(|(suspect, _)| self.try_without(suspect))
            .collect();
        order::sort_by_key(&mut trials, |cause| std::cmp::Reverse(cause.problems.len()));
        let mut causes: Vec<Cause> = Vec::new();
        for mut cause in trials {
            cause
                .problems
                .retain(|problem| causes.iter().all(|earlier| !earlier.explains(*problem)));
            causes.extend((cause.problems.len() >= MANY).then_some(cause));
        }
        causes
    }

    /// Whether the user could take this empty production away.
    fn is_written(&self, production: ProductionId) -> bool {
        !self.is_operator_loop(self.analysis.bnf.productions[production].head)
    }

    fn is_option(&self, production: ProductionId) -> bool {
        matches!(self.grammar.kind(self.node_of(production)), Kind::Optional(_))
    }

    /// The item and the separator of a loop.
    fn round(&self, id: NonterminalId) -> Vec<Symbol> {
        let parts = self.grammar.kind(self.analysis.bnf.nonterminals[id].node).children();
        parts.into_iter().flat_map(|part| self.analysis.bnf.symbols_of(part)).copied().collect()
    }

    /// The symbols that are empty in the problem's example.
    fn passed_over(&self, problem: &Problem) -> Vec<Symbol> {
        let (bnf, sets) = (&self.analysis.bnf, &self.analysis.sets);
        let empty_start = |symbols: &[Symbol], token| {
            let is_passed = |symbol: &&Symbol| {
                sets.is_nullable(&[**symbol]) && !sets.can_start(&[**symbol], token)
            };
            symbols.iter().take_while(is_passed).copied().collect::<Vec<_>>()
        };
        match problem {
            Problem::EmptyLoop(id) => self.round(*id),
            Problem::Conflict(clash) => {
                self.evidence(&clash.conflict).map_or_else(Vec::new, |evidence| {
                    let after = evidence.context.after(bnf);
                    let rivals = clash
                        .conflict
                        .rivals
                        .map(|rival| [&bnf.productions[rival].symbols[..], &after].concat());
                    rivals.iter().flat_map(|symbols| empty_start(symbols, evidence.token)).collect()
                })
            }
            _ => Vec::new(),
        }
    }

    fn try_without(&self, suspect: ProductionId) -> Option<Cause> {
        let mut bnf = self.analysis.bnf.clone();
        let head = bnf.productions[suspect].head;
        // It becomes a copy of its rival, less any repetition, which keeps all the numbering.
        let (_, rival) = bnf.productions_of(head).find(|&(other, _)| other != suspect)?;
        bnf.productions[suspect].symbols =
            rival.iter().copied().filter(|&symbol| symbol != Symbol::Nonterminal(head)).collect();
        let trial = Analysis::of_bnf(bnf);
        let rivals: HashSet<_> = trial.conflicts().iter().map(|conflict| conflict.rivals).collect();
        let vanishes = |problem: &Problem| match problem {
            Problem::EmptyLoop(id) => !trial.sets.is_nullable(&self.round(*id)),
            Problem::Conflict(clash) => !rivals.contains(&clash.conflict.rivals),
            _ => false,
        };
        let problems = (0..self.problems.len())
            .filter(|&i| self.problems[i].nonterminal() == head || vanishes(&self.problems[i]));
        Some(Cause { suspect, problems: problems.collect() })
    }

    pub(super) fn describe_cause(&self, cause: &Cause) -> Diagnostic {
        let bnf = &self.analysis.bnf;
        let (head, node) = (bnf.productions[cause.suspect].head, self.node_of(cause.suspect));
        let (what, help) = match bnf.nonterminals[head].role {
            Role::Choice => ("has an empty alternative".into(), "remove it"),
            _ if self.is_option(cause.suspect) => {
                (format!("can skip {}", self.quote(node)), "remove the `?`")
            }
            _ => (format!("lets {} be empty", self.quote(node)), "ask for at least one item"),
        };
        let headline = format!(
            "`{}` {what}, which causes {} LL(1) conflicts",
            self.rule_name(head),
            cause.problems.len()
        );

        let mut rules: Vec<String> = cause
            .problems
            .iter()
            .map(|&i| format!("`{}`", self.rule_name(self.problems[i].nonterminal())))
            .collect();
        rules.dedup();
        let example = cause
            .problems
            .iter()
            .map(|&i| &self.problems[i])
            .find(|problem| problem.nonterminal() != head);
        let example = example.map(|problem| match problem {
            Problem::Conflict(clash) => self.conflict(self.headline(problem), clash).0,
            _ => self.headline(problem),
        });
        let message = row(
            Diagnostic::error(self.grammar.nodes[node].at, headline),
            "in",
            &words::list(rules, "and"),
        );
        row(message, "such as", &example.map(|example| example.message).unwrap_or_default())
            .help(format!("{help}, and make this part optional only where it has to be"))
    }
}
