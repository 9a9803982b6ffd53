//! Looks for a sentence that both rivals of a conflict lead to.
//!
//! Two leftmost derivations part at the conflict and are advanced in step, shortest sentence
//! first, until they have the same symbols left.

use super::stacks::{EMPTY, Stack, Stacks};
use super::{Context, Shortest, Site};
use crate::prelude::*;
use ll1_front::common::BitSet;
use ll1_front::grammar::{END, TokenId};
use ll1_middle::analysis::{Analysis, Bnf, ProductionId, Symbol};
use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

/// A longer sentence would explain nothing.
const MAX_TOKENS: usize = 48;

pub struct Ambiguity {
    pub sentence: Vec<TokenId>,
    pub trees: [Vec<Phrase>; 2],
    /// The index, in each tree, of the phrase where they part.
    pub parting: usize,
}

/// A node of a tree, and the tokens under it. Trees list them in preorder.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Phrase {
    pub production: ProductionId,
    pub start: usize,
    pub end: usize,
}

#[derive(Clone, Copy)]
enum Move {
    Expand {
        side: usize,
        production: ProductionId,
    },
    /// Both sides read the same symbol, in its shortest form.
    Read(Symbol),
}

struct Pair {
    stacks: [Stack; 2],
    /// The tokens read, and a penalty for each expansion that was not forced.
    cost: usize,
    came_from: Option<(usize, Move)>,
}

struct Summary {
    first: BitSet,
    length: usize,
    height: usize,
}

struct Search<'a> {
    analysis: &'a Analysis,
    shortest: &'a Shortest,
    stacks: Stacks,
    /// For each stack.
    summaries: Vec<Summary>,
    pairs: Vec<Pair>,
    seen: HashSet<[Stack; 2]>,
    /// Among equals the newest comes first, so that a promising pair is followed through.
    queue: BinaryHeap<(Reverse<usize>, usize)>,
}

/// A leftmost derivation as far as it has come, and the symbols that it has left.
pub struct Side {
    pub derivation: Vec<ProductionId>,
    pub rest: Vec<Symbol>,
}

impl Side {
    /// The one that comes to the last of `sites`, with each symbol before it in its shortest form.
    pub fn reaching(
        bnf: &Bnf,
        shortest: &Shortest,
        sites: &[Site],
        rest: Vec<Symbol>,
    ) -> Option<Self> {
        let mut derivation = Vec::new();
        for site in sites {
            derivation.push(site.production);
            shortest.derive(bnf, site.before(bnf), &mut derivation)?;
        }
        Some(Self { derivation, rest })
    }
}

pub fn find(
    analysis: &Analysis,
    shortest: &Shortest,
    context: &Context,
    rivals: [ProductionId; 2],
    steps: usize,
) -> Option<Ambiguity> {
    let bnf = &analysis.bnf;
    let [first, second] = rivals.map(|rival| {
        let rest = [&bnf.productions[rival].symbols[..], &context.after(bnf)].concat();
        let mut side = Side::reaching(bnf, shortest, &context.sites, rest)?;
        side.derivation.push(rival);
        Some(side)
    });
    between(analysis, shortest, [first?, second?], steps)
}

/// The two sides must have read the same tokens.
pub fn between(
    analysis: &Analysis,
    shortest: &Shortest,
    sides: [Side; 2],
    steps: usize,
) -> Option<Ambiguity> {
    let bnf = &analysis.bnf;
    let mut search = Search {
        analysis,
        shortest,
        stacks: Stacks::default(),
        summaries: vec![Summary { first: BitSet::from_iter([END]), length: 0, height: 0 }],
        pairs: Vec::new(),
        seen: HashSet::new(),
        queue: BinaryHeap::new(),
    };
    let stacks = sides.each_ref().map(|side| search.push(&side.rest, EMPTY));
    search.add(Pair { stacks, cost: 0, came_from: None });
    let last = search.run(steps)?;

    let shared = sides[0].derivation.iter().zip(&sides[1].derivation).take_while(|(a, b)| a == b);
    let moves: Vec<_> = std::iter::successors(search.pairs[last].came_from, |&(pair, _)| {
        search.pairs[pair].came_from
    })
    .collect();
    let derive = |own: usize| {
        let mut derivation = sides[own].derivation.clone();
        for (_, step) in moves.iter().rev() {
            match *step {
                Move::Expand { side, production } => {
                    derivation.extend((side == own).then_some(production))
                }
                Move::Read(symbol) => shortest.derive(bnf, &[symbol], &mut derivation)?,
            }
        }
        shortest.derive(
            bnf,
            &search.stacks.symbols(search.pairs[last].stacks[own]),
            &mut derivation,
        )?;
        Some(tree(bnf, &derivation))
    };
    let ((sentence, first), (other, second)) = (derive(0)?, derive(1)?);
    (sentence.len() <= MAX_TOKENS && sentence == other && first != second).then_some(Ambiguity {
        sentence,
        trees: [first, second],
        parting: shared.count(),
    })
}

