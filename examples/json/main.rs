//! Parses strict JSON and prints each value on one line: `cargo run --example json -- FILE...`.

#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod value;

fn main() -> std::process::ExitCode {
    common::parse_files(grammar::json::value)
}
