//! Replaces the rules that ask for it with machines.

use super::variables::Variables;
use super::{Budget, Rewriter};
use crate::analysis::{Analysis, Conflict, Symbol};
use crate::common::{BitSet, graph};
use crate::grammar::{Grammar, Kind, NodeId, RuleId, Sequence, Status};

/// How far up the callers a rule is written into them, to settle a clash with what follows it.
const CALLER_LEVELS: usize = 2;

pub struct Request {
    pub rules: BitSet,
    /// Rules to rewrite even if nothing calls them any more.
    pub kept: BitSet,
    pub budget: Budget,
}

pub struct Rewritten<'a> {
    pub grammar: Grammar<'a>,
    pub analysis: Analysis,
}

impl Request {
    /// What `#[rewrite]` asks for.
    pub fn of(grammar: &Grammar) -> Self {
        let everywhere =
            grammar.file.header.as_ref().is_some_and(|header| header.attributes.rewrite.is_some());
        let rules = (0..grammar.rules.len())
            .filter(|&rule| everywhere || grammar.rules[rule].source.attributes.rewrite.is_some());
        Self { rules: rules.collect(), kept: BitSet::default(), budget: Budget::FULL }
    }

    /// `None` if none of the rules needs it, or if some rule derives nothing.
    pub fn apply<'a>(&self, grammar: &Grammar<'a>, analysis: &Analysis) -> Option<Rewritten<'a>> {
        self.rules.iter().next()?;
        analysis.bnf.deriving(true).into_iter().all(|derives| derives).then_some(())?;
        let mut rewriter = Rewriter::new(grammar, analysis);
        let is_asked = |rule: RuleId| {
            self.rules.contains(rule)
                || rewriter.family(rule).iter().any(|&member| self.rules.contains(member))
        };
        let is_needed = |rule: RuleId| {
            rewriter.conflicted.contains(grammar.rules[rule].body)
                || !rewriter.family(rule).is_empty()
        };
        let mut targets: BitSet =
            (0..grammar.rules.len()).filter(|&rule| is_asked(rule) && is_needed(rule)).collect();
        targets.iter().next()?;
        rewriter.variables = Some(Variables::of(grammar));
        let first = self.build(&rewriter, grammar, &targets);

        let conflicts = first.analysis.conflicts();
        let rule_of =
            |conflict: &Conflict| first.analysis.bnf.nonterminals[conflict.nonterminal].rule;
        let asked = conflicts.iter().filter(|conflict| targets.contains(rule_of(conflict)));
        let calls: Vec<_> = asked
            .flat_map(|conflict| {
                calls_before(grammar, analysis, rule_of(conflict), &conflict.tokens)
            })
            .collect();
        if calls.is_empty() {
            return Some(first);
        }
        rewriter.mark_conflicted(&calls);
        targets.add_all(&calls.iter().map(|&(rule, _)| rule).collect());
        let second = self.build(&rewriter, grammar, &targets);
        let has_failed =
            |&(rule, _): &(RuleId, NodeId)| second.grammar.rules[rule].status == Status::GaveUp;
        Some(
            if second.analysis.conflicts().len() < conflicts.len() && !calls.iter().any(has_failed)
            {
                second
            } else {
                first
            },
        )
    }

    fn build<'a>(
        &self,
        rewriter: &Rewriter,
        written: &Grammar<'a>,
        targets: &BitSet,
    ) -> Rewritten<'a> {
        let mut grammar = written.clone();
        grammar.action_variables =
            rewriter.variables.iter().flat_map(|variables| variables.at_end.clone()).collect();
        let used = graph::reachable(&written.call_graph(), written.start_symbols());
        let is_root = |&rule: &RuleId| {
            written.rules[rule].is_start || !used.contains(rule) || self.kept.contains(rule)
        };
        let mut pending: Vec<RuleId> = (0..written.rules.len()).filter(is_root).collect();
        let mut live: BitSet = pending.iter().copied().collect();
        while let Some(rule) = pending.pop() {
            if targets.contains(rule) {
                grammar.rules[rule].status = Status::GaveUp;
                if let Some(mut machine) = rewriter.machine(rule, self.budget) {
                    machine.atoms_mut().for_each(|atom| *atom = grammar.copy(*atom));
                    replace_body(
                        &mut grammar,
                        rule,
                        Kind::Machine(Box::new(machine)),
                        Status::Rewritten,
                    );
                }
            }
            pending.extend(
                grammar
                    .calls(rule)
                    .into_iter()
                    .map(|(_, callee)| callee)
                    .filter(|&callee| live.insert(callee)),
            );
        }
        for rule in (0..written.rules.len()).filter(|&rule| !live.contains(rule)) {
            replace_body(&mut grammar, rule, Kind::Sequence(Sequence::default()), Status::Absorbed);
        }
        Rewritten { analysis: Analysis::of(&grammar), grammar }
    }
}

fn replace_body(grammar: &mut Grammar, rule: RuleId, kind: Kind, status: Status) {
    let only = grammar.add_like(grammar.rules[rule].body, kind);
    grammar.rules[rule].body = grammar.add_like(only, Kind::Choice(vec![only]));
    grammar.rules[rule].status = status;
}

/// The calls that put one of `tokens` right after `rule`, with those that they end with on the way
/// to it. None, if that way is long or goes round in a circle.
fn calls_before(
    grammar: &Grammar,
    analysis: &Analysis,
    rule: RuleId,
    tokens: &BitSet,
) -> Vec<(RuleId, NodeId)> {
    let (bnf, sets) = (&analysis.bnf, &analysis.sets);
    let local = sets.local_follow(bnf);
    let (mut calls, mut ending, mut seen) =
        (Vec::new(), BitSet::from_iter([rule]), BitSet::from_iter([rule]));
    for _ in 0..CALLER_LEVELS {
        let mut next = BitSet::default();
        for production in &bnf.productions {
            let caller = bnf.nonterminals[production.head].rule;
            let sites = production.symbols.iter().enumerate();
            let ends = |symbol: &Symbol| symbol.nonterminal().is_some_and(|id| ending.contains(id));
            for (index, _) in sites.filter(|(_, symbol)| ends(symbol)) {
                let after =
                    sets.local_after(&production.symbols[index + 1..], &local[production.head]);
                let passes_on =
                    after.contains(crate::grammar::END) && sets.follow[caller].intersects(tokens);
                if passes_on || after.intersects(tokens) {
                    calls.push((caller, production.sources[index]));
                }
                next.add_all(&passes_on.then_some(caller).into_iter().collect());
            }
        }
        let is_plain_call =
            |&(_, node): &(RuleId, NodeId)| matches!(grammar.kind(node), Kind::Call { .. });
        if next.intersects(&seen) || !calls.iter().all(is_plain_call) {
            break;
        } else if next.is_empty() {
            return calls;
        }
        seen.add_all(&next);
        ending = next;
    }
    Vec::new()
}
