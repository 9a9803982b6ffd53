//! Nullable, FIRST and FOLLOW.

use super::{Bnf, Symbol};
use crate::prelude::*;
use ll1_front::common::{BitSet, graph};
use ll1_front::grammar::{END, TokenId};

/// Each list is indexed by nonterminal.
pub struct Sets {
    pub nullable: Vec<bool>,
    pub first: Vec<BitSet>,
    pub follow: Vec<BitSet>,
    /// The nonterminals that a start symbol leads to.
    pub reachable: BitSet,
}

impl Sets {
    /// `marks` are extra members to put in the FIRST sets of the first nonterminals.
    pub fn of(bnf: &Bnf, marks: &[BitSet]) -> Self {
        let count = bnf.nonterminals.len();
        let mut first = marks.to_vec();
        first.resize(count, BitSet::default());
        let mut sets = Self {
            nullable: bnf.deriving(false),
            first,
            follow: Vec::new(),
            reachable: graph::reachable(&bnf.edges(|symbols| symbols), bnf.starts.iter().copied()),
        };
        for production in &bnf.productions {
            if let Some(&Symbol::Token(token)) = sets.leading(&production.symbols).last() {
                sets.first[production.head].insert(token);
            }
        }
        graph::close_sets(&sets.left_corners(bnf), &mut sets.first);
        sets.follow = sets.follow_where(bnf, |user, used| sets.counts_for_follow(user, used));
        sets
    }

    /// FOLLOW over just the uses of one nonterminal by another that `counts` accepts.
    pub fn follow_where(&self, bnf: &Bnf, counts: impl Fn(usize, usize) -> bool) -> Vec<BitSet> {
        let mut follow = vec![BitSet::default(); bnf.nonterminals.len()];
        for &start in &bnf.starts {
            follow[start].insert(END);
        }
        self.spread_follow(bnf, follow, &counts)
    }

    /// What follows each nonterminal within its own rule, with `END` for the end of the rule.
    /// Where there is no `END`, this is exactly what is possible, whoever called the rule.
    pub fn local_follow(&self, bnf: &Bnf) -> Vec<BitSet> {
        let mut follow = vec![BitSet::from_iter([END]); bnf.rule_count];
        follow.resize(bnf.nonterminals.len(), BitSet::default());
        self.spread_follow(bnf, follow, &|_, used| used >= bnf.rule_count)
    }

    /// What can come after a symbol, given the `rest` of its production and its head's local follow.
    pub fn local_after(&self, rest: &[Symbol], head: &BitSet) -> BitSet {
        if self.is_nullable(rest) { self.first_of(rest).union(head) } else { self.first_of(rest) }
    }

    /// Completes `follow` over the uses of one nonterminal by another that `counts` accepts.
    fn spread_follow(
        &self,
        bnf: &Bnf,
        mut follow: Vec<BitSet>,
        counts: &dyn Fn(usize, usize) -> bool,
    ) -> Vec<BitSet> {
        let mut ends = vec![Vec::new(); bnf.nonterminals.len()];
        for production in &bnf.productions {
            let (mut after, mut is_last) = (BitSet::default(), true);
            for &symbol in production.symbols.iter().rev() {
                if let Some(inner) =
                    symbol.nonterminal().filter(|&inner| counts(production.head, inner))
                {
                    follow[inner].add_all(&after);
                    ends[inner].extend(is_last.then_some(production.head));
                }
                if !self.is_nullable(&[symbol]) {
                    (after, is_last) = (BitSet::default(), false);
                }
                after.add_all(&self.first_of(&[symbol]));
            }
        }
        graph::close_sets(&ends, &mut follow);
        follow
    }

    /// No input passes through an unused rule, so it causes no conflict in a used one.
    pub fn counts_for_follow(&self, user: usize, used: usize) -> bool {
        self.reachable.contains(user) || !self.reachable.contains(used)
    }

    pub fn is_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|symbol| symbol.nonterminal().is_some_and(|id| self.nullable[id]))
    }

    /// The symbols that can come first: up to and including the first that cannot be empty.
    pub fn leading<'a>(&self, symbols: &'a [Symbol]) -> &'a [Symbol] {
        symbols.split_inclusive(|&symbol| !self.is_nullable(&[symbol])).next().unwrap_or(&[])
    }

    pub fn first_of(&self, symbols: &[Symbol]) -> BitSet {
        let mut tokens = BitSet::default();
        for &symbol in self.leading(symbols) {
            match symbol {
                Symbol::Token(token) => tokens.insert(token),
                Symbol::Nonterminal(id) => tokens.add_all(&self.first[id]),
            };
        }
        tokens
    }

    pub fn can_start(&self, symbols: &[Symbol], token: TokenId) -> bool {
        self.leading(symbols).iter().any(|symbol| match *symbol {
            Symbol::Token(first) => first == token,
            Symbol::Nonterminal(id) => self.first[id].contains(token),
        })
    }

    /// For each nonterminal, those that it can start with.
    pub fn left_corners(&self, bnf: &Bnf) -> Vec<Vec<usize>> {
        bnf.edges(|symbols| self.leading(symbols))
    }
}
