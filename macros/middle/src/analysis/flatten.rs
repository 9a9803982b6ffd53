//! Turns the nodes of each rule into productions.

use super::bnf::{Bnf, Guard, Nonterminal, NonterminalId, Production, Role, Symbol, Test};
use crate::prelude::*;
use ll1_front::common::BitSet;
use ll1_front::grammar::{Grammar, Kind, NodeId, ResolverId, ResolverKind, RuleId, Side};
use ll1_front::syntax::Repeat;

type Symbols = Vec<(Symbol, NodeId)>;

impl Bnf {
    pub fn of(grammar: &Grammar) -> Self {
        let starts = grammar.start_symbols().collect();
        let node_symbols = vec![Vec::new(); grammar.nodes.len()];
        let bnf = Self { starts, rule_count: grammar.rules.len(), node_symbols, ..Self::default() };
        let mut builder = Builder { grammar, bnf, rule: 0, led: BitSet::default() };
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
}

struct Builder<'a> {
    grammar: &'a Grammar<'a>,
    bnf: Bnf,
    rule: RuleId,
    /// The nodes that a decision leads straight to, and so has their guards.
    led: BitSet,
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
        let symbols = |node: NodeId| self.bnf.node_symbols[node].clone();
        let head = self.bnf.productions.last().map(|last| &self.bnf.nonterminals[last.head]);
        let was_asked =
            head.is_some_and(|head| head.role == Role::Choice && self.led.contains(head.node));
        let guard = |node: NodeId| {
            let resolver = grammar.nodes[node].guard?;
            let test = match &grammar.resolvers[resolver].kind {
                ResolverKind::Peek(positions) => Test::Peek(positions.first()?.clone()),
                _ if !self.led.contains(leader) => return None,
                _ => Test::When { reads_token: grammar.reads_token(resolver), was_asked },
            };
            let others = grammar.kind(leader).children().into_iter().filter(|&other| other != node);
            let others = others.map(|other| (symbols(other), grammar.nodes[other].guard.is_some()));
            Some(Guard {
                resolver,
                test,
                symbols: symbols(node),
                among: (node != leader).then(|| others.collect()),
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
        let alternatives = self.grammar.kind(node).children();
        for &alternative in &alternatives {
            let symbols = self.led_symbols(alternative, alternatives.len() > 1);
            self.produce(head, symbols);
            self.resolve(alternative, None);
        }
    }

    fn symbols(&mut self, node: NodeId) -> Symbols {
        let mut symbols = self.expand(node);
        if self.grammar.condition(node).is_some() && !self.led.contains(node) {
            self.bnf.node_symbols[node] = symbols.iter().map(|&(symbol, _)| symbol).collect();
            symbols.splice(0..0, self.check(node, node));
        }
        self.bnf.node_symbols[node] = symbols.iter().map(|&(symbol, _)| symbol).collect();
        symbols
    }

    fn led_symbols(&mut self, node: NodeId, is_decided: bool) -> Symbols {
        if is_decided {
            self.led.insert(node);
            // A choice of one is no decision of its own.
            if let Kind::Choice(only) = self.grammar.kind(node)
                && only.len() == 1
            {
                self.led.insert(only[0]);
            }
        }
        self.symbols(node)
    }

    /// A decision, for `node`, that only asks the conditions that `leader` starts with.
    fn check(&mut self, node: NodeId, leader: NodeId) -> Symbols {
        let guarded = self.grammar.leading_guards(leader);
        if guarded.iter().all(|&guarded| self.grammar.condition(guarded).is_none()) {
            return Vec::new();
        }
        let head = self.declare(node, Role::Check);
        self.led.insert(leader);
        self.produce(head, Vec::new());
        self.resolve(leader, None);
        self.reference(head)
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
                let symbols = self.led_symbols(*body, true);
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
        let mut body = self.led_symbols(repeat.body, true);
        if body.len() > 1 && !is_plain_star {
            let head = self.declare(repeat.body, Role::Body);
            self.produce(head, body);
            body = self.reference(head);
        }
        let items = [body, self.reference(again)].concat();
        let needs_check =
            repeat.at_least_one || (repeat.separator.is_some() && !repeat.allows_trailing);
        let check = if needs_check { self.check(node, repeat.body) } else { Vec::new() };

        let mut round =
            repeat.separator.map(|separator| self.led_symbols(separator, true)).unwrap_or_default();
        if repeat.allows_trailing {
            let after_separator = self.declare(node, Role::AfterSeparator);
            round.extend(self.optional(after_separator, repeat.body, items.clone()));
        } else {
            round.extend(check.iter().copied().filter(|_| repeat.separator.is_some()));
            round.extend_from_slice(&items);
        }
        let rounds = self.optional(again, repeat.separator.unwrap_or(repeat.body), round);
        match enter {
            Some(enter) => self.optional(enter, repeat.body, items),
            None if is_plain_star => rounds,
            None => [check, items].concat(),
        }
    }
}
