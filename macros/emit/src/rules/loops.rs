//! Rules that end by calling themselves or each other, as a loop, so that length is not depth.
//!
//! A call with nothing after it sets `__call` and goes round. Any other awaits its value. The rule
//! is then an `async` block, so rustc itself keeps its variables on the heap, and scopes, borrows
//! and drops are those of a real call.

use super::body::{Body, Want, deliver};
use super::calls::{Arguments, Closure};
use super::cases::{one_of, variant};
use super::signatures::{self, binding_of, declare, uses_of, value_type};
use crate::prelude::*;
use crate::tails::{Rest, is_lent};
use crate::{Plan, frame_sizes, lints};
use ll1_front::common::code;
use ll1_front::common::rust::types;
use ll1_front::grammar::{NodeId, RuleId};
use ll1_front::syntax::Parameter;
use proc_macro2::{Ident, TokenStream};

/// The rules of one loop.
struct Group<'a> {
    plan: &'a Plan<'a>,
    rules: &'a [RuleId],
    /// Their types, each once.
    types: Vec<TokenStream>,
}

impl<'a> Group<'a> {
    fn new(plan: &'a Plan, rules: &'a [RuleId]) -> Self {
        let mut group = Self { plan, rules, types: Vec::new() };
        for &rule in rules {
            if group.type_index(rule) == group.types.len() {
                group.types.push(value_type(plan, rule));
            }
        }
        group
    }

    fn call(&self, rule: RuleId, arguments: TokenStream) -> TokenStream {
        let index = self.rules.iter().position(|&member| member == rule).unwrap_or_default();
        variant(self.plan, index, self.rules.len(), arguments)
    }

    fn type_index(&self, rule: RuleId) -> usize {
        let own = value_type(self.plan, rule).to_string();
        self.types.iter().position(|ty| ty.to_string() == own).unwrap_or(self.types.len())
    }

    fn result(&self, rule: RuleId, value: TokenStream) -> TokenStream {
        variant(self.plan, self.type_index(rule), self.types.len(), value)
    }

