//! The grammar that the states are built from.
//!
//! A group, option or loop is no phrase of it. Each is joined to the rest of its rule, so nothing
//! need be known of it before that rule ends. The same goes for a call that is *opened*. So every
//! production starts with something to read, or is empty, and lists the decisions made on the way.

use super::entries::Entries;
use super::facts::{Facts, Precedence};
use super::rests::{Level, RestId, Rests};
use crate::analysis::{ProductionId, Site};
use crate::prelude::*;
use ll1_front::common::BitSet;
use ll1_front::grammar::{NodeId, ResolverId, RuleId, TokenId};
use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

pub type HeadId = usize;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Head {
    Rule(RuleId),
    /// A token with its conversion.
    Converted(TokenId),
    Rest(RestId, Level),
    /// Nothing, where an opened operator ends, so that its precedence has an ending to decide on.
    Ending(Precedence),
    /// From an entry to the end of its rule.
    Root(usize),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Atom {
    Token(TokenId),
    Head(HeadId),
    /// It reads nothing, and wins over all else if it holds.
    Guard(ResolverId),
}

/// What descent is to be told.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Event {
    Take(ProductionId),
    /// The next alternative of an opened left-recursive call is one of this rule's.
    Run(RuleId),
    /// That alternative has come to the phrase that the one before it made.
    Corner,
    /// That call is complete.
    Stop,
}

pub struct Part {
    pub atom: Atom,
    /// The token or call that it stands for.
    pub site: Option<Site>,
    /// From this part on.
    pub rest: RestId,
    /// Whether code of the user's runs just before it.
    pub acts: bool,
    pub greedy: Option<ResolverId>,
    /// That of the operator that it is part of.
    pub operator: Option<Precedence>,
}

pub struct Production {
    pub head: HeadId,
    pub events: Vec<Event>,
    pub parts: Vec<Part>,
    pub end: RestId,
    /// That of the alternative that ends first when this does.
    pub precedence: Option<Precedence>,
    /// The tokens that cannot come next, where its first part does not rule them out.
    pub banned: BitSet,
    /// Whether its first part is a rule of its head's family.
    pub is_growth: bool,
}

/// The calls that are opened, each for the tokens that it then starts with. On others it stays whole.
#[derive(Clone, Default)]
pub struct Opened(pub BTreeMap<NodeId, BitSet>);

impl Opened {
    pub fn contains(&self, call: NodeId) -> bool {
        self.0.contains_key(&call)
    }

    /// Returns whether any of it is new.
    pub fn add(&mut self, call: NodeId, tokens: &BitSet) -> bool {
        self.0.entry(call).or_default().add_all(tokens)
    }

    pub fn add_all(&mut self, other: &Self) -> bool {
        other.0.iter().fold(false, |is_new, (&call, tokens)| self.add(call, tokens) | is_new)
    }
}

pub struct Network<'a> {
    pub facts: &'a Facts<'a>,
    pub entries: &'a Entries,
    pub opened: &'a Opened,
    pub rests: Rests<'a>,
    /// The first are the rules, under the same numbers.
    pub heads: Vec<Head>,
    head_ids: HashMap<Head, HeadId>,
    /// By head, once they have been asked for.
    pub(super) ranges: Vec<Option<Range<usize>>>,
    pub productions: Vec<Production>,
    /// The rules with operators that would have to be read as they are written.
    pub unsplit: BitSet,
    /// The calls whose code would run after that of the left-recursive call behind them.
    pub overtaken: Vec<NodeId>,
    /// The steps taken. Past the budget, productions are left out.
    pub work: usize,
    pub budget: usize,
}

impl<'a> Network<'a> {
    pub fn new(facts: &'a Facts, entries: &'a Entries, opened: &'a Opened, budget: usize) -> Self {
        let mut network = Self {
            facts,
            entries,
            opened,
            rests: Rests::new(facts, entries),
            heads: Vec::new(),
            head_ids: HashMap::new(),
            ranges: Vec::new(),
            productions: Vec::new(),
            unsplit: BitSet::default(),
            overtaken: Vec::new(),
            work: 0,
            budget,
        };
        (0..facts.grammar.rules.len()).for_each(|rule| _ = network.head(Head::Rule(rule)));
        network
    }

    pub fn head(&mut self, head: Head) -> HeadId {
        *self.head_ids.entry(head).or_insert_with(|| {
            self.heads.push(head);
            self.ranges.push(None);
            self.heads.len() - 1
        })
    }

    /// What is left of a production from `dot` on.
    pub fn rest(&self, production: usize, dot: usize) -> RestId {
        let production = &self.productions[production];
        production.parts.get(dot).map_or(production.end, |part| part.rest)
    }

    /// The rule that ends when a head does.
    pub fn rule_of(&self, head: HeadId) -> Option<RuleId> {
        match self.heads[head] {
            Head::Rule(rule) => Some(rule),
            Head::Rest(rest, _) => Some(self.rests[rest].end.0),
            Head::Root(entry) => Some(self.entries.list[entry].rule),
            Head::Converted(_) | Head::Ending(_) => None,
        }
    }

    /// All that can come after a head, wherever it stands.
    pub fn follow(&self, head: HeadId) -> BitSet {
        let analysis = self.facts.analysis;
        match (self.heads[head], self.rule_of(head)) {
            (Head::Converted(token), _) => analysis.after_token(token),
            (Head::Ending(_), _) => (0..self.facts.grammar.tokens.len()).collect(),
            (_, rule) => rule.map(|rule| analysis.sets.follow[rule].clone()).unwrap_or_default(),
        }
    }

    /// Heads start only with lower ones, or with those of their own family.
    pub fn height(&self, head: HeadId) -> usize {
        match self.heads[head] {
            Head::Rule(rule) => self.facts.corners.heights[rule] + 1,
            Head::Converted(_) | Head::Ending(_) => 0,
            Head::Rest(..) | Head::Root(_) => usize::MAX,
        }
    }

    /// The family that a head is a member of.
    pub fn family_of(&self, head: HeadId) -> Option<usize> {
        if let Head::Rule(rule) = self.heads[head] {
            self.facts.corners.family_of[rule]
        } else {
            None
        }
    }

    pub fn source(&self, part: &Part) -> Option<NodeId> {
        part.site.map(|site| site.source(&self.facts.analysis.bnf))
    }
}
