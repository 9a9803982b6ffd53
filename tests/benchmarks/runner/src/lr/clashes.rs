//! How the time to check one rule grows with the number of its alternatives, when they all clash.

use crate::scratch::Scratch;
use crate::timing::medians;

const SIZES: [usize; 2] = [400, 4000];

/// A name, the grammar's attribute, what follows the shared token, and whether it compiles.
type Case = (&'static str, &'static str, fn(usize) -> String, bool);

const CASES: [Case; 3] = [
    ("refused without `#[rewrite]`", "", keyword, false),
    ("settled by `#[rewrite]`", "#[rewrite]", keyword, true),
    ("ambiguous, with `#[rewrite]`", "#[rewrite]", |index| keyword(index / 2), false),
];

fn keyword(index: usize) -> String {
    format!("\"k{index}\"")
}

fn source((_, attribute, rest, _): Case, size: usize) -> String {
    let alternatives: Vec<String> = (0..size).map(|n| format!("\"a\" {}", rest(n))).collect();
    format!("ll1::ll1! {{ {attribute} pub grammar g; pub s = {}; }}", alternatives.join("\n| "))
}

pub fn run(rounds: usize) {
    let (scratch, [few, many]) = (Scratch::new("lr_check"), SIZES);
    println!("\n| `cargo check` of one rule, seconds | {few} alternatives | {many} | Ratio |");
    println!("|---|--:|--:|--:|");
    for case @ (name, .., compiles) in CASES {
        let times = medians(SIZES.len(), rounds, |index| {
            let (time, errors) = scratch.check(&source(case, SIZES[index]));
            assert_eq!(errors == 0, compiles, "{name}, with {} alternatives", SIZES[index]);
            time
        });
        println!("| {name} | {:.2} | {:.2} | {:.1} |", times[0], times[1], times[1] / times[0]);
    }
}