    /// Takes the value of `rule` out of `result`.
    fn unwrap(&self, rule: RuleId, result: TokenStream) -> TokenStream {
        let (support, pattern) = (&self.plan.support, self.result(rule, code!(__value)));
        match self.types.len() {
            1 => result,
            _ => code!(match #result { #pattern => __value, _ => #support::unreachable() }),
        }
    }

    /// The parameters that change from round to round, or with `lent`, those that do not.
    fn parameters(
        &self,
        rule: RuleId,
        lent: bool,
    ) -> impl Iterator<Item = &'a Parameter> + use<'a> {
        let all = self.plan.grammar.rules[rule].parameters.iter();
        all.filter(move |parameter| is_lent(parameter) == lent)
    }

    fn call_type(&self, rule: RuleId) -> TokenStream {
        let types = self.parameters(rule, false).map(|parameter| &parameter.ty);
        code!((#(#types,)*))
    }

    /// The `&mut`s, which only the innermost call may hold.
    fn exclusive(&self) -> Vec<Ident> {
        let shared = self.plan.header.state.iter().chain(self.parameters(self.rules[0], true));
        shared.filter(|p| p.is_mutable_reference()).map(|p| p.name.ident()).collect()
    }

    fn rounds(&self, function: &Ident) -> TokenStream {
        let arms = self.rules.iter().map(|&rule| {
            let bindings = self.parameters(rule, false).map(binding_of);
            let pattern = self.call(rule, code!((#(#bindings,)*)));
            let result = self.result(rule, Body::new(self.plan, rule, function).block());
            code!(#pattern => #result,)
        });
        code!('round: loop { break match __call { #(#arms)* }; })
    }
}

/// The loop for a group of rules, and for each a function that enters it.
pub fn functions(plan: &Plan, rules: &[RuleId]) -> TokenStream {
    let (support, group, name) =
        (&plan.support, Group::new(plan, rules), &plan.names.inner[rules[0]]);
    let (rounds, results, exclusive) =
        (group.rounds(name), one_of(plan, &group.types), group.exclusive());
    let size = frame_sizes::of(plan, rules[0]);
    let body = match plan.tails.waits(plan.grammar, rules) {
        false => code!(#support::Some(#rounds)),
        true => code! {
            let __chain = &#support::Chain::<_, #results, _>::default();
            __chain.run(#size, __call, (__p, #(#exclusive,)*), |mut __call, (mut __p, #(mut #exclusive,)*)| {
                // A rule that makes no call should pay nothing for its future.
                #support::identity(#[cfg_attr(not(debug_assertions), inline(always))] async move {
                    let __result = #rounds;
                    #support::Some((__result, (__p, #(#exclusive,)*)))
                })
            })
        },
    };
    let names = |rule, lent| group.parameters(rule, lent).map(|parameter| parameter.name.ident());
    let entries = rules.iter().map(|&rule| {
        let (lent, changing) = (names(rule, true), names(rule, false));
        let call = group.call(rule, code!((#(#changing,)*)));
        let entry =
            signatures::entry_function(plan, rule, name, code!(#(#lent,)* #call,), |call| {
                let value = group.unwrap(rule, code!(#call?));
                code!(#support::Some(#value))
            });
        code!(#[inline] #entry)
    });
    let calls = one_of(plan, &rules.iter().map(|&rule| group.call_type(rule)).collect::<Vec<_>>());
    let (lent, uses) =
        (group.parameters(rules[0], true).map(declare), uses_of(group.parameters(rules[0], true)));
    let parameters = code!(#(#lent,)* mut __call: #calls,);
    let function = signatures::function(plan, name, parameters, &results, code!(#uses #body));
    let allows = rules.iter().map(|&rule| &plan.grammar.rules[rule].source.attributes.rust_allows);
    let ours = lints::allowed_in_loop(plan.grammar, rules);
    code!(#(#entries)* #(#allows)* #ours #function)
}

impl Body<'_> {
    /// A call of `callee` within its loop.
    pub fn looping_call(&mut self, node: NodeId, callee: RuleId, want: Want) -> TokenStream {
        let (plan, support) = (self.plan, &self.plan.support);
        let group =
            Group::new(plan, plan.tails.group_of[callee].map_or(&[], |id| &plan.tails.groups[id]));
        let parameters = &plan.grammar.rules[callee].parameters;
        let Arguments { prelude, each, .. } =
            self.arguments(plan.grammar.kind(node).code(), parameters, Closure::Own);
        let changing = each.iter().zip(parameters).filter(|(_, parameter)| !is_lent(parameter));
        let (changing, ty) =
            (changing.map(|(argument, _)| argument), types::inferred(group.call_type(callee)));
        let call = group.call(callee, code!(#support::identity::<#ty>((#(#changing)*))));

        let (exclusive, value) = (group.exclusive(), group.unwrap(callee, code!(__result)));
        let wait = |call: &TokenStream, before: TokenStream, after: TokenStream| {
            code!(match __chain.call(#call, ({ #before __p }, #(#exclusive,)*)).await {
                (__result, __lent) => { (__p, #(#exclusive,)*) = __lent; #after #value }
            })
        };
        let value = match &plan.tails.looping[&node] {
            Rest::Work => wait(&call, code!(__p.lengthen_chain()?;), code!(__p.shorten_chain();)),
            Rest::Drops => wait(&call, code!(), code!()),
            // The code after it must still see a value's type.
            Rest::Variables(types) if types.is_empty() => {
                let ty = value_type(plan, callee);
                code!(if true { __call = #call; continue 'round; } else { #support::unreachable::<#ty>() })
            }
            Rest::Variables(types) => {
                let wait = wait(&code!(__next), code!(), code!());
                code! {
                    let __next = #call;
                    if !#support::needs_drop::<(#(#types,)*)>() { __call = __next; continue 'round; }
                    #wait
                }
            }
        };
        let report = self.report_except(&plan.labels.sets.first[callee]);
        deliver(self.unless_kept(node, code!({ #report #prelude #value }), code!(?)), want)
    }
}
