//! Gives the parameters of a template that is expanded in place the types that a rule's would have.

use super::signatures::local;
use crate::Plan;
use crate::prelude::*;
use ll1_front::common::code;
use ll1_front::common::rust::{self, types};
use ll1_front::syntax::{Generics, Parameter};
use proc_macro2::TokenStream;
use std::cell::RefCell;

/// Items, and a function that takes and returns the tuple of `parameters`.
pub fn passing_function(plan: &Plan, parameters: &[Parameter]) -> (TokenStream, TokenStream) {
    let each = parameters.iter().map(|parameter| &parameter.ty);
    let (support, tuple) = (&plan.support, code!((#(#each,)*)));
    if !types::has_impl(&tuple) {
        return (TokenStream::new(), code!(#support::identity::<#tuple>));
    }
    // Only a signature can hold `impl Trait`, and it can leave nothing out.
    let (lifetimes, mut unknown) =
        (RefCell::new(plan.header.generics.lifetimes.clone()), Vec::new());
    let tuple = types::replace_elided_lifetimes(tuple, &|_| {
        let name = local("elided", Some(lifetimes.borrow().len()));
        let tick = proc_macro2::Punct::new('\'', proc_macro2::Spacing::Joint);
        lifetimes.borrow_mut().push(code!(#tick #name));
        code!(#tick #name)
    });
    let tuple = types::replace_path_starts(tuple, &mut |start| match &*start.to_string() {
        "_" => {
            let name = local("Unknown", Some(unknown.len()));
            unknown.push(name.clone());
            Some(code!(#name))
        }
        "impl" => Some(rust::disowned(start.clone().into()).into()),
        _ => None,
    });
    // A rule can call the methods of a bound that is not imported.
    let (traits, lifetimes) = (types::qualified_bounds(&tuple), lifetimes.into_inner());
    let generics = Generics { lifetimes, ..plan.header.generics.clone() };
    let ((declared, predicates), known) = (generics.declared(), generics.type_arguments());
    let items = code! {
        #(use #traits as _;)*
        fn __bounded<#declared #(#unknown,)*>(__all: #tuple) -> #tuple #predicates { __all }
    };
    let inferred = unknown.iter().map(|_| code!(_));
    (
        items,
        if known.is_empty() { code!(__bounded) } else { code!(__bounded::<#known #(#inferred),*>) },
    )
}
