//! The tables of the runtime's table-driven parser, and what else a grammar's trees need.

pub mod descent;
pub mod kinds;
mod program;

use super::{Plan, cells_literal, set_literal};
use crate::analysis::{Role, Shortest};
use crate::common::code;
use crate::grammar::{Grammar, ResolverKind, RuleId};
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
            let test = if let ResolverKind::Peek(positions) =
                &plan.grammar.resolvers[cell.resolver].kind
            {
                let later = positions[1..].iter().map(set_literal);
                code!(Test::Peek(&[#(#later),*]))
            } else {
                let (condition, reads_text) =
                    (number(cell.resolver), plan.grammar.reads_token(cell.resolver));
                code!(Test::When(#condition, #reads_text))
            };
            let (id, production) = (number(id), number(cell.production));
            let tokens = set_literal(&cell.tokens);
            guards.push(code! {
                Guard { nonterminal: #id, production: #production, tokens: #tokens, test: #test }
            });
        }
    }
    guards
}
