//! Lua with logos and LALRPOP, to the same AST as the example.

#[path = "../../../../../examples/lua/ast.rs"]
pub mod ast;
#[path = "../../../../../examples/lua/lexical.rs"]
mod lexical;
mod token;

use ast::{Block, Exps};
use logos::Logos;

lalrpop_util::lalrpop_mod!(lua);

pub fn parse(src: &str) -> Option<(Block<'_>, Exps<'_>)> {
    let mut lexer = token::Token::lexer(src);
    let text = src.strip_prefix('\u{FEFF}').unwrap_or(src);
    let shebang = if text.starts_with('#') { text.find('\n').unwrap_or(text.len()) } else { 0 };
    lexer.bump(src.len() - text.len() + shebang);
    let tokens = lexer.spanned().map(|(token, span)| Ok((span.start, token?, span.end)));
    let mut exps = Exps::default();
    Some((lua::ChunkParser::new().parse(src, &mut exps, tokens).ok()?, exps))
}
