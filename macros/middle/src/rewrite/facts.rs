//! What is known of a grammar before any state is built.

use super::corners::Corners;
use super::effects::Effects;
use crate::analysis::{Analysis, ProductionId, Role, Site, Test};
use crate::prelude::*;
use ll1_front::common::rust::types;
use ll1_front::common::{BitSet, graph};
use ll1_front::grammar::{
    END, Grammar, Kind, NodeId, Part, ResolverId, ResolverKind, RuleId, TokenId,
};
use ll1_front::syntax::Fixity;
use std::collections::HashMap;

pub type Precedence = (i64, Fixity);

pub struct Facts<'a> {
    pub grammar: &'a Grammar<'a>,
    pub analysis: &'a Analysis,
    pub corners: Corners,
    pub effects: Effects,
    /// For each production, the node that it is an alternative of a choice as.
    pub alternatives: Vec<Option<NodeId>>,
    /// For each production, the tokens on which `#[greedy]` keeps it from being taken.
    pub beaten: Vec<BitSet>,
    /// For each resolver, the first that asks the same. Rivals that have both stay together.
    pub same_guard: Vec<ResolverId>,
    /// For each rule, the cycle of calls that it is on.
    pub cycle_of: Vec<Option<usize>>,
    /// For each rule, the precedence of the alternatives that do nothing but call it.
    inherited: Vec<Option<Precedence>>,
}

impl<'a> Facts<'a> {
    pub fn of(grammar: &'a Grammar<'a>, analysis: &'a Analysis, apart: &BitSet) -> Self {
        let bnf = &analysis.bnf;
        let mut alternatives = vec![None; bnf.productions.len()];
        for row in &bnf.nonterminals {
            let nodes = match row.role {
                Role::Choice => grammar.kind(row.node).children(),
                _ => Vec::new(),
            };
            for (&production, node) in row.productions.iter().zip(nodes) {
                alternatives[production] = Some(node);
            }
        }
        let mut facts = Self {
            grammar,
            analysis,
            corners: Corners::of(grammar, analysis),
            effects: Effects::of(grammar, analysis),
            alternatives,
            beaten: vec![BitSet::default(); bnf.productions.len()],
            same_guard: (0..grammar.resolvers.len()).collect(),
            cycle_of: vec![None; grammar.rules.len()],
            inherited: inherited_precedence(grammar),
        };
        for (id, cycle) in graph::cycles(&grammar.call_graph()).into_iter().enumerate() {
            cycle.into_iter().for_each(|rule| facts.cycle_of[rule] = Some(id));
        }
        facts.find_beaten();
        facts.find_same_guards();
        apart.iter().for_each(|guard| facts.same_guard[guard] = guard);
        facts
    }

    fn find_beaten(&mut self) {
        let Analysis { bnf, sets, predict, guarded, .. } = self.analysis;
        for (id, production) in bnf.productions.iter().enumerate() {
            // The table of a left-recursive rule means nothing.
            let head = production.head;
            if sets.is_nullable(&production.symbols) && self.corners.family_of[head].is_none() {
                let own = guarded[head].iter().filter(|cell| cell.production == id);
                let kept = own.fold(predict[id].clone(), |all, cell| all.union(&cell.tokens));
                self.beaten[id] = sets.follow[head].without(&kept);
            }
        }
    }

    fn find_same_guards(&mut self) {
        let mut firsts = HashMap::new();
        for row in &self.analysis.bnf.nonterminals {
            let mut texts = Vec::new();
            for guard in row.productions.iter().flat_map(|&id| self.guards(id)).collect::<Vec<_>>()
            {
                let text = match &self.grammar.resolvers[guard].kind {
                    ResolverKind::When(condition) => condition.to_string(),
                    ResolverKind::Peek(positions) => format!("{positions:?}"),
                    ResolverKind::Greedy => continue,
                };
                // Those of one decision are tried in turn, however alike.
                let earlier = texts.iter().filter(|other| **other == text).count();
                texts.push(text.clone());
                self.same_guard[guard] = *firsts.entry((text, earlier)).or_insert(guard);
            }
        }
    }

