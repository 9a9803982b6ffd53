//! After a non-associative operator's right operand, its level is closed until a token is read.
//!
//! Each such level has a bit after the labels'. Its tokens would not do: under a `#[peek]`, an
//! operator of another level can start with the same one.

use super::vocabulary::Labels;
use crate::prelude::*;
use ll1_front::common::BitSet;
use ll1_front::grammar::{Grammar, NodeId, Part};
use ll1_front::syntax::Fixity;
use ll1_middle::analysis::Analysis;
use std::collections::HashMap;

#[derive(Clone)]
pub struct Level {
    pub bit: usize,
    /// What its operators start with, unless an associative one does too.
    pub starts: BitSet,
    /// The bit, and the tokens that only this level's operators start with.
    pub closed: BitSet,
}

pub struct Nonassoc {
    /// By the operator's alternative.
    pub levels: HashMap<NodeId, Level>,
    /// The first bit that is free after them.
    pub end: usize,
}

impl Nonassoc {
    pub fn new(grammar: &Grammar, analysis: &Analysis, labels: &Labels) -> Self {
        let level_of = |alternative: NodeId| {
            grammar.operator(alternative).filter(|operator| operator.fixity == Fixity::Nonassoc)?;
            grammar.level(alternative)
        };
        let starts = |alternatives: &[NodeId]| {
            alternatives.iter().fold(BitSet::default(), |all, &alternative| {
                all.union(&labels.sets.first_of(analysis.bnf.symbols_of(alternative)))
            })
        };
        let (mut levels, mut end) = (HashMap::new(), labels.end);
        for rule in grammar.rules.iter().filter(|rule| rule.part == Part::Operators) {
            let all = grammar.kind(rule.body).children();
            let mut associative = all.clone();
            associative.retain(|&node| level_of(node).is_none());
            let associative = starts(&associative);
            for level in all.iter().filter_map(|&node| level_of(node)).collect::<BitSet>().iter() {
                let (peers, others): (Vec<NodeId>, Vec<NodeId>) =
                    all.iter().copied().partition(|&node| level_of(node) == Some(level));
                let mut closed = starts(&peers).without(&starts(&others));
                closed.insert(end);
                let level =
                    Level { bit: end, starts: starts(&peers).without(&associative), closed };
                levels.extend(peers.into_iter().map(|peer| (peer, level.clone())));
                end += 1;
            }
        }
        Self { levels, end }
    }
}
