//! The typed parser, the table-driven one and the tree's, on every short input of grammars with
//! operators and resolvers.

use ll1::{Error, NodeKind, Span, Tree};
use reference::operator_grammar::{ALPHABET, source};

const LONGEST: usize = 5;

struct Case {
    seed: u64,
    typed: fn(&str, &mut Vec<Span>) -> Result<(), Error>,
    moves: fn(&str) -> Option<Error>,
    tree: fn(&str) -> Result<Vec<Span>, Span>,
}

include!(concat!(env!("OUT_DIR"), "/operators.rs"));

/// The spans of the expressions, each after those inside it, or else that of the first error.
fn expressions<K: NodeKind>(tree: &Tree<K>) -> Result<Vec<Span>, Span> {
    let left = tree.root().walk().filter_map(|event| match event {
        ll1::WalkEvent::Leave(node) if node.kind().name() == "e" => Some(node.span()),
        _ => None,
    });
    tree.errors().first().map_or(Ok(left.collect()), |error| Err(error.span()))
}

/// Returns where the error is.
fn compare(case: &Case, input: &str) -> Option<Span> {
    let (mut log, context) = (Vec::new(), || format!("on {input:?} with\n{}", source(case.seed)));
    let error = (case.typed)(input, &mut log).err();
    assert_eq!((case.moves)(input), error, "{}", context());
    let place = error.map(|error| error.span());
    assert_eq!((case.tree)(input), place.map_or(Ok(log), Err), "{}", context());
    place
}

#[test]
fn the_three_parsers_agree() {
    let mut valid = 0;
    for case in CASES {
        let mut pending = vec![String::new()];
        while let Some(input) = pending.pop() {
            let error = compare(case, &input);
            valid += usize::from(error.is_none());
            // After a failed peek, the last token can be wrong only for lack of another.
            if input.len() < LONGEST && error.is_none_or(|error| error.start + 1 >= input.len()) {
                pending.extend(ALPHABET.chars().map(|token| format!("{input}{token}")));
            }
        }
    }
    assert!(valid > 10 * CASES.len(), "{valid}");
}
