//! How the generated rules that build a tree are called, and what they say afterwards.

use super::between::Between;
use super::run::Conditions;
use crate::__private::source::{Replay, Source};
use crate::__private::text::{Lexicon, Text, TextParser};
use crate::tree::builder::Builder;
use crate::{Error, Limits};

/// Reads one rule from where the text stands.
pub type Descend<L, const WORDS: usize> = for<'input> fn(
    u16,
    Text<'input, L, WORDS>,
    Limits,
    &mut Descent<'_, 'input, L>,
) -> Descended<'input, L, WORDS>;

/// What those rules take as their state.
pub struct Descent<'a, 'input, L: Lexicon> {
    pub tree: &'a mut Builder<Between<'input, L>>,
    pub holds: Conditions<'a, 'input, L>,
}

pub struct Descended<'input, L: Lexicon, const WORDS: usize> {
    pub(super) text: Text<'input, L, WORDS>,
    is_read: bool,
    /// Whether the rule has been read, and `#[nonassoc]` has nothing to say of the token after it.
    pub(super) is_settled: bool,
    pub(super) too_deep: Option<Error>,
}

impl<L: Lexicon, const WORDS: usize> Descended<'_, L, WORDS> {
    pub(super) fn has_read_all(&mut self) -> bool {
        self.is_read && self.text.is_finished()
    }
}

impl<'input, L: Lexicon, const WORDS: usize, R: Replay> TextParser<'input, L, WORDS, R> {
    pub fn descended(mut self, outcome: Option<()>) -> Descended<'input, L, WORDS> {
        let (is_read, is_free) = (outcome.is_some(), self.forbidden() == [0; WORDS]);
        let too_deep = self.error.take().filter(|_| self.depth.levels_left == 0);
        Descended { text: self.source, is_read, is_settled: is_read && is_free, too_deep }
    }
}

impl Limits {
    /// For a rule that is called at `depth`. What needs more stack is left to the automaton, which needs none.
    pub(super) fn for_descent(self, depth: u32) -> Self {
        Self::new().max_depth(self.depth.saturating_sub(depth as usize)).max_stack(64 << 10)
    }
}
