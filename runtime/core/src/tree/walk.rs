use super::{Node, NodeKind};

/// A step of a [`Walk`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum WalkEvent<N> {
    /// Comes before the node's children.
    Enter(N),
    /// Comes after them.
    Leave(N),
}

/// Goes through a node and all that is under it, without recursion. Made by [`Node::walk`].
#[derive(Clone, Debug)]
pub struct Walk<'tree, 'input, K: NodeKind> {
    top: Node<'tree, 'input, K>,
    next: Option<WalkEvent<Node<'tree, 'input, K>>>,
}

impl<'tree, 'input, K: NodeKind> Iterator for Walk<'tree, 'input, K> {
    type Item = WalkEvent<Node<'tree, 'input, K>>;

    fn next(&mut self) -> Option<Self::Item> {
        let event = self.next?;
        self.next = match event {
            WalkEvent::Enter(node) => {
                Some(node.outer_child::<true>().map_or(WalkEvent::Leave(node), WalkEvent::Enter))
            }
            WalkEvent::Leave(node) if node == self.top => None,
            WalkEvent::Leave(node) => node
                .next_sibling()
                .map(WalkEvent::Enter)
                .or_else(|| node.parent().map(WalkEvent::Leave)),
        };
        Some(event)
    }
}

impl<K: NodeKind> core::iter::FusedIterator for Walk<'_, '_, K> {}

impl<'tree, 'input, K: NodeKind> Node<'tree, 'input, K> {
    /// Enters and leaves this node and each one under it.
    #[must_use]
    pub fn walk(self) -> Walk<'tree, 'input, K> {
        Walk { top: self, next: Some(WalkEvent::Enter(self)) }
    }

    /// This node and all that are under it, each before its children.
    pub fn descendants(self) -> impl Iterator<Item = Self> + Clone {
        self.walk()
            .filter_map(|event| if let WalkEvent::Enter(node) = event { Some(node) } else { None })
    }
}
