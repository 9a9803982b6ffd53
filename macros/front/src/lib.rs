//! The stages that read a grammar: `syntax -> patterns -> grammar`. Nothing here is a stable interface.
#![forbid(unsafe_code)]
#![no_implicit_prelude]

pub mod common;
pub mod grammar;
pub mod patterns;
pub mod prelude;
pub mod syntax;
