//! Every place where an expression can end, by trying every way through it.

use super::model::{Class, Expr, Lexicon, Repeat};
use std::cell::Cell;
use std::collections::BTreeSet;

type Offsets = BTreeSet<usize>;

/// An input, which is UTF-8 unless the lexicon reads bytes.
pub struct Text<'a> {
    pub(super) lexicon: &'a Lexicon,
    pub(super) bytes: &'a [u8],
    /// The furthest that any match has got since this was last set.
    pub(super) reached: Cell<usize>,
}

impl<'a> Text<'a> {
    pub fn new(lexicon: &'a Lexicon, bytes: &'a [u8]) -> Self {
        Self { lexicon, bytes, reached: Cell::new(0) }
    }

    /// The offset after any byte-order mark.
    pub fn start(&self) -> usize {
        let has_mark = !self.lexicon.reads_bytes && self.bytes.starts_with("\u{feff}".as_bytes());
        if has_mark { 3 } else { 0 }
    }

    /// The character at an offset, and the offset after it.
    pub fn character(&self, at: usize) -> Option<(char, usize)> {
        let first = *self.bytes.get(at)?;
        if self.lexicon.reads_bytes || first.is_ascii() {
            return Some((first.into(), at + 1));
        }
        let end = at + first.leading_ones() as usize;
        Some((str::from_utf8(&self.bytes[at..end]).unwrap().chars().next()?, end))
    }

    pub fn starts_line(&self, at: usize) -> bool {
        at == self.start()
            || self.bytes[..at].ends_with(b"\n")
            || (self.bytes[..at].ends_with(b"\r") && !self.bytes[at..].starts_with(b"\n"))
    }

    /// Where the longest match of a declaration ends.
    pub fn longest(&self, declaration: usize, at: usize) -> Option<usize> {
        self.ends(&Expr::Named(declaration), [at].into(), self.lexicon.ignores_case).pop_last()
    }

    pub(super) fn matches_all(&self, expr: &Expr, in_any_case: bool) -> bool {
        self.ends(expr, [0].into(), in_any_case).contains(&self.bytes.len())
    }

    fn ends(&self, expr: &Expr, mut starts: Offsets, in_any_case: bool) -> Offsets {
        let matches = |expr, at| self.ends(expr, [at].into(), in_any_case);
        match expr {
            _ if starts.is_empty() => starts,
            Expr::Literal(text) => {
                let characters: Vec<char> = match self.lexicon.reads_bytes {
                    true => text.bytes().map(char::from).collect(),
                    false => text.chars().collect(),
                };
                characters.into_iter().fold(starts, |starts, wanted| {
                    self.step(starts, |c| self.cases(c, in_any_case).contains(&wanted))
                })
            }
            Expr::Class(Class { is_negated, lists, .. }) => self
                .step(starts, |c| self.cases(c, in_any_case).into_iter().any(lists) != *is_negated),
            Expr::LineStart => starts.into_iter().filter(|&at| self.starts_line(at)).collect(),
            Expr::Named(id) => {
                let named = &self.lexicon.declarations[*id];
                self.ends(&named.expr, starts, in_any_case || named.ignores_case)
            }
            Expr::Sequence(parts) => {
                parts.iter().fold(starts, |starts, part| self.ends(part, starts, in_any_case))
            }
            Expr::Choice(parts) => {
                parts.iter().flat_map(|part| self.ends(part, starts.clone(), in_any_case)).collect()
            }
            Expr::Optional(body) => &self.ends(body, starts.clone(), in_any_case) | &starts,
            Expr::Repeat(repeat) => self.repeat(repeat, starts, in_any_case),
            Expr::Not(next) => {
                starts.retain(|&at| matches(next, at).is_empty());
                starts
            }
            Expr::Except(sides) => {
                starts.retain(|&at| matches(&sides[1], at).is_empty());
                self.ends(&sides[0], starts, in_any_case)
            }
            Expr::Pattern(inner) => self.ends(inner, starts, in_any_case),
        }
    }

    fn repeat(&self, repeat: &Repeat, starts: Offsets, in_any_case: bool) -> Offsets {
        let mut all = if repeat.at_least_one { Offsets::new() } else { starts.clone() };
        let (mut tried, mut pending) = (Offsets::new(), starts);
        while !pending.is_empty() {
            tried.extend(&pending);
            pending = self.ends(&repeat.body, pending, in_any_case);
            all.extend(&pending);
            if let Some(separator) = &repeat.separator {
                pending = self.ends(separator, pending, in_any_case);
                all.extend(pending.iter().filter(|_| repeat.may_trail));
            }
            pending.retain(|at| !tried.contains(at));
        }
        all
    }

    fn step(&self, starts: Offsets, fits: impl Fn(char) -> bool) -> Offsets {
        let next = starts.into_iter().filter_map(|at| self.character(at));
        let ends: Offsets = next.filter(|&(c, _)| fits(c)).map(|(_, end)| end).collect();
        self.reached.set(self.reached.get().max(ends.last().copied().unwrap_or(0)));
        ends
    }

    /// What `c` counts as. Over bytes, only ASCII has cases.
    fn cases(&self, c: char, in_any_case: bool) -> [char; 2] {
        if !in_any_case {
            [c, c]
        } else if !self.lexicon.reads_bytes {
            [c.to_lowercase().next().unwrap(), c.to_uppercase().next().unwrap()]
        } else {
            [c.to_ascii_lowercase(), c.to_ascii_uppercase()]
        }
    }
}
