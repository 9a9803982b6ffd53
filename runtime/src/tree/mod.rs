//! Lossless syntax trees.

pub(crate) mod builder;
mod print;
mod walk;

use crate::input::Input;
use crate::{Error, Span};
use alloc::vec::Vec;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;
use core::ops::Range;
pub use walk::{Walk, WalkEvent};

/// The kinds of node of one grammar. `#[tree]` generates an enum that implements this.
///
/// It is for bounds. Do not implement it by hand, since it may gain items.
pub trait NodeKind: Copy + Eq + Hash + core::fmt::Debug + Send + Sync + 'static {
    /// `str` or `[u8]`.
    type Input: Input + ?Sized;

    /// Every kind, in the order of its number.
    const ALL: &'static [Self];

    /// The name that the grammar has for it.
    fn name(self) -> &'static str;
}

/// The syntax of a whole input, right or wrong. Its leaves, in order, are exactly that input.
///
/// It displays as an indented outline.
pub struct Tree<'input, K: NodeKind> {
    input: &'input K::Input,
    storage: Storage,
    errors: Vec<Error>,
    omitted_errors: usize,
    kind: PhantomData<K>,
}

/// The children of each branch are side by side in `children`. The root comes last.
#[derive(Clone, Default)]
pub(crate) struct Storage {
    children: Vec<Child>,
    branches: Vec<Branch>,
}

/// It ends where its next sibling starts.
#[derive(Clone, Copy)]
struct Child {
    start: u32,
    /// `BRANCH` and an index, or else a kind and any of the other flags.
    data: u32,
}

const BRANCH: u32 = 1 << 31;
/// Text between tokens.
const SKIPPED: u32 = 1 << 30;
const NO_PARENT: u32 = u32::MAX;

#[derive(Clone)]
struct Branch {
    kind: u16,
    /// Whether the parser passed over it, as it does skipped text.
    is_skipped: bool,
    children: Range<u32>,
    end: u32,
    parent: u32,
    /// Its own place in `children`.
    slot: u32,
}

impl Child {
    #[inline]
    fn branch(self) -> Option<usize> {
        (self.data & BRANCH != 0).then_some((self.data & !BRANCH) as usize)
    }
}

impl<'input, K: NodeKind> Tree<'input, K> {
    pub(crate) fn new(
        input: &'input K::Input,
        storage: Storage,
        errors: Vec<Error>,
        omitted_errors: usize,
    ) -> Self {
        Self { input, storage, errors, omitted_errors, kind: PhantomData }
    }

    /// The node that spans all of the input. It holds the start symbol and any text around it.
    #[must_use]
    pub fn root(&self) -> Node<'_, 'input, K> {
        Node { tree: self, parent: NO_PARENT, slot: self.storage.children.len() - 1 }
    }

    /// The syntax errors, in order. Only the first 100 are kept.
    #[must_use]
    pub fn errors(&self) -> &[Error] {
        &self.errors
    }

    /// How many errors came after those that were kept.
    #[must_use]
    pub fn omitted_errors(&self) -> usize {
        self.omitted_errors
    }

    /// The leaf that holds the byte at `offset`.
    #[must_use]
    pub fn leaf_at(&self, offset: usize) -> Option<Node<'_, 'input, K>> {
        let mut node = Some(self.root()).filter(|root| offset < root.span().end)?;
        while let Some(branch) = node.child().branch() {
            let slots = node.slots();
            let started = self.storage.children[slots.clone()]
                .partition_point(|child| child.start as usize <= offset);
            node = Node { tree: self, parent: branch as u32, slot: slots.start + started - 1 };
        }
        Some(node)
    }
}

impl<K: NodeKind> Clone for Tree<'_, K> {
    fn clone(&self) -> Self {
        Self::new(self.input, self.storage.clone(), self.errors.clone(), self.omitted_errors)
    }
}

/// A rule, a token, skipped text or an error, in a [`Tree`].
pub struct Node<'tree, 'input, K: NodeKind> {
    tree: &'tree Tree<'input, K>,
    parent: u32,
    slot: usize,
}

impl<K: NodeKind> Clone for Node<'_, '_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K: NodeKind> Copy for Node<'_, '_, K> {}

impl<K: NodeKind> PartialEq for Node<'_, '_, K> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.tree, other.tree) && self.slot == other.slot
    }
}

impl<K: NodeKind> Eq for Node<'_, '_, K> {}

impl<K: NodeKind> Hash for Node<'_, '_, K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.slot.hash(state);
    }
}

impl<'input, K: NodeKind> Node<'_, 'input, K> {
    fn child(self) -> Child {
        self.tree.storage.children[self.slot]
    }

    /// Where its children are.
    fn slots(self) -> Range<usize> {
        let children =
            self.child().branch().map(|branch| &self.tree.storage.branches[branch].children);
        children.map_or(0..0, |children| children.start as usize..children.end as usize)
    }

    /// What it is.
    #[must_use]
    pub fn kind(self) -> K {
        let child = self.child();
        K::ALL[usize::from(
            child
                .branch()
                .map_or(child.data as u16, |branch| self.tree.storage.branches[branch].kind),
        )]
    }

    /// Whether it is a token or a piece of skipped text. A rule that matched nothing is not.
    #[must_use]
    pub fn is_leaf(self) -> bool {
        self.child().branch().is_none()
    }

    /// Whether the parser passed over it: skipped text, or the tokens of an error.
    #[must_use]
    pub fn is_skipped(self) -> bool {
        self.tree.storage.is_skipped(self.child())
    }

    /// For a rule, from its first token to its last.
    #[must_use]
    pub fn span(self) -> Span {
        let end = match self.next_sibling() {
            Some(next) => next.child().start as usize,
            // The root's end is the one offset that may not fit the storage.
            None => match self
                .tree
                .storage
                .branches
                .get(self.parent as usize)
                .filter(|parent| parent.parent != NO_PARENT)
            {
                Some(parent) => parent.end as usize,
                None => self.tree.input.as_ref().len(),
            },
        };
        Span::new(self.child().start as usize, end)
    }

    /// The input within its span.
    #[must_use]
    pub fn text(self) -> &'input K::Input {
        self.tree.input.part(self.span().range()).unwrap_or(K::Input::EMPTY)
    }

    /// `None` for the root.
    #[must_use]
    pub fn parent(self) -> Option<Self> {
        let parent = self.tree.storage.branches.get(self.parent as usize)?;
        Some(Self { parent: parent.parent, slot: parent.slot as usize, ..self })
    }

    /// In order, skipped text included.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        let parent = self.child().data & !BRANCH;
        self.slots().map(move |slot| Self { parent, slot, ..self })
    }

    /// The child of its parent before it.
    #[must_use]
    pub fn previous_sibling(self) -> Option<Self> {
        let parent = self.tree.storage.branches.get(self.parent as usize)?;
        (self.slot > parent.children.start as usize).then(|| Self { slot: self.slot - 1, ..self })
    }

    /// The next child of its parent.
    #[must_use]
    pub fn next_sibling(self) -> Option<Self> {
        let parent = self.tree.storage.branches.get(self.parent as usize)?;
        (self.slot + 1 < parent.children.end as usize)
            .then_some(Self { slot: self.slot + 1, ..self })
    }
}

impl Storage {
    #[inline]
    fn is_skipped(&self, child: Child) -> bool {
        child.branch().map_or(child.data & SKIPPED != 0, |branch| self.branches[branch].is_skipped)
    }
}
