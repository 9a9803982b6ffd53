//! Where tokens come from, and places among them.

use crate::{Error, Span};

pub trait Source {
    /// How many tokens have been consumed. Offsets would not do: tokens can be empty, or share one.
    fn index(&self) -> usize;
    /// Where the next token starts, for a span that begins there.
    fn start(&mut self) -> usize;
    /// Where the last token ended.
    fn last_end(&self) -> usize;
    /// From `start` to where the index and the last end were these.
    fn span(&self, start: Start, index: usize, last_end: usize) -> Span;
    fn next_span(&mut self) -> Span;
    fn next_token(&mut self) -> u16;
    /// The first of `later` that the tokens after the next do not fit.
    fn mismatch(&mut self, later: &[&[u64]]) -> Option<usize>;
    /// Whether all of the input has been read, without a failure.
    fn is_finished(&mut self) -> bool;
    /// The error for not being able to go on, where only `expected` could come.
    fn stuck(&mut self, expected: &mut [u64]) -> Error;
    /// Adds the line and column, if they are known.
    fn locate(&self, error: Error) -> Error;
}

/// Where a span begins.
#[derive(Clone, Copy)]
pub struct Start {
    pub(super) at: usize,
    pub(super) index: usize,
}

/// A place between tokens, kept for an action that will run later.
#[derive(Clone, Copy)]
pub struct Mark {
    pub start: Start,
    pub(super) last_end: usize,
}
