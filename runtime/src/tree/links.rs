//! How the nodes of a rewritten rule are made, in the shape that it was written in.
#![allow(missing_docs, missing_debug_implementations)]

/// How a thread of a rewritten rule came about, and what it does to the tree around what it read.
pub struct Link {
    pub from: u16,
    pub before: &'static [Event],
    pub after: &'static [Event],
}

#[derive(Clone, Copy)]
pub enum Event {
    /// Pushes a mark.
    Open,
    /// Makes a node of this kind of all that is after the top mark.
    Wrap(u16),
    Drop,
}
