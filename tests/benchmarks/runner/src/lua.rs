//! Lua parsers on the valid files of the corpus, each file to an AST.

use crate::timing::{Contender, compare, seconds};
use full_moon::{LuaVersion, ast::Ast};

fn with_full_moon(src: &str) -> Option<Ast> {
    full_moon::parse_fallible(src, LuaVersion::lua54()).into_result().ok()
}

pub fn run(rounds: usize) {
    let mut files = reference::lua::corpus();
    for file in &files {
        // Each crate has its own instance of the example's types, so they are compared as text.
        let [ours, theirs] =
            [format!("{:?}", lua_ll1::parse(file)), format!("{:?}", lua_lalrpop::parse(file))];
        assert!(ours == theirs, "lalrpop disagrees on:\n{file}");
    }
    files.retain(|file| lua_ll1::parse(file).is_some());
    let refused = files.iter().filter(|file| with_full_moon(file).is_none()).count();
    let whole = files.concat();
    println!("{} files, {} bytes; full_moon refuses {refused}.", files.len(), whole.len());

    let each_file = |time: fn(&str) -> f64| files.iter().map(|file| time(file)).sum();
    let contenders: [Contender; 3] = [
        ("ll1", &|_| each_file(|file| seconds(|| lua_ll1::parse(file)))),
        ("lalrpop + logos, recursive ascent", &|_| {
            each_file(|file| seconds(|| lua_lalrpop::parse(file)))
        }),
        ("full_moon, its own lossless AST", &|_| {
            each_file(|file| seconds(|| with_full_moon(file)))
        }),
    ];
    compare(&[("corpus", whole)], &contenders, rounds);
}
