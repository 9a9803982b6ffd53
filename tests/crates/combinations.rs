//! One language, written with each pair of features and with all, over each kind of input.
//! Every version must give the same value and the same error.

use crate::{Scratch, printed};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Feature {
    State,
    Templates,
    Operators,
    Rewrite,
    Resolvers,
    Tree,
    Inspect,
}
use Feature::*;

const FEATURES: [Feature; 7] = [State, Templates, Operators, Rewrite, Resolvers, Tree, Inspect];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Input {
    Text,
    Bytes,
    Tokens,
}

const PRELUDE: &str = r#"
    const VALID: &str = "x=9-2-(1,2);x(3-1,4);x=!1;x=!!1;";
    const INVALID: &str = "x=1-(2,;";

    fn tokens(text: &str) -> impl Iterator<Item = (char, std::ops::Range<usize>)> {
        text.char_indices().map(|(at, token)| (token, at..at + 1))
    }
"#;

fn terminals(input: Input) -> String {
    match input {
        Input::Text => r#"token DIGIT -> i64 = r"[0-9]" { text.parse()? };"#.into(),
        Input::Bytes => r#"token DIGIT -> i64 = r"[0-9]" { (text[0] - b'0').into() };"#.into(),
        Input::Tokens => {
            let literals = "x=;(),-!".chars().map(|c| format!("token \"{c}\" = '{c}';"));
            literals.collect::<String>() + "token DIGIT -> i64 = c @ '0'..='9' { c as i64 - 48 };"
        }
    }
}

fn grammar(input: Input, features: &[Feature]) -> String {
    let pick = |feature, with, without| if features.contains(&feature) { with } else { without };
    let attributes = [
        pick(Tree, "#[tree]", ""),
        pick(Inspect, "#[inspect]", ""),
        pick(Rewrite, "#[rewrite]", ""),
    ];
    let state = pick(State, "(digits: &mut usize)", "");
    let reads = ["", "for [u8]", "for char"][input as usize];
    let statement =
        pick(Rewrite, r#""x" "=" sum ";" | "x" total ";""#, r#""x" ("=" sum | total) ";""#);
    let list = pick(Templates, "list<sum>", r#"("(" sum+ % "," ")")"#);
    let template = pick(Templates, r#"list<X> -> Vec<X> = "(" X+ % "," ")";"#, "");
    let sum = pick(
        Operators,
        r#"#[left(1)] a:sum "-" b:sum { a - b } | atom"#,
        pick(
            Rewrite,
            r#"a:sum "-" b:atom { a - b } | atom"#,
            r#"mut a:atom ("-" b:atom { a -= b })* { a }"#,
        ),
    );
    let scaled = pick(
        Resolvers,
        r#"#[peek("!" "!")] "!" "!" n:digit { n * 100 } | "!" n:digit { n * 10 }"#,
        r#""!" ("!" n:digit { n * 100 } | n:digit { n * 10 })"#,
    );
    let digit = pick(State, "n:DIGIT { *digits += 1; n }", "DIGIT");
    format!(
        "ll1::ll1! {{
            {} grammar g{state} {reads};
            {} {template}
            pub program -> i64 = all:statement* {{ all.iter().sum() }};
            statement -> i64 = {statement};
            total -> i64 = all:{list} {{ all.iter().sum() }};
            sum -> i64 = {sum};
            atom -> i64 = digit | total | {scaled};
            digit -> i64 = {digit};
        }}",
        attributes.concat(),
        terminals(input),
    )
}

fn checks(input: Input, features: &[Feature]) -> String {
    let has = |feature| features.contains(&feature);
    let read = ["std::convert::identity", "str::as_bytes", "super::tokens"][input as usize];
    let (valid, invalid) = (format!("{read}(super::VALID)"), format!("{read}(super::INVALID)"));
    let (declared, state) = if has(State) { ("let mut n = 0;", ", &mut n") } else { ("", "") };
    let mut checks = format!(
        r#"{declared}
        assert_eq!(g::program({valid}{state}), Ok(120));
        let error = g::program({invalid}{state}).unwrap_err();
        let mut expected: Vec<_> = error.expected().collect();
        expected.sort();
        assert_eq!((error.span().range(), expected), (7..8, vec!["!", "(", "DIGIT"]));"#
    );
    if has(State) {
        checks += "assert_eq!(n, 9 + 2);";
    }
    if has(Tree) {
        checks += &format!(
            "assert_eq!(g::tree::program({valid}).errors(), []);
            let tree = g::tree::program({invalid});
            assert_eq!((tree.errors()[0].span(), tree.root().text()), (error.span(), {invalid}));"
        );
    }
    if has(Inspect) {
        checks += r#"assert!(g::GRAMMAR.first("program").eq(["x"]));"#;
    }
    if has(Inspect) && input != Input::Tokens {
        checks += &format!(
            "assert!(g::moves::program({valid}).derivation().is_ok());
            assert_eq!(g::moves::program({invalid}).derivation().unwrap_err(), error);"
        );
    }
    checks
}

#[test]
fn features_work_together() {
    let mut sets = vec![FEATURES.to_vec(), FEATURES.into_iter().filter(|&f| f != Tree).collect()];
    for (index, &first) in FEATURES.iter().enumerate() {
        sets.extend(FEATURES[..index].iter().map(|&second| vec![first, second]));
    }
    let (mut modules, mut calls) = (String::new(), Vec::new());
    for input in [Input::Text, Input::Bytes, Input::Tokens] {
        // A tree over tokens is a compile error: see ui/mistakes/trees.rs.
        for set in sets.iter().filter(|set| !(input == Input::Tokens && set.contains(&Tree))) {
            let name = format!("{input:?}{set:?}").to_lowercase().replace(['[', ' '], "_");
            let name = name.replace([',', ']'], "");
            let (grammar, checks) = (grammar(input, set), checks(input, set));
            modules += &format!("mod {name} {{ {grammar}\npub fn check() {{ {checks} }} }}\n");
            calls.push(format!("{name}::check(); print!(\".\");"));
        }
    }
    let source = format!("{PRELUDE}{modules}fn main() {{ {} }}", calls.concat());
    let scratch = Scratch::new("combinations", "main.rs", &source);
    assert_eq!(printed(scratch.cargo(&["run"], b"")), ".".repeat(23 + 23 + 16));
}
