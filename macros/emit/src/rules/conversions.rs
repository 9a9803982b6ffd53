//! The user's code outside the rules: the conversions of tokens, the patterns of the user's own
//! tokens, and the conditions as the automaton asks them.

use super::actions::{self, Action};
use super::signatures::{self, declare_state, use_of, uses_of};
use crate::Plan;
use crate::prelude::*;
use ll1_front::common::code;
use ll1_front::common::rust::{self, patterns, types};
use ll1_front::grammar::{ResolverKind, TokenId};
use ll1_front::syntax::{Conversion, Definition};
use proc_macro2::{Literal, TokenStream};

fn state_names(plan: &Plan) -> Vec<String> {
    plan.header.state.iter().map(|state| state.name.text.clone()).collect()
}

pub fn conversion(plan: &Plan, id: TokenId) -> Option<TokenStream> {
    let source = &plan.grammar.tokens[id];
    let Conversion { ty, action } = source.conversion.as_ref()?;
    let (support, ty, mut scope) = (&plan.support, types::disowned(ty), state_names(plan));
    let (parameter, prelude) = match &source.definition {
        Definition::Matched { pattern, variables, guard } => {
            scope.extend(variables.iter().map(|bound| rust::name_of(&bound.name)));
            let guarded = variables.iter().filter(|bound| {
                guard.as_ref().is_some_and(|guard| guard.may_use(&rust::name_of(&bound.name)))
            });
            let (uses, token) =
                (guarded.map(|bound| use_of(&bound.name, false)), plan.grammar.file.token_type());
            let is_soft = plan
                .grammar
                .rules
                .iter()
                .any(|rule| rule.soft.as_ref().is_some_and(|soft| soft.token == id));
            let otherwise = if is_soft {
                code!(__p.unconvertible(__start))
            } else {
                code!(#support::unreachable())
            };
            let prelude = code!(let (#pattern) = __token else { return #otherwise }; #(#uses)*);
            (code!((__start, mut __token): (#support::usize, #token),), prelude)
        }
        _ => (
            code!(__start: #support::usize,),
            actions::provide(action, &scope, "text", code!(__p.text(__start))),
        ),
    };
    let value = Action { code: action, ty: Some(&ty), scope: &scope }
        .emit(plan, code!(__p.token_span(__start)));
    let (name, body) =
        (&plan.names.tokens[id].conversion, code!(#prelude #support::Some({ #value })));
    let (allows, function) =
        (&source.attributes.rust_allows, signatures::function(plan, name, parameter, &ty, body));
    Some(code!(#allows #[inline] #function))
}

/// The function from one of the user's tokens to its terminal: the first whose pattern matches.
pub fn classifier(plan: &Plan) -> TokenStream {
    let (support, ty) = (&plan.support, plan.grammar.file.token_type());
    let (generics, predicates) = plan.header.generics.declared();
    let arms = plan.grammar.tokens.iter().enumerate().filter_map(|(id, token)| {
        let Definition::Matched { pattern, variables, guard } = &token.definition else {
            return None;
        };
        let (pattern, constant) = (patterns::borrowing(pattern.clone()), plan.token_constant(id));
        let guard = guard.iter().map(|guard| guard.stream());
        let uses = variables.iter().map(|bound| use_of(&bound.name, false));
        Some(code!(#pattern #(if #guard)* => { #(#uses)* #constant }))
    });
    code! {
        fn __classify<#generics>(__token: &#ty) -> #support::u16 #predicates {
            match __token { #(#arms)* _ => #support::NO_TOKEN }
        }
    }
}

/// The conditions of `#[when]` by number. One that fails does not hold.
pub fn conditions(plan: &Plan) -> TokenStream {
    let (support, ty) = (&plan.support, plan.grammar.file.token_type());
    let text = if plan.lexer.is_some() { code!((#ty, #ty)) } else { code!(#support::Option<&#ty>) };
    let (generics, predicates) = plan.grammar.generics_for_conditions().declared();
    let (state, scope) = (plan.grammar.state_for_conditions(), state_names(plan));
    let boolean = code!(::core::primitive::bool);
    let arms = plan.analysis.useful.iter().filter_map(|id| {
        let ResolverKind::When(code) = &plan.grammar.resolvers[id].kind else { return None };
        let (id, text) = (
            Literal::usize_unsuffixed(id),
            actions::provide_next(plan, code, &scope, code!(__text)),
        );
        let outcome = Action { code, ty: Some(&boolean), scope: &scope }.outcome(plan);
        Some(code!(#id => { #text #outcome.unwrap_or(false) }))
    });
    let (parameters, uses) = (state.iter().map(declare_state), uses_of(state));
    code! {
        fn __condition<#generics>(__number: #support::u16, __text: #text, #(#parameters),*) -> #boolean #predicates {
            #uses
            match __number { #(#arms)* _ => false }
        }
    }
}
