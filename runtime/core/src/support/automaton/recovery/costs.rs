//! How unlikely each mistake is. One missing or extra token is 100.

use super::super::Operation;
use crate::__private::vocabulary::{END, contains};
use alloc::vec::Vec;

/// A token that the rules cannot do without is likelier to be missing than any other.
pub const INSERT_NEEDED: u32 = 90;
pub const INSERT: u32 = 100;
pub const DELETE: u32 = 100;
pub const REPLACE: u32 = 120;
/// On top, for making up an opener that the rules can do without.
pub const OPENER: u32 = 45;
/// On top, for making up a closer before a line that is indented as if it were still inside.
pub const EARLY_CLOSER: u32 = 30;
/// A name is likelier than a soft keyword that is read as one.
pub const SOFT_KEYWORD: u32 = 3;
/// For an opener that is made up, or a long token that is cut short, if what follows does not bear it out.
pub const UNPROVEN: u32 = 500;
/// For each token between a repair and its error.
pub const STEP_BACK: u32 = 1;
/// As so many of those, a place further back that is in doubt.
pub const SUSPECT: u32 = 12;

/// For each dropped token after the first.
pub const FURTHER_TOKEN: u32 = 35;
/// The most that dropping tokens of one line costs, such as prose or a marker.
pub const LINE: u32 = 205;
/// Dropping lines together must not be cheaper than mending one token in each.
pub const FURTHER_WHOLE_LINE: u32 = 90;
/// For each line break inside a dropped token.
pub const FURTHER_LINE: u32 = 55;
/// Lines beyond so many that one dropped token spans cost nothing, so that an unclosed comment is one error.
pub const MOST_LINES: usize = 5;

/// For leaving rules unfinished; then for each symbol that they lack, and on top for each closer.
pub const LEAVE: u32 = 105;
pub const LEFT_SYMBOL: u32 = 8;
pub const LEFT_CLOSER: u32 = 25;
/// The most that this costs at the end of the input, where a text is often not yet written.
pub const LEAVE_AT_END: u32 = 150;
/// For doing so after dropping tokens, in place of `LEAVE`.
pub const ALSO_LEAVE: u32 = 20;

/// For an error that one reading meets later on, and another does not.
pub const LATER_ERROR: u32 = 130;

pub const LINE_OUTSIDE: u32 = 50;
pub const FURTHER_LINE_OUTSIDE: u32 = 30;
pub const CLOSER_OUT_OF_LINE: u32 = 40;
/// For a string that ends straight before a letter, where a quote is missing.
pub const OVERRUN: u32 = 40;
/// The most that these add after a repair that moves no bracket.
pub const UNTIDY: u32 = 90;

/// Of repairs that cost the same the first wins, and a literal that the grammar uses often, such as
/// a comma, is likelier to be missing than a rare one.
pub(super) fn likeliest_first(
    operations: &[Operation],
    count: usize,
    patterns: &[u64],
) -> Vec<u16> {
    let mut uses = alloc::vec![0; count];
    for operation in operations {
        if let Operation::Token(token) = *operation {
            uses[usize::from(token)] += 1;
        }
    }
    let mut tokens: Vec<u16> = (END + 1..count as u16).collect();
    let rank =
        |token: u16| if contains(patterns, token) { usize::MAX } else { uses[usize::from(token)] };
    tokens.sort_by_key(|&token| core::cmp::Reverse(rank(token)));
    tokens
}
