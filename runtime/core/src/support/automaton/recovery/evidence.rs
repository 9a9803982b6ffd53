//! What indentation says against a reading, though the grammar allows it.
//!
//! A line inside a bracket is indented more than the line that opens it, and a closer that starts a
//! line stands under that one. Where this fails, a closer may be missing or stray.

use super::super::Tables;
use super::super::stack::{NOWHERE, Opened};
use super::costs;
use super::lines::Lines;
use crate::__private::text::reading::Lexeme;
use crate::__private::vocabulary::{END, contains};
use crate::Span;

/// A bracket is blamed for at most so many lines. More than one allows for labels such as `public:`.
const MOST_BLAME: u8 = 6;

#[derive(Clone, Copy)]
struct Blame {
    opener: u32,
    /// That which starts the latest of its lines.
    token: u16,
    count: u8,
}

#[derive(Clone, Copy)]
pub(super) struct Evidence {
    pub penalty: u32,
    /// Where a repair has last made up an opener.
    pub invented: Option<u32>,
    /// The latest first.
    blamed: [Blame; 4],
}

pub(super) enum Finding {
    OutOfLine,
    /// The same, in a line that starts as the last such one did.
    Again,
    /// The bracket is closed as it should be.
    Closed,
}

impl Evidence {
    pub const NONE: Self = Self {
        penalty: 0,
        invented: None,
        blamed: [Blame { opener: NOWHERE.0, token: END, count: 0 }; 4],
    };

    pub fn blames(&self, opened: Opened) -> bool {
        opened != NOWHERE && self.blamed.iter().any(|blame| blame.opener == opened.0)
    }

    /// The indentation of the line of a bracket that was `opened`, unless it has had all the blame that it can.
    #[inline]
    pub fn margin(&self, lines: Lines, opened: Opened) -> Option<usize> {
        let is_spent =
            self.blamed.iter().any(|blame| blame.opener == opened.0 && blame.count == MOST_BLAME);
        (opened != NOWHERE && !is_spent).then(|| indentation(lines, opened))?
    }

    /// Looks at the `next` lexeme, inside the bracket that was `opened`.
    #[inline]
    pub fn weigh<const WORDS: usize>(
        &mut self,
        (tables, lines): (&Tables<WORDS>, Lines),
        opened: Opened,
        next: Lexeme,
    ) -> Option<Finding> {
        if opened == NOWHERE
            || next.span.is_empty()
            || contains(tables.brackets.middles, next.token)
        {
            return None;
        }
        let start = lines.real(next.span).start;
        // A line break that is a token may stand alone on its line.
        let own = lines
            .leading(start)
            .filter(|_| lines.text.get(start).is_some_and(|byte| !byte.is_ascii_whitespace()))?;
        let outer = indentation(lines, opened)?;
        let is_invented = self.invented == Some(opened.0);
        if contains(tables.brackets.closers, next.token) {
            if own == outer || is_invented {
                return Some(Finding::Closed);
            }
            self.penalty += costs::CLOSER_OUT_OF_LINE;
        } else if own <= outer && (opened.0 as usize) < next.span.start {
            let place = self.blamed.iter().position(|blame| blame.opener == opened.0);
            let known = place.map(|place| self.blamed[place]);
            known.is_none_or(|known| known.count < MOST_BLAME).then_some(())?;
            self.blamed[..=place.unwrap_or(3)].rotate_right(1);
            let count = known.map_or(1, |known| known.count + 1);
            self.blamed[0] = Blame { opener: opened.0, token: next.token, count };
            self.penalty += if count == 1 || is_invented {
                costs::LINE_OUTSIDE
            } else {
                costs::FURTHER_LINE_OUTSIDE
            };
            if known.is_some_and(|known| known.token == next.token) {
                return Some(Finding::Again);
            }
        } else {
            return None;
        }
        Some(Finding::OutOfLine)
    }
}

/// An opener that was made up between two lines belongs to the outer one.
fn indentation(lines: Lines, opened: Opened) -> Option<usize> {
    let Span { start, end } = lines.real(Span::new(opened.0 as usize, opened.1 as usize));
    let own = lines.indentation(start)?;
    if end > start { Some(own) } else { Some(own.min(lines.indentation(end)?)) }
}
