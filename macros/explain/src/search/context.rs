//! The shortest way from a start symbol to a decision.

use super::Shortest;
use crate::prelude::*;
use ll1_front::grammar::{END, TokenId};
use ll1_middle::analysis::{Analysis, Bnf, NonterminalId, Site, Symbol};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Each use of a nonterminal that counts towards its FOLLOW set.
pub fn uses(analysis: &Analysis) -> impl Iterator<Item = (Site, NonterminalId)> {
    analysis.bnf.productions.iter().enumerate().flat_map(move |(production, written)| {
        let uses = written.symbols.iter().enumerate().filter_map(move |(index, symbol)| {
            Some((Site { production, index }, symbol.nonterminal()?))
        });
        uses.filter(move |&(_, used)| analysis.sets.counts_for_follow(written.head, used))
    })
}

/// The parser's stack when it comes to a nonterminal.
pub struct Context {
    pub root: NonterminalId,
    /// Outermost first.
    pub sites: Vec<Site>,
}

impl Context {
    /// The one with the fewest tokens before `goal`, among those where `follower` can come after
    /// it. If no start symbol leads there, the root is an unused rule.
    pub fn find(
        analysis: &Analysis,
        shortest: &Shortest,
        goal: NonterminalId,
        follower: Option<TokenId>,
    ) -> Option<Self> {
        let Analysis { bnf, sets, .. } = analysis;
        // A state is a nonterminal, doubled, plus one if the follower can come after it.
        let state = |nonterminal: usize, can_follow: bool| {
            2 * nonterminal + usize::from(can_follow || follower.is_none())
        };
        let mut queue = BinaryHeap::new();
        if sets.reachable.contains(goal) {
            queue.extend(
                bnf.starts
                    .iter()
                    .map(|&start| Reverse((0usize, 0usize, state(start, follower == Some(END))))),
            );
        } else {
            let unused = (0..bnf.rule_count).filter(|&rule| !sets.reachable.contains(rule));
            queue.extend(unused.map(|rule| Reverse((0, 0, state(rule, false)))));
        }
        let mut best = vec![(usize::MAX, usize::MAX); 2 * bnf.nonterminals.len()];
        queue.iter().for_each(|&Reverse((_, _, state))| best[state] = (0, 0));
        let mut parents: Vec<Option<(usize, Site)>> = vec![None; best.len()];

        while let Some(Reverse((length, depth, here))) = queue.pop() {
            if here == state(goal, true) {
                let path: Vec<_> =
                    std::iter::successors(parents[here], |&(parent, _)| parents[parent]).collect();
                let root = path.last().map_or(here, |&(root, _)| root) / 2;
                return Some(Self {
                    root,
                    sites: path.into_iter().rev().map(|(_, site)| site).collect(),
                });
            }
            if best[here] < (length, depth) {
                continue;
            }
            for (production, symbols) in
                bnf.productions_of(here / 2).filter(|(_, s)| shortest.length(s).is_some())
            {
                let mut length = length;
                for (index, &symbol) in symbols.iter().enumerate() {
                    if let Symbol::Nonterminal(inner) = symbol {
                        let after = &symbols[index + 1..];
                        let can_follow = follower.is_some_and(|token| {
                            sets.can_start(after, token)
                                || (here % 2 == 1 && sets.is_nullable(after))
                        });
                        let next = state(inner, can_follow);
                        if (length, depth + 1) < best[next] {
                            best[next] = (length, depth + 1);
                            parents[next] = Some((here, Site { production, index }));
                            queue.push(Reverse((length, depth + 1, next)));
                        }
                    }
                    length = length.saturating_add(shortest.length(&[symbol])?);
                }
            }
        }
        None
    }

    /// For each place that uses `goal`, the shortest context through it.
    pub fn of_each_use(
        analysis: &Analysis,
        shortest: &Shortest,
        goal: NonterminalId,
    ) -> impl Iterator<Item = Self> {
        let uses = uses(analysis).filter(move |&(_, used)| used == goal);
        uses.filter_map(|(site, _)| {
            let mut context = Self::find(
                analysis,
                shortest,
                analysis.bnf.productions[site.production].head,
                None,
            )?;
            context.sites.push(site);
            Some(context)
        })
    }

    /// What has been read.
    pub fn before(&self, bnf: &Bnf) -> Vec<Symbol> {
        self.sites.iter().flat_map(|site| site.before(bnf)).copied().collect()
    }

    /// What is still to come after the nonterminal.
    pub fn after(&self, bnf: &Bnf) -> Vec<Symbol> {
        self.sites.iter().rev().flat_map(|site| site.after(bnf)).copied().collect()
    }
}
