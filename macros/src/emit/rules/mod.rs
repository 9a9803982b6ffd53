//! One function per rule.

mod actions;
mod body;
mod branches;
mod loops;
mod sequences;

use super::Plan;
use crate::common::{code, rust};
use crate::grammar::{RuleId, TokenId};
use crate::syntax::Parameter;
use body::Body;
use proc_macro2::{Ident, Literal, TokenStream, TokenTree};

pub fn implementation(plan: &Plan) -> TokenStream {
    let plain = (0..plan.grammar.rules.len()).filter(|&rule| plan.calls.group_of[rule].is_none());
    let functions = plain.map(|rule| rule_function(plan, rule, Body::new(plan, rule).code()));
    let loops = plan.calls.groups.iter().map(|group| loops::functions(plan, group));
    let conversions = (0..plan.grammar.tokens.len()).filter_map(|token| conversion(plan, token));
    let module = plan.header.name.ident();
    let allows = &plan.header.attributes.rust_allows;
    code! {
        #[allow(dead_code, non_snake_case, unreachable_code, unused_lifetimes)]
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
        code!(#(, #parameters)*),
        &value_type(plan, rule),
        body,
    );
    code!(#allows #function)
}

fn conversion(plan: &Plan, token: TokenId) -> Option<TokenStream> {
    let source = &plan.grammar.tokens[token];
    let conversion = source.conversion.as_ref()?;
    let (support, start) = (&plan.support, actions::local("start", None));
    let state = plan.header.state.iter().map(|state| state.name.text.clone()).collect::<Vec<_>>();
    let text = actions::provide(&conversion.action, &state, "text", code!(__p.text(#start)));
    let value =
        actions::Action { code: &conversion.action, ty: Some(&conversion.ty), scope: &state }
            .emit(plan, &start);
    let body = code!(#text #support::Some({ #value }));
    let name = &plan.names.tokens[token].conversion;
    let function = function(plan, name, code!(, #start: #support::usize), &conversion.ty, body);
    let allows = &source.attributes.rust_allows;
    Some(code!(#allows #[inline] #function))
}

/// A function of the parser and the state. `more_parameters` starts with a comma.
fn function(
    plan: &Plan,
    name: &Ident,
    more_parameters: TokenStream,
    ty: &TokenStream,
    body: TokenStream,
) -> TokenStream {
    let (support, lifetimes, context) =
        (&plan.support, &plan.header.lifetimes, context_parameters(plan));
    code! {
        fn #name<#(#lifetimes),*>(#context #more_parameters) -> #support::Option<#ty> { #body }
    }
}

/// What every function takes: the parser and the state.
fn context_parameters(plan: &Plan) -> TokenStream {
    let (support, words) = (&plan.support, Literal::usize_unsuffixed(plan.labels.words));
    let state = plan.header.state.iter().map(|state| {
        let (name, ty) = (state.name.ident(), reborrowable(&state.ty));
        code!(#[allow(unused_variables)] #name: #ty)
    });
    code!(__p: &mut #support::Parser<'input, Self, #words> #(, #state)*)
}

fn context_arguments(plan: &Plan) -> TokenStream {
    let state = plan.header.state.iter().map(|state| state.name.ident());
    code!(__p #(, #state)*)
}

/// `&mut T` for `&'a mut T`, which could be lent to only one rule.
fn reborrowable(ty: &TokenStream) -> TokenStream {
    let tokens: Vec<TokenTree> = ty.clone().into_iter().collect();
    match &tokens[..] {
        [and, tick, _, rest @ ..]
            if rust::is_punct(tick, '\'')
                && rest.first().is_some_and(|t| rust::is_word(t, "mut")) =>
        {
            code!(#and #(#rest)*)
        }
        _ => ty.clone(),
    }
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
