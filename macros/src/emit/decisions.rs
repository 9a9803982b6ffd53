//! Fuses the table with the scanner: which decisions a byte can make, and which need the token.
//!
//! A byte may send the parse into a branch whose token then fails to match. That is sound if the
//! input is wrong whichever branch is taken, and if the error can still list all that was possible.

use super::vocabulary::Labels;
use crate::analysis::{Analysis, NonterminalId};
use crate::common::{BitSet, graph};
use crate::grammar::{Grammar, TokenId};
use crate::lexer::Lexer;

pub struct Decisions {
    /// For each nonterminal.
    pub rows: Vec<Decision>,
    /// The tokens that are scanned where they are consumed, and not through the lookahead.
    pub direct: BitSet,
    /// Whether any code uses the lookahead.
    pub peeks: bool,
}

pub struct Decision {
    pub by_byte: bool,
    /// For each production.
    pub arms: Vec<Arm>,
    /// The production that can be empty, which is taken when no other is.
    pub default: Option<usize>,
    /// The tokens and labels that can start some production.
    pub starts: BitSet,
}

pub struct Arm {
    /// The bytes or tokens that select it.
    pub selectors: BitSet,
    /// What is to be reported as expected, should the arm fail on its first token.
    pub if_mistaken: BitSet,
}

impl Decisions {
    pub fn new(grammar: &Grammar, lexer: &Lexer, analysis: &Analysis, labels: &Labels) -> Self {
        let planner = Planner { lexer, analysis, labels, ends_rule: ends_rule(analysis) };
        let rows: Vec<Decision> =
            (0..analysis.bnf.nonterminals.len()).map(|id| planner.decide(id)).collect();

        let mut peeked = BitSet::default();
        for arm in rows.iter().filter(|row| !row.by_byte).flat_map(|row| &row.arms) {
            peeked.add_all(&arm.selectors);
        }
        // A token that a decision has scanned is not scanned again, unless that is a comparison.
        let is_direct = |&token: &TokenId| {
            lexer.is_alone(token)
                && (!peeked.contains(token) || grammar.tokens[token].literal().is_some())
        };
        let direct: BitSet = (0..grammar.tokens.len()).filter(is_direct).collect();
        let peeks = !peeked.is_empty() || direct.len() < grammar.tokens.len();
        Self { rows, direct, peeks }
    }
}

/// The nonterminals that can be the last thing in their rule. What follows the others is written
/// in the rule itself, so their FOLLOW set is exactly what is possible there.
fn ends_rule(analysis: &Analysis) -> BitSet {
    let trailing = analysis.bnf.edges(|symbols| {
        let last_solid = symbols.iter().rposition(|&symbol| !analysis.sets.is_nullable(&[symbol]));
        &symbols[last_solid.unwrap_or(0)..]
    });
    graph::reachable(&trailing, 0..analysis.bnf.rule_count)
}

struct Planner<'a> {
    lexer: &'a Lexer,
    analysis: &'a Analysis,
    labels: &'a Labels,
    ends_rule: BitSet,
}

impl Planner<'_> {
    fn decide(&self, id: NonterminalId) -> Decision {
        let Analysis { bnf, sets, predict } = self.analysis;
        let productions = &bnf.nonterminals[id].productions;
        let default =
            productions.iter().position(|&p| sets.is_nullable(&bnf.productions[p].symbols));
        let starts = self.labels.sets.first[id].clone();
        let tokens = productions.iter().enumerate().map(|(index, &production)| {
            if Some(index) == default || productions.len() == 1 {
                BitSet::default()
            } else {
                predict[production].clone()
            }
        });
        let tokens: Vec<BitSet> = tokens.collect();

        // Everything that could come here, unless that depends on who called the rule.
        let possible = match default {
            None => Some(starts.clone()),
            Some(_) => {
                (!self.ends_rule.contains(id)).then(|| starts.union(&self.labels.sets.follow[id]))
            }
        };
        let mut in_row = BitSet::default();
        for &production in productions {
            in_row.add_all(&predict[production]);
        }
        let by_byte: Option<Vec<Arm>> =
            tokens.iter().map(|own| self.byte_arm(own, &in_row, possible.as_ref())).collect();
        let by_token = |selectors| Arm { selectors, if_mistaken: BitSet::default() };
        Decision {
            by_byte: by_byte.is_some(),
            arms: by_byte.unwrap_or_else(|| tokens.into_iter().map(by_token).collect()),
            default,
            starts,
        }
    }

    /// The arm for the tokens `own`, if their first bytes are enough to select it.
    fn byte_arm(&self, own: &BitSet, in_row: &BitSet, possible: Option<&BitSet>) -> Option<Arm> {
        let mut bytes = BitSet::default();
        for token in own.iter() {
            bytes.add_all(&self.lexer.first_bytes[token]);
        }
        let mut others = BitSet::default();
        for byte in bytes.iter() {
            others.add_all(&self.lexer.candidates[byte]);
        }
        let others = others.without(own);
        if others.intersects(in_row) {
            return None;
        }
        let is_certain = others.is_empty() && bytes.without(&self.lexer.complete_bytes).is_empty();
        let if_mistaken = if is_certain { BitSet::default() } else { possible?.clone() };
        Some(Arm { selectors: bytes, if_mistaken })
    }
}
