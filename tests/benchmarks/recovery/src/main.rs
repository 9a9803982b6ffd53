//! Recovery from people's mistakes: containment beside tree-sitter, and the time that it takes.

mod containment;
mod cost;
mod peer;
#[allow(dead_code, reason = "only the runner compares throughputs")]
#[path = "../../runner/src/timing.rs"]
mod timing;

use ll1_mistakes::{LANGUAGES, Language};
use std::process::ExitCode;

fn main() -> ExitCode {
    let names: Vec<String> = std::env::args().skip(1).collect();
    let known = LANGUAGES.map(|language| language.name);
    let parts = ["containment", "cost"];
    let seed = std::env::var("LL1_SEED").map_or(Ok(0), |seed| seed.parse());
    let is_known = |name: &String| known.contains(&&**name) || parts.contains(&&**name);
    let (Ok(seed), true) = (seed, names.iter().all(is_known)) else {
        eprintln!(
            "usage: [LL1_SEED=n] recovery [{}] [{}]...",
            parts.join(" | "),
            known.join(" | ")
        );
        return ExitCode::from(2);
    };
    let is_named = |name: &&str| names.iter().any(|named| named == name);
    let is_wanted = |name, among: &[&str]| is_named(&name) || !among.iter().any(is_named);
    let languages: Vec<Language> =
        LANGUAGES.into_iter().filter(|language| is_wanted(language.name, &known)).collect();
    if is_wanted("containment", &parts) {
        containment::run(&languages, seed);
    }
    if is_wanted("cost", &parts) {
        cost::run(&languages, seed);
    }
    ExitCode::SUCCESS
}
