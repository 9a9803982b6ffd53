//! The comments before a node.

use super::{Node, NodeKind};
use crate::error::position::BYTE_ORDER_MARK;

impl<K: NodeKind> Node<'_, '_, K> {
    /// Whether it is skipped text that holds more than white space. If any skip has a `#[kind]`,
    /// only those that have one count.
    #[must_use]
    pub fn is_comment(self) -> bool {
        let (kinds, text) = (self.storage().kinds, self.text().as_ref());
        self.is_leaf()
            && self.is_skipped()
            && !(kinds.has_named_skips && self.own_kind() == kinds.error + 1)
            && text != BYTE_ORDER_MARK
            && core::str::from_utf8(text).map_or(true, |text| !text.trim().is_empty())
    }

    /// The [comments](Self::is_comment) between the token before it and its first, in order.
    pub fn comments(self) -> impl Iterator<Item = Self> + Clone {
        let is_between =
            |node: &Self| (node.is_leaf() && node.is_skipped()) || node.span().is_empty();
        // Skipped text belongs to the lowest node that has a token on each side of it.
        let (mut first, mut outer) = (None, Some(self));
        while let Some(node) = outer.filter(|_| first.is_none()) {
            let earlier =
                core::iter::successors(node.visible::<false>(true), |node| node.previous_sibling());
            outer = node.parent();
            for sibling in earlier {
                if !is_between(&sibling) {
                    outer = None;
                    break;
                }
                first = if sibling.span().is_empty() { first } else { Some(sibling) };
            }
        }
        let start = self.span().start;
        let between = core::iter::successors(first, |node| node.next_sibling());
        between.take_while(move |node| node.span().start < start).filter(|node| node.is_comment())
    }
}
