//! Estimates how much stack each rule's function needs, so that a call can ask for it first.
//!
//! A frame can be measured only once it is there, which is too late for a large one. What makes it
//! large is copies of values, and rustc knows their sizes. The counts are those of a debug build.

use super::Plan;
use crate::prelude::*;
use ll1_front::common::code;
use ll1_front::common::rust::{Snippet, types};
use ll1_front::grammar::{Kind, NodeId, RuleId, Wrapper};
use ll1_front::syntax::Passing;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use std::collections::{BTreeMap, HashMap};

const CALL: usize = 2;
const CONVERSION: usize = 4;
/// The closure of an action that may fail, and the results on the way out of it.
const FAILURE: usize = 9;
const OPTION_OR_TUPLE: usize = 1;
const LIST_OR_SPAN: usize = 4;
/// A loop that waits has this many times the copies, in its future and in what polls that.
const WAITING: usize = 7;

/// The estimate for a call of `rule`.
pub fn of(plan: &Plan, rule: RuleId) -> TokenStream {
    let (all, rule) = (all(plan), Literal::usize_unsuffixed(rule));
    code!(#all[#rule])
}

/// The estimates, by rule. A constant of the `impl` cannot depend on type parameters.
pub fn all(plan: &Plan) -> TokenStream {
    if plan.header.generics.types.is_empty() {
        code!(Self::__FRAME_SIZES)
    } else {
        code!(Self::__frame_sizes(__types))
    }
}

pub fn table(plan: &Plan) -> TokenStream {
    let (grammar, support) = (plan.grammar, &plan.support);
    let mut counter =
        Counter { plan, numbers: HashMap::new(), sizes: Vec::new(), copies: BTreeMap::new() };
    let loops: Vec<_> = plan.tails.groups.iter().map(|group| counter.frame(group)).collect();
    let frames = (0..grammar.rules.len()).map(|rule| match plan.tails.group_of[rule] {
        Some(group) => loops[group].clone(),
        None => counter.frame(&[rule]),
    });
    let (frames, sizes) = (frames.collect::<Vec<_>>(), counter.sizes);
    let (ty, value) = (code!(&'static [#support::usize]), code!({ #(#sizes)* [#(#frames),*] }));
    let Some(marker) = plan.types_marker(&plan.header.name.item()) else {
        return code!(const __FRAME_SIZES: #ty = &#value;);
    };
    let (generics, predicates) = plan.header.generics.declared();
    code!(#[inline] fn __frame_sizes<#generics>(_: #marker) -> #ty #predicates { const { &#value } })
}

struct Counter<'a> {
    plan: &'a Plan<'a>,
    /// For each type as written, its place in `sizes`.
    numbers: HashMap<String, usize>,
    /// A statement for each type, which names its size.
    sizes: Vec<TokenStream>,
    /// How many values of each type the present frame holds.
    copies: BTreeMap<usize, usize>,
}

fn size_name(number: usize) -> Ident {
    Ident::new(&format!("__size{number}"), Span::mixed_site())
}

fn if_it_may_fail(action: Option<&Snippet>) -> usize {
    if action.is_some_and(Snippet::may_fail) { FAILURE } else { 0 }
}

impl Counter<'_> {
    /// The size of the function that `rules` share.
    fn frame(&mut self, rules: &[RuleId]) -> TokenStream {
        let Plan { grammar, tails, .. } = self.plan;
        for &rule in rules {
            self.add_value(rule, 1);
            self.node(grammar.rules[rule].body, Some(rule), 0);
        }
        let factor = if tails.waits(grammar, rules) { WAITING } else { 1 };
        let terms = std::mem::take(&mut self.copies).into_iter().map(|(number, copies)| {
            let (size, copies) = (size_name(number), Literal::usize_unsuffixed(factor * copies));
            code!(#copies * #size)
        });
        terms.reduce(|sum, term| code!(#sum + #term)).unwrap_or(code!(0))
    }

    /// `node` may make the value `of` a rule. What is around it makes `outer` more copies.
    fn node(&mut self, node: NodeId, of: Option<RuleId>, outer: usize) {
        let grammar = self.plan.grammar;
        let (kind, mut passed_on, mut around) = (grammar.kind(node), None, 0);
        match kind {
            Kind::Token { token, by_name: true } => {
                let token = &grammar.tokens[*token];
                if let Some(conversion) = &token.conversion {
                    let copies = CONVERSION + if_it_may_fail(Some(&conversion.action)) + outer;
                    self.add(&conversion.ty, &token.attributes.rust_allows, copies);
                }
            }
            Kind::Call { rule, .. }
            | Kind::Operand { expression: rule, .. }
            | Kind::Operators(rule) => self.call(*rule, outer),
            Kind::Sequence(sequence) => {
                let action = sequence.action.as_ref();
                of.into_iter().for_each(|rule| self.add_value(rule, 1 + if_it_may_fail(action)));
                let is_tuple = sequence.items.iter().filter(|item| item.is_yielded).count() > 1;
                for item in &sequence.items {
                    match (item.is_yielded, is_tuple) {
                        (false, _) => self.node(item.node, None, 0),
                        (true, false) => self.node(item.node, of, outer),
                        (true, true) => self.node(item.node, None, outer + OPTION_OR_TUPLE),
                    }
                }
                return;
            }
            Kind::Optional(_) => around = OPTION_OR_TUPLE,
            Kind::Repeat(_) | Kind::Wrap(Wrapper::Spanned, _) => around = LIST_OR_SPAN,
            _ => passed_on = of,
        }
        kind.children().into_iter().for_each(|child| self.node(child, passed_on, outer + around));
    }

    fn call(&mut self, rule: RuleId, outer: usize) {
        self.add_value(rule, CALL + outer);
        let callee = &self.plan.grammar.rules[rule];
        for parameter in callee.parameters.iter().filter(|p| p.passing() == Passing::Owned) {
            self.add(&parameter.ty, &callee.source.attributes.rust_allows, CALL);
        }
    }

    fn add_value(&mut self, rule: RuleId, copies: usize) {
        let rule = &self.plan.grammar.rules[rule];
        if let Some(ty) = &rule.ty {
            self.add(ty, &rule.source.attributes.rust_allows, copies);
        }
    }

    /// `allows` are those of the declaration that names the type.
    fn add(&mut self, ty: &TokenStream, allows: &TokenStream, copies: usize) {
        let next = self.sizes.len();
        let number = match self.numbers.get(&ty.to_string()) {
            Some(&number) => number,
            None if types::has_impl(ty) || types::needs_no_drop(ty) => return,
            None => {
                self.numbers.insert(ty.to_string(), next);
                let (support, name) = (&self.plan.support, size_name(next));
                let generics = &self.plan.header.generics;
                let unnamed = if generics.types.is_empty() { &generics.lifetimes[..] } else { &[] };
                let ty = types::outliving(types::disowned(ty), unnamed);
                self.sizes.push(code!(#allows let #name = #support::size_of::<#ty>();));
                next
            }
        };
        *self.copies.entry(number).or_default() += copies;
    }
}
