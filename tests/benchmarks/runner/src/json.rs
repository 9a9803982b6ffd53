//! JSON parsers on three real files.

use crate::timing::{Contender, compare, seconds};
use model::Value;
use std::hint::black_box;

const FILES: [&str; 3] = ["canada", "citm_catalog", "twitter"];

#[derive(Clone, Copy)]
enum Parser {
    Value(for<'a> fn(&'a str) -> Option<Value<'a>>),
    Recogniser(fn(&str) -> bool),
    Ll1Tree,
    Lelwel,
}

/// Each row is compared with the first of its table.
const TABLES: [&[(&str, Parser)]; 3] = [
    &[
        ("ll1", Parser::Value(json_ll1::parse)),
        ("hand-written, SSE2", Parser::Value(json_hand::parse)),
        ("logos + hand-written descent", Parser::Value(json_logos::parse)),
        ("winnow", Parser::Value(json_winnow::parse)),
        ("nom", Parser::Value(json_nom::parse)),
        ("peg", Parser::Value(json_peg::parse)),
        ("lalrpop + logos, recursive ascent", Parser::Value(json_lalrpop_ascent::parse)),
        ("lalrpop + logos", Parser::Value(json_lalrpop_logos::parse)),
        ("chumsky", Parser::Value(json_chumsky::parse)),
        ("lalrpop", Parser::Value(json_lalrpop::parse)),
        ("pest", Parser::Value(json_pest::parse)),
    ],
    &[("ll1, lossless tree", Parser::Ll1Tree), ("lelwel, tree without whitespace", Parser::Lelwel)],
    &[
        ("ll1, recognition only", Parser::Recogniser(json_ll1::validate)),
        ("hand-written, recognition only", Parser::Recogniser(json_hand::validate)),
        ("serde_json `IgnoredAny`", Parser::Recogniser(serde_ignoring)),
    ],
];

fn serde_ignoring(src: &str) -> bool {
    serde_json::from_str::<serde::de::IgnoredAny>(src).is_ok()
}

impl Parser {
    fn agrees(self, src: &str, want: &Value) -> bool {
        match self {
            Self::Value(parse) => parse(src).as_ref() == Some(want),
            Self::Recogniser(accepts) => accepts(src),
            Self::Ll1Tree => json_ll1::tree(src).is_some(),
            Self::Lelwel => json_lelwel::parse(src).is_some(),
        }
    }

    fn seconds(self, src: &str) -> f64 {
        match black_box(self) {
            Self::Value(parse) => seconds(|| parse(src)),
            Self::Recogniser(accepts) => seconds(|| accepts(src)),
            Self::Ll1Tree => seconds(|| json_ll1::tree(src)),
            Self::Lelwel => seconds(|| json_lelwel::parse(src)),
        }
    }
}

/// With `names`, only ll1 and the peers whose names hold one of them.
pub fn run(rounds: usize, names: &[String]) {
    let read = |name| {
        std::fs::read_to_string(reference::corpus(&format!("json-bench/{name}.json"))).unwrap()
    };
    let inputs = FILES.map(|name| (name, read(name)));
    for table in TABLES {
        let is_wanted = |name: &str| {
            names.is_empty() || name.starts_with("ll1") || names.iter().any(|n| name.contains(n))
        };
        let rows: Vec<_> = table.iter().filter(|(name, _)| is_wanted(name)).collect();
        for (_, src) in &inputs {
            let want = json_hand::parse(src).unwrap();
            for (name, parser) in &rows {
                assert!(parser.agrees(src, &want), "{name} disagrees");
            }
        }
        let timers: Vec<_> =
            rows.iter().map(|(_, parser)| |src: &str| parser.seconds(src)).collect();
        let contenders: Vec<Contender> =
            rows.iter().zip(&timers).map(|(row, timer)| (row.0, timer as _)).collect();
        compare(&inputs, &contenders, rounds);
    }
}
