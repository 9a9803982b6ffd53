//! Grammars of any size, for timing the macro.

use std::fmt::Write;

const LEVELS: usize = 18;

/// `size` rules: statements of two rules each, over an expression with many levels. The first
/// `conflicts` statements have a conflict, of five kinds in turn.
pub fn grammar(size: usize, conflicts: usize, attributes: &str) -> String {
    let statements = (size - LEVELS - 2) / 2;
    let mut rules = String::new();
    for n in 0..statements {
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
    let statements: Vec<String> = (0..statements).map(|n| format!("s{n}")).collect();
    format!(
        r#"ll1::ll1! {{ {attributes} pub grammar g; skip r"\s+"; token NAME = r"[a-z][a-z0-9]*";
           pub block = ({})*; e{LEVELS} = NAME | "(" e0 ")"; {rules} }}"#,
        statements.join(" | ")
    )
}
