//! The compiler behind `ll1!`. Depend on the `ll1` crate, not on this one.
//!
//! It is a one-way pipeline, and every stage reports into one list of diagnostics:
//!
//! ```text
//! syntax -> patterns -> grammar -> views -> analysis -> rewrite -> lexer -> explain -> emit
//! ```
//!
//! The stages are in four crates, so that they compile side by side.
#![forbid(unsafe_code)]

mod manual;
mod pipeline;
#[cfg(test)]
mod tests;

use ll1_front::common::Diagnostics;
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
