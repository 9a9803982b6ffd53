//! Puts into words what was found where the parse stopped.

use super::backups::Backups;
use super::scan::Scan;
use super::{Input, Lexicon, Text};
use crate::__private::vocabulary::{END, NO_TOKEN, contains};
use crate::{Error, ErrorKind, Span};
use alloc::{format, string::String};
use core::fmt;

/// Characters of an unexpected token that a message quotes.
const QUOTED: usize = 40;

impl<L: Lexicon, const WORDS: usize> Text<'_, L, WORDS> {
    /// The lookahead, unless it is no token and an unfinished skip gets further.
    pub(super) fn furthest(&self) -> Scan {
        let skip = (self.lookahead.token == NO_TOKEN)
            .then(|| L::one_skip(self.bytes(), self.position, &self.backups));
        skip.filter(|skip| skip.token == NO_TOKEN)
            .map_or(self.lookahead, |skip| self.lookahead.or_longer(skip))
    }

    /// Whether the lookahead ends the input, and could grow into a token that `is_wanted`.
    fn may_become(&self, is_wanted: &dyn Fn(u16) -> bool) -> bool {
        self.lookahead.end == self.bytes().len()
            && L::GROWTH
                .is_some_and(|growth| growth.leads_to(self.bytes(), self.position, is_wanted))
    }

    /// For a peek that has come to the last token, and found that it `fits` among `tokens` or not.
    #[cold]
    pub(super) fn note_peek_at_end(&self, tokens: &[u64], fits: bool) {
        let may_change = self.position == self.bytes().len()
            || self.may_become(&|token| contains(tokens, token) != fits);
        if self.failure.as_ref().map_or(may_change, Error::is_incomplete) {
            self.backups.run_out();
        }
    }

    /// For a condition that reads the text of a token, which more input might change.
    #[inline]
    pub(crate) fn note_reading(&self, token: Span) {
        if token.end == self.bytes().len() && self.failure.is_none() {
            self.backups.run_out();
        }
    }

    /// The token or skip that would match at `start` if `text` were all the input.
    fn match_in(text: &[u8], start: usize, expected: &[u64]) -> Option<Scan> {
        let backups = &Backups::default();
        let token = L::contextual(text, start, backups, expected, L::longest(text, start, backups));
        let skip = L::one_skip(text, start, backups);
        [token, skip].into_iter().find(|found| found.token != NO_TOKEN)
    }

    /// The end of a match that only a `!x` or a `^` has ruled out, and which of them.
    fn ruled_out(&self, next: Scan, expected: &[u64]) -> Option<(usize, String)> {
        let (text, start) = (self.bytes(), self.position);
        if !L::HAS_ASSERTIONS || next.token != NO_TOKEN {
            return None;
        }
        if Self::match_in(&text[..next.end], start, expected)
            .is_some_and(|found| found.end == next.end)
        {
            let after = describe(first_character(&text[next.end..], L::Input::IS_TEXT));
            return Some((next.end, format!("which cannot have {after} right after it")));
        }
        Self::match_in(&text[start..], 0, expected)
            .map(|found| (start + found.end, "which must start a line".into()))
    }

    pub(super) fn unexpected(&self, expected: &mut [u64]) -> Error {
        let is_late = self.rule_out_immediate(expected);
        let (start, next) = (self.position, self.furthest());
        let mut text = &self.bytes()[start..next.end];
        let after = first_character(&self.bytes()[next.end..], L::Input::IS_TEXT);
        // The tokens that a last line makes up stand for the end that caused them.
        let is_at_end = start == self.bytes().len();
        let ruled_out = self.ruled_out(next, expected);
        let (kind, mut found) = match (next.token, L::INDENTATION) {
            (token, _) if token == END || is_at_end => (ErrorKind::UnexpectedEnd, describe(&[])),
            (NO_TOKEN, _) if ruled_out.is_some() => {
                let (end, reason) = ruled_out.unwrap_or_default();
                text = &self.bytes()[start..end];
                (ErrorKind::BadCharacter, format!("{}, {reason}", describe(text)))
            }
            (NO_TOKEN, _) if text.is_empty() => {
                text = after;
                let mut found = describe(text);
                if !L::HAS_SKIP && str::from_utf8(text).is_ok_and(|text| text.trim().is_empty()) {
                    found +=
                        " (the grammar has no `skip`, so whitespace is not allowed between tokens)";
                }
                (ErrorKind::BadCharacter, found)
            }
            (NO_TOKEN, _) if is_whole_word(text, after) => {
                (ErrorKind::BadCharacter, describe(text))
            }
            (NO_TOKEN, _) => (
                ErrorKind::BadCharacter,
                format!("the unfinished token {}, cut short by {}", Quoted(text), describe(after)),
            ),
            (token, Some(lines)) if token == lines.indent => {
                (ErrorKind::UnexpectedToken, "a more indented line".into())
            }
            (token, Some(lines)) if token == lines.dedent => {
                (ErrorKind::UnexpectedToken, "a less indented line".into())
            }
            _ => (ErrorKind::UnexpectedToken, describe(text)),
        };
        if is_late {
            found += ", which must come with no space before it";
        } else if let Some(name) = L::RESERVED
            .iter()
            .find(|own| contains(own.words, next.token) && contains(expected, own.name))
        {
            found += if contains(name.soft, next.token) {
                ", which is reserved here"
            } else {
                ", which is a reserved word"
            };
        }
        let is_cut_short = (next.token == NO_TOKEN && next.end == self.bytes().len())
            || self.may_become(&|token| contains(expected, token));
        L::VOCABULARY
            .error(kind, Span::new(start, start + text.len()), expected, &found)
            .with_found((!text.is_empty()).then(|| String::from_utf8_lossy(text).into()))
            .incomplete_if(is_at_end || is_cut_short)
    }
}

/// Such as a misspelt keyword. What comes after it is not the mistake.
fn is_whole_word(text: &[u8], after: &[u8]) -> bool {
    let is_letter = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_' || !byte.is_ascii();
    text.first().is_some_and(is_letter)
        && text.iter().all(|byte| is_letter(byte) || b"-.".contains(byte))
        && after.first().is_some_and(|byte| !is_letter(byte))
}

#[inline]
pub(crate) fn first_character(rest: &[u8], is_text: bool) -> &[u8] {
    let length = if is_text { super::scan::char_len(rest, 0) } else { 1 };
    &rest[..length.min(rest.len())]
}

pub(crate) fn describe(text: &[u8]) -> String {
    let name = match text {
        b"" => "end of input",
        b" " => "a space",
        b"\t" => "a tab",
        b"\n" | b"\r\n" => "a line break",
        b"\r" => "a carriage return",
        _ => return format!("{}", Quoted(text)),
    };
    name.into()
}

/// Between backticks, on one line, with invisible characters and stray bytes escaped.
struct Quoted<'a>(&'a [u8]);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rest = self.0;
        f.write_str("`")?;
        for _ in 0..QUOTED {
            let Some(byte) = rest.first() else { break };
            let character = str::from_utf8(first_character(rest, true)).unwrap_or_default();
            match character.chars().next() {
                None => write!(f, "\\x{byte:02X}")?,
                Some('"' | '\'' | '\\') => f.write_str(character)?,
                Some(other) => other.escape_debug().fmt(f)?,
            }
            rest = rest.get(character.len().max(1)..).unwrap_or_default();
        }
        f.write_str(if rest.is_empty() { "`" } else { "...`" })
    }
}
