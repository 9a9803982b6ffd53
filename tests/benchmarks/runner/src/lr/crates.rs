//! A program for each tool, which parses the lines of a file with the same actions.

use crate::scratch::{Scratch, path};
use reference::lr::{Grammar, print};
use std::process::Command;

pub const INPUT: &str = "input.txt";

/// Prints the seconds of a second pass over the input, and then each line's value.
const MAIN: &str = r#"
fn main() {
    let input = std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap();
    let lines: Vec<&str> = input.lines().collect();
    let pass = || lines.iter().map(|line| parse(std::hint::black_box(line))).collect::<Vec<u32>>();
    std::hint::black_box(pass());
    let start = std::time::Instant::now();
    let values = pass();
    println!("{}", start.elapsed().as_secs_f64());
    values.iter().for_each(|value| println!("{value}"));
}
"#;

const LALRPOP_MANIFEST: &str = r#"logos = "0.16.2"
lalrpop-util = { version = "0.23.2", default-features = false }
[build-dependencies]
lalrpop = { version = "0.23.2", default-features = false }
[profile.release.build-override]
opt-level = 3
"#;

pub struct Parser {
    pub scratch: Scratch,
    grammar_file: &'static str,
    grammar_source: fn(&Grammar) -> String,
    /// Defines `parse`.
    glue: fn(&Grammar) -> String,
}

pub struct Parsed {
    pub seconds: f64,
    pub values: Vec<String>,
}

pub fn ll1_source(grammar: &Grammar) -> String {
    format!("ll1::ll1! {{ {} }} {}", print::folding(grammar), print::FOLD)
}

fn ll1_glue(grammar: &Grammar) -> String {
    let start = &grammar.rule_names[0];
    format!("mod grammar; fn parse(line: &str) -> u32 {{ grammar::g::{start}(line).unwrap() }}")
}

/// Its tokens have no locations, which is the fastest way.
fn lalrpop_glue(grammar: &Grammar) -> String {
    let variant = |(index, text)| format!("#[token({text:?})] T{index},\n");
    let variants: String = grammar.alphabet().iter().enumerate().map(variant).collect();
    // lalrpop names the parser after the rule, as it is written.
    let (start, fold) = (&grammar.rule_names[0], print::FOLD);
    format!(
        r#"lalrpop_util::lalrpop_mod!(grammar);
        #[derive(logos::Logos, Clone, Copy, Debug)]
        #[logos(skip " ")]
        pub enum Token {{ {variants} }}
        fn parse(line: &str) -> u32 {{
            let tokens = <Token as logos::Logos>::lexer(line).map(|t| t.map(|t| ((), t, ())));
            grammar::{start}Parser::new().parse(tokens).unwrap()
        }}
        {fold}"#
    )
}

impl Parser {
    /// Crates of another `name` stay built, which spares lalrpop minutes in a later run.
    pub fn both(name: &str) -> [Self; 2] {
        let mut both = [Self::ll1(name), Self::lalrpop(name)];
        both.iter_mut().for_each(|parser| parser.scratch.target = path("target/scratch/lr"));
        both
    }

    fn ll1(name: &str) -> Self {
        Self {
            scratch: Scratch::new(&format!("lr_ll1_{name}")),
            grammar_file: "src/grammar.rs",
            grammar_source: ll1_source,
            glue: ll1_glue,
        }
    }

    fn lalrpop(name: &str) -> Self {
        let scratch = Scratch::with_dependencies(&format!("lr_lalrpop_{name}"), LALRPOP_MANIFEST);
        scratch.update("build.rs", include_str!("../../../contenders/lalrpop-logos/build.rs"));
        Self {
            scratch,
            grammar_file: "src/grammar.lalrpop",
            grammar_source: print::lalrpop,
            glue: lalrpop_glue,
        }
    }

    /// All but the grammar's own file.
    pub fn write_program(&self, grammar: &Grammar) {
        let glue = (self.glue)(grammar);
        self.scratch.update("src/main.rs", &format!("#![allow(warnings)]\n{glue}{MAIN}"));
    }

    pub fn write_grammar(&self, grammar: &Grammar) {
        self.scratch.update(self.grammar_file, &(self.grammar_source)(grammar));
    }

    /// Runs the release build.
    pub fn parse_input(&self) -> Parsed {
        let folder = &self.scratch.folder;
        let program = self.scratch.target.join("release").join(folder.file_name().unwrap());
        let output = Command::new(program).arg(folder.join(INPUT)).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let printed = String::from_utf8(output.stdout).unwrap();
        let mut lines = printed.lines();
        let seconds = lines.next().unwrap().parse().unwrap();
        Parsed { seconds, values: lines.map(String::from).collect() }
    }
}
