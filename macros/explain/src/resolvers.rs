//! Checks that each `#[greedy]` and `#[peek]` does something.

use super::search::{Shortest, lookahead};
use crate::prelude::*;
use ll1_front::common::{BitSet, Diagnostic, Diagnostics, Lint, graph};
use ll1_front::grammar::{Grammar, ResolverId, ResolverKind};
use ll1_middle::analysis::Analysis;
use std::collections::HashSet;

const STEPS: usize = 20_000;

pub fn check(grammar: &Grammar, analysis: &Analysis, diagnostics: &mut Diagnostics) {
    let mut settled: HashSet<usize> =
        analysis.useful.iter().map(|id| grammar.resolvers[id].origin).collect();
    for rule in &grammar.rules {
        let nodes = grammar.descendants(rule.body).into_iter().map(|node| &grammar.nodes[node]);
        let resolvers = nodes
            .flat_map(|node| node.greedy.into_iter().chain(node.guard))
            .map(|id| &grammar.resolvers[id]);
        // A condition is asked whether or not it has a rival.
        let idle = resolvers.filter(|resolver| !matches!(resolver.kind, ResolverKind::When(_)));
        for resolver in idle.filter(|resolver| settled.insert(resolver.origin)) {
            let message = format!(
                "this #[{}] settles no conflict, so it has no effect",
                resolver.kind.name()
            );
            let warning =
                Diagnostic::warning(Lint::UnusedResolver, resolver.span, message).help("remove it");
            diagnostics.warn_unless(&grammar.file.allowed(&rule.source.attributes), warning);
        }
    }
    if analysis.guarded.iter().any(|cells| !cells.is_empty()) {
        check_peeks(grammar, analysis, diagnostics);
    }
}

/// A peek must be able to hold, and must not be covered by an earlier one.
fn check_peeks(grammar: &Grammar, analysis: &Analysis, diagnostics: &mut Diagnostics) {
    let shortest = Shortest::of(&analysis.bnf);
    let positions = |id: ResolverId| {
        if let ResolverKind::Peek(positions) = &grammar.resolvers[id].kind {
            Some(positions)
        } else {
            None
        }
    };
    let mut reported = HashSet::new();
    // In a left-recursive rule, a peek may be for the tokens after the first call.
    let cycles: BitSet =
        graph::cycles(&analysis.sets.left_corners(&analysis.bnf)).into_iter().flatten().collect();
    for (_, cells) in analysis.guarded.iter().enumerate().filter(|(id, _)| !cycles.contains(*id)) {
        for (index, cell) in cells.iter().enumerate() {
            let Some(own) =
                positions(cell.resolver).filter(|own| own.iter().all(|tokens| !tokens.is_empty()))
            else {
                continue;
            };
            let mut earlier =
                cells[..index].iter().filter_map(|earlier| positions(earlier.resolver));
            let message = if earlier.any(|other| {
                other.len() <= own.len()
                    && own.iter().zip(other).all(|(own, other)| own.without(other).is_empty())
            }) {
                "this #[peek] is never tried: an earlier one holds whenever it does"
            } else if lookahead::can_start(analysis, &shortest, cell.production, own, STEPS)
                == Some(false)
            {
                "this alternative cannot start with the tokens of its #[peek]"
            } else {
                continue;
            };
            let resolver = &grammar.resolvers[cell.resolver];
            if reported.insert(resolver.origin) {
                diagnostics.push(Diagnostic::error(resolver.span, message));
            }
        }
    }
}
