//! Builds lelwel's flat CST (without whitespace tokens), not a `Value`.
#[allow(clippy::upper_case_acronyms)]
mod lexer;
#[allow(dead_code, clippy::unit_arg)]
mod parser;

pub fn parse(src: &str) -> Option<parser::Cst<'_>> {
    let mut diags = Vec::new();
    let cst = parser::Parser::new(src, &mut diags).parse(&mut diags);
    diags.is_empty().then_some(cst)
}
