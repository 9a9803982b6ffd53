//! The data behind an [`inspect::Grammar`](crate::inspect::Grammar).

use super::automaton::{Automaton, Conditions, Sink, Tables};
use super::text::Lexicon;
use super::vocabulary::END;
use crate::inspect::{Class, Grammar, Move, Moves, Production, Token};
use alloc::vec::Vec;

pub struct Listing {
    pub tokens: &'static [TokenEntry],
    pub rules: &'static [RuleEntry],
    pub productions: &'static [ProductionEntry],
    /// For each of the automaton's productions, its place in `productions`.
    pub numbers: &'static [u16],
    pub class: Class,
    pub resolvers: &'static [&'static str],
    /// Skipped text to put between generated tokens, the best first.
    pub gaps: &'static [&'static [u8]],
}

pub struct TokenEntry {
    pub name: &'static str,
    /// The name, quoted if it could be taken for something else.
    pub shown: &'static str,
    pub spelling: Spelling,
}

/// How a token is written in a generated sentence.
pub enum Spelling {
    Spaced(&'static [&'static [u8]]),
    Immediate(&'static [&'static [u8]]),
    Newline,
    Indent,
    Dedent,
}

pub struct RuleEntry {
    pub name: &'static str,
    /// For a start symbol, its first operation.
    pub entry: Option<u32>,
    pub is_nullable: bool,
    pub first: &'static [u64],
    pub follow: &'static [u64],
    pub productions: core::ops::Range<usize>,
}

pub struct ProductionEntry {
    pub rule: u16,
    /// The rules are numbered after the tokens.
    pub symbols: &'static [u16],
    pub predict: &'static [u64],
    /// Its cells, once the resolvers have been applied.
    pub cells: &'static [u64],
}

/// Parses from an entry, with every condition false.
pub type Run<I> = fn(u32, &I) -> Moves<'_>;

impl Listing {
    /// For a grammar that has errors.
    pub const EMPTY: Self = Self {
        tokens: &[],
        rules: &[],
        productions: &[],
        numbers: &[],
        class: Class::Ll1,
        resolvers: &[],
        gaps: &[],
    };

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
