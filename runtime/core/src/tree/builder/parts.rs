//! Takes finished nodes apart, so that recovery can use again what descent has built.
//!
//! A branch that is taken apart stays in the storage, where nothing leads to it.

use super::{Builder, Gaps, Piece};
use crate::Span;
use crate::tree::storage::{Link, Tag};

impl Piece {
    #[inline]
    pub(crate) fn span(self) -> Span {
        Span::new(self.start as usize, self.end as usize)
    }

    #[inline]
    pub(crate) fn with_role(self, role: u16) -> Self {
        Self { tag: self.tag.with_role(role), ..self }
    }

    /// Whether it is more than one token.
    #[inline]
    pub(crate) fn has_parts(self) -> bool {
        self.branch != 0
    }
}

impl<G: Gaps> Builder<G> {
    /// Takes each node that has text and no parent, the last first.
    pub(crate) fn take_all(&mut self) -> impl Iterator<Item = Piece> {
        self.unbundled(0);
        self.parked.clear();
        self.stack.drain(..).rev().filter(|piece| piece.start < piece.end)
    }

    #[inline]
    fn link(&self, tag: Tag) -> Option<Link> {
        Some(self.chains.links[usize::from(tag.shape()).checked_sub(self.kinds.count())?])
    }

    #[inline]
    pub(crate) fn kind_of(&self, piece: Piece) -> u16 {
        self.link(piece.tag).map_or(piece.tag.shape(), |link| link.kind)
    }

    /// The nodes with text that are directly under `piece`, and were not skipped.
    pub(crate) fn parts(&self, piece: Piece) -> impl DoubleEndedIterator<Item = Piece> {
        let inner = self.link(piece.tag).map(|link| Piece { tag: link.inner, ..piece });
        let last = |branch: u32| self.branches[branch as usize].last as usize;
        let slots = match inner.is_none() && piece.has_parts() {
            true => last(piece.branch - 1)..last(piece.branch),
            false => 0..0,
        };
        let children = self.children[slots].iter().filter(|child| !child.tag.has(Tag::SKIPPED));
        let pieces = children.map(|child| {
            let branch = if child.tag.has(Tag::BRANCH) { child.extent } else { 0 };
            let end = if branch == 0 { child.extent } else { self.branches[branch as usize].end };
            Piece { start: child.start, end, tag: Tag(child.tag.0 & !Tag::AFTER_BLANK), branch }
        });
        inner.into_iter().chain(pieces.filter(|piece| piece.start < piece.end))
    }

    #[inline]
    pub(crate) fn put_back(&mut self, pieces: &[Piece]) {
        self.stack.extend_from_slice(pieces);
    }
}
