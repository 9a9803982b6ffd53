//! Each production as a run of the table-driven parser's operations.

use super::brackets::Brackets;
use super::depth::deeper_calls;
use super::fields::{Edge, Fields};
use super::kinds::Kinds;
use crate::Plan;
use crate::prelude::*;
use Operation::*;
use ll1_front::common::BitSet;
use ll1_front::grammar::{END, Kind, Mark, NodeId, Part, Side};
use ll1_middle::analysis::{NonterminalId, ProductionId, Site, Symbol};
use ll1_middle::rewrite::Origin;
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
    Jump(usize),
    Return,
    Close(usize),
    Begin,
    Resume,
    Name(usize),
    Group(usize, usize),
    List(usize),
    Level(usize, usize, usize),
    Forbid(usize),
    Ascend(usize),
    State(usize),
    Accept,
}

pub struct Program<'a> {
    plan: &'a Plan<'a>,
    kinds: &'a Kinds<'a>,
    fields: Fields,
    pub operations: Vec<Operation>,
    /// For each, its first operation.
    pub productions: Vec<usize>,
    pub firsts: Vec<usize>,
    pub sets: Vec<BitSet>,
    set_ids: HashMap<BitSet, usize>,
    /// For each symbol of a production, the operation from which it is read.
    pub sites: HashMap<Site, usize>,
    /// The operation of the ascent's first state.
    pub first_state: usize,
    pub brackets: Brackets,
    /// The calls that count as depth: their nodes, their rules and their operations.
    deeper_nodes: HashSet<NodeId>,
    pub deeper_rules: BitSet,
    pub deeper: BitSet,
    /// The node and the operation of each symbol that descent decides on alone.
    pub calls: Vec<(NodeId, usize)>,
}

impl<'a> Program<'a> {
    pub fn new(plan: &'a Plan, kinds: &'a Kinds) -> Self {
        let (deeper_nodes, deeper_rules) = deeper_calls(plan);
        let mut program = Self {
            plan,
            kinds,
            fields: Fields::new(plan.grammar),
            operations: Vec::new(),
            productions: Vec::new(),
            firsts: Vec::new(),
            sets: Vec::new(),
            set_ids: HashMap::new(),
            sites: HashMap::new(),
            first_state: 0,
            brackets: Brackets::new(plan.grammar),
            deeper_nodes,
            deeper_rules,
            deeper: BitSet::default(),
            calls: Vec::new(),
        };
        for start in plan.grammar.start_symbols() {
            program.add(Call(start), &[Symbol::Nonterminal(start)]);
            program.add(Accept, &[]);
        }
        program.productions =
            (0..plan.analysis.bnf.productions.len()).map(|id| program.production(id)).collect();
        if let Some(replay) = &plan.replay {
            program.add(Return, &[]);
            program.first_state = program.operations.len();
            for (id, state) in replay.ascent.states.iter().enumerate() {
                // An error keeps only the labels that the typed parser would pass.
                let labels = (plan.grammar.tokens.len()..plan.labels.end).collect();
                let ahead = program.set(state.ahead.union(&labels));
                program.firsts.push(ahead);
                program.operations.push(State(id));
            }
        }
        program
    }

