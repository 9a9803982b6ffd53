//! Six languages, each with a parser and real files to make mistakes in.

#[path = "../../../examples/common/mod.rs"]
mod common;
mod language;
mod languages;
mod reading;

pub use language::Language;
pub use languages::LANGUAGES;
