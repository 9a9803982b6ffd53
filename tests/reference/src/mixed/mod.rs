//! Grammars that mix all of ll1's features, and what the manual says that they mean.
//!
//! `draw` makes a `model` from a seed, `print_parts` writes it as an `ll1!`, `inputs` makes text for it,
//! and `interpret` runs it. Compiled and interpreted actions both report to `probe`.
//!
//! A new feature needs a place in the model, a case in `print` and in `interpret`, and a form in
//! `draw` that notes its `Feature`.

mod code;
pub mod draw;
pub mod features;
pub mod inputs;
pub mod interpret;
pub mod lexicon;
pub mod model;
mod patterns;
mod print;
mod print_parts;
mod print_rust;
mod print_tokens;
pub mod probe;
pub mod scan;
mod sets;
mod words;

pub use print_parts::TYPE_ARGUMENTS;
