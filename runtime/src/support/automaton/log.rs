//! The moves of a parse with an ascent, kept so that they can be heard in the order of descent.

use super::repairs::Leaves;
use super::{Operation, Sink, Tables};
use crate::__private::text::reading::Lexeme;
use alloc::vec::Vec;

/// The marks among events. An opened left-recursive call is told from the inside out: it `OPEN`s,
/// the events between `WRAP` and `WRAPPED` go before all that it has so far, and it `STOP`s.
pub(super) const STOP: u16 = u16::MAX;
const OPEN: u16 = STOP - 1;
const WRAP: u16 = STOP - 2;
const WRAPPED: u16 = STOP - 3;

#[derive(Clone, Copy)]
pub(crate) enum Logged {
    Nothing,
    Expand(u16),
    /// A token has been read, or a symbol left out.
    Pass,
    /// These two are for the next lexeme.
    Token,
    Wrong {
        stands_in: bool,
    },
}

#[derive(Default)]
pub(crate) struct Log {
    /// Each with the latest telling that goes before it, from 1.
    items: Vec<(Logged, u32)>,
    /// Each with the one after it.
    tellings: Vec<(&'static [u16], u32)>,
    pub lexemes: Vec<Lexeme>,
}

impl Sink for Log {
    #[inline]
    fn mark(&self) -> u32 {
        self.items.len() as u32
    }

    #[inline]
    fn expand(&mut self, production: u16) {
        self.items.push((Logged::Expand(production), 0));
    }

    #[inline]
    fn pass(&mut self) {
        self.items.push((Logged::Pass, 0));
    }

    #[inline]
    fn tell(&mut self, mark: u32, events: &'static [u16]) {
        if mark == self.mark() {
            self.items.push((Logged::Nothing, 0));
        }
        let first = &mut self.items[mark as usize].1;
        self.tellings.push((events, *first));
        *first = self.tellings.len() as u32;
    }
}

impl Leaves for Log {
    #[inline]
    fn token(&mut self, lexeme: Lexeme) {
        self.items.push((Logged::Token, 0));
        self.lexemes.push(lexeme);
    }

    fn wrong(&mut self, lexeme: Lexeme, stands_in: bool) {
        self.items.push((Logged::Wrong { stands_in }, 0));
        self.lexemes.push(lexeme);
    }
}

/// The log as it was told, with each event an `Expand`.
struct Told<'a> {
    log: &'a Log,
    items: &'a [(Logged, u32)],
    /// What is left to come before the first item.
    events: &'static [u16],
    telling: u32,
}

impl Iterator for Told<'_> {
    type Item = Logged;

    #[inline(always)]
    fn next(&mut self) -> Option<Logged> {
        loop {
            if let Some(&event) = self.events.split_off_first() {
                return Some(Logged::Expand(event));
            } else if self.telling > 0 {
                (self.events, self.telling) = self.log.tellings[self.telling as usize - 1];
                continue;
            }
            let &(item, _) = self.items.split_off_first()?;
            self.telling = self.items.first().map_or(0, |next| next.1);
            if !matches!(item, Logged::Nothing) {
                return Some(item);
            }
        }
    }
}

impl Log {
    fn told(&self) -> Told<'_> {
        let telling = self.items.first().map_or(0, |first| first.1);
        Told { log: self, items: &self.items, events: &[], telling }
    }

    /// As a leftmost derivation.
    pub fn in_order(&self) -> Vec<Logged> {
        let mut all = Vec::with_capacity(self.items.len() + self.tellings.len());
        // For each opened call, where it opens and the productions that go there, the innermost first.
        let (mut calls, mut open, mut wrap) = (Vec::<(usize, Vec<u16>)>::new(), Vec::new(), None);
        for item in self.told() {
            let Logged::Expand(event) = item else {
                all.push(item);
                continue;
            };
            match (event, open.last().map(|&call: &usize| &mut calls[call].1), wrap) {
                (..WRAPPED, _, None) => all.push(item),
                (OPEN, ..) => {
                    open.push(calls.len());
                    calls.push((all.len(), Vec::new()));
                }
                (STOP, ..) => _ = open.pop(),
                (WRAP, Some(events), _) => wrap = Some(events.len()),
                (WRAPPED, Some(events), Some(first)) => {
                    events[first..].reverse();
                    wrap = None;
                }
                (_, events, _) => events.into_iter().for_each(|events| events.push(event)),
            }
        }
        if calls.is_empty() {
            return all;
        }
        let (mut merged, mut copied) = (Vec::new(), 0);
        for (place, events) in calls {
            merged.extend_from_slice(&all[copied..place]);
            merged.extend(events.into_iter().rev().map(Logged::Expand));
            copied = place;
        }
        merged.extend_from_slice(&all[copied..]);
        merged
    }

    /// Runs the operations as written from `entry`, with every decision and token from the log.
    pub(super) fn play<const WORDS: usize>(
        &self,
        tables: &Tables<WORDS>,
        entry: u32,
        sink: &mut impl Leaves,
    ) -> Option<()> {
        let (mut lexemes, mut callers) = (self.lexemes.iter().copied(), Vec::new());
        let (mut next, mut mark) = (entry, 0);
        // Each symbol first runs the operations up to its own.
        let symbols = self.in_order().into_iter().chain([Logged::Nothing]);
        for item in symbols {
            let production = match item {
                Logged::Token => {
                    sink.token(lexemes.next()?);
                    continue;
                }
                Logged::Wrong { stands_in } => {
                    sink.wrong(lexemes.next()?, stands_in);
                    continue;
                }
                Logged::Expand(production) => Some(tables.productions[usize::from(production)]),
                Logged::Pass | Logged::Nothing => None,
            };
            loop {
                next += 1;
                match (tables.operations[next as usize - 1], production) {
                    (Operation::Accept, _) => return Some(()),
                    (operation, _) if operation.builds() => sink.build(operation, mark),
                    (Operation::Return, _) => (next, mark) = callers.pop()?,
                    (Operation::Level(..) | Operation::Forbid(_) | Operation::Ascend(_), _) => {}
                    (Operation::Jump(_), _) => {
                        (next, mark) =
                            production.map(|first| (first, mark)).or_else(|| callers.pop())?;
                        break;
                    }
                    (_, Some(first)) => {
                        callers.push((next, mark));
                        (next, mark) = (first, sink.mark());
                        break;
                    }
                    _ => break,
                }
            }
        }
        None
    }
}
