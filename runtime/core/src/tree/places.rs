//! Moves through a tree as it is stored, where a `Node` can also be an invisible group.

use super::storage::{Child, Storage, Tag};
use super::{Node, NodeKind};

impl<'tree, K: NodeKind> Node<'tree, '_, K> {
    #[inline]
    pub(crate) fn storage(self) -> &'tree Storage {
        &self.tree.storage
    }

    #[inline]
    pub(super) fn child(self) -> Child {
        self.storage().children[self.slot as usize]
    }

    /// The outermost node in a slot.
    #[inline]
    pub(super) fn at(self, parent: u32, slot: u32) -> Self {
        let level = Tag(self.storage().children[slot as usize].tag.0 & !Tag::AFTER_BLANK);
        Self { parent, slot, level, ..self }
    }

    /// The same, or the blank before it.
    #[inline]
    pub(super) fn before(self, parent: u32, slot: u32) -> Self {
        let node = self.at(parent, slot);
        let blank = Tag::new(self.storage().kinds.blank, Tag::SKIPPED | Tag::AFTER_BLANK);
        Self {
            level: if node.child().tag.has(Tag::AFTER_BLANK) { blank } else { node.level },
            ..node
        }
    }

    #[inline]
    pub(super) fn is_blank(self) -> bool {
        self.level.has(Tag::AFTER_BLANK)
    }

    #[inline]
    fn is_outermost(self) -> bool {
        self.level.0 == self.child().tag.0 & !Tag::AFTER_BLANK
    }

    #[inline]
    pub(crate) fn is_invisible(self) -> bool {
        self.level.has(Tag::INVISIBLE)
    }

    #[inline]
    pub(crate) fn role(self) -> u16 {
        self.level.role()
    }

    /// Its kind among all that typed views tell apart.
    #[inline]
    pub(crate) fn own_kind(self) -> u16 {
        self.storage().link(self.level).map_or(self.level.shape(), |link| link.kind)
    }

    /// The first or the last of what is directly under it.
    #[inline]
    pub(crate) fn down<const FORWARD: bool>(self) -> Option<Self> {
        if let Some(link) = self.storage().link(self.level) {
            return Some(Self { level: link.inner, ..self });
        }
        let branch = self.level.has(Tag::BRANCH).then(|| self.child().extent)?;
        let mut slots = self.storage().slots(branch);
        Some(if FORWARD {
            self.before(branch, slots.next()?)
        } else {
            self.at(branch, slots.next_back()?)
        })
    }

    /// What is next to it.
    #[inline]
    pub(crate) fn along<const FORWARD: bool>(self) -> Option<Self> {
        let Self { parent, slot, .. } = self;
        let slots = self.storage().slots(parent);
        match (FORWARD, self.is_blank()) {
            (true, true) => Some(self.at(parent, slot)),
            (_, false) if !self.is_outermost() => None,
            (true, false) => (slot + 1 < slots.end).then(|| self.before(parent, slot + 1)),
            (false, false) if self.child().tag.has(Tag::AFTER_BLANK) => {
                Some(self.before(parent, slot))
            }
            (false, _) => (parent != 0 && slot > slots.start).then(|| self.at(parent, slot - 1)),
        }
    }

    /// What is directly above it.
    #[inline]
    pub(crate) fn up(self) -> Option<Self> {
        if self.is_blank() || self.is_outermost() {
            return self.of_branch(self.parent);
        }
        self.at(self.parent, self.slot)
            .levels()
            .take_while(|outer| outer.level != self.level)
            .last()
    }

    /// The node whose children a branch holds.
    #[inline]
    pub(super) fn of_branch(self, branch: u32) -> Option<Self> {
        let own = self.storage().branches.get(branch as usize).filter(|_| branch != 0)?;
        self.at(own.parent, own.slot).levels().last()
    }

    /// This node and the rest of its chain.
    #[inline]
    pub(super) fn levels(self) -> impl Iterator<Item = Self> {
        let inner =
            |node: &Self| Some(Self { level: node.storage().link(node.level)?.inner, ..*node });
        core::iter::successors(Some(self), inner)
    }

    /// The first visible node from here on, in one direction, under the same visible parent. With
    /// `is_passed`, this one does not count.
    #[inline]
    pub(super) fn visible<const FORWARD: bool>(mut self, mut is_passed: bool) -> Option<Self> {
        while is_passed || self.is_invisible() {
            let next = if is_passed { self.along::<FORWARD>() } else { self.down::<FORWARD>() };
            (self, is_passed) = match next {
                Some(next) => (next, false),
                None if is_passed => (self.up().filter(|outer| outer.is_invisible())?, true),
                None => (self, true),
            };
        }
        Some(self)
    }

    #[inline]
    pub(super) fn outer_child<const FORWARD: bool>(self) -> Option<Self> {
        self.down::<FORWARD>()?.visible::<FORWARD>(false)
    }

    /// This node if it is visible, and else the nearest above it that is.
    pub(crate) fn or_enclosing(self) -> Self {
        let anchor = || self.storage().branches[self.child().extent as usize].count;
        let mut node = match self.is_invisible() && self.is_outermost() {
            true => self.of_branch(anchor()).unwrap_or(self),
            false => self,
        };
        // Only the innermost node of a chain can be invisible.
        if node.is_invisible() {
            node = node.up().unwrap_or(node);
        }
        node
    }
}
