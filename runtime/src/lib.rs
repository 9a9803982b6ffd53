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
#![forbid(unsafe_code)]
#![warn(missing_docs)]

#[doc(hidden)]
pub mod __private {
    pub use ll1_core::__private::*;
    pub use ll1_macros::compile;
}

// Its listings are tested from tests/manual, which has the crates that they need.
#[cfg(all(doc, not(doctest)))]
ll1_macros::manual!();

#[doc(inline)]
pub use ll1_core::{
    ActionError, Completion, Completions, Error, ErrorKind, InputToken, Limits, LineColumn,
    LineIndex, Node, NodeKind, Report, ScanError, Span, Spanned, Tree, Walk, WalkEvent, ast,
    inspect,
};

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
