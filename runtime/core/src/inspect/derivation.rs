//! A parse tree, read from the top down and from the bottom up.

use super::symbols::sentence;
use super::{Move, Production, Symbol, Token};
use crate::Span;
use crate::drawing::{DotText, Indent, Quoted};
use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};
use core::fmt::{self, Display, Formatter};

/// The parse tree of an accepted input, with a node for each production. It displays as an outline.
#[derive(Clone, Debug)]
pub struct Derivation<'input> {
    input: &'input [u8],
    /// Each before its children.
    nodes: Vec<Node>,
    bottom_up: Vec<BottomUp>,
}

#[derive(Clone, Copy, Debug)]
struct Node {
    step: BottomUp,
    parent: Option<usize>,
    depth: usize,
}

/// A step of a parser that builds the same tree from its leaves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BottomUp {
    /// Pushes a token.
    Shift(Token, Span),
    /// Replaces this production's symbols, on top of the stack, with its rule.
    Reduce(Production),
}

/// A sentential form.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Form(Vec<Symbol>);

impl Form {
    /// From left to right.
    #[must_use]
    pub fn symbols(&self) -> &[Symbol] {
        &self.0
    }
}

impl BottomUp {
    fn production(self) -> Option<Production> {
        if let Self::Reduce(production) = self { Some(production) } else { None }
    }
}

impl<'input> Derivation<'input> {
    pub(super) fn new(input: &'input [u8], moves: &[Move]) -> Self {
        let mut tree = Self { input, nodes: Vec::new(), bottom_up: Vec::new() };
        // Each unfinished node, with the number of children that it lacks.
        let mut open: Vec<(usize, usize)> = Vec::new();
        for step in moves {
            let (step, children) = match *step {
                Move::Expand(production) => {
                    (BottomUp::Reduce(production), production.symbols().len())
                }
                Move::Match(token, span) => (BottomUp::Shift(token, span), 0),
                Move::Accept | Move::Fail(_) => break,
            };
            let parent = open.last_mut().map(|(parent, lacking)| {
                *lacking -= 1;
                *parent
            });
            tree.nodes.push(Node { step, parent, depth: open.len() });
            open.push((tree.nodes.len() - 1, children));
            while let Some((finished, _)) = open.pop_if(|(_, lacking)| *lacking == 0) {
                tree.bottom_up.push(tree.nodes[finished].step);
            }
        }
        tree
    }

    /// The productions of the leftmost derivation.
    pub fn productions(&self) -> impl Iterator<Item = Production> {
        self.nodes.iter().filter_map(|node| node.step.production())
    }

    /// From the start symbol to the input, always expanding the first rule.
    pub fn leftmost(&self) -> impl Iterator<Item = Form> {
        self.forms(self.productions(), |form| form.iter().position(is_rule))
    }

    /// The same, always expanding the last.
    pub fn rightmost(&self) -> impl Iterator<Item = Form> {
        self.forms(self.bottom_up.iter().rev().filter_map(|step| step.production()), |form| {
            form.iter().rposition(is_rule)
        })
    }

    fn forms(
        &self,
        mut productions: impl Iterator<Item = Production>,
        place: fn(&[Symbol]) -> Option<usize>,
    ) -> impl Iterator<Item = Form> {
        let start =
            self.productions().next().map(|first| Form([Symbol::Rule(first.rule())].into()));
        core::iter::successors(start, move |Form(form)| {
            let (at, mut form) = (place(form)?, form.clone());
            form.splice(at..=at, productions.next()?.symbols());
            Some(Form(form))
        })
    }

    /// Its reductions are the rightmost derivation backwards.
    pub fn shift_reduce(&self) -> impl Iterator<Item = BottomUp> {
        self.bottom_up.iter().copied()
    }

    /// The tree in Graphviz's DOT language. A text is cut after 1,000 characters.
    #[must_use]
    pub fn to_dot(&self) -> String {
        let node = |(index, node): (usize, &Node)| {
            let shape = if node.step.production().is_some() { "" } else { "shape=box, " };
            let edge = node.parent.map(|parent| format!("  n{parent} -> n{index};\n"));
            format!(
                "  n{index} [{shape}label=\"{}\"];\n{}",
                DotText(self.label(node.step)),
                edge.unwrap_or_default()
            )
        };
        format!(
            "digraph {{\n  ordering=out;\n{}}}",
            self.nodes.iter().enumerate().map(node).collect::<String>()
        )
    }

    fn label(&self, step: BottomUp) -> String {
        match step {
            BottomUp::Reduce(production) if production.symbols().len() == 0 => {
                production.to_string()
            }
            BottomUp::Reduce(production) => production.rule().to_string(),
            BottomUp::Shift(token, span) => match &self.input[span.range()] {
                text if text == token.name().as_bytes() => token.to_string(),
                text => format!("{token} {}", Quoted(text)),
            },
        }
    }
}

fn is_rule(symbol: &Symbol) -> bool {
    matches!(symbol, Symbol::Rule(_))
}

impl Display for Derivation<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.nodes.iter().try_for_each(|node| {
            write!(
                f,
                "{}{}{}",
                if node.depth == 0 { "" } else { "\n" },
                Indent(node.depth),
                self.label(node.step)
            )
        })
    }
}

impl Display for Form {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&sentence(self.0.iter().copied()))
    }
}

impl Display for BottomUp {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Shift(token, _) => write!(f, "shift {token}"),
            Self::Reduce(production) => write!(f, "reduce {production}"),
        }
    }
}
