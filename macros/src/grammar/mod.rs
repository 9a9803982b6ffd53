//! Resolves names and expands templates.
//!
//! Afterwards: every rule is a tree of nodes that refer to tokens and rules by index, and no node
//! is in two places. Whatever had a mistake is an invalid token, which later stages pass over.

mod declared;
mod lower;
pub mod machine;
mod names;
mod operators;
pub mod print;
mod resolvers;
mod scope;
mod tables;
mod templates;
mod usage;
mod written;

use crate::common::rust::Snippet;
use crate::common::{BitSet, Diagnostics, Location};
use crate::syntax::{self, Binding, Name, Operator, Parameter, Repeat};
use machine::{Machine, Transition, Variable};
use proc_macro2::TokenStream;
pub use resolvers::{Resolver, ResolverKind};

pub type TokenId = usize;
pub type RuleId = usize;
pub type NodeId = usize;
pub type ResolverId = usize;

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
    pub resolvers: Vec<Resolver>,
    /// After rewriting, for each sequence as written, the variables that its action uses.
    pub action_variables: Vec<Vec<Variable>>,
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
    /// The same, before any rewriting.
    pub written_body: NodeId,
    pub part: Part,
    pub status: Status,
}

/// Which part of the rule as written this is. See `operators`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Whole,
    Expression { operand: RuleId, operators: RuleId },
    Operand,
    Operators,
}

/// What `#[rewrite]` has done with a rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Untouched,
    Rewritten,
    GaveUp,
    /// It has been written into all its callers, and is empty.
    Absorbed,
}

#[derive(Clone)]
pub struct Node {
    pub kind: Kind,
    pub at: Location,
    /// The same for all the nodes made from one piece of a template.
    pub origin: usize,
    pub greedy: Option<ResolverId>,
    /// A `#[peek]` or `#[when]`, on a sequence.
    pub guard: Option<ResolverId>,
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
    Machine(Box<Machine>),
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

pub fn lower<'a>(file: &'a syntax::File, diagnostics: &mut Diagnostics) -> Grammar<'a> {
    let mut grammar = lower::Lowering::run(file, diagnostics);
    usage::check(&grammar, diagnostics);
    tables::check(&grammar, diagnostics);
    // Each use of a template would repeat its mistakes.
    let mut blamed = std::collections::HashSet::new();
    for rule in 0..grammar.rules.len() {
        let errors = grammar.split_operators(rule);
        if !errors.is_empty() && blamed.insert(&grammar.rules[rule].source.name.text) {
            errors.into_iter().for_each(|error| diagnostics.push(error));
        }
    }
    grammar
}

impl Grammar<'_> {
    pub fn kind(&self, node: NodeId) -> &Kind {
        &self.nodes[node].kind
    }

    pub fn tokens_where(&self, test: impl Fn(&Token) -> bool) -> BitSet {
        (0..self.tokens.len()).filter(|&token| test(&self.tokens[token])).collect()
    }

    /// NEWLINE, INDENT and DEDENT.
    pub fn layout_tokens(&self) -> Option<[TokenId; 3]> {
        let first = END + 1 + self.file.indentation.as_ref()?.first_token;
        Some([first, first + 1, first + 2])
    }

    pub fn start_symbols(&self) -> impl Iterator<Item = RuleId> {
        (0..self.rules.len()).filter(|&rule| self.rules[rule].is_start)
    }

    /// The first rule that was made from `source`.
    pub fn rule_of(&self, source: &syntax::Rule) -> Option<RuleId> {
        self.rules.iter().position(|rule| std::ptr::eq(rule.source, source))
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
        let call = |node| Some((node, self.callee(node)?));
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

    /// A node without attributes, at the place of `like`.
    pub fn add_like(&mut self, like: NodeId, kind: Kind) -> NodeId {
        self.add(Node { kind, greedy: None, guard: None, ..self.nodes[like] })
    }

    pub fn item(&self, sequence: NodeId, index: usize) -> &Item {
        let Kind::Sequence(sequence) = self.kind(sequence) else {
            unreachable!("only a sequence has items")
        };
        &sequence.items[index]
    }

    /// The condition of a node's `#[when]`.
    pub fn condition(&self, node: NodeId) -> Option<&Snippet> {
        if let ResolverKind::When(condition) = &self.resolvers[self.nodes[node].guard?].kind {
            Some(condition)
        } else {
            None
        }
    }

    /// Whether a resolver is a condition on the next token.
    pub fn reads_token(&self, resolver: ResolverId) -> bool {
        let name =
            if matches!(self.file.input(), syntax::Input::Tokens(_)) { "token" } else { "text" };
        matches!(&self.resolvers[resolver].kind, ResolverKind::When(condition) if condition.may_use(name))
    }

    /// `node` if it has a guard, or else those of its alternatives that have one.
    pub fn leading_guards(&self, node: NodeId) -> Vec<NodeId> {
        let mut nodes = if let Kind::Choice(alternatives) = self.kind(node) {
            alternatives.clone()
        } else {
            vec![node]
        };
        nodes.retain(|&node| self.nodes[node].guard.is_some());
        nodes
    }

    /// The rule whose code a node runs.
    pub fn callee(&self, node: NodeId) -> Option<RuleId> {
        match *self.kind(node) {
            Kind::Call { rule, .. }
            | Kind::Operand { expression: rule, side: Side::Right { .. }, .. } => Some(rule),
            Kind::Operators(expression) => self.parts(expression).map(|(_, operators)| operators),
            _ => None,
        }
    }

    /// The operand and the operators of an expression.
    pub fn parts(&self, rule: RuleId) -> Option<(RuleId, RuleId)> {
        if let Part::Expression { operand, operators } = self.rules[rule].part {
            Some((operand, operators))
        } else {
            None
        }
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

impl<'a> Rule<'a> {
    /// Its body is yet to be set.
    fn new(
        name: String,
        source: &'a syntax::Rule,
        parameters: Vec<Parameter>,
        ty: Option<TokenStream>,
    ) -> Self {
        let is_start = source.visibility.is_some() && source.template_parameters.is_empty();
        Self {
            name,
            source,
            is_start,
            parameters,
            ty,
            body: 0,
            written_body: 0,
            part: Part::Whole,
            status: Status::Untouched,
        }
    }
}

impl Sequence {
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
            Self::Machine(machine) => machine.transitions().filter_map(Transition::atom).collect(),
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
            Self::Machine(machine) => machine.atoms_mut().for_each(update),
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
