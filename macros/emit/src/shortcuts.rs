//! Finds the left-recursive rules that need no ascent, since one token always says what comes next.
//!
//! Their states are then written as code: a first alternative, and a loop over what it grows into.
//! A decision that starts with such a rule gets that code too, and then hands over to the ascent.

use crate::prelude::*;
use ll1_front::common::BitSet;
use ll1_front::grammar::{Grammar, Kind, NodeId, RuleId};
use ll1_middle::analysis::{Analysis, ProductionId, Symbol};
use ll1_middle::rewrite::{Action, Ascent, Event, Move, Origin, Reduction, Way};
use std::collections::BTreeMap;

#[derive(Clone, Copy)]
pub enum Then {
    Fail,
    Return,
    /// The ascent goes on.
    Resume,
    /// This alternative of a member, which is at that place among the shortcut's phrases.
    Read(ProductionId, usize),
}

/// What comes after a whole member.
pub struct Onward {
    pub member: RuleId,
    pub state: usize,
    pub cells: Vec<(BitSet, Then)>,
    pub default: Then,
}

#[derive(Default)]
pub struct Shortcut {
    /// Any other first token is for the ascent.
    pub seeds: Vec<(BitSet, Then)>,
    pub phrases: Vec<Onward>,
}

struct Finder<'a> {
    ascent: &'a Ascent,
    analysis: &'a Analysis,
    start: usize,
    may_resume: bool,
    /// For each phrase, with its rule.
    states: Vec<(usize, RuleId)>,
}

/// The call that an alternative of a member starts with, if that is to its family.
pub fn corner(ascent: &Ascent, analysis: &Analysis, production: ProductionId) -> Option<NodeId> {
    let production = &analysis.bnf.productions[production];
    let first = production.symbols.first().and_then(Symbol::nonterminal)?;
    (ascent.family_of[first] == ascent.family_of[production.head]).then(|| production.sources[0])
}

/// Whether each alternative of a family can be a function, which takes its first value if it has one.
fn is_plain(grammar: &Grammar, analysis: &Analysis, ascent: &Ascent, members: &[RuleId]) -> bool {
    members.iter().all(|&rule| {
        let alternatives = grammar.kind(grammar.rules[rule].body).children();
        analysis.bnf.productions_of(rule).zip(alternatives).all(|((id, symbols), alternative)| {
            let is_member = |symbol: &Symbol| {
                symbol
                    .nonterminal()
                    .is_some_and(|id| ascent.family_of[id] == ascent.family_of[rule])
            };
            let is_first_item = |call| {
                grammar.kind(alternative).children().first() == Some(&call)
                    && matches!(grammar.kind(call), Kind::Call { .. })
                    && !ascent.dropped.contains(call)
            };
            grammar.nodes[alternative].guard.is_none()
                && corner(ascent, analysis, id).is_none_or(is_first_item)
                && !analysis.sets.leading(symbols).iter().skip(1).any(is_member)
        })
    })
}

/// By the rule that each is for.
pub fn find(grammar: &Grammar, analysis: &Analysis, ascent: &Ascent) -> BTreeMap<RuleId, Shortcut> {
    let families =
        ascent.families.iter().filter(|members| is_plain(grammar, analysis, ascent, members));
    let shortcut = |&rule: &RuleId| {
        let start = *ascent.starts.get(&Origin::LeftRecursion(rule))?;
        let is_member = |production: ProductionId| {
            ascent.family_of[analysis.bnf.productions[production].head] == ascent.family_of[rule]
        };
        Some((
            rule,
            Finder { ascent, analysis, start, may_resume: false, states: Vec::new() }
                .shortcut(&is_member)?,
        ))
    };
    families.flatten().filter_map(shortcut).collect()
}

/// Those of the decisions, by their first state. They use the alternatives of the rules in `own`.
pub fn borrowed(
    analysis: &Analysis,
    ascent: &Ascent,
    own: &BTreeMap<RuleId, Shortcut>,
) -> BTreeMap<usize, Shortcut> {
    let families: BitSet = own.keys().filter_map(|&rule| ascent.family_of[rule]).collect();
    let is_member = |production: ProductionId| {
        ascent.family_of[analysis.bnf.productions[production].head]
            .is_some_and(|id| families.contains(id))
    };
    let shortcut = |(origin, &start): (&Origin, &usize)| {
        (matches!(origin, Origin::Decision(_)) && ascent.states[start].refused.is_empty())
            .then_some(())?;
        let finder = Finder { ascent, analysis, start, may_resume: true, states: Vec::new() };
        Some((start, finder.shortcut(&is_member)?))
    };
    ascent.starts.iter().filter_map(shortcut).collect()
}

impl Finder<'_> {
    fn shortcut(mut self, is_member: &dyn Fn(ProductionId) -> bool) -> Option<Shortcut> {
        let (ascent, mut shortcut) = (self.ascent, Shortcut::default());
        for (tokens, chosen) in grouped(ascent, self.start) {
            let then =
                self.then(chosen, 0, is_member).filter(|then| matches!(then, Then::Read(..)));
            shortcut.seeds.extend(then.map(|then| (tokens, then)));
        }
        while let Some(&(state, member)) = self.states.get(shortcut.phrases.len()) {
            let own = &ascent.states[state];
            (own.refused.is_empty() && !own.drops).then_some(())?;
            let otherwise = self.may_resume.then_some(Then::Resume);
            let cell =
                |(tokens, chosen)| Some((tokens, self.then(chosen, 1, is_member).or(otherwise)?));
            let cells = grouped(ascent, state).into_iter().map(cell).collect::<Option<_>>()?;
            shortcut.phrases.push(Onward {
                member,
                state,
                cells,
                default: self.then(own.default, 1, is_member).or(otherwise)?,
            });
        }
        (!shortcut.seeds.is_empty()).then_some(shortcut)
    }

    /// `None` unless the move hands over a whole alternative, of which `read` symbols are read.
    fn then(
        &mut self,
        chosen: Move,
        read: usize,
        is_member: &dyn Fn(ProductionId) -> bool,
    ) -> Option<Then> {
        let Move::Act(action) = chosen else { return None };
        let Reduction { way, pops, column, events, .. } = match &self.ascent.actions[action] {
            Action::Fail => return Some(Then::Fail),
            Action::Reduce(reduction) => reduction,
            _ => return None,
        };
        match (way, &events[..]) {
            _ if *pops != read => None,
            (Way::Root, []) if !self.may_resume => Some(Then::Return),
            (Way::Run, &[Event::Take(production)]) if is_member(production) => {
                (corner(self.ascent, self.analysis, production).is_some() == (read == 1))
                    .then_some(())?;
                let member = self.analysis.bnf.productions[production].head;
                let state = self.ascent.states[self.start].gotos[*column]?;
                let place = self
                    .states
                    .iter()
                    .position(|known| known.0 == state)
                    .unwrap_or(self.states.len());
                self.states.extend((place == self.states.len()).then_some((state, member)));
                Some(Then::Read(production, place))
            }
            _ => None,
        }
    }
}

/// The moves of a state, each with its tokens.
fn grouped(ascent: &Ascent, state: usize) -> Vec<(BitSet, Move)> {
    let mut groups = Vec::<(BitSet, Move)>::new();
    for &(token, chosen) in &ascent.states[state].cells {
        match groups.iter_mut().find(|group| group.1 == chosen) {
            Some(group) => _ = group.0.insert(token),
            None => groups.push((BitSet::from_iter([token]), chosen)),
        }
    }
    groups
}
