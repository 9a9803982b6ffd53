//! Compiles and runs the listings of the README and the manual, as doctests.
//!
//! The listings of docs/conflicts.md are fragments. The macro's own tests check their messages,
//! and tests/behaviour/manual.rs runs those that have actions.
#![cfg(doctest)]

#[doc = include_str!("../../README.md")]
mod readme {}

#[doc = include_str!("../../docs/language.md")]
mod language {}

#[doc = include_str!("../../docs/scanning.md")]
mod scanning {}

#[doc = include_str!("../../docs/standards.md")]
mod standards {}

#[doc = include_str!("../../docs/beyond.md")]
mod beyond {}

#[doc = include_str!("../../docs/rewriting.md")]
mod rewriting {}

#[doc = include_str!("../../docs/errors.md")]
mod errors {}

#[doc = include_str!("../../docs/trees.md")]
mod trees {}

#[doc = include_str!("../../docs/typed.md")]
mod typed {}

#[doc = include_str!("../../docs/editors.md")]
mod editors {}

#[doc = include_str!("../../docs/inspecting.md")]
mod inspecting {}

#[doc = include_str!("../../docs/limits.md")]
mod limits {}

#[doc = include_str!("../../docs/tutorial.md")]
mod tutorial {}

#[doc = include_str!("../../docs/projects.md")]
mod projects {}
