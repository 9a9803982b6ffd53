//! The stages that analyse a grammar: `views -> analysis -> rewrite -> lexer`. Nothing here is a
//! stable interface.
#![forbid(unsafe_code)]

pub mod analysis;
pub mod lexer;
pub mod rewrite;
pub mod views;
