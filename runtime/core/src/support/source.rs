//! Where tokens come from, and places among them.

use crate::{Error, Span};

pub trait Source {
    /// Whether `index` counts. If not, there is no `#[peek]` and no `#[nonassoc]`.
    const COUNTS: bool = true;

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
    /// The nearest to a span from the user that can slice the input.
    fn within_input(&self, span: Span) -> Span {
        Span::new(span.start, span.end.max(span.start))
    }
    /// Adds the line and column, if they are known.
    fn locate(&self, error: Error) -> Error;
}

/// Where a span begins.
#[derive(Clone, Copy)]
pub struct Start {
    pub(super) at: usize,
    pub(super) index: usize,
}

/// A place between tokens that a source can go back to.
#[derive(Clone, Copy, Default)]
pub struct Place {
    /// The next token, and where it is.
    pub(super) token: u16,
    pub(super) span: Span,
    pub(super) last_end: usize,
    pub(super) index: usize,
}

/// The contextual tokens that can come at a place, and whether those after the rule can too.
pub type Accepted<'a, const WORDS: usize> = (&'a [u64; WORDS], bool);

/// What the ascent needs of a source. Only the place goes back: all else stays as it was left.
pub trait Rewind<const WORDS: usize>: Source {
    fn here(&self) -> Place;
    /// The same, where a span may begin.
    fn place(&mut self) -> Place;
    fn go_to(&mut self, place: Place);
    /// Moves past the next token, which has been looked at, and keeps it for the replay.
    fn shift(&mut self, after: Accepted<'_, WORDS>);
    /// Says that so many of the tokens last kept are to be replayed, if they are several.
    fn replay(&mut self, _tokens: usize) {}
    /// Comes before a phrase. The result is for `leave`.
    fn enter(&mut self, after: Accepted<'_, WORDS>) -> [u64; WORDS];
    fn leave(&mut self, _outer: [u64; WORDS]) {}
}

/// What a parser knows of tokens that have been read ahead. `()` is for a grammar that reads none.
pub trait Replay: Default {
    const HAS_ASCENT: bool = false;

    #[inline(always)]
    fn is_replaying(&self) -> bool {
        false
    }

    /// Passes what is next, and gives the place after it and what could come there.
    fn pass(&mut self, _expected: &mut [u64]) -> Place {
        Place::default()
    }
}

impl Replay for () {}
