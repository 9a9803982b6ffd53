//! Finds each `#[greedy]` that decides something while rivals are being read together anyway.
//!
//! Reading on together may settle the same thing, and without refusing any input.

use super::cores::Cores;
use super::facts::Facts;
use super::items::Item;
use super::network::{Atom, Head, Network};
use super::states::State;
use crate::prelude::*;
use ll1_front::common::BitSet;
use ll1_front::grammar::{NodeId, ResolverId};

pub fn in_doubt(network: &Network, cores: &Cores, states: &[State]) -> BitSet {
    let (facts, mut found) = (network.facts, BitSet::default());
    let (grammar, analysis, won) = (facts.grammar, facts.analysis, won(facts));
    let mut opened = BitSet::default();
    for state in states {
        let core = &cores.all[state.core];
        let ends_call = |&i: &Item| network.next_part(i).is_none() && !network.onwards(i).end.1;
        if !state.row.useful.is_empty() && core.items.iter().any(ends_call) {
            found.add_all(&state.row.useful);
        }
        for edge in core.edges.iter().filter(|_| !won.is_empty()) {
            let greedy =
                edge.items.iter().filter_map(|&at| network.next_part(core.items[at])?.greedy);
            for (id, _, tokens) in greedy.flat_map(|id| won.iter().filter(move |own| own.0 == id)) {
                let is_next = match edge.atom {
                    Atom::Token(token) => tokens.contains(token),
                    _ => network.onwards(core.items[edge.items[0]]).first.intersects(tokens),
                };
                is_next.then(|| found.insert(*id));
            }
        }
        for predicted in core.predicted.iter().filter(|predicted| !predicted.items.is_empty()) {
            if let Head::Rule(rule) = network.heads[predicted.head] {
                opened.insert(rule);
            }
        }
    }
    let rows = analysis.bnf.nonterminals.iter().zip(&network.entries.doubts);
    let doubted: BitSet = rows.filter(|row| !row.1.is_empty()).map(|row| row.0.node).collect();
    let grown = opened.iter().filter_map(|rule| grammar.parts(rule));
    let grown: BitSet = grown.map(|(_, operators)| grammar.rules[operators].body).collect();
    for &(id, node, _) in &won {
        let holds_doubt = grammar.descendants(node).into_iter().any(|at| doubted.contains(at));
        (holds_doubt || grown.contains(node)).then(|| found.insert(id));
    }
    found
}

/// Each that settles a decision of descent, with that decision and the tokens that it wins.
fn won(facts: &Facts) -> Vec<(ResolverId, NodeId, BitSet)> {
    let (bnf, sets, mut won) = (&facts.analysis.bnf, &facts.analysis.sets, Vec::new());
    for production in bnf.productions.iter().filter(|production| !production.greedy.is_empty()) {
        let row = &bnf.nonterminals[production.head];
        let lost =
            row.productions.iter().fold(BitSet::default(), |all, &p| all.union(&facts.beaten[p]));
        let tokens = sets.first_of(&production.symbols).intersection(&lost);
        let useful = production.greedy.iter().filter(|_| !tokens.is_empty());
        won.extend(useful.map(|&id| (id, row.node, tokens.clone())));
    }
    won
}
