//! The attributes that settle a clash under `#[rewrite]`, and the trial that shows that they do.

use super::written::written_alternative;
use crate::prelude::*;
use ll1_front::common::{BitSet, Diagnostics, graph};
use ll1_front::grammar::{Grammar, Kind, NodeId, Resolver, ResolverKind, RuleId};
use ll1_front::syntax::{Fixity, Operator};
use ll1_middle::rewrite::{self, Clash, Reading, Rewritten, Verdict};

/// An attribute for a node of a rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Mark {
    pub rule: RuleId,
    pub node: NodeId,
    /// `None` is for `#[greedy]`.
    pub precedence: Option<(Fixity, i64)>,
}

/// The alternative of its rule that a reading is in.
pub fn alternative_of(grammar: &Grammar, reading: &Reading) -> NodeId {
    written_alternative(grammar, reading.place.rule, reading.place.node)
        .unwrap_or(reading.place.node)
}

/// `#[greedy]` for the innermost option or loop that starts with the token, or else for its
/// alternative. A rule that the token only starts is left alone, since others may call it too.
pub fn greedy(rewritten: &Rewritten, clash: &Clash) -> Option<Mark> {
    let (grammar, bnf, [reading, ending]) =
        (&rewritten.grammar, &rewritten.analysis.bnf, &clash.readings);
    (!reading.place.ends).then_some(())?;
    let is_own = |&(rule, node): &(RuleId, NodeId)| {
        let first =
            written_alternative(grammar, rule, node).map(|own| grammar.kind(own).children());
        rule == ending.place.rule || first.is_none_or(|items| items.first() != Some(&node))
    };
    let own = (reading.place.rule, reading.place.node);
    let calls = reading.calls.iter().map(|call| (call.rule(bnf), call.source(bnf)));
    let (rule, token) = std::iter::once(own).chain(calls).find(is_own).unwrap_or(own);
    let alternative = written_alternative(grammar, rule, token)?;
    let starts_with_token =
        |&node: &NodeId| {
            let first = |node: &NodeId| grammar.kind(*node).children().first().copied();
            matches!(grammar.kind(node), Kind::Optional(_) | Kind::Repeat(_))
                && grammar.kind(node).children().iter().any(|&part| {
                    std::iter::successors(Some(part), first).any(|inner| inner == token)
                })
        };
    let node = grammar.descendants(alternative).into_iter().rfind(starts_with_token);
    Some(Mark { rule, node: node.unwrap_or(alternative), precedence: None })
}

/// For two alternatives that end together, `#[greedy]` for the left-recursive alternative that one
/// of them goes on in.
pub fn growth_wins(rewritten: &Rewritten, clash: &Clash) -> Option<Mark> {
    let (grammar, bnf, sets) =
        (&rewritten.grammar, &rewritten.analysis.bnf, &rewritten.analysis.sets);
    clash.readings.iter().filter(|_| clash.readings[0].place.ends).find_map(|reading| {
        let call =
            reading.calls.iter().find(|call| sets.can_start(call.after(bnf), clash.token))?;
        let (rule, callee) = (call.rule(bnf), call.symbol(bnf).nonterminal()?);
        let is_corner =
            call.index == 0 && graph::reachable(&sets.left_corners(bnf), [callee]).contains(rule);
        let node = written_alternative(grammar, rule, call.source(bnf)).filter(|_| is_corner)?;
        Some(Mark { rule, node, precedence: None })
    })
}

/// For two alternatives that end together, a higher precedence for the one written first, as yacc
/// would have it.
pub fn first_wins(grammar: &Grammar, clash: &Clash) -> Option<Vec<Mark>> {
    clash.readings[0].place.ends.then_some(())?;
    let mut both = clash.readings.each_ref().map(|reading| {
        let position = std::ptr::from_ref(grammar.rules[reading.place.rule].source).addr();
        (position, alternative_of(grammar, reading), reading)
    });
    if (both[1].0, both[1].1) < (both[0].0, both[0].1) {
        both.reverse();
    }
    let levels = match both.map(|(.., reading)| reading.precedence) {
        [_, Some(later)] => [Some(later + 1), None],
        [Some(earlier @ 1..), None] => [None, Some(earlier - 1)],
        _ => [Some(2), Some(1)],
    };
    let marks = both.into_iter().zip(levels).filter_map(|((_, node, reading), level)| {
        Some(Mark { rule: reading.place.rule, node, precedence: Some((Fixity::Left, level?)) })
    });
    Some(marks.collect())
}

/// If a clash is between an alternative that ends with a call and one that starts with the same:
/// the rule that they call, and the two with their own rules.
pub fn operators(rewritten: &Rewritten, clash: &Clash) -> Option<(RuleId, [(RuleId, NodeId); 2])> {
    let (grammar, bnf, [reading, ending]) =
        (&rewritten.grammar, &rewritten.analysis.bnf, &clash.readings);
    let ended = Some(alternative_of(grammar, ending)).filter(|_| !reading.place.ends)?;
    let operand = grammar.callee(*grammar.kind(ended).children().last()?)?;
    ending.calls.iter().find(|call| grammar.callee(call.source(bnf)) == Some(operand))?;
    let places = reading.calls.iter().map(|call| (call.rule(bnf), call.source(bnf)));
    let mut places = std::iter::once((reading.place.rule, reading.place.node)).chain(places);
    let going_on = places.find_map(|(rule, node)| {
        let alternative = written_alternative(grammar, rule, node)?;
        let first = *grammar.kind(alternative).children().first()?;
        (first != node && grammar.callee(first) == Some(operand)).then_some((rule, alternative))
    })?;
    (grammar.kind(ended).children().len() > 1)
        .then_some((operand, [going_on, (ending.place.rule, ended)]))
}

/// What `#[rewrite]` on the rules in `asked` makes of the grammar as written, once it has `marks`.
pub fn trial<'a>(written: &Grammar<'a>, asked: &BitSet, marks: &[Mark]) -> Rewritten<'a> {
    let mut marked = written.clone();
    for mark in marks.iter().filter(|mark| mark.node < written.nodes.len()) {
        // Every instance of a template gets it.
        let (origin, span) = (written.nodes[mark.node].origin, written.nodes[mark.node].at.first);
        for node in (0..written.nodes.len()).filter(|&node| written.nodes[node].origin == origin) {
            if let Some((fixity, precedence)) = mark.precedence {
                marked.set_operator(node, Operator { fixity, precedence, span, is_implied: false });
            } else {
                marked.nodes[node].greedy = Some(marked.resolvers.len());
                marked.resolvers.push(Resolver { kind: ResolverKind::Greedy, span, origin });
            }
        }
    }
    rewrite::apply(marked, asked, &mut Diagnostics::default())
}

/// Whether a trial has got as far as its clashes, and has none that `is_meant`.
pub fn lacks(trial: &Rewritten, is_meant: impl Fn(&Clash) -> bool) -> bool {
    match &trial.verdict {
        Verdict::Clashes(left) => !left.iter().any(is_meant),
        _ => trial.is_settled(),
    }
}
