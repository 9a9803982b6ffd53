//! Makes NEWLINE, INDENT and DEDENT tokens from the layout of lines.

use super::layout::Indentation;
use super::run::run;
use super::scan::Scan;
use super::{Lexicon, Text};
use crate::__private::vocabulary::{NO_TOKEN, contains, remove_all};
use crate::{Error, ErrorKind, Span};
use core::cmp::Ordering;
use core::ops::Range;

/// The length of the line break at `at`.
#[inline]
fn line_break(text: &[u8], at: usize) -> Option<usize> {
    match text.get(at..)? {
        [b'\r', b'\n', ..] => Some(2),
        [b'\n' | b'\r', ..] => Some(1),
        _ => None,
    }
}

impl<L: Lexicon, const WORDS: usize> Text<'_, L, WORDS> {
    /// `advance`, for a grammar with indentation. Its three tokens are no part of any span.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn advance_by_lines(&mut self, token: u16, end: usize) {
        let Some(lines) = L::INDENTATION else { return };
        if token == NO_TOKEN || lines.makes(token) {
            return self.pass_layout(token, end);
        }
        let brackets = self.levels.open_brackets + usize::from(contains(lines.openers, token));
        self.levels.open_brackets = brackets.saturating_sub(contains(lines.closers, token).into());
        self.continue_line(end);
    }

    /// `NO_TOKEN` stands for the start of the input.
    #[inline(never)]
    fn pass_layout(&mut self, token: u16, end: usize) {
        let Some(lines) = L::INDENTATION else { return };
        if token == NO_TOKEN {
            self.last_end = end;
        }
        if token == NO_TOKEN || token == lines.newline {
            self.start_line(end, lines);
        } else if !L::IMMEDIATE.is_empty() && self.levels.dedents_left == 0 {
            self.after_layout(lines);
        }
        self.make_dedent(lines);
    }

    #[inline]
    fn make_dedent(&mut self, lines: &Indentation) {
        if self.levels.dedents_left > 0 {
            self.levels.dedents_left -= 1;
            self.lookahead = Scan { token: lines.dedent, end: self.position };
        }
    }

    #[inline(never)]
    fn continue_line(&mut self, end: usize) {
        let Some(lines) = L::INDENTATION else { return };
        self.starts.close(self.position);
        self.skip_in_line(end, lines.newline);
        // Recovery may have put a token before a DEDENT.
        self.make_dedent(lines);
    }

    fn is_at_final_end(&self) -> bool {
        self.position == self.bytes().len() && !self.levels.is_open_ended
    }

    #[inline]
    fn skip_in_line(&mut self, end: usize, newline: u16) {
        (self.last_end, self.position) = (end, end);
        if self.stays_at(end) {
            return;
        }
        self.position = self.skip(end);
        if self.levels.open_brackets > 0 {
            while let Some(length) = line_break(self.bytes(), self.position) {
                self.position = self.skip(self.position + length);
            }
            return;
        }
        let is_last_line = self.is_at_final_end() && self.failure.is_none();
        if let Some(length) = line_break(self.bytes(), self.position).or(is_last_line.then_some(0))
        {
            self.lookahead = Scan { token: newline, end: self.position + length };
        }
    }

    /// Whether the line that has the whitespace `own` may go on with an immediate token, and does.
    fn opens_with_immediate(&self, own: &Range<usize>, lines: &Indentation) -> bool {
        if L::IMMEDIATE.is_empty() || line_break(self.bytes(), own.end).is_some() {
            return false;
        }
        let accepted = &self.context.accepted;
        let tokens = match own.len().cmp(&self.levels.blocks().last().map_or(0, Range::len)) {
            Ordering::Equal => accepted,
            Ordering::Greater if contains(accepted, lines.indent) => lines.after_indent,
            Ordering::Less
                if contains(accepted, lines.dedent) && self.levels.kept_by(own.len()).is_some() =>
            {
                lines.after_dedent
            }
            _ => &[],
        };
        self.finds_immediate(tokens, own.end)
    }

    /// Only once a line's INDENT or DEDENTs are read is it known which immediate tokens can open it.
    fn after_layout(&mut self, lines: &Indentation) {
        let at = self.position;
        if at == self.levels.line_start && self.finds_immediate(&self.context.accepted, at) {
            return;
        }
        self.position = self.skip(at);
        let is_last_line = self.is_at_final_end();
        match line_break(self.bytes(), self.position).or(is_last_line.then_some(0)) {
            Some(length) if self.position > at => self.start_line(self.position + length, lines),
            _ => remove_all(&mut self.context.accepted, L::IMMEDIATE),
        }
    }

    /// Where the next line starts, if the one with the whitespace `own` is nothing but a continuation.
    #[inline]
    fn after_bare_continuation(&self, own: &Range<usize>, lines: &Indentation) -> Option<usize> {
        let (text, mark) = (self.bytes(), lines.continued_by.as_bytes());
        let rest = text.get(own.end..).filter(|_| !mark.is_empty() && own.is_empty())?;
        if !rest.is_empty() && mark.starts_with(rest) {
            self.backups.run_out();
        }
        let end = rest.starts_with(mark).then_some(own.end + mark.len())?;
        Some(end + line_break(text, end)?)
    }

    /// Moves to the first token of the next line that has one, and compares its indentation.
    fn start_line(&mut self, mut at: usize, lines: &Indentation) {
        let mut own = loop {
            let past_blanks = |at| run(self.bytes(), at, &[(b'\t', b'\t'), (b' ', b' ')], true);
            let mut own = at..past_blanks(at);
            // A form feed starts the count again, as in Python.
            while lines.has_page_breaks && self.bytes().get(own.end) == Some(&0x0C) {
                own = own.end + 1..past_blanks(own.end + 1);
            }
            if let Some(next) = self.after_bare_continuation(&own, lines) {
                at = next;
                continue;
            }
            self.position =
                if self.opens_with_immediate(&own, lines) { own.end } else { self.skip(own.end) };
            match line_break(self.bytes(), self.position) {
                Some(length) => at = self.position + length,
                None => break own,
            }
        };
        self.levels.line_start = own.end;
        if self.position > own.end {
            remove_all(&mut self.context.accepted, L::IMMEDIATE);
        }
        let text = self.bytes();
        if self.failure.is_some() {
            return;
        } else if self.is_at_final_end() {
            own = 0..0;
        }

        let last_of =
            |blocks: &[Range<usize>]| blocks.last().map_or(&[][..], |block| &text[block.clone()]);
        let (whitespace, innermost) = (&text[own.clone()], last_of(self.levels.blocks()));
        if whitespace == innermost {
            self.levels.dedents_left = 0;
            return;
        } else if whitespace.len() > innermost.len() && lines.agree(whitespace, innermost) {
            self.levels.blocks_mut().push(own);
            self.lookahead = Scan { token: lines.indent, end: self.position };
            return;
        }
        let kept = self.levels.kept_by(own.len());
        let nearest = kept.map_or(innermost, |kept| last_of(&self.levels.blocks()[..kept]));
        let message = match kept {
            _ if !lines.agree(whitespace, nearest) => {
                "this line mixes tabs and spaces differently from the block around it"
            }
            None => "this line is indented less than its block, but lines up with no outer one",
            Some(kept) => {
                self.levels.dedents_left = self.levels.blocks().len() - kept;
                if self.levels.dedents_left > 0 {
                    self.levels.blocks_mut().truncate(kept);
                }
                return;
            }
        };
        self.position = own.start;
        self.fail(Error::new(ErrorKind::BadIndentation, Span::from(own), message.into()));
    }
}
