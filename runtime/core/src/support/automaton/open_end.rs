//! What guards say where they depend on text that has not been typed. Each is tried both ways.

use super::Test;
use crate::__private::peeks::Later;
use crate::__private::source::Source;
use crate::__private::text::{Lexicon, Text};
use crate::__private::vocabulary::contains;
use alloc::vec::Vec;

/// The end of an input where more is to be typed.
#[derive(Default)]
pub(super) struct OpenEnd {
    /// The token that is supposed to come there. Without one, a peek finds any that could be typed.
    token: Option<u16>,
    /// Whether that token is the next.
    pub(super) is_reached: bool,
    /// In the order in which they were first asked.
    guesses: Vec<(Doubt, bool)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Doubt {
    /// Whether these come after the supposed token.
    Tokens(Later),
    /// Whether this condition likes its text.
    Condition(u16),
}

impl OpenEnd {
    pub(super) fn supposing(token: u16) -> Self {
        Self { token: Some(token), ..Self::default() }
    }

    /// Goes on to the next set of guesses, if there is one.
    pub(super) fn guess_again(&mut self) -> bool {
        self.is_reached = false;
        while self.guesses.pop_if(|last| last.1).is_some() {}
        self.guesses.last_mut().map(|last| last.1 = true).is_some()
    }

    /// `None` if the guard can be asked as usual.
    pub fn answer<L: Lexicon, const WORDS: usize>(
        &mut self,
        text: &mut Text<L, WORDS>,
        test: &Test,
    ) -> Option<bool> {
        match *test {
            Test::When(condition, reads_text) => {
                (reads_text && self.is_reached).then(|| self.guess(Doubt::Condition(condition)))
            }
            Test::Peek(later) if self.is_reached => Some(self.follow(later)),
            Test::Peek(later) => {
                let (typed, untyped) = later.split_at(text.mismatch(later)?);
                let end = text.end_after(typed)?;
                let fits = |token| contains(untyped[0], token) && end.may_start_here(token);
                Some(match self.token {
                    Some(token) => fits(token) && self.follow(&untyped[1..]),
                    None => (0..64 * untyped[0].len()).any(|token| fits(token as u16)),
                })
            }
        }
    }

    fn follow(&mut self, later: Later) -> bool {
        later.is_empty() || self.guess(Doubt::Tokens(later))
    }

    fn guess(&mut self, doubt: Doubt) -> bool {
        let known = self.guesses.iter().find(|guess| guess.0 == doubt).map(|guess| guess.1);
        self.guesses.extend(known.is_none().then_some((doubt, false)));
        known == Some(true)
    }
}
