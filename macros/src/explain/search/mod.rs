//! Searches over a grammar's productions, for examples and proofs.

pub mod ambiguity;
mod context;
pub mod lookahead;
mod shortest;
mod stacks;

pub use context::{Context, Site};
pub use shortest::Shortest;
