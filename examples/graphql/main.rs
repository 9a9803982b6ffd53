//! Checks or reprints GraphQL: `cargo run --release --example graphql -- [--tree] [--format] FILE...`.

#[path = "../common/mod.rs"]
mod common;
mod format;
mod grammar;
mod lexical;
mod printer;

use common::{has_flag, print};
use grammar::graphql;

fn main() -> std::process::ExitCode {
    common::for_each_file(&["--tree", "--format"], |name, text| {
        let report = |error: ll1::Error| error.report(name, text).to_string();
        // The formatter recurses, so the depth needs a limit.
        let ast = graphql::ast::with_limits::document(text, ll1::Limits::new()).map_err(report)?;
        if has_flag("--tree") {
            print(ast.tree())?;
        }
        common::report_errors(ast.tree(), name, text)?;
        let document = ast.valid_root().map_err(report)?;
        if has_flag("--format") {
            print(&format::format(document).trim_end())
        } else {
            print(&format_args!("definitions: {}", document.definitions().count()))
        }
    })
}
