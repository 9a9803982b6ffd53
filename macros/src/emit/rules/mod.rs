//! One function per rule.

mod actions;
mod body;
mod branches;
mod handing;
mod loops;
mod machines;
mod operators;
mod sequences;

use super::{Plan, scanner, stream};
use crate::common::{code, rust};
use crate::grammar::{Part, ResolverKind, RuleId, Status, TokenId};
use crate::syntax::{Conversion, Definition, Parameter};
use body::Body;
use proc_macro2::{Ident, TokenStream, TokenTree};

pub fn implementation(plan: &Plan) -> TokenStream {
    let rules = plan.grammar.rules.iter().enumerate();
    let plain = rules
        .filter(|&(id, rule)| plan.calls.group_of[id].is_none() && rule.status != Status::Absorbed);
    let functions = plain.map(|(id, rule)| match rule.part {
        Part::Whole if plan.receivers.rules.contains(id) => handing::functions(plan, id),
        Part::Whole => rule_function(plan, id, Body::new(plan, id).code()),
        // The operators may be what use a parameter.
        Part::Operand => {
            let function = rule_function(plan, id, Body::new(plan, id).code());
            if rule.parameters.is_empty() {
                function
            } else {
                code!(#[allow(unused_variables, unused_mut)] #function)
            }
        }
        Part::Expression { .. } => operators::expression(plan, id),
        Part::Operators => operators::operators(plan, id),
    });
    let loops = plan.calls.groups.iter().map(|group| loops::functions(plan, group));
    let conversions = (0..plan.grammar.tokens.len()).filter_map(|token| conversion(plan, token));
    let recognisers = match plan.lexer {
        Some(_) => scanner::custom_scanners(plan),
        None => stream::classifier(plan, &plan.grammar.file.token_type()),
    };
    let conditions = plan.kinds.as_ref().map(|_| conditions(plan));
    let module = plan.header.name.ident();
    let allows = &plan.header.attributes.rust_allows;
    code! {
        #[allow(dead_code, non_snake_case, unreachable_code, unused_lifetimes, unused_parens)]
        // Clippy stays on for the actions, but the functions around them are not the user's doing.
        #[allow(clippy::too_many_arguments, clippy::too_many_lines, clippy::type_complexity)]
        #[allow(clippy::ptr_arg, clippy::needless_pass_by_value, clippy::trivially_copy_pass_by_ref)]
        #[allow(clippy::unused_unit, clippy::let_unit_value, clippy::new_ret_no_self)]
        #[allow(clippy::wrong_self_convention, clippy::many_single_char_names, clippy::ref_option)]
        #allows
        impl #module::__generated::Grammar {
            #(#functions)*
            #(#loops)*
            #(#conversions)*
            #recognisers
            #conditions
        }
    }
}

