//! Checks the syntax of GraphQL: `cargo run --release --example graphql -- [--tree] FILE...`.

#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod lexical;

use common::{has_flag, print};
use grammar::graphql::tree;

fn main() -> std::process::ExitCode {
    common::for_each_file(&["--tree"], |name, text| {
        let tree = tree::document(text);
        if has_flag("--tree") {
            print(&tree)?;
        }
        common::report_errors(&tree, name, text)?;
        let nodes = tree.root().children().flat_map(|document| document.children());
        let definitions = nodes.filter(|node| !node.is_skipped());
        print(&format_args!("definitions: {}", definitions.count()))
    })
}
