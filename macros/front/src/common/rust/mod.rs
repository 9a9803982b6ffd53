//! The user's Rust. syn says what it means, and its own tokens go into the generated code.

mod formats;
mod fragments;
mod hiding;
pub mod patterns;
mod snippet;
mod tokens;
pub mod types;
mod uses;

pub use fragments::{flatten, map_tokens};
pub use hiding::hide;
pub use snippet::Snippet;
pub use tokens::{
    disown, disowned, ident, is_punct, is_shallow, is_word, leaves, located_at, name_of, regroup,
    sole_ident, split_at_commas,
};
pub use uses::Exit;
