//! All of `ll1` but its macro, so that this compiles while the macro does.
#![no_std]
#![deny(unsafe_code)]
#![warn(missing_docs, missing_debug_implementations)]

extern crate alloc;

#[doc(hidden)]
#[path = "support/mod.rs"]
pub mod __private;
mod action_error;
pub mod ast;
mod class;
mod completions;
mod drawing;
mod error;
mod input;
mod input_token;
pub mod inspect;
mod limits;
mod line_index;
mod scan_error;
mod span;
mod tree;

pub use action_error::ActionError;
pub use completions::{Completion, Completions};
pub use error::{Error, ErrorKind, Report};
pub use input_token::InputToken;
pub use limits::Limits;
pub use line_index::{LineColumn, LineIndex};
pub use scan_error::ScanError;
pub use span::{Span, Spanned};
pub use tree::{Node, NodeKind, Tree, Walk, WalkEvent};
