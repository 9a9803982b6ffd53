//! The table-driven parser: a push-down automaton with an explicit stack, which runs no actions.
//!
//! Each production is a short run of operations, so the stack holds one frame for each open
//! production and not each of its symbols.

mod ascending;
mod between;
mod choosing;
mod completing;
mod descent;
mod encoded;
mod errors;
mod growing;
mod log;
mod open_end;
mod parse_tree;
mod recovery;
mod refusals;
mod repairs;
mod run;
mod stack;

use super::ascent::Table;
use super::text::Lexicon;
use super::vocabulary::{END, add_all, contains};
pub use crate::tree::builder::Piece;
pub use crate::tree::storage::{INVISIBLE, Kinds};
pub use between::{Run, Shape};
pub use completing::Names;
pub use descent::Descent;
pub use encoded::decode;
pub(crate) use log::{Log, Logged};
pub use parse_tree::Parsers;
pub use refusals::Decision;
pub(crate) use repairs::Leaves;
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
    /// By nonterminal and then token, two bytes each, low first: a production, `IN_DOUBT` or all ones.
    pub cells: &'static [u8],
    /// For each production, its first operation.
    pub productions: &'static [u32],
    /// Sorted by nonterminal. They are tried before the cells.
    pub guards: &'static [Guard],
    /// The first nonterminals are the rules.
    pub rule_count: u16,
    pub ascent: Option<Ascent<WORDS>>,
    /// For each nonterminal, if the grammar has a condition or an ascent.
    pub decisions: &'static [Decision],
    pub brackets: Brackets,
    pub soft: Soft,
    /// The tokens that are not literals.
    pub patterns: &'static [u64],
    /// The set of the calls that close a cycle of rules, by their operations.
    pub deeper: &'static [u64],
}

/// The tokens that open a bracket or block somewhere, that close one, and that divide one, as `else` does.
pub struct Brackets {
    pub openers: &'static [u64],
    pub closers: &'static [u64],
    pub middles: &'static [u64],
}

/// The tokens that have soft keywords, and those keywords.
pub struct Soft {
    pub names: &'static [u64],
    pub keywords: &'static [u64],
}

/// The cell for a token on which the ascent decides.
const IN_DOUBT: u16 = u16::MAX - 1;

/// What the automaton needs to run the ascent.
pub struct Ascent<const WORDS: usize> {
    pub table: &'static Table<WORDS>,
    /// The operation of the first state. The others follow it, and a `Return` comes before it.
    pub first_state: u32,
    /// The nonterminals that can be in doubt, sorted, each with its state.
    pub starts: &'static [(u16, u16)],
    /// For each action of the table.
    pub details: &'static [Detail],
}

pub enum Detail {
    None,
    /// With whether it closes a cycle of rules.
    Rule(u16, bool),
    Token,
    Test(Test),
    Reduce {
        /// Productions, and the marks of `log`.
        events: &'static [u16],
        /// The operations that read the rest, the outermost first, and whether each ends a rule.
        rest: &'static [(u32, bool)],
        /// Whether that is the rest of the rule that the ascent began in.
        ends_entry: bool,
        /// How many opened left-recursive calls it leaves unfinished.
        stops: u16,
    },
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

    /// Whether an operation reads a symbol that cannot be empty.
    fn is_needed(&self, operation: usize) -> bool {
        let first = |operation: usize| &self.sets[usize::from(self.firsts[operation])];
        match self.operations[operation] {
            Operation::Token(_) | Operation::Opener(_) | Operation::Closer(_) => true,
            Operation::Jump(_) | Operation::State(_) => !contains(first(operation), END),
            Operation::Call(_) | Operation::Climb(..) => first(operation)
                .iter()
                .zip(first(operation + 1))
                .any(|(own, after)| after & !own != 0),
            _ => false,
        }
    }

    #[inline]
    fn is_deeper(&self, operation: u32) -> bool {
        self.deeper
            .get(operation as usize / 64)
            .is_some_and(|word| word >> (operation % 64) & 1 == 1)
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
    /// Goes on with a nonterminal in the same frame.
    Jump(u16),
    Return,
    /// Makes a node of this kind of all that the frame has read. A token's kind renames the leaf.
    Close(u16),
    /// Starts a field here, or with all that the frame has read. One of the next three ends it.
    Begin,
    Resume,
    /// Gives it this role.
    Name(u16),
    /// Makes a group of it, of this kind and role.
    Group(u16, u16),
    /// The same if it is long.
    List(u16),
    /// Starts an operator of this level unless that bit is forbidden, or else takes the empty production.
    Level(u16, u16, u16),
    /// Rules out the level and tokens of this set until the next is read.
    Forbid(u16),
    /// Leaves the rest of the rule to the ascent, from this state.
    Ascend(u16),
    /// A frame of the ascent rests here.
    State(u16),
    Accept,
}

impl Operation {
    /// Whether it only shapes the tree.
    #[inline]
    fn builds(self) -> bool {
        matches!(
            self,
            Self::Close(_)
                | Self::Begin
                | Self::Resume
                | Self::Name(_)
                | Self::Group(..)
                | Self::List(_)
        )
    }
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