    /// The ways into a production that descent has: a guard or none, and the tokens it is not for.
    pub fn ways(&self, production: ProductionId) -> Vec<(Option<ResolverId>, BitSet)> {
        let Analysis { bnf, predict, guarded, .. } = self.analysis;
        let (mut ways, mut asked) = (Vec::new(), BitSet::default());
        let cells = &guarded[bnf.productions[production].head];
        for cell in cells.iter().filter(|cell| cell.production == production) {
            let is_for = |token| cell.tokens.contains(token) || (cell.is_default && token == END);
            let others = (0..self.grammar.tokens.len()).filter(|&token| !is_for(token));
            ways.push((Some(cell.resolver), others.collect()));
            asked.add_all(&cell.tokens);
        }
        if asked.is_empty() || !predict[production].is_empty() {
            ways.push((None, self.beaten[production].union(&asked.without(&predict[production]))));
        }
        ways
    }

    /// The guards that a production has, and that no decision inside it asks.
    pub fn guards(&self, production: ProductionId) -> Vec<ResolverId> {
        let production = &self.analysis.bnf.productions[production];
        let is_check = self.analysis.bnf.nonterminals[production.head].role == Role::Check;
        let own = production.guards.iter().filter(|guard| {
            guard.among.as_ref().is_none_or(Vec::is_empty)
                && !(is_check && matches!(guard.test, Test::Peek(_)))
        });
        own.map(|guard| guard.resolver).collect()
    }

    /// The precedence that a production is marked with, and the one that its rule inherits.
    pub fn precedences(&self, production: ProductionId) -> [Option<Precedence>; 2] {
        let head = self.analysis.bnf.productions[production].head;
        let own =
            self.alternatives[production].and_then(|node| self.grammar.written_operator(node));
        [own.map(|own| (own.precedence, own.fixity)), self.inherited.get(head).copied().flatten()]
    }

    /// Whether `#[greedy]` wants a whole `corner` to go on with `token`.
    pub fn grows_greedily(&self, corner: RuleId, token: usize) -> Option<ResolverId> {
        let (bnf, sets) = (&self.analysis.bnf, &self.analysis.sets);
        self.corners.growths(corner).1.into_iter().find_map(|step| {
            let later = sets.leading(step.site.after(bnf)).len();
            let sites = (1..=later).map(|by| Site { index: step.site.index + by, ..step.site });
            let mut reading = sites.filter(|site| sets.can_start(&[site.symbol(bnf)], token));
            let source = reading.next().unwrap_or(step.site).source(bnf);
            self.effects.greedy[source].filter(|_| token != END && step.after.contains(token))
        })
    }

    /// Whether a rule can be run, and its value kept, with nothing known of its caller.
    pub fn stands_alone(&self, rule: RuleId) -> bool {
        let rule = &self.grammar.rules[rule];
        rule.parameters.is_empty()
            && rule.part != Part::Operators
            && !rule.ty.as_ref().is_some_and(types::has_impl)
    }

    pub fn token_precedence(&self, token: TokenId) -> Option<Precedence> {
        self.grammar.tokens[token].attributes.operator.map(|own| (own.precedence, own.fixity))
    }

    /// Whether a rule is one of the three that a rule with operators is split into.
    pub fn is_split(&self, rule: RuleId) -> bool {
        self.grammar.rules[rule].part != Part::Whole
    }
}

/// `#[left(1)] infix<"+">` marks the alternatives of `infix<"+">`, unless another mark differs.
fn inherited_precedence(grammar: &Grammar) -> Vec<Option<Precedence>> {
    let mut marks: Vec<Vec<Precedence>> = vec![Vec::new(); grammar.rules.len()];
    let mut pending: Vec<RuleId> = (0..marks.len()).collect();
    while let Some(rule) = pending.pop() {
        for alternative in grammar.kind(grammar.rules[rule].body).children() {
            if let [only] = grammar.kind(alternative).children()[..]
                && let Kind::Call { rule: callee, .. } = *grammar.kind(only)
            {
                let own =
                    grammar.written_operator(alternative).map(|own| (own.precedence, own.fixity));
                for mark in own.map_or_else(|| marks[rule].clone(), |own| vec![own]) {
                    if marks[callee].len() < 2 && !marks[callee].contains(&mark) {
                        marks[callee].push(mark);
                        pending.push(callee);
                    }
                }
            }
        }
    }
    marks.iter().map(|marks| marks.first().copied().filter(|_| marks.len() == 1)).collect()
}
