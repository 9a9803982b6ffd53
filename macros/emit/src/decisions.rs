//! Fuses the table with the scanner: which decisions a byte can make, and which need the token.
//!
//! A byte may send the parse into a branch whose token then fails to match. That is sound if the
//! input is wrong whichever branch is taken, and if the error can still list all that was possible.

use super::vocabulary::Labels;
use crate::prelude::*;
use ll1_front::common::BitSet;
use ll1_front::grammar::{END, Grammar, ResolverId, Token, TokenId};
use ll1_middle::analysis::{Analysis, Guarded, NonterminalId, Role, Symbol, Test};
use ll1_middle::lexer::Lexer;
use ll1_middle::rewrite::{Ascent, Origin};

pub struct Decisions {
    /// For each nonterminal.
    pub rows: Vec<Decision>,
    /// The tokens that are scanned where they are consumed, and not through the lookahead.
    pub direct: BitSet,
    /// Whether any code uses the lookahead.
    pub peeks: bool,
    /// Whether a rule can fail without reporting all that it starts with.
    pub has_conditions: bool,
}

pub struct Decision {
    pub by_byte: bool,
    /// For each production.
    pub arms: Vec<Arm>,
    /// The production that can be empty, which is taken when no other is.
    pub default: Option<usize>,
    /// The tokens and labels that can start some production.
    pub starts: BitSet,
    /// An arm, a guard, and the tokens on which it is tried before the table.
    pub guarded: Vec<(usize, ResolverId, BitSet)>,
    /// The tokens that no arm takes unless a guard holds, and the arm for them if none does.
    pub refused: (BitSet, Option<usize>),
    /// The arms that can be empty and have a condition, which is asked on any other token.
    pub guarded_defaults: Vec<(usize, ResolverId)>,
    pub script: Script,
}

/// What a decision has to do with the ascent.
pub enum Script {
    Nothing,
    /// It is only ever replayed.
    Always,
    /// It may be replayed. Otherwise these tokens, if any, are for the ascent from this state.
    Sometimes(Option<(BitSet, usize)>),
}

impl Decision {
    /// Whether its arms are matched by their numbers.
    pub fn is_numbered(&self) -> bool {
        !self.guarded.is_empty() || !matches!(self.script, Script::Nothing)
    }
}

pub struct Arm {
    /// The bytes or tokens that select it.
    pub selectors: BitSet,
    /// What is to be reported as expected, should the arm fail on its first token.
    pub if_mistaken: BitSet,
}

impl Decisions {
    pub fn new(
        grammar: &Grammar,
        lexer: Option<&Lexer>,
        analysis: &Analysis,
        ascent: Option<&Ascent>,
        labels: &Labels,
    ) -> Self {
        // The tokens of the indentation have no bytes to go by.
        let lexer = lexer.filter(|_| grammar.file.indentation.is_none());
        let planner = Planner {
            lexer,
            analysis,
            ascent,
            labels,
            local_follow: labels.sets.local_follow(&analysis.bnf),
            refusing: analysis.refusing(),
            has_empty_condition: analysis.guarded.iter().flatten().any(|cell| cell.is_default),
            contextual: grammar.tokens_where(Token::is_contextual),
            immediate: grammar.tokens_where(|token| token.attributes.immediate),
        };
        let rows: Vec<Decision> =
            (0..analysis.bnf.nonterminals.len()).map(|id| planner.decide(id)).collect();

        let mut peeked = BitSet::default();
        for arm in rows.iter().filter(|row| !row.by_byte).flat_map(|row| &row.arms) {
            peeked.add_all(&arm.selectors);
        }
        for (.., tokens) in rows.iter().flat_map(|row| &row.guarded) {
            peeked.add_all(tokens);
        }
        for state in ascent.iter().flat_map(|ascent| &ascent.states) {
            peeked.add_all(&state.ahead);
        }
        // A token that a decision has scanned is not scanned again, unless that is a comparison.
        let is_direct = |&token: &TokenId| {
            let attributes = &grammar.tokens[token].attributes;
            lexer.is_some_and(|lexer| lexer.alone.contains(token))
                && (!peeked.contains(token) || grammar.is_exact(token))
                && !(attributes.immediate || attributes.scan.is_some())
        };
        let direct: BitSet = (0..grammar.tokens.len()).filter(is_direct).collect();
        let peeks = !peeked.is_empty() || direct.len() < grammar.tokens.len();
        Self { rows, direct, peeks, has_conditions: !planner.refusing.is_empty() }
    }
}

struct Planner<'a> {
    lexer: Option<&'a Lexer>,
    analysis: &'a Analysis,
    ascent: Option<&'a Ascent>,
    labels: &'a Labels,
    local_follow: Vec<BitSet>,
    refusing: BitSet,
    /// Then what follows an empty part may never be reached.
    has_empty_condition: bool,
    contextual: BitSet,
    immediate: BitSet,
}

