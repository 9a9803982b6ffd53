//! Productions with a dot in them, and what the ascent has settled about them at one point.

use super::facts::Precedence;
use super::network::{Atom, HeadId, Network, Part};
use super::rests::Rest;
use crate::prelude::*;
use ll1_front::common::BitSet;
use ll1_front::grammar::ResolverId;
use std::ops::Range;

pub type CoreId = usize;

/// What can be done once an item is the only one left.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Way {
    /// Nothing. Its phrase is read to the end, and is run with whatever holds it.
    Stuck,
    /// Its caller is then certain too.
    Up,
    /// Its rule is run, and the value kept.
    Run,
    /// The descent that asked goes on.
    Root,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Item {
    pub production: usize,
    pub dot: usize,
    pub way: Way,
    /// Whether code of the user's that comes before the dot has not run.
    pub waits: bool,
    /// Whether its next token begins a level of nesting.
    pub nests: bool,
}

/// A head that some items have next.
#[derive(Default)]
pub struct Predicted {
    pub head: HeadId,
    pub parents: Vec<usize>,
    pub items: Range<usize>,
    /// The tokens on which some parent can go on.
    pub viable: BitSet,
    pub waits: bool,
    pub nests: bool,
    pub is_called: bool,
    /// Whether the ascent may hold a value of it.
    pub is_kept: bool,
    /// Those that its parents give its first token.
    pub greedy: Option<ResolverId>,
    pub operators: Vec<Precedence>,
    /// What follows it whatever the kernel's lookaheads, and the kernel items whose own also do.
    pub spontaneous: BitSet,
    pub inherits: BitSet,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Settled {
    /// This item is the only one left, and descent reads the rest of it.
    Announce(usize),
    /// Every item left has this predicted head next, and descent reads that.
    Call(usize),
}

pub struct Edge {
    pub atom: Atom,
    pub target: CoreId,
    /// For each item of the target's kernel, the one that it comes from.
    pub items: Vec<usize>,
}

/// All that tells one core from another.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Kernel {
    pub items: Vec<Item>,
    /// Whether the token before it begins a level of nesting.
    pub nests: bool,
    /// Whether no item wants the value of the phrase before it.
    pub drops: bool,
    /// The item that recovery leaves unfinished. Following these always ends the ascent.
    pub escape: usize,
}

/// A state without its lookaheads.
#[derive(Default)]
pub struct Core {
    pub kernel: Kernel,
    /// The kernel's come first.
    pub items: Vec<Item>,
    /// For each item, the tokens on which it can go on. `END` also stands for any other.
    pub viable: Vec<BitSet>,
    /// For each item after the kernel's, its predicted head.
    pub owners: Vec<Option<usize>>,
    /// Parents first.
    pub predicted: Vec<Predicted>,
    pub settled: Vec<(BitSet, Settled)>,
    /// The kernel items that descent could take over.
    pub announceable: BitSet,
    /// The tokens that are left to the lookaheads.
    pub open: BitSet,
    pub edges: Vec<Edge>,
    /// The cores, and their edges, that lead here.
    pub sources: Vec<(CoreId, usize)>,
}

impl Network<'_> {
    pub fn next_part(&self, item: Item) -> Option<&Part> {
        self.productions[item.production].parts.get(item.dot)
    }

    pub fn onwards(&self, item: Item) -> &Rest {
        &self.rests[self.rest(item.production, item.dot)]
    }

    /// What is left after the item's next part.
    pub fn after(&self, item: Item) -> &Rest {
        &self.rests[self.rest(item.production, item.dot + 1)]
    }

    /// Whether the item has a call next whose arguments are code.
    pub fn has_arguments(&self, item: Item) -> bool {
        let call = self.next_part(item).and_then(|part| self.source(part));
        call.is_some_and(|call| self.facts.effects.with_arguments.contains(call))
    }

    /// Whether the item has a rule of its own family next, as its start.
    pub fn is_growing(&self, item: Item) -> bool {
        item.dot == 0 && self.productions[item.production].is_growth
    }
}

impl Core {
    /// The lookahead of an item, given those of the kernel.
    pub fn lookahead(&self, item: usize, kernel: &[BitSet]) -> BitSet {
        let Some(owner) = self.owners[item] else { return kernel[item].clone() };
        let mut tokens = self.predicted[owner].spontaneous.clone();
        self.predicted[owner].inherits.iter().for_each(|from| _ = tokens.add_all(&kernel[from]));
        tokens
    }

    /// The kernel items whose lookaheads are part of an item's.
    pub fn inherited(&self, item: usize) -> Vec<usize> {
        self.owners[item]
            .map_or(vec![item], |owner| self.predicted[owner].inherits.iter().collect())
    }
}
