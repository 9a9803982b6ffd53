//! Trees as outlines and as Graphviz graphs.

use super::{Node, NodeKind, Tree, WalkEvent};
use crate::drawing::{DotText, Indent, Quoted};
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Debug, Display, Formatter};

impl<K: NodeKind> Debug for Node<'_, '_, K> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{} {:?}", self.kind().name(), self.span().range())?;
        if self.is_leaf() { write!(f, " {}", Quoted(self.text().as_ref())) } else { Ok(()) }
    }
}

/// One line for this node and for each under it.
impl<K: NodeKind> Display for Node<'_, '_, K> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut depth = 0;
        for event in self.walk() {
            match event {
                WalkEvent::Enter(node) => {
                    write!(f, "{}{}{node:?}", if depth == 0 { "" } else { "\n" }, Indent(depth))?;
                    depth += 1;
                }
                WalkEvent::Leave(_) => depth -= 1,
            }
        }
        Ok(())
    }
}

impl<K: NodeKind> Display for Tree<'_, K> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.root(), f)
    }
}

impl<K: NodeKind> Debug for Tree<'_, K> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tree")
            .field("root", &format_args!("{self}"))
            .field("errors", &self.errors)
            .finish()
    }
}

impl<K: NodeKind> Tree<'_, K> {
    /// The tree in Graphviz's DOT language. A text is cut after 1,000 characters.
    #[must_use]
    pub fn to_dot(&self) -> String {
        Dot(self.root()).to_string()
    }
}

struct Dot<'tree, 'input, K: NodeKind>(Node<'tree, 'input, K>);

impl<K: NodeKind> Display for Dot<'_, '_, K> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, "digraph {{\n  ordering=out;")?;
        let (mut open, mut number) = (Vec::new(), 0);
        for event in self.0.walk() {
            let WalkEvent::Enter(node) = event else {
                open.pop();
                continue;
            };
            number += 1;
            let name = DotText(node.kind().name());
            match node.is_leaf() {
                true => writeln!(
                    f,
                    "  n{number} [shape=box, label=\"{name}\\n{}\"];",
                    DotText(Quoted(node.text().as_ref()))
                )?,
                false => writeln!(f, "  n{number} [label=\"{name}\"];")?,
            }
            open.last().map_or(Ok(()), |parent| writeln!(f, "  n{parent} -> n{number};"))?;
            open.push(number);
        }
        write!(f, "}}")
    }
}
