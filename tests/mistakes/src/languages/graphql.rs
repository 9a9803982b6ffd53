#[path = "../../../../examples/graphql/grammar.rs"]
mod grammar;
#[path = "../../../../examples/graphql/lexical.rs"]
mod lexical;

use crate::Language;
use grammar::graphql;
use reference::mistakes::{Punctuation, sources};

pub const LANGUAGE: Language = Language {
    name: "graphql",
    extension: "graphql",
    tree: |text| Box::new(graphql::tree::document(text)),
    large: reference::graphql::github_schema,
    typed: |text| graphql::document(text).map(drop),
    files: sources::graphql,
    path: &["document"],
    punctuation: Punctuation {
        terminators: &[],
        line_ends_terminate: false,
        closers: &[")", "]", "}"],
    },
};
