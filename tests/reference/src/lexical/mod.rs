//! Tokens and skips in EBNF, with `!x`, `x - y` and `^`, and what the manual says that they match.
//!
//! `draw` makes a `model` from a seed, `print` writes it as an `ll1!`, `inputs` makes text for it,
//! `matching` tries every way through one expression, and `scan` applies the matching rule.

mod draw;
mod inputs;
mod matching;
mod model;
mod print;
mod scan;

pub use matching::Text;
pub use model::{Lexicon, Role};
pub use scan::Scanned;
