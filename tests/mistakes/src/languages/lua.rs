#[path = "../../../../examples/lua/ast.rs"]
mod ast;
#[path = "../../../../examples/lua/grammar.rs"]
mod grammar;
#[path = "../../../../examples/lua/lexical.rs"]
mod lexical;

use crate::Language;
use grammar::lua;
use reference::mistakes::{Punctuation, sources};

pub const LANGUAGE: Language = Language {
    name: "lua",
    extension: "lua",
    tree: |text| Box::new(lua::tree::chunk(text)),
    large: || sources::longest(reference::lua::corpus()),
    typed: |text| lua::chunk(text, &mut ast::Exps::default()).map(drop),
    files: reference::lua::corpus,
    path: &["chunk", "block"],
    punctuation: Punctuation {
        terminators: &[","],
        line_ends_terminate: false,
        closers: &[")", "]", "}", "end"],
    },
};
