//! Resolves names and expands templates.
//!
//! Afterwards: every rule is a tree of nodes that refer to tokens and rules by index, and no node
//! is in two places. Whatever had a mistake is an invalid token, which later stages pass over.

mod lower;
mod names;
pub mod print;
mod templates;
mod tokens;
mod usage;

use crate::common::{BitSet, Diagnostics, Location};
use crate::syntax::{self, Binding, Name, Parameter, Repeat};
use proc_macro2::{Group, TokenStream};

pub type TokenId = usize;
pub type RuleId = usize;
pub type NodeId = usize;

/// The end of the input.
pub const END: TokenId = 0;

#[derive(Clone)]
pub struct Grammar<'a> {
    pub file: &'a syntax::File,
    pub tokens: Vec<Token>,
    /// The pairs of tokens that suspend the indentation.
    pub brackets: Vec<[TokenId; 2]>,
    pub rules: Vec<Rule<'a>>,
    pub nodes: Vec<Node>,
}

/// A token that is only written out in rules has a declaration made up for it.
pub type Token = syntax::TokenDeclaration;

/// A plain rule, or one instance of a template.
#[derive(Clone)]
pub struct Rule<'a> {
    /// With its template arguments: `list<expr>`.
    pub name: String,
    pub source: &'a syntax::Rule,
    pub is_start: bool,
    pub parameters: Vec<Parameter>,
    pub ty: Option<TokenStream>,
    /// A `Choice`.
    pub body: NodeId,
}

#[derive(Clone)]
pub struct Node {
    pub kind: Kind,
    pub at: Location,
    /// The same for all the nodes made from one piece of a template.
    pub origin: usize,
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
        arguments: Option<Group>,
    },
    /// Between sequences.
    Choice(Vec<NodeId>),
    Sequence(Sequence),
    Optional(NodeId),
    Repeat(Repeat<NodeId>),
    /// Matches what its child does, and changes the value.
    Wrap(Wrapper, NodeId),
}

#[derive(Clone, Default)]
pub struct Sequence {
    pub items: Vec<Item>,
    pub action: Option<Group>,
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
    pub arguments: Option<Group>,
    /// It may hold `_`.
    pub ty: Option<TokenStream>,
}

pub fn lower<'a>(file: &'a syntax::File, diagnostics: &mut Diagnostics) -> Grammar<'a> {
    let grammar = lower::Lowering::run(file, diagnostics);
    usage::check(&grammar, diagnostics);
    grammar
}

impl Grammar<'_> {
    pub fn kind(&self, node: NodeId) -> &Kind {
        &self.nodes[node].kind
    }

    pub fn tokens_where(&self, test: impl Fn(&Token) -> bool) -> BitSet {
        (0..self.tokens.len()).filter(|&token| test(&self.tokens[token])).collect()
    }

    pub fn start_symbols(&self) -> impl Iterator<Item = RuleId> {
        (0..self.rules.len()).filter(|&rule| self.rules[rule].is_start)
    }

    /// `root` and all the nodes under it, in source order.
    pub fn descendants(&self, root: NodeId) -> Vec<NodeId> {
        let (mut found, mut stack) = (Vec::new(), vec![root]);
        while let Some(node) = stack.pop() {
            found.push(node);
            stack.extend(self.kind(node).children().into_iter().rev());
        }
        found
    }

    /// The calls in a rule, with the rule that each calls.
    pub fn calls(&self, rule: RuleId) -> Vec<(NodeId, RuleId)> {
        let call = |node| match self.kind(node) {
            Kind::Call { rule, .. } => Some((node, *rule)),
            _ => None,
        };
        self.descendants(self.rules[rule].body).into_iter().filter_map(call).collect()
    }

    /// For each rule, the rules that it calls.
    pub fn call_graph(&self) -> Vec<Vec<RuleId>> {
        let callees = |rule| self.calls(rule).into_iter().map(|(_, callee)| callee).collect();
        (0..self.rules.len()).map(callees).collect()
    }

    pub fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// A copy of `node` and of all that is under it.
    pub fn copy(&mut self, node: NodeId) -> NodeId {
        let mut copy = self.nodes[node].clone();
        copy.kind.map_children(|child| self.copy(child));
        self.add(copy)
    }

    /// The variables that the items under `root` bind.
    pub fn bound_names(&self, root: NodeId) -> Vec<&Name> {
        let items = self.descendants(root).into_iter().flat_map(|node| match self.kind(node) {
            Kind::Sequence(sequence) => &sequence.items[..],
            _ => &[],
        });
        items.flat_map(Item::names).collect()
    }
}

impl Item {
    pub fn names(&self) -> &[Name] {
        self.binding.as_ref().map_or(&[], |binding| &binding.names)
    }
}

impl Kind {
    pub fn children(&self) -> Vec<NodeId> {
        match self {
            Self::Token { .. } | Self::Call { .. } => Vec::new(),
            Self::Choice(alternatives) => alternatives.clone(),
            Self::Sequence(sequence) => sequence.items.iter().map(|item| item.node).collect(),
            Self::Optional(child) | Self::Wrap(_, child) => vec![*child],
            Self::Repeat(repeat) => std::iter::once(repeat.body).chain(repeat.separator).collect(),
        }
    }

    pub fn map_children(&mut self, mut map: impl FnMut(NodeId) -> NodeId) {
        let mut update = |child: &mut NodeId| *child = map(*child);
        match self {
            Self::Token { .. } | Self::Call { .. } => {}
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
    pub fn code(&self) -> Option<&Group> {
        match self {
            Self::Call { arguments, .. } => arguments.as_ref(),
            Self::Sequence(sequence) => sequence.action.as_ref(),
            Self::Wrap(Wrapper::Inline(inline), _) => inline.arguments.as_ref(),
            _ => None,
        }
    }
}
