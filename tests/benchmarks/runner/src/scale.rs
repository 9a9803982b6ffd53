//! How long the unoptimised macro takes on large grammars, alone and with rustc's checks.

use crate::generated::grammar;
use crate::lua_crates::LuaCrate;
use crate::scratch::{Scratch, succeed};
use crate::timing::{median, samples, seconds};

const RULES: [usize; 2] = [100, 1000];
const ATTRIBUTES: [&str; 2] = ["", "#[tree] #[inspect]"];

/// The seconds of expansion, which include rustc's parsing of the output, and of the whole check.
fn check(scratch: &Scratch) -> [f64; 2] {
    let mut command = scratch.cargo("rustc");
    command.args(["--profile", "check", "--", "-Ztime-passes", "-Ztime-passes-format=json"]);
    command.env("RUSTC_BOOTSTRAP", "1").env("CARGO_INCREMENTAL", "0");
    let mut printed = String::new();
    let whole = seconds(|| printed = succeed(&mut command));
    let expansion = printed
        .lines()
        .filter_map(|line| line.strip_prefix("time: ")?.parse::<serde_json::Value>().ok())
        .find(|pass| pass["pass"] == "macro_expand_crate")
        .and_then(|pass| pass["time"].as_f64());
    [expansion.expect("rustc reports the time of expansion"), whole]
}

pub fn run(rounds: usize) {
    let (scratch, lua) = (Scratch::new("scale"), [false, true].map(LuaCrate::ll1));
    let generated = RULES.map(|rules| ATTRIBUTES.map(|attributes| grammar(rules, 0, attributes)));
    let times = samples(2 * (RULES.len() + 1), rounds, |case| {
        let (row, extras) = (case / 2, case % 2);
        if let Some(sources) = generated.get(row) {
            scratch.write("src/lib.rs", &sources[extras]);
            check(&scratch)
        } else {
            lua[extras].write_grammar(false);
            check(&lua[extras].scratch)
        }
    });
    println!("| Grammar | Expansion, seconds | `cargo check`, seconds | Expansion's share |");
    println!("|---|--:|--:|--:|");
    for (case, times) in times.iter().enumerate() {
        let name = RULES.get(case / 2).map_or("Lua".into(), |rules| format!("{rules} rules"));
        let extras = ["", ", with `#[tree]` and `#[inspect]`"][case % 2];
        let [expansion, whole] = [0, 1].map(|at| median(times.iter().map(|t| t[at]).collect()));
        println!("| {name}{extras} | {expansion:.2} | {whole:.2} | {:.2} |", expansion / whole);
    }
}
