//! What must hold of any parse.

use ll1::{Error, ErrorKind, NodeKind, Tree};

fn error(text: &str, error: &Error) {
    assert!(text.get(error.span().range()).is_some(), "{error:?}");
    assert!(error.report("input", text).to_string().contains('^'));
}

pub fn outcome(text: &str, outcome: Result<(), Error>) {
    outcome.err().inspect(|failure| error(text, failure));
}

/// `typed` is the outcome of the typed parser.
pub fn tree<K: NodeKind<Input = str>>(text: &str, tree: &Tree<K>, typed: Result<(), Error>) {
    let leaves = tree.root().descendants().filter(|node| node.is_leaf());
    assert_eq!(leaves.map(|leaf| leaf.text()).collect::<String>(), text);
    tree.errors().iter().for_each(|failure| error(text, failure));
    assert!(tree.errors().is_sorted_by_key(|failure| failure.span().start));
    let first = tree.errors().first().map(Error::span);
    match typed {
        Ok(()) => assert_eq!(first, None),
        Err(typed) if matches!(typed.kind(), ErrorKind::ActionFailed | ErrorKind::TooDeep) => {}
        Err(typed) => assert_eq!(first, Some(typed.span()), "{typed}"),
    }
}
