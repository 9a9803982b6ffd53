//! Copies the JSON and TOML examples' grammars, with `#[tree]` added.

fn main() {
    let out = std::env::var("OUT_DIR").unwrap();
    for name in ["json", "toml"] {
        let path = format!("../../examples/{name}/grammar.rs");
        println!("cargo::rerun-if-changed={path}");
        let source = std::fs::read_to_string(path).unwrap().replace("#[inspect]", "#[tree]");
        std::fs::write(format!("{out}/{name}.rs"), source).unwrap();
    }
}
