//! The grammar as plain productions. Each decision in a rule becomes one nonterminal.

use super::resolvers::Guard;
use crate::grammar::machine::{Machine, Next};
use crate::grammar::{Grammar, Kind, NodeId, ResolverId, ResolverKind, RuleId, Side, TokenId};
use crate::syntax::Repeat;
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
    /// Between the transitions of this state of a machine.
    State(usize),
}

#[derive(Clone)]
pub struct Nonterminal {
    pub rule: RuleId,
    pub node: NodeId,
    pub role: Role,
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

#[derive(Clone, Default)]
pub struct Bnf {
    pub nonterminals: Vec<Nonterminal>,
    pub productions: Vec<Production>,
    pub starts: Vec<NonterminalId>,
    pub rule_count: usize,
    decisions: HashMap<(NodeId, Role), NonterminalId>,
    node_symbols: Vec<Vec<Symbol>>,
}

type Symbols = Vec<(Symbol, NodeId)>;

impl Bnf {
    pub fn of(grammar: &Grammar) -> Self {
        let starts = grammar.start_symbols().collect();
        let node_symbols = vec![Vec::new(); grammar.nodes.len()];
        let bnf = Self { starts, rule_count: grammar.rules.len(), node_symbols, ..Self::default() };
        let mut builder = Builder { grammar, bnf, rule: 0 };
        for (id, rule) in grammar.rules.iter().enumerate() {
            builder.rule = id;
            builder.declare(rule.body, Role::Choice);
        }
        for (id, rule) in grammar.rules.iter().enumerate() {
            builder.rule = id;
            builder.choice(id, rule.body);
            builder.bnf.node_symbols[rule.body] = vec![Symbol::Nonterminal(id)];
        }
        builder.bnf
    }

    pub fn decision(&self, node: NodeId, role: Role) -> NonterminalId {
        self.decisions[&(node, role)]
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

impl Symbol {
    pub fn nonterminal(&self) -> Option<NonterminalId> {
        match *self {
            Self::Nonterminal(id) => Some(id),
            Self::Token(_) => None,
        }
    }
}

struct Builder<'a> {
    grammar: &'a Grammar<'a>,
    bnf: Bnf,
    rule: RuleId,
}

impl Builder<'_> {
    fn declare(&mut self, node: NodeId, role: Role) -> NonterminalId {
        let id = self.bnf.nonterminals.len();
        self.bnf.nonterminals.push(Nonterminal {
            rule: self.rule,
            node,
            role,
            productions: Vec::new(),
        });
        self.bnf.decisions.insert((node, role), id);
        id
    }

    fn produce(&mut self, head: NonterminalId, symbols: Symbols) {
        let (symbols, sources) = symbols.into_iter().unzip();
        self.bnf.nonterminals[head].productions.push(self.bnf.productions.len());
        self.bnf.productions.push(Production {
            head,
            symbols,
            sources,
            greedy: Vec::new(),
            guards: Vec::new(),
        });
    }

    /// Gives the last production the attributes of the node that it starts with.
    fn resolve(&mut self, leader: NodeId, more_greedy: impl IntoIterator<Item = ResolverId>) {
        let grammar = self.grammar;
        let guard = |node: NodeId| {
            let resolver = grammar.nodes[node].guard?;
            let peeked = if let ResolverKind::Peek(positions) = &grammar.resolvers[resolver].kind {
                positions.first().cloned()
            } else {
                None
            };
            let unguarded = grammar
                .kind(leader)
                .children()
                .into_iter()
                .filter(|&other| grammar.nodes[other].guard.is_none());
            let symbols = |node: NodeId| self.bnf.node_symbols[node].clone();
            Some(Guard {
                resolver,
                peeked,
                among: (node != leader).then(|| (symbols(node), unguarded.map(symbols).collect())),
            })
        };
        let guards = grammar.leading_guards(leader).into_iter().filter_map(guard).collect();
        let own_greedy = grammar.nodes[leader]
            .greedy
            .filter(|_| matches!(grammar.kind(leader), Kind::Sequence(_)));
        if let Some(production) = self.bnf.productions.last_mut() {
            (production.greedy, production.guards) =
                (more_greedy.into_iter().chain(own_greedy).collect(), guards);
        }
    }

