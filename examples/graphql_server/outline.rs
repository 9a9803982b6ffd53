//! The symbols of a document, nested as their nodes are.

use crate::document::Document;
use crate::{Node, Tree, language};
use ll1::{NodeKind, Span, WalkEvent};
use lsp_types::DocumentSymbol;

/// Deeper symbols are left out: writing, reading and dropping JSON all recurse.
const MAX_DEPTH: usize = 32;

pub fn of(document: &Document, tree: &Tree) -> Vec<DocumentSymbol> {
    let (mut outermost, mut open) = (Vec::new(), Vec::<(Node, DocumentSymbol)>::new());
    for event in tree.root().walk() {
        match event {
            WalkEvent::Enter(node) if open.len() < MAX_DEPTH => {
                open.extend(symbol(document, node).map(|symbol| (node, symbol)));
            }
            WalkEvent::Enter(_) => {}
            WalkEvent::Leave(node) => {
                let Some((_, symbol)) = open.pop_if(|last| last.0 == node) else { continue };
                let parent = open.last_mut().map(|last| last.1.children.get_or_insert_default());
                parent.unwrap_or(&mut outermost).push(symbol);
            }
        }
    }
    outermost
}

fn symbol(document: &Document, node: Node) -> Option<DocumentSymbol> {
    let ((kind, name), span) = (language::symbol(node)?, node.span());
    // Clients refuse a blank name, and recovery can leave one.
    let name = name.filter(|name| !name.text().trim().is_empty());
    #[allow(deprecated, reason = "the struct has no default")]
    (!span.is_empty()).then(|| DocumentSymbol {
        name: name.map_or(node.kind().name(), Node::text).into(),
        detail: None,
        kind,
        tags: None,
        deprecated: None,
        range: document.range(span),
        selection_range: document.range(name.map_or(Span::new(span.start, span.start), Node::span)),
        children: None,
    })
}
