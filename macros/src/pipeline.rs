//! The stages, in order.

use crate::common::Diagnostics;
use crate::{analysis, emit, explain, grammar, lexer, rewrite, syntax};
use proc_macro2::TokenStream;

pub fn expand(input: TokenStream, diagnostics: &mut Diagnostics) -> TokenStream {
    if let Some(branches) = syntax::configuration::branch(&input) {
        return diagnostics.check(branches).unwrap_or_default();
    }
    let file = syntax::parse(input, diagnostics);
    let grammar = grammar::lower(&file, diagnostics);
    let analysis = analysis::Analysis::of(&grammar);
    let rewritten = rewrite::Request::of(&grammar).apply(&grammar, &analysis);
    let written = (&grammar, &analysis);
    let (grammar, analysis) =
        rewritten.as_ref().map_or(written, |rewritten| (&rewritten.grammar, &rewritten.analysis));
    let lexer = lexer::build(grammar, analysis, diagnostics);
    explain::report(grammar, analysis, written, diagnostics);
    let mut output = if diagnostics.has_errors() {
        emit::stubs(grammar)
    } else {
        emit::parser(grammar, lexer.as_ref(), analysis, emit::docs::page(written.0, written.1))
    };
    output.extend(emit::outline(&file));
    output
}
