//! The code for a node of a rule. The files beside this one add the larger kinds of node.

use super::building;
use super::signatures::{self, context_arguments};
use crate::prelude::*;
use crate::{Plan, set_literal};
use ll1_front::common::{BitSet, code};
use ll1_front::grammar::{Kind, NodeId, RuleId, Side, TokenId, Wrapper};
use proc_macro2::{Ident, Literal, TokenStream};

/// What is to become of a node's value.
#[derive(Clone, Copy)]
pub enum Want<'a> {
    /// It is dropped, and lists are not collected.
    Nothing,
    /// The same, at the top of a rule without a type, where an action must yield `()`.
    Unit,
    Value,
    Typed(&'a TokenStream),
}

impl<'a> Want<'a> {
    pub fn is_value(self) -> bool {
        matches!(self, Self::Value | Self::Typed(_))
    }

    /// For a part of the node, whose type is not the node's.
    pub fn of_part(self) -> Self {
        if self.is_value() { Self::Value } else { Self::Nothing }
    }

    /// The type that an action must have.
    pub fn ty(self) -> Option<TokenStream> {
        match self {
            Self::Typed(ty) => Some(ty.clone()),
            Self::Unit => Some(code!(())),
            Self::Nothing | Self::Value => None,
        }
    }

    pub fn of_type(ty: Option<&'a TokenStream>) -> Self {
        ty.map_or(Self::Unit, Self::Typed)
    }
}

/// Writes one rule. Each node becomes an expression if its value is wanted, and else statements.
pub struct Body<'a> {
    pub plan: &'a Plan<'a>,
    pub rule: RuleId,
    /// The one that the code is for.
    pub function: Ident,
    /// Tokens known here to have been possible, which the running parser has not been told of.
    /// They reach it only if the next step fails, or before control leaves straight-line code.
    pub unreported: BitSet,
    /// The user's variables that are visible.
    pub scope: Vec<String>,
    /// The left-recursive call whose value is `__left`, and which starts at `__first`.
    pub corner: Option<NodeId>,
    locals: usize,
    /// For each enclosing sequence, the variable for where it starts.
    pub starts: Vec<Ident>,
    /// The tokens whose skip comes after their choice.
    pub unskipped: Vec<NodeId>,
    /// The call whose limits its list checks, once for all the items.
    pub checked_by_list: Option<NodeId>,
    /// Whether `__is_once` says if this copy of the code runs once in a parse.
    pub may_run_once: bool,
}

impl<'a> Body<'a> {
    pub fn new(plan: &'a Plan<'a>, rule: RuleId, function: &Ident) -> Self {
        let variables = plan.header.state.iter().chain(&plan.grammar.rules[rule].parameters);
        Self {
            plan,
            rule,
            function: function.clone(),
            unreported: plan.labels.bits[rule].clone(),
            scope: variables.map(|variable| variable.name.text.clone()).collect(),
            corner: None,
            locals: 0,
            starts: Vec::new(),
            unskipped: Vec::new(),
            checked_by_list: None,
            may_run_once: false,
        }
    }

