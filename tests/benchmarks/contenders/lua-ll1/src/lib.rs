//! The Lua example, unchanged.

#[path = "../../../../../examples/lua/ast.rs"]
pub mod ast;
#[path = "../../../../../examples/lua/grammar.rs"]
pub mod grammar;
#[path = "../../../../../examples/lua/lexical.rs"]
mod lexical;

use ast::{Block, Exps};

pub fn parse(src: &str) -> Option<(Block<'_>, Exps<'_>)> {
    let mut exps = Exps::default();
    Some((grammar::lua::chunk(src, &mut exps).ok()?, exps))
}
