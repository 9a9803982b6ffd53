//! Plain grammars with yacc's precedence, and Knuth's canonical LR(1) parser for them.

pub mod corpus;
pub mod draw;
mod grammar;
mod parse;
pub mod print;
pub mod sentences;
mod shapes;
mod table;

pub use grammar::{Grammar, Grouping, Precedence, Production, Token};
pub use parse::Tree;
pub use table::Table;
