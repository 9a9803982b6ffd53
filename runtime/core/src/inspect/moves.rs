//! A run of the table-driven parser.

use super::{Derivation, Move, Rule, Sheet, Symbol, Token};
use crate::__private::listing::Listing;
use crate::Error;
use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};
use core::fmt::Display;

/// The most symbols in a cell of the sheet, which keeps its size linear.
const SHOWN: usize = 12;

/// The moves of one parse, of which the last is `Accept` or `Fail`. Its methods are about the whole
/// parse, however far it has been iterated.
#[derive(Clone, Debug)]
pub struct Moves<'input> {
    start: Rule,
    input: &'input [u8],
    moves: Vec<Move>,
    taken: usize,
}

impl<'input> Moves<'input> {
    pub(crate) fn new(
        listing: &'static Listing,
        start: usize,
        input: &'input [u8],
        moves: Vec<Move>,
    ) -> Self {
        Self { start: Rule { listing, index: start }, input, moves, taken: 0 }
    }

    /// `None` if the input is accepted.
    #[must_use]
    pub fn error(&self) -> Option<&Error> {
        if let Move::Fail(error) = self.moves.last()? { Some(error) } else { None }
    }

    /// The parse tree, and the derivations that go with it.
    ///
    /// # Errors
    /// If the parse fails.
    pub fn derivation(&self) -> Result<Derivation<'input>, Error> {
        self.error().cloned().map_or_else(|| Ok(Derivation::new(self.input, &self.moves)), Err)
    }

    /// The classic table of what is matched, the stack, the input and the move that comes next.
    /// The input is shown as far as the parser scanned it.
    #[must_use]
    pub fn sheet(&self) -> Sheet {
        let matched =
            |step: &Move| if let Move::Match(token, _) = step { Some(*token) } else { None };
        let tokens: Vec<Token> = self.moves.iter().filter_map(matched).collect();
        let end = match self.error().and_then(|error| self.input.get(error.span().range())) {
            Some(found) if !found.is_empty() => format!("{} …", crate::drawing::Quoted(found)),
            _ => "$".into(),
        };
        let (mut stack, mut count) = (alloc::vec![Symbol::Rule(self.start)], 0);
        let rows = self.moves.iter().map(|step| {
            let mut before = first_few(tokens[..count].iter().rev());
            before.reverse();
            let ending = |words: Vec<String>, end: &str| {
                words.into_iter().chain([end.into()]).collect::<Vec<_>>().join(" ")
            };
            let row = [
                before.join(" "),
                ending(first_few(stack.iter().rev()), "$"),
                ending(first_few(tokens[count..].iter()), &end),
                step.to_string(),
            ];
            stack.pop();
            match step {
                Move::Expand(production) => stack.extend(production.symbols().rev()),
                _ => count += 1,
            }
            row.into()
        });
        Sheet::new(["Matched", "Stack", "Input", "Action"].map(String::from).into(), rows)
    }
}

fn first_few(items: impl ExactSizeIterator<Item: Display>) -> Vec<String> {
    let more = (items.len() > SHOWN).then(|| "…".into());
    items.take(SHOWN).map(|item| item.to_string()).chain(more).collect()
}

impl Iterator for Moves<'_> {
    type Item = Move;

    fn next(&mut self) -> Option<Move> {
        self.moves.get(self.taken).inspect(|_| self.taken += 1).cloned()
    }
}
