//! The changes that recovery can make to the stream of tokens, and their effect on the automaton.

use super::run::Reading;
use super::{Automaton, Configuration, Operation, Piece, Sink, Tables};
use crate::__private::text::reading::Lexeme;
use crate::__private::text::{Lexicon, Text};
use crate::__private::vocabulary::{END, NO_TOKEN, contains};
use crate::Span;

/// How many operations of the enclosing rules are searched for a place where a token fits.
pub(super) const REACH: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Repair {
    Insert(u16),
    /// Takes the text up to `end` for a token.
    Replace {
        token: u16,
        end: usize,
    },
    /// Drops `count` lexemes, each up to the end of its line if it `cuts`. Then leaves out at least
    /// `left` symbols that the rules need, and as many more as it takes for the next to fit.
    Skip {
        count: usize,
        cuts: bool,
        left: u16,
    },
}

impl Repair {
    pub fn skip(count: usize) -> Self {
        Self::Skip { count, cuts: false, left: 0 }
    }
}

/// The symbols that a repair has left out, though the rules need them.
#[derive(Clone, Copy, Default)]
pub(super) struct Left {
    pub symbols: u16,
    pub closers: u16,
}

impl Left {
    pub fn add<const WORDS: usize>(&mut self, tables: &Tables<WORDS>, operation: usize) {
        let is_closer = matches!(tables.operations[operation], Operation::Closer(_));
        self.symbols = self.symbols.saturating_add(tables.is_needed(operation).into());
        self.closers = self.closers.saturating_add(is_closer.into());
    }
}

/// A sink that also hears of each lexeme.
pub(crate) trait Leaves: Sink {
    fn token(&mut self, _lexeme: Lexeme) {}
    /// `stands_in` is set if the parse goes on as if it were another token.
    fn wrong(&mut self, _lexeme: Lexeme, _stands_in: bool) {}
    /// A call has been passed, for which descent has built the last of these. Any others are earlier
    /// items of its list, and lie outside the field that it may fill.
    fn phrase(&mut self, _pieces: &[Piece], _is_field: bool) {}
}

impl Leaves for () {}

impl<'input, L: Lexicon, const WORDS: usize> Automaton<'_, 'input, L, WORDS> {
    /// `None` if the repair does not fit.
    pub(super) fn repair(
        &mut self,
        at: &mut Configuration<'input, L, WORDS>,
        repair: Repair,
        sink: &mut impl Leaves,
    ) -> Option<Left> {
        match repair {
            Repair::Insert(token) => {
                at.text.assume(token, at.text.gap());
                self.read_made_up(at, sink)?;
                at.passed -= 1;
            }
            Repair::Replace { token, end } => {
                let next = ending_at(at.text.lexeme(self.input), end);
                self.forget_failure(at, next);
                at.text.assume(token, end);
                self.read_made_up(at, sink)?;
                sink.wrong(next, true);
            }
            Repair::Skip { count, cuts, left } => {
                for _ in 0..count {
                    sink.wrong(self.drop_lexeme(at, cuts)?, false);
                }
                return self.leave(at, left, sink);
            }
        }
        Some(Left::default())
    }

    /// Leaves rules unfinished until the next token fits.
    fn leave(
        &mut self,
        at: &mut Configuration<'input, L, WORDS>,
        least: u16,
        sink: &mut impl Leaves,
    ) -> Option<Left> {
        let (mut token, mut left) = (at.text.lexeme(self.input).token, Left::default());
        // What the rules need may yet be typed.
        if token == END && self.open_end.is_some() {
            return Some(left);
        }
        let (mut reach, mut is_refused) = (0..REACH, false);
        loop {
            if left.symbols >= least && contains(&self.accepted(&at.frame), token) && !is_refused {
                // The end must be read at last, whatever the guards say.
                let next = at.text.lexeme(self.input);
                is_refused = token == END && !self.can_read(at, next);
                if !is_refused {
                    return Some(left);
                }
            }
            let operation = at.frame.next as usize;
            if (token != END && reach.next().is_none()) || !self.skip_operation(&mut at.frame, sink)
            {
                return (token == END).then_some(left);
            }
            left.add(self.tables, operation);
            // Line breaks count again once the last bracket is closed.
            if let Operation::Closer(closer) = self.tables.operations[operation]
                && at.text.is_suspended()
                && token != END
            {
                let span = Span::new(at.text.gap(), at.text.gap());
                self.pass(at, Lexeme { token: closer, span });
                at.passed -= 1;
                token = at.text.lexeme(self.input).token;
            }
        }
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
    pub(super) fn drop_lexeme(
        &mut self,
        at: &mut Configuration<'input, L, WORDS>,
        cuts: bool,
    ) -> Option<Lexeme> {
        let whole = Some(at.text.lexeme(self.input)).filter(|lexeme| lexeme.token != END)?;
        let text = self.input.as_ref().get(whole.span.range()).filter(|_| cuts && !L::IS_ENCODED);
        let line = text.and_then(|text| text.iter().position(|byte| b"\r\n".contains(byte)));
        let lexeme = line
            .filter(|&length| length > 0)
            .map_or(whole, |length| ending_at(whole, whole.span.start + length));
        self.forget_failure(at, lexeme);
        self.pass(at, Lexeme { token: Text::<L, WORDS>::dropped(lexeme.token), ..lexeme });
        self.moves += 1;
        Some(lexeme)
    }

    fn forget_failure(&self, at: &mut Configuration<'input, L, WORDS>, lexeme: Lexeme) {
        if lexeme.token == NO_TOKEN {
            at.text.resume(self.input);
        }
    }
}

/// With another end than its own, it is no token.
fn ending_at(lexeme: Lexeme, end: usize) -> Lexeme {
    let token = if end == lexeme.span.end { lexeme.token } else { NO_TOKEN };
    Lexeme { token, span: Span::new(lexeme.span.start, end) }
}
