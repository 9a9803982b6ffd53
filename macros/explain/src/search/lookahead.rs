//! Proves that a few tokens of lookahead tell two rivals apart, whoever called their rule.

use super::context;
use super::stacks::{EMPTY, Stack, Stacks};
use super::{Shortest, Site};
use crate::prelude::*;
use ll1_front::common::BitSet;
use ll1_front::grammar::{END, TokenId};
use ll1_middle::analysis::{Analysis, Conflict, NonterminalId, ProductionId, Symbol};
use std::collections::{BTreeMap, HashSet};

const MAX_TOKENS: usize = 3;

pub struct Lookahead {
    pub tokens: usize,
    /// For each rival, that many tokens that only it can start with, or fewer up to `END`.
    pub examples: [Vec<TokenId>; 2],
}

/// What is left of a nonterminal, after which comes anything that can follow it.
type Position = (Stack, NonterminalId);

struct Search<'a> {
    analysis: &'a Analysis,
    shortest: &'a Shortest,
    stacks: Stacks,
    uses: Vec<Vec<Site>>,
    steps: usize,
}

/// `None` unless it is proved within `steps`.
pub fn find(
    analysis: &Analysis,
    shortest: &Shortest,
    conflict: &Conflict,
    steps: usize,
) -> Option<Lookahead> {
    let mut search = Search::new(analysis, shortest, steps);
    let positions = conflict.rivals.map(|rival| search.start(rival));
    search.separate(positions, &[]).filter(|found| found.tokens > 1)
}

/// The strings of `length` tokens, or fewer up to `END`, that begin with one of `first` and that
/// can come when `production` is chosen.
pub fn starts(
    analysis: &Analysis,
    shortest: &Shortest,
    production: ProductionId,
    first: &BitSet,
    length: usize,
    steps: usize,
) -> Option<Vec<Vec<TokenId>>> {
    let mut search = Search::new(analysis, shortest, steps);
    let (mut found, mut pending) = (Vec::new(), vec![(Vec::new(), search.start(production))]);
    while let Some((tokens, positions)) = pending.pop() {
        if tokens.len() == length || tokens.last() == Some(&END) {
            found.push(tokens);
            continue;
        }
        let next = search
            .read(positions)?
            .into_iter()
            .filter(|&(token, _)| !tokens.is_empty() || first.contains(token));
        pending
            .extend(next.map(|(token, positions)| ([&tokens[..], &[token]].concat(), positions)));
    }
    Some(found)
}

/// Whether a token from each of `wanted` can come in turn when `production` is chosen.
pub fn can_start(
    analysis: &Analysis,
    shortest: &Shortest,
    production: ProductionId,
    wanted: &[BitSet],
    steps: usize,
) -> Option<bool> {
    let mut search = Search::new(analysis, shortest, steps);
    let start = search.start(production);
    let step = |positions, tokens: &BitSet| {
        let next = search.read(positions)?.into_iter().filter(|&(token, _)| tokens.contains(token));
        Some(next.flat_map(|(_, positions)| positions).collect::<Vec<_>>())
    };
    Some(!wanted.iter().try_fold(start, step)?.is_empty())
}

impl<'a> Search<'a> {
    fn new(analysis: &'a Analysis, shortest: &'a Shortest, steps: usize) -> Self {
        let mut uses = vec![Vec::new(); analysis.bnf.nonterminals.len()];
        context::uses(analysis).for_each(|(site, used)| uses[used].push(site));
        Self { analysis, shortest, stacks: Stacks::default(), uses, steps }
    }

    fn start(&mut self, production: ProductionId) -> Vec<Position> {
        let production = &self.analysis.bnf.productions[production];
        vec![(self.stacks.push(&production.symbols, EMPTY), production.head)]
    }

    /// The most tokens needed, when both rivals can start with `shared`.
    fn separate(
        &mut self,
        [first, second]: [Vec<Position>; 2],
        shared: &[TokenId],
    ) -> Option<Lookahead> {
        let next = [self.read(first)?, self.read(second)?];
        let example = |side: usize| Some([shared, &[*next[side].keys().next()?]].concat());
        let mut deepest =
            Lookahead { tokens: shared.len() + 1, examples: [example(0)?, example(1)?] };
        for (&token, positions) in &next[0] {
            let Some(others) = next[1].get(&token) else { continue };
            if token == END || shared.len() + 1 == MAX_TOKENS {
                return None;
            }
            let deeper =
                self.separate([positions.clone(), others.clone()], &[shared, &[token]].concat())?;
            if deeper.tokens > deepest.tokens {
                deepest = deeper;
            }
        }
        Some(deepest)
    }

    /// The positions after each token that can come next.
    fn read(&mut self, mut pending: Vec<Position>) -> Option<BTreeMap<TokenId, Vec<Position>>> {
        let bnf = &self.analysis.bnf;
        let mut next: BTreeMap<TokenId, Vec<Position>> = BTreeMap::new();
        let mut seen = HashSet::new();
        while let Some((stack, owner)) = pending.pop() {
            // All that is pending must be paid for, so a wide rule fails before it piles up.
            self.steps = self.steps.checked_sub(2).filter(|&left| left >= 2 * pending.len())?;
            if !seen.insert((stack, owner)) {
                continue;
            }
            match self.stacks.pop(stack) {
                Some((Symbol::Token(token), rest)) => {
                    next.entry(token).or_default().push((rest, owner))
                }
                Some((Symbol::Nonterminal(inner), rest)) => {
                    let productive = bnf
                        .productions_of(inner)
                        .filter(|(_, symbols)| self.shortest.length(symbols).is_some());
                    pending.extend(
                        productive.map(|(_, symbols)| (self.stacks.push(symbols, rest), owner)),
                    );
                }
                None => {
                    if bnf.starts.contains(&owner) {
                        next.entry(END).or_default();
                    }
                    for site in &self.uses[owner] {
                        pending.push((
                            self.stacks.push(site.after(bnf), EMPTY),
                            bnf.productions[site.production].head,
                        ));
                    }
                }
            }
        }
        Some(next)
    }
}
