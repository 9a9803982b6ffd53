//! One function per rule.

mod actions;
mod body;
mod bounds;
mod branches;
mod calls;
mod cases;
mod conversions;
mod handing;
mod loops;
mod machines;
mod operators;
mod sequences;
mod signatures;

use super::{Plan, frame_sizes, lints, scanner};
use crate::common::code;
use crate::common::rust::types;
use crate::grammar::{Part, RuleId, Status};
use crate::syntax::Parameter;
use body::Body;
use proc_macro2::TokenStream;

pub fn implementation(plan: &Plan) -> TokenStream {
    let grammar = plan.grammar;
    let group = |rule: RuleId| plan.tails.group_of[rule].map(|group| &plan.tails.groups[group]);
    let live: Vec<RuleId> = (0..grammar.rules.len())
        .filter(|&id| grammar.rules[id].status != Status::Absorbed)
        .collect();
    let mut written = live.clone();
    written.retain(|&rule| group(rule).is_none_or(|group| group[0] == rule));
    let entries: Vec<_> = grammar.start_symbols().map(|rule| &plan.names.rules[rule]).collect();
    let functions = plan.nesting.write(&written, &entries, |&rule| match group(rule) {
        Some(group) => loops::functions(plan, group),
        None => functions(plan, rule),
    });
    let conversions =
        (0..grammar.tokens.len()).filter_map(|token| conversions::conversion(plan, token));
    let recognisers = match plan.lexer {
        Some(_) => scanner::custom_scanners(plan),
        None => conversions::classifier(plan),
    };
    let conditions = plan.kinds.as_ref().map(|_| conversions::conditions(plan));
    let (owner, allows) = (plan.owner(), &plan.header.attributes.rust_allows);
    let (ours, uses) = (lints::allowed(grammar), uses(plan, &live));
    let frame_sizes = frame_sizes::table(plan);
    code! {
        #allows
        #ours
        impl #owner {
            #(#functions)*
            #(#conversions)*
            #recognisers
            #conditions
            #frame_sizes
        }

        #uses
    }
}

fn functions(plan: &Plan, rule: RuleId) -> TokenStream {
    let source = &plan.grammar.rules[rule];
    let body = || Body::new(plan, rule, &plan.names.rules[rule]).code();
    match source.part {
        Part::Whole if plan.receivers.rules.contains(rule) => handing::functions(plan, rule),
        Part::Whole => signatures::rule_function(plan, rule, body()),
        Part::Operand => {
            // The operators may be what use a parameter.
            let (uses, body) = (signatures::uses_of(&source.parameters), body());
            signatures::rule_function(plan, rule, code!(#uses #body))
        }
        Part::Expression { .. } => operators::expression(plan, rule),
        Part::Operators => operators::operators(plan, rule),
    }
}

/// Keeps what the actions call from counting as dead code, should no start symbol be called.
fn uses(plan: &Plan, rules: &[RuleId]) -> Option<TokenStream> {
    // A generic function cannot be named without its types.
    let is_concrete = |parameters: &[Parameter]| parameters.iter().all(|p| !types::has_impl(&p.ty));
    let rules = rules.iter().filter(|&&rule| {
        let rule_is_used = plan.analysis.sets.reachable.contains(rule);
        let source = &plan.grammar.rules[rule];
        (source.is_start || !rule_is_used) && is_concrete(&source.parameters)
    });
    let tokens = plan.grammar.tokens.iter().zip(&plan.names.tokens);
    let conversions = tokens.filter(|(token, _)| token.conversion.is_some());
    let names = rules
        .map(|&rule| &plan.names.rules[rule])
        .chain(conversions.map(|(_, names)| &names.conversion));
    let (owner, classify) =
        (plan.owner(), plan.lexer.is_none().then(|| code!(__classify)).into_iter());
    is_concrete(&plan.header.state).then(
        || code!(const _: () = { #(let _ = #owner::#names;)* #(let _ = #owner::#classify;)* };),
    )
}
