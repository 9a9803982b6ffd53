//! The standard prelude, with iterator methods that compile to less code. Every stage uses it.
//!
//! Users build the macro unoptimised, where each chain of the standard methods leaves some twenty
//! functions behind, and those were nearly half of its code. These have the same names and meanings, and
//! each is one loop or one `next`.

pub mod adapters;
pub mod collections;
pub mod methods;

pub use ::{proc_macro2, quote, syn};
pub use ::std::prelude::rust_2024::*;
pub use ::std::{self, format, matches, vec, write};
pub use collections::Collection;
// Clippy gets the standard methods, which it has lints for. That also shows that they would do.
#[cfg(not(clippy))]
pub use {
    collections::Extend,
    methods::{Iterator, Methods as _},
};
