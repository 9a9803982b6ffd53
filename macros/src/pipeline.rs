//! The stages, in order.

use ll1_emit as emit;
use ll1_explain as explain;
use ll1_front::common::Diagnostics;
use ll1_front::{grammar, syntax};
use ll1_middle::{lexer, rewrite, views};
use proc_macro2::TokenStream;

pub fn expand(input: TokenStream, diagnostics: &mut Diagnostics) -> TokenStream {
    if let Some(branches) = syntax::configuration::branch(&input) {
        return diagnostics.check(branches).unwrap_or_default();
    }
    let outline = |used: &[_]| {
        emit::part_outline(|| syntax::parse(input.clone(), &mut Diagnostics::default()), used)
    };
    if let Some(part) = syntax::parts::define(&input, &outline, diagnostics) {
        return part;
    }
    if let Some(calls) = syntax::parts::request(&input) {
        return calls;
    }
    let file = syntax::parse(input, diagnostics);
    let mut written = grammar::lower(&file, diagnostics);
    let views = views::derive(&mut written, diagnostics);
    let rewritten = rewrite::apply(written.clone(), &rewrite::asked(&written), diagnostics);
    let rewrite::Rewritten { grammar, analysis, .. } = &rewritten;
    let lexer = lexer::build(grammar, analysis, diagnostics);
    explain::report(&written, &rewritten, diagnostics);
    let mut output = if diagnostics.has_errors() {
        emit::stubs(grammar, &views)
    } else {
        let page = emit::docs::page(&written, grammar, analysis);
        emit::parser(grammar, &views, lexer.as_ref(), analysis, rewritten.ascent(), page)
    };
    output.extend(emit::outline(&file));
    output
}
