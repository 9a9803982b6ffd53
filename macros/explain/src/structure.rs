//! The messages for left recursion, empty loops and rules that never end.

use super::conflicts::Verdict;
use super::fixes::Fix;
use super::phrases::row;
use super::search::Site;
use super::{Explainer, Problem};
use crate::prelude::*;
use ll1_front::common::{Diagnostic, graph, words};
use ll1_front::grammar::print::Dot;
use ll1_front::grammar::{Kind, Part, RuleId};
use ll1_middle::analysis::{NonterminalId, Symbol};

impl Explainer<'_> {
    pub(super) fn endless(&self, rules: &[RuleId]) -> Diagnostic {
        let rule = &self.grammar.rules[rules[0]];
        let needed = words::list(self.rule_names(rules), "or");
        let message = format!(
            "`{}` can match no input: every alternative needs {needed} again, so it never ends",
            rule.name
        );
        Diagnostic::error(rule.source.name.span, message)
            .help("add an alternative that ends the recursion, or put `?` after the call")
    }

    /// The calls along a shortest cycle through the first member.
    fn cycle_sites(&self, members: &[NonterminalId]) -> Vec<Site> {
        let (bnf, sets) = (&self.analysis.bnf, &self.analysis.sets);
        let path = graph::shortest_path(&sets.left_corners(bnf), members[0], |id| id == members[0])
            .unwrap_or_default();
        let site = |step: &[NonterminalId]| {
            bnf.productions_of(step[0]).find_map(|(production, symbols)| {
                let index = sets
                    .leading(symbols)
                    .iter()
                    .position(|&symbol| symbol == Symbol::Nonterminal(step[1]))?;
                Some(Site { production, index })
            })
        };
        path.windows(2).filter_map(site).collect()
    }

    fn is_call(&self, site: Site) -> bool {
        self.analysis.bnf.productions[site.production].symbols[site.index]
            .nonterminal()
            .is_some_and(|id| self.is_rule(id) && self.grammar.rules[id].part != Part::Operand)
    }

    pub(super) fn left_recursion_headline(&self, members: &[NonterminalId]) -> Diagnostic {
        let first_call = self.cycle_sites(members).into_iter().find(|&site| self.is_call(site));
        let node = first_call
            .map_or(self.analysis.bnf.nonterminals[members[0]].node, |site| self.source(site));
        let own = format!("`{}`", self.rule_name(members[0]));
        let others: Vec<String> =
            self.rule_names(members).into_iter().filter(|name| *name != own).collect();
        let through = if others.is_empty() {
            String::new()
        } else {
            format!(" through {}", words::list(others, "and"))
        };
        let name = self.rule_name(members[0]);
        Diagnostic::error(
            self.grammar.nodes[node].at,
            format!(
                "`{name}` is left-recursive{through}: it calls itself before it reads a token, so it would never return"
            ),
        )
    }

    pub(super) fn left_recursion(
        &self,
        mut message: Diagnostic,
        problem: &Problem,
        members: &[NonterminalId],
        fix: Option<&Fix>,
    ) -> Diagnostic {
        let bnf = &self.analysis.bnf;
        let sites = self.cycle_sites(members);
        let mut calls: Vec<String> = sites
            .iter()
            .filter(|&&site| self.is_call(site))
            .map(|&site| self.place(site, Dot::Before))
            .collect();
        if calls.len() > words::LISTED {
            let more = format!("({} more)", calls.len() - words::LISTED + 1);
            calls.splice(words::LISTED - 2..calls.len() - 1, [more]);
        }
        message = row(message, "cycle", &calls.join("\n"));
        if let Some(&site) = sites.iter().find(|site| site.index > 0) {
            let empty = self.quote(self.source(Site { index: 0, ..site }));
            let why = self.why_empty(site.before(bnf), bnf.productions[site.production].head);
            message = row(
                message,
                "hidden",
                &format!("{empty} can be empty{why}, so the call after it can come first"),
            );
        }
        if fix.is_none_or(|fix| fix.remaining.is_some()) {
            let conflicts = self
                .analysis
                .conflicts()
                .into_iter()
                .filter(|conflict| members.contains(&conflict.nonterminal));
            let ambiguity = conflicts.take(3).find_map(|conflict| {
                match self.verdict(&conflict, &self.evidence(&conflict)?)? {
                    Verdict::Ambiguous(ambiguity) => Some(ambiguity),
                    Verdict::NeedsLookahead(_) => None,
                }
            });
            if let Some(ambiguity) = ambiguity {
                message = self.ambiguity(message, &ambiguity);
            }
        }
        let message = match self.operator_help(members[0]) {
            Some(help) => message.help(help),
            None => self.suggest_rewrite(message, problem).0,
        };
        match fix {
            Some(fix) => {
                fix.add_to(message, "read the first part, then loop over what may follow it")
            }
            None if self.grammar.rules[members[0]].part != Part::Whole => message.help(
                "in a rule with operators, mark this alternative as one too, such as #[postfix(n)]",
            ),
            None => {
                message.help("turn the recursion into a loop: `a = a x | y` becomes `a = y x*`")
            }
        }
    }

    pub(super) fn empty_loop_headline(&self, id: NonterminalId) -> Diagnostic {
        let node = self.analysis.bnf.nonterminals[id].node;
        let message = format!(
            "in `{}`, the loop {} can go round without reading a token, so it would never end",
            self.rule_name(id),
            self.quote(node)
        );
        Diagnostic::error(self.grammar.nodes[node].at, message)
    }

    pub(super) fn empty_loop(&self, message: Diagnostic, id: NonterminalId) -> Diagnostic {
        let bnf = &self.analysis.bnf;
        let Kind::Repeat(repeat) = self.grammar.kind(bnf.nonterminals[id].node) else {
            return message;
        };
        let message = message.line(format!(
            "{} can be empty{}",
            self.quote(repeat.body),
            self.why_empty(bnf.symbols_of(repeat.body), id)
        ));
        match self.grammar.kind(repeat.body) {
            inner @ (Kind::Optional(_) | Kind::Repeat(_))
                if repeat.separator.is_none() && inner.children().len() == 1 =>
            {
                message.help(format!(
                    "one suffix is enough: {}*",
                    self.printer().item(inner.children()[0])
                ))
            }
            _ => {
                message.help("make each round read at least one token; `*` allows for none already")
            }
        }
    }
}
