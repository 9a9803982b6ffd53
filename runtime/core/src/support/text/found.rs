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

    #[inline]
    pub(super) fn unexpected(&self, expected: &mut [u64]) -> Error {
        let is_late = self.rule_out_immediate(expected);
        let (start, next) = (self.position, self.furthest());
        let mut text = self.bytes().part_or_empty(start..next.end);
        let after =
            first_character(self.bytes().get(next.end..).unwrap_or_default(), L::Input::IS_TEXT);
        // The tokens that a last line makes up stand for the end that caused them.
        let is_at_end = start == self.bytes().len();
        let ruled_out = self.ruled_out(next, expected).filter(|_| !is_at_end);
        let kind = match next.token {
            token if token == END || is_at_end => ErrorKind::UnexpectedEnd,
            NO_TOKEN => ErrorKind::BadCharacter,
            _ => ErrorKind::UnexpectedToken,
        };
        let is_bad = kind == ErrorKind::BadCharacter;
        let is_unfinished =
            is_bad && ruled_out.is_none() && !text.is_empty() && !is_whole_word(text, after);
        let is_lone = is_bad && ruled_out.is_none() && text.is_empty();
        if let Some((end, _)) = ruled_out {
            text = &self.bytes()[start..end];
        } else if is_lone {
            text = after;
        }
        let mut found = match L::INDENTATION.filter(|_| !is_at_end) {
            Some(lines) if next.token == lines.indent => "a more indented line".into(),
            Some(lines) if next.token == lines.dedent => "a less indented line".into(),
            _ if is_unfinished => {
                format!("the unfinished token {}, cut short by {}", Quoted(text), Described(after))
            }
            _ => describe(text),
        };
        if let Some((_, reason)) = ruled_out {
            found.extend([", ", &reason]);
        } else if is_lone
            && !L::HAS_SKIP
            && str::from_utf8(text).is_ok_and(|text| text.trim().is_empty())
        {
            found += " (the grammar has no `skip`, so whitespace is not allowed between tokens)";
        }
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
#[inline]
fn is_whole_word(text: &[u8], after: &[u8]) -> bool {
    let is_letter = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii();
    let fits =
        |(index, &byte): (usize, &u8)| is_letter(byte) || (index > 0 && b"-.".contains(&byte));
    text.iter().enumerate().all(fits) && after.first().is_some_and(|&byte| !is_letter(byte))
}

#[inline]
pub(crate) fn first_character(rest: &[u8], is_text: bool) -> &[u8] {
    let length = if is_text { super::scan::char_len(rest, 0) } else { 1 };
    &rest[..length.min(rest.len())]
}

#[cold]
#[inline]
pub(crate) fn describe(text: &[u8]) -> String {
    format!("{}", Described(text))
}

/// In words if it is nothing or a blank, and else quoted.
struct Described<'a>(&'a [u8]);

impl fmt::Display for Described<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.0 {
            b"" => "end of input",
            b" " => "a space",
            b"\t" => "a tab",
            b"\n" | b"\r\n" => "a line break",
            b"\r" => "a carriage return",
            _ => return Quoted(self.0).fmt(f),
        })
    }
}

/// Between backticks, on one line, with invisible characters and stray bytes escaped.
struct Quoted<'a>(&'a [u8]);

impl fmt::Display for Quoted<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rest = self.0;
        f.write_str("`")?;
        for _ in 0..QUOTED {
            let Some(byte) = rest.first() else { break };
            let character = str::from_utf8(first_character(rest, true)).unwrap_or_default();
            match character.as_bytes() {
                [] => write!(f, "\\x{:02X}", { *byte })?,
                b"\"" | b"\\" => f.write_str(character)?,
                // Most programs have the code for this already, unlike that of `escape_debug`.
                _ => {
                    let quoted = format!("{character:?}");
                    f.write_str(quoted.part_or_empty(1..quoted.len() - 1))?;
                }
            }
            rest = rest.get(character.len().max(1)..).unwrap_or_default();
        }
        f.write_str(if rest.is_empty() { "`" } else { "...`" })
    }
}
