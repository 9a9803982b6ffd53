//! Nested `Either`s, which stand in for enums of the user's types without naming their lifetimes.

use crate::Plan;
use crate::prelude::*;
use ll1_front::common::code;
use proc_macro2::TokenStream;

/// Case `index` of `count`, as an expression or a pattern.
pub fn variant(plan: &Plan, index: usize, count: usize, payload: TokenStream) -> TokenStream {
    let (support, half) = (&plan.support, count / 2);
    if count <= 1 {
        return payload;
    }
    let (side, inner) = match index.checked_sub(half) {
        None => (code!(Left), variant(plan, index, half, payload)),
        Some(index) => (code!(Right), variant(plan, index, count - half, payload)),
    };
    code!(#support::Either::#side(#inner))
}

/// The type whose cases `variant` writes.
pub fn one_of(plan: &Plan, types: &[TokenStream]) -> TokenStream {
    if let [only] = types {
        return only.clone();
    }
    let (left, right) = types.split_at(types.len() / 2);
    let (support, left, right) = (&plan.support, one_of(plan, left), one_of(plan, right));
    code!(#support::Either<#left, #right>)
}
