//! Finds what is wrong with a grammar, leaving out what only echoes another problem.

use crate::prelude::*;
use ll1_front::common::{BitSet, graph, order};
use ll1_front::grammar::{END, Grammar, Kind, NodeId, RuleId};
use ll1_middle::analysis::{Analysis, Conflict, NonterminalId, ProductionId, Symbol};
use ll1_middle::rewrite::Cover;
use std::collections::{HashMap, HashSet};

pub enum Problem {
    /// Rules that need each other in every alternative, and so derive nothing.
    Endless(Vec<RuleId>),
    /// Nonterminals that can each start with the others. The first is a rule.
    LeftRecursion(Vec<NonterminalId>),
    /// A loop that can go round without reading.
    EmptyLoop(NonterminalId),
    Conflict(Clash),
}

pub struct Clash {
    pub conflict: Conflict,
    /// Further productions that clash with the first rival on some of the same tokens.
    pub others: Vec<ProductionId>,
    /// Further soft keywords on which the same name clashes with other rivals.
    pub more_words: BitSet,
}

/// The problems, causes first, and an analysis in which empty loops do not repeat.
/// What is for `#[rewrite]` to settle is none of them.
pub fn find(
    grammar: &Grammar,
    analysis: &Analysis,
    cover: &Cover,
) -> Option<(Vec<Problem>, Analysis)> {
    let productive = analysis.bnf.deriving(true);
    let loops = analysis.empty_loops();
    let is_sound = productive.iter().all(|&is_productive| is_productive) && loops.is_empty();
    if is_sound
        && analysis.conflicts().is_empty()
        && graph::cycles(&analysis.sets.left_corners(&analysis.bnf)).is_empty()
    {
        return None;
    }
    let mut problems = endless(analysis, &productive);
    let mut bnf = analysis.bnf.clone();
    for &id in &loops {
        let Kind::Repeat(repeat) = grammar.kind(bnf.nonterminals[id].node) else { continue };
        // A round keeps only what stands nowhere else: its separator, or the item of `x*`.
        let kept = repeat.separator.or((!repeat.at_least_one).then_some(repeat.body));
        let round = bnf.nonterminals[id].productions[0];
        bnf.productions[round].symbols =
            kept.map(|node| bnf.symbols_of(node).to_vec()).unwrap_or_default();
    }
    let mended = Analysis::of_bnf(bnf);
    let bnf = &mended.bnf;

    // Decisions whose conflicts are part of a problem that is reported already.
    let mut covered = BitSet::default();
    let corners = mended.sets.left_corners(bnf);
    for cycle in graph::cycles(&corners) {
        covered.add_all(&left_recursion_echoes(&mended, &corners, &cycle));
        if cycle.iter().any(|&member| productive[member])
            && !cover.rules.contains(bnf.nonterminals[cycle[0]].rule)
        {
            problems.push(Problem::LeftRecursion(cycle));
        }
    }
    for &id in &loops {
        let inside: BitSet = grammar.descendants(bnf.nonterminals[id].node).into_iter().collect();
        covered.add_all(
            &(0..corners.len())
                .filter(|&other| inside.contains(bnf.nonterminals[other].node))
                .collect(),
        );
        problems.push(Problem::EmptyLoop(id));
    }

    let is_productive = |&id: &ProductionId| {
        bnf.productions[id].symbols.iter().filter_map(Symbol::nonterminal).all(|n| productive[n])
    };
    let valid: BitSet =
        (0..grammar.tokens.len()).filter(|&t| t == END || grammar.tokens[t].is_valid()).collect();
    let conflicts = mended.conflicts().into_iter().filter_map(|conflict| {
        let tokens = conflict.tokens.intersection(&valid);
        let is_real = !covered.contains(conflict.nonterminal)
            && conflict.rivals.iter().all(is_productive)
            && !cover.takes(&mended, &conflict);
        (is_real && (!tokens.is_empty() || conflict.tokens.is_empty()))
            .then_some(Conflict { tokens, ..conflict })
    });
    problems.extend(
        merge_soft(grammar, &mended, merge(&mended, conflicts)).into_iter().map(Problem::Conflict),
    );

    // The instances of a template repeat its problems.
    let mut seen = HashSet::new();
    problems.retain(|problem| {
        seen.insert((std::mem::discriminant(problem), problem.origin(grammar, &mended)))
    });
    Some((problems, mended))
}

impl Problem {
    pub fn nonterminal(&self) -> NonterminalId {
        match self {
            Self::Endless(members) | Self::LeftRecursion(members) => members[0],
            Self::EmptyLoop(id) => *id,
            Self::Conflict(clash) => clash.conflict.nonterminal,
        }
    }

