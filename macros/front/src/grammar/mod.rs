//! Resolves names and expands templates.
//!
//! Afterwards: every rule is a tree of nodes that refer to tokens and rules by index, and no node
//! is in two places. Whatever had a mistake is an invalid token, which later stages pass over.

mod declared;
mod keywords;
mod lower;
mod names;
pub mod naming;
mod nodes;
mod operators;
pub mod print;
mod resolvers;
mod scope;
mod soft;
mod tables;
mod templates;
mod usage;
mod written;

use crate::common::rust::Snippet;
use crate::common::{BitSet, Diagnostics};
use crate::patterns::Patterns;
use crate::prelude::*;
use crate::syntax::{self, Name, Parameter};
pub use nodes::{Inline, Item, Kind, Mark, Node, Sequence, Side, Wrapper};
pub use operators::mixed_associativity;
use proc_macro2::TokenStream;
pub use resolvers::{Resolver, ResolverKind};
pub use soft::Soft;
use std::rc::Rc;

pub type TokenId = usize;
pub type RuleId = usize;
pub type NodeId = usize;
pub type ResolverId = usize;

/// The end of the input.
pub const END: TokenId = 0;

#[derive(Clone)]
pub struct Grammar<'a> {
    pub file: &'a syntax::File,
    pub patterns: Rc<Patterns>,
    pub tokens: Vec<Token>,
    /// The pairs of tokens that suspend the indentation.
    pub brackets: Vec<[TokenId; 2]>,
    pub rules: Vec<Rule<'a>>,
    pub nodes: Vec<Node>,
    pub resolvers: Vec<Resolver>,
}

/// A token that is only written out in rules has a declaration made up for it.
pub type Token = syntax::TokenDeclaration;

/// A plain rule, one instance of a template, or a token with its soft keywords.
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
    pub part: Part,
    pub soft: Option<Soft>,
}

/// Which part of the rule as written this is. See `operators`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Whole,
    Expression { operand: RuleId, operators: RuleId },
    Operand,
    Operators,
}

/// Rules with operators are yet to be split.
pub fn lower<'a>(file: &'a syntax::File, diagnostics: &mut Diagnostics) -> Grammar<'a> {
    let grammar = lower::Lowering::run(file, diagnostics);
    usage::check(&grammar, diagnostics);
    tables::check(&grammar, diagnostics);
    grammar
}

impl Grammar<'_> {
    pub fn kind(&self, node: NodeId) -> &Kind {
        &self.nodes[node].kind
    }

    pub fn tokens_where(&self, test: impl Fn(&Token) -> bool) -> BitSet {
        (0..self.tokens.len()).filter(|&token| test(&self.tokens[token])).collect()
    }

    /// Whether a token has one spelling, so that a comparison can read it.
    pub fn is_exact(&self, token: TokenId) -> bool {
        self.tokens[token].terminal.as_ref().is_some_and(syntax::Terminal::is_exact)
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
        self.add(Node { kind, greedy: None, guard: None, mark: None, ..self.nodes[like] })
    }

    pub fn token_at(&self, node: NodeId) -> Option<TokenId> {
        if let Kind::Token { token, .. } = *self.kind(node) { Some(token) } else { None }
    }

    /// What a node reads, if that is a token or one of its soft keywords.
    pub fn soft_at(&self, node: NodeId) -> Option<&Soft> {
        self.rules[self.callee(node)?].soft.as_ref()
    }

    /// The conversion that a node runs, if it is a token.
    pub fn conversion(&self, node: NodeId) -> Option<&syntax::Conversion> {
        let Kind::Token { token, by_name: true } = *self.kind(node) else { return None };
        self.tokens[token].conversion.as_ref()
    }

    /// The condition of a node's `#[when]`.
    pub fn condition(&self, node: NodeId) -> Option<&Snippet> {
        if let ResolverKind::When(condition) = &self.resolvers[self.nodes[node].guard?].kind {
            Some(condition)
        } else {
            None
        }
    }

    /// What a condition calls the next token.
    pub fn next_in_conditions(&self) -> &'static str {
        if matches!(self.file.input(), syntax::Input::Tokens(_)) { "token" } else { "text" }
    }

    /// Whether a resolver is a condition on the next token.
    pub fn reads_token(&self, resolver: ResolverId) -> bool {
        let name = self.next_in_conditions();
        let ResolverKind::When(condition) = &self.resolvers[resolver].kind else { return false };
        condition.may_use(name) || (name == "text" && condition.may_use("text_ahead"))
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
        Self { name, source, is_start, parameters, ty, body: 0, part: Part::Whole, soft: None }
    }
}
