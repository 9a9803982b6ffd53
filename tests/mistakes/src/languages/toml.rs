mod grammar {
    include!(concat!(env!("OUT_DIR"), "/toml.rs"));
}
#[path = "../../../../examples/toml/document.rs"]
mod document;
#[path = "../../../../examples/toml/scalars.rs"]
mod scalars;

use crate::Language;
use grammar::toml;
use reference::mistakes::{Punctuation, sources};

pub const LANGUAGE: Language = Language {
    name: "toml",
    extension: "toml",
    tree: |text| Box::new(toml::tree::document(text)),
    large: sources::large_toml,
    typed: |text| toml::document(text, &mut document::Document::default()),
    files: sources::toml,
    path: &["document"],
    punctuation: Punctuation {
        terminators: &[","],
        line_ends_terminate: true,
        closers: &["]", "]]", "}"],
    },
};
