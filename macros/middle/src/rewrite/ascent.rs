//! The ascent as `emit` takes it.

use super::entries::Origin;
use super::items::Way;
use super::network::Event;
use super::sharing::Sharing;
use crate::analysis::Site;
use crate::prelude::*;
use ll1_front::common::BitSet;
use ll1_front::grammar::{NodeId, ResolverId, RuleId, TokenId};
use std::collections::HashMap;

#[derive(Default)]
pub struct Ascent {
    pub states: Vec<State>,
    pub actions: Vec<Action>,
    /// The state for each entry.
    pub starts: HashMap<Origin, usize>,
    /// For each nonterminal, the tokens that leave it in doubt.
    pub doubts: Vec<BitSet>,
    /// The decisions that descent is told of when it replays.
    pub scripted: BitSet,
    /// The calls and tokens whose value the ascent may hold, and those whose value it may have dropped.
    pub recalled: BitSet,
    pub dropped: BitSet,
    /// The calls with arguments that it makes, each with one of its nodes, and for all those nodes their call.
    pub shared: Vec<(Sharing, NodeId)>,
    pub shared_at: HashMap<NodeId, usize>,
    /// The rules that are left-recursive through each other, and for each rule its family.
    pub families: Vec<Vec<RuleId>>,
    pub family_of: Vec<Option<usize>>,
    /// The families that descent may have to replay.
    pub replayed: BitSet,
    /// Each `#[greedy]` that it might do without.
    pub greed_in_doubt: BitSet,
}

pub struct State {
    pub cells: Vec<(TokenId, Move)>,
    pub default: Move,
    /// By column.
    pub gotos: Vec<Option<usize>>,
    /// The tokens that it can read, or end a rule on other than by default, and the nonterminals
    /// that can come first.
    pub expected: BitSet,
    pub leading: BitSet,
    /// All that can come next, with `END` for whatever follows the entry's rule.
    pub ahead: BitSet,
    /// The operators that `#[nonassoc]` rules out.
    pub refused: BitSet,
    /// The action by which recovery leaves it.
    pub escape: Option<usize>,
    pub nests: bool,
    pub drops: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Move {
    Shift(usize),
    Act(usize),
}

/// What descent can read as a whole.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Phrase {
    Rule(RuleId),
    Converted(TokenId),
    /// This one of the shared calls.
    Shared(usize),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Action {
    Fail,
    Call {
        phrase: Phrase,
        column: usize,
    },
    /// With no guard, it holds.
    Ask {
        guard: Option<ResolverId>,
        then: usize,
        otherwise: Move,
    },
    Reduce(Reduction),
}

/// Ends an item, and with it the part that the ascent has in reading it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Reduction {
    pub way: Way,
    pub pops: usize,
    pub column: usize,
    pub phrase: Option<Phrase>,
    pub is_growth: bool,
    pub events: Vec<Event>,
    /// What descent has yet to read, the innermost first, and whether each is the last of its rule.
    pub rest: Vec<(Site, bool)>,
    /// Whether that is the rest of the entry's own rule.
    pub ends_entry: bool,
    /// How many opened left-recursive calls it leaves unfinished.
    pub stops: usize,
}
