//! One function per rule.

mod actions;
mod body;
mod bounds;
mod branches;
mod building;
mod calls;
mod cases;
mod conversions;
mod families;
mod handing;
mod loops;
mod marks;
mod operators;
mod recalling;
mod sequences;
mod shortcuts;
mod signatures;
mod skipping;
mod soft;
mod tasks;

use super::{Plan, frame_sizes, lints, scanner};
use crate::prelude::*;
use body::Body;
use ll1_front::common::code;
use ll1_front::common::rust::types;
use ll1_front::grammar::{Part, RuleId};
use ll1_front::syntax::Parameter;
use proc_macro2::TokenStream;

pub fn implementation(plan: &Plan) -> TokenStream {
    let grammar = plan.grammar;
    let group = |rule: RuleId| plan.tails.group_of[rule].map(|group| &plan.tails.groups[group]);
    let mut written: Vec<RuleId> = (0..grammar.rules.len()).collect();
    written.retain(|&rule| group(rule).is_none_or(|group| group[0] == rule));
    let entries: Vec<_> = grammar.start_symbols().map(|rule| &plan.names.rules[rule]).collect();
    let mut functions = plan.nesting.write(&written, &entries, |&rule| match group(rule) {
        Some(group) => loops::functions(plan, group),
        None => functions(plan, rule),
    });
    let (frame_sizes, owner) = (frame_sizes::table(plan), plan.owner());
    let tasks = plan.replay.as_ref().map(|replay| tasks::functions(plan, replay));
    functions.extend(plan.receivers.rules.iter().map(|rule| handing::plain_function(plan, rule)));
    if plan.builds_tree {
        return code!(impl #owner { #(#functions)* #tasks #frame_sizes });
    }
    let conversions =
        (0..grammar.tokens.len()).filter_map(|token| conversions::conversion(plan, token));
    let recognisers = match plan.lexer {
        Some(_) => scanner::custom_scanners(plan),
        None => conversions::classifier(plan),
    };
    let conditions = plan.kinds.map(|_| conversions::conditions(plan));
    let (allows, ours, uses) =
        (&plan.header.attributes.rust_allows, lints::allowed(grammar), uses(plan));
    let items = code! {
        #allows
        #ours
        impl #owner {
            #(#functions)*
            #(#conversions)*
            #tasks
            #recognisers
            #conditions
            #frame_sizes
        }

        #uses
    };
    match plan.replay.as_ref().map(|replay| tasks::kept_enum(plan, replay)) {
        // The enum must see the names around the macro, and add none to them.
        Some(kept) => code!(const _: () = { #allows #kept #items };),
        None => items,
    }
}

fn functions(plan: &Plan, rule: RuleId) -> TokenStream {
    let source = &plan.grammar.rules[rule];
    let body = || Body::new(plan, rule, &plan.names.rules[rule]).code();
    if let Some(own) = source.soft.as_ref().filter(|_| !plan.grammar.soft_keywords(rule).is_empty())
    {
        return soft::function(plan, rule, own);
    }
    match source.part {
        _ if plan.family(rule).is_some() => families::functions(plan, rule),
        Part::Whole if plan.receivers.rules.contains(rule) => handing::functions(plan, rule),
        Part::Whole => {
            let (inline, function) =
                (plan.inlining.attribute(rule), signatures::rule_function(plan, rule, body()));
            code!(#inline #function)
        }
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
fn uses(plan: &Plan) -> Option<TokenStream> {
    // A generic function cannot be named without its types.
    let is_concrete = |parameters: &[Parameter]| parameters.iter().all(|p| !types::has_impl(&p.ty));
    let concrete = (0..plan.grammar.rules.len())
        .filter(|&rule| is_concrete(&plan.grammar.rules[rule].parameters));
    let rules = concrete.clone().filter(|&rule| {
        plan.grammar.rules[rule].is_start || !plan.analysis.sets.reachable.contains(rule)
    });
    // Precedence can keep the ascent from ever running a left-recursive rule.
    let steps =
        concrete.filter(|&rule| plan.family(rule).is_some()).map(|rule| &plan.names.inner[rule]);
    let tokens = plan.grammar.tokens.iter().zip(&plan.names.tokens);
    let conversions = tokens.filter(|(token, _)| token.conversion.is_some());
    let names = rules
        .map(|rule| &plan.names.rules[rule])
        .chain(steps)
        .chain(conversions.map(|(_, names)| &names.conversion));
    let (owner, classify) =
        (plan.owner(), plan.lexer.is_none().then(|| code!(__classify)).into_iter());
    (is_concrete(&plan.header.state) && plan.header.generics.types.is_empty()).then(
        || code!(const _: () = { #(let _ = #owner::#names;)* #(let _ = #owner::#classify;)* };),
    )
}
