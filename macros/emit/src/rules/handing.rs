//! The code of a rule that hands its value to `__receiver`, and yields what that returns.

use super::body::{Body, Want};
use super::signatures::{self, context_arguments, value_type};
use crate::prelude::*;
use crate::{Plan, receivers};
use ll1_front::common::{code, rust};
use ll1_front::grammar::{Kind, NodeId, RuleId};
use ll1_middle::analysis::Role;
use proc_macro2::{Span, TokenStream};

/// The rule's own function, for when all the others have been written. If none of them calls it, it
/// runs once in a parse, and is not worth a copy of the scanners.
pub fn plain_function(plan: &Plan, rule: RuleId) -> TokenStream {
    let is_once = !plan.nesting.is_called(&plan.names.rules[rule]);
    signatures::entry_function(
        plan,
        rule,
        &plan.names.inner[rule],
        code!(|__value| __value, #is_once,),
        |call| call,
    )
}

/// The function that takes a receiver, and one for each alternative with a list.
pub fn functions(plan: &Plan, rule: RuleId) -> TokenStream {
    let (support, name, ty) = (&plan.support, &plan.names.inner[rule], value_type(plan, rule));
    let (source, context) = (&plan.grammar.rules[rule], context_arguments(plan));
    let allows = &source.source.attributes.rust_allows;
    let mut apart = TokenStream::new();
    let alternatives = plan.grammar.kind(source.body).children();
    let mut alternative = |body: &mut Body, index: usize| {
        let (node, want) = (alternatives[index], Want::Typed(&ty));
        if !receivers::stays_apart(plan.grammar, node) {
            body.may_run_once = true;
            return body.handed(node, want);
        }
        let name = rust::ident(&format!("__{}_{index}", rust::name_of(name)), Span::mixed_site());
        let (descend, ascend) = body.check_depth(&name, false);
        let caller = std::mem::replace(&mut body.function, name.clone());
        body.may_run_once = false;
        let value = body.settled(node, want);
        body.function = caller;
        let function =
            signatures::function(plan, &name, code!(), &ty, code!(#support::Some(#value)));
        apart.extend(code!(#allows #[inline(never)] #function));
        code!({
            #descend
            match Self::#name(#context) {
                #support::Some(__value) => { #ascend __receiver(__value) }
                #support::None => return #support::None,
            }
        })
    };
    let mut body = Body::new(plan, rule, name);
    let skip = body.share_skip(&alternatives);
    let body = match alternatives.len() {
        1 => alternative(&mut body, 0),
        _ => body.branch(body.decision(source.body, Role::Choice), alternative),
    };
    let handing = signatures::generic_function(
        plan,
        name,
        code!(__Output,),
        code!(__receiver: impl #support::FnOnce(#ty) -> __Output, __is_once: ::core::primitive::bool,),
        &code!(__Output),
        match skip {
            Some(skip) => code!(let __output = #body; #skip #support::Some(__output)),
            None => code!(#support::Some(#body)),
        },
    );
    plan.nesting.alias(&plan.names.rules[rule], name);
    code!(#allows #[cfg_attr(not(debug_assertions), inline(always))] #handing #apart)
}

impl Body<'_> {
    /// An expression that parses `node` and calls `__receiver` with its value.
    pub fn handed(&mut self, node: NodeId, want: Want) -> TokenStream {
        let Plan { grammar, names, receivers, .. } = self.plan;
        match grammar.kind(node) {
            _ if !receivers.relays(grammar, node) => {
                let value = self.settled(node, want);
                code!({ let __value = #value; __receiver(__value) })
            }
            Kind::Call { rule, .. } => {
                let ascent = self.ascent_before(node);
                let call = self.real_call(
                    node,
                    *rule,
                    &names.inner[*rule],
                    code!(__receiver, false,),
                    Want::Value,
                );
                self.unless_dropped(node, ascent, call, Want::Value)
            }
            Kind::Sequence(sequence) => self.relay(node, sequence, want),
            only => self.handed(only.children()[0], want),
        }
    }
}
