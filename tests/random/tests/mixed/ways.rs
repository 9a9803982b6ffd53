//! The ways of parsing, with the types that differ between grammars erased.

use ll1::{Error, Limits, Node, NodeKind, Tree};
use reference::mixed::inputs::Input;
use reference::mixed::interpret::Branch;
use reference::mixed::probe::Word;
use std::fmt::Debug;
use std::ops::Range;

pub type Parsed<T = String> = Result<T, Error>;

pub struct Case {
    pub seed: u64,
    /// By `#[rewrite]`.
    pub changed_rules: &'static [usize],
    pub typed: fn(&Input) -> Parsed,
    pub limited: fn(&Input, Limits) -> Parsed,
    pub prefix: fn(&Input) -> Parsed<(String, usize)>,
    pub untyped: Option<Untyped>,
}

pub struct Untyped {
    /// There are none over own tokens.
    pub moves: Option<fn(&Input) -> Option<Error>>,
    pub tree: fn(&Input) -> Outline,
    pub offers: fn(&Input, usize) -> crate::offers::Offers,
}

/// A kind's name, and a span.
pub type Leaf = (&'static str, Range<usize>);

/// A tree without its root, and without leaves that have no text.
#[derive(Default)]
pub struct Outline {
    pub branches: Vec<Branch>,
    pub tokens: Vec<Leaf>,
    pub skipped: Vec<Leaf>,
    /// That of all the leaves.
    pub text: Vec<u8>,
    pub first_error: Option<Error>,
    /// With `#[ast]`, what `Debug` shows of the root.
    pub view: Option<String>,
}

impl Outline {
    pub fn of<K: NodeKind<Input: AsRef<[u8]>>>(tree: &Tree<K>) -> Self {
        let mut outline = Self { first_error: tree.errors().first().cloned(), ..Self::default() };
        tree.root().children().for_each(|child| outline.add(child));
        outline
    }

    fn add<K: NodeKind<Input: AsRef<[u8]>>>(&mut self, node: Node<K>) {
        let (kind, span) = (node.kind().name(), node.span().range());
        if node.is_leaf() {
            self.text.extend(node.text().as_ref());
            let leaves = if node.is_skipped() { &mut self.skipped } else { &mut self.tokens };
            return leaves.extend((!span.is_empty()).then_some((kind, span)));
        }
        let (tokens_before, branches_before) = (self.tokens.len(), self.branches.len());
        node.children().for_each(|child| self.add(child));
        self.branches.push(Branch {
            kind: kind.into(),
            span: (self.tokens.len() > tokens_before).then_some(span),
            tokens_before,
            branches_inside: self.branches.len() - branches_before,
        });
    }
}

pub fn shown(value: impl Debug) -> String {
    format!("{value:?}")
}

pub fn words(input: &Input) -> impl Iterator<Item = (Word, Range<usize>)> {
    input.words.iter().flatten().cloned()
}
