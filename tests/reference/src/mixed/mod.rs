//! Grammars that mix all of ll1's features, and what the manual says that they mean.
//!
//! `draw` makes a `model` from a seed, `print` writes it as an `ll1!`, `inputs` makes text for it,
//! and `interpret` runs it. Compiled and interpreted actions both report to `probe`.
//!
//! A new feature needs a place in the model, a case in `print` and in `interpret`, and a form in
//! `draw` that notes its `Feature`.

pub mod draw;
pub mod features;
pub mod inputs;
pub mod interpret;
pub mod lexicon;
pub mod model;
pub mod print;
mod print_rust;
pub mod probe;
pub mod scan;
mod sets;
