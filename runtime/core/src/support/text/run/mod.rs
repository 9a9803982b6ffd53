//! Finds the end of a run of bytes from one class, many bytes at a time.
//!
//! A class is a list of inclusive ranges. It is a constant at each call, so once these functions
//! are inlined the optimiser turns it into a few compares. Debug builds do not inline, which
//! keeps the parser's frames small.

#[cfg(test)]
mod tests;
#[cfg_attr(all(target_arch = "x86_64", target_feature = "sse2"), path = "sse2.rs")]
#[cfg_attr(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    path = "neon.rs"
)]
mod vector;
#[allow(dead_code, reason = "a target with vectors only tests it")]
mod word;

use vector::Vector as Native;

/// A way to test a block of bytes at once.
trait Block {
    const LEN: usize;

    /// The index of the first of the `LEN` bytes whose presence in `ranges` is not `inside`.
    fn first_stop<const N: usize>(
        block: &[u8],
        ranges: &[(u8, u8); N],
        inside: bool,
    ) -> Option<usize>;
}

/// The end of the run of bytes in `ranges` that starts at `at`.
#[cfg_attr(not(debug_assertions), inline(always))]
#[must_use]
pub fn run_of<const N: usize>(text: &[u8], at: usize, ranges: &[(u8, u8); N]) -> usize {
    run::<Native, N>(text, at, ranges, true)
}

/// The end of the run of bytes outside `ranges` that starts at `at`.
#[cfg_attr(not(debug_assertions), inline(always))]
#[must_use]
pub fn run_until<const N: usize>(text: &[u8], at: usize, ranges: &[(u8, u8); N]) -> usize {
    run::<Native, N>(text, at, ranges, false)
}

/// Passes the spaces at `at`. Near the end of the text it may leave some, which keeps it small.
#[cfg_attr(not(debug_assertions), inline(always))]
#[must_use]
pub fn past_spaces(text: &[u8], mut at: usize) -> usize {
    if text.get(at) == Some(&b' ') {
        while let Some(block) = text.get(at..at + Native::LEN) {
            match Native::first_stop(block, &[(b' ', b' ')], true) {
                Some(index) => return at + index,
                None => at += Native::LEN,
            }
        }
    }
    at
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn run<B: Block, const N: usize>(
    text: &[u8],
    mut at: usize,
    ranges: &[(u8, u8); N],
    inside: bool,
) -> usize {
    // A run of a small class is often empty, and a predicted branch is quicker than a block's result.
    let listed = ranges.iter().fold(0, |count, &(low, high)| count + 1 + usize::from(high - low));
    if (listed < 0x80) == inside
        && text.get(at).is_none_or(|&byte| contains(ranges, byte) != inside)
    {
        return at;
    }
    while let Some(block) = text.get(at..at + B::LEN) {
        match B::first_stop(block, ranges, inside) {
            Some(index) => return at + index,
            None => at += B::LEN,
        }
    }
    // A call here, however rare, would make every scanner save its registers.
    while text.get(at).is_some_and(|&byte| contains(ranges, byte) == inside) {
        at += 1;
    }
    at
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn contains(ranges: &[(u8, u8)], byte: u8) -> bool {
    let mut found = false;
    for &(low, high) in ranges {
        found |= byte.wrapping_sub(low) <= high - low;
    }
    found
}
