//! The whole macro, on any text.
#![no_main]

#[path = "../../../macros/src/pipeline.rs"]
mod pipeline;

use ll1_front::common;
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
