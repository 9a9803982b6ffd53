//! The canonical LR(1) construction: a state is a set of items, and no two are merged.

use super::{Grammar, Grouping};
use crate::cfg::{END, Sets, Symbol};
use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

/// More reductions in a row than any small grammar makes, unless it never stops.
const ENDLESS: usize = 1000;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Item {
    /// `None` is the added production, which is just the start symbol.
    production: Option<usize>,
    dot: usize,
    lookahead: String,
}

type Items = BTreeSet<Item>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    Shift(usize),
    Reduce(usize),
    Accept,
}

pub(super) struct State {
    items: Items,
    edges: Vec<(Symbol, usize)>,
    pub actions: BTreeMap<String, Action>,
}

pub struct Table<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) states: Vec<State>,
}

impl<'a> Table<'a> {
    /// `None` unless the grammar is LR(1) once precedence has settled what it can. This is a little
    /// stricter than bison, which forgives a conflict that precedence has put out of reach.
    pub fn of(grammar: &'a Grammar) -> Option<Self> {
        let (mut table, sets) = (Self { grammar, states: Vec::new() }, grammar.cfg().sets());
        let start = Item { production: None, dot: 0, lookahead: END.into() };
        let mut kernels = vec![Items::from([start])];
        while let Some(kernel) = kernels.get(table.states.len()) {
            let (items, mut edges) = (table.closure(kernel, &sets), Vec::new());
            for symbol in items.iter().filter_map(|item| table.rest(item).first()) {
                if edges.iter().any(|(known, _)| known == symbol) {
                    continue;
                }
                let waiting = items.iter().filter(|item| table.rest(item).first() == Some(symbol));
                let next: Items =
                    waiting.map(|item| Item { dot: item.dot + 1, ..item.clone() }).collect();
                let target = kernels.iter().position(|known| *known == next).unwrap_or_else(|| {
                    kernels.push(next);
                    kernels.len() - 1
                });
                edges.push((symbol.clone(), target));
            }
            let actions = table.actions(&items, &edges)?;
            table.states.push(State { items, edges, actions });
        }
        (!table.can_reduce_for_ever()).then_some(table)
    }

    /// Whether there is still no conflict once states that differ only in lookaheads are merged.
    pub fn is_lalr1(&self) -> bool {
        let core = |state: &State| -> BTreeSet<_> {
            state.items.iter().map(|item| (item.production, item.dot)).collect()
        };
        let mut merged = BTreeMap::new();
        for state in &self.states {
            let (items, _) = merged.entry(core(state)).or_insert((Items::new(), &state.edges));
            items.extend(state.items.iter().cloned());
        }
        merged.values().all(|(items, edges)| self.actions(items, edges).is_some())
    }

    fn rest(&self, item: &Item) -> &'a [Symbol] {
        let symbols: &[Symbol] = match item.production {
            Some(number) => &self.grammar.productions[number].symbols,
            None => &[Symbol::Rule(0)],
        };
        &symbols[item.dot..]
    }

    fn closure(&self, kernel: &Items, sets: &Sets) -> Items {
        let (mut items, mut pending) = (Items::new(), Vec::from_iter(kernel.iter().cloned()));
        while let Some(item) = pending.pop() {
            if !items.insert(item.clone()) {
                continue;
            }
            let [Symbol::Rule(rule), after @ ..] = self.rest(&item) else { continue };
            for lookahead in sets.first_of(&[after, &[Symbol::Token(item.lookahead)]].concat()) {
                pending.extend(self.grammar.productions_of(*rule).map(|(number, _)| Item {
                    production: Some(number),
                    dot: 0,
                    lookahead: lookahead.clone(),
                }));
            }
        }
        items
    }

    /// `None` if there is a conflict.
    fn actions(
        &self,
        items: &Items,
        edges: &[(Symbol, usize)],
    ) -> Option<BTreeMap<String, Action>> {
        let shifts = edges.iter().filter_map(|(symbol, target)| match symbol {
            Symbol::Token(token) => Some((token.clone(), Action::Shift(*target))),
            Symbol::Rule(_) => None,
        });
        let (mut actions, mut ending_on) = (BTreeMap::from_iter(shifts), BTreeSet::new());
        for item in items.iter().filter(|item| self.rest(item).is_empty()) {
            let token = &item.lookahead;
            if !ending_on.insert(token) {
                return None;
            }
            let end = item.production.map_or(Action::Accept, Action::Reduce);
            let winner = match actions.remove(token) {
                None => Some(end),
                Some(shift) => {
                    let production = &self.grammar.productions[item.production?];
                    let ending = self.grammar.precedence_of(production)?;
                    let reading = self.grammar.token(token)?.precedence?;
                    match (ending.level.cmp(&reading.level), reading.grouping) {
                        (Ordering::Greater, _) | (Ordering::Equal, Grouping::Left) => Some(end),
                        (Ordering::Less, _) | (Ordering::Equal, Grouping::Right) => Some(shift),
                        (Ordering::Equal, Grouping::Nonassoc) => None,
                    }
                }
            };
            actions.extend(winner.map(|action| (token.clone(), action)));
        }
        Some(actions)
    }

    /// Replaces a production's states by that of its rule, unless the stack is too short.
    pub(super) fn reduce(&self, stack: &mut Vec<usize>, number: usize) -> Option<()> {
        let production = &self.grammar.productions[number];
        stack.truncate(stack.len().checked_sub(production.symbols.len())?);
        let edges = &self.states[*stack.last()?].edges;
        stack.push(edges.iter().find(|edge| edge.0 == Symbol::Rule(production.rule))?.1);
        Some(())
    }

    /// Precedence can let an empty or a cyclic production win again and again.
    fn can_reduce_for_ever(&self) -> bool {
        let is_endless = |mut stack: Vec<usize>, token: &String| {
            (0..ENDLESS).all(|_| match self.states[stack[stack.len() - 1]].actions.get(token) {
                Some(&Action::Reduce(number)) => self.reduce(&mut stack, number).is_some(),
                _ => false,
            })
        };
        self.states.iter().enumerate().any(|(from, state)| {
            state.edges.iter().any(|&(_, to)| {
                self.states[to].actions.keys().any(|token| is_endless(vec![from, to], token))
            })
        })
    }
}
