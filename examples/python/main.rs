//! Checks Python 3.11: `cargo run --release --example python -- [--tree] FILE...`.

#[path = "../common/mod.rs"]
mod common;
mod expressions;
mod grammar;
mod lexical;
mod lookahead;
mod patterns;

use common::{has_flag, print};
use grammar::python;

fn main() -> std::process::ExitCode {
    common::for_each_file(&["--tree"], |name, text| {
        let ast = python::ast::module(text);
        if has_flag("--tree") {
            print(ast.tree())?;
        }
        common::report_errors(ast.tree(), name, text)
    })
}
