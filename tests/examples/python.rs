#[path = "../../examples/python/check/mod.rs"]
mod check;
mod corpus;
#[path = "../../examples/python/encoding.rs"]
mod encoding;
#[path = "../../examples/python/expressions.rs"]
mod expressions;
#[path = "../../examples/python/grammar.rs"]
mod grammar;
#[path = "../../examples/python/lexical.rs"]
mod lexical;
#[path = "../../examples/python/lookahead.rs"]
mod lookahead;
#[path = "../../examples/python/outline.rs"]
mod outline;
#[path = "../../examples/python/patterns.rs"]
mod patterns;

use crate::{file, run};
use grammar::python;

/// Each line of a table is a file, with pictures for its control characters.
fn cases(table: &str) -> Vec<String> {
    let control = |character| match character {
        '␊' => '\n',
        '␍' => '\r',
        '␉' => '\t',
        '␌' => '\x0C',
        other => other,
    };
    table.lines().map(|line| line.chars().map(control).collect()).collect()
}

const VALID: &str = include_str!("python/valid.txt");
const INVALID: &str = include_str!("python/invalid.txt");

/// Files, and whether they are valid, in which the bytes matter.
const ENCODED: [(&[u8], bool); 19] = [
    (b"\xEF\xBB\xBFx = 1", true),
    (b"\xEF\xBB\xBF# coding: UTF_8\nx", true),
    (b"# -*- coding: latin-1 -*-\n\xE9 = '\x80'", true),
    (b"#!/bin/python\r\n# vim: set fileencoding=ISO-8859-1 :\r\n'\xE9'", true),
    (b"\r#coding=L1\r'\xE9'", true),
    (b"# coding: iso-latin-1-unix\n'\xE9'", true),
    (b"# coding: us-ascii\nx", true),
    (b"# coding: koi8-r\n\xC1 = 1", true),
    (b"# coding: cp1252\n'\x80'", true),
    (b"x # coding: none", true),
    (b"# coding: cp1252\n'\x81'", false),
    (b"# coding: ascii\n'\xC3\xA9'", false),
    (b"# coding: none", false),
    (b"\n\n# coding: latin-1\n'\xE9'", false),
    (b"x\n# coding: latin-1\n'\xE9'", false),
    (b"\xEF\xBB\xBF# coding: latin-1", false),
    (b"\xEF\xBB\xBF\xEF\xBB\xBF", false),
    (b"x # \0", false),
    (b"'\xE9'", false),
];

/// Texts at one of CPython's limits, and just past it.
fn at_limits() -> [[String; 2]; 3] {
    let blocks = |count| {
        (0..=count)
            .map(|depth| " ".repeat(depth) + if depth < count { "if a:\n" } else { "b" })
            .collect()
    };
    [
        [200, 201].map(|count| "[".repeat(count) + &"]".repeat(count)),
        [99, 100].map(blocks),
        [4300, 4301].map(|count| "9".repeat(count)),
    ]
}

/// The outline, or each error.
fn read(bytes: &[u8]) -> Result<String, Vec<String>> {
    let text = encoding::decode(bytes).map_err(|error| vec![error.to_string()])?;
    let ast = python::ast::module(&text);
    match check::all_errors(ast.tree()).0 {
        errors if errors.is_empty() => Ok(outline::outline(ast.tree())),
        errors => Err(errors.iter().map(ToString::to_string).collect()),
    }
}

#[test]
fn the_corners_of_the_language() {
    for text in cases(VALID) {
        assert_eq!(read(text.as_bytes()).err(), None, "{text:?}");
        assert_eq!(python::module(&text), Ok(()), "{text:?}");
    }
    for text in cases(INVALID) {
        assert!(read(text.as_bytes()).is_err(), "{text:?}");
    }
}

#[test]
fn encodings() {
    for (bytes, is_valid) in ENCODED {
        assert_eq!(read(bytes).is_ok(), is_valid, "{}", bytes.escape_ascii());
    }
    assert_eq!(encoding::decode(b"#coding:latin1\n\xE9\x80").unwrap(), "#coding:latin1\né\u{80}");
    assert_eq!(
        read(b"#\n# coding: ebcdic").unwrap_err(),
        ["2:11: the encoding `ebcdic` is not supported"]
    );
    assert!(read(b"x\n# caf\xE9").unwrap_err()[0].starts_with("2:6: the byte 0xE9 is not UTF-8"));
}

