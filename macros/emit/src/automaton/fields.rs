//! Where the marks of typed views go among the symbols of a production.

use crate::prelude::*;
use ll1_front::grammar::{Grammar, NodeId};
use ll1_middle::analysis::{Bnf, ProductionId};

pub struct Fields {
    /// For each node, the one that it is in.
    parents: Vec<Option<NodeId>>,
}

/// What comes before a symbol, or after the last.
#[derive(Default)]
pub struct Edge {
    /// The marked nodes that end here, the innermost first.
    pub ending: Vec<NodeId>,
    /// How many begin after them.
    pub beginning: usize,
}

impl Fields {
    pub fn new(grammar: &Grammar) -> Self {
        let mut parents = vec![None; grammar.nodes.len()];
        for rule in grammar.rules.iter().filter(|_| grammar.file.has_ast()) {
            for node in grammar.descendants(rule.body) {
                grammar
                    .kind(node)
                    .children()
                    .into_iter()
                    .for_each(|child| parents[child] = Some(node));
            }
        }
        Self { parents }
    }

    /// One more than the production has symbols. The node of its head is marked where that is called.
    pub fn edges(&self, grammar: &Grammar, bnf: &Bnf, id: ProductionId) -> Vec<Edge> {
        let production = &bnf.productions[id];
        let head = bnf.nonterminals[production.head].node;
        let around = |&source: &NodeId| {
            let outwards = std::iter::successors(Some(source), |&node| self.parents[node]);
            outwards
                .take_while(|&node| node != head)
                .filter(|&node| grammar.nodes[node].mark.is_some())
                .collect()
        };
        let mut open: Vec<NodeId> = Vec::new();
        let edge = |next: Vec<NodeId>| {
            let beginning = next.iter().filter(|node| !open.contains(node)).count();
            let ending = open.iter().copied().filter(|node| !next.contains(node)).collect();
            open = next;
            Edge { ending, beginning }
        };
        production.sources.iter().map(around).chain([Vec::new()]).map(edge).collect()
    }
}
