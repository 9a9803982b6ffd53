//! The clashes that are left in the states, put back in terms of the rules as written.

use super::cores::Cores;
use super::entries::Origin;
use super::items::Item;
use super::network::{Atom, Event, Head, Network, Opened};
use super::opening;
use super::rests::{RestId, Step};
use super::states::State;
use crate::analysis::{ProductionId, Site, Symbol};
use crate::prelude::*;
use ll1_front::common::{BitSet, order};
use ll1_front::grammar::{NodeId, RuleId, TokenId};
use std::collections::{HashMap, HashSet, VecDeque};

/// More clashes than this are not worth putting off, or showing.
const MAX_CLASHES: usize = 200;
/// The steps for finding the calls to open, beyond the square of the grammar's size. Opening an
/// ambiguous grammar multiplies both its states and the way back from each.
const FOLLOWING_STEPS: usize = 5000;

/// Two readings of one input that the next token does not tell apart.
pub struct Clash {
    /// The rule that both start in, and the way from its start to where they do.
    pub rule: RuleId,
    pub sites: Vec<Site>,
    /// The second ends a rule here. The first does too, or reads the token.
    pub readings: [Reading; 2],
    /// The one that the readings are for, and all that the same two places clash on.
    pub token: TokenId,
    pub tokens: BitSet,
    /// The calls to open, unless that could not settle it.
    pub(super) opening: Option<Opened>,
}

pub struct Reading {
    /// A leftmost derivation as far as the clash, in which symbols stand for their own.
    pub pieces: Vec<Piece>,
    /// What is then left to read, to the end of the clash's rule.
    pub rest: Vec<Symbol>,
    /// Where it is: before the token that it reads, or else after a node of what it ends.
    pub place: Place,
    /// The calls that it is inside, and the groups around each, the innermost first.
    pub calls: Vec<Site>,
    pub precedence: Option<i64>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Place {
    pub rule: RuleId,
    pub node: NodeId,
    pub ends: bool,
}

#[derive(Clone, Copy)]
pub enum Piece {
    Take(ProductionId),
    Read(Symbol),
}

pub struct Finder<'a> {
    pub network: &'a Network<'a>,
    pub cores: &'a Cores,
    pub states: &'a [State],
}

