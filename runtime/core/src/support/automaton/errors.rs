//! The error for a place where the automaton is stuck, which is the typed parser's.

use super::Operation;
use super::run::{Automaton, Configuration, Reading};
use crate::__private::source::Source;
use crate::__private::text::Lexicon;
use crate::__private::text::reading::Lexeme;
use crate::__private::vocabulary::{END, contains, remove, remove_all};
use crate::Error;

impl<'input, L: Lexicon, const WORDS: usize> Automaton<'_, 'input, L, WORDS> {
    /// The tokens that can really come at `at`, which must have been saved.
    fn possible(&mut self, at: &Configuration<'input, L, WORDS>) -> [u64; WORDS] {
        let mut set = self.accepted(&at.frame);
        let next = at.text.clone().lexeme(self.input);
        let has_nonassoc = self
            .tables
            .operations
            .iter()
            .any(|operation| matches!(operation, Operation::Forbid(_)));
        for token in
            (0..self.tables.token_count as u16).filter(|&token| has_nonassoc || token == next.token)
        {
            self.reading = if token == next.token { Reading::Input } else { Reading::Supposed };
            if contains(&set, token) && !self.can_read(at, Lexeme { token, ..next }) {
                remove(&mut set, token);
                // So goes the label of a rule that a closed level's operator starts with.
                for &(label, covers) in L::VOCABULARY.labels {
                    if contains(covers, token) && contains(&self.forbidden, label) {
                        remove(&mut set, label);
                    }
                }
            }
        }
        self.reading = Reading::Input;
        set
    }

    /// The error for being stuck at `at`, which must have been saved.
    pub fn error(&mut self, at: &Configuration<'input, L, WORDS>) -> Error {
        let mut expected = self.possible(at);
        let next = at.text.clone().lexeme(self.input);
        let mut is_chained = !self.can_read(at, next) && contains(&self.forbidden, next.token);
        // The guards on the way to the failure may have seen the end of the input.
        let mut failed = at.clone();
        self.read(&mut failed, &mut ());
        let frame = at.frame;
        let mut at = if failed.passed == at.passed { failed } else { at.clone() };
        at.frame = frame;
        if !self.tables.decisions.is_empty() {
            self.keep_reached(&mut at, next, &mut expected);
            is_chained = contains(&self.forbidden, next.token);
        }
        at.peeks.add_hoped_for(at.text.index(), &mut expected);
        // A peek may have missed this very token, behind a skip that the parse does not try.
        if next.token != END {
            remove(&mut expected, next.token);
        }
        if self.tables.ascent.is_some() {
            remove_all(&mut expected, &self.forbidden);
        }
        let error = at.text.stuck(&mut expected);
        match self.tokens.filter(|_| L::IS_ENCODED) {
            Some(tokens) => {
                let is_cut_short = at.text.has_run_out();
                tokens
                    .error(&L::VOCABULARY, next.span, &expected, is_cut_short)
                    .chained_if(is_chained)
                    .located_in(tokens.text.as_bytes())
            }
            None => error.chained_if(is_chained).located_in(self.input.as_ref()),
        }
    }
}
