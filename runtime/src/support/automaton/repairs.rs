//! The changes that recovery can make to the stream of tokens, and their effect on the automaton.

use super::run::Reading;
use super::{Automaton, Configuration, Sink};
use crate::__private::text::reading::Lexeme;
use crate::__private::text::{Lexicon, Text};
use crate::__private::vocabulary::{END, NO_TOKEN, contains};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Repair {
    Insert(u16),
    Replace(u16),
    /// Drops this many lexemes. If the next is still wrong, leaves rules unfinished until it fits.
    Skip(usize),
}

/// A sink that also hears of each lexeme.
pub(crate) trait Leaves: Sink {
    fn token(&mut self, _lexeme: Lexeme) {}
    /// `stands_in` is set if the parse goes on as if it were another token.
    fn wrong(&mut self, _lexeme: Lexeme, _stands_in: bool) {}
}

impl Leaves for () {}

impl<'input, L: Lexicon, const WORDS: usize> Automaton<'_, 'input, L, WORDS> {
    /// `None` if the repair does not fit.
    pub(super) fn repair(
        &mut self,
        at: &mut Configuration<'input, L, WORDS>,
        repair: Repair,
        sink: &mut impl Leaves,
    ) -> Option<()> {
        let next = at.text.lexeme(self.input);
        match repair {
            Repair::Insert(token) => {
                at.text.assume(token, at.text.gap());
                self.read_made_up(at, sink)?;
                at.passed -= 1;
            }
            // Text that is left unfinished at the end stands for no token.
            Repair::Replace(_)
                if next.token == END
                    || (next.token == NO_TOKEN && next.span.end == self.input.as_ref().len()) =>
            {
                return None;
            }
            Repair::Replace(token) => {
                self.forget_failure(at, next);
                at.text.assume(token, next.span.end);
                self.read_made_up(at, sink)?;
                sink.wrong(next, true);
            }
            Repair::Skip(count) => {
                for _ in 0..count {
                    sink.wrong(self.drop_lexeme(at)?, false);
                }
                let token = at.text.lexeme(self.input).token;
                // Only the end of the input is sure to be read, whatever the guards say.
                while token == END || !contains(&self.accepted(&at.frame), token) {
                    if !self.skip_operation(&mut at.frame, sink) {
                        return (token == END).then_some(());
                    }
                }
            }
        }
        Some(())
    }

    fn read_made_up(
        &mut self,
        at: &mut Configuration<'input, L, WORDS>,
        sink: &mut impl Leaves,
    ) -> Option<Lexeme> {
        self.reading = Reading::Repair;
        let lexeme = self.read(at, sink);
        self.reading = Reading::Input;
        lexeme
    }

    /// `None` at the end of the input.
    pub(super) fn drop_lexeme(&self, at: &mut Configuration<'input, L, WORDS>) -> Option<Lexeme> {
        let lexeme = Some(at.text.lexeme(self.input)).filter(|lexeme| lexeme.token != END)?;
        self.forget_failure(at, lexeme);
        self.pass(at, Lexeme { token: Text::<L, WORDS>::dropped(lexeme.token), ..lexeme });
        Some(lexeme)
    }

    fn forget_failure(&self, at: &mut Configuration<'input, L, WORDS>, lexeme: Lexeme) {
        if lexeme.token == NO_TOKEN {
            at.text.resume(self.input);
        }
    }
}
