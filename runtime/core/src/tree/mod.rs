//! Lossless syntax trees.

#[allow(missing_docs, missing_debug_implementations, reason = "only generated code reaches it")]
pub(crate) mod builder;
mod chains;
mod children;
mod comments;
mod places;
mod print;
#[allow(missing_docs, missing_debug_implementations, reason = "only generated code reaches it")]
pub(crate) mod storage;
mod walk;

use crate::input::Input;
use crate::{Error, Span};
use alloc::vec::Vec;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;
use storage::{Storage, Tag, UNPLACED};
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
        let slot = self.storage.children.len() - 1;
        Node { tree: self, parent: 0, slot: slot as u32, level: self.storage.children[slot].tag }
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
        while node.level.has(Tag::BRANCH) {
            let branch = node.child().extent;
            let slots = self.storage.slots(branch);
            let children = &self.storage.children[slots.start as usize..slots.end as usize];
            // The first that ends after the offset holds it, unless the blank before that does.
            let ended =
                children.partition_point(|&child| self.storage.end_of(child) as usize <= offset);
            let slot = (slots.start + ended as u32).min(slots.end - 1);
            node = node.at(branch, slot);
            if offset < node.child().start as usize {
                return Some(node.before(branch, slot));
            }
        }
        node.levels().last()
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
    /// The branch that it is under.
    parent: u32,
    slot: u32,
    /// Which of the nodes in that slot it is, or the blank before them.
    level: Tag,
}

impl<K: NodeKind> Clone for Node<'_, '_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K: NodeKind> Copy for Node<'_, '_, K> {}

impl<K: NodeKind> PartialEq for Node<'_, '_, K> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.tree, other.tree) && (self.slot, self.level) == (other.slot, other.level)
    }
}

impl<K: NodeKind> Eq for Node<'_, '_, K> {}

impl<K: NodeKind> Hash for Node<'_, '_, K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.slot, self.level).hash(state);
    }
}

impl<'input, K: NodeKind> Node<'_, 'input, K> {
    /// What it is.
    #[must_use]
    pub fn kind(self) -> K {
        K::ALL[usize::from(self.storage().kinds.shown(self.own_kind()))]
    }

    /// Whether it is a token or a piece of skipped text. A rule that matched nothing is not.
    #[must_use]
    pub fn is_leaf(self) -> bool {
        !self.level.has(Tag::BRANCH) && self.storage().link(self.level).is_none()
    }

    /// Whether the parser passed over it: skipped text, or the tokens of an error.
    #[must_use]
    pub fn is_skipped(self) -> bool {
        self.level.has(Tag::SKIPPED)
    }

    /// For a rule, from its first token to its last.
    #[must_use]
    pub fn span(self) -> Span {
        let (storage, mut child, mut parent) = (self.storage(), self.child(), self.parent as usize);
        let root = storage.branches.len() - 1;
        if self.is_blank() {
            let earlier =
                self.along::<false>().map_or(0, |earlier| storage.end_of(earlier.child()));
            return Span::new(earlier as usize, child.start as usize);
        } else if parent == 0 || (parent == root && storage.end_of(child) == UNPLACED) {
            return Span::new(child.start as usize, storage.end);
        }
        while child.start == UNPLACED && parent != 0 {
            let branch = storage.branches[parent];
            (child, parent) = (storage.children[branch.slot as usize], branch.parent as usize);
        }
        Span::new(child.start as usize, storage.end_of(child) as usize)
    }

    /// The input within its span.
    #[must_use]
    pub fn text(self) -> &'input K::Input {
        self.tree.input.part(self.span().range()).unwrap_or(K::Input::EMPTY)
    }

    /// `None` for the root.
    #[must_use]
    pub fn parent(self) -> Option<Self> {
        self.up().map(Self::or_enclosing)
    }

    /// The child of its parent before it.
    #[must_use]
    pub fn previous_sibling(self) -> Option<Self> {
        self.visible::<false>(true)
    }

    /// The next child of its parent.
    #[must_use]
    pub fn next_sibling(self) -> Option<Self> {
        self.visible::<true>(true)
    }

    /// Whether its tree has no errors.
    pub(crate) fn is_in_valid_tree(self) -> bool {
        self.tree.errors.is_empty()
    }
}
