//! The compiler behind `ll1!`. Depend on the `ll1` crate, not on this one.
//!
//! It is a one-way pipeline, and every stage reports into one list of diagnostics:
//!
//! ```text
//! syntax -> patterns -> grammar -> views -> analysis -> rewrite -> lexer -> explain -> emit
//! ```
#![forbid(unsafe_code)]

mod analysis;
mod common;
mod emit;
mod explain;
mod grammar;
mod lexer;
mod manual;
mod patterns;
mod pipeline;
mod rewrite;
mod syntax;
#[cfg(test)]
mod tests;
mod views;

use common::Diagnostics;
use pipeline::expand;

/// Takes `[path::to::runtime]` and then a grammar. Called by `ll1::ll1!`.
#[doc(hidden)]
#[proc_macro]
pub fn compile(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let mut diagnostics = Diagnostics::default();
    let mut output = expand(input.into(), &mut diagnostics);
    output.extend(diagnostics.into_tokens());
    output.into()
}

/// Makes the module `ll1::manual`. Only rustdoc calls it.
#[doc(hidden)]
#[proc_macro]
pub fn manual(_: proc_macro::TokenStream) -> proc_macro::TokenStream {
    manual::module().into()
}
