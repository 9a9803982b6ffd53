//! Finds each way in which a token could be read at the end of the input.

use super::super::repairs::Leaves;
use super::super::run::Reading;
use super::super::{Automaton, Configuration, Log, Operation};
use super::OpenEnd;
use crate::__private::text::Lexicon;
use crate::__private::text::reading::Lexeme;
use crate::__private::vocabulary::{END, contains};
use crate::Span;
use alloc::vec;

/// How many sets of guesses are tried for one token.
const MAX_GUESSES: usize = 64;
/// How many frames are searched for a state of the ascent.
const NEAR_FRAMES: usize = 32;
/// The work that may go to looking a token further: so much, and more for each item of the log.
const FURTHER: (usize, usize) = (1_000_000, 32);

pub(super) struct Supposing<'s, 'a, 'input, L: Lexicon, const WORDS: usize> {
    automaton: &'s mut Automaton<'a, 'input, L, WORDS>,
    /// A place some tokens before the end, and the lengths of the log there.
    start: (Configuration<'input, L, WORDS>, [usize; 3]),
    log: Log,
    allowance: usize,
}

impl<'s, 'a, 'input, L: Lexicon, const WORDS: usize> Supposing<'s, 'a, 'input, L, WORDS> {
    pub fn new(
        automaton: &'s mut Automaton<'a, 'input, L, WORDS>,
        at: &Configuration<'input, L, WORDS>,
        log: Log,
    ) -> Self {
        let start = (automaton.save(at), log.lengths());
        let allowance = FURTHER.1.saturating_mul(start.1[0]).saturating_add(FURTHER.0);
        Self { automaton, start, log, allowance }
    }

    /// Gives `each` the logs of whole parses whose last leaf is `token`. Some may be alike.
    pub fn each_way(&mut self, token: u16, each: &mut dyn FnMut(&Log)) {
        self.automaton.open_end = Some(OpenEnd::supposing(token));
        for _ in 0..MAX_GUESSES {
            if let Some(at) = self.read_through(token) {
                self.finish(&at, each);
            }
            if !self.automaton.open_end.as_mut().is_some_and(OpenEnd::guess_again) {
                return;
            }
        }
    }

    /// Reads to the end, and then `token`.
    fn read_through(&mut self, token: u16) -> Option<Configuration<'input, L, WORDS>> {
        let mut at = self.start.0.clone();
        self.log.truncate(self.start.1);
        while at.text.lexeme(self.automaton.input).token != END {
            let lexeme = self.automaton.read(&mut at, &mut self.log)?;
            self.log.token(lexeme);
        }
        at.text.may_start_here(token).then_some(())?;
        self.automaton.open_end.as_mut()?.is_reached = true;
        let lexeme = self.feed(&mut at, token)?;
        self.log.token(lexeme);
        Some(self.automaton.save(&at))
    }

    fn feed(&mut self, at: &mut Configuration<'input, L, WORDS>, token: u16) -> Option<Lexeme> {
        let end = at.text.position();
        let lexeme = Lexeme { token, span: Span::new(end, end) };
        contains(&self.automaton.accepted(&at.frame), token).then_some(())?;
        self.automaton.forbidden = [0; WORDS];
        self.automaton.feed(at, lexeme, &mut self.log).map(|()| lexeme)
    }

    /// The ascent has one way out of each state. For its others, each token is tried as the next.
    fn finish(&mut self, at: &Configuration<'input, L, WORDS>, each: &mut dyn FnMut(&Log)) {
        let (lengths, tables) = (self.log.lengths(), self.automaton.tables);
        self.leave(at.clone());
        each(&self.log);
        let is_state = |next| matches!(tables.operations[next as usize], Operation::State(_));
        if !self.automaton.stack.outwards(at.frame).take(NEAR_FRAMES).any(|one| is_state(one.next))
        {
            return;
        }
        let mut seen = vec![self.log.hindsight(lengths)];
        self.automaton.reading = Reading::Supposed;
        for next in END + 1..tables.token_count as u16 {
            let (mut at, moves) = (at.clone(), self.automaton.moves);
            self.log.truncate(lengths);
            if self.allowance > 0 && self.feed(&mut at, next).is_some() {
                self.leave(at);
                let told = self.log.hindsight(lengths);
                if !seen.contains(&told) {
                    seen.push(told);
                    each(&self.log);
                    self.allowance = self.allowance.saturating_sub(lengths[0]);
                }
            }
            self.allowance = self.allowance.saturating_sub(self.automaton.moves - moves);
        }
        self.automaton.reading = Reading::Input;
    }

    fn leave(&mut self, mut at: Configuration<'input, L, WORDS>) {
        while !at.frame.is_outermost()
            && self.automaton.skip_operation(&mut at.frame, &mut self.log)
        {}
    }
}
