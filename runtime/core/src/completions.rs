//! What could be typed at a place.

use crate::{NodeKind, Span};
use alloc::vec::Vec;

/// What `tree::completions::rule(input, offset)` finds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completions<K> {
    pub(crate) word: Span,
    pub(crate) all: Vec<Completion<K>>,
}

impl<K: NodeKind> Completions<K> {
    /// The whole word that is being typed, which a completion would replace. It is empty between
    /// words. Inside any other token, such as a string, it is all of that token.
    #[must_use]
    pub fn word(&self) -> Span {
        self.word
    }

    /// What could stand in place of that word, whatever it starts with, in the order of the tokens'
    /// kinds. A token that could come in several ways is there for each. Inside a comment there is nothing.
    pub fn iter(&self) -> core::slice::Iter<'_, Completion<K>> {
        self.all.iter()
    }
}

impl<'a, K: NodeKind> IntoIterator for &'a Completions<K> {
    type Item = &'a Completion<K>;
    type IntoIter = core::slice::Iter<'a, Completion<K>>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// A token that could come next, and where it would be in the tree.
///
/// The nodes are those that the text so far calls for: an operator that is typed later can put others
/// around them. Where `#[rewrite]` has not yet chosen between rules, each that one more token
/// could choose is given. Of those that stay in doubt for longer, only some are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion<K> {
    pub(crate) token: K,
    pub(crate) literal: Option<&'static str>,
    /// The nodes above it, of which the first are `begun`.
    pub(crate) nodes: Vec<K>,
    pub(crate) begun: usize,
    pub(crate) fields: Vec<&'static str>,
}

impl<K: NodeKind> Completion<K> {
    /// Its kind. A soft keyword that would be read as a name is listed only as that name.
    #[must_use]
    pub fn token(&self) -> K {
        self.token
    }

    /// Its text, if it is a literal.
    #[must_use]
    pub fn literal(&self) -> Option<&'static str> {
        self.literal
    }

    /// The nodes that it would be the first token of, the innermost first.
    #[must_use]
    pub fn begins(&self) -> &[K] {
        &self.nodes[..self.begun]
    }

    /// The nodes around those, which have begun already, the innermost first.
    #[must_use]
    pub fn continues(&self) -> &[K] {
        &self.nodes[self.begun..]
    }

    /// With `#[ast]`, the fields that it would be in, the innermost first: those of the nodes that
    /// it begins, and of the first that it continues.
    #[must_use]
    pub fn fields(&self) -> &[&'static str] {
        &self.fields
    }
}
