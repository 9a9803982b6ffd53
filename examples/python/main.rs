//! Checks Python 3.11: `cargo run --release --example python -- [--tree] [--outline] FILE...`.

mod check;
#[path = "../common/mod.rs"]
mod common;
mod encoding;
mod expressions;
mod grammar;
mod lexical;
mod lookahead;
mod outline;
mod patterns;

use common::{has_flag, print};
use grammar::python;

fn main() -> std::process::ExitCode {
    common::for_each_path(&["--tree", "--outline"], |name, path| {
        let bytes = common::read_bytes(path)?;
        let text =
            &*encoding::decode(&bytes).map_err(|error| error.report(name, &bytes).to_string())?;
        let ast = python::ast::module(text);
        if has_flag("--tree") {
            print(ast.tree())?;
        }
        let (errors, omitted) = check::all_errors(ast.tree());
        common::report_all(&errors, omitted, name, text)?;
        if has_flag("--outline") {
            return print(&outline::outline(ast.tree()));
        }
        let module = ast.valid_root().map_err(|error| error.report(name, text).to_string())?;
        let count = |statement| match statement {
            python::ast::Statement::SimpleStatements(line) => line.items().count(),
            _ => 1,
        };
        print(&format_args!("statements: {}", module.body().map(count).sum::<usize>()))
    })
}