fn rule_function(plan: &Plan, rule: RuleId, body: TokenStream) -> TokenStream {
    let source = &plan.grammar.rules[rule];
    let allows = &source.source.attributes.rust_allows;
    let parameters = source.parameters.iter().map(declare);
    let function = function(
        plan,
        &plan.names.rules[rule],
        code!(#(#parameters,)*),
        &value_type(plan, rule),
        body,
    );
    code!(#allows #function)
}

fn conversion(plan: &Plan, token: TokenId) -> Option<TokenStream> {
    let source = &plan.grammar.tokens[token];
    let Conversion { ty, action } = source.conversion.as_ref()?;
    let (support, start) = (&plan.support, actions::local("start", None));
    let mut scope: Vec<String> =
        plan.header.state.iter().map(|state| state.name.text.clone()).collect();
    let (parameter, prelude) = match &source.definition {
        Definition::Matched { pattern, .. } => {
            scope.extend(rust::mention(pattern.clone(), "span").map(|_| "span".into()));
            let token = plan.grammar.file.token_type();
            let prelude = code!(#[allow(irrefutable_let_patterns)] let (#pattern) = __token else { return #support::unreachable() };);
            (code!((#start, __token): (#support::usize, #token),), Some(prelude))
        }
        _ => (
            code!(#start: #support::usize,),
            actions::provide(action, &scope, "text", code!(__p.text(#start))),
        ),
    };
    let value = actions::Action { code: action, ty: Some(ty), scope: &scope }
        .emit(plan, code!(__p.span(#start)));
    let function = function(
        plan,
        &plan.names.tokens[token].conversion,
        parameter,
        ty,
        code!(#prelude #support::Some({ #value })),
    );
    let allows = &source.attributes.rust_allows;
    Some(code!(#allows #[inline] #function))
}

/// The conditions of `#[when]` by number, for the table-driven parser.
fn conditions(plan: &Plan) -> TokenStream {
    let (support, lifetimes, text) =
        (&plan.support, &plan.header.lifetimes, plan.grammar.file.token_type());
    let state = plan.grammar.state_for_conditions();
    let names = state.iter().map(|state| state.name.ident());
    let scope: Vec<String> =
        plan.header.state.iter().map(|state| state.name.text.clone()).collect();
    let arms = plan.analysis.useful.iter().filter_map(|id| {
        let ResolverKind::When(condition) = &plan.grammar.resolvers[id].kind else { return None };
        let (id, text) = (
            proc_macro2::Literal::usize_unsuffixed(id),
            actions::provide(condition, &scope, "text", code!(__text)),
        );
        let condition = condition.stream();
        Some(code!(#id => { #text #condition }))
    });
    let types = state.iter().enumerate().map(|(index, state)| state_type(index, state));
    let (types, generics): (Vec<_>, Vec<_>) = types.unzip();
    let generics = generics.into_iter().flatten();
    code! {
        fn __condition<#(#lifetimes,)* #(#generics,)*>(__number: #support::u16, __text: #text, #(#[allow(unused_variables)] #names: #types),*) -> ::core::primitive::bool {
            match __number { #(#arms)* _ => false }
        }
    }
}

/// A function of `parameters`, each followed by a comma, and then of the parser and the state.
fn function(
    plan: &Plan,
    name: &Ident,
    parameters: TokenStream,
    ty: &TokenStream,
    body: TokenStream,
) -> TokenStream {
    generic_function(plan, name, code!(), parameters, ty, body)
}

fn generic_function(
    plan: &Plan,
    name: &Ident,
    own_generics: TokenStream,
    parameters: TokenStream,
    ty: &TokenStream,
    body: TokenStream,
) -> TokenStream {
    let (support, lifetimes, context) =
        (&plan.support, &plan.header.lifetimes, context_parameters(plan));
    let generics = plan
        .header
        .state
        .iter()
        .enumerate()
        .filter_map(|(index, state)| state_type(index, state).1);
    code! {
        fn #name<#(#lifetimes,)* #(#generics,)* #own_generics>(#parameters #context) -> #support::Option<#ty> { #body }
    }
}

/// What every function takes: the parser and the state.
fn context_parameters(plan: &Plan) -> TokenStream {
    let state = plan.header.state.iter().enumerate().map(|(index, state)| {
        let (name, ty) = (state.name.ident(), state_type(index, state).0);
        code!(#[allow(unused_variables)] #name: #ty)
    });
    let parser = plan.parser_type();
    code!(__p: &mut #parser #(, #state)*)
}

fn context_arguments(plan: &Plan) -> TokenStream {
    let state = plan.header.state.iter().map(|state| state.name.ident());
    code!(__p #(, #state)*)
}

/// The type that the rules take a state as, and the generic parameter that this needs.
fn state_type(index: usize, state: &Parameter) -> (TokenStream, Option<TokenStream>) {
    let mut tokens: Vec<TokenTree> = state.ty.clone().into_iter().collect();
    // `&'a mut T` could be lent to only one rule.
    if matches!(&tokens[..], [_, tick, _, next, ..] if rust::is_punct(tick, '\'') && rust::is_word(next, "mut"))
    {
        tokens.drain(1..3);
    }
    // A closure, which a loop may need, cannot have an `impl Trait` parameter.
    let position = tokens
        .iter()
        .take_while(|token| !rust::is_punct(token, '<'))
        .position(|token| rust::is_word(token, "impl"));
    let Some((start, [_, bounds @ ..])) = position.map(|position| tokens.split_at(position)) else {
        return (code!(#(#tokens)*), None);
    };
    let generic = actions::local("State", Some(index));
    (code!(#(#start)* #generic), Some(code!(#generic: #(#bounds)*)))
}

fn binding_of(parameter: &Parameter) -> TokenStream {
    let (mutability, name) = (
        parameter.is_mut.then(|| quote::quote_spanned!(parameter.name.span=> mut)),
        parameter.name.ident(),
    );
    code!(#mutability #name)
}

fn declare(parameter: &Parameter) -> TokenStream {
    let (binding, ty) = (binding_of(parameter), &parameter.ty);
    code!(#binding: #ty)
}

fn value_type(plan: &Plan, rule: RuleId) -> TokenStream {
    plan.grammar.rules[rule].ty.clone().unwrap_or(code!(()))
}
