//! The moves of a parse with an ascent, kept so that they can be heard in the order of descent.

use super::repairs::Leaves;
use super::stack::{Frame, Stack};
use super::{Operation, Piece, Sink, Tables};
use crate::__private::text::reading::Lexeme;
use alloc::{vec, vec::Vec};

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
    /// This is for the next phrase.
    Phrase {
        is_field: bool,
    },
}

#[derive(Default)]
pub(crate) struct Log {
    items: Vec<Logged>,
    /// Each with the item that it goes before, and before all that has been told there so far.
    tellings: Vec<(u32, &'static [u16])>,
    /// How many of the pieces each phrase has.
    phrases: Vec<usize>,
    pieces: Vec<Piece>,
    pub lexemes: Vec<Lexeme>,
}

impl Sink for Log {
    #[inline]
    fn mark(&self) -> u32 {
        self.items.len() as u32
    }

    #[inline]
    fn expand(&mut self, production: u16) {
        self.items.push(Logged::Expand(production));
    }

    #[inline]
    fn pass(&mut self) {
        self.items.push(Logged::Pass);
    }

    #[inline]
    fn tell(&mut self, mark: u32, events: &'static [u16]) {
        if mark == self.mark() {
            self.items.push(Logged::Nothing);
        }
        self.tellings.push((mark, events));
    }
}

impl Leaves for Log {
    #[inline]
    fn token(&mut self, lexeme: Lexeme) {
        self.items.push(Logged::Token);
        self.lexemes.push(lexeme);
    }

    fn phrase(&mut self, pieces: &[Piece], is_field: bool) {
        self.items.push(Logged::Phrase { is_field });
        self.phrases.push(pieces.len());
        self.pieces.extend_from_slice(pieces);
    }

    fn wrong(&mut self, lexeme: Lexeme, stands_in: bool) {
        self.items.push(Logged::Wrong { stands_in });
        self.lexemes.push(lexeme);
    }
}

/// The log as it was told, with each event an `Expand`.
struct Told<'a> {
    log: &'a Log,
    /// For each item the first telling before it, and for each telling the next. They count from 1.
    firsts: Vec<u32>,
    nexts: Vec<u32>,
    item: usize,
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
                let index = self.telling as usize - 1;
                (self.events, self.telling) = (self.log.tellings[index].1, self.nexts[index]);
                continue;
            }
            let item = *self.log.items.get(self.item)?;
            self.item += 1;
            self.telling = self.firsts.get(self.item).copied().unwrap_or(0);
            if !matches!(item, Logged::Nothing) {
                return Some(item);
            }
        }
    }
}

impl Log {
    fn told(&self) -> Told<'_> {
        let mut firsts =
            vec![0; self.tellings.iter().map(|told| told.0 as usize + 1).max().unwrap_or(0)];
        let link = |(&(item, _), number): (&(u32, _), u32)| {
            core::mem::replace(&mut firsts[item as usize], number)
        };
        let nexts = self.tellings.iter().zip(1..).map(link).collect();
        Told {
            log: self,
            telling: firsts.first().copied().unwrap_or(0),
            firsts,
            nexts,
            item: 0,
            events: &[],
        }
    }

    pub(super) fn lengths(&self) -> [usize; 3] {
        [self.items.len(), self.tellings.len(), self.lexemes.len()]
    }

    /// Forgets the moves and tokens since it had these `lengths`.
    pub(super) fn truncate(&mut self, [items, tellings, lexemes]: [usize; 3]) {
        self.items.truncate(items);
        self.tellings.truncate(tellings);
        self.lexemes.truncate(lexemes);
    }

    /// What has been told since it had these `lengths`, about the items that it had then.
    pub(super) fn hindsight(&self, [items, tellings, _]: [usize; 3]) -> Vec<(u32, &'static [u16])> {
        self.tellings[tellings..].iter().copied().filter(|told| (told.0 as usize) < items).collect()
    }

    pub(super) fn leaf_count(&self) -> usize {
        self.lexemes.len() + self.phrases.len()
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
        let (mut lexemes, mut phrases) =
            (self.lexemes.iter().copied(), self.phrases.iter().copied());
        let mut pieces = &self.pieces[..];
        let (mut frame, mut stack) = (Frame::outermost(entry, []), Stack::default());
        // Only an opened call makes it necessary to copy all of the log.
        let is_opened = self.tellings.iter().flat_map(|told| told.1).any(|&event| event >= WRAPPED);
        let (copy, told) =
            if is_opened { (self.in_order(), None) } else { (Vec::new(), Some(self.told())) };
        // Each symbol first runs the operations up to its own.
        let symbols = copy.into_iter().chain(told.into_iter().flatten()).chain([Logged::Nothing]);
        for item in symbols {
            let production = match item {
                Logged::Token => {
                    sink.token(lexemes.next()?);
                    stack.end_run();
                    continue;
                }
                Logged::Phrase { is_field } => {
                    sink.phrase(pieces.split_off(..phrases.next()?)?, is_field);
                    stack.end_run();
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
                frame.next += 1;
                match (tables.operations[frame.next as usize - 1], production) {
                    (Operation::Accept, _) => return Some(()),
                    (operation, _) if operation.builds() => sink.build(operation, frame.mark),
                    (Operation::Return, _) => frame = stack.waiting(&frame)?,
                    (Operation::Level(..) | Operation::Forbid(_) | Operation::Ascend(_), _) => {}
                    (Operation::Jump(_), _) => {
                        let taken = production.map(|next| Frame { next, ..frame });
                        frame = taken.or_else(|| stack.waiting(&frame))?;
                        break;
                    }
                    (_, Some(first)) => {
                        stack.push(&mut frame);
                        (frame.next, frame.mark) = (first, sink.start());
                        break;
                    }
                    _ => break,
                }
            }
        }
        None
    }
}