    /// `head = symbols | ε`, where the symbols start with those of `leader`.
    fn optional(&mut self, head: NonterminalId, leader: NodeId, symbols: Symbols) -> Symbols {
        self.produce(head, symbols);
        self.resolve(leader, self.grammar.nodes[self.bnf.nonterminals[head].node].greedy);
        self.produce(head, Vec::new());
        self.reference(head)
    }

    fn reference(&self, nonterminal: NonterminalId) -> Symbols {
        vec![(Symbol::Nonterminal(nonterminal), self.bnf.nonterminals[nonterminal].node)]
    }

    fn choice(&mut self, head: NonterminalId, node: NodeId) {
        for alternative in self.grammar.kind(node).children() {
            let symbols = self.symbols(alternative);
            self.produce(head, symbols);
            self.resolve(alternative, None);
        }
    }

    fn machine(&mut self, node: NodeId, machine: &Machine) -> Symbols {
        let heads: Vec<_> =
            (0..machine.states.len()).map(|state| self.declare(node, Role::State(state))).collect();
        for (state, &head) in machine.states.iter().zip(&heads) {
            for transition in &state.transitions {
                let mut symbols =
                    transition.atom().map(|atom| self.symbols(atom)).unwrap_or_default();
                if let Next::State(next, _) = transition.next {
                    symbols.extend(self.reference(heads[next]));
                }
                self.produce(head, symbols);
                transition
                    .atom()
                    .into_iter()
                    .for_each(|atom| self.resolve(atom, transition.greedy.clone()));
            }
        }
        self.reference(heads[0])
    }

    fn symbols(&mut self, node: NodeId) -> Symbols {
        let symbols = self.expand(node);
        self.bnf.node_symbols[node] = symbols.iter().map(|&(symbol, _)| symbol).collect();
        symbols
    }

    fn expand(&mut self, node: NodeId) -> Symbols {
        match self.grammar.kind(node) {
            Kind::Token { token, .. } => vec![(Symbol::Token(*token), node)],
            Kind::Call { rule, .. } => vec![(Symbol::Nonterminal(*rule), node)],
            Kind::Choice(alternatives) if alternatives.len() > 1 => {
                let head = self.declare(node, Role::Choice);
                self.choice(head, node);
                self.reference(head)
            }
            Kind::Optional(body) => {
                let head = self.declare(node, Role::Enter);
                let symbols = self.symbols(*body);
                self.optional(head, *body, symbols)
            }
            Kind::Operand { side: Side::Left { .. }, .. } => Vec::new(),
            kind @ (Kind::Operand { expression, .. } | Kind::Operators(expression)) => {
                let part = |(operand, operators)| {
                    if matches!(kind, Kind::Operators(_)) { operators } else { operand }
                };
                self.grammar
                    .parts(*expression)
                    .map(|parts| (Symbol::Nonterminal(part(parts)), node))
                    .into_iter()
                    .collect()
            }
            Kind::Machine(machine) => self.machine(node, machine),
            Kind::Repeat(repeat) => self.repeat(node, *repeat),
            kind @ (Kind::Choice(_) | Kind::Sequence(_) | Kind::Wrap(..)) => {
                kind.children().into_iter().flat_map(|child| self.symbols(child)).collect()
            }
        }
    }

    fn repeat(&mut self, node: NodeId, repeat: Repeat<NodeId>) -> Symbols {
        let is_plain_star = !repeat.at_least_one && repeat.separator.is_none();
        let enter =
            (!repeat.at_least_one && !is_plain_star).then(|| self.declare(node, Role::Enter));
        let again = self.declare(node, Role::Continue);
        let mut body = self.symbols(repeat.body);
        if body.len() > 1 && !is_plain_star {
            let head = self.declare(repeat.body, Role::Body);
            self.produce(head, body);
            body = self.reference(head);
        }
        let items = [body, self.reference(again)].concat();

        let mut round =
            repeat.separator.map(|separator| self.symbols(separator)).unwrap_or_default();
        if repeat.allows_trailing {
            let after_separator = self.declare(node, Role::AfterSeparator);
            round.extend(self.optional(after_separator, repeat.body, items.clone()));
        } else {
            round.extend(&items);
        }
        let rounds = self.optional(again, repeat.separator.unwrap_or(repeat.body), round);
        match enter {
            Some(enter) => self.optional(enter, repeat.body, items),
            None if is_plain_star => rounds,
            None => items,
        }
    }
}
