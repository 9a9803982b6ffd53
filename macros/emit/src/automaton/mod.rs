//! The tables of the runtime's table-driven parser, and what else a grammar's trees need.

mod ascending;
mod brackets;
mod depth;
mod fields;
pub mod kinds;
mod phrases;
mod program;
mod runs;
mod trees;

use super::{Plan, cells_literal, set_literal, sets_literal};
use crate::prelude::*;
use kinds::Kinds;
use ll1_front::common::{BitSet, code};
use ll1_front::grammar::{Grammar, ResolverId, ResolverKind, RuleId};
use ll1_middle::analysis::NonterminalId;
use ll1_middle::views::Views;
use proc_macro2::{Literal, TokenStream};
use program::Program;

fn number(number: usize) -> Literal {
    Literal::usize_unsuffixed(number)
}

/// The operation that calls a start symbol.
pub fn entry(grammar: &Grammar, rule: RuleId) -> Literal {
    number(2 * grammar.start_symbols().take_while(|&start| start != rule).count())
}

pub fn tables(plan: &Plan, kinds: &Kinds, views: &Views) -> TokenStream {
    let (grammar, analysis) = (plan.grammar, plan.analysis);
    let bnf = &analysis.bnf;
    let program = Program::new(plan, kinds);
    let trees = grammar.file.has_tree().then(|| trees::parsers(plan, kinds, views, &program));

    let token_count = grammar.tokens.len();
    let mut cells = vec![None; bnf.nonterminals.len() * token_count];
    for (id, tokens) in analysis.predict.iter().enumerate() {
        tokens
            .iter()
            .for_each(|token| cells[bnf.productions[id].head * token_count + token] = Some(id));
    }
    let ascent = plan.replay.as_ref().map_or(code!(None), |replay| {
        ascending::mark_doubts(replay.ascent, &mut cells, token_count);
        ascending::tables(plan, replay.ascent, &program)
    });
    let (cells, guards, rule_count) = (cells_literal(cells), guards(plan), number(bnf.rule_count));
    let is_retraced = plan.decisions.has_conditions || plan.replay.is_some();
    let decisions =
        (0..bnf.nonterminals.len()).filter(|_| is_retraced).map(|id| decision(plan, id));

    let [openers, closers] = program.bracket_tokens().map(|set| set_literal(&set));
    let (middles, deeper) = (set_literal(&program.brackets.middles), set_literal(&program.deeper));
    let soft = (0..grammar.rules.len()).filter_map(|rule| {
        Some((grammar.rules[rule].soft.as_ref()?.token, grammar.soft_keywords(rule)))
    });
    let (names, keywords): (Vec<_>, Vec<_>) = soft.unzip();
    let keywords = keywords.iter().flat_map(BitSet::iter).collect();
    let patterns = grammar.tokens_where(|token| token.literal().is_none());
    let [names, keywords, patterns] =
        [names.into_iter().collect(), keywords, patterns].map(|set| set_literal(&set));
    let Program { operations, productions, firsts, sets, .. } = program;
    let operations: TokenStream = format!("{operations:?}").parse().unwrap_or_default();
    let productions = productions.into_iter().map(number);
    let (firsts, words) = (firsts.into_iter().map(number), plan.words());
    let sets = sets_literal(&sets, words);
    code! {
        #trees

        pub static TABLES: automaton::Tables<#words> = {
            use automaton::{Detail, Guard, Operation::*, Test};
            automaton::Tables {
                operations: &#operations,
                firsts: &[#(#firsts),*],
                sets: #sets,
                token_count: #token_count,
                cells: #cells,
                productions: &[#(#productions),*],
                guards: &[#(#guards),*],
                rule_count: #rule_count,
                ascent: #ascent,
                decisions: &[#(#decisions),*],
                brackets: automaton::Brackets { openers: #openers, closers: #closers, middles: #middles },
                soft: automaton::Soft { names: #names, keywords: #keywords },
                patterns: #patterns,
                deeper: #deeper,
            }
        };
    }
}

fn test(plan: &Plan, resolver: ResolverId) -> TokenStream {
    if let ResolverKind::Peek(positions) = &plan.grammar.resolvers[resolver].kind {
        let later = positions[1..].iter().map(set_literal);
        return code!(Test::Peek(&[#(#later),*]));
    }
    let (condition, reads_text) = (number(resolver), plan.grammar.reads_token(resolver));
    code!(Test::When(#condition, #reads_text))
}

fn guards(plan: &Plan) -> Vec<TokenStream> {
    let mut guards = Vec::new();
    for (id, cells) in plan.analysis.guarded.iter().enumerate() {
        // The ascent asks those of a left-recursive rule.
        for cell in
            cells.iter().filter(|_| id >= plan.grammar.rules.len() || plan.family(id).is_none())
        {
            let (id, production) = (number(id), number(cell.production));
            let (tokens, test) = (set_literal(&cell.tokens), test(plan, cell.resolver));
            guards.push(code! {
                Guard { nonterminal: #id, production: #production, tokens: #tokens, test: #test }
            });
        }
    }
    guards
}

/// What the typed parser does at a nonterminal, which an error after a false condition depends on.
fn decision(plan: &Plan, id: NonterminalId) -> TokenStream {
    let (row, productions) =
        (&plan.decisions.rows[id], &plan.analysis.bnf.nonterminals[id].productions);
    let (starts, default) = match productions.len() == 1 && row.guarded.is_empty() {
        true => (plan.labels.bits.get(id).cloned().unwrap_or_default(), Some(0)),
        false => (row.starts.clone(), row.default),
    };
    let production =
        |arm: Option<usize>| number(arm.map_or(u16::MAX.into(), |arm| productions[arm]));
    // The ascent takes every token of a left-recursive rule.
    if id < plan.grammar.rules.len() && plan.family(id).is_some() {
        let ascent = number(ascending::IN_DOUBT);
        return code!(automaton::Decision { starts: &[], conditional: &[], default: #ascent, refused: #ascent });
    }
    let conditional = row.guarded_defaults.iter().map(|&(arm, resolver)| {
        let (production, test) = (production(Some(arm)), test(plan, resolver));
        code!((#production, #test))
    });
    let (starts, default, refused) =
        (set_literal(&starts), production(default), production(row.refused.1));
    code!(automaton::Decision {
        starts: #starts, conditional: &[#(#conditional),*], default: #default, refused: #refused
    })
}
