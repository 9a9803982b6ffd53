//! Turns the states into the ascent.

use super::ascent::{Action, Ascent, Move, Phrase, Reduction, State};
use super::choices::Choice;
use super::cores::Cores;
use super::items::{Item, Way};
use super::network::{Atom, Event, Head, HeadId, Network};
use super::rests::Step;
use super::{greed, states};
use crate::analysis::{NonterminalId, Role};
use crate::prelude::*;
use ll1_front::common::{BitSet, graph};
use ll1_front::grammar::END;
use std::collections::HashMap;

struct Builder<'a> {
    network: &'a Network<'a>,
    cores: &'a Cores,
    states: &'a [states::State],
    /// For each state, those that lead to it.
    sources: Vec<Vec<usize>>,
    ascent: Ascent,
    columns: HashMap<HeadId, usize>,
    action_ids: HashMap<Action, usize>,
}

pub fn build(network: &Network, cores: &Cores, states: &[states::State]) -> Ascent {
    let (facts, entries) = (network.facts, network.entries);
    let firsts = states.iter().enumerate().filter(|(_, state)| state.came_from.is_none());
    let ascent = Ascent {
        starts: firsts.map(|(id, state)| (entries.list[state.core].origin, id)).collect(),
        doubts: entries.doubts.clone(),
        families: facts.corners.families.iter().map(|family| family.members.clone()).collect(),
        family_of: facts.corners.family_of.clone(),
        greed_in_doubt: greed::in_doubt(network, cores, states),
        ..Ascent::default()
    };
    let (columns, action_ids) = (columns(cores), HashMap::new());
    let targets = states.iter().map(|state| state.targets.iter().flatten().copied().collect());
    let sources = graph::reversed(&targets.collect::<Vec<_>>());
    let mut builder = Builder { network, cores, states, sources, ascent, columns, action_ids };
    builder.ascent.states = (0..states.len()).map(|state| builder.state(state)).collect();
    for id in 0..entries.doubts.len() {
        if !entries.doubts[id].is_empty() || facts.corners.family_of[id].is_some() {
            builder.script(id);
        }
    }
    builder.ascent
}

/// Heads share a column unless some core has an edge for both.
fn columns(cores: &Cores) -> HashMap<HeadId, usize> {
    let mut users = std::collections::BTreeMap::<HeadId, Vec<usize>>::new();
    for (id, core) in cores.all.iter().enumerate() {
        for edge in &core.edges {
            if let Atom::Head(head) = edge.atom {
                users.entry(head).or_default().push(id);
            }
        }
    }
    let mut used = vec![BitSet::default(); cores.all.len()];
    let column = |(head, users): (HeadId, Vec<usize>)| {
        let mut taken = BitSet::default();
        users.iter().for_each(|&core| _ = taken.add_all(&used[core]));
        let column = (0..).find(|&column| !taken.contains(column)).unwrap_or_default();
        users.iter().for_each(|&core| _ = used[core].insert(column));
        (head, column)
    };
    users.into_iter().map(column).collect()
}

