//! Inputs that can be made at any size, each with what parses it.

use crate::timing::seconds;
use json_ll1::recogniser;
use lua_ll1::grammar::lua;

pub const SCALES: [usize; 2] = [1, 10];

/// The bytes of a made-up input at scale 1.
const LENGTH: usize = 100_000;

pub struct Case {
    pub name: &'static str,
    pub input: fn(usize) -> String,
    /// Times one parse, and checks that it ends as the case means it to.
    pub time: fn(&str) -> f64,
}

pub const CASES: [Case; 11] = [
    Case {
        name: "JSON to a value",
        input: valid_json,
        time: |text| seconds(|| json_ll1::parse(text).unwrap()),
    },
    Case {
        name: "JSON, recognition only",
        input: valid_json,
        time: |text| seconds(|| assert!(json_ll1::validate(text))),
    },
    Case {
        name: "Lua to an AST",
        input: valid_lua,
        time: |text| seconds(|| lua_ll1::parse(text).unwrap()),
    },
    Case {
        name: "Lua to a tree",
        input: valid_lua,
        time: |text| {
            seconds(|| {
                Some(lua::tree::chunk(text)).filter(|tree| tree.errors().is_empty()).unwrap()
            })
        },
    },
    Case { name: "JSON recovery, random bytes", input: random_bytes, time: recover_json },
    Case {
        name: "JSON recovery, random tokens",
        input: |scale| random_tokens(&JSON_TOKENS, scale),
        time: recover_json,
    },
    Case { name: "Lua recovery, random bytes", input: random_bytes, time: recover_lua },
    Case {
        name: "Lua recovery, random tokens",
        input: |scale| random_tokens(&reference::lua::TOKENS, scale),
        time: recover_lua,
    },
    Case {
        name: "Lua recovery, only `(`",
        input: |scale| "(".repeat(LENGTH * scale),
        time: recover_lua,
    },
    Case {
        name: "`a` and `a*b` on a run of `a`",
        input: |scale| "a".repeat(LENGTH * scale),
        time: |text| seconds(|| backing_up::all(text).unwrap()),
    },
    Case {
        name: "own tokens, recognition only",
        input: |scale| "1+(2+3);".repeat(LENGTH * scale / 8),
        time: |text| {
            seconds(|| streamed::sums(text.bytes().zip((0..).map(|at| at..at + 1))).unwrap())
        },
    },
];

ll1::ll1! {
    grammar backing_up;
    pub all = ("a" | r"a*b")*;
}

ll1::ll1! {
    grammar streamed for u8;

    token DIGIT = b'0'..=b'9';
    token "+" = b'+';
    token "(" = b'(';
    token ")" = b')';
    token ";" = b';';

    pub sums = (sum ";")*;
    sum = (DIGIT | "(" sum ")")+ % "+";
}

const JSON_TOKENS: [&str; 11] =
    ["[", "]", "{", "}", ",", ":", "null ", "true ", "false ", "1 ", "\"s\""];

fn recover_json(text: &str) -> f64 {
    seconds(|| {
        Some(recogniser::tree::value(text)).filter(|tree| !tree.errors().is_empty()).unwrap()
    })
}

fn recover_lua(text: &str) -> f64 {
    seconds(|| Some(lua::tree::chunk(text)).filter(|tree| !tree.errors().is_empty()).unwrap())
}

fn valid_json(scale: usize) -> String {
    let file = std::fs::read_to_string(reference::corpus("json-bench/twitter.json")).unwrap();
    format!("[{}]", vec![file; scale].join(","))
}

/// Each file of the corpus that is valid as a block, which it must be since it may end in `return`.
fn valid_lua(scale: usize) -> String {
    let blocks = reference::lua::corpus().into_iter().map(|file| format!("do\n{file}\nend\n"));
    blocks.filter(|block| lua_ll1::parse(block).is_some()).collect::<String>().repeat(scale)
}

/// Read as Latin-1, since the grammars take text. A `[[` would make the rest one unfinished string.
fn random_bytes(scale: usize) -> String {
    random(scale, |rng, text| text.push(rng.u8(..).into())).replace("[[", "[ ")
}

fn random_tokens(tokens: &[&str], scale: usize) -> String {
    random(scale, |rng, text| text.push_str(tokens[rng.usize(..tokens.len())]))
}

fn random(scale: usize, extend: impl Fn(&mut fastrand::Rng, &mut String)) -> String {
    let (mut rng, mut text) = (fastrand::Rng::with_seed(1), String::new());
    while text.len() < LENGTH * scale {
        extend(&mut rng, &mut text);
    }
    text
}
