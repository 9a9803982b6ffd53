//! What each parser adds to a stripped release binary that otherwise only reads its input.

use crate::lua_crates::LuaCrate;
use crate::scratch::{Scratch, path, succeed};
use std::env::consts::EXE_SUFFIX;
use std::fmt::Write;

/// A name, and a folder of `contenders`.
const JSON: [(&str, &str); 12] = [
    ("ll1", "ll1"),
    ("hand-written, SSE2", "hand"),
    ("logos + hand-written descent", "logos"),
    ("winnow", "winnow"),
    ("nom", "nom"),
    ("peg", "peg"),
    ("lalrpop + logos, recursive ascent", "lalrpop-ascent"),
    ("lalrpop + logos", "lalrpop-logos"),
    ("chumsky", "chumsky"),
    ("lalrpop", "lalrpop"),
    ("pest", "pest"),
    ("lelwel, tree without whitespace", "lelwel"),
];

/// The size of a program that evaluates `call` on its input, `text`.
fn bytes(scratch: &Scratch, call: &str) -> u64 {
    let main = format!(
        "fn main() {{
            let text = &std::io::read_to_string(std::io::stdin()).unwrap();
            let _ = std::hint::black_box({call});
        }}"
    );
    scratch.write("src/main.rs", &main);
    // The linker keeps the unwinding tables of a grammar that is never called.
    let is_untyped =
        ["json_ll1::tree", "json_ll1::validate"].iter().any(|name| call.starts_with(name));
    let features = if is_untyped { "--features=json-ll1/untyped" } else { "--features=" };
    succeed(scratch.cargo("rustc").args(["--release", features, "--", "-Cstrip=symbols"]));
    scratch.folder.join(format!("target/release/size{EXE_SUFFIX}")).metadata().unwrap().len()
}

pub fn run() {
    let runner: toml::Table = include_str!("../Cargo.toml").parse().unwrap();
    let mut dependencies = format!("full_moon = {}\n", runner["dependencies"]["full_moon"]);
    let (mut json, mut lua) = (Vec::new(), Vec::new());
    for (name, folder) in JSON {
        let path = path("contenders").join(folder);
        writeln!(dependencies, "json-{folder} = {{ path = {path:?}, default-features = false }}")
            .unwrap();
        json.push((name, format!("json_{}::parse(text)", folder.replace('-', "_"))));
    }
    json.push(("ll1, lossless tree", "json_ll1::tree(text)".into()));
    json.push(("ll1, recognition only", "json_ll1::validate(text)".into()));
    for LuaCrate { name, scratch: Scratch { folder, .. }, .. } in LuaCrate::all() {
        let package = folder.file_name().unwrap().display();
        writeln!(dependencies, "{package} = {{ path = {folder:?} }}").unwrap();
        lua.push((name, format!("{package}::parse(text)")));
    }
    let both = "(lua_extras::parse(text), lua_extras::grammar::lua::tree::chunk(text))";
    lua.insert(2, ("ll1, calling the tree's parser too", both.into()));
    let full_moon = "full_moon::parse_fallible(text, full_moon::LuaVersion::lua54())";
    lua.push(("full_moon", full_moon.into()));

    let scratch = Scratch::with("size", &dependencies);
    let bare = bytes(&scratch, "text");
    for (language, rows) in [("JSON", json), ("Lua", lua)] {
        let added: Vec<u64> = rows.iter().map(|(_, call)| bytes(&scratch, call) - bare).collect();
        println!("\n| {language} parser | Bytes added | Against ll1 |\n|---|--:|--:|");
        for ((name, _), &size) in rows.iter().zip(&added) {
            println!("| {name} | {size} | {:.2} |", size as f64 / added[0] as f64);
        }
    }
}
