//! Finds the end of a run of bytes from one class, many bytes at a time.
//!
//! A class is a list of inclusive ranges. It is a constant at each call, so once these functions
//! are inlined the optimiser turns it into a few compares. Debug builds do not inline, which
//! keeps the parser's frames small.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2;
#[cfg(test)]
mod tests;
#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
mod word;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use sse2::Sse2 as Native;
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
use word::Word as Native;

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

#[cfg_attr(not(debug_assertions), inline(always))]
fn run<B: Block, const N: usize>(
    text: &[u8],
    mut at: usize,
    ranges: &[(u8, u8); N],
    inside: bool,
) -> usize {
    // Many runs are empty, and a predicted branch is quicker than waiting for a block's result.
    match text.get(at) {
        Some(&byte) if contains(ranges, byte) == inside => {}
        _ => return at,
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
