//! Six languages, each with a parser and real files to make mistakes in.

#[allow(dead_code, reason = "only the examples print")]
#[path = "../../../examples/common/mod.rs"]
mod common;
mod language;
mod languages;
mod reading;

pub use language::Language;
pub use languages::LANGUAGES;
