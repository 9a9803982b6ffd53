//! The functions of rules that the ascent reads as left-recursive.
//!
//! The inner one is the rule as written, and reads one alternative. It finds the value of its
//! left-recursive call kept, so a list of any length is a loop.

use super::body::Body;
use super::signatures::{self, declare, uses_of, value_type};
use super::{building, recalling, shortcuts};
use crate::Plan;
use crate::prelude::*;
use crate::replay::Replay;
use ll1_front::common::code;
use ll1_front::grammar::RuleId;
use ll1_middle::rewrite::{Origin, Phrase};
use proc_macro2::{Ident, Literal, TokenStream};

pub fn functions(plan: &Plan, rule: RuleId) -> TokenStream {
    let Some((replay, family)) = plan.replay.as_ref().zip(plan.family(rule)) else {
        return code!();
    };
    let (source, inner) = (&plan.grammar.rules[rule], &plan.names.inner[rule]);
    let (parameters, uses) = (source.parameters.iter().map(declare), uses_of(&source.parameters));
    let has_shortcut = |member| replay.shortcuts.contains_key(member);
    let (body, alternatives) = match replay.ascent.families[family].iter().any(has_shortcut) {
        true => shortcuts::alternatives(plan, replay, rule),
        false => (Body::new(plan, rule, inner).code(), code!()),
    };
    let step = signatures::function(
        plan,
        inner,
        code!(#(#parameters,)*),
        &value_type(plan, rule),
        code!(#uses #body),
    );

    let (number, recall) = (
        Literal::usize_unsuffixed(rule),
        building::recalled(plan, &replay.recall(Phrase::Rule(rule))),
    );
    let ascend = replay.ascent.starts.get(&Origin::LeftRecursion(rule)).map(|&state| {
        let ascend = recalling::ascend(plan, rule, state);
        let shortcut = replay.shortcuts.get(&rule).map(|own| {
            shortcuts::code(&Body::new(plan, rule, &plan.names.rules[rule]), replay, own)
        });
        code!(if !__p.is_replaying() { #shortcut #ascend })
    });
    let (name, is_replayed) =
        (signatures::local("grow", Some(family)), replay.ascent.replayed.contains(family));
    let grow = is_replayed.then(|| call(plan, rule, &plan.names.rules[rule], &name));
    let recalled = match grow {
        Some(grow) => code!(if !__p.recalls(#number) { #grow; }),
        None => code!(__p.recalls(#number);),
    };
    let own = code!(#uses if !__p.resumes(#number) { #ascend #recalled } #recall);
    let (own, allows) =
        (signatures::rule_function(plan, rule, own), &source.source.attributes.rust_allows);
    let members = &replay.ascent.families[family];
    let grow = (is_replayed && members[0] == rule).then(|| growing(plan, replay, members, &name));
    code!(#own #allows #step #alternatives #grow)
}

/// The value of a call from one of a family's functions to another, with the same parameters.
fn call(plan: &Plan, rule: RuleId, from: &Ident, to: &Ident) -> TokenStream {
    let names = plan.grammar.rules[rule].parameters.iter().map(|parameter| parameter.name.ident());
    Body::new(plan, rule, from).inner_call(rule, to, code!(#(#names,)*))
}

/// Replays a phrase of any member from the inside out, and keeps its value.
fn growing(plan: &Plan, replay: &Replay, members: &[RuleId], name: &Ident) -> TokenStream {
    let support = &plan.support;
    let arms = members.iter().map(|&rule| {
        let (number, variant) =
            (Literal::usize_unsuffixed(rule), replay.variant(Phrase::Rule(rule)));
        let value = call(plan, rule, name, &plan.names.inner[rule]);
        match plan.builds_tree {
            true => {
                code!(#number => { let __mark = __t.tree.height(); #value; __t.tree.park(__mark) })
            }
            false => code!(#number => __Kept::#variant(#value),),
        }
    });
    let parameters = &plan.grammar.rules[members[0]].parameters;
    let (declared, uses) = (parameters.iter().map(declare), uses_of(parameters));
    let body = code! {
        #uses
        let __start = __p.here();
        loop {
            let __value = match __p.take() { #(#arms)* _ => return #support::None };
            __p.keep(__value);
            if !__p.grows(__start) {
                return #support::Some(());
            }
        }
    };
    signatures::function(plan, name, code!(#(#declared,)*), &code!(()), body)
}
