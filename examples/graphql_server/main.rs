//! A language server over standard input and output: `cargo run --example graphql_server`.
//!
//! All that it knows of GraphQL is in `language.rs`.

mod completion;
mod diagnostics;
mod document;
mod folding;
mod highlighting;
mod language;
mod outline;
mod requests;
mod selection;
mod server;
mod transport;

use std::io;
use std::process::ExitCode;

type Tree<'a> = ll1::Tree<'a, language::Kind>;
type Node<'a> = ll1::Node<'a, 'a, language::Kind>;

fn main() -> ExitCode {
    match server::serve(&mut io::stdin().lock(), &mut io::stdout().lock()) {
        Ok(server::Phase::ShutDown) => ExitCode::SUCCESS,
        // The protocol asks for this if no `shutdown` came first.
        Ok(_) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
