//! Names the attribute that would settle a problem, once it is known to.

use super::conflicts::{Trouble, Verdict};
use super::problems::Clash;
use super::search::lookahead;
use super::{Explainer, Problem};
use crate::analysis::{Analysis, Role};
use crate::common::{BitSet, Diagnostic, Diagnostics, order, words};
use crate::grammar::{END, Grammar, Kind, NodeId, Part, RuleId, Side, Status, Token};
use crate::rewrite::{Budget, Request, Rewritten};
use crate::syntax::{Fixity, Operator};

/// The steps that the trial of `#[rewrite]` shares among its rules.
const TRIAL_STEPS: usize = 200_000;
/// More choices than this at one position make a `#[peek]` that nobody wants.
const PEEKED_CHOICES: usize = 4;

/// The alternative, as written, of the rule that `node` or its original is in.
pub fn written_alternative(
    grammar: &Grammar,
    rule: RuleId,
    node: NodeId,
) -> Option<(RuleId, NodeId, NodeId)> {
    let is_same = |&other: &NodeId| {
        other == node
            || (grammar.rules[rule].status == Status::Rewritten
                && grammar.nodes[other].origin == grammar.nodes[node].origin)
    };
    std::iter::once(rule).chain(0..grammar.rules.len()).find_map(|rule| {
        let mut alternatives =
            grammar.kind(grammar.rules[rule].written_body).children().into_iter();
        alternatives.find_map(|alternative| {
            Some((rule, alternative, grammar.descendants(alternative).into_iter().find(is_same)?))
        })
    })
}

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
    pub(super) fn suggest_rewrite(
        &self,
        message: Diagnostic,
        problem: &Problem,
    ) -> (Diagnostic, bool) {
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

    /// The help for a rule that is left-recursive in the way that operators are.
    pub(super) fn operator_help(&self, rule: RuleId) -> Option<String> {
        let source = &self.written.0.rules[rule];
        let alternatives = self.grammar.kind(source.body).children();
        let fixity = |&node: &NodeId| self.grammar.fixity_by_shape(node, rule);
        let mut operators: Vec<(NodeId, Fixity)> =
            alternatives.iter().filter_map(|node| Some((*node, fixity(node)?))).collect();
        if source.part != Part::Whole || operators.iter().all(|&(_, fixity)| fixity != Fixity::Left)
        {
            return None;
        }
        order::sort_by_key(&mut operators, |&(_, fixity)| fixity as u8);
        let mut trial = self.written.0.clone();
        let mut lines = Vec::new();
        for ((node, fixity), precedence) in operators.into_iter().zip(1..) {
            lines.push(format!(
                "\n  #[{}({precedence})] {}",
                fixity.name(),
                self.printer().bare(node)
            ));
            if let Kind::Sequence(sequence) = &mut trial.nodes[node].kind {
                sequence.operator =
                    Some(Operator { fixity, precedence, span: source.source.name.span });
            }
        }
        trial.split_operators(rule).is_empty().then_some(())?;
        let analysis = Analysis::of(&trial);
        let is_settled = analysis.conflicts().iter().all(|conflict| {
            analysis.bnf.nonterminals[conflict.nonterminal].rule < self.grammar.rules.len()
        });
        if lines.len() > 2 * words::LISTED {
            let more = format!("\n  ({} more)", lines.len() - words::LISTED);
            lines.splice(words::LISTED.., [more]);
        }
        is_settled.then(|| {
            format!(
                "mark these as operators, with a higher number for those that bind tighter:{}",
                lines.concat()
            )
        })
    }

    /// The help for an alternative that ends with its own rule, as `"fn" expr` does, and so could
    /// give an operator after it to either.
    pub(super) fn prefix_help(&self, clash: &Clash) -> Option<String> {
        let operators = Some(clash.conflict.nonterminal).filter(|&id| self.is_operator_loop(id))?;
        let (expression, (operand, _)) = (0..operators)
            .filter_map(|rule| Some((rule, self.written.0.parts(rule)?)))
            .find(|(_, parts)| parts.1 == operators)?;
        let mut open_ended = self.written.0.kind(self.written.0.rules[operand].body).children();
        open_ended.retain(|&alternative| {
            self.written.0.ends_calling(alternative, expression) == [false, true]
        });
        let mut trial = self.written.0.clone();
        for &alternative in &open_ended {
            let last = *self.written.0.kind(alternative).children().last()?;
            trial.nodes[last].kind = Kind::Operand {
                expression,
                side: Side::Right { lowest: 0, is_tighter: false },
                arguments: None,
            };
        }
        let is_settled = Analysis::of(&trial)
            .conflicts()
            .iter()
            .all(|conflict| conflict.nonterminal != operators);
        let names =
            words::list(open_ended.into_iter().map(|alternative| self.quote(alternative)), "and");
        is_settled.then(|| {
            format!("mark {names} with #[prefix(n)]; a low `n` lets it take the operators after it")
        })
    }

    /// The help for an alternative in which a token that is also an operator ends an expression,
    /// as in SQL's `e "between" e "and" e`.
    pub(super) fn middle_help(&self, clash: &Clash) -> Option<String> {
        let (bnf, conflict) = (&self.analysis.bnf, &clash.conflict);
        let is_expression = |node: NodeId| {
            matches!(self.grammar.kind(node), Kind::Call { rule, .. }
                if self.grammar.parts(*rule).is_some_and(|parts| parts.1 == conflict.nonterminal))
        };
        let (rule, call) = bnf.productions.iter().find_map(|production| {
            let meets_operator = |at: usize| {
                self.analysis
                    .sets
                    .first_of(&production.symbols[at + 1..])
                    .intersects(&conflict.tokens)
            };
            let mut calls = production.sources.iter().enumerate();
            let (_, &call) =
                calls.find(|&(at, &node)| is_expression(node) && meets_operator(at))?;
            Some((bnf.nonterminals[production.head].rule, call))
        })?;
        let (_, alternative, _) = written_alternative(self.grammar, rule, call)?;
        Some(format!(
            "the {} before {} in {} would take it as an operator; put the operators that bind tighter in a rule of their own, and call that there",
            self.quote(call),
            self.tokens(&conflict.tokens),
            self.quote(alternative)
        ))
    }

    /// The help for `#[greedy]`, which settles any clash between a start and what can follow.
    pub(super) fn greedy_help(&self, clash: &Clash, verdict: Option<&Verdict>) -> Option<String> {
        let (bnf, conflict) = (&self.analysis.bnf, &clash.conflict);
        let is_solid =
            |&&rival: &&usize| !self.analysis.sets.is_nullable(&bnf.productions[rival].symbols);
        let solid = *conflict.rivals.iter().find(is_solid).filter(|_| {
            self.trouble(conflict) == Trouble::StartOrFollow && clash.others.is_empty()
        })?;
        let nonterminal = &bnf.nonterminals[conflict.nonterminal];
        // If what follows must have the token, greed would starve it.
        let evidence = self.evidence(conflict)?;
        let shortest_rest = self.shortest.last_tokens(bnf, &evidence.context.after(bnf), 64);
        (shortest_rest.first() != Some(&evidence.token)).then_some(())?;
        let place = match nonterminal.role {
            Role::State(_) => {
                let (rule, alternative, _) =
                    written_alternative(self.grammar, nonterminal.rule, self.node_of(solid))?;
                format!(
                    "put #[greedy] before {} in `{}`",
                    self.quote(alternative),
                    self.grammar.rules[rule].name
                )
            }
            _ => format!("write #[greedy] {}", self.quote(self.node_of(solid)).trim_matches('`')),
        };
        let tokens = self.tokens(&conflict.tokens);
        match verdict {
            Some(Verdict::Ambiguous(_)) => {
                Some(format!("to take {tokens} here whenever it comes, {place}"))
            }
            Some(Verdict::NeedsLookahead(_)) => None,
            None => Some(format!("if no input needs to stop here before {tokens}, {place}")),
        }
    }

    /// The help for `#[peek]`, if a short one picks out just the inputs of one rival.
    pub(super) fn peek_help(&self, clash: &Clash, verdict: Option<&Verdict>) -> Option<String> {
        let (Some(Verdict::NeedsLookahead(lookahead)), true) = (verdict, clash.others.is_empty())
        else {
            return None;
        };
        let nonterminal = &self.analysis.bnf.nonterminals[clash.conflict.nonterminal];
        // Another instance of a template might need other tokens.
        self.grammar.rules[nonterminal.rule].source.template_parameters.is_empty().then_some(())?;
        clash.conflict.rivals.into_iter().enumerate().find_map(|(index, rival)| {
            let alternative = match (nonterminal.role, self.grammar.kind(nonterminal.node)) {
                (Role::Choice, _) => self.node_of(rival),
                (Role::Enter | Role::Continue, kind)
                    if index == 0 && kind.children().len() == 1 =>
                {
                    kind.children()[0]
                }
                _ => return None,
            };
            let starts_of = |rival| lookahead::starts(&self.analysis, &self.shortest, rival, &clash.conflict.tokens, lookahead.tokens, self.steps_per_search);
            // A peek is blind to the other's contextual tokens, and an alternative takes only one.
            let is_contextual = |start: &Vec<usize>| start.iter().skip(1).any(|&token| self.grammar.tokens[token].is_contextual());
            let is_party = |problem: &&Problem| matches!(problem, Problem::Conflict(other) if other.conflict.rivals.contains(&rival));
            let is_blind = !self.grammar.tokens_where(Token::is_contextual).is_empty() && starts_of(clash.conflict.rivals[1 - index])?.iter().any(is_contextual);
            let starts = starts_of(rival).filter(|_| !is_blind && self.problems.iter().filter(is_party).count() == 1)?;
            let positions: Vec<BitSet> = (0..lookahead.tokens)
                .map(|at| {
                    starts.iter().map(|start| start.get(at).copied().unwrap_or(END)).collect()
                })
                .collect();
            let is_product = positions.iter().map(BitSet::len).product::<usize>() == starts.len();
            let is_short = positions
                .iter()
                .all(|tokens| tokens.len() <= PEEKED_CHOICES && !tokens.contains(END));
            let write = |tokens: &BitSet| {
                let names: Vec<String> =
                    tokens.iter().map(|token| self.printer().token(token)).collect();
                if let [only] = &names[..] {
                    only.clone()
                } else {
                    format!("({})", names.join(" | "))
                }
            };
            let attribute =
                format!("#[peek({})]", positions.iter().map(write).collect::<Vec<_>>().join(" "));
            let written = self.quote(alternative);
            let (open, close) = match self.grammar.kind(nonterminal.node) {
Kind::Optional(_) => ("(", ")?"),
Kind::Repeat(repeat) => ("(", if repeat.at_least_one { ")+" } else { ")*" }),
_ => ("", ""),
};
            (is_product && is_short).then(|| {
                format!(
                    "to look further ahead, write {open}{attribute} {}{close}",
                    written.trim_matches('`')
                )
            })
        })
    }
}