    /// The tokens that open a bracket or block somewhere, and those that close one.
    pub fn bracket_tokens(&self) -> [BitSet; 2] {
        let mut sets = [BitSet::default(), BitSet::default()];
        for operation in &self.operations {
            if let Opener(token) | Closer(token) = *operation {
                sets[usize::from(matches!(operation, Closer(_)))].insert(token);
            }
        }
        sets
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

    /// Writes a production's operations, and returns the index of the first.
    fn production(&mut self, id: ProductionId) -> usize {
        let (grammar, bnf, first) =
            (self.plan.grammar, &self.plan.analysis.bnf, self.operations.len());
        let production = &bnf.productions[id];
        let (head, symbols) = (&bnf.nonterminals[production.head], &production.symbols[..]);
        let index = bnf.index_in_row(id);
        let alternative =
            (production.head < bnf.rule_count).then(|| grammar.kind(head.node).children()[index]);
        let part = grammar.rules[head.rule].part;

        let mut ending = Vec::new();
        let is_made_up = matches!(part, Part::Expression { .. })
            || (part == Part::Operators && symbols.is_empty());
        if let Some(alternative) = alternative.filter(|_| !is_made_up) {
            let renamed =
                grammar.rules[head.rule].soft.as_ref().filter(|_| index > 0).map(|soft| soft.token);
            ending.extend(
                self.kinds.of_alternative(grammar, head.rule, alternative).or(renamed).map(Close),
            );
            let nonassoc = self.plan.nonassoc.levels.get(&alternative);
            if let Some(level) = grammar.level(alternative) {
                let empty = head.productions[head.productions.len() - 1];
                let bit = nonassoc.map_or(u16::MAX.into(), |level| level.bit);
                self.add(Level(level, bit, empty), symbols);
                if let Some(Mark::Name(role)) =
                    grammar.nodes[grammar.kind(alternative).children()[0]].mark
                {
                    [Resume, Name(role)]
                        .into_iter()
                        .for_each(|operation| self.add(operation, symbols));
                }
            }
            ending.extend(nonassoc.map(|level| Forbid(self.set(level.closed.clone()))));
        }

        let edges = self.fields.edges(grammar, bnf, id);
        // A loop or an expression goes on in its frame.
        let goes_on = |last: NonterminalId| match last < bnf.rule_count {
            true => {
                matches!(grammar.kind(production.sources[symbols.len() - 1]), Kind::Operators(_))
            }
            false => ending.is_empty() && edges[symbols.len()].ending.is_empty(),
        };
        let jump = symbols.last().and_then(Symbol::nonterminal).filter(|&last| goes_on(last));
        let called = symbols.len() - usize::from(jump.is_some());
        for (index, &source) in production.sources[..called].iter().enumerate() {
            self.add_edge(&edges[index], &symbols[index..]);
            self.sites.insert(Site { production: id, index }, self.operations.len());
            let starts = self.plan.replay.as_ref().map(|replay| &replay.ascent.starts);
            if let Some(&state) = starts.and_then(|starts| starts.get(&Origin::Call(source))) {
                self.add(Ascend(state), &symbols[index..]);
            } else {
                self.calls.push((source, self.operations.len()));
            }
            if self.deeper_nodes.contains(&source) {
                self.deeper.insert(self.operations.len());
            }
            self.add(self.operation(symbols[index], source), &symbols[index..]);
        }
        self.add_edge(&edges[called], &symbols[called..]);
        self.sites.insert(Site { production: id, index: called }, self.operations.len());
        ending.push(jump.map_or(Return, Jump));
        ending.into_iter().for_each(|operation| self.add(operation, &symbols[called..]));
        first
    }

    fn add_edge(&mut self, edge: &Edge, rest: &[Symbol]) {
        for mark in edge.ending.iter().filter_map(|&node| self.plan.grammar.nodes[node].mark) {
            let operation = match mark {
                Mark::Name(role) => Name(role),
                Mark::Group(view, role) => Group(self.kinds.of_view(view), role),
                Mark::List(role) => List(role),
            };
            self.add(operation, rest);
        }
        (0..edge.beginning).for_each(|_| self.add(Begin, rest));
    }

    fn operation(&self, symbol: Symbol, source: NodeId) -> Operation {
        let (Symbol::Token(id) | Symbol::Nonterminal(id)) = symbol;
        let node = &self.plan.grammar.nodes[source];
        match (symbol, &node.kind) {
            (Symbol::Token(_), _) if self.brackets.openers.contains(&node.origin) => Opener(id),
            (Symbol::Token(_), _) if self.brackets.closers.contains(&node.origin) => Closer(id),
            (Symbol::Token(_), _) => Token(id),
            (_, Kind::Operand { expression, side: Side::Right { lowest, .. }, .. }) => {
                Climb(*expression, *lowest)
            }
            _ => Call(id),
        }
    }
}
