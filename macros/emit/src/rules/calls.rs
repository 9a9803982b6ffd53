//! The code for a call of a rule, and for a template that is expanded in place.

use super::actions::{self, Action};
use super::body::{Body, Want, deliver};
use super::bounds;
use super::signatures::{self, binding_of, context_arguments};
use crate::prelude::*;
use crate::{Plan, frame_sizes};
use ll1_front::common::code;
use ll1_front::common::rust::{self, Exit, Snippet, types};
use ll1_front::grammar::{Inline, Kind, NodeId, RuleId, Side};
use ll1_front::syntax::{Parameter, Passing, Repeat};
use proc_macro2::{Ident, Span, TokenStream};

/// The arguments that the user has written.
#[derive(Default)]
pub struct Arguments {
    /// Statements that define `span` for them.
    pub prelude: TokenStream,
    /// Each is followed by a comma.
    pub each: Vec<TokenStream>,
    /// Whether they must stand in a closure that takes their failure.
    may_fail: bool,
}

/// What an argument that may fail is run in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Closure {
    /// One for the whole call, so that the argument can borrow from a temporary.
    Shared,
    Own,
}

impl Body<'_> {
    /// The part of the innermost alternative that has been read.
    fn span_so_far(&self) -> TokenStream {
        let start = self.starts.last().cloned().unwrap_or_else(|| signatures::local("start", None));
        code!(__p.span(#start))
    }

    /// Whether a call in this item, and in no inner sequence, may fail or use `span`.
    pub fn arguments_need_start(&self, node: NodeId) -> bool {
        let kind = self.plan.grammar.kind(node);
        let needs = |list: &Snippet| {
            list.exit() > Exit::Never || actions::uses_built_in(list, &self.scope, "span")
        };
        !matches!(kind, Kind::Sequence(_))
            && (kind.code().is_some_and(needs)
                || kind.children().into_iter().any(|child| self.arguments_need_start(child)))
    }

    pub fn arguments(
        &self,
        list: Option<&Snippet>,
        parameters: &[Parameter],
        closure: Closure,
    ) -> Arguments {
        let Some(list) = list else { return Arguments::default() };
        let has_span = actions::uses_built_in(list, &self.scope, "span");
        let place = |(argument, parameter): (&Snippet, &Parameter)| {
            let may_fail = argument.exit() == Exit::Possible;
            let is_like_action = may_fail || (has_span && argument.may_use("span"));
            let is_borrowed = parameter.passing() != Passing::Owned
                || (argument.lends_temporary && types::has_impl(&parameter.ty));
            let mut block = argument.group.clone();
            block.set_span(Span::mixed_site());
            if may_fail && closure == Closure::Own {
                let action = Action { code: argument, ty: None, scope: &self.scope };
                let value = actions::unless_failed(self.span_so_far(), action.outcome(self.plan));
                code!({ #value },)
            } else if is_like_action && !is_borrowed {
                // The block drops its temporaries.
                code!(#block,)
            } else {
                let argument = argument.stream();
                code!(#argument,)
            }
        };
        let each = match list.arguments() {
            Some(arguments) => arguments.iter().zip(parameters).map(place).collect(),
            None => {
                let all = list.stream();
                let ends_in_comma =
                    all.clone().into_iter().last().is_some_and(|t| rust::is_punct(&t, ','));
                vec![if ends_in_comma { all } else { code!(#all,) }]
            }
        };
        let prelude = actions::provide(list, &self.scope, "span", self.span_so_far());
        Arguments {
            prelude,
            each,
            may_fail: closure == Closure::Shared && list.exit() > Exit::Never,
        }
    }

    /// A call of `callee`, one of the functions of `rule`, with the arguments at `node` and then
    /// `more`, each followed by a comma.
    pub fn real_call(
        &mut self,
        node: NodeId,
        rule: RuleId,
        callee: &Ident,
        more: TokenStream,
        want: Want,
    ) -> TokenStream {
        let (plan, kind) = (self.plan, self.plan.grammar.kind(node));
        let Arguments { prelude, each, may_fail } =
            self.arguments(kind.code(), &plan.grammar.rules[rule].parameters, Closure::Shared);
        let (mut before, mut after) =
            (self.report_except(&plan.labels.sets.first[rule]), TokenStream::new());
        let is_tighter =
            matches!(kind, Kind::Operand { side: Side::Right { is_tighter: true, .. }, .. });
        let (descend, ascend) = match self.checked_by_list == Some(node) {
            true => Default::default(),
            false => self.check_depth(callee, is_tighter),
        };
        before.extend(descend);
        after.extend(ascend);
        let (support, frame) = (&plan.support, frame_sizes::of(plan, rule));
        before.extend(code!(if __p.lacks_stack(#frame) { return #support::None; }));
        if let Some((enter, leave)) =
            plan.contexts.as_ref().and_then(|contexts| contexts.around_call(self.rule, node, rule))
        {
            before.extend(enter);
            after.extend(leave);
        }
        before.extend(prelude);
        let mut name = callee.clone();
        name.set_span(rust::disown(plan.grammar.nodes[node].at.first));
        // The arguments come first, so that they can use the state before it is lent.
        let context = context_arguments(plan);
        let mut call = code!(Self::#name(#(#each)* #more #context));
        if may_fail {
            let outcome = code!(#support::attempt(0, || #support::Ok(#call)));
            let value = actions::unless_failed(self.span_so_far(), outcome);
            call = code!(({ #value }));
        }
        let call = self.unless_kept(node, call, code!());
        // `?` would copy the value twice more, which the optimiser does not undo.
        let call = code! {
            match #call {
                #support::Some(__value) => { #after __value }
                #support::None => return #support::None
            }
        };
        let call = deliver(call, want);
        code!({ #before #call })
    }

    /// The value of `callee`, which reads a part of `rule`, for `arguments` that end in a comma.
    pub fn inner_call(&self, rule: RuleId, callee: &Ident, arguments: TokenStream) -> TokenStream {
        let (descend, ascend) = self.check_depth(callee, false);
        let (support, frame, context) =
            (&self.plan.support, frame_sizes::of(self.plan, rule), context_arguments(self.plan));
        code!({
            #descend
            if __p.lacks_stack(#frame) { return #support::None; }
            match Self::#callee(#arguments #context) {
                #support::Some(__value) => { #ascend __value }
                #support::None => return #support::None,
            }
        })
    }

    /// The statements before and after a call of `callee`. Every call must ask for them.
    pub fn check_depth(&self, callee: &Ident, is_tighter: bool) -> (TokenStream, TokenStream) {
        match self.plan.nesting.is_checked(&self.function, callee, is_tighter) {
            true => (code!(__p.descend()?;), code!(__p.ascend();)),
            false => Default::default(),
        }
    }

    /// The same for all the items of a list at once, if each is just a call, and only a token
    /// comes between them.
    pub fn check_depth_of_items(
        &mut self,
        repeat: Repeat<NodeId>,
        is_handed: bool,
    ) -> (TokenStream, TokenStream) {
        let Plan { grammar, names, replay, .. } = self.plan;
        let is_token = |node| matches!(grammar.kind(node), Kind::Token { .. });
        match grammar.kind(repeat.body) {
            Kind::Call { rule, .. }
                if replay.is_none() && repeat.separator.is_none_or(is_token) =>
            {
                self.checked_by_list = Some(repeat.body);
                self.check_depth(
                    if is_handed { &names.inner[*rule] } else { &names.rules[*rule] },
                    false,
                )
            }
            _ => Default::default(),
        }
    }

    pub fn inline(&mut self, inline: &Inline, body: NodeId, want: Want) -> TokenStream {
        let Arguments { prelude, each, .. } =
            self.arguments(inline.arguments.as_ref(), &inline.parameters, Closure::Own);
        let outer_scope = self.scope.len();
        self.scope.extend(inline.parameters.iter().map(|parameter| parameter.name.text.clone()));
        let body = self.node(body, Want::of_type(inline.ty.as_ref()));
        self.scope.truncate(outer_scope);
        if inline.parameters.is_empty() {
            return deliver(code!({ #body }), want);
        }
        // A function coerces its arguments, and a `match` keeps their temporaries, as a call would.
        let bindings = inline.parameters.iter().map(binding_of);
        let (items, function) = bounds::passing_function(self.plan, &inline.parameters);
        let value = code!({
            #items
            #prelude
            match #function((#(#each)*)) { (#(#bindings,)*) => { #body } }
        });
        deliver(value, want)
    }
}
