//! Feeds the automaton one token at a time.

use super::encoded::Encoded;
use super::open_end::OpenEnd;
use super::stack::{Frame, NOWHERE, Stack};
use super::{IN_DOUBT, Operation, Tables};
use crate::__private::peeks::Peeks;
use crate::__private::source::Source;
use crate::__private::text::Ahead;
use crate::__private::text::reading::Lexeme;
use crate::__private::text::{Lexicon, Text};
use crate::__private::vocabulary::{END, add_all, contains};

/// What hears of the automaton's moves.
pub(crate) trait Sink {
    /// Where a frame of descent starts.
    fn start(&self) -> u32 {
        0
    }
    /// Where one of the ascent does.
    fn mark(&self) -> u32 {
        0
    }
    fn expand(&mut self, _production: u16) {}
    /// An operation that shapes the tree, in a frame that starts at `mark`.
    fn build(&mut self, _operation: Operation, _mark: u32) {}
    /// A token has been read, or a token or nonterminal left out.
    fn pass(&mut self) {}
    /// The ascent has found that these events belong before all that came after `mark`.
    fn tell(&mut self, _mark: u32, _events: &'static [u16]) {}
}

impl Sink for () {}

/// More moves than any ordinary token takes.
const LONG_RUN: usize = 500;
const BYTES_PER_TOKEN: usize = 5;
/// How many frames are searched for the bracket around another.
const NEAR_FRAMES: usize = 32;

/// What one move of the ascent has done.
pub(super) enum Ascended {
    Read,
    Moved,
    /// This rule is to be read next, as a whole, and whether that is one level deeper.
    Calls(u16, bool),
}

/// All that changes as the parse goes on. The frames under the top one are shared between copies.
pub(crate) struct Configuration<'input, L: Lexicon, const WORDS: usize> {
    pub(super) frame: Frame<WORDS>,
    pub(crate) text: Text<'input, L, WORDS>,
    pub(super) peeks: Peeks,
    /// How many lexemes it has passed, where those of a whole phrase are estimated.
    pub(super) passed: usize,
    pub(super) last_token: u16,
}

impl<L: Lexicon, const WORDS: usize> Clone for Configuration<'_, L, WORDS> {
    fn clone(&self) -> Self {
        Self { text: self.text.clone(), peeks: self.peeks.clone(), ..*self }
    }
}

pub type Conditions<'a, 'input, L> =
    &'a mut dyn FnMut(u16, Ahead<'input, <L as Lexicon>::Input>) -> bool;

pub(crate) struct Automaton<'a, 'input, L: Lexicon, const WORDS: usize> {
    pub(super) tables: &'static Tables<WORDS>,
    pub(crate) input: &'input L::Input,
    /// If the input stands for the user's own tokens.
    pub(super) tokens: Option<&'input Encoded<'input>>,
    pub(super) conditions: Conditions<'a, 'input, L>,
    pub(super) stack: Stack<WORDS>,
    /// What `#[nonassoc]` has ruled out on the way to the latest token.
    pub(super) forbidden: [u64; WORDS],
    pub(super) reading: Reading,
    /// What starts the decisions on the way of a wrong token.
    pub(super) reached: [u64; WORDS],
    /// The moves made in long runs without a token, as when a deep stack unwinds.
    pub(super) unwound: usize,
    pub(super) moves: usize,
    /// Set if the input stops where more is to be typed.
    pub(super) open_end: Option<OpenEnd>,
}

/// Is offered each call of a rule. It may take it, and give the whole phrase as a lexeme.
pub(super) type Taker<'t, 'a, 'input, L, const WORDS: usize> = dyn FnMut(
        &mut Automaton<'a, 'input, L, WORDS>,
        &mut Configuration<'input, L, WORDS>,
        u16,
    ) -> Option<Lexeme>
    + 't;

fn takes_none<A, C>(_: &mut A, _: &mut C, _: u16) -> Option<Lexeme> {
    None
}

/// Where the next token comes from. A condition is asked only about text that is really there.
#[derive(Clone, Copy)]
pub(super) enum Reading {
    Input,
    /// A repair has made it up, so no condition holds.
    Repair,
    /// It is one that might have come, so any guard might hold.
    Supposed,
    /// It is in the input but cannot be read, and goes as far as the typed parser takes it.
    Wrong,
}

impl<'a, 'input, L: Lexicon, const WORDS: usize> Automaton<'a, 'input, L, WORDS> {
    pub fn new(
        tables: &'static Tables<WORDS>,
        input: &'input L::Input,
        conditions: Conditions<'a, 'input, L>,
    ) -> Self {
        Self {
            tables,
            input,
            tokens: None,
            conditions,
            stack: Stack::default(),
            forbidden: [0; WORDS],
            reading: Reading::Input,
            reached: [0; WORDS],
            unwound: 0,
            moves: 0,
            open_end: None,
        }
    }

