//! The function that reads a token or one of its soft keywords, in one step.

use super::body::Body;
use super::building;
use super::signatures::{self, context_arguments};
use crate::decisions::Script;
use crate::prelude::*;
use crate::{Plan, set_literal};
use ll1_front::common::{BitSet, code};
use ll1_front::grammar::{RuleId, Soft};
use ll1_middle::analysis::Role;
use proc_macro2::TokenStream;

/// For a rule that has at least one keyword.
pub fn function(plan: &Plan, rule: RuleId, soft: &Soft) -> TokenStream {
    let (grammar, support, node) = (plan.grammar, &plan.support, plan.grammar.rules[rule].body);
    let mut body = Body::new(plan, rule, &plan.names.rules[rule]);
    let decision = body.decision(node, Role::Choice);
    // The ascent may have logged which one it is.
    let logged = (!matches!(decision.script, Script::Nothing))
        .then(|| body.branch(decision, |_, _| code!({})));
    let first =
        grammar.descendants(node).into_iter().find(|&node| grammar.token_at(node).is_some());
    let then = plan
        .contexts
        .as_ref()
        .zip(first)
        .map(|(contexts, first)| contexts.before_token(rule, first));
    let tokens = grammar.soft_keywords(rule).union(&BitSet::from_iter([soft.token]));
    let (expected, logged) =
        (set_literal(&tokens.union(&plan.labels.bits[rule])), logged.into_iter());
    let (conversion, context) =
        (&plan.names.tokens[soft.token].conversion, context_arguments(plan));
    let value = match plan.lexer {
        _ if soft.by_name && grammar.tokens[soft.token].conversion.is_some() => {
            code!(Self::#conversion(__token, #context))
        }
        Some(_) => code!(#support::Some(__p.text(__token))),
        None => code!(#support::Some(__token.1)),
    };
    let (step, logged) = (code!(__p #then.token_among(#expected)?), code!(#(#logged;)*));
    let leaf = building::leaf(plan, soft.token, &step);
    let body = if plan.builds_tree {
        code!(#logged #leaf #support::Some(()))
    } else {
        code!(#logged let __token = #step; #value)
    };
    let function = signatures::rule_function(plan, rule, body);
    code!(#[inline] #function)
}
