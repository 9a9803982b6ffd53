//! The two choices that no fixed number of tokens decides. Each tries its readings on the line ahead.

use super::grammar::python::prefix;

type Reading = fn(&str) -> Result<((), usize), ll1::Error>;

/// Tells `match (a):` from the call `match (a)`.
pub fn opens_match_statement(text: &str) -> bool {
    fits_better(text, prefix::match_header, prefix::simple_line)
}

/// Tells `with (a, b):` from `with (a, b) as c:`.
pub fn encloses_with_items(text: &str) -> bool {
    fits_better(text, prefix::enclosed_with_items, prefix::plain_with_items)
}

/// If neither fits, the one that gets further has the more helpful error.
fn fits_better(text: &str, reading: Reading, other: Reading) -> bool {
    let Err(error) = reading(text) else { return true };
    other(text).is_err_and(|other| other.span().start < error.span().start)
}
