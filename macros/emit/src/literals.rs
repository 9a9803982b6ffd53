//! Sets, tables and bytes as Rust literals and patterns.

use crate::prelude::*;
use ll1_front::common::{BitSet, code};
use proc_macro2::{Literal, TokenStream};

/// A set of tokens and labels, as the runtime takes it.
pub fn set_literal(set: &BitSet) -> TokenStream {
    let words = set.words().iter().filter_map(|word| format!("{word:#x}").parse::<Literal>().ok());
    code!(&[#(#words),*])
}

/// Sets that are all `words` long, as the runtime's tables take them.
pub fn sets_literal(sets: &[BitSet], words: usize) -> TokenStream {
    let padded = |set: &BitSet| {
        let word = |index| set.words().get(index).copied().unwrap_or(0);
        (0..words).map(word).collect::<Vec<u64>>()
    };
    format!("&{:?}", sets.iter().map(padded).collect::<Vec<_>>()).parse().unwrap_or_default()
}

/// Two bytes each, low first, and all ones for `None`. One literal compiles far faster than a list.
pub fn cells_literal(cells: impl IntoIterator<Item = Option<usize>>) -> Literal {
    let bytes =
        cells.into_iter().flat_map(|cell| cell.map_or(u16::MAX, |id| id as u16).to_le_bytes());
    Literal::byte_string(&bytes.collect::<Vec<u8>>())
}

pub fn byte_literal(byte: usize) -> Literal {
    match u8::try_from(byte) {
        Ok(byte) if byte.is_ascii() => Literal::byte_character(byte),
        _ => hexadecimal(byte),
    }
}

/// A pattern for what `byte_at` gives or, in a grammar over bytes, `raw_byte_at`.
pub fn bytes_pattern(bytes: &BitSet, is_bytes: bool) -> TokenStream {
    ranges_pattern(bytes, if is_bytes { hexadecimal } else { byte_literal })
}

pub fn hexadecimal(number: usize) -> Literal {
    format!("{number:#X}").parse().unwrap_or_else(|_| Literal::usize_unsuffixed(number))
}

/// A pattern for the members of `set`.
pub fn ranges_pattern(set: &BitSet, literal: impl Fn(usize) -> Literal) -> TokenStream {
    let ranges = set.ranges().into_iter().map(|(low, high)| {
        let (first, last) = (literal(low), literal(high));
        match high - low {
            0 => code!(#first),
            1 => code!(#first | #last),
            _ => code!(#first..=#last),
        }
    });
    code!(#(#ranges)|*)
}
