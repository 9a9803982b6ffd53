//! `#[rewrite]` takes every LR(1) grammar and no ambiguous one. `LL1_SEED` picks other grammars.

use super::messages;
use reference::lr::{draw, print};

const SEEDS: u64 = 1000;

fn seeds() -> impl Iterator<Item = u64> {
    let first = std::env::var("LL1_SEED").map_or(0, |seed| seed.parse::<u64>().unwrap()) * 100_000;
    first..first + SEEDS
}

/// Shows the shortest report, and the seeds of the others.
fn assert_none(failures: &[(u64, String)]) {
    if let Some((seed, report)) = failures.iter().min_by_key(|(_, report)| report.len()) {
        let seeds: Vec<u64> = failures.iter().map(|failure| failure.0).take(30).collect();
        panic!("{} seeds fail, from {seeds:?}. Seed {seed}:\n{report}", failures.len());
    }
}

#[test]
fn every_lr1_grammar_compiles() {
    let refusal = |seed| {
        let source = print::folding(&draw::lr1(seed));
        messages(&source).first().map(|message| (seed, format!("{source}\n{message}")))
    };
    assert_none(&seeds().filter_map(refusal).collect::<Vec<_>>());
}

#[test]
fn no_ambiguous_grammar_compiles() {
    let (mut ambiguous, mut failures) = (0, Vec::new());
    for seed in seeds().take(SEEDS as usize / 10) {
        let grammar = draw::not_lr1(seed);
        let Some(sentence) = draw::ambiguous_sentence(&grammar) else { continue };
        ambiguous += 1;
        let source = print::folding(&grammar);
        // The source allows the warnings that it can get, so any message is an error.
        if messages(&source).is_empty() {
            failures.push((seed, format!("{source}\nhas two trees for {sentence:?}")));
        }
    }
    assert_none(&failures);
    assert!(ambiguous > SEEDS / 20, "{ambiguous}");
}
