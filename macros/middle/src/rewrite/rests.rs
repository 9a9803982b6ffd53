//! What is left of a rule from some point on: a stack of steps, of which equal ones are shared.

use super::entries::Entries;
use super::facts::{Facts, Precedence};
use crate::analysis::{NonterminalId, Site, Symbol};
use crate::prelude::*;
use ll1_front::common::BitSet;
use ll1_front::grammar::{END, NodeId, ResolverId, RuleId};
use std::collections::HashMap;

pub type RestId = usize;

/// The precedence that an alternative has so far.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Level {
    /// From its own attribute, its last token, and the attribute of the alternative that calls it.
    pub marked: Option<Precedence>,
    pub of_token: Option<Precedence>,
    pub inherited: Option<Precedence>,
}

impl Level {
    pub fn of_ending(self) -> Option<Precedence> {
        self.marked.or(self.of_token).or(self.inherited)
    }

    /// That of a token in it that has none of its own.
    pub fn of_reading(self) -> Option<Precedence> {
        self.marked.or(self.inherited)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Step {
    /// The symbols of a production from here on, inside this `#[greedy]` of a caller's.
    Symbols(Site, Option<ResolverId>),
    /// A symbol that stands in no production.
    Only(Symbol),
    Guard(ResolverId),
    /// Code of the user's runs.
    Act,
    /// An opened call ends, and its caller has this level.
    Leave(NodeId, Level),
    /// In an opened call of `goal`, a whole `corner` has been read. It may be the start of more.
    Grow {
        call: NodeId,
        goal: RuleId,
        corner: RuleId,
        greedy: Option<ResolverId>,
    },
    /// With `true`, it is the rule that descent is in.
    End(RuleId, bool),
}

pub struct Rest {
    pub step: Step,
    pub next: RestId,
    pub first: BitSet,
    pub is_nullable: bool,
    /// Whether descent can do all of it, with no knowledge of what follows the rule.
    pub is_free: bool,
    /// The last step's.
    pub end: (RuleId, bool),
}

pub struct Rests<'a> {
    facts: &'a Facts<'a>,
    entries: &'a Entries,
    all: Vec<Rest>,
    ids: HashMap<(Step, RestId), RestId>,
}

impl std::ops::Index<RestId> for Rests<'_> {
    type Output = Rest;

    fn index(&self, id: RestId) -> &Rest {
        &self.all[id]
    }
}

impl<'a> Rests<'a> {
    pub fn new(facts: &'a Facts, entries: &'a Entries) -> Self {
        Self { facts, entries, all: Vec::new(), ids: HashMap::new() }
    }

    pub fn end(&mut self, rule: RuleId, is_root: bool) -> RestId {
        self.push(Step::End(rule, is_root), usize::MAX)
    }

    /// `step` before `next`. One that does nothing is left out.
    pub fn push(&mut self, step: Step, next: RestId) -> RestId {
        let bnf = &self.facts.analysis.bnf;
        match step {
            Step::Symbols(site, _) if site.onwards(bnf).is_empty() => return next,
            Step::Act if self.all[next].step == Step::Act => return next,
            _ => {}
        }
        if let Some(&id) = self.ids.get(&(step, next)) {
            return id;
        }
        let (mut first, mut is_nullable, mut is_free) = self.summary(step);
        let end = if let Step::End(rule, is_root) = step {
            (rule, is_root)
        } else {
            let next = &self.all[next];
            is_nullable.then(|| first.add_all(&next.first));
            is_nullable &= next.is_nullable;
            is_free &= next.is_free;
            next.end
        };
        self.all.push(Rest { step, next, first, is_nullable, is_free, end });
        self.ids.insert((step, next), self.all.len() - 1);
        self.all.len() - 1
    }

    /// What one step starts with, whether it can be empty, and whether descent can do it.
    fn summary(&self, step: Step) -> (BitSet, bool, bool) {
        let (Facts { analysis, corners, .. }, entries) = (self.facts, self.entries);
        match step {
            Step::Symbols(site, _) => {
                let (bnf, symbols) = (&analysis.bnf, site.onwards(&analysis.bnf));
                let sources = &bnf.productions[site.production].sources[site.index..];
                let is_bound = symbols.iter().zip(sources).any(|pair| match *pair.0 {
                    Symbol::Nonterminal(id) if id >= bnf.rule_count => {
                        entries.bound_groups.contains(id)
                    }
                    _ => entries.bound_calls.contains(*pair.1),
                });
                (analysis.sets.first_of(symbols), analysis.sets.is_nullable(symbols), !is_bound)
            }
            Step::Grow { goal, corner, .. } => {
                let (reached, steps) = corners.growths(corner);
                let first = steps.iter().fold(BitSet::default(), |all, s| all.union(&s.after));
                (first.without(&BitSet::from_iter([END])), reached.contains(&goal), false)
            }
            Step::Only(only) => {
                (analysis.sets.first_of(&[only]), analysis.sets.is_nullable(&[only]), false)
            }
            Step::Guard(_) => (BitSet::default(), true, false),
            Step::Act | Step::Leave(..) | Step::End(..) => (BitSet::default(), true, true),
        }
    }

    pub fn steps(&self, rest: RestId) -> impl Iterator<Item = Step> {
        let next = |rest: &&Rest| self.all.get(rest.next);
        std::iter::successors(self.all.get(rest), next).map(|rest| rest.step)
    }

    /// The nonterminals that can come first.
    pub fn leading(&self, rest: RestId) -> Vec<NonterminalId> {
        let (bnf, sets) = (&self.facts.analysis.bnf, &self.facts.analysis.sets);
        let mut found = Vec::new();
        let mut add = |symbols: &[Symbol]| {
            found.extend(sets.leading(symbols).iter().filter_map(Symbol::nonterminal));
        };
        for step in self.steps(rest) {
            let goes_on = match step {
                Step::Symbols(site, _) => {
                    add(site.onwards(bnf));
                    sets.is_nullable(site.onwards(bnf))
                }
                Step::Only(only) => {
                    add(&[only]);
                    sets.is_nullable(&[only])
                }
                Step::Grow { goal, corner, .. } => {
                    let (reached, steps) = self.facts.corners.growths(corner);
                    steps.iter().for_each(|step| add(step.site.after(bnf)));
                    reached.contains(&goal)
                }
                _ => true,
            };
            if !goes_on {
                break;
            }
        }
        found
    }
}
