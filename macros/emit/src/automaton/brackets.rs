//! Guesses which tokens open and close a bracket or block, for recovery.

use crate::prelude::*;
use ll1_front::common::BitSet;
use ll1_front::grammar::{Grammar, Kind, NodeId};
use std::collections::HashSet;

const PAIRS: [(char, char); 4] = [('(', ')'), ('[', ']'), ('{', '}'), ('<', '>')];

#[derive(Default)]
pub struct Brackets {
    /// The origins of the nodes that open one, and of those that close one.
    pub openers: HashSet<usize>,
    pub closers: HashSet<usize>,
    /// The words that divide a block, as `else` does.
    pub middles: BitSet,
}

fn literal<'a>(grammar: &'a Grammar, node: NodeId) -> Option<&'a str> {
    grammar.tokens[grammar.token_at(node)?].literal()
}

fn is_word(text: &str) -> bool {
    text.chars().all(|c| c.is_alphabetic() || c == '_')
}

impl Brackets {
    pub fn new(grammar: &Grammar) -> Self {
        let mut found = Self::default();
        for sequence in grammar.nodes.iter().filter(|node| matches!(node.kind, Kind::Sequence(_))) {
            found.pair(grammar, &sequence.kind.children());
            found.pair_quotes(grammar, &sequence.kind.children());
        }
        // Where a shared start has been read once, a bracket's two ends are in different sequences.
        for (opener, closer) in
            PAIRS[..3].iter().map(|pair| (pair.0.to_string(), pair.1.to_string()))
        {
            let written = |text: String| {
                (0..grammar.nodes.len())
                    .filter(move |&node| literal(grammar, node) == Some(&text))
                    .map(|node| grammar.nodes[node].origin)
            };
            let openers: Vec<_> =
                written(opener).filter(|origin| !found.openers.contains(origin)).collect();
            let closers: Vec<_> =
                written(closer).filter(|origin| !found.closers.contains(origin)).collect();
            if !(openers.is_empty() || closers.is_empty()) {
                found.openers.extend(openers);
                found.closers.extend(closers);
            }
        }
        found
    }

    /// A token, something more and an immediate literal are the quotes of a string and its inside.
    fn pair_quotes(&mut self, grammar: &Grammar, items: &[NodeId]) {
        let &[opener, _, .., closer] = items else { return };
        let is_immediate = |token: usize| grammar.tokens[token].attributes.immediate;
        if grammar.token_at(opener).is_some()
            && grammar.token_at(closer).is_some_and(is_immediate)
            && literal(grammar, closer).is_some()
        {
            self.openers.insert(grammar.nodes[opener].origin);
            self.closers.insert(grammar.nodes[closer].origin);
        }
    }

    /// Finds the literals that pair up as brackets do, and a first literal with a last word.
    fn pair(&mut self, grammar: &Grammar, items: &[NodeId]) {
        let text = |node| literal(grammar, node);
        for (index, closer) in
            items.iter().enumerate().filter_map(|(index, &item)| Some((index, text(item)?)))
        {
            let mut earlier = items[..index].iter();
            let opener = match PAIRS.iter().find(|pair| closer.ends_with(pair.1)) {
                Some(pair) => {
                    earlier.rposition(|&item| text(item).is_some_and(|text| text.contains(pair.0)))
                }
                None if index + 1 == items.len() && index > 1 && is_word(closer) => {
                    earlier.position(|&item| text(item).is_some())
                }
                None => None,
            };
            let Some(opener) = opener else { continue };
            self.openers.insert(grammar.nodes[items[opener]].origin);
            self.closers.insert(grammar.nodes[items[index]].origin);
            if is_word(closer) {
                let inner =
                    items[opener + 1..index].iter().flat_map(|&item| grammar.descendants(item));
                let words = inner.filter(|&node| text(node).is_some_and(is_word));
                words
                    .filter_map(|node| grammar.token_at(node))
                    .for_each(|token| _ = self.middles.insert(token));
            }
        }
    }
}
