//! The parts that a rule is made of.

use super::{NodeId, ResolverId, RuleId, TokenId};
use crate::common::Location;
use crate::common::rust::Snippet;
use crate::prelude::*;
use crate::syntax::{Binding, Name, Operator, Parameter, Repeat};
use proc_macro2::TokenStream;

#[derive(Clone)]
pub struct Node {
    pub kind: Kind,
    pub at: Location,
    /// The same for all the nodes made from one piece of a template.
    pub origin: usize,
    pub greedy: Option<ResolverId>,
    /// A `#[peek]` or `#[when]`, on a sequence.
    pub guard: Option<ResolverId>,
    pub mark: Option<Mark>,
}

/// What a node does in a tree that has typed views, once it has been read. Roles are numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// Gives what it has made a role.
    Name(usize),
    /// Makes an invisible node of that, with a role: the struct at this index, or else a plain group.
    Group(Option<usize>, usize),
    /// The same if it is a long list.
    List(usize),
}

#[derive(Clone)]
pub enum Kind {
    /// A token `by_name` yields its converted value; one written out yields its text.
    Token {
        token: TokenId,
        by_name: bool,
    },
    Call {
        rule: RuleId,
        arguments: Option<Snippet>,
    },
    /// Between sequences.
    Choice(Vec<NodeId>),
    Sequence(Sequence),
    Optional(NodeId),
    Repeat(Repeat<NodeId>),
    /// Matches what its child does, and changes the value.
    Wrap(Wrapper, NodeId),
    /// A call at one end of an operator's alternative.
    Operand {
        expression: RuleId,
        side: Side,
        arguments: Option<Snippet>,
    },
    /// Any further operators of an expression, applied to the value before it.
    Operators(RuleId),
}

/// Levels are precedences renumbered from 0.
#[derive(Clone, Copy)]
pub enum Side {
    /// It has been read by the time its operator, of this level, is seen.
    Left { level: usize },
    /// It takes the operators from `lowest` up. If that is tighter than its own, it cannot recur.
    Right { lowest: usize, is_tighter: bool },
}

#[derive(Clone, Default)]
pub struct Sequence {
    /// Among the alternatives as written, from 1.
    pub number: Option<usize>,
    pub items: Vec<Item>,
    pub action: Option<Snippet>,
    pub operator: Option<Operator>,
    /// The kind of node that it makes in a tree, if not its rule's.
    pub kind: Option<Name>,
    /// Whether `#[rewrite]` has moved its first items to the sequence around it, where it starts.
    pub is_rest: bool,
}

#[derive(Clone)]
pub struct Item {
    pub binding: Option<Binding>,
    pub node: NodeId,
    /// Whether it is part of the value of a sequence that has no action.
    pub is_yielded: bool,
}

#[derive(Clone)]
pub enum Wrapper {
    Text,
    Spanned,
    /// A template expanded where it is used, since a function could not stand for it.
    Inline(Box<Inline>),
}

#[derive(Clone)]
pub struct Inline {
    /// With its template arguments.
    pub name: String,
    pub parameters: Vec<Parameter>,
    pub arguments: Option<Snippet>,
    /// It may hold `_`.
    pub ty: Option<TokenStream>,
}

impl Sequence {
    /// Whether it only hands on a variable.
    pub fn is_alias(&self) -> bool {
        self.items.is_empty() && self.action.as_ref().is_some_and(|own| own.variable().is_some())
    }

    /// Whether its value is just that of its last item, by default or by an action such as `{ r }`.
    pub fn returns_last(&self) -> bool {
        let binding = self.items.last().and_then(|item| item.binding.as_ref()?.whole.as_ref());
        match &self.action {
            Some(action) => binding.is_some() && action.variable().as_ref() == binding,
            None => self
                .items
                .iter()
                .rev()
                .enumerate()
                .all(|(index, item)| item.is_yielded == (index == 0)),
        }
    }
}

impl Item {
    pub fn unbound(node: NodeId) -> Self {
        Self { binding: None, node, is_yielded: false }
    }

    pub fn names(&self) -> &[Name] {
        self.binding.as_ref().map_or(&[], |binding| &binding.names)
    }
}

impl Kind {
    pub fn children(&self) -> Vec<NodeId> {
        match self {
            Self::Token { .. } | Self::Call { .. } | Self::Operand { .. } | Self::Operators(_) => {
                Vec::new()
            }
            Self::Choice(alternatives) => alternatives.clone(),
            Self::Sequence(sequence) => sequence.items.iter().map(|item| item.node).collect(),
            Self::Optional(child) | Self::Wrap(_, child) => vec![*child],
            Self::Repeat(repeat) => std::iter::once(repeat.body).chain(repeat.separator).collect(),
        }
    }

    pub fn map_children(&mut self, mut map: impl FnMut(NodeId) -> NodeId) {
        let mut update = |child: &mut NodeId| *child = map(*child);
        match self {
            Self::Token { .. } | Self::Call { .. } | Self::Operand { .. } | Self::Operators(_) => {}
            Self::Choice(alternatives) => alternatives.iter_mut().for_each(update),
            Self::Sequence(sequence) => sequence.items.iter_mut().for_each(|i| update(&mut i.node)),
            Self::Optional(child) | Self::Wrap(_, child) => update(child),
            Self::Repeat(repeat) => {
                update(&mut repeat.body);
                repeat.separator.iter_mut().for_each(update);
            }
        }
    }

    /// The Rust code in this node itself: an action, or the arguments of a call.
    pub fn code(&self) -> Option<&Snippet> {
        match self {
            Self::Call { arguments, .. } | Self::Operand { arguments, .. } => arguments.as_ref(),
            Self::Sequence(sequence) => sequence.action.as_ref(),
            Self::Wrap(Wrapper::Inline(inline), _) => inline.arguments.as_ref(),
            _ => None,
        }
    }
}
