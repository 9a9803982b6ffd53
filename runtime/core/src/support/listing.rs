//! The data behind an [`inspect::Grammar`](crate::inspect::Grammar).

use crate::class::Class;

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
    Text {
        samples: &'static [&'static [u8]],
        /// Nothing may be skipped before it.
        is_immediate: bool,
        starts_line: bool,
        /// No space may follow it.
        is_tight: bool,
    },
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
}
