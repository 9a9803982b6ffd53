//! The stages that analyse a grammar: `views -> analysis -> rewrite -> lexer`. Nothing here is a
//! stable interface.
#![forbid(unsafe_code)]
#![no_implicit_prelude]

pub mod analysis;
pub mod lexer;
pub mod rewrite;
pub mod views;

mod prelude {
    pub use ::ll1_front;
    pub use ::ll1_front::prelude::*;
}
