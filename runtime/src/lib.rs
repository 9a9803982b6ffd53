//! Write a grammar inside [`ll1!`] and get a typed recursive-descent parser, or a compile error
//! that says why one token of lookahead is not enough.
//!
//! ```
//! ll1::ll1! {
//!     grammar list;
//!
//!     skip r"\s+";
//!     token NUMBER -> u32 = r"[0-9]+" { text.parse()? };
//!
//!     pub numbers -> Vec<u32> = "[" NUMBER* % "," "]";
//! }
//!
//! assert_eq!(list::numbers("[1, 2, 3]"), Ok(vec![1, 2, 3]));
//!
//! let error = list::numbers("[1 2]").unwrap_err();
//! assert_eq!(error.to_string(), "1:4: expected `,` or `]`, found `2`");
//! ```
//!
//! The [manual] has a tutorial, and a page on each topic.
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

// Its listings are tested from tests/manual, which has the crates that they need.
#[cfg(all(doc, not(doctest)))]
ll1_macros::manual!();

pub use action_error::ActionError;
pub use completions::{Completion, Completions};
pub use error::{Error, ErrorKind, Report};
pub use input_token::InputToken;
pub use limits::Limits;
pub use line_index::{LineColumn, LineIndex};
pub use scan_error::ScanError;
pub use span::{Span, Spanned};
pub use tree::{Node, NodeKind, Tree, Walk, WalkEvent};

/// Compiles a grammar into a module with one function for each `pub` rule.
///
/// | Form | Meaning | Value |
/// |---|---|---|
/// | `grammar name;` | names the module; comes first | |
/// | `skip r"\s+";` | text allowed between tokens | |
/// | `"if"`, `'+'` | a literal token | `&'input str` |
/// | `r"[a-z]+"` | a pattern token | `&'input str` |
/// | `token N -> T = r"..." { ... };` | a named token, converted from its `text` | `T` |
/// | `name -> T = a \| b;` | a rule | `T` |
/// | `()`, `ε` | nothing | `()` |
/// | `x?`, `x*`, `x+` | option and repetition | `Option`, `Vec` |
/// | `x* % s`, `x* %% s` | separated by `s`; `%%` allows a trailing one | `Vec` |
/// | `v:x` | binds the value of `x` | |
/// | `{ ... }` | the action that ends an alternative; it may use `?` and `span` | |
/// | `text<x>`, `spanned<x>` | the text of `x`; its value with its span | `&'input str`, [`Spanned`] |
///
/// The [manual] also covers templates, parameters, state and attributes.
#[macro_export]
macro_rules! ll1 {
    // `$crate` finds the runtime under whatever name the user gave it.
    ($($grammar:tt)*) => {
        $crate::__private::compile! { [$crate] $($grammar)* }
    };
}
