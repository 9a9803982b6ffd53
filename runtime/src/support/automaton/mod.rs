//! The table-driven parser: a push-down automaton with an explicit stack, which runs no actions.
//!
//! Each production is a short run of operations, so the stack holds one frame for each open
//! production and not each of its symbols.

mod descent;
mod errors;
mod growing;
mod parse_tree;
mod recovery;
mod refusals;
mod repairs;
mod run;

use super::text::Lexicon;
use super::vocabulary::{END, add_all, contains};
pub use crate::tree::links::{Event, Link};
pub use descent::{Call, Descent};
pub use parse_tree::parse_tree;
pub use refusals::Decision;
pub(crate) use run::{Automaton, Conditions, Configuration, Sink};

/// A grammar's table, and all that goes with it.
pub struct Tables<const WORDS: usize> {
    /// They start with a `Call` and an `Accept` for each start symbol.
    pub operations: &'static [Operation],
    /// For each operation, an index into `sets`: the tokens and labels that can start the rest of
    /// its production, with `END` if that can be empty.
    pub firsts: &'static [u16],
    pub sets: &'static [[u64; WORDS]],
    pub token_count: usize,
    /// By nonterminal and then token, two bytes each, low first: a production, or all ones.
    pub cells: &'static [u8],
    /// For each production, its first operation.
    pub productions: &'static [u32],
    /// Sorted by nonterminal. They are tried before the cells.
    pub guards: &'static [Guard],
    /// For each nonterminal, if the grammar has a condition.
    pub decisions: &'static [Decision],
    /// For each state of a rewritten rule, sorted, the production that is nearest to its end.
    pub exits: &'static [(u16, u16)],
    /// For each transition of a rewritten rule, a link for each thread that it leads to.
    pub transitions: &'static [&'static [Link]],
    /// The kind of an error node. That of skipped text comes next.
    pub error_kind: u16,
    /// For each skip, its kind.
    pub skip_kinds: &'static [u16],
    /// Whether the text between two tokens is always one match of the only skip.
    pub skips_once: bool,
}

impl<const WORDS: usize> Tables<WORDS> {
    /// All that can come at an operation, in a frame that `follow` can follow.
    #[inline]
    fn accepted(&self, operation: u32, follow: &[u64; WORDS]) -> [u64; WORDS] {
        let mut set = self.sets[usize::from(self.firsts[operation as usize])];
        if contains(&set, END) {
            set[0] &= !(1 << END);
            add_all(&mut set, follow);
        }
        set
    }

    /// The same as the scanner wants it, where `END` stands for any token that is not immediate.
    #[inline]
    fn context<L: Lexicon>(&self, operation: u32, follow: &[u64; WORDS]) -> [u64; WORDS] {
        let mut set = self.accepted(operation, follow);
        let is_plain = |token| contains(&set, token) && !contains(L::IMMEDIATE, token);
        let may_skip = L::IMMEDIATE.is_empty() || (0..self.token_count as u16).any(is_plain);
        add_all(&mut set, &[u64::from(may_skip) << END]);
        set
    }

    #[inline(always)]
    fn guards_of(&self, nonterminal: u16) -> impl Iterator<Item = &'static Guard> + use<WORDS> {
        let first = self.guards.partition_point(|guard| guard.nonterminal < nonterminal);
        self.guards[first..].iter().take_while(move |guard| guard.nonterminal == nonterminal)
    }

    /// An operator that is too weak, or forbidden, gives way to the empty production.
    #[inline(always)]
    fn unless_too_weak(&self, production: u16, lowest: u16, forbidden: &[u64; WORDS]) -> u16 {
        let may_give_way = lowest > 0 || *forbidden != [0; WORDS];
        let first = self.productions.get(usize::from(production)).filter(|_| may_give_way);
        match first.map(|&first| self.operations[first as usize]) {
            Some(Operation::Level(level, bit, empty))
                if level < lowest || contains(forbidden, bit) =>
            {
                empty
            }
            _ => production,
        }
    }
}

#[derive(Clone, Copy)]
pub enum Operation {
    Token(u16),
    /// A token that opens a bracket or block.
    Opener(u16),
    Closer(u16),
    Call(u16),
    /// Calls an expression that takes operators from this level up.
    Climb(u16, u16),
    /// Calls the operators of an expression whose left operand a rewritten rule has read.
    Resume(u16),
    /// Goes on with a nonterminal in the same frame.
    Jump(u16),
    Return,
    /// Makes a node of this kind of all that the frame has read.
    Close(u16),
    /// Starts an operator of this level unless that bit is forbidden, or else takes the empty production.
    Level(u16, u16, u16),
    /// Rules out the level and tokens of this set until the next is read.
    Forbid(u16),
    /// Logs a transition of a rewritten rule.
    Step(u16),
    /// Ends a rewritten rule.
    Finish,
    Accept,
}

pub struct Guard {
    pub nonterminal: u16,
    pub production: u16,
    pub tokens: &'static [u64],
    pub test: Test,
}

pub enum Test {
    /// The sets for the tokens after the next.
    Peek(&'static [&'static [u64]]),
    /// The number of a condition, and whether it reads `text`.
    When(u16, bool),
}
