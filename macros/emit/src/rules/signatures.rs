//! The heads of the generated functions, and the variables in them.
//!
//! What lints would blame is given the
//! macro's hygiene or, if it must keep the user's, a use.

use crate::Plan;
use crate::prelude::*;
use ll1_front::common::{code, rust};
use ll1_front::grammar::RuleId;
use ll1_front::syntax::Parameter;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};

/// A variable of ours. Hygiene hides it from the user's variables, and the prefix from their items.
pub fn local(name: &str, number: Option<usize>) -> Ident {
    let number = number.map(|number| number.to_string()).unwrap_or_default();
    Ident::new(&format!("__{name}{number}"), Span::mixed_site())
}

pub fn rule_function(plan: &Plan, rule: RuleId, body: TokenStream) -> TokenStream {
    let source = &plan.grammar.rules[rule];
    let allows = &source.source.attributes.rust_allows;
    let parameters = source.parameters.iter().map(declare);
    let (name, ty) = (&plan.names.rules[rule], value_type(plan, rule));
    let function = function(plan, name, code!(#(#parameters,)*), &ty, body);
    code!(#allows #function)
}

/// A rule's own function, when all that it does is call `inner` with `arguments`.
pub fn entry_function(
    plan: &Plan,
    rule: RuleId,
    inner: &Ident,
    arguments: TokenStream,
    result: impl FnOnce(TokenStream) -> TokenStream,
) -> TokenStream {
    plan.nesting.alias(&plan.names.rules[rule], inner);
    let (uses, context) = (uses_of(&plan.grammar.rules[rule].parameters), context_arguments(plan));
    let body = result(code!(Self::#inner(#arguments #context)));
    rule_function(plan, rule, code!(#uses #body))
}

/// A function of `parameters`, each followed by a comma, and then of the parser and the state.
pub fn function(
    plan: &Plan,
    name: &Ident,
    parameters: TokenStream,
    ty: &TokenStream,
    body: TokenStream,
) -> TokenStream {
    generic_function(plan, name, code!(), parameters, ty, body)
}

pub fn generic_function(
    plan: &Plan,
    name: &Ident,
    generics: TokenStream,
    parameters: TokenStream,
    ty: &TokenStream,
    body: TokenStream,
) -> TokenStream {
    let (support, parser) = (&plan.support, plan.parser_type());
    let ((declared, predicates), types) =
        (plan.header.generics.declared(), plan.types_marker(&plan.header.name.item()).into_iter());
    let (state, uses) = (plan.header.state.iter().map(declare_state), uses_of(&plan.header.state));
    code! {
        fn #name<#declared #generics>(#parameters __p: &mut #parser #(, #state)* #(, __types: #types)*) -> #support::Option<#ty> #predicates {
            #uses
            #body
        }
    }
}

/// What every function takes last: the parser, the state, and the marker of any type parameters.
pub fn context_arguments(plan: &Plan) -> TokenStream {
    let state = plan.header.state.iter().map(|state| state.name.ident());
    let types = (!plan.header.generics.types.is_empty()).then(|| code!(, __types));
    code!(__p #(, #state)* #types)
}

pub fn declare_state(state: &Parameter) -> TokenStream {
    let mut ty: Vec<TokenTree> = state.ty.clone().into_iter().collect();
    // `&'a mut T` could be lent to only one rule.
    if state.is_mutable_reference() && ty.get(1).is_some_and(|tick| rust::is_punct(tick, '\'')) {
        ty.drain(1..3);
    }
    declare(&Parameter { ty: ty.into_iter().collect(), ..state.clone() })
}

pub fn binding_of(parameter: &Parameter) -> TokenStream {
    let mutability = parameter.is_mut.then(|| quote::quote_spanned!(parameter.name.span=> mut));
    let name = parameter.name.ident();
    code!(#mutability #name)
}

pub fn declare(parameter: &Parameter) -> TokenStream {
    let (binding, ty) = (binding_of(parameter), rust::types::disowned(&parameter.ty));
    code!(#binding: #ty)
}

/// A statement that uses a variable as it is declared, and does nothing.
pub fn use_of(name: &Ident, is_mut: bool) -> TokenStream {
    if is_mut { code!(let _ = &mut #name;) } else { code!(let _ = #name;) }
}

pub fn uses_of<'a>(parameters: impl IntoIterator<Item = &'a Parameter>) -> TokenStream {
    parameters.into_iter().map(|p| use_of(&p.name.ident(), p.is_mut)).collect()
}

pub fn value_type(plan: &Plan, rule: RuleId) -> TokenStream {
    plan.grammar.rules[rule].ty.as_ref().map_or(code!(()), rust::types::disowned)
}
