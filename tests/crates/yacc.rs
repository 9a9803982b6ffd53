//! Yacc grammars of real languages, unedited, against the parsers that bison makes of them.

use crate::{Scratch, printed, run};
use reference::lr::{Grammar, Table, corpus, draw, print, sentences};
use std::path::Path;
use std::process::Command;

/// `LL1_YACC` names others, with commas between, or is `all`.
const GRAMMARS: &str = "lua,cparser,java11,go-semgrep";

/// Prints a value, or the index of the wrong token, for each line.
const RUST_MAIN: &str = r#"
fn main() {
    for line in std::io::stdin().lines().map(Result::unwrap) {
        match parse(&line) {
            Ok(value) => println!("{value}"),
            Err(error) => println!("error {}", line[..error.span().start].split_whitespace().count()),
        }
    }
}
"#;

const C_HEAD: &str = "%{
#include <stdio.h>
#include <stdlib.h>
int yylex(void);
void yyerror(const char *message) {}
static char line[1 << 20], *at;
static int count;
static unsigned result;
%}
%define api.value.type {unsigned}
%define lr.type ielr
%expect 0
";

/// The same, for lines of token codes. With no number left, `strtol` gives 0, which is the end.
const C_MAIN: &str = r#"%%
int yylex(void) { count++; return strtol(at, &at, 10); }
int main(void) {
    while (fgets(line, sizeof line, stdin)) {
        at = line;
        count = 0;
        if (yyparse()) printf("error %d\n", count - 1); else printf("%u\n", result);
    }
}
"#;

fn lines(inputs: &[Vec<String>], spell: impl Fn(&String) -> String) -> Vec<u8> {
    let line = |input: &Vec<String>| input.iter().map(&spell).collect::<Vec<_>>().join(" ") + "\n";
    inputs.iter().map(line).collect::<String>().into()
}

fn bisons_answers(name: &str, grammar: &Grammar, inputs: &[Vec<String>]) -> Vec<String> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("bison").join(name);
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join("g.y"), [C_HEAD, &print::bison(grammar), C_MAIN].concat()).unwrap();
    for (program, arguments) in [("bison", "-Wnone -o g.c g.y"), ("cc", "-w -o g g.c")] {
        let output = Command::new(program).args(arguments.split(' ')).current_dir(&folder).output();
        printed(output.expect("bison and a C compiler must be installed"));
    }
    let alphabet = grammar.alphabet();
    let code = |token: &String| 300 + alphabet.iter().position(|text| text == token).unwrap();
    let input = lines(inputs, |token| code(token).to_string());
    printed(run(&mut Command::new(folder.join("g")), &input)).lines().map(String::from).collect()
}

fn our_answers(grammar: &Grammar, inputs: &[Vec<String>]) -> Result<Vec<String>, String> {
    let (rules, fold, start) = (print::folding(grammar), print::FOLD, &grammar.rule_names[0]);
    let source = format!("ll1::ll1! {{\n{rules}}}\nuse g::{start} as parse;{fold}{RUST_MAIN}");
    let output = Scratch::new("yacc", "main.rs", &source)
        .cargo(&["run", "--message-format=short"], &lines(inputs, String::clone));
    if !output.status.success() {
        let messages = String::from_utf8_lossy(&output.stderr);
        return Err(messages.lines().take(5).collect::<Vec<_>>().join("\n"));
    }
    Ok(String::from_utf8(output.stdout).unwrap().lines().map(String::from).collect())
}

/// Fails with the shortest input on which bison answers otherwise.
fn judge(
    name: &str,
    grammar: &Grammar,
    inputs: &[Vec<String>],
    ours: &[String],
) -> Result<(), String> {
    let right = bisons_answers(name, grammar, inputs);
    assert_eq!([ours.len(), right.len()], [inputs.len(); 2], "{name}");
    let is_error = |answer: &String| answer.starts_with("error");
    assert!(right.iter().any(|answer| !is_error(answer)), "bison accepts nothing of {name}");
    // Precedence can leave bison in a dead end before it notices, so there the place is free.
    let agree = |ours, right| {
        ours == right || grammar.has_precedence() && is_error(ours) && is_error(right)
    };
    let wrong = (0..inputs.len()).filter(|&at| !agree(&ours[at], &right[at]));
    wrong.min_by_key(|&at| inputs[at].len()).map_or(Ok(()), |at| {
        Err(format!("`{}` for bison's `{}` on {:?}", ours[at], right[at], inputs[at].join(" ")))
    })
}

#[test]
#[ignore = "needs the corpora and bison"]
fn real_grammars_compile_and_agree_with_bison() {
    let names = match std::env::var("LL1_YACC").as_deref().unwrap_or(GRAMMARS) {
        "all" => corpus::without_conflicts(),
        names => names.split(',').map(String::from).collect(),
    };
    let mut failed = Vec::new();
    for name in &names {
        let grammar = corpus::grammar(name);
        let inputs = sentences::with_edits(&grammar, 150, &[20, 80, 250]);
        let verdict =
            our_answers(&grammar, &inputs).and_then(|ours| judge(name, &grammar, &inputs, &ours));
        println!("{name}: {}", verdict.as_ref().err().map_or("ok", String::as_str));
        failed.extend(verdict.is_err().then_some(name));
    }
    assert!(failed.is_empty(), "{} of {} fail: {failed:?}", failed.len(), names.len());
}

/// The reference judges the random grammars, and no general parser can check its precedence.
#[test]
#[ignore = "needs bison"]
fn the_references_precedence_is_bisons() {
    for grammar in (0..).map(draw::lr1).filter(Grammar::has_precedence).take(20) {
        let table = Table::of(&grammar).unwrap();
        let answer = |input: &Vec<String>| match table.parse(input) {
            Ok(tree) => tree.folded().unwrap().to_string(),
            Err(rejection) => format!("error {}", rejection.viable),
        };
        let inputs = sentences::with_edits(&grammar, 150, &[4, 8, 16]);
        let answers: Vec<String> = inputs.iter().map(answer).collect();
        let verdict = judge("drawn", &grammar, &inputs, &answers);
        assert_eq!(verdict, Ok(()), "with\n{}", print::folding(&grammar));
    }
}