#[test]
fn nesting() {
    let cases = [
        ("-a ** b * c", "(Expr (BinOp (UnaryOp (BinOp (Name) (Name))) (Name)))"),
        ("a or b or c and d", "(Expr (BoolOp (Name) (Name) (BoolOp (Name) (Name))))"),
        ("not a < b < c", "(Expr (UnaryOp (Compare (Name) (Name) (Name))))"),
        ("match (a)", "(Expr (Call (Name) (Name)))"),
        ("match (a):\n case _: pass", "(Match (Name) (match_case (MatchAs) (Block (Pass))))"),
        ("with (a, b): pass", "(With (withitem (Name)) (withitem (Name)) (Block (Pass)))"),
        ("with (a, b) as c: pass", "(With (withitem (Tuple (Name) (Name)) (Name)) (Block (Pass)))"),
        (
            "if a: pass\nelif b: pass",
            "(If (Name) (Block (Pass)) (Block (If (Name) (Block (Pass)))))",
        ),
        (
            "f'{a:={b}}'",
            "(Expr (JoinedStr (FormattedValue (Name) (JoinedStr (FormattedValue (Name))))))",
        ),
    ];
    for (text, inside) in cases {
        assert_eq!(read(text.as_bytes()), Ok(format!("(Module {inside})")));
    }
}

#[test]
fn the_parts_of_a_field_are_in_the_typed_tree() {
    let ast = python::ast::module("f'a{b + 1 = !r:>{c}}'");
    let mut nodes = ast.tree().root().descendants();
    let field: python::ast::ReplacementField = nodes.find_map(ll1::Node::cast).unwrap();
    assert_eq!((field.value().text(), field.conversion().unwrap().text()), ("b + 1", "!r"));
    assert!(field.equals().is_some());
    assert_eq!(field.format().unwrap().fields().next().unwrap().value().text(), "c");
}

#[test]
fn the_limits_are_cpythons() {
    for [within, beyond] in at_limits() {
        assert_eq!(read(within.as_bytes()).err(), None);
        assert!(read(beyond.as_bytes()).unwrap_err()[0].contains("too many"));
    }
}

#[test]
fn deep_input_overflows_no_stack() {
    const DEPTH: usize = 3000;
    for opener in ["-", "not ", "a.", "a ** ", "a + ", "lambda: ", "a if b else "] {
        assert!(read((opener.repeat(DEPTH) + "a").as_bytes()).is_ok(), "{opener}");
    }
    for (start, opener, closer, end) in [
        ("", "(", ",)", " = b"),
        ("", "f'{", "}'", ""),
        ("with ", "(", ")", ": b"),
        ("match", "[", "]", ""),
    ] {
        let text = [start, &opener.repeat(DEPTH), "a", &closer.repeat(DEPTH), end].concat();
        assert!(read(text.as_bytes()).is_err(), "{opener}");
    }
}

#[test]
fn the_program_prints_every_error() {
    let good = file("good.py", b"# coding: latin-1\nimport a; \xE9 = 1\ndef f(): pass");
    let outcome = run("python", &[&good, &file("empty.py", "")]);
    assert_eq!(
        (outcome.code, &*outcome.out, &*outcome.err),
        (0, "statements: 3\nstatements: 0\n", "")
    );

    let bad = file("bad.py", "f() = 1\nif a\n    b = 2\nprint(a=1, b)\n");
    let outcome = run("python", &[&bad, &good]);
    assert_eq!((outcome.code, &*outcome.out), (1, "statements: 3\n"));
    let places = outcome.err.lines().filter_map(|line| Some(line.split_once("bad.py:")?.1));
    assert_eq!(places.collect::<Vec<_>>(), ["1:1", "2:5", "4:12"]);
    assert!(outcome.err.starts_with("error: cannot assign to a function call\n"));
}
