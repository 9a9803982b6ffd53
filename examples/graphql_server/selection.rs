//! The ever larger ranges around a place.

use crate::document::Document;
use crate::{Node, Tree};
use lsp_types::{Position, SelectionRange};

/// After so many comes the whole text: writing, reading and dropping JSON all recurse.
const MAX_STEPS: usize = 100;

pub fn at(document: &Document, tree: &Tree, position: Position) -> SelectionRange {
    let offset = document.offset(position);
    let touched = [Some(offset), offset.checked_sub(1)].map(|at| tree.leaf_at(at?));
    // Just after a token, that token is meant, and not the blank that follows.
    let is_blank = |node: &Node| node.is_leaf() && node.text().trim().is_empty();
    let leaf = touched.into_iter().flatten().min_by_key(is_blank);
    let around = std::iter::successors(leaf, |node| node.parent());
    let mut spans: Vec<_> = around.filter(|node| !is_blank(node)).map(Node::span).collect();
    let whole = tree.root().span();
    spans.retain(|&span| span != whole);
    spans.dedup();
    spans.truncate(MAX_STEPS);
    let outermost = SelectionRange { range: document.range(whole), parent: None };
    spans.into_iter().rfold(outermost, |parent, span| SelectionRange {
        range: document.range(span),
        parent: Some(Box::new(parent)),
    })
}
