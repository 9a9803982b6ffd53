//! The whole macro, on any text.
#![no_main]

#[path = "../../../macros/src/analysis/mod.rs"]
mod analysis;
#[path = "../../../macros/src/common/mod.rs"]
mod common;
#[path = "../../../macros/src/emit/mod.rs"]
mod emit;
#[path = "../../../macros/src/explain/mod.rs"]
mod explain;
#[path = "../../../macros/src/grammar/mod.rs"]
mod grammar;
#[path = "../../../macros/src/lexer/mod.rs"]
mod lexer;
#[path = "../../../macros/src/pipeline.rs"]
mod pipeline;
#[path = "../../../macros/src/rewrite/mod.rs"]
mod rewrite;
#[path = "../../../macros/src/syntax/mod.rs"]
mod syntax;

use proc_macro2::{TokenStream, TokenTree};

/// Expands each `ll1! { ... }` in `text`, so that the tests' files can be seeds.
fn expand(text: &str) {
    let tokens: Vec<TokenTree> = text.parse::<TokenStream>().into_iter().flatten().collect();
    for window in tokens.windows(2) {
        if let [TokenTree::Punct(bang), TokenTree::Group(grammar)] = window
            && bang.as_char() == '!'
        {
            let mut diagnostics = common::Diagnostics::default();
            pipeline::expand(grammar.stream(), &mut diagnostics);
            diagnostics.into_tokens();
        }
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| expand(text));