impl Finder<'_> {
    /// One for each two places, with its shortest example.
    pub fn clashes(&self) -> Vec<Clash> {
        let (mut clashes, mut known) = (Vec::<Clash>::new(), HashMap::new());
        let (mut tried, mut work) = (HashSet::new(), 0);
        let allowance = FOLLOWING_STEPS + self.network.facts.grammar.nodes.len().pow(2);
        for (id, state) in self.states.iter().enumerate() {
            for &(token, rivals) in &state.row.clashes {
                let places = rivals.map(|rival| self.place(id, rival));
                let index = *known.entry(places).or_insert(clashes.len().min(MAX_CLASHES));
                if index == MAX_CLASHES {
                    continue;
                } else if index == clashes.len() {
                    clashes.push(self.clash(id, token, rivals));
                }
                let clash = &mut clashes[index];
                clash.tokens.insert(token);
                if let Some(known) = &mut clash.opening
                    && work < allowance
                    && tried.insert((state.core, rivals))
                {
                    let more = opening::calls_to_open(
                        self.network,
                        self.cores,
                        state.core,
                        (token, rivals),
                        &mut work,
                    );
                    match more {
                        Some(more) => _ = known.add_all(&more),
                        None => clash.opening = None,
                    }
                }
            }
        }
        clashes
    }

    fn clash(&self, state: usize, token: TokenId, rivals: [usize; 2]) -> Clash {
        let (facts, before) = (self.network.facts, |&state: &usize| self.states[state].came_from);
        let first = std::iter::successors(Some(state), |state| Some(before(state)?.0)).last();
        let entry = &self.network.entries.list[self.states[first.unwrap_or(state)].core];
        let site = match entry.origin {
            Origin::Decision(id) => facts.corners.parents[id],
            _ => entry.site,
        };
        let sites = site.map(|site| facts.corners.outwards(facts.analysis, site));
        Clash {
            rule: entry.rule,
            sites: sites.into_iter().rev().flat_map(|own| own.into_iter().rev()).collect(),
            readings: rivals.map(|rival| self.reading(state, rival, token)),
            token,
            tokens: BitSet::default(),
            opening: Some(Opened::default()),
        }
    }

    fn place(&self, state: usize, index: usize) -> Place {
        let (network, facts) = (self.network, self.network.facts);
        let (bnf, core) = (&facts.analysis.bnf, &self.cores.all[self.states[state].core]);
        let item = core.items[index];
        let production = &network.productions[item.production];
        let ends = item.dot == production.parts.len();
        let parts =
            if ends { &production.parts[..] } else { &production.parts[item.dot..=item.dot] };
        let read =
            parts.iter().rev().find_map(|part| part.site).map(|at| (at.rule(bnf), at.source(bnf)));
        let taken = production.events.iter().rev().find_map(|event| {
            let Event::Take(id) = *event else { return None };
            let row = &bnf.nonterminals[bnf.productions[id].head];
            Some((row.rule, facts.alternatives[id].unwrap_or(row.node)))
        });
        // A token's conversion has no place but that of its caller.
        let called = || {
            let parent = self.outwards(state, index, None).get(1).copied()?;
            network.next_part(parent)?.site.map(|site| (site.rule(bnf), site.source(bnf)))
        };
        let rule = network.onwards(item).end.0;
        let (rule, node) =
            read.or(taken).or_else(called).unwrap_or((rule, facts.grammar.rules[rule].body));
        Place { rule, node, ends }
    }

    fn reading(&self, state: usize, index: usize, token: TokenId) -> Reading {
        let (network, place) = (self.network, self.place(state, index));
        let items = self.outwards(state, index, place.ends.then_some(token));
        let precedence = network.productions[items[0].production].precedence.map(|own| own.0);
        let (pieces, rest, calls) = Default::default();
        let mut reading = Reading { pieces, rest, place, calls, precedence };
        for item in items.iter().rev() {
            let production = &network.productions[item.production];
            for event in &production.events {
                if let Event::Take(id) = *event {
                    reading.pieces.push(Piece::Take(id));
                }
            }
            for part in &production.parts[..item.dot] {
                let symbols = match part.atom {
                    Atom::Token(token) => vec![Symbol::Token(token)],
                    Atom::Guard(_) => Vec::new(),
                    Atom::Head(head) => match network.heads[head] {
                        Head::Converted(token) => vec![Symbol::Token(token)],
                        Head::Rule(rule) => vec![Symbol::Nonterminal(rule)],
                        Head::Ending(_) => Vec::new(),
                        _ => self.symbols(part.rest),
                    },
                };
                reading.pieces.extend(symbols.into_iter().map(Piece::Read));
            }
        }
        for (depth, item) in items.iter().enumerate() {
            let dot = item.dot + usize::from(depth > 0);
            reading.rest.extend(self.symbols(network.rest(item.production, dot)));
            let call = network.next_part(*item).and_then(|part| part.site);
            let outwards = |call| network.facts.corners.outwards(network.facts.analysis, call);
            reading.calls.extend(call.filter(|_| depth > 0).into_iter().flat_map(outwards));
        }
        // A name is read where it is written, whichever keyword it is.
        let (grammar, bnf) = (network.facts.grammar, &network.facts.analysis.bnf);
        if !place.ends && grammar.rules[place.rule].soft.is_some() && !reading.calls.is_empty() {
            let call = reading.calls.remove(0);
            reading.place = Place { rule: call.rule(bnf), node: call.source(bnf), ends: false };
        }
        reading
    }

    fn symbols(&self, rest: RestId) -> Vec<Symbol> {
        let bnf = &self.network.facts.analysis.bnf;
        let of_step = |step| match step {
            Step::Symbols(site, _) => Site::onwards(site, bnf).to_vec(),
            Step::Only(symbol) => vec![symbol],
            _ => Vec::new(),
        };
        self.network.rests.steps(rest).flat_map(of_step).collect()
    }

    /// An item and those that it is inside, on the shortest way to its state, such that `follower`
    /// can come after it.
    fn outwards(
        &self,
        mut state: usize,
        mut index: usize,
        mut follower: Option<TokenId>,
    ) -> Vec<Item> {
        let mut items = Vec::new();
        loop {
            let State { core, came_from, .. } = self.states[state];
            let core = &self.cores.all[core];
            let is_new = items.is_empty();
            items.extend(is_new.then_some(core.items[index]));
            if core.owners[index].is_some() {
                let Some((parents, still)) = self.to_kernel(state, index, follower) else { break };
                items.extend(parents.iter().map(|&parent| core.items[parent]));
                (index, follower) = (parents[parents.len() - 1], still);
            }
            let Some((from, edge)) = came_from else { break };
            (state, index) =
                (from, self.cores.all[self.states[from].core].edges[edge].items[index]);
        }
        items
    }

    /// The fewest parents from a predicted item to the kernel, and the follower if none reads it.
    fn to_kernel(
        &self,
        state: usize,
        index: usize,
        follower: Option<TokenId>,
    ) -> Option<(Vec<usize>, Option<TokenId>)> {
        let State { core, lookaheads, .. } = &self.states[state];
        let (core, mut seen) = (&self.cores.all[*core], HashSet::new());
        let mut queue = VecDeque::from([(index, Vec::new(), follower)]);
        while let Some((index, parents, follower)) = queue.pop_front() {
            let Some(owner) = core.owners[index] else { return Some((parents, follower)) };
            // A parent with nothing more to read leaves the most to the other reading.
            let mut all = core.predicted[owner].parents.clone();
            order::sort_by_key(&mut all, |&at| !self.network.after(core.items[at]).is_nullable);
            for parent in all {
                let after = self.network.after(core.items[parent]);
                let follower = follower.filter(|&token| !after.first.contains(token));
                let fits =
                    |token| after.is_nullable && core.lookahead(parent, lookaheads).contains(token);
                if follower.is_none_or(fits) && seen.insert((parent, follower)) {
                    queue.push_back((parent, [&parents[..], &[parent]].concat(), follower));
                }
            }
        }
        None
    }
}
