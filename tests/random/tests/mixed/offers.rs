//! Completions, against the tree of the whole input.

use crate::trial::{Verdict, ensure};
use crate::ways::{Case, Leaf, Outline};
use ll1::{Completions, NodeKind};
use reference::mixed::inputs::Input;
use std::ops::Range;

/// How many tokens of an input are tried, since each takes a parse of all of it.
const TOKENS: usize = 30;

/// `Completions`, with the names of the kinds.
#[derive(Debug)]
pub struct Offers {
    word: Range<usize>,
    /// Each token, with all the nodes above it.
    all: Vec<(&'static str, Vec<&'static str>)>,
}

impl<K: NodeKind> From<Completions<K>> for Offers {
    fn from(found: Completions<K>) -> Self {
        let all = found.iter().map(|one| {
            let nodes = one.begins().iter().chain(one.continues());
            (one.token().name(), nodes.map(|kind| kind.name()).collect())
        });
        Self { word: found.word().range(), all: all.collect() }
    }
}

pub fn check(case: &Case, input: &Input) -> Verdict {
    let Some(untyped) = case.untyped.as_ref().filter(|_| input.words.is_none()) else {
        return Ok(());
    };
    let tree = (untyped.tree)(input);
    if tree.first_error.is_some() {
        // Only a panic would be wrong.
        (untyped.offers)(input, input.text.len());
        return Ok(());
    }
    for (name, span) in tree.tokens.iter().step_by(1 + tree.tokens.len() / TOKENS) {
        let mut near = [span.start, span.end].into_iter().map(|at| (untyped.offers)(input, at));
        let Some(offers) = near.find(|offers| offers.word.start == span.start) else { continue };
        // The end of a comment that a letter would lengthen is inside it.
        let is_before = |(_, skipped): &Leaf| {
            skipped.end == span.start && !input.text[skipped.clone()].ends_with(char::is_whitespace)
        };
        if offers.all.is_empty() && tree.skipped.iter().any(is_before) {
            continue;
        }
        let details = || format!("{name} at {span:?} in {:?}: {offers:?}", around(&tree, span));
        let ways: Vec<_> = offers.all.iter().filter(|way| way.0 == *name).collect();
        ensure(!ways.is_empty(), "token", details)?;
        // An operator that comes later adds nodes, and a later token may end the ascent's doubt.
        let is_real = |nodes: &[&str]| {
            let mut real = around(&tree, span).into_iter();
            nodes.iter().all(|node| real.any(|real| real == *node))
        };
        let has_real = ways.iter().any(|way| is_real(&way.1));
        ensure(has_real || !case.changed_rules.is_empty(), "nodes", details)?;
    }
    Ok(())
}

/// The nodes above a token, the innermost first.
fn around<'a>(tree: &'a Outline, token: &Range<usize>) -> Vec<&'a str> {
    let holds = |span: &Range<usize>| span.contains(&token.start);
    let branches = tree.branches.iter().filter(|branch| branch.span.as_ref().is_some_and(holds));
    branches.map(|branch| &*branch.kind).collect()
}
