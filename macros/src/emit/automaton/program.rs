//! Each production as a run of the table-driven parser's operations.

use super::kinds::Kinds;
use super::number;
use crate::analysis::{NonterminalId, ProductionId, Role, Symbol};
use crate::common::{BitSet, code};
use crate::emit::Plan;
use crate::grammar::machine::{Event, Link, Next};
use crate::grammar::{END, Grammar, Kind, NodeId, Part, Side};
use Operation::*;
use proc_macro2::TokenStream;
use std::collections::{HashMap, HashSet};

/// The runtime's type of the same name, as which it prints.
#[derive(Clone, Copy, Debug)]
#[allow(dead_code, reason = "some fields are only printed")]
pub enum Operation {
    Token(usize),
    Opener(usize),
    Closer(usize),
    Call(usize),
    Climb(usize, usize),
    Resume(usize),
    Jump(usize),
    Return,
    Close(usize),
    Level(usize, usize, usize),
    Forbid(usize),
    Step(usize),
    Finish,
    Accept,
}

pub struct Program<'a> {
    plan: &'a Plan<'a>,
    kinds: &'a Kinds,
    pub operations: Vec<Operation>,
    /// For each, its first operation.
    pub productions: Vec<usize>,
    pub firsts: Vec<usize>,
    pub sets: Vec<BitSet>,
    set_ids: HashMap<BitSet, usize>,
    pub transitions: Vec<TokenStream>,
    /// The origins of the tokens that open and that close a bracket or block.
    brackets: [HashSet<usize>; 2],
}

impl<'a> Program<'a> {
    pub fn new(plan: &'a Plan, kinds: &'a Kinds) -> Self {
        let mut program = Self {
            plan,
            kinds,
            operations: Vec::new(),
            productions: Vec::new(),
            firsts: Vec::new(),
            sets: Vec::new(),
            set_ids: HashMap::new(),
            transitions: Vec::new(),
            brackets: brackets(plan.grammar),
        };
        for start in plan.grammar.start_symbols() {
            program.add(Call(start), &[Symbol::Nonterminal(start)]);
            program.add(Accept, &[]);
        }
        program.productions =
            (0..plan.analysis.bnf.productions.len()).map(|id| program.production(id)).collect();
        program
    }

    fn set(&mut self, set: BitSet) -> usize {
        *self.set_ids.entry(set).or_insert_with_key(|set| {
            self.sets.push(set.clone());
            self.sets.len() - 1
        })
    }

    /// `rest` is what its production still has to read, from this operation on.
    fn add(&mut self, operation: Operation, rest: &[Symbol]) {
        let first = self.plan.labels.sets.local_after(rest, &BitSet::from_iter([END]));
        let first = self.set(first);
        self.firsts.push(first);
        self.operations.push(operation);
    }