impl Search<'_> {
    fn push(&mut self, symbols: &[Symbol], rest: Stack) -> Stack {
        let stack = self.stacks.push(symbols, rest);
        for new in self.summaries.len()..=self.stacks.last() {
            let Some((top, rest)) = self.stacks.pop(new) else { continue };
            let (sets, rest) = (&self.analysis.sets, &self.summaries[rest]);
            let first = sets.first_of(&[top]);
            self.summaries.push(Summary {
                first: if sets.is_nullable(&[top]) { first.union(&rest.first) } else { first },
                length: self
                    .shortest
                    .length(&[top])
                    .unwrap_or(usize::MAX)
                    .saturating_add(rest.length),
                height: rest.height + 1,
            });
        }
        stack
    }

    fn add(&mut self, pair: Pair) {
        let [a, b] = pair.stacks.map(|stack| &self.summaries[stack]);
        let length = a.length.max(b.length);
        if length <= MAX_TOKENS && a.first.intersects(&b.first) && self.seen.insert(pair.stacks) {
            // Height counts a little, or a stack could grow for ever with symbols that can be empty.
            self.queue.push((
                Reverse(pair.cost + length + a.height.max(b.height) / 16),
                self.pairs.len(),
            ));
            self.pairs.push(pair);
        }
    }

    /// The pair in which the derivations meet.
    fn run(&mut self, mut steps: usize) -> Option<usize> {
        while let Some((_, id)) = self.queue.pop() {
            let Pair { stacks, mut cost, .. } = self.pairs[id];
            if stacks[0] == stacks[1] {
                return Some(id);
            }
            let tops = stacks.map(|stack| self.stacks.pop(stack));
            if let [Some((a, first)), Some((b, second))] = tops
                && a == b
            {
                let read = cost + self.shortest.length(&[a])?;
                self.add(Pair {
                    stacks: [first, second],
                    cost: read,
                    came_from: Some((id, Move::Read(a))),
                });
                cost += 1;
            }
            // The taller stack may be the other one under a few symbols that can be empty.
            let expandable =
                (0..2).filter_map(|side| Some((side, tops[side]?.0.nonterminal()?, tops[side]?.1)));
            let Some((side, nonterminal, rest)) = expandable
                .min_by_key(|&(side, top, _)| (Reverse(self.summaries[stacks[side]].height), top))
            else {
                continue;
            };
            for (production, symbols) in self.analysis.bnf.productions_of(nonterminal) {
                steps = steps.checked_sub(1 + symbols.len())?;
                let mut stacks = stacks;
                stacks[side] = self.push(symbols, rest);
                self.add(Pair {
                    stacks,
                    cost,
                    came_from: Some((id, Move::Expand { side, production })),
                });
            }
        }
        None
    }
}

/// The sentence and the tree of a complete leftmost derivation.
fn tree(bnf: &Bnf, derivation: &[ProductionId]) -> (Vec<TokenId>, Vec<Phrase>) {
    let (mut sentence, mut phrases) = (Vec::new(), Vec::<Phrase>::new());
    let mut open: Vec<(usize, std::slice::Iter<Symbol>)> = Vec::new();
    for &production in derivation {
        open.push((phrases.len(), bnf.productions[production].symbols.iter()));
        phrases.push(Phrase { production, start: sentence.len(), end: 0 });
        while let Some((phrase, symbols)) = open.last_mut() {
            match symbols.next() {
                Some(Symbol::Token(token)) => sentence.push(*token),
                Some(Symbol::Nonterminal(_)) => break,
                None => {
                    phrases[*phrase].end = sentence.len();
                    open.pop();
                }
            }
        }
    }
    (sentence, phrases)
}
