//! The ascent's table, in the layout that the runtime's `ascent/table.rs` reads.

use super::replay::Replay;
use super::{Plan, sets_literal};
use crate::prelude::*;
use ll1_front::common::{BitSet, code};
use ll1_front::grammar::END;
use ll1_middle::rewrite::{Action, Ascent, Event, Move, Phrase, Reduction, State, Way};
use proc_macro2::{Literal, TokenStream};
use std::collections::{BTreeMap, HashMap};

const ACTION: usize = 1 << 15;
const NONE: usize = u16::MAX as usize;

#[derive(Clone, Copy)]
enum Kind {
    Fail,
    Call,
    Ask,
    Run,
    Accept,
    Pass,
    Grow,
}

struct Writer<'a> {
    plan: &'a Plan<'a>,
    replay: &'a Replay<'a>,
    numbers: Vec<u8>,
    rows: HashMap<Vec<u8>, usize>,
    sets: Vec<BitSet>,
    set_ids: HashMap<BitSet, usize>,
}

pub fn table(plan: &Plan, replay: &Replay) -> TokenStream {
    let (numbers, rows, sets, set_ids) = Default::default();
    let mut writer = Writer { plan, replay, numbers, rows, sets, set_ids };
    writer.set(BitSet::default());
    let states: Vec<u8> = replay.ascent.states.iter().flat_map(|s| writer.state(s)).collect();
    let actions: Vec<u8> = replay.ascent.actions.iter().flat_map(|a| writer.action(a)).collect();
    let parts = [&states, &actions, &writer.numbers].map(|bytes| Literal::byte_string(bytes));
    let (words, has_refusals) = (plan.words(), replay.has_refusals());
    let sets = sets_literal(&writer.sets, words);
    code! {
        pub static ASCENT: ascent::Table<#words> = ascent::Table::new([#(#parts),*], #sets, #has_refusals);
    }
}

fn shorts(numbers: &[usize]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(2 * numbers.len());
    for &number in numbers {
        bytes.extend_from_slice(&(number as u16).to_le_bytes());
    }
    bytes
}

fn encode(chosen: Move) -> usize {
    match chosen {
        Move::Shift(state) => state,
        Move::Act(action) => ACTION | action,
    }
}

/// The move that hands descent a phrase on the most tokens, in a state where the ascent starts.
pub fn usual_move(ascent: &Ascent, state: usize) -> Option<usize> {
    let mut counts = BTreeMap::<usize, usize>::new();
    let State { cells, default, .. } = &ascent.states[state];
    for chosen in cells.iter().map(|cell| cell.1).chain([*default]) {
        if let Move::Act(action) = chosen
            && let Action::Call { .. } | Action::Reduce(Reduction { way: Way::Run, .. }) =
                ascent.actions[action]
        {
            *counts.entry(encode(chosen)).or_default() += 1;
        }
    }
    counts.into_iter().max_by_key(|&(_, count)| count).map(|(chosen, _)| chosen)
}

/// What an error lists for a state, with the labels of the rules that can start there.
pub fn expected(plan: &Plan, state: &State) -> BitSet {
    let mut all = state.expected.clone();
    if plan.labels.end > plan.grammar.tokens.len() {
        let firsts = state.leading.iter().flat_map(|id| plan.labels.sets.first[id].iter());
        all.add_all(&firsts.filter(|&bit| bit >= plan.grammar.tokens.len()).collect());
    }
    all
}

