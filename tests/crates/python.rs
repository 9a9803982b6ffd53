//! Python's own grammar, translated mechanically, against Python's own library.

use crate::{Scratch, run};
use std::process::{Command, Output};

const TOKENS: &str = r####"
    #[rewrite] #[allow(unused)] grammar python;
    indentation NEWLINE, INDENT, DEDENT brackets "(" ")", "[" "]", "{" "}";
    skip r"[ \t\x0C]+" | r"#[^\r\n]*" | r"\\\r?\n";
    token ASYNC = "async";
    token AWAIT = "await";
    token NAME = r"[\p{XID_Start}_]\p{XID_Continue}*";
    token NUMBER = r"(?xi) (0x[0-9a-f_]+ | 0o[0-7_]+ | 0b[01_]+ | ([0-9][0-9_]*\.?[0-9_]* | \.[0-9][0-9_]*) (e[+-]?[0-9_]+)?) [jl]?";
    token STRING = r###"(?xs) (?i: [ubf]?r? | r[bf]) (
          '([^'\\\n] | \\\r\n | \\.)*' | '''('{0,2}([^'\\] | \\.))*'''
        | "([^"\\\n] | \\\r\n | \\.)*" | """("{0,2}([^"\\] | \\.))*""" )"###;
"####;

/// Prints the names of the UTF-8 files that it rejects, and then how many it accepts.
const MAIN: &str = r#"
    fn main() {
        let mut accepted = 0;
        for path in std::io::stdin().lines().map(Result::unwrap) {
            match std::fs::read_to_string(&path).map(|source| python::file_input(&source)) {
                Ok(Ok(())) => accepted += 1,
                Ok(Err(_)) => println!("{path}"),
                Err(_) => {}
            }
        }
        eprintln!("{accepted}");
    }
"#;

const LIST_LIBRARY: &str = "
import pathlib, sysconfig
for path in sorted(pathlib.Path(sysconfig.get_path('stdlib')).rglob('*.py')):
    if 'site-packages' not in path.parts: print(path)
";

const PRINT_ACCEPTED: &str = "
import sys
from lib2to3 import pygram, pytree
from lib2to3.pgen2 import driver
parser = driver.Driver(pygram.python_grammar_no_print_and_exec_statement, pytree.convert)
for path in sys.stdin.read().splitlines():
    try: parser.parse_string(open(path, encoding='utf-8-sig').read() + '\\n')
    except Exception: continue
    print(path)
";

/// One rule for each of pgen's. `print` and `exec` become tokens that no file has, which leaves
/// those words to be names.
fn translate(pgen: &str) -> Vec<String> {
    let mut rules: Vec<String> = Vec::new();
    for line in pgen
        .lines()
        .map(|line| line.split('#').next().unwrap())
        .filter(|line| !line.trim().is_empty())
    {
        let translate_part = |(index, part): (usize, &str)| match (index % 2, part) {
            (1, "print" | "exec") => format!("\"${part}\""),
            (1, _) => format!("{part:?}"),
            _ => part
                .replace(':', " =")
                .replace('[', "(")
                .replace(']', ")?")
                .replace("ENDMARKER", ""),
        };
        let text: Vec<String> = line.split('\'').enumerate().map(translate_part).collect();
        rules.extend((!line.starts_with([' ', '\t'])).then(String::new));
        *rules.last_mut().unwrap() += &text.join(" ");
    }
    rules
}

fn build_and_run(rules: &str, input: &[u8]) -> Output {
    let source = format!("ll1::ll1! {{ {TOKENS} pub {rules}; }} {MAIN}");
    Scratch::new("python", "main.rs", &source).cargo(&["run", "--message-format=short"], input)
}

fn python(script: &str, input: &[u8]) -> Vec<u8> {
    let output = run(Command::new("python3").args(["-c", script]), input);
    assert!(
        output.status.success(),
        "Python with lib2to3 is needed: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    output.stdout
}

#[test]
#[ignore = "needs the corpora and Python 3.11"]
fn pythons_grammar_has_one_conflict_and_parses_its_library() {
    let rules =
        translate(&std::fs::read_to_string(reference::corpus("python/Grammar.txt")).unwrap());
    assert_eq!(rules.len(), 95);
    let rules = rules.join(";\n");

    let messages = String::from_utf8(build_and_run(&rules, b"").stderr).unwrap();
    let errors: Vec<&str> =
        messages.lines().filter(|line| line.starts_with("src/main.rs")).collect();
    assert!(
        errors.len() == 1 && errors[0].contains("conflict in `testlist_safe`: on \",\""),
        "{messages}"
    );

    let output = build_and_run(
        &rules.replace("testlist_safe =", "testlist_safe = #[greedy]"),
        &python(LIST_LIBRARY, b""),
    );
    let printed = String::from_utf8(output.stderr).unwrap();
    assert!(printed.trim().parse().is_ok_and(|accepted: usize| accepted > 500), "{printed}");
    println!(
        "accepted {}, rejected {}",
        printed.trim(),
        output.stdout.split(|&byte| byte == b'\n').count() - 1
    );
    assert_eq!(
        String::from_utf8(python(PRINT_ACCEPTED, &output.stdout)).unwrap(),
        "",
        "lib2to3 accepts these"
    );
}
