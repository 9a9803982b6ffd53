//! The two choices that no fixed number of tokens decides. Each tries its readings on the line ahead.

use super::grammar::python::prefix;

type Reading = Result<((), usize), ll1::Error>;

fn rest<'a>(source: &'a str, text: &str) -> &'a str {
    &source[text.as_ptr() as usize - source.as_ptr() as usize..]
}

/// Tells `match (a):` from the call `match (a)`.
pub fn opens_match_statement(source: &str, text: &str) -> bool {
    let rest = rest(source, text);
    fits_better(prefix::match_header(rest, source), || prefix::simple_line(rest, source))
}

/// Tells `with (a, b):` from `with (a, b) as c:`.
pub fn encloses_with_items(source: &str, text: &str) -> bool {
    let rest = rest(source, text);
    fits_better(prefix::enclosed_with_items(rest, source), || {
        prefix::plain_with_items(rest, source)
    })
}

/// If neither fits, the one that gets further has the more helpful error.
fn fits_better(first: Reading, second: impl FnOnce() -> Reading) -> bool {
    let Err(first) = first else { return true };
    second().is_err_and(|second| second.span().start < first.span().start)
}
