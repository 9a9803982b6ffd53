//! Runs one benchmark. docs/performance.md has the commands and the method.

mod arithmetic;
mod builds;
mod diagnosis;
mod generated;
mod graphql;
mod growth;
mod json;
mod lr;
mod lua;
mod lua_crates;
mod rebuild;
mod scale;
mod scratch;
mod size;
mod timing;
mod toml;
mod trees;
mod worst;

use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let rounds = arguments.get(1).map_or(Some(51), |rounds| rounds.parse().ok().filter(|&n| n > 0));
    match (arguments.first().map(String::as_str), rounds) {
        (Some("json"), Some(rounds)) => json::run(rounds, arguments.get(2..).unwrap_or_default()),
        (Some("lr"), Some(rounds)) => lr::run(rounds, arguments.get(2..).unwrap_or_default()),
        (Some("arithmetic"), Some(rounds)) => arithmetic::run(rounds),
        (Some("toml"), Some(rounds)) => toml::run(rounds),
        (Some("graphql"), Some(rounds)) => graphql::run(rounds),
        (Some("lua"), Some(rounds)) => lua::run(rounds),
        (Some("trees"), Some(rounds)) => trees::run(rounds),
        (Some("growth"), Some(rounds)) => growth::run(rounds),
        (Some("worst"), Some(rounds)) => worst::run(rounds),
        (Some("builds"), Some(rounds)) => builds::run(rounds),
        (Some("diagnosis"), Some(rounds)) => diagnosis::run(rounds),
        (Some("rebuild"), Some(rounds)) => rebuild::run(rounds),
        (Some("scale"), Some(rounds)) => scale::run(rounds),
        (Some("size"), _) => size::run(),
        _ => {
            eprintln!(
                "usage: runner (json | lr) [ROUNDS] [NAME...] | size\n       \
                 runner (arithmetic | toml | graphql | lua | trees | growth | worst | builds | diagnosis | rebuild | scale) [ROUNDS]"
            );
            return ExitCode::from(2);
        }
    }
    ExitCode::SUCCESS
}
