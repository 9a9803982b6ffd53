//! The short examples.

use crate::{file, run, run_with_input};

#[test]
fn interpolated_strings_nest() {
    let outcome = run("interpolation", &[r#"" a { upper(" b{"c" + "\{"} ") }  d""#]);
    assert_eq!(outcome.out, " a  BC{   d\n");
    assert!(run("interpolation", &[r#""a {"b" c""#]).err.contains("expected `+` or `}`"));
}

#[test]
fn an_indented_outline() {
    let budget = "travel:\r\n    train = 120  # return\r\n    hotels = (80 +\r\n        95)\r\n\r\nfood = 60";
    assert_eq!(run("outline", &[file("budget.txt", budget)]).out, "travel: 295\nfood: 60\n");
    let outcome = run("outline", &[file("ragged.txt", "a:\n    b = 1\n  c = 2\n")]);
    assert!(outcome.code == 1 && outcome.err.contains("ragged.txt:3:1"), "{}", outcome.err);
}

#[test]
fn a_grammar_over_logos_tokens() {
    assert_eq!(run("logos_tokens", &["max(1, len(abc), 2)"]).out, "3\n");
    assert!(
        run("logos_tokens", &["max(1 2)"])
            .err
            .starts_with("error: expected `)` or `,`, found NUMBER\n --> expression:1:7")
    );
    assert!(run("logos_tokens", &["max(?)"]).err.starts_with("error: no token matches here"));
}

#[test]
fn an_http_request_head() {
    let send = |name, request: &[u8]| {
        run_with_input("http", &[""; 0], std::fs::File::open(file(name, request)).unwrap().into())
    };
    let outcome = send(
        "good.http",
        b"POST /a?b=c HTTP/1.1\r\nHost: example\r\nX-Name:  Ren\xE9 \r\nEmpty:\r\n\r\n\xFF\0",
    );
    assert_eq!(
        outcome.out,
        "POST /a?b=c\nHost = example\nX-Name = Ren\\xe9\nEmpty = \nthe body starts at byte 63\n"
    );
    let long = format!("GET / HTTP/1.0\r\n{}\r\n", "A: b\r\n".repeat(2000));
    assert_eq!(send("long.http", long.as_bytes()).out.lines().count(), 2002);
    assert!(
        send("bad.http", b"GET / HTTP/1.1\r\nHost : x\r\n\r\n")
            .err
            .contains("expected `:`, found a space")
    );
    assert!(
        send("cut.http", b"GET / HTTP/1.1\r\nHost: x\r").err.contains("cut short by end of input")
    );
}

#[test]
fn a_tree_becomes_rowans() {
    let outcome = run("rowan", &["(a ?)"]);
    let expected = r#"Root@0..5
  List@0..5
    Lparen@0..1 "("
    Atom@1..2 "a"
    Skipped@2..3 " "
    Error@3..4
      Error@3..4 "?"
    Rparen@4..5 ")"
"#;
    assert_eq!(outcome.out, expected);
}

#[test]
fn the_textbook_example_is_what_the_manual_shows() {
    let outcome = run("textbook", &["id + id * id"]);
    let page = include_str!("../../docs/inspecting.md");
    let shown: Vec<&str> =
        page.split("```text\n").skip(1).map(|rest| rest.split("```").next().unwrap()).collect();
    assert!(
        !shown.is_empty() && shown.iter().all(|block| outcome.out.contains(block)),
        "{}",
        outcome.out
    );

    let outcome = run("textbook", &["id +"]);
    assert!(
        outcome.code == 1
            && outcome.out.contains("error at 1:5")
            && outcome.err.contains("expected `(` or `id`")
    );
}
