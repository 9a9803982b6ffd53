//! Scratch copies of the Lua contenders, each with its grammar in one of two forms.

use crate::scratch::{Scratch, path};

pub struct LuaCrate {
    pub name: &'static str,
    pub scratch: Scratch,
    file: &'static str,
    /// The grammar, and the same with one rule changed: `goto ::name::` for `goto name`.
    versions: [String; 2],
}

fn read(relative: &str) -> String {
    std::fs::read_to_string(path(relative)).unwrap()
}

fn replaced(text: &str, old: &str, new: &str) -> String {
    assert!(text.contains(old), "`{old}` is no longer there");
    text.replace(old, new)
}

/// Copies the example's files and the contender's, whose modules then need no `#[path]`.
fn copy(scratch: &Scratch, contender: &str, files: &[&str]) {
    for file in ["ast.rs", "lexical.rs"] {
        scratch.write(&format!("src/{file}"), &read(&format!("../../examples/lua/{file}")));
    }
    for file in files {
        let text = read(&format!("contenders/{contender}/{file}"));
        let lines = text.split_inclusive('\n').filter(|line| !line.starts_with("#[path"));
        scratch.write(file, &lines.collect::<String>());
    }
}

impl LuaCrate {
    /// Without `extras`, it has no `#[tree]` or `#[inspect]`, for which lalrpop has no counterpart.
    pub fn ll1(extras: bool) -> Self {
        let mut grammar = read("../../examples/lua/grammar.rs");
        let (name, package) = if extras {
            ("ll1, with `#[tree]` and `#[inspect]`", "lua_extras")
        } else {
            grammar = replaced(&replaced(&grammar, "#[tree]", ""), "#[inspect]", "");
            ("ll1, typed parser only", "lua_typed")
        };
        let scratch = Scratch::new(package);
        copy(&scratch, "lua-ll1", &["src/lib.rs"]);
        let edited = replaced(&grammar, r#""goto" name:name"#, r#""goto" "::" name:name "::""#);
        Self { name, scratch, file: "src/grammar.rs", versions: [grammar, edited] }.written()
    }

    pub fn lalrpop(ascent: bool) -> Self {
        let mut grammar = read("contenders/lua-lalrpop/src/lua.lalrpop");
        let (name, package) = if ascent {
            ("lalrpop + logos, recursive ascent", "lua_ascent")
        } else {
            grammar = replaced(&grammar, "#[recursive_ascent]", "");
            ("lalrpop + logos", "lua_tables")
        };
        let manifest = read("contenders/lua-lalrpop/Cargo.toml");
        let after_ll1 = manifest.lines().skip_while(|line| !line.starts_with("ll1 =")).skip(1);
        let scratch = Scratch::with(package, &after_ll1.collect::<Vec<_>>().join("\n"));
        copy(&scratch, "lua-lalrpop", &["build.rs", "src/lib.rs", "src/token.rs"]);
        let edited = replaced(&grammar, r#""goto" <Id>"#, r#""goto" "::" <Id> "::""#);
        Self { name, scratch, file: "src/lua.lalrpop", versions: [grammar, edited] }.written()
    }

    pub fn all() -> [Self; 4] {
        [Self::ll1(false), Self::ll1(true), Self::lalrpop(false), Self::lalrpop(true)]
    }

    fn written(self) -> Self {
        self.write_grammar(false);
        self
    }

    pub fn write_grammar(&self, edited: bool) {
        self.scratch.write(self.file, &self.versions[usize::from(edited)]);
    }
}
