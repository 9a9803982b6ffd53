//! Searches over a grammar's productions, for examples and proofs.

pub mod ambiguity;
mod context;
pub mod lookahead;
mod stacks;

use crate::prelude::*;
pub use context::Context;
pub use ll1_middle::analysis::{Shortest, Site};
