//! How a tree is laid out.
//!
//! The children of each branch are side by side. Two things take no room there. A blank is the gap
//! between two children. A node with one child is a link in the chain that its child's tag names,
//! and equal chains are stored once.

use alloc::vec::Vec;
use core::ops::Range;

/// The numbers of a grammar's kinds of node.
pub struct Kinds {
    /// That of skipped text comes next.
    pub error: u16,
    /// Of the skipped text that is stored as a gap.
    pub blank: u16,
    /// How many there are in the generated enum.
    pub public: u16,
    /// The further kinds that typed views tell apart, each as a `Node` shows it, or `INVISIBLE`.
    /// If there are any, the first two are for a group and for what is missing.
    pub aliases: &'static [u16],
    /// Whether any skip has a `#[kind]`.
    pub has_named_skips: bool,
}

/// The alias of a group of nodes that a `Node` passes through.
pub const INVISIBLE: u16 = u16::MAX;
pub(crate) const ROOT: u16 = 0;

impl Kinds {
    /// The public kind for any, or `INVISIBLE`.
    #[inline]
    pub(crate) fn shown(&self, kind: u16) -> u16 {
        kind.checked_sub(self.public).map_or(kind, |index| self.aliases[usize::from(index)])
    }

    pub(crate) fn group(&self) -> u16 {
        self.public
    }

    pub(crate) fn missing(&self) -> u16 {
        self.public + 1
    }

    #[inline]
    pub(super) fn count(&self) -> usize {
        usize::from(self.public) + self.aliases.len()
    }
}

/// In the low half a kind or, after the kinds, a chain. Above it the role in a typed view, and flags.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Tag(pub u32);

impl Tag {
    /// The chain ends in a branch, and not in a leaf.
    pub const BRANCH: u32 = 1 << 31;
    /// The parser has passed over it.
    pub const SKIPPED: u32 = 1 << 30;
    pub const AFTER_BLANK: u32 = 1 << 29;
    pub const INVISIBLE: u32 = 1 << 28;
    const ROLE: u32 = 0xFFF << 16;

    #[inline]
    pub fn new(shape: u16, flags: u32) -> Self {
        Self(u32::from(shape) | flags)
    }

    #[inline]
    pub fn has(self, flag: u32) -> bool {
        self.0 & flag != 0
    }

    #[inline]
    pub fn shape(self) -> u16 {
        self.0 as u16
    }

    #[inline]
    pub fn role(self) -> u16 {
        ((self.0 & Self::ROLE) >> 16) as u16
    }

    #[inline]
    pub fn with_role(self, role: u16) -> Self {
        Self(self.0 & !Self::ROLE | u32::from(role) << 16)
    }
}

/// The start of an empty node inside another, which has it for all.
pub(super) const UNPLACED: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct Child {
    pub start: u32,
    /// The end of a leaf, or the index of a branch.
    pub extent: u32,
    pub tag: Tag,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Branch {
    /// Where its children end. They start where those of the branch before it end.
    pub last: u32,
    pub end: u32,
    /// 0 for the root.
    pub parent: u32,
    /// Its own place among the children.
    pub slot: u32,
    /// How many children a `Node` shows of it. If it is invisible, with no link around it, this is
    /// instead the nearest branch above that is not.
    pub count: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Link {
    pub inner: Tag,
    pub kind: u16,
}

#[derive(Clone)]
pub struct Storage {
    pub(crate) kinds: &'static Kinds,
    /// The root comes last.
    pub(super) children: Vec<Child>,
    /// The first is no branch, so that 0 can stand for none.
    pub(super) branches: Vec<Branch>,
    pub(super) links: Vec<Link>,
    /// The root's end, which is the one offset that may not fit 32 bits.
    pub(super) end: usize,
}

impl Storage {
    #[inline]
    pub(super) fn link(&self, tag: Tag) -> Option<Link> {
        Some(self.links[usize::from(tag.shape()).checked_sub(self.kinds.count())?])
    }

    #[inline]
    pub(super) fn slots(&self, branch: u32) -> Range<u32> {
        let last = |branch: u32| self.branches[branch as usize].last;
        if branch == 0 { 0..0 } else { last(branch - 1)..last(branch) }
    }

    #[inline]
    pub(super) fn end_of(&self, child: Child) -> u32 {
        if child.tag.has(Tag::BRANCH) {
            self.branches[child.extent as usize].end
        } else {
            child.extent
        }
    }
}
