//! The code for a rule's tokens, calls and sequences. `branches` adds its decisions.

use super::actions::{self, Action};
use super::loops::{Loop, Waiting};
use crate::common::{BitSet, code, rust};
use crate::emit::{Plan, set_literal};
use crate::grammar::{Inline, Kind, NodeId, RuleId, Side, TokenId, Wrapper};
use proc_macro2::{Delimiter, Group, Ident, Literal, TokenStream};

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
    /// Tokens known here to have been possible, which the running parser has not been told of.
    /// They reach it only if the next step fails, or before control leaves straight-line code.
    pub unreported: BitSet,
    /// The user's variables that are visible.
    pub scope: Vec<String>,
    locals: usize,
    /// For each enclosing sequence, the variable for where it starts.
    pub starts: Vec<Ident>,
    pub in_loop: Option<&'a mut Loop>,
    /// What remains to be done with the current node's value, innermost last.
    pub waiting: Vec<Waiting>,
}

impl<'a> Body<'a> {
    pub fn new(plan: &'a Plan<'a>, rule: RuleId) -> Self {
        let variables = plan.header.state.iter().chain(&plan.grammar.rules[rule].parameters);
        Self {
            plan,
            rule,
            unreported: plan.labels.bits[rule].clone(),
            scope: variables.map(|variable| variable.name.text.clone()).collect(),
            locals: 0,
            starts: Vec::new(),
            in_loop: None,
            waiting: Vec::new(),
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

    pub fn local(&mut self, name: &str) -> Ident {
        self.locals += 1;
        actions::local(name, Some(self.locals))
    }

    /// Tells the parser of the unreported tokens, but for those that the next step will.
    pub fn report_except(&mut self, next: &BitSet) -> TokenStream {
        let tokens = std::mem::take(&mut self.unreported).without(next);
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
        match self.plan.grammar.kind(node) {
            Kind::Token { token, by_name } => self.token(node, *token, *by_name, want),
            Kind::Call { rule, arguments } => self.call(node, *rule, arguments.as_ref(), want),
            Kind::Operand { side: Side::Left { .. }, .. } => {
                if want.is_value() {
                    code!(__left)
                } else {
                    TokenStream::new()
                }
            }
            Kind::Operand { expression, side: Side::Right { lowest, .. }, arguments } => {
                let (arguments, lowest) =
                    (self.arguments(arguments.as_ref()), Literal::usize_unsuffixed(*lowest));
                self.real_call(
                    node,
                    *expression,
                    &self.plan.names.inner[*expression],
                    code!(#(#arguments)* #lowest,),
                    want,
                )
            }
            // At the end of an operator's alternative, the loop itself goes round.
            Kind::Operators(_) => TokenStream::new(),
            Kind::Machine(machine) if want.is_value() => self.machine(node, machine),
            Kind::Machine(machine) => deliver(self.machine(node, machine), want),
            Kind::Choice(alternatives) => self.choice(node, alternatives, want),
            Kind::Sequence(sequence) => self.sequence(node, sequence, want, false),
            Kind::Optional(body) => self.optional(node, *body, want),
            Kind::Repeat(repeat) => self.repeat(node, *repeat, want),
            Kind::Wrap(Wrapper::Inline(inline), body) => self.inline(inline, *body, want),
            Kind::Wrap(_, child) if !want.is_value() => self.node(*child, Want::Nothing),
            Kind::Wrap(Wrapper::Text, child) => {
                let (start, child) = (self.local("start"), self.node(*child, Want::Nothing));
                code!({ let #start = __p.position(); #child __p.text(#start) })
            }
            Kind::Wrap(Wrapper::Spanned, child) => {
                let (start, child) = (self.local("start"), self.node(*child, Want::Value));
                code!({ let #start = __p.position(); let __value = #child; __p.spanned(#start, __value) })
            }
        }
    }

    fn token(&mut self, node: NodeId, token: TokenId, by_name: bool, want: Want) -> TokenStream {
        let Plan { grammar, names, decisions, contexts, lexer, .. } = self.plan;
        let (source, names) = (&grammar.tokens[token], &names.tokens[token]);
        let (constant, scanner, conversion) = (&names.constant, &names.scanner, &names.conversion);
        let also =
            set_literal(&std::mem::take(&mut self.unreported).without(&BitSet::from_iter([token])));
        let then = contexts.as_ref().map(|contexts| contexts.before_token(self.rule, node));
        let step = match source.terminal.as_ref().filter(|terminal| terminal.is_exact()) {
            _ if !decisions.direct.contains(token) => {
                code!(__p #then.token(Self::#constant, #also)?)
            }
            Some(literal) => {
                let bytes = Literal::byte_string(&literal.bytes());
                code!(__p #then.literal(#bytes, Self::#constant, #also)?)
            }
            None => code!(__p #then.pattern(Self::#scanner, Self::#constant, #also)?),
        };
        if by_name && source.conversion.is_some() {
            let context = super::context_arguments(self.plan);
            deliver(code!({ let __token = #step; Self::#conversion(__token, #context)? }), want)
        } else if !want.is_value() {
            code!(#step;)
        } else if lexer.is_some() {
            code!({ let __start = #step; __p.text(__start) })
        } else {
            code!(#step.1)
        }
    }

    /// The arguments of a call, each followed by a comma.
    pub fn arguments(&self, arguments: Option<&Group>) -> Vec<TokenStream> {
        let all = arguments.map(Group::stream).unwrap_or_default();
        let each = rust::split_arguments(all.clone())
            .unwrap_or_else(|| vec![rust::without_last_comma(all)]);
        let start = self.starts.last().cloned().unwrap_or_else(|| actions::local("start", None));
        let place = |argument: TokenStream| {
            let block = Group::new(Delimiter::Brace, argument.clone());
            let action = Action { code: &block, ty: None, scope: &self.scope };
            let argument = if action.suits_argument() {
                argument
            } else {
                {
                    let value = action.emit(self.plan, code!(__p.span(#start)));
                    code!({ #value })
                }
            };
            code!(#argument,)
        };
        each.into_iter().map(place).collect()
    }

    fn call(
        &mut self,
        node: NodeId,
        rule: RuleId,
        arguments: Option<&Group>,
        want: Want,
    ) -> TokenStream {
        let plan = self.plan;
        if plan.calls.looping.contains(node) {
            let before = self.report_except(&plan.labels.sets.first[rule]);
            let jump = self.go_round(rule, arguments);
            let (support, ty) = (&plan.support, super::value_type(plan, rule));
            // What follows is for the paths without the call, and must still see a value's type.
            return deliver(
                code!(if true { #before #jump } else { #support::unreachable::<#ty>() }),
                want,
            );
        }
        // The arguments come first, so that they can use the state before it is lent.
        let arguments = self.arguments(arguments).into_iter().collect();
        self.real_call(node, rule, &plan.names.rules[rule], arguments, want)
    }

    /// A call of one of `rule`'s functions. Each argument is followed by a comma.
    pub fn real_call(
        &mut self,
        node: NodeId,
        rule: RuleId,
        name: &Ident,
        arguments: TokenStream,
        want: Want,
    ) -> TokenStream {
        let plan = self.plan;
        let (mut before, mut after) =
            (self.report_except(&plan.labels.sets.first[rule]), TokenStream::new());
        if plan.calls.nesting.contains(node) {
            before.extend(code!(__p.descend()?;));
            after.extend(code!(__p.ascend();));
        }
        if let Some((enter, leave)) =
            plan.contexts.as_ref().and_then(|contexts| contexts.around_call(self.rule, node, rule))
        {
            before.extend(enter);
            after.extend(leave);
        }
        let mut name = name.clone();
        name.set_span(plan.grammar.nodes[node].at.first);
        let context = super::context_arguments(plan);
        // `?` would copy the value twice more, which the optimiser does not undo.
        let support = &plan.support;
        let call = code! {
            match Self::#name(#arguments #context) {
                #support::Some(__value) => { #after __value }
                #support::None => return #support::None
            }
        };
        match want.is_value() {
            true if before.is_empty() => call,
            true => code!({ #before #call }),
            false if plan.grammar.rules[rule].ty.is_some() => code!(#before let _ = #call;),
            false => code!(#before #call;),
        }
    }

    fn inline(&mut self, inline: &Inline, body: NodeId, want: Want) -> TokenStream {
        let arguments = inline.arguments.as_ref().map(|arguments| {
            let bindings = inline.parameters.iter().map(super::binding_of);
            let types = inline.parameters.iter().map(|parameter| &parameter.ty);
            let arguments = self.arguments(Some(arguments));
            code!(let (#(#bindings,)*): (#(#types,)*) = (#(#arguments)*);)
        });
        let outer_scope = self.scope.len();
        self.scope.extend(inline.parameters.iter().map(|parameter| parameter.name.text.clone()));
        let body = self.node(body, Want::of_type(inline.ty.as_ref()));
        self.scope.truncate(outer_scope);
        deliver(code!({ #arguments #body }), want)
    }
}

/// `value` as an expression if it is wanted, and else as a statement.
pub fn deliver(value: TokenStream, want: Want) -> TokenStream {
    if want.is_value() { value } else { code!(let _ = #value;) }
}