    fn step(&mut self, links: &[Link], rest: &[Symbol]) {
        let events = |events: &[Event]| {
            let events = events.iter().filter_map(|event| match *event {
                Event::Open => Some(code!(Open)),
                Event::Drop => Some(code!(Drop)),
                Event::Wrap(rule, alternative) => self
                    .kinds
                    .of_alternative(self.plan.grammar, rule, alternative)
                    .map(number)
                    .map(|kind| code!(Wrap(#kind))),
            });
            code!(&[#(#events),*])
        };
        let links = links.iter().map(|link| {
            let (from, before, after) =
                (number(link.from), events(&link.before), events(&link.after));
            code!(Link { from: #from, before: #before, after: #after })
        });
        let (links, id) = (code!(&[#(#links),*]), self.transitions.len());
        self.transitions.push(links);
        self.add(Step(id), rest);
    }

    /// Writes a production's operations, and returns the index of the first.
    fn production(&mut self, id: ProductionId) -> usize {
        let (grammar, bnf, first) =
            (self.plan.grammar, &self.plan.analysis.bnf, self.operations.len());
        let production = &bnf.productions[id];
        let (head, symbols) = (&bnf.nonterminals[production.head], &production.symbols[..]);
        let index = head.productions.iter().position(|&other| other == id).unwrap_or_default();
        let alternative =
            (production.head < bnf.rule_count).then(|| grammar.kind(head.node).children()[index]);
        let part = grammar.rules[head.rule].part;

        let mut ending = Vec::new();
        match (head.role, grammar.kind(alternative.unwrap_or(head.node))) {
            (Role::State(state), Kind::Machine(machine)) => {
                let transition = &machine.states[state].transitions[index];
                self.step(&transition.links, symbols);
                ending.extend(matches!(transition.next, Next::Exit(_)).then_some(Finish));
            }
            (_, Kind::Machine(machine)) => self.step(&machine.first_links, symbols),
            _ => {}
        }
        let is_made_up = matches!(part, Part::Expression { .. })
            || (part == Part::Operators && symbols.is_empty());
        if let Some(alternative) = alternative.filter(|_| !is_made_up) {
            ending.extend(self.kinds.of_alternative(grammar, head.rule, alternative).map(Close));
            let nonassoc = self.plan.nonassoc.levels.get(&alternative);
            if let Some(level) = grammar.level(alternative) {
                let empty = head.productions[head.productions.len() - 1];
                let bit = nonassoc.map_or(u16::MAX.into(), |level| level.bit);
                self.add(Level(level, bit, empty), symbols);
            }
            ending.extend(nonassoc.map(|level| Forbid(self.set(level.closed.clone()))));
        }

        // A loop, a machine or an expression goes on in its frame.
        let goes_on = |last: NonterminalId| match head.role {
            _ if last < bnf.rule_count => {
                alternative.is_some()
                    && part != Part::Whole
                    && matches!(
                        grammar.kind(production.sources[symbols.len() - 1]),
                        Kind::Operators(_)
                    )
            }
            Role::State(_) => matches!(bnf.nonterminals[last].role, Role::State(_)),
            _ => ending.is_empty(),
        };
        let jump = symbols.last().and_then(Symbol::nonterminal).filter(|&last| goes_on(last));
        let called = symbols.len() - usize::from(jump.is_some());
        for (index, &source) in production.sources[..called].iter().enumerate() {
            self.add(self.operation(symbols[index], source), &symbols[index..]);
        }
        ending.push(jump.map_or(Return, Jump));
        ending.into_iter().for_each(|operation| self.add(operation, &symbols[called..]));
        first
    }

    fn operation(&self, symbol: Symbol, source: NodeId) -> Operation {
        let (Symbol::Token(id) | Symbol::Nonterminal(id)) = symbol;
        let node = &self.plan.grammar.nodes[source];
        match (symbol, &node.kind) {
            (Symbol::Token(_), _) if self.brackets[0].contains(&node.origin) => Opener(id),
            (Symbol::Token(_), _) if self.brackets[1].contains(&node.origin) => Closer(id),
            (Symbol::Token(_), _) => Token(id),
            (_, Kind::Operand { expression, side: Side::Right { lowest, .. }, .. }) => {
                Climb(*expression, *lowest)
            }
            (_, Kind::Operators(_)) => Resume(id),
            _ => Call(id),
        }
    }
}

/// In each sequence, the literals that pair up as brackets do, and a first literal with a last word.
fn brackets(grammar: &Grammar) -> [HashSet<usize>; 2] {
    let mut found = [HashSet::new(), HashSet::new()];
    for sequence in grammar.nodes.iter().filter(|node| matches!(node.kind, Kind::Sequence(_))) {
        let items = sequence.kind.children();
        let literal = |node: NodeId| {
            if let Kind::Token { token, .. } = grammar.kind(node) {
                grammar.tokens[*token].literal()
            } else {
                None
            }
        };
        for (index, closer) in
            items.iter().enumerate().filter_map(|(index, &item)| Some((index, literal(item)?)))
        {
            let pairs = [('(', ')'), ('[', ']'), ('{', '}'), ('<', '>')];
            let bracket = pairs.iter().find(|pair| closer.ends_with(pair.1));
            let is_last_word =
                index + 1 == items.len() && index > 1 && closer.chars().all(char::is_alphabetic);
            let opener = match bracket {
                Some(pair) => items[..index]
                    .iter()
                    .rfind(|&&item| literal(item).is_some_and(|text| text.contains(pair.0))),
                None => {
                    items[..index].iter().find(|&&item| is_last_word && literal(item).is_some())
                }
            };
            if let Some(&opener) = opener {
                found[0].insert(grammar.nodes[opener].origin);
                found[1].insert(grammar.nodes[items[index]].origin);
            }
        }
    }
    found
}
