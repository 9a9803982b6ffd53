//! Stacks of symbols that share their tails, so that equal stacks are equal numbers.

use crate::prelude::*;
use ll1_middle::analysis::Symbol;
use std::collections::HashMap;

pub type Stack = usize;

pub const EMPTY: Stack = 0;

#[derive(Default)]
pub struct Stacks {
    /// The top and the rest of each stack after `EMPTY`.
    cells: Vec<(Symbol, Stack)>,
    ids: HashMap<(Symbol, Stack), Stack>,
}

impl Stacks {
    /// `rest` under `symbols`, the first of which is on top.
    pub fn push(&mut self, symbols: &[Symbol], rest: Stack) -> Stack {
        symbols.iter().rfold(rest, |rest, &symbol| {
            *self.ids.entry((symbol, rest)).or_insert_with(|| {
                self.cells.push((symbol, rest));
                self.cells.len()
            })
        })
    }

    pub fn pop(&self, stack: Stack) -> Option<(Symbol, Stack)> {
        Some(self.cells[stack.checked_sub(1)?])
    }

    /// From the top down.
    pub fn symbols(&self, stack: Stack) -> Vec<Symbol> {
        std::iter::successors(self.pop(stack), |&(_, rest)| self.pop(rest))
            .map(|(symbol, _)| symbol)
            .collect()
    }

    /// Stacks are numbered up to this, each after its rest.
    pub fn last(&self) -> Stack {
        self.cells.len()
    }
}
