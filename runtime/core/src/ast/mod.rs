//! What the typed views of `#[ast]` are made of.
//!
//! A view is a node of the [`Tree`], with a method for each field. It comes in two modes. In
//! [`Valid`] a required field is its value, and in [`Partial`] it is a `Result`.

mod fields;
mod print;
#[doc(hidden)]
#[allow(missing_docs, missing_debug_implementations)]
pub mod schema;

use crate::{Error, Node, NodeKind, Span, Tree};
use core::fmt::{self, Debug, Display, Formatter};
use core::hash::Hash;
use core::ops::Deref;
pub use fields::List;

/// A view, a [`Token`], a [`Phrase`], or a list or option of such. The trait is for bounds.
pub trait View<'a>: Sized {
    /// The grammar's `tree::Kind`.
    type Kind: NodeKind;

    #[doc(hidden)]
    fn read(place: Phrase<'a, Self::Kind>) -> Option<Self>;
}

/// A generated view or a [`Token`], which a node can be [cast](Node::cast) to. The trait is for bounds.
pub trait Cast<'a>: View<'a> {
    /// Whether it can be read only from a tree without errors.
    #[doc(hidden)]
    const IS_VALID: bool;
}

/// The view of a start symbol, in any mode. The trait is for bounds.
pub trait Root {
    /// The grammar's `tree::Kind`.
    type Kind: NodeKind;
    /// The view.
    type View<'a, M: Mode>: View<'a, Kind = Self::Kind>;

    #[doc(hidden)]
    const NAME: &'static str;
}

/// [`Valid`] or [`Partial`].
pub trait Mode: Copy + Eq + Hash + 'static {
    /// What the method of a required field returns.
    type Field<T>;

    #[doc(hidden)]
    const IS_VALID: bool;

    #[doc(hidden)]
    fn field<T>(found: Result<T, Missing>) -> Self::Field<T>;
}

/// The mode of a tree that has no errors, in which every required field is there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Valid {}

/// The mode of any tree, in which a required field is a `Result<_, Missing>`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Partial {}

impl Mode for Valid {
    type Field<T> = T;

    const IS_VALID: bool = true;

    #[inline]
    fn field<T>(found: Result<T, Missing>) -> T {
        found.unwrap_or_else(|_| unreachable!("a valid tree has every required field"))
    }
}

impl Mode for Partial {
    type Field<T> = Result<T, Missing>;

    const IS_VALID: bool = false;

    #[inline]
    fn field<T>(found: Result<T, Missing>) -> Self::Field<T> {
        found
    }
}

/// A required field that a broken input lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Missing {
    name: &'static str,
    span: Span,
}

impl Missing {
    /// The field's name, or that of the start symbol.
    #[must_use]
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Where it would have been. This is empty, unless a wrong token stands in its place.
    #[must_use]
    pub fn span(&self) -> Span {
        self.span
    }
}

impl Display for Missing {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "`{}` is missing at byte {}", self.name, self.span.start)
    }
}

impl core::error::Error for Missing {}

/// A tree with its errors, and the view of its start symbol.
pub struct Ast<'input, R: Root> {
    tree: Tree<'input, R::Kind>,
}

impl<'input, R: Root> Ast<'input, R> {
    #[doc(hidden)]
    #[must_use]
    pub fn new(tree: Tree<'input, R::Kind>) -> Self {
        Self { tree }
    }

    /// The start symbol, in which any required field may be missing.
    ///
    /// # Errors
    /// If the input is so wrong that no alternative of the start symbol was begun.
    pub fn root(&self) -> Result<R::View<'_, Partial>, Missing> {
        self.read()
    }

    /// The start symbol, with every required field there.
    ///
    /// # Errors
    /// The first syntax error, if there is any.
    pub fn valid_root(&self) -> Result<R::View<'_, Valid>, Error> {
        self.errors()
            .first()
            .map_or_else(|| Ok(Valid::field(self.read())), |error| Err(error.clone()))
    }

    fn read<'a, V: View<'a, Kind = R::Kind>>(&'a self) -> Result<V, Missing> {
        let first = Phrase(self.tree.root()).only_child();
        first
            .and_then(V::read)
            .ok_or(Missing { name: R::NAME, span: first.map_or(Span::default(), Phrase::span) })
    }

    /// The syntax errors, in order. Only the first 100 are kept.
    #[must_use]
    pub fn errors(&self) -> &[Error] {
        self.tree.errors()
    }

    /// The same tree, untyped.
    #[must_use]
    pub fn tree(&self) -> &Tree<'input, R::Kind> {
        &self.tree
    }
}

impl<R: Root> Clone for Ast<'_, R> {
    fn clone(&self) -> Self {
        Self::new(self.tree.clone())
    }
}

impl<R: Root> Debug for Ast<'_, R> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(&self.tree, f)
    }
}

/// Some tokens in a row. It is the type of a field such as `text<x>`, and every view dereferences to it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Phrase<'a, K: NodeKind>(Node<'a, 'a, K>);

impl<'a, K: NodeKind> Phrase<'a, K> {
    /// Its node in the untyped tree. A group or a hidden rule has none, and gives the one around it.
    #[must_use]
    pub fn node(self) -> Node<'a, 'a, K> {
        self.0.or_enclosing()
    }

    /// From its first token to its last.
    #[must_use]
    pub fn span(self) -> Span {
        self.0.span()
    }

    /// The input within its span.
    #[must_use]
    pub fn text(self) -> &'a K::Input {
        self.0.text()
    }

    /// The [comments](Node::is_comment) between the token before it and its first, in order.
    pub fn comments(self) -> impl Iterator<Item = Node<'a, 'a, K>> + Clone {
        self.0.comments()
    }
}

impl<'a, K: NodeKind> View<'a> for Phrase<'a, K> {
    type Kind = K;

    fn read(place: Self) -> Option<Self> {
        let (node, kinds) = (place.0, place.0.storage().kinds);
        (node.is_in_valid_tree() || ![kinds.missing(), kinds.error].contains(&node.own_kind()))
            .then_some(place)
    }
}

/// One token.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Token<'a, K: NodeKind>(Phrase<'a, K>);

impl<K: NodeKind> Token<'_, K> {
    /// Which token it is.
    #[must_use]
    pub fn kind(self) -> K {
        self.0.0.kind()
    }
}

impl<'a, K: NodeKind> Deref for Token<'a, K> {
    type Target = Phrase<'a, K>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'a, K: NodeKind> View<'a> for Token<'a, K> {
    type Kind = K;

    #[inline]
    fn read(place: Phrase<'a, K>) -> Option<Self> {
        (place.0.own_kind() < place.0.storage().kinds.error && place.0.is_leaf())
            .then_some(Self(place))
    }
}

impl<'a, K: NodeKind> Cast<'a> for Token<'a, K> {
    const IS_VALID: bool = false;
}

impl<'tree, K: NodeKind> Node<'tree, '_, K> {
    /// This node as a typed view, if it is one. A view in the mode [`Valid`] needs a tree without errors.
    #[must_use]
    pub fn cast<V: Cast<'tree, Kind = K>>(self) -> Option<V> {
        (!V::IS_VALID || self.is_in_valid_tree()).then(|| V::read(Phrase(self)))?
    }
}
