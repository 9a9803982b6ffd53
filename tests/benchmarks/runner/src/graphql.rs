//! The graphql example, recognising and to its lossless tree, against `cynic-parser` to its AST.

#[path = "../../../../examples/graphql/grammar.rs"]
mod grammar;
#[path = "../../../../examples/graphql/lexical.rs"]
mod lexical;

use crate::timing::{Contender, compare, seconds};
use cynic_parser::{parse_executable_document, parse_type_system_document};
use grammar::graphql;
use std::fmt::Write;

const FIELDS: [&str; 12] = [
    "id",
    "name",
    "type",
    "url",
    "nodes",
    "owner",
    "createdAt",
    "totalCount",
    "repository",
    "description",
    "pullRequests",
    "viewerCanUpdate",
];

fn selection_set(rng: &mut fastrand::Rng, depth: usize, text: &mut String) {
    text.push_str(" {\n");
    for _ in 0..rng.usize(2..6) {
        let (field, number) = (FIELDS[rng.usize(..FIELDS.len())], rng.u8(..));
        let (selection, nests) = match rng.u8(..if depth < 4 { 12 } else { 7 }) {
            0 => (format!("...Details{number}"), false),
            1 => (format!("item{number}: {field} @include(if: $full)"), false),
            2..7 => (field.into(), false),
            7 => ("... on Repository".into(), true),
            8 => (format!("{field}(first: {number}, after: $cursor)"), true),
            9 => (format!("{field}(where: {{ label: \"bug {number}\", states: [OPEN] }})"), true),
            _ => (field.into(), true),
        };
        write!(text, "{}{selection}", "  ".repeat(depth + 1)).unwrap();
        if nests { selection_set(rng, depth + 1, text) } else { text.push('\n') }
    }
    writeln!(text, "{}}}", "  ".repeat(depth)).unwrap();
}

/// Queries with each kind of selection.
fn queries() -> String {
    let (mut rng, mut text) = (fastrand::Rng::with_seed(1), String::new());
    for number in 0..200 {
        write!(text, "query Page{number}($cursor: String, $full: Boolean! = false)").unwrap();
        selection_set(&mut rng, 0, &mut text);
    }
    text
}

pub fn run(rounds: usize) {
    let mut documents = reference::graphql::corpus("ok");
    documents
        .retain(|text| graphql::document(text).is_ok() && parse_executable_document(text).is_ok());
    let inputs = [
        ("GitHub's schema", reference::graphql::github_schema()),
        ("corpus", documents.join("\n")),
        ("queries", queries()),
    ];
    println!("{} executable documents in the corpus.", documents.len());
    for (name, text) in &inputs {
        assert_eq!(graphql::tree::document(text).errors(), []);
        println!("{name}: {} bytes", text.len());
    }

    let contenders: [Contender; 3] = [
        ("ll1, recognising", &|text| seconds(|| graphql::document(text).unwrap())),
        ("ll1, lossless tree", &|text| seconds(|| graphql::tree::document(text))),
        ("cynic-parser, its AST", &|text| match std::ptr::eq(text, &*inputs[0].1) {
            true => seconds(|| parse_type_system_document(text).unwrap()),
            false => seconds(|| parse_executable_document(text).unwrap()),
        }),
    ];
    compare(&inputs, &contenders, rounds);
}
