//! What recovery reports, and what it makes of the tree.

use crate::trees::shape;
use program::tree::{Kind, file};

ll1::ll1! {
    #[tree]
    grammar program;
    skip r"\s+";
    token NAME = r"[a-z]+";
    token STRING = r"'[^'\n]*'";

    pub file = function*;
    function = "fn" NAME "(" NAME* % "," ")" block;
    block = "{" statement* "}";
    statement = "let" NAME "=" value ";" | "while" value block | value ";";
    #[hidden] #[label("a value")]
    value = STRING | NAME ("(" value* % "," ")")?;
}

fn messages(text: &str) -> Vec<String> {
    file(text).errors().iter().map(ToString::to_string).collect()
}

#[test]
fn it_says_what_it_assumed() {
    for (text, assumed) in [
        ("fn f() { g(a; }", "found `;`; missing `)` to close the `(` at line 1, column 11"),
        (
            "fn f() { let let x = y; }",
            "1:14: expected NAME, found `let`, which is a reserved word; ignored `let`",
        ),
        ("fn f() { let x , y; }", "took `,` for `=`"),
        ("fn f() { x; @ y; }", "found `@`; ignored `@`"),
        ("fn f() { x('a\n); }", "cut short by a line break; ignored `'a`"),
        ("fn f() { x; = = , , y; }", "ignored 4 tokens"),
        ("fn f() {\n while x { g(a,", "missing `)` to close the `(` at line 2, column 13"),
    ] {
        let found = messages(text);
        assert!(found.len() == 1 && found[0].ends_with(assumed), "{found:?}");
    }
}

#[test]
fn an_unclosed_block_points_at_its_opener() {
    let tree = file("fn f() { x;\nfn g() { y; }");
    let [error] = tree.errors() else { panic!("{tree:?}") };
    assert_eq!(error.opened_at().map(|span| span.range()), Some(7..8));
}

#[test]
fn a_missing_brace_leaves_the_next_function_intact() {
    let tree = file("fn f() while x { y; } z; }\nfn g() { w; }");
    assert_eq!(tree.errors().len(), 1);
    assert!(shape(&tree).ends_with("}]] function[fn g ( ) block[{ statement[w ;] }]]]"));
}

#[test]
fn wrong_tokens_are_kept_in_error_nodes() {
    let tree = file("fn f() { let let x = g(a, b, c, @); }");
    let wrong =
        tree.root().descendants().filter(|node| node.kind() == Kind::Error && !node.is_leaf());
    assert_eq!(
        (wrong.map(|node| node.text()).collect::<Vec<_>>(), tree.errors().len()),
        (vec!["let", "@"], 2)
    );
}

#[test]
fn errors_are_capped_and_counted() {
    let text = "fn f() { let x y; }\n".repeat(5000);
    let tree = file(&text);
    assert_eq!((tree.errors().len(), tree.omitted_errors()), (100, 4900));
    assert!(tree.errors().iter().map(|error| error.line().unwrap()).eq(1..=100));
}

/// Each would take hours if the work were quadratic.
#[test]
fn long_garbage_ends() {
    for (start, unit) in [
        ("", "@"),
        ("", "} "),
        ("", "'\n"),
        ("fn f() {", "g( = "),
        ("fn f() {", "while x { , "),
        ("", "fn "),
    ] {
        let text = start.to_owned() + &unit.repeat(4000);
        let tree = file(&text);
        assert!(!tree.errors().is_empty() && !shape(&tree).is_empty());
    }
}

ll1::ll1! {
    #[tree]
    grammar queries;
    skip " ";
    token ID = r"[a-z]+";
    pub all = ("select" ID "from" ID)* %% ";";
    pub sums = ("let" ID ("*" ID)* ";" | ID ";")*;
}

#[test]
fn skipping_does_not_swallow_a_second_error() {
    for text in [
        "selct a from t; select from t; select a from t",
        "drop table t; select a from t; select a from t; select from t; select a from t",
    ] {
        assert_eq!(queries::tree::all(text).errors().len(), 2, "{text}");
    }
}

#[test]
fn a_terminator_is_likelier_than_an_operator() {
    assert!(queries::tree::sums("let a b;").errors()[0].to_string().ends_with("missing `;`"));
}

#[test]
fn errors_are_in_order() {
    ll1::ll1! {
        #[tree]
        grammar g;
        skip " ";
        #[immediate] token TEXT = r"[^']+";
        #[immediate] token CLOSE = "'";
        pub all = (("'" TEXT? CLOSE | "b") ";")*;
    }
    assert!(g::tree::all("'; b; b;@").errors().is_sorted_by_key(|error| error.span().start));
}

ll1::ll1! {
    #[tree]
    grammar guarded(asked: &mut Vec<String>);

    skip " ";
    token NAME = r"[A-Za-z]+";

    pub all = (#[when({ asked.push(text.into()); text == "T" })] NAME NAME ";" | NAME ";")+;
}

#[test]
fn a_condition_is_asked_only_about_real_tokens() {
    let mut asked = Vec::new();
    assert_eq!(guarded::tree::all("; T a; b; c; ? ; d;", &mut asked).errors().len(), 2);
    asked.sort();
    asked.dedup();
    assert!(asked.iter().all(|text| ["T", "a", "b", "c", "d"].contains(&&**text)), "{asked:?}");
}

/// Each refused operator unwinds the whole stack, which is then put back.
#[test]
fn many_errors_under_a_deep_stack_take_linear_time() {
    ll1::ll1! {
        #[tree]
        grammar g;
        pub e = #[prefix(1)] "-" e | #[nonassoc(2)] e "<" e | #[left(3)] e "+" e | "x";
    }
    let text = "-".repeat(20_000) + "x<x" + &"<+x+x".repeat(20_000);
    let tree = g::tree::e(&text);
    assert_eq!((tree.root().text(), tree.errors()[0].span().start), (&*text, 20_003));
}

ll1::ll1! {
    #[tree]
    grammar quoting;

    skip r"\s+";
    token NAME = r"[a-z]+";
    #[immediate] token TEXT = r"[^`]+";
    #[immediate] token CLOSE = "`";

    pub file = (e ";")*;
    e = NAME | "[" e* % "," "]" | "`" TEXT? CLOSE;
}

#[test]
fn the_quotes_around_immediate_tokens_are_brackets() {
    let tree = quoting::tree::file("a; [`b");
    assert_eq!(tree.errors()[0].opened_at().map(ll1::Span::range), Some(4..5));
}
