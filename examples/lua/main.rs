//! Parses Lua 5.4: `cargo run --release --example lua -- [--ast | --tree] [--recover] FILE...`.
//!
//! `--recover` reports every error and not just the first. `--tree` does too.

mod ast;
#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod lexical;

use common::{has_flag, print};
use grammar::lua;

fn main() -> std::process::ExitCode {
    let handle = if has_flag("--tree") || has_flag("--recover") { recover } else { parse };
    common::for_each_file(&["--ast", "--tree", "--recover"], handle)
}

fn parse(name: &str, text: &str) -> Result<(), String> {
    let mut exps = ast::Exps::default();
    let chunk =
        lua::chunk(text, &mut exps).map_err(|error| error.report(name, text).to_string())?;
    match has_flag("--ast") {
        true => print(&format_args!("{chunk:#?}\n{exps:#?}")),
        false => print(&format_args!(
            "{} statements at the top, {} expressions",
            chunk.stats.len(),
            exps.0.len()
        )),
    }
}

fn recover(name: &str, text: &str) -> Result<(), String> {
    let tree = lua::tree::chunk(text);
    if has_flag("--tree") {
        print(&tree)?;
    }
    common::report_errors(&tree, name, text)?;
    // A tree runs no action, so it cannot find a bad escape or attribute.
    let chunk = lua::chunk(text, &mut ast::Exps::default());
    chunk.map(drop).map_err(|error| error.report(name, text).to_string())
}
