//! The tables of the runtime's table-driven parser, and what else a grammar's trees need.

pub mod descent;
pub mod kinds;
mod program;

use super::{Plan, cells_literal, set_literal};
use crate::analysis::{NonterminalId, Role, Shortest};
use crate::common::code;
use crate::grammar::{Grammar, ResolverId, ResolverKind, RuleId};
use kinds::Kinds;
use proc_macro2::{Literal, TokenStream};
use program::Program;

fn number(number: usize) -> Literal {
    Literal::usize_unsuffixed(number)
}

/// The operation that calls a start symbol.
pub fn entry(grammar: &Grammar, rule: RuleId) -> Literal {
    number(2 * grammar.start_symbols().take_while(|&start| start != rule).count())
}

pub fn tables(plan: &Plan, kinds: &Kinds) -> TokenStream {
    let (grammar, analysis) = (plan.grammar, plan.analysis);
    let bnf = &analysis.bnf;
    let program = Program::new(plan, kinds);
    let descent = grammar.file.has_tree().then(|| descent::functions(plan, &program));

    let token_count = grammar.tokens.len();
    let mut cells = vec![None; bnf.nonterminals.len() * token_count];
    for (id, tokens) in analysis.predict.iter().enumerate() {
        tokens
            .iter()
            .for_each(|token| cells[bnf.productions[id].head * token_count + token] = Some(id));
    }
    let cells = cells_literal(cells);
    let guards = guards(plan);
    let decisions = (0..bnf.nonterminals.len())
        .filter(|_| plan.decisions.has_conditions)
        .map(|id| decision(plan, id));
    let shortest = Shortest::of(bnf);
    let states = (0..bnf.nonterminals.len())
        .filter(|&id| matches!(bnf.nonterminals[id].role, Role::State(_)));
    let exits = states
        .filter_map(|id| Some((number(id), number(shortest.production(id)?))))
        .map(|(id, production)| code!((#id, #production)));

    let Program { operations, productions, firsts, sets, transitions, .. } = program;
    let operations: TokenStream = format!("{operations:?}").parse().unwrap_or_default();
    let productions = productions.into_iter().map(number);
    let (firsts, words) = (firsts.into_iter().map(number), plan.words());
    let sets = sets.iter().map(|set| {
        let words = (0..words)
            .map(|word| Literal::u64_unsuffixed(set.words().get(word).copied().unwrap_or(0)));
        code!([#(#words),*])
    });
    let (error_kind, skip_kinds) = (
        number(kinds.error),
        grammar.file.skips.iter().map(|skip| number(kinds.of_skip(&skip.attributes))),
    );
    let skips_once = grammar.file.indentation.is_none()
        && plan.lexer.is_some_and(|lexer| lexer.skips.match_once());
    code! {
        #descent

        pub static TABLES: automaton::Tables<#words> = {
            use automaton::{Event::*, Guard, Link, Operation::*, Test};
            automaton::Tables {
                operations: &#operations,
                firsts: &[#(#firsts),*],
                sets: &[#(#sets),*],
                token_count: #token_count,
                cells: #cells,
                productions: &[#(#productions),*],
                guards: &[#(#guards),*],
                decisions: &[#(#decisions),*],
                exits: &[#(#exits),*],
                transitions: &[#(#transitions),*],
                error_kind: #error_kind,
                skip_kinds: &[#(#skip_kinds),*],
                skips_once: #skips_once,
            }
        };
    }
}

fn guards(plan: &Plan) -> Vec<TokenStream> {
    let mut guards = Vec::new();
    for (id, cells) in plan.analysis.guarded.iter().enumerate() {
        for cell in cells {
            let test = test(plan, cell.resolver);
            let (id, production) = (number(id), number(cell.production));
            let tokens = set_literal(&cell.tokens);
            guards.push(code! {
                Guard { nonterminal: #id, production: #production, tokens: #tokens, test: #test }
            });
        }
    }
    guards
}

fn test(plan: &Plan, resolver: ResolverId) -> TokenStream {
    if let ResolverKind::Peek(positions) = &plan.grammar.resolvers[resolver].kind {
        let later = positions[1..].iter().map(set_literal);
        return code!(Test::Peek(&[#(#later),*]));
    }
    let (condition, reads_text) = (number(resolver), plan.grammar.reads_token(resolver));
    code!(Test::When(#condition, #reads_text))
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
