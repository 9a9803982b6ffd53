//! Writes the random grammars. `LL1_SEED` picks another batch.

// The compiler itself, since only it can say which grammars `#[rewrite]` accepts.
#[path = "../../macros/src/pipeline.rs"]
mod pipeline;

mod lr_batch;
mod mixed_batch;

use ll1_front::{common, grammar, syntax};
use ll1_middle::{analysis, lexer, rewrite};
use reference::{lexical::Lexicon, operator_grammar, random_grammar, scanning::TokenSet};
use std::fmt::Write;

const GRAMMARS: u64 = 36;
const REWRITTEN: usize = 20;
const TOKEN_SETS: u64 = 30;
const LEXICONS: usize = 20;
const MOST_STATES: usize = 60;
const OPERATOR_GRAMMARS: usize = 14;

/// Whether a grammar needs `#[rewrite]` and gets by with it, without the time that explaining why
/// not would take.
fn is_accepted(source: &str) -> bool {
    let mut diagnostics = common::Diagnostics::default();
    let file = syntax::parse(source.parse().unwrap(), &mut diagnostics);
    let grammar = grammar::lower(&file, &mut diagnostics);
    let is_needed = !analysis::Analysis::of(&grammar).conflicts().is_empty();
    let asked = rewrite::asked(&grammar);
    is_needed && rewrite::apply(grammar, &asked, &mut diagnostics).is_settled()
}

fn compiles(source: &str) -> bool {
    let mut diagnostics = common::Diagnostics::default();
    pipeline::expand(source.parse().unwrap(), &mut diagnostics);
    !diagnostics.has_errors()
}

fn grammars(first: u64) -> String {
    let (mut source, mut cases) = (String::new(), String::new());
    let rewritten = (first + GRAMMARS..).filter(|&seed| {
        // The reference is quicker than a refusal.
        let grammar = random_grammar::to_rewrite(seed);
        !random_grammar::is_plainly_ambiguous(&grammar) && is_accepted(&grammar.source("g"))
    });
    for seed in (first..first + GRAMMARS).chain(rewritten.take(REWRITTEN)) {
        let (maker, grammar) = match seed % 3 {
            _ if seed >= first + GRAMMARS => ("to_rewrite", random_grammar::to_rewrite(seed)),
            0 => ("ll1_with_tail_calls", random_grammar::ll1_with_tail_calls(seed)),
            1 => ("ll1_with_contexts", random_grammar::ll1_with_contexts(seed)),
            _ => ("ll1", random_grammar::ll1(seed)),
        };
        writeln!(
            source,
            "ll1::ll1! {{ #[tree] #[inspect] {} }}",
            grammar.source(&format!("g{seed}"))
        )
        .unwrap();
        let parse =
            format!("|text, log| g{seed}::r0(text, log).map(|value| format!(\"{{value:?}}\"))");
        writeln!(
            cases,
            "({seed}, random_grammar::{maker}, {parse}, |text| outline(&g{seed}::tree::r0(text)), &g{seed}::GRAMMAR),"
        )
        .unwrap();
    }
    format!("{source} const CASES: &[Case] = &[{cases}];")
}

fn scanners(first: u64) -> String {
    let (mut source, mut cases) = (String::new(), String::new());
    for seed in first..first + TOKEN_SETS {
        // A loop at the end of a rule must see the whole token; a forced choice need not.
        let rules =
            if seed % 3 == 0 { "pub all = any*;" } else { "pub all = any any any any any any;" };
        writeln!(
            source,
            "ll1::ll1! {{ {} }}",
            TokenSet::random(seed).source(&format!("g{seed}"), rules)
        )
        .unwrap();
        writeln!(
            cases,
            "({seed}, {}, |text, log| g{seed}::all(text.as_ref(), log)),",
            if seed % 3 == 0 { "None" } else { "Some(6)" }
        )
        .unwrap();
    }
    format!("{source} #[allow(clippy::useless_asref)] const CASES: &[Case] = &[{cases}];")
}

fn lexicons(first: u64) -> String {
    let size = mixed_batch::setting("LL1_SCANNERS").map_or(LEXICONS, |size| size.parse().unwrap());
    let (mut source, mut cases) = (String::new(), String::new());
    let all = (first..).map(|seed| (seed, Lexicon::random(seed)));
    // A large automaton is slow to compile. The macro's own tests take those.
    for (seed, lexicon) in all.filter(|(_, own)| is_small(&own.source("g"))).take(size) {
        let input = if lexicon.reads_bytes { "text" } else { "str::from_utf8(text).unwrap()" };
        source += &format!("ll1::ll1! {{ {} }}\n", lexicon.source(&format!("l{seed}")));
        cases += &format!("({seed}, |text, log| l{seed}::all({input}, log)),");
    }
    format!("{source} const LEXICONS: &[(u64, Parser)] = &[{cases}];")
}

fn is_small(source: &str) -> bool {
    let mut diagnostics = common::Diagnostics::default();
    let file = syntax::parse(source.parse().unwrap(), &mut diagnostics);
    let grammar = grammar::lower(&file, &mut diagnostics);
    lexer::build(&grammar, &analysis::Analysis::of(&grammar), &mut diagnostics)
        .is_some_and(|lexer| lexer.dfa.states.len() + lexer.skips.plain.states.len() <= MOST_STATES)
}

fn operators(first: u64) -> String {
    let (mut source, mut cases) = (String::new(), String::new());
    let all = (first..).map(|seed| (seed, operator_grammar::source(seed)));
    for (seed, grammar) in all.filter(|(_, grammar)| compiles(grammar)).take(OPERATOR_GRAMMARS) {
        source += &format!("ll1::ll1! {{ {grammar} }}");
        cases += &format!(
            "Case {{
                seed: {seed},
                typed: |text, log| g{seed}::s(text, log),
                moves: |text| g{seed}::moves::s(text).error().cloned(),
                tree: |text| expressions(&g{seed}::tree::s(text)),
            }},"
        );
    }
    format!("{source} const CASES: &[Case] = &[{cases}];")
}

fn main() {
    println!("cargo::rerun-if-env-changed=LL1_SEED");
    let first = std::env::var("LL1_SEED").map_or(0, |seed| seed.parse::<u64>().unwrap()) * 100_000;
    let out = std::path::PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    std::fs::write(out.join("grammars.rs"), grammars(first)).unwrap();
    std::fs::write(out.join("scanners.rs"), scanners(first) + &lexicons(first)).unwrap();
    std::fs::write(out.join("operators.rs"), operators(first)).unwrap();
    mixed_batch::write(first, &out);
    lr_batch::write(first, &out);
}
