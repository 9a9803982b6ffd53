//! The grammar as plain productions. Each decision in a rule becomes one nonterminal.

use crate::prelude::*;
use ll1_front::common::BitSet;
use ll1_front::grammar::{NodeId, ResolverId, RuleId, TokenId};
use std::collections::HashMap;

/// The first nonterminals are the rules, under the same numbers.
pub type NonterminalId = usize;
pub type ProductionId = usize;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Symbol {
    Token(TokenId),
    Nonterminal(NonterminalId),
}

/// What a nonterminal decides. Where it has an empty way out, that is its second production.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Role {
    /// Between the alternatives of a rule or group.
    Choice,
    /// Whether `x?` is present, or `x* % s` has any item.
    Enter,
    /// Whether a loop goes round again.
    Continue,
    /// Whether an item follows the separator in `x* %% s`.
    AfterSeparator,
    /// Nothing: it names the body of a loop, which stands in several productions.
    Body,
    /// Whether a `#[when]` holds, on a way to its alternative that has no other decision.
    Check,
}

#[derive(Clone)]
pub struct Nonterminal {
    pub rule: RuleId,
    pub node: NodeId,
    pub role: Role,
    /// Ascending.
    pub productions: Vec<ProductionId>,
}

#[derive(Clone)]
pub struct Production {
    pub head: NonterminalId,
    pub symbols: Vec<Symbol>,
    /// For each symbol, the node that it was made from.
    pub sources: Vec<NodeId>,
    pub greedy: Vec<ResolverId>,
    pub guards: Vec<Guard>,
}

/// A `#[peek]` or `#[when]` on a production, or on an alternative that it starts with.
#[derive(Clone)]
pub struct Guard {
    pub resolver: ResolverId,
    pub test: Test,
    /// Of its alternative.
    pub symbols: Vec<Symbol>,
    /// If that is one of several that the production starts with: the others, and whether each
    /// has a guard.
    pub among: Option<Vec<(Vec<Symbol>, bool)>>,
}

#[derive(Clone)]
pub enum Test {
    /// With the tokens that it starts with.
    Peek(BitSet),
    When {
        reads_token: bool,
        /// Whether every way to this decision is through another that has asked it.
        was_asked: bool,
    },
}

#[derive(Clone, Default)]
pub struct Bnf {
    pub nonterminals: Vec<Nonterminal>,
    pub productions: Vec<Production>,
    pub starts: Vec<NonterminalId>,
    pub rule_count: usize,
    pub(super) decisions: HashMap<(NodeId, Role), NonterminalId>,
    pub(super) node_symbols: Vec<Vec<Symbol>>,
}

impl Bnf {
    pub fn decision(&self, node: NodeId, role: Role) -> NonterminalId {
        self.decisions[&(node, role)]
    }

    pub fn check(&self, node: NodeId) -> Option<NonterminalId> {
        self.decisions.get(&(node, Role::Check)).copied()
    }

    pub fn symbols_of(&self, node: NodeId) -> &[Symbol] {
        &self.node_symbols[node]
    }

    /// For each nonterminal, the nonterminals among the symbols that `select` keeps of each of
    /// its productions.
    pub fn edges<'a>(
        &'a self,
        select: impl Fn(&'a [Symbol]) -> &'a [Symbol],
    ) -> Vec<Vec<NonterminalId>> {
        let mut edges = vec![Vec::new(); self.nonterminals.len()];
        for production in &self.productions {
            edges[production.head]
                .extend(select(&production.symbols).iter().filter_map(Symbol::nonterminal));
        }
        edges
    }

    pub fn productions_of(
        &self,
        id: NonterminalId,
    ) -> impl Iterator<Item = (ProductionId, &[Symbol])> {
        self.nonterminals[id]
            .productions
            .iter()
            .map(|&production| (production, &self.productions[production].symbols[..]))
    }

    /// The place of a production among those of its nonterminal.
    pub fn index_in_row(&self, production: ProductionId) -> usize {
        let row = &self.nonterminals[self.productions[production].head].productions;
        row.partition_point(|&other| other < production)
    }

    /// The nonterminals that derive a string of tokens or, without `with_tokens`, the empty one.
    pub fn deriving(&self, with_tokens: bool) -> Vec<bool> {
        let mut uses = vec![Vec::new(); self.nonterminals.len()];
        let mut unsettled = Vec::new();
        let mut ready = Vec::new();
        for (id, production) in self.productions.iter().enumerate() {
            let inner: Vec<_> = production.symbols.iter().filter_map(Symbol::nonterminal).collect();
            inner.iter().for_each(|&nonterminal| uses[nonterminal].push(id));
            unsettled.push(if with_tokens { inner.len() } else { production.symbols.len() });
            ready.extend((unsettled[id] == 0).then_some(production.head));
        }
        let mut derives = vec![false; self.nonterminals.len()];
        while let Some(nonterminal) = ready.pop() {
            if !std::mem::replace(&mut derives[nonterminal], true) {
                for &id in &uses[nonterminal] {
                    unsettled[id] -= 1;
                    ready.extend((unsettled[id] == 0).then_some(self.productions[id].head));
                }
            }
        }
        derives
    }
}

/// A symbol of a production.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Site {
    pub production: ProductionId,
    pub index: usize,
}

impl Site {
    pub fn rule(self, bnf: &Bnf) -> RuleId {
        bnf.nonterminals[bnf.productions[self.production].head].rule
    }

    pub fn source(self, bnf: &Bnf) -> NodeId {
        bnf.productions[self.production].sources[self.index]
    }

    pub fn symbol(self, bnf: &Bnf) -> Symbol {
        self.onwards(bnf)[0]
    }

    pub fn before(self, bnf: &Bnf) -> &[Symbol] {
        &bnf.productions[self.production].symbols[..self.index]
    }

    pub fn onwards(self, bnf: &Bnf) -> &[Symbol] {
        &bnf.productions[self.production].symbols[self.index..]
    }

    pub fn after(self, bnf: &Bnf) -> &[Symbol] {
        &self.onwards(bnf)[1..]
    }
}

impl Symbol {
    pub fn nonterminal(&self) -> Option<NonterminalId> {
        match *self {
            Self::Nonterminal(id) => Some(id),
            Self::Token(_) => None,
        }
    }
}
