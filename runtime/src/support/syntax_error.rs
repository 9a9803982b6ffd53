//! Puts into words what was expected and what was found.

use super::scan::{END, NO_TOKEN, Scan};
use crate::{Error, ErrorKind, Span};
use alloc::{format, string::String, vec::Vec};

/// Characters of an unexpected token that a message quotes.
const QUOTED: usize = 40;

/// How a grammar's tokens and rule labels are written in errors.
pub struct Vocabulary {
    /// In the order that a message lists them.
    pub terms: &'static [Term],
    pub has_skip: bool,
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

fn contains(set: &[u64], bit: u16) -> bool {
    set.get(usize::from(bit) / 64).is_some_and(|word| word >> (bit % 64) & 1 == 1)
}

/// The error for finding `next` at `start`, where only `expected` could come.
pub(super) fn syntax_error(
    input: &str,
    start: usize,
    next: Scan,
    expected: &[u64],
    vocabulary: &Vocabulary,
) -> Error {
    let possible = || vocabulary.terms.iter().filter(|term| contains(expected, term.bit));
    let mut shown = Vec::new();
    for term in possible() {
        let covered = possible().any(|label| contains(label.covers, term.bit));
        if !covered && !shown.contains(&term.shown) {
            shown.push(term.shown);
        }
    }

    let mut text = &input[start..next.end];
    let after = input[next.end..].chars().next();
    let (kind, found) = match (next.token, after) {
        (END, _) => (ErrorKind::UnexpectedEnd, describe(None)),
        (NO_TOKEN, Some(bad)) if text.is_empty() => {
            text = &input[start..start + bad.len_utf8()];
            let no_skip = bad.is_whitespace() && !vocabulary.has_skip;
            let hint = " (the grammar has no `skip`, so whitespace is not allowed between tokens)";
            (ErrorKind::BadCharacter, describe(after) + if no_skip { hint } else { "" })
        }
        (NO_TOKEN, _) => {
            let (text, after) = (quote(text), describe(after));
            (ErrorKind::BadCharacter, format!("the unfinished token {text}, cut short by {after}"))
        }
        _ => (ErrorKind::UnexpectedToken, quote(text)),
    };

    let message = format!("expected {}, found {found}", one_of(&shown));
    let names = possible().filter_map(|term| term.name).collect();
    Error::new(kind, input, Span::new(start, start + text.len()), message)
        .with_tokens(names, Some(text).filter(|text| !text.is_empty()))
}

fn one_of(names: &[&str]) -> String {
    match names {
        [most @ .., last] if !most.is_empty() => format!("{} or {last}", most.join(", ")),
        _ => names.concat(),
    }
}

fn describe(character: Option<char>) -> String {
    match character {
        None => "end of input".into(),
        Some(' ') => "a space".into(),
        Some('\t') => "a tab".into(),
        Some('\n') => "a line break".into(),
        Some('\r') => "a carriage return".into(),
        Some(other) => quote(other.encode_utf8(&mut [0; 4])),
    }
}

/// Between backticks, on one line, with invisible characters escaped.
fn quote(text: &str) -> String {
    let mut quoted = String::from("`");
    let mut chars = text.chars();
    for c in chars.by_ref().take(QUOTED) {
        match c {
            '"' | '\'' | '\\' => quoted.push(c),
            _ => quoted.extend(c.escape_debug()),
        }
    }
    quoted + if chars.next().is_some() { "...`" } else { "`" }
}
