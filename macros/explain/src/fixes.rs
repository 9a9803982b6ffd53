//! Rewrites the rules that have problems, and checks what the result would be.

use super::factoring::{self, Clashes, Definition};
use super::{Problem, separators};
use crate::prelude::*;
use ll1_front::common::{BitSet, Diagnostic, Diagnostics, graph, words};
use ll1_front::grammar::print::{Detail, Printer};
use ll1_front::grammar::{Grammar, Kind, Part, Rule, RuleId};
use ll1_middle::analysis::{Analysis, Conflict};
use std::collections::HashSet;

/// A larger result would not be worth reading.
const MAX_FAMILY: usize = 12;
const LINE: usize = 80;
/// Unchanged alternatives that a suggestion repeats.
const REPEATED: usize = 12;

pub struct Fix {
    /// Whole rules, to replace those of the same names.
    pub rules: Vec<String>,
    /// Rules that nothing calls any more.
    pub dropped: Vec<String>,
    /// The conflict that would be left.
    pub remaining: Option<String>,
    /// Set when it is a `%%` or `%`.
    pub list: Option<separators::List>,
    has_actions: bool,
}

/// The rules that one fix replaces or adds.
struct Change {
    rules: Vec<RuleId>,
    list: Option<separators::List>,
}

/// A fix for each problem that has one. A rule with several conflicts gets its fix at the first.
pub fn suggest(grammar: &Grammar, analysis: &Analysis, problems: &[Problem]) -> Vec<Option<Fix>> {
    let clashes = Clashes::of(grammar, analysis);
    // All the fixes go into one copy, so that one more analysis checks them.
    let mut fixed = grammar.clone();
    let (mut changed, mut tried) = (BitSet::default(), BitSet::default());
    let changes = problems.iter().enumerate().map(|(index, problem)| {
        let rule = analysis.bnf.nonterminals[problem.nonterminal()].rule;
        // Merging two ways to be empty would hide the mistake, not mend it.
        let is_fixable = matches!(problem, Problem::LeftRecursion(_))
            || matches!(problem, Problem::Conflict(clash) if !clash.conflict.both_empty);
        let rules = Some(clashes.family(rule))
            .filter(|family| !family.is_empty())
            .unwrap_or(std::slice::from_ref(&rule));
        let is_plain = |&rule: &RuleId| {
            let Rule { source, part, .. } = &grammar.rules[rule];
            source.template_parameters.is_empty() && *part == Part::Whole && !changed.contains(rule)
        };
        if !is_fixable
            || index > Diagnostics::SHOWN_ERRORS
            || rules.len() > MAX_FAMILY
            || !rules.iter().all(is_plain)
        {
            return None;
        }
        let list = separators::mend(
            &mut fixed,
            rule,
            analysis.bnf.nonterminals[problem.nonterminal()].node,
        );
        let change = match list {
            Some(_) => Change { rules: vec![rule], list },
            // It would fail as it did for an earlier problem.
            None if !tried.insert(rule) => return None,
            None => Change { rules: factor(&clashes, &mut fixed, rules)?, list },
        };
        changed.add_all(&change.rules.iter().copied().collect());
        Some(change)
    });
    let changes: Vec<Option<Change>> = changes.collect();
    if changed.is_empty() {
        return changes.iter().map(|_| None).collect();
    }
    let result = Analysis::of(&fixed);
    let checker = Checker {
        grammar,
        analysis,
        calls: grammar.call_graph(),
        fixed: &fixed,
        conflicts: result.conflicts(),
        result: &result,
    };
    changes.into_iter().map(|change| checker.fix(change?)).collect()
}

fn factor(clashes: &Clashes, fixed: &mut Grammar, rules: &[RuleId]) -> Option<Vec<RuleId>> {
    let definition = |&rule: &RuleId| factoring::factor(clashes, rule);
    let definitions: Vec<Definition> = rules.iter().map(definition).collect::<Option<_>>()?;
    Some(
        rules
            .iter()
            .zip(definitions)
            .flat_map(|(&rule, definition)| definition.install(fixed, rule))
            .collect(),
    )
}

struct Checker<'a> {
    grammar: &'a Grammar<'a>,
    analysis: &'a Analysis,
    calls: Vec<Vec<RuleId>>,
    fixed: &'a Grammar<'a>,
    result: &'a Analysis,
    conflicts: Vec<Conflict>,
}

