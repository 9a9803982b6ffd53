//! `#[rewrite]` against lalrpop with logos, on yacc grammars of real languages.

mod clashes;
mod crates;

use crate::scratch::{Scratch, succeed};
use crate::timing::{medians, seconds};
use crates::{Parser, ll1_source};
use reference::cfg::Symbol;
use reference::lr::sentences::Sentences;
use reference::lr::{Grammar, Token, corpus};
use std::cell::Cell;

/// All of 130 productions or more that have no precedence, so that lalrpop takes them unedited.
const GRAMMARS: [&str; 7] = [
    "thrift",
    "libgraphql",
    "cparser",
    "carbon-lang",
    "ada-adayacc",
    "protocompile",
    "java-parser-codinuum",
];
/// Stands among the names for the benchmark that needs no grammar of the corpus.
const CLASHES: &str = "clashes";
const INPUT_BYTES: usize = 1_000_000;
/// Shorter sentences would time the start of a parse more than the parse.
const FEWEST_TOKENS: usize = 20;
/// A parse takes far less time than a build, and is noisier.
const PARSES_PER_ROUND: usize = 7;
/// A token that only the edits use.
const SPARE: &str = "spare";

pub fn run(rounds: usize, names: &[String]) {
    let chosen: Vec<&str> = match names {
        [] => GRAMMARS.into_iter().chain([CLASHES]).collect(),
        _ => names.iter().map(String::as_str).collect(),
    };
    let grammars: Vec<&str> = chosen.iter().copied().filter(|&name| name != CLASHES).collect();
    if !grammars.is_empty() {
        println!(
            "lalrpop is table-driven, with logos. Each ratio is of the two figures before it.\n"
        );
        println!(
            "| Grammar | Productions | Rebuild, seconds | lalrpop's | Ratio \
             | MB/s | lalrpop's | Ratio | Refusal, seconds | Success | Ratio |\n|---|{}",
            "--:|".repeat(10)
        );
    }
    for name in grammars {
        let mut grammar = corpus::grammar(name);
        let spare = Token { text: SPARE.into(), name: Some("SPARE".into()), precedence: None };
        grammar.tokens.push(spare);
        println!(
            "| {name} | {} | {} | {} | {} |",
            grammar.productions.len(),
            cells(&rebuilds(&Parser::both("edited"), &grammar, rounds)),
            cells(&speeds(&Parser::both(name), &grammar, rounds)),
            cells(&refusal_and_success(&grammar, rounds)),
        );
    }
    if chosen.contains(&CLASHES) {
        clashes::run(rounds);
    }
}

fn cells(pair: &[f64]) -> String {
    format!("{:.2} | {:.2} | {:.2}", pair[0], pair[1], pair[0] / pair[1])
}

/// With one more alternative in the middle rule, made from a call of that rule and the spare token.
fn edited(grammar: &Grammar, symbols: fn(Symbol, Symbol) -> Vec<Symbol>) -> Grammar {
    let (mut edited, rule) = (grammar.clone(), grammar.rule_names.len() / 2);
    edited.add(rule, symbols(Symbol::Rule(rule), Symbol::Token(SPARE.into())));
    edited
}

/// The seconds of an incremental debug build, after an alternative is added or taken away again.
fn rebuilds(parsers: &[Parser], grammar: &Grammar, rounds: usize) -> Vec<f64> {
    let versions = [&edited(grammar, |_, spare| vec![spare]), grammar];
    let builds = vec![Cell::new(0); parsers.len()];
    parsers.iter().for_each(|parser| parser.write_program(grammar));
    medians(parsers.len(), rounds, |index| {
        let earlier = builds[index].replace(builds[index].get() + 1);
        parsers[index].write_grammar(versions[earlier % 2]);
        seconds(|| succeed(&mut parsers[index].scratch.cargo("build")))
    })
}

/// One sentence on each line.
fn input(grammar: &Grammar) -> String {
    let (sentences, mut rng) = (Sentences::of(grammar), fastrand::Rng::with_seed(1));
    let mut input = String::new();
    while input.len() < INPUT_BYTES {
        let sentence = sentences.draw(&mut rng, 500);
        if sentence.len() >= FEWEST_TOKENS {
            input += &(sentence.join(" ") + "\n");
        }
    }
    input
}

/// The MB/s of release builds, which must give the same values.
fn speeds(parsers: &[Parser; 2], grammar: &Grammar, rounds: usize) -> Vec<f64> {
    let input = input(grammar);
    let [ours, theirs] = parsers.each_ref().map(|parser| {
        parser.write_program(grammar);
        parser.write_grammar(grammar);
        parser.scratch.write(crates::INPUT, &input);
        succeed(parser.scratch.cargo("build").arg("--release"));
        parser.parse_input().values
    });
    assert_eq!([ours.len(), theirs.len()], [input.lines().count(); 2]);
    for ((ours, theirs), sentence) in ours.iter().zip(&theirs).zip(input.lines()) {
        assert_eq!(ours, theirs, "lalrpop disagrees on: {sentence}");
    }
    let times = medians(parsers.len(), rounds * PARSES_PER_ROUND, |index| {
        parsers[index].parse_input().seconds
    });
    times.iter().map(|time| input.len() as f64 / time / 1e6).collect()
}

/// The seconds of `cargo check` with an operator that groups either way, and without it.
fn refusal_and_success(grammar: &Grammar, rounds: usize) -> Vec<f64> {
    let scratch = Scratch::new("lr_check");
    let ambiguous = edited(grammar, |rule, spare| vec![rule.clone(), spare, rule]);
    let cases = [(ll1_source(&ambiguous), true), (ll1_source(grammar), false)];
    medians(cases.len(), rounds, |case| {
        let (source, is_refused) = &cases[case];
        let (time, errors) = scratch.check(source);
        assert_eq!(errors > 0, *is_refused, "see {}", scratch.folder.display());
        time
    })
}