    /// `entry` is the operation that calls the start symbol, which an `Accept` follows.
    pub fn start(&mut self, entry: u32) -> Configuration<'input, L, WORDS> {
        let mut frame = Frame::outermost(entry, [0; WORDS]);
        add_all(&mut frame.follow, &[1 << END]);
        let mut text = Text::new(self.input, &self.context(&frame));
        if self.open_end.is_some() {
            text.leave_open();
        }
        Configuration { frame, text, peeks: Peeks::default(), passed: 0, last_token: END }
    }

    /// A copy that later moves of `at` will not disturb.
    pub(crate) fn save(
        &mut self,
        at: &Configuration<'input, L, WORDS>,
    ) -> Configuration<'input, L, WORDS> {
        self.stack.pin(&at.frame);
        at.clone()
    }

    pub(super) fn accepted(&self, frame: &Frame<WORDS>) -> [u64; WORDS] {
        self.tables.accepted(frame.next, &frame.follow)
    }

    pub(super) fn context(&self, frame: &Frame<WORDS>) -> [u64; WORDS] {
        self.tables.context::<L>(frame.next, &frame.follow)
    }

    /// Reads the next token. `None` if it cannot come here, and then `at` is spoilt.
    pub fn read<S: Sink>(
        &mut self,
        at: &mut Configuration<'input, L, WORDS>,
        sink: &mut S,
    ) -> Option<Lexeme> {
        self.read_or_pass(at, sink, &mut takes_none)
    }

    /// The same, or a whole phrase that starts with that token.
    pub(super) fn read_or_pass<S: Sink>(
        &mut self,
        at: &mut Configuration<'input, L, WORDS>,
        sink: &mut S,
        taker: &mut Taker<'_, 'a, 'input, L, WORDS>,
    ) -> Option<Lexeme> {
        let (mut lexeme, accepted) = (at.text.lexeme(self.input), self.accepted(&at.frame));
        // The tokens that a last line makes up need not be read.
        if L::INDENTATION.is_some() && at.text.is_finished() && !self.can_read(at, lexeme) {
            if self.open_end.is_none() {
                lexeme.token = END;
            } else if L::INDENTATION.is_some_and(|lines| lexeme.token == lines.indent) {
                // A cursor that is too far in stays in its block.
                self.pass(at, lexeme);
                return Some(lexeme);
            }
        }
        self.forbidden = [0; WORDS];
        if !contains(&accepted, lexeme.token) {
            return None;
        }
        if let Some(phrase) = self.feed_or_pass(at, lexeme, sink, taker)? {
            (lexeme, at.passed) = (phrase, at.passed + phrase.span.len() / BYTES_PER_TOKEN);
        }
        if lexeme.token != END {
            self.pass(at, lexeme);
        }
        Some(lexeme)
    }

    /// Whether `lexeme` could come next, which guards and precedence also have a say in.
    pub(super) fn can_read(
        &mut self,
        at: &Configuration<'input, L, WORDS>,
        lexeme: Lexeme,
    ) -> bool {
        let mut trial = self.save(at);
        trial.text.assume(lexeme.token, lexeme.span.end);
        self.forbidden = [0; WORDS];
        contains(&self.accepted(&at.frame), lexeme.token)
            && self.feed(&mut trial, lexeme, &mut ()).is_some()
    }

    pub(super) fn pass(&self, at: &mut Configuration<'input, L, WORDS>, lexeme: Lexeme) {
        at.text.pass(lexeme, || self.context(&at.frame));
        (at.passed, at.last_token) = (at.passed + 1, lexeme.token);
    }

    /// Makes the moves up to and including the one that matches `lexeme`.
    pub(super) fn feed<S: Sink>(
        &mut self,
        at: &mut Configuration<'input, L, WORDS>,
        lexeme: Lexeme,
        sink: &mut S,
    ) -> Option<()> {
        self.feed_or_pass(at, lexeme, sink, &mut takes_none).map(|_| ())
    }

    /// The same, unless `taker` gives a phrase.
    fn feed_or_pass<S: Sink>(
        &mut self,
        at: &mut Configuration<'input, L, WORDS>,
        lexeme: Lexeme,
        sink: &mut S,
        taker: &mut Taker<'_, 'a, 'input, L, WORDS>,
    ) -> Option<Option<Lexeme>> {
        let (tables, token, long_run) = (self.tables, lexeme.token, self.moves + LONG_RUN);
        self.stack.end_run();
        loop {
            self.moves += 1;
            self.unwound += usize::from(self.moves > long_run);
            let (operation, index) = (tables.operations[at.frame.next as usize], at.frame.next);
            at.frame.next += 1;
            let mut is_deeper = tables.is_deeper(index);
            let (nonterminal, callee) = match operation {
                Operation::Token(wanted)
                | Operation::Opener(wanted)
                | Operation::Closer(wanted) => {
                    (wanted == token).then(|| sink.pass())?;
                    match operation {
                        Operation::Opener(_) => at.frame.open(lexeme.span),
                        Operation::Closer(_) => self.close_bracket(&mut at.frame),
                        _ => {}
                    }
                    return Some(None);
                }
                Operation::Accept => return (token == END).then_some(None),
                Operation::Call(nonterminal) => (nonterminal, Some(0)),
                Operation::Climb(nonterminal, lowest) => (nonterminal, Some(lowest)),
                Operation::Jump(nonterminal) => (nonterminal, None),
                Operation::Level(..) => continue,
                Operation::Forbid(set) => {
                    add_all(&mut self.forbidden, &tables.sets[usize::from(set)]);
                    continue;
                }
                Operation::Ascend(state) => {
                    self.begin_ascent(&mut at.frame, state)?;
                    continue;
                }
                Operation::State(state) => match self.ascend(at, state, lexeme, sink)? {
                    Ascended::Read => return Some(None),
                    Ascended::Moved => continue,
                    Ascended::Calls(rule, nests) => {
                        is_deeper = nests;
                        (rule, Some(0))
                    }
                },
                _ => {
                    self.perform(&mut at.frame, operation, sink);
                    continue;
                }
            };
            let is_rule = nonterminal < tables.rule_count;
            if let Some(phrase) =
                (is_rule && callee == Some(0)).then(|| taker(self, at, nonterminal)).flatten()
            {
                sink.pass();
                return Some(Some(phrase));
            }
            let lowest = callee.unwrap_or(at.frame.lowest);
            let production = match self.reading {
                Reading::Wrong => self.choose_as_typed(at, nonterminal, lexeme, lowest),
                _ => self.choose(tables, at, nonterminal, lexeme, lowest),
            };
            let next = tables.productions.get(usize::from(production));
            (next.is_some() || production == IN_DOUBT).then_some(())?;
            if let Some(lowest) = callee {
                self.call(&mut at.frame, sink.start());
                (at.frame.lowest, at.frame.is_rule) = (lowest, is_rule);
                at.frame.depth += u32::from(is_deeper);
            }
            if let Some(&next) = next {
                sink.expand(production);
                at.frame.next = next;
            } else {
                let starts = tables.ascent.as_ref()?.starts;
                let place = starts.binary_search_by_key(&nonterminal, |start| start.0).ok()?;
                self.begin_ascent(&mut at.frame, starts[place].1)?;
            }
        }
    }

    /// The operations that need no token.
    fn perform(&self, frame: &mut Frame<WORDS>, operation: Operation, sink: &mut impl Sink) {
        match operation {
            Operation::Return => *frame = self.stack.caller(frame),
            _ => sink.build(operation, frame.mark),
        }
    }

    /// Makes the bracket around the one that has just been closed the innermost, unless a later
    /// closer of this production has the same opener.
    pub(super) fn close_bracket(&self, frame: &mut Frame<WORDS>) {
        let mut rest = self.tables.operations[frame.next as usize..].iter();
        let is_last = |operation: &&Operation| {
            matches!(
                operation,
                Operation::Opener(_)
                    | Operation::Closer(_)
                    | Operation::Return
                    | Operation::Jump(_)
                    | Operation::State(_)
                    | Operation::Accept
            )
        };
        if !matches!(rest.find(is_last), Some(Operation::Closer(_))) {
            let mut around =
                self.stack.outwards(*frame).take(NEAR_FRAMES).map(|outer| outer.opened);
            frame.opened = around.find(|&opened| opened != frame.opened).unwrap_or(NOWHERE);
        }
    }

    /// Keeps `frame`, and makes it a new one on top of that.
    #[inline]
    pub(super) fn call(&mut self, frame: &mut Frame<WORDS>, mark: u32) {
        self.stack.push(frame);
        (frame.follow, frame.mark) = (self.accepted(frame), mark);
    }

    /// Passes over the next operation as if its tokens were there. `false` at the very end.
    pub(super) fn skip_operation(
        &mut self,
        frame: &mut Frame<WORDS>,
        sink: &mut impl Sink,
    ) -> bool {
        let operation = self.tables.operations[frame.next as usize];
        frame.next += u32::from(!matches!(operation, Operation::Accept));
        self.moves += 1;
        match operation {
            Operation::Accept => return false,
            Operation::State(state) => return self.escape(frame, state, sink).is_some(),
            Operation::Return => self.perform(frame, operation, sink),
            _ if operation.builds() => self.perform(frame, operation, sink),
            Operation::Level(..) | Operation::Forbid(_) | Operation::Ascend(_) => {}
            Operation::Jump(_) => {
                sink.pass();
                self.perform(frame, Operation::Return, sink);
            }
            Operation::Closer(_) => {
                sink.pass();
                self.close_bracket(frame);
            }
            _ => sink.pass(),
        }
        true
    }

    /// Leaves every rule unfinished, so that `sink` hears of all that the ascent has begun.
    pub fn abandon(&mut self, mut at: Configuration<'input, L, WORDS>, sink: &mut impl Sink) {
        // Nothing comes after a jump, if that is what has failed.
        let last = self.tables.operations.get((at.frame.next as usize).wrapping_sub(1));
        at.frame.next -= u32::from(matches!(last, Some(Operation::Jump(_))));
        while !at.frame.is_outermost() && self.skip_operation(&mut at.frame, sink) {}
    }
}