impl Checker<'_> {
    fn fix(&self, Change { mut rules, list }: Change) -> Option<Fix> {
        let is_old = |rule: RuleId| rule < self.grammar.rules.len();
        let has_actions = rules.iter().any(|&rule| is_old(rule) && self.has_actions(rule));
        // Which rules would be in use with this fix alone.
        let mut calls = self.calls.clone();
        calls.resize(self.fixed.rules.len(), Vec::new());
        for &rule in &rules {
            calls[rule] = self.fixed.calls(rule).into_iter().map(|(_, callee)| callee).collect();
        }
        let was_used = |rule: RuleId| self.analysis.sets.reachable.contains(rule);
        let unused = (0..self.grammar.rules.len()).filter(|&rule| !was_used(rule));
        let used = graph::reachable(&calls, self.grammar.start_symbols().chain(unused));
        let dropped = (0..self.grammar.rules.len()).filter(|&rule| !used.contains(rule));
        let dropped = dropped.map(|rule| self.grammar.rules[rule].name.clone()).collect();
        rules.retain(|&rule| used.contains(rule));

        let conflict = self
            .conflicts
            .iter()
            .find(|c| rules.contains(&self.result.bnf.nonterminals[c.nonterminal].rule));
        let remaining = conflict.map(|conflict| {
            let nonterminal = &self.result.bnf.nonterminals[conflict.nonterminal];
            let printer = Printer::new(self.fixed);
            let tokens =
                words::list(conflict.tokens.iter().map(|token| printer.token(token)), "or");
            format!("in `{}`, on {tokens}", self.fixed.rules[nonterminal.rule].name)
        });
        let is_new = |&rule: &RuleId| {
            !is_old(rule) || alternatives(self.fixed, rule) != alternatives(self.grammar, rule)
        };
        rules.retain(is_new);
        let rules: Vec<String> = rules.into_iter().map(|rule| self.write(rule)).collect();
        (!rules.is_empty()).then_some(Fix { rules, dropped, remaining, list, has_actions })
    }

    fn has_actions(&self, rule: RuleId) -> bool {
        let rule = &self.grammar.rules[rule];
        let has_action = |node| matches!(self.grammar.kind(node), Kind::Sequence(sequence) if sequence.action.is_some());
        rule.ty.is_some() || self.grammar.descendants(rule.body).into_iter().any(has_action)
    }

    fn write(&self, id: RuleId) -> String {
        let rule = &self.fixed.rules[id];
        let mut all = alternatives(self.fixed, id);
        let old = (id < self.grammar.rules.len()).then(|| alternatives(self.grammar, id));
        let old: HashSet<String> = old.into_iter().flatten().collect();
        let unchanged = all.iter().filter(|&alternative| old.contains(alternative)).count();
        if unchanged > REPEATED {
            all.retain(|alternative| !old.contains(alternative));
            all.push(format!("/* and the {unchanged} alternatives that do not clash */"));
        }
        let parameters: Vec<String> =
            rule.parameters.iter().map(|p| format!("{}: {}", p.name.text, p.ty)).collect();
        let parameters = if parameters.is_empty() {
            String::new()
        } else {
            format!("({})", parameters.join(", "))
        };
        let head =
            format!("{}{}{parameters} =", if rule.is_start { "pub " } else { "" }, rule.name);
        let one_line = format!("{head} {};", all.join(" | "));
        if all.len() == 1 || one_line.chars().count() <= LINE {
            one_line
        } else {
            format!("{head}\n      {};", all.join("\n    | "))
        }
    }
}

fn alternatives(grammar: &Grammar, rule: RuleId) -> Vec<String> {
    let printer = Printer::new(grammar).with(Detail::Arguments);
    grammar
        .kind(grammar.rules[rule].body)
        .children()
        .into_iter()
        .map(|node| printer.bare(node))
        .collect()
}

impl Fix {
    /// `idea` says what a rewritten rule does.
    pub(super) fn add_to(&self, message: Diagnostic, idea: &str) -> Diagnostic {
        let idea = match self.list {
            Some(list) if list.allows_trailing => {
                "`%%` makes a list that may end with its separator"
            }
            Some(_) => "`%` makes a list with a separator",
            None => idea,
        };
        let code =
            if self.has_actions { " (then put back your types, bindings and actions)" } else { "" };
        let mut message = message.help(format!("{idea}{code}:"));
        for rule in &self.rules {
            message = message.line(format!("  {}", rule.replace('\n', "\n  ")));
        }
        if self.list.is_some_and(|list| list.loses_lone_separator) {
            message = message.line(
                "unlike the rule as it is, that does not accept a separator with no item before it",
            );
        }
        if !self.dropped.is_empty() {
            let names = words::list(self.dropped.iter().map(|name| format!("`{name}`")), "and");
            message = message.line(format!("that leaves no use for {names}"));
        }
        match &self.remaining {
            Some(conflict) => message
                .line(format!("that is not enough, though: a conflict would be left {conflict}")),
            None => message,
        }
    }
}
