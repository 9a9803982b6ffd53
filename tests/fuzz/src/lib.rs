//! The examples' parsers, and the checks on their results.
#![allow(dead_code, reason = "the examples also print")]

pub mod check;
#[path = "../../../examples/common/mod.rs"]
mod common;
pub mod json;
pub mod lua;
pub mod toml;
