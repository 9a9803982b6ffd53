//! Follows each way from the start of a head to something to read.

use super::network::{Event, HeadId, Network};
use super::rests::{Level, RestId, Step};
use crate::analysis::{NonterminalId, ProductionId, Site, Symbol};
use crate::prelude::*;
use ll1_front::common::BitSet;
use ll1_front::grammar::{Kind, NodeId, ResolverId, RuleId};
use std::collections::HashMap;
use std::ops::Range;

/// How often one call may be open at once. The way to a clash can pass the call that causes it.
const MOST_OPEN: usize = 2;

/// What a path that is at the start of a left-recursive rule does about a call to its family.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Edge {
    Reads,
    Avoids,
    /// It must come to this one, which has been read.
    Passes(RuleId),
}

#[derive(Clone, Default)]
pub struct Path {
    pub rest: RestId,
    pub level: Level,
    /// Of the first opened rule to have ended since anything was read.
    pub ended: Option<Level>,
    pub events: Vec<Event>,
    pub acts: bool,
    /// Whether the corner that it is to pass has code of its own that is yet to run.
    pub corner_acts: bool,
    pub banned: BitSet,
    pub edge: Option<(usize, Edge)>,
    /// The guards met at the edge. That of an operator is asked after its left operand.
    pub guards: Vec<ResolverId>,
}