    /// Equal for the same place in two instances of a template.
    fn origin(&self, grammar: &Grammar, analysis: &Analysis) -> (usize, Option<[usize; 2]>) {
        let nonterminal = &analysis.bnf.nonterminals[self.nonterminal()];
        let rivals = if let Self::Conflict(clash) = self {
            Some(clash.conflict.rivals.map(|rival| analysis.bnf.index_in_row(rival)))
        } else {
            None
        };
        (grammar.nodes[nonterminal.node].origin, rivals)
    }
}

/// The cycles of rules that derive nothing and lead to no other such cycle.
fn endless(analysis: &Analysis, productive: &[bool]) -> Vec<Problem> {
    let mut needs = analysis.bnf.edges(|symbols| symbols);
    needs.iter_mut().for_each(|needed| needed.retain(|&other| !productive[other]));
    let is_last = |cycle: &Vec<usize>| {
        cycle.iter().flat_map(|&member| &needs[member]).all(|n| cycle.binary_search(n).is_ok())
    };
    let rules = |cycle: Vec<usize>| {
        cycle.into_iter().filter(|&member| member < analysis.bnf.rule_count).collect()
    };
    graph::cycles(&needs).into_iter().filter(is_last).map(rules).map(Problem::Endless).collect()
}

/// The decisions in the rules of a cycle, and in whatever can be empty before its calls.
fn left_recursion_echoes(
    analysis: &Analysis,
    corners: &[Vec<NonterminalId>],
    cycle: &[NonterminalId],
) -> BitSet {
    let bnf = &analysis.bnf;
    let mut hiding = Vec::new();
    for (_, symbols) in cycle.iter().flat_map(|&member| bnf.productions_of(member)) {
        let leading = analysis.sets.leading(symbols);
        let call = leading.iter().rposition(|symbol| {
            symbol.nonterminal().is_some_and(|n| cycle.binary_search(&n).is_ok())
        });
        hiding.extend(leading[..call.unwrap_or(0)].iter().filter_map(Symbol::nonterminal));
    }
    let empty =
        graph::postorder(corners, hiding).into_iter().filter(|&id| analysis.sets.nullable[id]);
    empty.chain(cycle.iter().copied()).collect()
}

/// Makes one clash of the alternatives that all start like the same one, in source order.
fn merge(analysis: &Analysis, conflicts: impl Iterator<Item = Conflict>) -> Vec<Clash> {
    let mut clashes: Vec<Clash> = Vec::new();
    // For each first rival, its clashes and all their tokens.
    let mut by_rival = HashMap::<ProductionId, (Vec<usize>, BitSet)>::new();
    for conflict in conflicts {
        let (own, tokens) = by_rival.entry(conflict.rivals[0]).or_default();
        let is_alike =
            |&&index: &&usize| clashes[index].conflict.tokens.intersects(&conflict.tokens);
        if tokens.intersects(&conflict.tokens)
            && let Some(&alike) = own.iter().rfind(is_alike)
        {
            clashes[alike].others.push(conflict.rivals[1]);
        } else {
            own.push(clashes.len());
            tokens.add_all(&conflict.tokens);
            clashes.push(Clash { conflict, others: Vec::new(), more_words: BitSet::default() });
        }
    }
    let place = |clash: &Clash| -> (RuleId, NodeId) {
        let nonterminal = &analysis.bnf.nonterminals[clash.conflict.nonterminal];
        (nonterminal.rule, nonterminal.node)
    };
    order::sort_by_key(&mut clashes, place);
    clashes
}

/// Makes one clash of those that an alternative has with others only because its name has soft keywords.
fn merge_soft(grammar: &Grammar, analysis: &Analysis, clashes: Vec<Clash>) -> Vec<Clash> {
    let names: BitSet =
        grammar.rules.iter().filter_map(|rule| Some(rule.soft.as_ref()?.token)).collect();
    let names: Vec<_> = names.iter().map(|name| (name, grammar.all_soft_keywords(name))).collect();
    let (mut merged, mut by_rival) = (Vec::<Clash>::new(), HashMap::new());
    for clash in clashes {
        let Conflict { rivals, tokens, .. } = &clash.conflict;
        let reads_as_name = |&rival: &ProductionId| {
            let is_cause = |(name, words): &(usize, BitSet)| {
                analysis.predict[rival].contains(*name) && tokens.without(words).is_empty()
            };
            !tokens.is_empty() && names.iter().any(is_cause)
        };
        let first = rivals
            .iter()
            .copied()
            .find(reads_as_name)
            .map(|rival| *by_rival.entry(rival).or_insert(merged.len()));
        match first.and_then(|first| merged.get_mut(first)) {
            Some(first) => _ = first.more_words.add_all(tokens),
            None => merged.push(clash),
        }
    }
    merged
}
