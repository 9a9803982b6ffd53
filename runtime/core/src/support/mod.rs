//! What generated code calls. It changes with the macro, and `ll1` pins the exact version of both.
#![allow(missing_docs, missing_debug_implementations)]

mod action;
pub mod ascent;
pub mod automaton;
mod chain;
mod checks;
mod depth;
mod frames;
pub mod listing;
mod lists;
mod parser;
mod peeks;
mod source;
mod stack;
mod stream;
pub(crate) mod text;
mod vocabulary;

pub use crate::ast::schema;
pub use action::{Failure, attempt};
pub use alloc::vec::Vec;
pub use chain::Chain;
pub use checks::{Yielded, assert_shared};
pub use core::convert::identity;
pub use core::iter::{IntoIterator, Iterator, Peekable};
pub use core::marker::{PhantomData, Sized};
pub use core::mem::{needs_drop, size_of};
pub use core::ops::FnOnce;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{str, u8, u16, usize};
pub use core::result::Result::{self, Ok};
pub use lists::{finish_list, make_room, new_list, push, push_to};
pub use parser::Parser;
pub use source::Start;
pub use stream::{Stream, StreamParser, Terminals};
pub use text::backups::Backups;
pub use text::custom::run_scanner;
pub use text::growth::{Growth, Keyword};
pub use text::layout::Indentation;
pub use text::lexicon::{CustomScanner, Reserved};
pub use text::run::{past_blank, run, run_in_blocks};
pub use text::scan::{
    CharClasses, Scan, byte_at, char_len, is_line_start, lowercase, may_be_keyword, raw_byte_at,
};
pub use text::table::Table;
pub use text::{Lexicon, Text, TextParser};
pub use vocabulary::{END, NEVER, NO_TOKEN, Term, Vocabulary, contains, intersects};

/// Nested, this stands in for the enums of a loop that replaces recursion.
pub enum Either<L, R> {
    Left(L),
    Right(R),
}

/// A value of any type for a path that is never taken.
#[cold]
#[must_use]
pub fn unreachable<T>() -> T {
    unreachable!("ll1 generated a path that should not exist")
}
