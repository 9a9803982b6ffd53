//! What a token or skip matches.

use crate::scanning::Mode;
use regex::Regex;

pub struct Pattern {
    /// `None` for a skip, and for a literal that is written out.
    pub name: Option<&'static str>,
    pub source: &'static str,
    pub is_literal: bool,
    pub mode: Mode,
    /// Texts that match. Any match that is cut short can be finished by the end of one.
    pub samples: Vec<&'static str>,
    /// The same in EBNF. One with `!x` or `^` has no other form.
    pub ebnf: Option<&'static str>,
    pub starts_line: bool,
    /// The characters that cannot come next.
    pub not_before: &'static str,
    regex: Regex,
}

/// The function of every `#[scan]`.
pub fn to_closer(rest: &(impl AsRef<[u8]> + ?Sized)) -> Option<usize> {
    let rest = rest.as_ref();
    let closer: &[u8] = if rest[0] == b'`' { b"`" } else { b"-}" };
    let inside = rest[closer.len()..].windows(closer.len()).position(|part| part == closer)?;
    Some(inside + 2 * closer.len())
}

impl Pattern {
    /// Its name, or else its text.
    pub fn written(&self) -> &'static str {
        self.name.unwrap_or(self.source)
    }

    pub fn asserts(&self) -> bool {
        self.starts_line || !self.not_before.is_empty()
    }

    /// The length of its match at an offset. With `#[scan]`, that of the opener.
    pub fn length_at(&self, text: &str, at: usize) -> Option<usize> {
        let (before, rest) = text.split_at(at);
        let is_line_start = before.is_empty()
            || before.ends_with('\n')
            || (before.ends_with('\r') && !rest.starts_with('\n'));
        let longest = self.length_in(rest).filter(|_| is_line_start || !self.starts_line)?;
        (1..=longest).rfind(|&length| {
            let Some((own, after)) = rest.split_at_checked(length) else { return false };
            !after.starts_with(|c| self.not_before.contains(c))
                && (length == longest || self.length_in(own) == Some(length))
        })
    }

    /// The same at the start of `text`, with no heed to `!x` or `^`.
    pub(super) fn length_in(&self, text: &str) -> Option<usize> {
        self.regex.find(text).map(|found| found.end())
    }

    /// Whether a scan for it would read all of `text`.
    pub fn reads_all_of(&self, text: &str) -> bool {
        if self.mode == Mode::Custom && self.length_in(text).is_some() {
            return to_closer(text).is_none_or(|length| length == text.len());
        }
        let mut endings =
            self.samples.iter().flat_map(|s| s.char_indices().map(|(at, _)| &s[at..]));
        endings.any(|ending| self.length_in(&format!("{text}{ending}")) >= Some(text.len()))
    }

    pub(super) fn named(self, name: &'static str) -> Self {
        Self { name: Some(name), ..self }
    }

    pub(super) fn with(self, mode: Mode) -> Self {
        Self { mode, ..self }
    }

    pub(super) fn spelled(self, ebnf: &'static str) -> Self {
        Self { ebnf: Some(ebnf), ..self }
    }

    pub(super) fn anchored(self) -> Self {
        Self { starts_line: true, ..self }
    }

    pub(super) fn not_before(self, not_before: &'static str) -> Self {
        Self { not_before, ..self }
    }
}

/// The first match that `regex` finds must also be the longest.
pub fn regex(source: &'static str, samples: &[&'static str]) -> Pattern {
    let regex = Regex::new(&format!("^(?:{source})")).unwrap();
    Pattern { is_literal: false, samples: samples.to_vec(), regex, ..literal(source) }
}

pub fn literal(source: &'static str) -> Pattern {
    let regex = Regex::new(&format!("^{}", regex::escape(source))).unwrap();
    let samples = vec![source];
    Pattern {
        name: None,
        source,
        is_literal: true,
        mode: Mode::Ordinary,
        samples,
        ebnf: None,
        starts_line: false,
        not_before: "",
        regex,
    }
}

pub fn scanned(opener: &'static str, samples: &[&'static str]) -> Pattern {
    Pattern { samples: samples.to_vec(), ..literal(opener).with(Mode::Custom) }
}
