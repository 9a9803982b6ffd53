//! How the generated rules that build a tree are called, and what they say afterwards.

use super::between::Between;
use super::run::Conditions;
use crate::__private::source::{Replay, Source};
use crate::__private::text::reading::Lexeme;
use crate::__private::text::{Lexicon, Text, TextParser};
use crate::__private::vocabulary::END;
use crate::tree::builder::Builder;
use crate::{Error, Limits};

/// Reads a rule from where the text stands, once or `Again`.
pub type Descend<L, const WORDS: usize> = for<'input> fn(
    u16,
    Text<'input, L, WORDS>,
    Limits,
    Option<Again<WORDS>>,
    &mut Descent<'_, 'input, L>,
) -> Descended<'input, L, WORDS>;

/// What those rules take as their state.
pub struct Descent<'a, 'input, L: Lexicon> {
    pub tree: &'a mut Builder<Between<'input, L>>,
    pub holds: Conditions<'a, 'input, L>,
}

/// Has a rule read as the items of a list.
pub struct Again<const WORDS: usize> {
    /// `END` for none.
    pub(super) separator: u16,
    /// The tokens that can follow that.
    pub(super) context: [u64; WORDS],
    pub(super) until: usize,
    /// Where the latest item starts.
    pub(super) last: usize,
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
    /// Passes any separators. `false` if the rule is not to be read once more.
    pub fn goes_on(
        &mut self,
        outcome: Option<()>,
        again: &mut Option<Again<WORDS>>,
        descent: &mut Descent<'_, 'input, L>,
    ) -> bool {
        let (Some(()), Some(again)) = (outcome, again) else { return false };
        let mut goes_on = self.source.position() > again.last && again.separator == END;
        if self.forbidden() != [0; WORDS] || self.source.position() > again.until {
            return false;
        }
        while again.separator != END && self.source.next_token() == again.separator {
            let span = self.source.next_span();
            descent.tree.layout(again.separator, span);
            self.source.pass(Lexeme { token: again.separator, span }, || again.context);
            goes_on = !span.is_empty();
        }
        again.last = if goes_on { self.source.position() } else { again.last };
        goes_on
    }

    pub fn descended(
        mut self,
        outcome: Option<()>,
        again: Option<Again<WORDS>>,
    ) -> Descended<'input, L, WORDS> {
        // An item that fails at once is the end of its list.
        let outcome =
            outcome.or(again.filter(|again| again.last == self.source.position()).map(|_| ()));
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
