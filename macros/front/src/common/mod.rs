//! Tools that every stage uses. Nothing here knows about grammars.

mod bitset;
mod diagnostics;
pub mod graph;
pub mod host;
pub mod order;
pub mod rust;
pub mod words;

pub use bitset::BitSet;
pub use diagnostics::{Diagnostic, Diagnostics, Lint, Location};

/// `quote!` with hygiene: the locals and labels in it are invisible to the user's code.
#[macro_export]
macro_rules! code {
    ($($tokens:tt)*) => {
        ::quote::quote_spanned!(::proc_macro2::Span::mixed_site()=> $($tokens)*)
    };
}

pub use code;
