//! Searches over a grammar's productions, for examples and proofs.

pub mod ambiguity;
mod context;
pub mod lookahead;
mod stacks;

pub use crate::analysis::{Shortest, Site};
pub use context::Context;
