//! `part` and `use`.
//!
//! A macro cannot read what another was given. So a part becomes a module with a `macro_rules!` that
//! holds its tokens, and a grammar expands to a chain of calls of those that it uses. Each adds its
//! tokens to the input, and the last calls the compiler again.

mod definition;
mod gathering;
mod paths;
mod pruning;

pub use definition::define;
pub use gathering::request;
pub(super) use gathering::{Gathered, Unit};
pub(super) use paths::{paths, rust_item};
pub(super) use pruning::drop_unused;
