//! Proves that a few tokens of lookahead tell two rivals apart, whoever called their rule.

use super::stacks::{EMPTY, Stack, Stacks};
use super::{Shortest, Site};
use crate::analysis::{Analysis, Conflict, NonterminalId, Symbol};
use crate::grammar::{END, TokenId};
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
    let bnf = &analysis.bnf;
    let mut uses = vec![Vec::new(); bnf.nonterminals.len()];
    Site::all(analysis).for_each(|(site, used)| uses[used].push(site));
    let mut search = Search { analysis, shortest, stacks: Stacks::default(), uses, steps };
    let positions = conflict.rivals.map(|rival| {
        vec![(search.stacks.push(&bnf.productions[rival].symbols, EMPTY), conflict.nonterminal)]
    });
    search.separate(positions, &[]).filter(|found| found.tokens > 1)
}

impl Search<'_> {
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
            self.steps = self.steps.checked_sub(2)?;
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