    /// The whole of a function's body.
    pub fn code(self) -> TokenStream {
        let support = &self.plan.support;
        let is_typed = self.plan.grammar.rules[self.rule].ty.is_some();
        let body = self.block();
        if is_typed { code!(#support::Some(#body)) } else { code!(#body #support::Some(())) }
    }

    /// The rule, as an expression of its type.
    pub fn block(mut self) -> TokenStream {
        let rule = &self.plan.grammar.rules[self.rule];
        let want = Want::of_type(rule.ty.as_ref());
        let body = self.settled(rule.body, want);
        if want.is_value() { body } else { code!({ #body }) }
    }

    /// Whether an alternative starts with something that has been read, from `__first` on.
    pub fn has_left_operand(&self, node: NodeId) -> bool {
        let first = self.plan.grammar.kind(node).children().first().copied();
        self.plan.grammar.level(node).is_some() || (first.is_some() && first == self.corner)
    }

    pub fn local(&mut self, name: &str) -> Ident {
        self.locals += 1;
        signatures::local(name, Some(self.locals))
    }

    /// Tells the parser of the unreported tokens, but for those that the next step will.
    pub fn report_except(&mut self, next: &BitSet) -> TokenStream {
        let tokens = std::mem::take(&mut self.unreported);
        let tokens = if self.plan.decisions.has_conditions { tokens } else { tokens.without(next) };
        let set = set_literal(&tokens);
        if tokens.is_empty() { TokenStream::new() } else { code!(__p.could_be(#set);) }
    }

    /// The node's code, leaving nothing unreported, so that control can join another path.
    pub fn settled(&mut self, node: NodeId, want: Want) -> TokenStream {
        let body = self.node(node, want);
        // Tokens are left only by a node that reads nothing, so the order does not matter.
        let report = self.report_except(&BitSet::default());
        match want.is_value() && !report.is_empty() {
            true => code!({ #report #body }),
            false => code!(#report #body),
        }
    }

    pub fn node(&mut self, node: NodeId, want: Want) -> TokenStream {
        let (ascent, own) = (self.ascent_before(node), self.own_code(node, want));
        let code = self.unless_dropped(node, ascent, own, want);
        self.building(node, code, want)
    }

    fn own_code(&mut self, node: NodeId, want: Want) -> TokenStream {
        match self.plan.grammar.kind(node) {
            Kind::Token { token, by_name } => self.token(node, *token, *by_name, want),
            _ if self.corner == Some(node) => deliver(code!({ __left }), want),
            Kind::Call { rule, .. } if self.plan.tails.looping.contains_key(&node) => {
                self.looping_call(node, *rule, want)
            }
            Kind::Call { rule, .. } => {
                self.real_call(node, *rule, &self.plan.names.rules[*rule], code!(), want)
            }
            Kind::Operand { side: Side::Left { .. }, .. } => deliver(code!({ __left }), want),
            Kind::Operand { expression, side: Side::Right { lowest, .. }, .. } => {
                let (climber, lowest) =
                    (&self.plan.names.inner[*expression], Literal::usize_unsuffixed(*lowest));
                self.real_call(node, *expression, climber, code!(#lowest,), want)
            }
            // At the end of an operator's alternative, the loop itself goes round.
            Kind::Operators(_) => TokenStream::new(),
            Kind::Choice(alternatives) => self.choice(node, alternatives, want),
            Kind::Sequence(sequence) => self.sequence(node, sequence, want),
            Kind::Optional(body) => self.optional(node, *body, want),
            Kind::Repeat(repeat) => self.repeat(node, *repeat, &[], want),
            Kind::Wrap(Wrapper::Inline(inline), body) => self.inline(inline, *body, want),
            Kind::Wrap(_, child) if !want.is_value() => self.node(*child, Want::Nothing),
            Kind::Wrap(Wrapper::Text, child) => {
                let (start, child) = (self.local("start"), self.node(*child, Want::Nothing));
                code!({ let #start = __p.start(); #child __p.text_in(__p.span(#start)) })
            }
            Kind::Wrap(Wrapper::Spanned, child) => {
                let (start, child) = (self.local("start"), self.node(*child, Want::Value));
                code!({ let #start = __p.start(); let __value = #child; __p.spanned(#start, __value) })
            }
        }
    }

    fn token(&mut self, node: NodeId, token: TokenId, by_name: bool, want: Want) -> TokenStream {
        let Plan { grammar, names, decisions, contexts, lexer, .. } = self.plan;
        let (source, names) = (&grammar.tokens[token], &names.tokens[token]);
        let (scanner, quick, conversion) = (&names.scanner, &names.quick, &names.conversion);
        let skips = !self.unskipped.contains(&node);
        let (constant, lexicon) = (self.plan.token_constant(token), self.plan.lexicon());
        let also =
            set_literal(&std::mem::take(&mut self.unreported).without(&BitSet::from_iter([token])));
        let then = contexts.as_ref().map(|contexts| contexts.before_token(self.rule, node));
        let step = match source.terminal.as_ref().filter(|terminal| terminal.is_exact()) {
            _ if !decisions.direct.contains(token) => {
                code!(__p #then.token(#constant, #also)?)
            }
            Some(literal) => {
                let bytes = Literal::byte_string(&literal.bytes());
                code!(__p #then.literal(#bytes, #constant, #also, #skips)?)
            }
            None if self.plan.copies.quick[token].is_some() => {
                let step = |scanner| code!(__p #then.quick(#scanner, #constant, #also, #skips));
                let (inlined, support) = (step(code!(#lexicon::#quick)), &self.plan.support);
                let called = step(code!(|_, _| #support::None));
                if self.may_run_once {
                    code!((if __is_once { #called } else { #inlined })?)
                } else {
                    code!(#inlined?)
                }
            }
            None => code!(__p #then.pattern(#lexicon::#scanner, #constant, #also)?),
        };
        if self.plan.builds_tree {
            let leaf = building::leaf(self.plan, token, &step);
            let read = self.unless_kept(node, code!({ #leaf }), code!(?));
            code!(#read;)
        } else if by_name && source.conversion.is_some() {
            let context = context_arguments(self.plan);
            let converted = code!({ let __token = #step; Self::#conversion(__token, #context)? });
            deliver(self.unless_kept(node, converted, code!(?)), want)
        } else if !want.is_value() {
            code!(#step;)
        } else if lexer.is_some() {
            code!({ let __start = #step; __p.text(__start) })
        } else {
            code!(#step.1)
        }
    }
}

/// `value` as an expression if it is wanted, and else as a statement.
pub fn deliver(value: TokenStream, want: Want) -> TokenStream {
    if want.is_value() { value } else { code!(let _ = #value;) }
}
