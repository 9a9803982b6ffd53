//! How long the unoptimised macro takes to explain many conflicts.

use crate::scratch::Scratch;
use crate::timing::medians;
use std::fmt::Write;

const STATEMENTS: usize = 140;
const LEVELS: usize = 18;

/// 300 rules: statements of two rules each, over an expression with many levels. The first
/// `conflicts` statements have a conflict, of five kinds in turn.
fn grammar(conflicts: usize) -> String {
    let mut rules = String::new();
    for n in 0..STATEMENTS {
        let body = match n % 5 {
            _ if n >= conflicts => r#"NAME "=" e0 | "(" e0* % "," ")" | "{" block "}""#.into(),
            0 => r#"NAME "=" e0 | NAME "(" e0 ")""#.into(),
            1 => format!(r#""if" e0 "then" b{n} ("else" b{n})? | "{{" block "}}""#),
            2 => format!(r#"b{n} "," e0 | e0"#),
            3 => r#""[" e0 ("," e0)* ","? "]""#.into(),
            _ => r#"e0 "=" e0 | "(" e0 ")" "=>" e0"#.into(),
        };
        writeln!(rules, r#"s{n} = "k{n}" b{n} ";"; b{n} = {body};"#).unwrap();
    }
    for n in 0..LEVELS {
        writeln!(rules, r#"e{n} = e{0} ("op{n}" e{0})*;"#, n + 1).unwrap();
    }
    let statements: Vec<String> = (0..STATEMENTS).map(|n| format!("s{n}")).collect();
    format!(
        r#"ll1::ll1! {{ pub grammar g; skip r"\s+"; token NAME = r"[a-z][a-z0-9]*";
           pub block = ({})*; e{LEVELS} = NAME | "(" e0 ")"; {rules} }}"#,
        statements.join(" | ")
    )
}

pub fn run(rounds: usize) {
    let scratch = Scratch::new("diagnosis");
    let cases = [("no conflict", 0), ("1 conflict", 1), ("50 conflicts", 50)];
    let times = medians(cases.len(), rounds, |case| {
        let (time, errors) = scratch.check(&grammar(cases[case].1));
        assert_eq!(errors, cases[case].1);
        time
    });
    println!("| 300 rules | `cargo check`, seconds | Against no conflict |\n|---|--:|--:|");
    for ((name, _), time) in cases.iter().zip(&times) {
        println!("| {name} | {time:.2} | {:.2} |", time / times[0]);
    }
}