impl Builder<'_> {
    /// A choice of one, with nothing to ask, is no decision in generated code.
    fn script(&mut self, id: NonterminalId) {
        let analysis = self.network.facts.analysis;
        let is_check = analysis.bnf.nonterminals[id].role == Role::Check;
        if analysis.bnf.nonterminals[id].productions.len() > 1
            || (is_check && !analysis.guarded[id].is_empty())
        {
            self.ascent.scripted.insert(id);
        }
    }

    fn state(&mut self, id: usize) -> State {
        let state = &self.states[id];
        let (network, core) = (self.network, &self.cores.all[state.core]);
        let (mut expected, mut leading, mut ahead) = <(BitSet, BitSet, BitSet)>::default();
        for (index, &item) in core.kernel.items.iter().enumerate() {
            let rest = network.onwards(item);
            expected.add_all(&rest.first);
            let first = network.rests.leading(network.rest(item.production, item.dot));
            first.into_iter().for_each(|id| _ = leading.insert(id));
            rest.is_nullable.then(|| ahead.add_all(&state.lookaheads[index]));
        }
        ahead.add_all(&expected);
        // A token that gets the default is reported where it can be read, if precedence lets it be.
        if matches!(state.row.default, Choice::Reduce(_) | Choice::Call(_)) {
            expected = expected.intersection(&state.row.cells.iter().map(|cell| cell.0).collect());
        }
        let (mut cells, mut refused, mut last) = (Vec::new(), BitSet::default(), None);
        for (token, choice) in &state.row.cells {
            let same = last.filter(|&(known, _)| known == choice).map(|(_, made)| made);
            let made = same.unwrap_or_else(|| self.choice(id, choice));
            last = Some((choice, made));
            cells.push((*token, made));
            match choice {
                Choice::Refuse => _ = refused.insert(*token),
                Choice::Reduce(_) if ahead.contains(*token) => _ = expected.insert(*token),
                _ => {}
            }
        }
        // The parse ends right here on a refused token, so no later state can add to the list.
        if !refused.is_empty() {
            expected = ahead.without(&refused.union(&BitSet::from_iter([END])));
        }
        // Descent reports for an item that is alone, whose last phrase may be unfinished as yet.
        // It cannot if a wrong token fails right here.
        if core.items.len() == 1 && core.open.is_empty() && state.row.default != Choice::Fail {
            (expected, leading) = Default::default();
        }

        let mut gotos = Vec::new();
        for (edge, &target) in core.edges.iter().zip(&state.targets) {
            let Atom::Head(head) = edge.atom else { continue };
            gotos.resize(gotos.len().max(self.columns[&head] + 1), None);
            gotos[self.columns[&head]] = target;
        }
        for predicted in core.predicted.iter().filter(|predicted| predicted.is_kept) {
            let edge = core.edges.iter().find(|edge| edge.atom == Atom::Head(predicted.head));
            let drops = edge.is_some_and(|edge| self.cores.all[edge.target].kernel.drops);
            let nodes = if drops { &mut self.ascent.dropped } else { &mut self.ascent.recalled };
            let parts =
                predicted.parents.iter().filter_map(|&at| network.next_part(core.items[at]));
            parts.filter_map(|part| network.source(part)).for_each(|node| _ = nodes.insert(node));
        }
        let escape = core.kernel.items.get(core.kernel.escape).filter(|item| item.dot > 0);
        let escape = escape.filter(|_| network.facts.grammar.file.has_tree()).map(|&item| {
            let way = if item.way == Way::Root { Way::Root } else { Way::Up };
            let reduction = self.reduction(Item { way, ..item });
            self.action(Action::Reduce(reduction))
        });
        let default = self.choice(id, &state.row.default);
        let (nests, drops) = (core.kernel.nests, core.kernel.drops);
        State { cells, default, gotos, expected, leading, ahead, refused, escape, nests, drops }
    }

    fn action(&mut self, action: Action) -> usize {
        *self.action_ids.entry(action).or_insert_with_key(|action| {
            self.ascent.actions.push(action.clone());
            self.ascent.actions.len() - 1
        })
    }

    fn phrase(&self, head: HeadId) -> Option<Phrase> {
        match self.network.heads[head] {
            Head::Rule(rule) => Some(Phrase::Rule(rule)),
            Head::Converted(token) => Some(Phrase::Converted(token)),
            _ => None,
        }
    }

    fn shared(&mut self, parents: Vec<Item>) -> Option<Phrase> {
        let (network, shared) = (self.network, &mut self.ascent.shared);
        let call = network.shared_call(parents.iter().copied())?;
        (!network.facts.stands_alone(call.0.callee)).then_some(())?;
        let id = shared.iter().position(|known| known.0 == call.0).unwrap_or(shared.len());
        shared.extend((id == shared.len()).then_some(call));
        let nodes =
            parents.into_iter().filter_map(|parent| network.source(network.next_part(parent)?));
        self.ascent.shared_at.extend(nodes.map(|node| (node, id)));
        Some(Phrase::Shared(id))
    }

    fn choice(&mut self, id: usize, choice: &Choice) -> Move {
        let state = &self.states[id];
        let (core, target) =
            (&self.cores.all[state.core], |edge: usize| state.targets[edge].unwrap_or(0));
        let action = match *choice {
            Choice::Fail | Choice::Refuse => Action::Fail,
            Choice::Shift(edge) => return Move::Shift(target(edge)),
            Choice::Call(place) => {
                let head = core.predicted[place].head;
                let parents = core.predicted[place].parents.iter().map(|&at| core.items[at]);
                let phrase = self.shared(parents.collect()).or(self.phrase(head));
                phrase.map_or(Action::Fail, |phrase| Action::Call {
                    phrase,
                    column: self.columns[&head],
                })
            }
            Choice::Ask(guard, edge, ref otherwise) => {
                Action::Ask { guard, then: target(edge), otherwise: self.choice(id, otherwise) }
            }
            Choice::Reduce(index) => {
                let reduction = self.with_callers(id, core.items[index]);
                self.note_replay(&reduction);
                Action::Reduce(reduction)
            }
        };
        Move::Act(self.action(action))
    }

    /// The reduction of an item in a state, joined to those of the callers that start with it and
    /// are certain once it is.
    fn with_callers(&self, state: usize, mut item: Item) -> Reduction {
        let (mut joined, mut below) = (self.reduction(item), BitSet::from_iter([state]));
        for _ in 0..if item.way == Way::Up { item.dot } else { 0 } {
            below = below.iter().flat_map(|state| self.sources[state].iter().copied()).collect();
        }
        while item.way == Way::Up {
            let head = self.network.productions[item.production].head;
            let mut callers = below.iter().map(|state| {
                let (state, cores) = (&self.states[state], &self.cores.all);
                let edge =
                    cores[state.core].edges.iter().find(|edge| edge.atom == Atom::Head(head))?;
                let caller = cores[edge.target].items[0];
                Some((caller.production, caller.dot, caller.way))
            });
            let Some(first @ (production, 1, way)) = callers.next().flatten() else { break };
            let caller = Item { production, dot: 1, way, ..item };
            let is_member = |item: Item| {
                let head = self.network.productions[item.production].head;
                item.way == Way::Up && self.network.family_of(head).is_some()
            };
            if callers.any(|other| other != Some(first)) || is_member(item) || is_member(caller) {
                break;
            }
            let mut outer = self.reduction(caller);
            outer.events.append(&mut joined.events);
            outer.ends_entry &= !outer.rest.is_empty();
            joined.rest.append(&mut outer.rest);
            (item, joined) = (caller, Reduction { pops: joined.pops, rest: joined.rest, ..outer });
        }
        joined
    }

    fn note_replay(&mut self, reduction: &Reduction) {
        let (analysis, mut members) = (self.network.facts.analysis, Vec::new());
        for &event in &reduction.events {
            match event {
                Event::Take(production) => {
                    let head = analysis.bnf.productions[production].head;
                    (!analysis.guarded[head].is_empty()).then(|| self.script(head));
                }
                Event::Run(member) => members.push(member),
                Event::Corner | Event::Stop => {}
            }
        }
        if let (Some(Phrase::Rule(rule)), Way::Stuck | Way::Up) = (reduction.phrase, reduction.way)
        {
            members.push(rule);
        }
        let families = members.into_iter().filter_map(|member| self.ascent.family_of[member]);
        self.ascent.replayed.add_all(&families.collect());
    }

    fn reduction(&self, item: Item) -> Reduction {
        let network = self.network;
        let (production, mut rest, mut stops) =
            (&network.productions[item.production], Vec::new(), 0);
        for step in network.rests.steps(network.rest(item.production, item.dot)) {
            match step {
                Step::Symbols(site, _) => rest.push((site, false)),
                Step::Leave(..) | Step::Grow { .. } | Step::End(..) => {
                    rest.last_mut().into_iter().for_each(|last| last.1 = true);
                    stops += usize::from(matches!(step, Step::Grow { .. }));
                }
                Step::Only(_) | Step::Guard(_) | Step::Act => {}
            }
        }
        Reduction {
            way: item.way,
            pops: item.dot,
            column: self.columns.get(&production.head).copied().unwrap_or_default(),
            phrase: self.phrase(production.head),
            is_growth: production.is_growth,
            events: production.events.clone(),
            rest,
            ends_entry: network.onwards(item).end.1,
            stops,
        }
    }
}
