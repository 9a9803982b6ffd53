//! The nodes that descent has built, in the order of the text. One is taken apart when the parse goes into it.

use super::super::Piece;
use super::super::between::Between;
use crate::__private::text::Lexicon;
use crate::tree::builder::Builder;
use alloc::vec::Vec;

#[derive(Clone, Copy)]
pub(super) struct Built {
    pub piece: Piece,
    /// Whether the next node need not have been read straight after it.
    pub is_last: bool,
}

pub(in super::super) struct Forest<'input, L: Lexicon> {
    pub builder: Builder<Between<'input, L>>,
    /// The nodes on each side of the latest place, the nearest last.
    behind: Vec<Built>,
    ahead: Vec<Built>,
}

/// Adds `pieces`, which come the last first.
fn stack(nodes: &mut Vec<Built>, pieces: impl Iterator<Item = Piece>) {
    nodes.extend(pieces.enumerate().map(|(index, piece)| Built { piece, is_last: index == 0 }));
}

impl<'input, L: Lexicon> Forest<'input, L> {
    pub(super) fn new(between: Between<'input, L>) -> Self {
        Self { builder: between.builder(), behind: Vec::new(), ahead: Vec::new() }
    }

    /// Takes what a descent from the latest place to `end` has built, in place of what was there.
    pub(super) fn keep(&mut self, end: usize) {
        while self.ahead.pop_if(|node| node.piece.span().start < end).is_some() {}
        self.behind.last_mut().into_iter().for_each(|node| node.is_last = true);
        // The places in a tree over the user's own tokens are not those that the automaton reads.
        stack(&mut self.ahead, self.builder.take_all().filter(|_| !L::IS_ENCODED));
    }

    /// Goes to `offset`, and gives the node that holds it.
    #[inline]
    pub(super) fn seek(&mut self, offset: usize) -> Option<Piece> {
        while let Some(node) = self.behind.pop_if(|node| node.piece.span().end > offset) {
            self.ahead.push(node);
        }
        while let Some(node) = self.ahead.pop_if(|node| node.piece.span().end <= offset) {
            self.behind.push(node);
        }
        self.ahead.last().map(|node| node.piece).filter(|piece| piece.span().start <= offset)
    }

    /// The nodes from the latest place on.
    #[inline]
    pub(super) fn onward(&self) -> impl Iterator<Item = Built> {
        self.ahead.iter().rev().copied()
    }

    /// Takes the first of those apart.
    pub(super) fn open(&mut self) {
        if let Some(node) = self.ahead.pop() {
            stack(&mut self.ahead, self.builder.parts(node.piece).rev());
        }
    }

    /// Takes apart the nodes that hold the last so many tokens between two offsets. Returns where those start.
    pub(super) fn open_before(&mut self, floor: usize, offset: usize, count: usize) -> usize {
        self.seek(offset);
        self.behind.extend(self.ahead.pop_if(|node| node.piece.span().start < offset));
        let mut tokens = 0;
        while let Some(node) = self.behind.pop_if(|node| node.piece.span().end > floor) {
            let start = node.piece.span().start;
            if node.piece.has_parts() && start < offset {
                self.behind.extend(
                    self.builder.parts(node.piece).map(|piece| Built { piece, is_last: false }),
                );
                self.behind.last_mut().into_iter().for_each(|node| node.is_last = true);
                continue;
            }
            self.ahead.push(node);
            tokens += usize::from(start < offset);
            if tokens == count {
                return start;
            }
        }
        floor
    }
}
