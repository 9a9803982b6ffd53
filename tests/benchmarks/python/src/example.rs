//! The grammar of the Python example, unchanged.

#[path = "../../../../examples/python/expressions.rs"]
mod expressions;
#[path = "../../../../examples/python/grammar.rs"]
pub mod grammar;
#[path = "../../../../examples/python/lexical.rs"]
mod lexical;
#[path = "../../../../examples/python/lookahead.rs"]
mod lookahead;
#[path = "../../../../examples/python/patterns.rs"]
mod patterns;