impl Network<'_> {
    pub fn productions_of(&mut self, head: HeadId) -> Range<usize> {
        if let Some(range) = self.ranges[head].clone() {
            return range;
        }
        let (first, mut paths) = (self.productions.len(), self.starts(head));
        let mut visits = HashMap::new();
        paths.reverse();
        while let Some(path) = paths.pop().filter(|_| self.work <= self.budget) {
            // Two ways to one point are enough to show an ambiguity.
            let count = visits.entry((path.rest, path.level, path.edge)).or_insert(0);
            *count += usize::from(path.banned.is_empty() || *count < 2);
            self.work += 1 + path.events.len() / 4;
            if *count <= 2 {
                let next = self.advance(head, path);
                paths.extend(next.into_iter().rev());
            }
        }
        self.ranges[head] = Some(first..self.productions.len());
        first..self.productions.len()
    }

    pub(super) fn mark(&self, level: &mut Level, production: ProductionId) {
        let [marked, inherited] = self.facts.precedences(production);
        (level.marked, level.inherited) = (marked.or(level.marked), inherited.or(level.inherited));
    }

    pub(super) fn pass(&self, level: &mut Level, token: Option<usize>) {
        let token = token.filter(|_| level.marked.is_none());
        level.of_token = token.and_then(|token| self.facts.token_precedence(token));
    }

    /// What is left of `rest` once the symbol at `site`, which is its first, has been read.
    pub(super) fn past(&mut self, rest: RestId, site: Site, greedy: Option<ResolverId>) -> RestId {
        let bnf = &self.facts.analysis.bnf;
        let later = Step::Symbols(Site { index: site.index + 1, ..site }, greedy);
        let (rest, source) = (self.rests.push(later, self.rests[rest].next), site.source(bnf));
        let head = &bnf.nonterminals[bnf.productions[site.production].head];
        let is_round =
            head.node == source && matches!(self.facts.grammar.kind(source), Kind::Repeat(_));
        match self.facts.effects.after.contains(source) && !is_round {
            true => self.rests.push(Step::Act, rest),
            false => rest,
        }
    }

    /// A path for each production of a nonterminal.
    pub(super) fn branch(
        &mut self,
        path: &Path,
        id: NonterminalId,
        greedy: Option<ResolverId>,
    ) -> Vec<Path> {
        let facts = self.facts;
        let mut paths = Vec::new();
        for &production in &facts.analysis.bnf.nonterminals[id].productions {
            let mut path = path.clone();
            path.events.push(Event::Take(production));
            let alternative = facts.alternatives[production];
            self.mark(&mut path.level, production);
            let is_empty = facts.analysis.bnf.productions[production].symbols.is_empty();
            if is_empty && alternative.is_some_and(|node| facts.effects.before.contains(node)) {
                path.rest = self.rests.push(Step::Act, path.rest);
            }
            let symbols = Step::Symbols(Site { production, index: 0 }, greedy);
            path.rest = self.rests.push(symbols, path.rest);
            // At the edge, descent's table says nothing of the token after the corner.
            if path.edge.is_some() {
                path.banned.add_all(&facts.beaten[production]);
                path.guards.extend(facts.guards(production));
                paths.push(path);
                continue;
            }
            for (guard, banned) in facts.ways(production) {
                let asked = guard.map(|guard| self.rests.push(Step::Guard(guard), path.rest));
                let (rest, banned) = (asked.unwrap_or(path.rest), banned.union(&path.banned));
                paths.push(Path { rest, banned, ..path.clone() });
            }
        }
        paths
    }

    pub(super) fn ask_guards(&mut self, path: &mut Path) {
        while let Some(guard) = path.guards.pop() {
            path.rest = self.rests.push(Step::Guard(guard), path.rest);
        }
    }

    /// Takes one step, or makes a production if the path has come to something to read.
    fn advance(&mut self, head: HeadId, mut path: Path) -> Vec<Path> {
        let (facts, bnf) = (self.facts, &self.facts.analysis.bnf);
        let (step, next) = (self.rests[path.rest].step, self.rests[path.rest].next);
        let (site, inherited) = match step {
            Step::Symbols(site, greedy) => (site, greedy),
            Step::Act => return vec![Path { rest: next, acts: true, ..path }],
            Step::Leave(_, level) => {
                let ended = path.ended.or(Some(path.level));
                return vec![Path { rest: next, level, ended, ..path }];
            }
            Step::Grow { .. } if path.edge.is_none() => return self.grow(path, step),
            _ => return self.leave_edge(head, path),
        };
        let (source, symbol) = (site.source(bnf), site.symbol(bnf));
        let Symbol::Nonterminal(id) = symbol else { return self.leave_edge(head, path) };
        let edge = path.edge.filter(|edge| facts.corners.family_of[id] == Some(edge.0));
        if id < bnf.rule_count && edge.is_none() {
            let sets = &facts.analysis.sets;
            if !sets.nullable[id] && sets.first[id].without(&path.banned).is_empty() {
                return Vec::new();
            } else if !self.must_open(&path, site, id) {
                return self.leave_edge(head, path);
            } else if let Some(whole) = self.left_whole(&path, source, id) {
                let opened = sets.first[id].without(&whole);
                self.add(head, Path { banned: path.banned.union(&opened), ..path.clone() }, false);
                path.banned.add_all(&whole);
            }
        }
        let past = self.past(path.rest, site, inherited);
        match edge {
            _ if id >= bnf.rule_count => {
                let acts = path.acts || facts.effects.before.contains(source);
                self.branch(&Path { rest: past, acts, ..path }, id, inherited)
            }
            None => {
                let acts = path.acts
                    || facts.effects.before.contains(source)
                    || facts.effects.with_arguments.contains(source);
                let greedy = facts.effects.greedy[source].or(inherited);
                let is_dropped = facts.effects.dropped.contains(source);
                let rest = if is_dropped { self.rests.push(Step::Act, past) } else { past };
                self.open(Path { rest, acts, ..path }, source, id, greedy)
            }
            Some((_, edge)) if edge == Edge::Reads || edge == Edge::Passes(id) => {
                self.overtaken.extend(path.acts.then_some(source));
                path.edge = None;
                if edge == Edge::Reads {
                    self.add(head, path, true);
                    return Vec::new();
                }
                path.events.push(Event::Corner);
                (path.rest, path.acts) = (past, path.acts || path.corner_acts);
                self.ask_guards(&mut path);
                vec![path]
            }
            Some(_) => Vec::new(),
        }
    }

    /// For a path that has not met a call to its family.
    fn leave_edge(&mut self, head: HeadId, mut path: Path) -> Vec<Path> {
        match path.edge.take() {
            Some((_, Edge::Passes(_))) => {}
            Some(_) => {
                self.ask_guards(&mut path);
                return vec![path];
            }
            None => self.add(head, path, false),
        }
        Vec::new()
    }

    /// The tokens on which a call that is opened stays whole, if there are any.
    fn left_whole(&self, path: &Path, call: NodeId, callee: RuleId) -> Option<BitSet> {
        let sets = &self.facts.analysis.sets;
        let can_part = !sets.nullable[callee] && !sets.first[callee].intersects(&path.banned);
        let opened = self.opened.0.get(&call).filter(|_| can_part && path.edge.is_none())?;
        Some(sets.first[callee].without(opened)).filter(|whole| !whole.is_empty())
    }

    fn must_open(&self, path: &Path, site: Site, callee: RuleId) -> bool {
        let (sets, corners) = (&self.facts.analysis.sets, &self.facts.corners);
        let call = site.source(&self.facts.analysis.bnf);
        let is_banned = sets.first[callee].intersects(&path.banned)
            || (sets.nullable[callee] && !path.banned.is_empty());
        if let Some((family, _)) = path.edge {
            // An empty rule would hide the left recursion behind it.
            let hides = || {
                let leading = self.rests.leading(path.rest);
                leading.iter().any(|&id| corners.family_of[id] == Some(family))
            };
            return corners.family_of[callee].is_none() && sets.nullable[callee] && hides();
        }
        let is_open = |step: &Step| matches!(*step, Step::Leave(open, _) if open == call);
        let is_last = corners.family_of[callee].is_none()
            && site.after(&self.facts.analysis.bnf).is_empty()
            && self.ends_call(self.rests[path.rest].next);
        (is_banned || self.opened.contains(call))
            && (is_last || self.rests.steps(path.rest).filter(is_open).count() < MOST_OPEN)
    }

    /// Whether nothing is to be read before an opened call ends.
    fn ends_call(&self, rest: RestId) -> bool {
        matches!(self.rests.steps(rest).find(|step| *step != Step::Act), Some(Step::Leave(..)))
    }

    pub(super) fn open(
        &mut self,
        mut path: Path,
        call: NodeId,
        goal: RuleId,
        greedy: Option<ResolverId>,
    ) -> Vec<Path> {
        if self.facts.is_split(goal) {
            self.unsplit.insert(goal);
        }
        if !self.ends_call(path.rest) || self.facts.corners.family_of[goal].is_some() {
            path.rest = self.rests.push(Step::Leave(call, path.level), path.rest);
        }
        path.level = Level::default();
        let Some(family) = self.facts.corners.family_of[goal] else {
            return self.branch(&path, goal, greedy);
        };
        path.edge = Some((family, Edge::Avoids));
        let members = &self.facts.corners.families[family].members;
        let seeds = |&corner| self.run(&path, Step::Grow { call, goal, corner, greedy });
        members.iter().flat_map(seeds).collect()
    }

    /// The alternatives of the member that `after` goes on from.
    fn run(&mut self, path: &Path, after: Step) -> Vec<Path> {
        let Step::Grow { corner, greedy, .. } = after else { return Vec::new() };
        let mut path = Path { rest: self.rests.push(after, path.rest), ..path.clone() };
        path.events.push(Event::Run(corner));
        self.branch(&path, corner, greedy)
    }

    fn grow(&mut self, mut path: Path, step: Step) -> Vec<Path> {
        let corners = &self.facts.corners;
        let Step::Grow { call, goal, corner, greedy } = step else { return Vec::new() };
        (path.ended, path.level) = (path.ended.or(Some(path.level)), Level::default());
        path.rest = self.rests[path.rest].next;
        let edge = corners.family_of[goal].map(|family| (family, Edge::Passes(corner)));
        let steps = corners.growths(corner).1.into_iter().filter(|step| step.corner == corner);
        let (members, growing) = (
            steps.map(|step| step.rule),
            Path { edge, acts: false, corner_acts: path.acts, ..path.clone() },
        );
        let mut paths = Vec::new();
        for corner in members.collect::<BitSet>().iter() {
            paths.extend(self.run(&growing, Step::Grow { call, goal, corner, greedy }));
        }
        if corner == goal {
            path.events.push(Event::Stop);
            paths.push(path);
        }
        paths
    }
}
