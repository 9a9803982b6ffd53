#[path = "../../../examples/lua/ast.rs"]
mod ast;
#[path = "../../../examples/lua/grammar.rs"]
mod grammar;
#[path = "../../../examples/lua/lexical.rs"]
mod lexical;

pub use grammar::lua::tree::chunk as tree;

pub fn parse(text: &str) -> Result<(), ll1::Error> {
    grammar::lua::chunk(text, &mut ast::Exps::default()).map(drop)
}
