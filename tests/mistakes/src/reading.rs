//! What the measurement needs of a tree, whatever its grammar.

use ll1::{Node, NodeKind, Tree, WalkEvent};
use reference::mistakes::{Definition, Outline, Shape, Span};

/// `path` names the nodes from the root down to the one that holds the definitions.
pub trait Reading {
    fn is_valid(&self) -> bool;
    fn tokens(&self) -> Vec<Span>;
    fn definitions(&self, path: &[&str]) -> Vec<Span>;
    fn outline(&self, path: &[&str]) -> Outline;
}

impl<K: NodeKind<Input = str>> Reading for Tree<'_, K> {
    fn is_valid(&self) -> bool {
        self.errors().is_empty()
    }

    fn tokens(&self) -> Vec<Span> {
        let tokens = self.root().descendants().filter(|node| node.is_leaf() && !node.is_skipped());
        tokens
            .filter(|node| !node.text().trim().is_empty())
            .map(|node| node.span().range())
            .collect()
    }

    fn definitions(&self, path: &[&str]) -> Vec<Span> {
        top_level(self.root(), path).iter().map(|node| node.span().range()).collect()
    }

    fn outline(&self, path: &[&str]) -> Outline {
        let errors =
            self.errors().iter().map(|error| (error.span().range().start, error.to_string()));
        let definitions = top_level(self.root(), path).into_iter().map(definition).collect();
        Outline { definitions, errors: errors.collect() }
    }
}

fn top_level<'tree, 'input, K: NodeKind>(
    node: Node<'tree, 'input, K>,
    path: &[&str],
) -> Vec<Node<'tree, 'input, K>> {
    let rules = node.children().filter(|child| !child.is_leaf() && !child.is_skipped());
    let Some((name, rest)) = path.split_first() else { return rules.collect() };
    let holders = rules.filter(|child| child.kind().name() == *name);
    holders.flat_map(|holder| top_level(holder, rest)).collect()
}

fn definition<K: NodeKind<Input = str>>(node: Node<'_, '_, K>) -> Definition {
    let mut shape = Shape::default();
    for event in node.walk() {
        match event {
            WalkEvent::Enter(node) => {
                shape.enter(node.kind().name());
                if node.is_leaf() {
                    shape.text(node.text());
                }
            }
            WalkEvent::Leave(_) => shape.leave(),
        }
    }
    shape.at(node.span().range())
}
