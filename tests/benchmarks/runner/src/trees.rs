//! What trees and typed views cost: speed, memory, the time to reach a field, and rebuilds.

use crate::growth::heap;
use crate::scratch::{Scratch, path, succeed};
use crate::timing::{Contender, compare, medians, seconds};
use lua_ll1::grammar::lua;
use std::cell::Cell;
use std::hint::black_box;

ll1::ll1! {
    #[ast] grammar lists;
    skip " ";
    token NAME = r"[a-z]+";
    pub call = before:NAME* "(" middle:NAME ")" after:NAME* % "," ";" last:NAME;
}

pub fn run(rounds: usize) {
    speed(rounds);
    fields(rounds);
    rebuilds(rounds.min(5));
}

fn speed(rounds: usize) {
    let mut files = reference::lua::corpus();
    files.retain(|file| lua_ll1::parse(file).is_some());
    let each_file = |time: fn(&str) -> f64| files.iter().map(|file| time(file)).sum();
    let contenders: [Contender; 2] = [
        ("ll1, lossless tree", &|_| each_file(|file| seconds(|| lua::tree::chunk(file)))),
        ("ll1, the example's own values", &|_| each_file(|file| seconds(|| lua_ll1::parse(file)))),
    ];
    compare(&[("Lua corpus", files.concat())], &contenders, rounds);
    println!("\nThe trees hold {} bytes for each byte of input.", heap(&["held"]).trim());
}

fn fields(rounds: usize) {
    const READS: usize = 10_000;
    let lengths = [10, 1000, 100_000];
    let texts = lengths
        .map(|length| format!("{}(b) {}a; c", "a ".repeat(length), "a, ".repeat(length - 1)));
    let asts = texts.each_ref().map(|text| lists::ast::call(text));
    let times = medians(asts.len(), rounds, |index| {
        let call = asts[index].valid_root().unwrap();
        seconds(|| (0..READS).for_each(|_| _ = black_box(black_box(call).last())))
    });
    println!(
        "\n| Items in each of two lists before a field | ns to reach it | Ratio |\n|--:|--:|--:|"
    );
    for (length, time) in lengths.iter().zip(&times) {
        println!("| {length} | {:.0} | {:.2} |", time * 1e9 / READS as f64, time / times[0]);
    }
}

fn rebuilds(rounds: usize) {
    let read = |file| std::fs::read_to_string(path("../../examples/graphql").join(file)).unwrap();
    let crates = ["tree", "ast"].map(|attribute| {
        let scratch = Scratch::new(&format!("graphql_{attribute}"));
        scratch.write("src/lib.rs", "#![allow(warnings)] pub mod grammar; mod lexical;");
        scratch.write("src/lexical.rs", &read("lexical.rs"));
        let grammar = read("grammar.rs")
            .replace("#[inspect]", "")
            // Without `#[ast]` a binding is a variable, which no keyword can name.
            .replace(" type:", " r#type:")
            .replace("#[ast]", &format!("#[{attribute}]"));
        let edited = grammar.replace(r#""$" name:NAME"#, r#""$" "$" name:NAME"#);
        assert_ne!(grammar, edited);
        (attribute, scratch, [grammar, edited], Cell::new(0))
    });
    let times = medians(crates.len(), rounds, |index| {
        let (_, scratch, versions, edits) = &crates[index];
        scratch.write("src/grammar.rs", &versions[edits.replace(edits.get() + 1) % 2]);
        seconds(|| succeed(&mut scratch.cargo("build")))
    });
    println!("\n| Debug build of GraphQL after an edit | Seconds | Ratio |\n|---|--:|--:|");
    for ((attribute, ..), time) in crates.iter().zip(&times) {
        println!("| `#[{attribute}]` | {time:.2} | {:.2} |", time / times[0]);
    }
}