impl Planner<'_> {
    fn script(&self, id: NonterminalId) -> Script {
        let Some(ascent) = self.ascent.filter(|ascent| ascent.scripted.contains(id)) else {
            return Script::Nothing;
        };
        match ascent.starts.get(&Origin::Decision(id)) {
            Some(&state) => Script::Sometimes(Some((ascent.doubts[id].clone(), state))),
            None if ascent.doubts[id].is_empty() && ascent.family_of[id].is_none() => {
                Script::Sometimes(None)
            }
            None => Script::Always,
        }
    }

    fn decide(&self, id: NonterminalId) -> Decision {
        let Analysis { bnf, sets, predict, guarded, .. } = self.analysis;
        let productions = &bnf.nonterminals[id].productions;
        let default = productions.iter().position(|&p| {
            sets.is_nullable(&bnf.productions[p].symbols)
                && !guarded[id].iter().any(|cell| cell.production == p && cell.is_default)
                && (guarded[id].is_empty()
                    || !predict[p].is_empty()
                    || bnf.productions[p].guards.is_empty())
        });
        let arm_of = |production| bnf.index_in_row(production);
        let cells = &guarded[id];
        let guarded_defaults = cells.iter().filter(|cell| cell.is_default);
        let guarded_defaults =
            guarded_defaults.map(|cell| (arm_of(cell.production), cell.resolver)).collect();
        let has_condition = |arm: &usize| {
            let guards = &bnf.productions[productions[*arm]].guards;
            guards.iter().any(|guard| matches!(guard.test, Test::When { .. }))
        };
        let mut guarded: Vec<_> = cells
            .iter()
            .map(|cell| (arm_of(cell.production), cell.resolver, cell.tokens.clone()))
            .collect();
        // A check reads nothing itself, and stands for what comes after it.
        let mut starts = self.labels.sets.first[id].clone();
        if bnf.nonterminals[id].role == Role::Check {
            for guard in &bnf.productions[productions[0]].guards {
                let others = guard.among.iter().flatten().map(|(symbols, _)| symbols);
                others
                    .chain([&guard.symbols])
                    .for_each(|symbols| _ = starts.add_all(&self.labels.sets.first_of(symbols)));
            }
        }
        let script = self.script(id);
        // The ascent has reported all that could have come.
        if matches!(script, Script::Always) {
            starts = BitSet::default();
        }
        let tokens = productions.iter().enumerate().map(|(index, &production)| match &script {
            _ if Some(index) == default => BitSet::default(),
            _ if productions.len() == 1 && guarded.is_empty() => BitSet::default(),
            Script::Always => BitSet::default(),
            Script::Sometimes(Some((doubts, _))) => predict[production].without(doubts),
            _ => predict[production].clone(),
        });
        let tokens: Vec<BitSet> = tokens.collect();

        // Everything that could come here, unless that depends on who called the rule.
        let possible = match default {
            None => Some(starts.clone()),
            Some(_) => Some(starts.union(&self.local_follow[id]))
                .filter(|all| !all.contains(END) && !self.has_empty_condition),
        };
        let mut in_row = BitSet::default();
        for &production in productions {
            in_row.add_all(&predict[production]);
        }
        let asked = cells.iter().fold(BitSet::default(), |all, cell| all.union(&cell.tokens));
        let refused = (asked.without(&in_row), default.filter(|arm| !has_condition(arm)));
        // A prefix can end before a token that the other arms refuse.
        let unasked = |cell: &Guarded| {
            (arm_of(cell.production), cell.resolver, refused.0.without(&cell.tokens))
        };
        guarded.extend(
            cells
                .iter()
                .filter(|cell| cell.is_default)
                .map(unasked)
                .filter(|cell| !cell.2.is_empty()),
        );
        let by_byte: Option<Vec<Arm>> =
            tokens.iter().map(|own| self.byte_arm(own, &in_row, possible.as_ref())).collect();
        let by_byte = by_byte.filter(|_| {
            guarded.is_empty() && !self.refusing.contains(id) && matches!(script, Script::Nothing)
        });
        // An arm that is empty, or that a condition stops, reads nothing, so the others stay possible.
        let by_token = |(selectors, &production): (BitSet, &usize)| {
            let symbols = &bnf.productions[production].symbols;
            let mut leading = sets.leading(symbols).iter().filter_map(Symbol::nonterminal);
            let may_not_read =
                sets.is_nullable(symbols) || leading.any(|id| self.refusing.contains(id));
            Arm {
                selectors,
                if_mistaken: if may_not_read { starts.clone() } else { BitSet::default() },
            }
        };
        Decision {
            by_byte: by_byte.is_some(),
            arms: by_byte
                .unwrap_or_else(|| tokens.into_iter().zip(productions).map(by_token).collect()),
            default,
            starts,
            guarded,
            refused,
            guarded_defaults,
            script,
        }
    }

    /// The arm for the tokens `own`, if their first bytes are enough to select it.
    fn byte_arm(&self, own: &BitSet, in_row: &BitSet, possible: Option<&BitSet>) -> Option<Arm> {
        let lexer = self.lexer.filter(|_| !own.intersects(&self.immediate))?;
        let union = |sets: &[BitSet], indices: &BitSet| {
            indices.iter().fold(BitSet::default(), |all, index| all.union(&sets[index]))
        };
        let bytes = union(&lexer.first_bytes, own);
        let others = union(&lexer.candidates, &bytes).without(own);
        if others.intersects(in_row) {
            return None;
        }
        let is_certain = others.without(&self.contextual).is_empty()
            && bytes == union(&lexer.complete_bytes, own);
        let if_mistaken = if is_certain { BitSet::default() } else { possible?.clone() };
        Some(Arm { selectors: bytes, if_mistaken })
    }
}
