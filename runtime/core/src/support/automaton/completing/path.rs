//! The nodes and fields that hold a supposed token.

use super::super::repairs::Leaves;
use super::super::{INVISIBLE, Kinds, Operation, Piece, Sink};
use super::Names;
use crate::__private::text::reading::Lexeme;
use crate::{Completion, NodeKind};
use alloc::vec::Vec;

/// Hears the moves of a parse, and notes the nodes and fields that hold its last token.
pub(super) struct Path<'a, K> {
    kinds: &'static Kinds,
    names: &'a Names,
    /// How many leaves there have been, and will be.
    height: u32,
    total: u32,
    /// The heights at which the open fields start.
    fields: Vec<u32>,
    found: Completion<K>,
    /// Whether the token is a soft keyword that is read as a name.
    is_renamed: bool,
}

impl<'a, K: NodeKind> Path<'a, K> {
    pub fn new(kinds: &'static Kinds, total: usize, names: &'a Names, token: u16) -> Self {
        let (literal, (nodes, fields)) = (names.literals[usize::from(token)], Default::default());
        let found =
            Completion { token: K::ALL[usize::from(token)], literal, nodes, begun: 0, fields };
        Self {
            kinds,
            names,
            height: 0,
            total: total as u32,
            fields: Vec::new(),
            found,
            is_renamed: false,
        }
    }

    pub fn finish(self) -> Option<Completion<K>> {
        (!self.is_renamed).then_some(self.found)
    }
}

impl<K: NodeKind> Sink for Path<'_, K> {
    fn start(&self) -> u32 {
        self.height
    }

    fn build(&mut self, operation: Operation, mark: u32) {
        let (start, kind, role) = match operation {
            Operation::Begin => return self.fields.push(self.height),
            Operation::Resume => return self.fields.push(mark),
            Operation::Close(kind) => (mark, Some(kind), 0),
            Operation::Name(role) | Operation::Group(_, role) => {
                (self.fields.pop().unwrap_or(mark), None, role)
            }
            _ => (self.fields.pop().unwrap_or(mark), None, 0),
        };
        if self.height < self.total || start >= self.total {
            return;
        }
        let found = &mut self.found;
        if found.begun == found.nodes.len() {
            found.fields.extend(self.names.fields.get(usize::from(role)).copied().flatten());
        }
        match kind.map(|kind| self.kinds.shown(kind)) {
            Some(kind) if kind < self.kinds.error => self.is_renamed = true,
            Some(INVISIBLE) | None => {}
            Some(kind) => {
                found.begun += usize::from(start + 1 == self.total);
                found.nodes.push(K::ALL[usize::from(kind)]);
            }
        }
    }
}

impl<K: NodeKind> Leaves for Path<'_, K> {
    fn token(&mut self, _: Lexeme) {
        self.height += 1;
    }

    fn wrong(&mut self, _: Lexeme, _: bool) {
        self.height += 1;
    }

    fn phrase(&mut self, _: &[Piece], _: bool) {
        self.height += 1;
    }
}
