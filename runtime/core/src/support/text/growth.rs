//! Whether more input could change a token that ends where the input does.
//!
//! A scan that ends in the middle of a token tells `Backups` itself. This is for a whole token
//! that is also the start of another, as `<` is of `<=`, or the name `tru` of `true`.

use super::table::Table;
use crate::__private::vocabulary::contains;

pub struct Growth {
    /// The DFA of the ordinary tokens. Each state accepts an index into `futures`.
    pub table: Table,
    /// The tokens that one or more further characters lead to.
    pub futures: &'static [&'static [u64]],
    /// The DFA takes these for a pattern.
    pub keywords: &'static [Keyword],
}

pub struct Keyword {
    pub token: u16,
    pub text: &'static [u8],
    pub ignores_case: bool,
}

impl Growth {
    /// Whether `input` from `start` on is the start of a longer token that `is_wanted`.
    pub(super) fn leads_to(
        &self,
        input: &[u8],
        start: usize,
        is_wanted: &dyn Fn(u16) -> bool,
    ) -> bool {
        let (text, mut walk) = (&input[start..], Some((self.table.start(input, start), 0)));
        while let Some((state, at)) = walk.filter(|&(_, at)| at < text.len()) {
            walk = self.table.step(text, state, at);
        }
        let future = walk.map(|(state, _)| self.table.accepts[usize::from(state)]);
        let future = future.map_or(&[][..], |index| self.futures[usize::from(index)]);
        let starts = |keyword: &Keyword| match keyword.text.split_at_checked(text.len()) {
            Some((start, [_, ..])) if keyword.ignores_case => start.eq_ignore_ascii_case(text),
            Some((start, [_, ..])) => start == text,
            _ => false,
        };
        (0..64 * future.len() as u16).any(|token| contains(future, token) && is_wanted(token))
            || self.keywords.iter().any(|keyword| is_wanted(keyword.token) && starts(keyword))
    }
}
