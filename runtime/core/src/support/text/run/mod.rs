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

use core::cell::Cell;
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

    /// `number`, of which the optimiser is then to know nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn opaque(number: usize) -> usize {
        number
    }
}

/// The end of the run that starts at `at`, of the bytes `inside` the `ranges` or else outside them.
#[cfg_attr(not(debug_assertions), inline(always))]
#[must_use]
pub fn run<const N: usize>(text: &[u8], at: usize, ranges: &[(u8, u8); N], inside: bool) -> usize {
    whole_run::<Native, N>(text, at, ranges, inside)
}

/// The same, unless the run comes near the end of the text.
#[cfg_attr(not(debug_assertions), inline(always))]
#[must_use]
pub fn run_in_blocks<const N: usize>(
    text: &[u8],
    at: usize,
    ranges: &[(u8, u8); N],
    inside: bool,
) -> Option<usize> {
    if is_narrow(ranges, inside) && contains(ranges, text.get(at..at + Native::LEN)?[0]) != inside {
        return Some(at);
    }
    blocks::<Native, N>(text, at, ranges, inside).ok()
}

/// Passes the byte at `at`, and at most a block of the `indents` after it. `usual` is how many there
/// were the last time, as a line is mostly indented like the one before.
#[cfg_attr(not(debug_assertions), inline(always))]
#[must_use]
pub fn past_blank<const N: usize>(
    text: &[u8],
    at: usize,
    indents: &[(u8, u8); N],
    usual: &Cell<usize>,
) -> usize {
    // With a result of its own, this test stays one cheap branch.
    let Some(rest) = text.get(at..) else { return text.len() };
    let at = at + 1;
    let Some(block) = rest.get(1..1 + Native::LEN).filter(|block| contains(indents, block[0]))
    else {
        return at;
    };
    let Some(index) = Native::first_stop(block, indents, true) else {
        return at + Native::LEN;
    };
    // The processor predicts this branch, and then goes on without waiting for `index`.
    let guess = usual.get();
    if index == Native::opaque(guess) {
        return at + guess;
    }
    usual.set(index);
    at + index
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn whole_run<B: Block, const N: usize>(
    text: &[u8],
    at: usize,
    ranges: &[(u8, u8); N],
    inside: bool,
) -> usize {
    let is_in_run = |at: usize| at < text.len() && contains(ranges, text[at]) == inside;
    if is_narrow(ranges, inside) && !is_in_run(at) {
        return at;
    }
    let mut at = match blocks::<B, N>(text, at, ranges, inside) {
        Ok(end) => return end,
        Err(at) => at,
    };
    // A call here, however rare, would make every scanner save its registers.
    while is_in_run(at) {
        at += 1;
    }
    at
}

/// A run of such a class is often empty, and a predicted branch is quicker than a block's result.
#[cfg_attr(not(debug_assertions), inline(always))]
fn is_narrow(ranges: &[(u8, u8)], inside: bool) -> bool {
    let mut listed = 0;
    for &(low, high) in ranges {
        listed += 1 + usize::from(high - low);
    }
    (listed < 0x80) == inside
}

/// The end of a run, or else a place in it that has no whole block after it.
#[cfg_attr(not(debug_assertions), inline(always))]
fn blocks<B: Block, const N: usize>(
    text: &[u8],
    mut at: usize,
    ranges: &[(u8, u8); N],
    inside: bool,
) -> Result<usize, usize> {
    // In two steps, since a sum would need a test for overflow.
    while let Some(block) = text.get(at..).and_then(|rest| rest.get(..B::LEN)) {
        match B::first_stop(block, ranges, inside) {
            Some(index) => return Ok(at + index),
            // If the optimiser saw the sum, it would add first and subtract again at the end of each run.
            None => at = B::opaque(at + B::LEN),
        }
    }
    Err(at)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn contains(ranges: &[(u8, u8)], byte: u8) -> bool {
    let mut found = false;
    for &(low, high) in ranges {
        found |= byte.wrapping_sub(low) <= high - low;
    }
    found
}
