//! Chooses a production for a nonterminal: by its guards, and then by the table.

use super::run::{Automaton, Configuration, Reading};
use super::{Tables, Test};
use crate::__private::text::reading::Lexeme;
use crate::__private::text::{Lexicon, ahead};
use crate::__private::vocabulary::contains;
use crate::Span;

impl<'input, L: Lexicon, const WORDS: usize> Automaton<'_, 'input, L, WORDS> {
    #[inline(always)]
    pub(super) fn choose(
        &mut self,
        tables: &Tables<WORDS>,
        at: &mut Configuration<'input, L, WORDS>,
        nonterminal: u16,
        lexeme: Lexeme,
        lowest: u16,
    ) -> u16 {
        let Tables { cells, token_count, .. } = tables;
        let mut gives_way = None;
        for guard in tables.guards_of(nonterminal) {
            if !contains(guard.tokens, lexeme.token) {
                continue;
            }
            let production = tables.unless_too_weak(guard.production, lowest, &self.forbidden);
            let holds = match (self.reading, &guard.test) {
                (Reading::Supposed, _) => {
                    gives_way = Some(production);
                    production == guard.production
                }
                (Reading::Repair, Test::When(..)) => false,
                _ => self.holds(at, &guard.test, lexeme.span),
            };
            if holds {
                return production;
            }
        }
        let cell = 2 * (usize::from(nonterminal) * token_count + usize::from(lexeme.token));
        let production = u16::from_le_bytes([cells[cell], cells[cell + 1]]);
        let production = gives_way.filter(|_| production == u16::MAX).unwrap_or(production);
        tables.unless_too_weak(production, lowest, &self.forbidden)
    }

    #[inline(never)]
    pub(super) fn holds(
        &mut self,
        at: &mut Configuration<'input, L, WORDS>,
        test: &Test,
        next: Span,
    ) -> bool {
        if let Some(answer) = self.open_end.as_mut().and_then(|end| end.answer(&mut at.text, test))
        {
            return answer;
        }
        match *test {
            Test::When(condition, reads_text) => {
                if reads_text {
                    at.text.note_reading(next);
                }
                (self.conditions)(condition, ahead::<L>(self.input, next))
            }
            Test::Peek(later) => at.peeks.holds(&mut at.text, later),
        }
    }
}
