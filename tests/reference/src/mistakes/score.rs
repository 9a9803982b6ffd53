//! What a mistake has cost.

use super::{Mistake, Span};
use std::hash::{DefaultHasher, Hash, Hasher};

/// A digest of a subtree's nesting, kinds and texts.
#[derive(Default)]
pub struct Shape(DefaultHasher);

impl Shape {
    pub fn enter(&mut self, kind: &str) {
        (0u8, kind).hash(&mut self.0);
    }

    pub fn text(&mut self, text: &str) {
        (1u8, text).hash(&mut self.0);
    }

    pub fn leave(&mut self) {
        2u8.hash(&mut self.0);
    }

    pub fn at(self, span: Span) -> Definition {
        Definition { span, shape: self.0.finish() }
    }
}

pub struct Definition {
    pub span: Span,
    shape: u64,
}

/// What a parser made of a text.
pub struct Outline {
    /// Those at the top level.
    pub definitions: Vec<Definition>,
    /// Each one's offset and message.
    pub errors: Vec<(usize, String)>,
}

pub struct Score {
    /// The other definitions that changed, by their spans in the valid text.
    pub lost: Vec<Span>,
    pub errors: usize,
    /// Whether the first error is at the mistake, or where a parser without recovery stops.
    pub is_placed: bool,
}

impl Score {
    pub fn new(mistake: &Mistake, valid: &Outline, edited: &Outline) -> Self {
        let own = &mistake.definition;
        let is_lost = |old: &&Definition| {
            let is_other = old.span.end <= own.start || own.end <= old.span.start;
            let start = mistake.shifted(old.span.start);
            let is_same = |new: &Definition| new.span.start == start && new.shape == old.shape;
            is_other && !edited.definitions.iter().any(is_same)
        };
        let is_placed = |at: &usize| *at == mistake.stop || mistake.lines().contains(at);
        Self {
            lost: valid.definitions.iter().filter(is_lost).map(|old| old.span.clone()).collect(),
            errors: edited.errors.len(),
            is_placed: edited.errors.first().is_some_and(|(at, _)| is_placed(at)),
        }
    }

    pub fn is_contained(&self) -> bool {
        self.lost.len() <= 1
    }

    pub fn is_quiet(&self) -> bool {
        self.errors <= 3
    }
}

/// The trials of one kind in one language. `quiet` and `placed` count only contained ones.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub trials: usize,
    pub contained: usize,
    pub quiet: usize,
    pub placed: usize,
}

impl Tally {
    pub fn add(&mut self, score: &Score) {
        self.trials += 1;
        if score.is_contained() {
            self.contained += 1;
            self.quiet += usize::from(score.is_quiet());
            self.placed += usize::from(score.is_placed);
        }
    }
}
