//! Token numbers, sets of them, and their names in errors.

use crate::input::Input;
use crate::{Error, ErrorKind, Span};
use alloc::vec::Vec;
use core::fmt;

/// The token for the end of the input.
pub const END: u16 = 0;
/// In place of a token, when nothing matches.
pub const NO_TOKEN: u16 = u16::MAX;
/// In place of a token, when none has been looked for yet.
pub(super) const UNSCANNED: u16 = NO_TOKEN - 1;
/// A pattern that matches no token.
pub const NEVER: u16 = UNSCANNED;

/// A message lists this many expected tokens at most. Of more, it lists a few and counts the rest.
const LONGEST_LIST: usize = 14;
const SHORTENED_LIST: usize = 10;

/// How a grammar's tokens and rule labels are written in errors.
pub struct Vocabulary {
    /// In the order that a message lists them.
    pub terms: &'static [Term],
    /// The text of all the terms. Ranges of it take far less room than references would.
    pub text: &'static str,
    /// Each rule's label, and the set that it stands for in a message.
    pub labels: &'static [(u16, &'static [u64])],
}

pub struct Term {
    /// Its place in a set of expected tokens.
    pub bit: u16,
    /// A rule's label is not one, and has no name.
    pub is_token: bool,
    /// For `Error::expected`.
    pub name: [u32; 2],
    pub shown: [u32; 2],
}

/// Sets are passed as slices of words, without trailing zeros.
#[inline]
#[must_use]
pub fn contains(set: &[u64], bit: u16) -> bool {
    set.get(usize::from(bit) / 64).is_some_and(|word| word >> (bit % 64) & 1 == 1)
}

#[inline]
#[must_use]
pub fn intersects(set: &[u64], other: &[u64]) -> bool {
    set.iter().zip(other).fold(0, |shared, (word, bits)| shared | word & bits) != 0
}

#[inline]
pub(super) fn add_all(set: &mut [u64], more: &[u64]) {
    for (word, bits) in set.iter_mut().zip(more) {
        *word |= bits;
    }
}

#[inline]
pub(super) fn remove_all(set: &mut [u64], others: &[u64]) {
    for (word, bits) in set.iter_mut().zip(others) {
        *word &= !bits;
    }
}

#[inline]
pub(super) fn remove(set: &mut [u64], bit: u16) {
    if let Some(word) = set.get_mut(usize::from(bit) / 64) {
        *word &= !(1 << (bit % 64));
    }
}

impl Vocabulary {
    #[inline]
    fn part(&self, [start, end]: [u32; 2]) -> &'static str {
        self.text.part_or_empty(start as usize..end as usize)
    }

    pub(super) fn shown(&self, token: u16) -> Option<&'static str> {
        self.terms.iter().find(|term| term.bit == token).map(|term| self.part(term.shown))
    }

    /// The error for having `found` where only `expected` could come.
    #[inline]
    pub(super) fn error(
        &self,
        kind: ErrorKind,
        span: Span,
        expected: &[u64],
        found: &str,
    ) -> Error {
        let (mut names, mut listed) =
            (Vec::with_capacity(self.terms.len()), Vec::with_capacity(self.terms.len()));
        for term in self.terms {
            if !contains(expected, term.bit) {
                continue;
            }
            let (name, shown) = (self.part(term.name), self.part(term.shown));
            // Tokens that share a label are next to each other.
            if term.is_token && names.last() != Some(&name) {
                push_within(&mut names, name);
            }
            if self.is_listed(term, expected) && shown != found && !listed.contains(&shown) {
                push_within(&mut listed, shown);
            }
        }
        let message = alloc::format!("{}", Mismatch { expected: &listed, found });
        Error::new(kind, span, message).with_expected(names)
    }

    /// Whether a term that is `expected` is possible, and no such label stands for it.
    #[inline]
    fn is_listed(&self, term: &Term, expected: &[u64]) -> bool {
        let mut is_possible = term.is_token;
        for &(label, covers) in self.labels {
            if (label == term.bit || contains(covers, term.bit)) && contains(expected, label) {
                // A label says nothing once all of its tokens are ruled out.
                let is_left = |own: &Term| {
                    own.is_token && contains(expected, own.bit) && contains(covers, own.bit)
                };
                match self.terms.iter().any(is_left) {
                    true if label == term.bit => is_possible = true,
                    true => return false,
                    false => {}
                }
            }
        }
        is_possible
    }
}

/// Leaves out the code for growing.
#[inline]
fn push_within<T>(list: &mut Vec<T>, item: T) {
    if list.len() < list.capacity() {
        list.push(item);
    }
}

struct Mismatch<'a> {
    expected: &'a [&'a str],
    found: &'a str,
}

impl fmt::Display for Mismatch<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { expected, found } = *self;
        if expected.is_empty() {
            return write!(f, "{found} is not allowed here");
        }
        let unlisted =
            if expected.len() > LONGEST_LIST { expected.len() - SHORTENED_LIST } else { 0 };
        let (mut before, mut rest) = ("expected ", expected);
        while let Some((name, later)) = rest.split_first().filter(|_| rest.len() > unlisted) {
            write!(f, "{before}{name}")?;
            (before, rest) = (if later.len() == 1 { " or " } else { ", " }, later);
        }
        if unlisted > 0 {
            write!(f, " or {unlisted} more")?;
        }
        write!(f, ", found {found}")
    }
}
