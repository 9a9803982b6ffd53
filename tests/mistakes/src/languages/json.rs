mod grammar {
    include!(concat!(env!("OUT_DIR"), "/json.rs"));
}
#[path = "../../../../examples/json/value.rs"]
mod value;

use crate::Language;
use grammar::json;
use reference::mistakes::{Punctuation, sources};

pub const LANGUAGE: Language = Language {
    name: "json",
    extension: "json",
    tree: |text| Box::new(json::tree::value(text)),
    large: sources::large_json,
    typed: |text| json::value(text).map(drop),
    files: sources::json,
    path: &["value"],
    punctuation: Punctuation {
        terminators: &[","],
        line_ends_terminate: false,
        closers: &["]", "}"],
    },
};