impl Writer<'_> {
    fn set(&mut self, set: BitSet) -> usize {
        *self.set_ids.entry(set).or_insert_with_key(|set| {
            self.sets.push(set.clone());
            self.sets.len() - 1
        })
    }

    /// Where a row starts among the numbers, low half first. Equal rows are shared.
    fn row(&mut self, numbers: &[usize]) -> [usize; 2] {
        let start = *self.rows.entry(shorts(numbers)).or_insert_with_key(|row| {
            self.numbers.extend_from_slice(row);
            (self.numbers.len() - row.len()) / 2
        });
        [start & NONE, start >> 16]
    }

    fn state(&mut self, state: &State) -> Vec<u8> {
        let tokens = || state.cells.iter().map(|cell| cell.0);
        let low = tokens().min().unwrap_or(0);
        let mut cells =
            vec![encode(state.default); tokens().max().map_or(0, |high| high + 1 - low)];
        state.cells.iter().for_each(|&(token, chosen)| cells[token - low] = encode(chosen));
        let gotos: Vec<usize> = state.gotos.iter().map(|goto| goto.unwrap_or(0)).collect();

        let has_read = |action: usize| {
            matches!(
                &self.replay.ascent.actions[action],
                Action::Reduce(Reduction { pops: 1.., .. })
            )
        };
        let peeks =
            !cells.is_empty() || !matches!(state.default, Move::Act(action) if has_read(action));
        let flags = [peeks, state.nests, state.drops, state.ahead.contains(END)];
        let flags = flags.iter().enumerate().map(|(bit, &is_set)| usize::from(is_set) << bit).sum();
        let inside = state.ahead.without(&BitSet::from_iter([END]));
        let context = self.plan.contexts.as_ref().map(|contexts| contexts.mask(&inside));
        let sets = [expected(self.plan, state), context.unwrap_or_default(), state.refused.clone()];
        let escape = state.escape.map_or(0, |action| ACTION | action);
        let fields: [&[usize]; 5] = [
            &self.row(&[&cells[..], &[encode(state.default)]].concat()),
            &self.row(&gotos),
            &[low, cells.len(), encode(state.default)],
            &sets.map(|set| self.set(set)),
            &[escape, flags],
        ];
        shorts(&fields.concat())
    }

    fn action(&mut self, action: &Action) -> Vec<u8> {
        let replay = self.replay;
        let (mut events, mut is_growth) = (Vec::new(), false);
        let (kind, pops, column, task) = match *action {
            Action::Fail => (Kind::Fail, 0, 0, NONE),
            Action::Call { phrase, column } => (Kind::Call, 0, column, replay.number(phrase)),
            Action::Ask { guard, then, otherwise } => (
                Kind::Ask,
                encode(otherwise),
                then,
                guard.map_or(NONE, |guard| replay.guard_number(guard)),
            ),
            Action::Reduce(ref reduction) => {
                let member = match reduction.phrase {
                    Some(Phrase::Rule(rule)) if reduction.way != Way::Run => {
                        replay.family(rule).map(|_| rule)
                    }
                    _ => None,
                };
                let all =
                    member.map(Event::Run).into_iter().chain(reduction.events.iter().copied());
                events.extend(all.filter_map(|event| self.event(event)));
                is_growth = reduction.is_growth && member.is_some();
                let kind = match reduction.way {
                    Way::Run => Kind::Run,
                    Way::Root => Kind::Accept,
                    Way::Stuck if member.is_some() => Kind::Grow,
                    Way::Stuck | Way::Up => Kind::Pass,
                };
                (
                    kind,
                    reduction.pops,
                    reduction.column,
                    reduction.phrase.map_or(NONE, |phrase| replay.number(phrase)),
                )
            }
        };
        let [low, high] = self.row(&events);
        shorts(&[
            low,
            high,
            events.len(),
            pops,
            column,
            task,
            kind as usize | usize::from(is_growth) << 8,
        ])
    }

    /// What descent is told: the number of an arm, or of a left-recursive rule.
    fn event(&self, event: Event) -> Option<usize> {
        let bnf = &self.plan.analysis.bnf;
        match event {
            Event::Take(production) => {
                let is_told =
                    self.replay.ascent.scripted.contains(bnf.productions[production].head);
                is_told.then(|| bnf.index_in_row(production))
            }
            Event::Run(rule) => Some(rule),
            Event::Corner => None,
            Event::Stop => Some(NONE),
        }
    }
}
