//! What generated code calls to make a [`Grammar`], and to record the [`Moves`] of a parse.

use super::{Grammar, Move, Moves, Production, Token};
use crate::__private::automaton::{Automaton, Conditions, Sink, Tables};
use crate::__private::listing::Listing;
use crate::__private::{END, Lexicon};
use alloc::vec::Vec;

/// Parses from an entry, with every condition false.
pub type Run<I> = fn(u32, &I) -> Moves<'_>;

#[doc(hidden)]
impl Listing {
    #[must_use]
    pub const fn grammar<I: ?Sized>(&'static self, run: Option<Run<I>>) -> Grammar<I> {
        Grammar { listing: self, run }
    }

    pub fn moves<'input, L: Lexicon, const WORDS: usize>(
        &'static self,
        tables: &'static Tables<WORDS>,
        entry: u32,
        input: &'input L::Input,
        conditions: Conditions<'_, 'input, L>,
    ) -> Moves<'input> {
        let mut automaton = Automaton::<L, WORDS>::new(tables, input, conditions);
        let (mut at, mut recorder) =
            (automaton.start(entry), Recorder { listing: self, moves: Vec::new() });
        let last = loop {
            let before = automaton.save(&at);
            match automaton.read(&mut at, &mut recorder) {
                Some(lexeme) if lexeme.token == END => break Move::Accept,
                Some(lexeme) => recorder.moves.push(Move::Match(
                    Token { listing: self, index: lexeme.token.into() },
                    lexeme.span,
                )),
                None => break Move::Fail(automaton.error(&before)),
            }
        };
        recorder.moves.push(last);
        let start =
            self.rules.iter().position(|rule| rule.entry == Some(entry)).unwrap_or_default();
        Moves::new(self, start, input.as_ref(), recorder.moves)
    }
}

struct Recorder {
    listing: &'static Listing,
    moves: Vec<Move>,
}

impl Sink for Recorder {
    fn expand(&mut self, production: u16) {
        let index = self.listing.numbers[usize::from(production)].into();
        self.moves.push(Move::Expand(Production { listing: self.listing, index }));
    }
}
