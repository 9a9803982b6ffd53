//! Token numbers, sets of them, and their names in errors.

use crate::{Error, ErrorKind, Span};
use alloc::{format, vec::Vec};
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
}

pub struct Term {
    /// Its place in a set of expected tokens.
    pub bit: u16,
    /// For `Error::expected`. A rule's label is not a token, and has none.
    pub name: Option<&'static str>,
    pub shown: &'static str,
    /// For a rule's label, the set that it stands for in a message.
    pub covers: &'static [u64],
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

pub(super) fn remove(set: &mut [u64], bit: u16) {
    if let Some(word) = set.get_mut(usize::from(bit) / 64) {
        *word &= !(1 << (bit % 64));
    }
}

impl Vocabulary {
    pub(super) fn shown(&self, token: u16) -> Option<&'static str> {
        self.terms.iter().find(|term| term.bit == token).map(|term| term.shown)
    }

    /// The error for having `found` where only `expected` could come.
    pub(super) fn error(
        &self,
        kind: ErrorKind,
        span: Span,
        expected: &[u64],
        found: &str,
    ) -> Error {
        let (mut names, mut shown) = (Vec::new(), Vec::new());
        for term in self.terms.iter().filter(|term| contains(expected, term.bit)) {
            // Tokens that share a label are next to each other.
            if let Some(name) = term.name.filter(|name| names.last() != Some(name)) {
                names.push(name);
            }
            if self.is_listed(term, expected) && term.shown != found && !shown.contains(&term.shown)
            {
                shown.push(term.shown);
            }
        }
        let message = if shown.is_empty() {
            format!("{found} is not allowed here")
        } else {
            format!("expected {}, found {found}", OneOf(&shown))
        };
        Error::new(kind, span, message).with_expected(names)
    }

    /// Whether a term that is `expected` is possible, and no such label stands for it.
    fn is_listed(&self, term: &Term, expected: &[u64]) -> bool {
        let mut labels = self.terms.iter().filter(|label| contains(label.covers, term.bit));
        self.is_possible(term, expected) && !labels.any(|label| self.is_possible(label, expected))
    }

    /// A rule's label says nothing once all of its tokens are ruled out.
    #[inline(never)]
    fn is_possible(&self, term: &Term, expected: &[u64]) -> bool {
        let is_its_token = |token: &Term| {
            token.name.is_some()
                && contains(expected, token.bit)
                && contains(term.covers, token.bit)
        };
        contains(expected, term.bit) && (term.name.is_some() || self.terms.iter().any(is_its_token))
    }
}

struct OneOf<'a>(&'a [&'a str]);

impl fmt::Display for OneOf<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count = self.0.len();
        for (index, name) in self.0.iter().enumerate() {
            if count > LONGEST_LIST && index == SHORTENED_LIST {
                return write!(f, " or {} more", count - index);
            } else if index > 0 {
                f.write_str(if index + 1 == count { " or " } else { ", " })?;
            }
            f.write_str(name)?;
        }
        Ok(())
    }
}
