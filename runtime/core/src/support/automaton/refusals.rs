//! What the typed parser expects in a grammar with conditions or an ascent.
//!
//! It lists what starts each decision on its way, and a false condition can end that way early.
//! So the table alone would list more, as would the merged lookaheads of a state.

use super::run::{Automaton, Configuration, Reading};
use super::{IN_DOUBT, Operation, Test};
use crate::__private::text::Lexicon;
use crate::__private::text::reading::Lexeme;
use crate::__private::vocabulary::{END, NO_TOKEN, add_all, contains};

/// The typed parser's code for a nonterminal. A production of all ones is none.
pub struct Decision {
    /// The tokens and labels that it reports.
    pub starts: &'static [u64],
    /// The empty productions that a token without a cell is offered to, in turn.
    pub conditional: &'static [(u16, Test)],
    /// The production after those, for a token that no guard was asked about.
    pub default: u16,
    /// The production for a token that the guards have refused.
    pub refused: u16,
}

impl<'input, L: Lexicon, const WORDS: usize> Automaton<'_, 'input, L, WORDS> {
    /// Keeps of `expected` what the typed parser passes before it fails on `next`. Spoils `at`.
    pub(super) fn keep_reached(
        &mut self,
        at: &mut Configuration<'input, L, WORDS>,
        next: Lexeme,
        expected: &mut [u64; WORDS],
    ) {
        (self.reading, self.reached, self.forbidden) = (Reading::Wrong, [0; WORDS], [0; WORDS]);
        self.feed(at, next, &mut ());
        self.reading = Reading::Input;
        let wanted = match self.tables.operations[at.frame.next as usize - 1] {
            Operation::Token(token) | Operation::Opener(token) | Operation::Closer(token) => {
                Some(token)
            }
            Operation::Accept => Some(END),
            _ => None,
        };
        if let Some(token) = wanted {
            self.reached[usize::from(token) / 64] |= 1 << (token % 64);
        }
        expected.iter_mut().zip(self.reached).for_each(|(word, reached)| *word &= reached);
    }

    /// Where the table has no production, the typed parser may still take an empty one.
    #[cold]
    pub(super) fn choose_as_typed(
        &mut self,
        at: &mut Configuration<'input, L, WORDS>,
        nonterminal: u16,
        next: Lexeme,
        lowest: u16,
    ) -> u16 {
        let (tables, decision) = (self.tables, &self.tables.decisions[usize::from(nonterminal)]);
        let chosen = match next.token {
            NO_TOKEN => u16::MAX,
            _ => self.choose(tables, at, nonterminal, next, lowest),
        };
        let first = tables.productions.get(usize::from(chosen));
        // Operators are reported only when none is taken.
        if !first
            .is_some_and(|&first| matches!(tables.operations[first as usize], Operation::Level(..)))
        {
            add_all(&mut self.reached, decision.starts);
        }
        if first.is_some() || chosen == IN_DOUBT {
            return chosen;
        }
        let mut guards = tables.guards_of(nonterminal);
        let was_asked = guards.any(|guard| contains(guard.tokens, next.token));
        let taken = decision.conditional.iter().find(|(_, test)| self.holds(at, test, next.span));
        taken.map_or(if was_asked { decision.refused } else { decision.default }, |taken| taken.0)
    }
}
