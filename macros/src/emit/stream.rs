//! Tells the user's own tokens apart.

use super::Plan;
use crate::common::code;
use crate::syntax::Definition;
use proc_macro2::TokenStream;

/// The function from a token of type `ty` to its terminal: the first whose pattern matches.
pub fn classifier(plan: &Plan, ty: &TokenStream) -> TokenStream {
    let (support, lifetimes) = (&plan.support, &plan.header.lifetimes);
    let arms = plan.grammar.tokens.iter().enumerate().filter_map(|(id, token)| {
        let Definition::Matched { pattern, guard } = &token.definition else { return None };
        let constant = plan.token_constant(id);
        Some(code!(#pattern #guard => #constant,))
    });
    code! {
        #[allow(unused_variables)]
        fn __classify<#(#lifetimes),*>(__token: &#ty) -> #support::u16 {
            match __token {
                #(#arms)*
                #[allow(unreachable_patterns)]
                _ => #support::NO_TOKEN,
            }
        }
    }
}
