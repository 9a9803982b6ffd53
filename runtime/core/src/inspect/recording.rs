//! What generated code calls to make a [`Grammar`], and to record the [`Moves`] of a parse.

use super::{Grammar, Move, Moves, Production, Token};
use crate::__private::automaton::{Automaton, Conditions, Leaves, Log, Logged, Tables};
use crate::__private::listing::Listing;
use crate::__private::{END, Lexicon};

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
        let (mut at, mut log) = (automaton.start(entry), Log::default());
        let last = loop {
            let before = automaton.save(&at);
            match automaton.read(&mut at, &mut log) {
                Some(lexeme) if lexeme.token == END => break Move::Accept,
                Some(lexeme) => log.token(lexeme),
                None => {
                    automaton.abandon(at, &mut log);
                    break Move::Fail(automaton.error(&before));
                }
            }
        };
        let production =
            |id: u16| Production { listing: self, index: self.numbers[usize::from(id)].into() };
        let mut lexemes = log.lexemes.iter();
        let moves = log.in_order().into_iter().filter_map(|logged| match logged {
            Logged::Expand(id) => Some(Move::Expand(production(id))),
            Logged::Token => lexemes.next().map(|lexeme| {
                Move::Match(Token { listing: self, index: lexeme.token.into() }, lexeme.span)
            }),
            _ => None,
        });
        let start =
            self.rules.iter().position(|rule| rule.entry == Some(entry)).unwrap_or_default();
        Moves::new(self, start, input.as_ref(), moves.chain([last]).collect())
    }
}
