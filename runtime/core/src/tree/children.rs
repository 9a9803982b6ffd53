//! The children of a node, from either end.

use super::storage::Tag;
use super::{Node, NodeKind};

#[derive(Clone)]
struct Children<'tree, 'input, K: NodeKind> {
    parent: Node<'tree, 'input, K>,
    /// The last that each end has given.
    ends: [Option<Node<'tree, 'input, K>>; 2],
    left: usize,
}

impl<'tree, 'input, K: NodeKind> Children<'tree, 'input, K> {
    #[inline]
    fn step<const FORWARD: bool>(&mut self) -> Option<Node<'tree, 'input, K>> {
        self.left = self.left.checked_sub(1)?;
        let end = &mut self.ends[usize::from(FORWARD)];
        *end = match *end {
            Some(last) => last.visible::<FORWARD>(true),
            None => self.parent.outer_child::<FORWARD>(),
        };
        *end
    }
}

impl<'tree, 'input, K: NodeKind> Iterator for Children<'tree, 'input, K> {
    type Item = Node<'tree, 'input, K>;

    fn next(&mut self) -> Option<Self::Item> {
        self.step::<true>()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left, Some(self.left))
    }

    fn count(self) -> usize {
        self.left
    }

    fn last(mut self) -> Option<Self::Item> {
        self.next_back()
    }
}

impl<K: NodeKind> DoubleEndedIterator for Children<'_, '_, K> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.step::<false>()
    }
}

impl<K: NodeKind> ExactSizeIterator for Children<'_, '_, K> {}

impl<K: NodeKind> Node<'_, '_, K> {
    /// In order, skipped text included.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        let left = match self.storage().link(self.level) {
            Some(link) if !link.inner.has(Tag::INVISIBLE) => 1,
            _ if self.level.has(Tag::BRANCH) => {
                self.storage().branches[self.child().extent as usize].count
            }
            _ => 0,
        };
        Children { parent: self, ends: [None; 2], left: left as usize }
    }
}
