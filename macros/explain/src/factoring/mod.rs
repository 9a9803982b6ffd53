//! Removes left recursion and common prefixes from a rule, for the user to paste. Only the
//! language is kept.
//!
//! The rule is run on all inputs at once. A thread is one way of reading the input so far, and
//! a state of the resulting machine is a set of threads. Parts of the rule stay whole, as *atoms*,
//! until they clash with another thread's; only then are they opened up.

mod clashes;
mod notation;
mod subsets;
mod threads;

use crate::prelude::*;
pub use clashes::Clashes;
pub use notation::Definition;

use ll1_front::grammar::RuleId;

/// `None` if the rule cannot be factored, or if the result would not be worth reading.
pub fn factor(clashes: &Clashes, rule: RuleId) -> Option<Definition> {
    Definition::of(clashes.grammar, &subsets::machine(clashes, rule)?)
}
