//! What no parser could do, though the grammar has no clash.

use super::choices::Choice;
use super::cores::Cores;
use super::facts::Facts;
use super::items::Way;
use super::network::{Atom, Network};
use super::states::State;
use crate::prelude::*;
use ll1_front::common::{BitSet, Diagnostic, graph};
use ll1_front::grammar::{END, ResolverKind, TokenId};
use std::collections::HashSet;

/// Each left-recursive rule must be able to start before it is known how far it will grow.
pub fn of_families(facts: &Facts, overtaken: &[usize]) -> Vec<Diagnostic> {
    let (grammar, bnf, mut errors) = (facts.grammar, &facts.analysis.bnf, Vec::new());
    let signature = |rule: usize| {
        let parameters = grammar.rules[rule].parameters.iter();
        parameters.map(|p| (p.name.text.clone(), p.ty.to_string())).collect::<Vec<_>>()
    };
    for family in &facts.corners.families {
        let mut units = vec![Vec::new(); bnf.rule_count];
        let error = family.steps.iter().find_map(|step| {
            let (call, name) = (step.site.source(bnf), &grammar.rules[step.corner].name);
            units[step.rule].extend(step.after.contains(END).then_some(step.corner));
            let error = |message: String| Diagnostic::error(grammar.nodes[call].at, message);
            if signature(step.corner) != signature(step.rule) || !grammar.passes_parameters(call, step.rule) {
                let message = format!("this `{name}` is parsed before its alternative is certain, so it cannot have arguments of its own");
                Some(error(message).help("give the rules of a left-recursive cycle the same parameters, and pass those on unchanged"))
            } else if overtaken.contains(&call) {
                let message = format!("this `{name}` is parsed before its alternative is certain, so no action can run before it");
                Some(error(message).help("move the action after it"))
            } else {
                None
            }
        });
        errors.extend(error.or_else(|| {
            let rule = &grammar.rules[*graph::cycles(&units).first()?.first()?];
            let message = format!(
                "`{}` can be nothing but itself, so each of its inputs has endless trees",
                rule.name
            );
            Some(
                Diagnostic::error(rule.source.name.span, message)
                    .help("make each left-recursive alternative read a token"),
            )
        }));
    }
    errors
}

/// A condition that the ascent asks must not miss anything that comes before it.
pub fn of_conditions(network: &Network, cores: &Cores, states: &[State]) -> Vec<Diagnostic> {
    let (grammar, mut errors, mut blamed) = (network.facts.grammar, Vec::new(), HashSet::new());
    let state = grammar.state_for_conditions();
    for id in states.iter().map(|state| state.core).collect::<BitSet>().iter() {
        for &item in &cores.all[id].items {
            let Some(part) = network.next_part(item) else { continue };
            let Atom::Guard(guard) = part.atom else { continue };
            let resolver = &grammar.resolvers[guard];
            let ResolverKind::When(condition) = &resolver.kind else { continue };
            let is_pure =
                ["text", "text_ahead", "token"].iter().any(|name| condition.may_use(name))
                    && state.iter().all(|state| !condition.may_use(&state.name.text));
            let message = if let Some(name) = grammar.variable_in_condition(guard) {
                format!(
                    "this condition is asked before its rule is certain, so it cannot use `{name}`"
                )
            } else if (item.waits || part.acts) && !is_pure {
                "this condition is asked while an action before it is still waiting, so it would see stale state".into()
            } else {
                continue;
            };
            let help = "put it after the token that tells the alternatives before it apart, or write their shared start once";
            let is_new = blamed.insert(resolver.origin);
            errors.extend(is_new.then(|| Diagnostic::error(resolver.span, message).help(help)));
        }
    }
    errors
}

/// Precedence can make the ascent end empty rules for ever.
pub fn of_empty_endings(network: &Network, cores: &Cores, states: &[State]) -> Option<Diagnostic> {
    let step = |state: usize, token: TokenId, stack: &mut Vec<usize>| {
        let State { core, row, .. } = &states[state];
        let cell =
            row.cells.iter().find(|cell| cell.0 == token).map_or(&row.default, |cell| &cell.1);
        let Choice::Reduce(index) = *cell else { return None };
        let item = cores.all[*core].items[index];
        let head = network.productions[item.production].head;
        (item.way != Way::Root && network.onwards(item).is_nullable).then_some(())?;
        (!network.onwards(item).first.contains(token)).then_some(())?;
        stack.truncate(stack.len().checked_sub(item.dot)?);
        let below = &states[*stack.last()?];
        let edge =
            cores.all[below.core].edges.iter().position(|edge| edge.atom == Atom::Head(head))?;
        stack.push(below.targets[edge]?);
        network.rule_of(head)
    };
    states.iter().enumerate().find_map(|(id, state)| {
        let items = &cores.all[state.core].items;
        let is_marked = |index: usize| {
            items[index].dot == 0
                && network.productions[items[index].production].precedence.is_some()
        };
        let tokens = state.row.decisive.iter().filter(|(index, _)| is_marked(*index));
        let rule = tokens.flat_map(|(_, tokens)| tokens.iter()).find_map(|token| {
            let mut stack = vec![id];
            (0..=2 * states.len()).try_fold(0, |_, _| step(*stack.last()?, token, &mut stack))
        })?;
        let rule = &network.facts.grammar.rules[rule];
        let message = format!(
            "by its precedence, an empty `{}` would be read again and again, for ever",
            rule.name
        );
        Some(
            Diagnostic::error(rule.source.name.span, message)
                .help("lower the precedence of the empty alternative"),
        )
    })
}
