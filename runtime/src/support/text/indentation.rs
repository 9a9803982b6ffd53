//! Makes NEWLINE, INDENT and DEDENT tokens from the layout of lines.

use super::scan::Scan;
use super::{Lexicon, Text};
use crate::__private::vocabulary::{NO_TOKEN, contains};
use crate::{Error, ErrorKind, Span};
use alloc::vec::Vec;
use core::ops::Range;

/// A grammar's `indentation` declaration.
pub struct Indentation {
    pub newline: u16,
    pub indent: u16,
    pub dedent: u16,
    pub openers: &'static [u64],
    pub closers: &'static [u64],
}

#[derive(Clone, Default)]
pub(super) struct Levels {
    /// The leading whitespace of each open block. Each starts with the one before.
    blocks: Vec<Range<usize>>,
    dedents_left: usize,
    open_brackets: usize,
}

impl Levels {
    pub fn is_suspended(&self) -> bool {
        self.open_brackets > 0
    }
}

/// The length of the line break at `at`.
fn line_break(text: &[u8], at: usize) -> Option<usize> {
    match text.get(at..)? {
        [b'\n', ..] => Some(1),
        [b'\r', b'\n', ..] => Some(2),
        _ => None,
    }
}

impl<L: Lexicon, const WORDS: usize> Text<'_, L, WORDS> {
    /// `advance`, for a grammar with indentation. Its three tokens are no part of any span.
    pub(super) fn advance_by_lines(&mut self, token: u16, end: usize) {
        let Some(Indentation { newline, indent, dedent, openers, closers }) = L::INDENTATION else {
            return;
        };
        if token == NO_TOKEN {
            self.last_end = end;
        }
        if token == NO_TOKEN || token == newline {
            self.start_line(end, indent);
        } else if token != indent && token != dedent {
            let brackets = self.levels.open_brackets + usize::from(contains(openers, token));
            self.levels.open_brackets = brackets.saturating_sub(contains(closers, token).into());
            self.continue_line(end, newline);
        }
        if self.levels.dedents_left > 0 {
            self.levels.dedents_left -= 1;
            self.lookahead = Scan { token: dedent, end: self.position };
        }
    }

    fn continue_line(&mut self, end: usize, newline: u16) {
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
        let is_last_line = self.position == self.bytes().len() && self.failure.is_none();
        if let Some(length) = line_break(self.bytes(), self.position).or(is_last_line.then_some(0))
        {
            self.lookahead = Scan { token: newline, end: self.position + length };
        }
    }

    /// Moves to the first token of the next line that has one, and compares its indentation.
    fn start_line(&mut self, mut at: usize, indent: u16) {
        let mut own = loop {
            let blanks =
                self.bytes()[at..].iter().take_while(|byte| b" \t\x0C".contains(byte)).count();
            // A form feed starts the count again, as in Python.
            let page_break = self.bytes()[at..at + blanks].iter().rposition(|&byte| byte == 0x0C);
            self.position = self.skip(at + blanks);
            match line_break(self.bytes(), self.position) {
                Some(length) => at = self.position + length,
                None => break at + page_break.map_or(0, |index| index + 1)..at + blanks,
            }
        };
        let text = self.bytes();
        if self.failure.is_some() {
            return;
        } else if self.position == text.len() {
            own = 0..0;
        }

        let blocks = &mut self.levels.blocks;
        let innermost = blocks.last().map_or(&[][..], |block| &text[block.clone()]);
        let whitespace = &text[own.clone()];
        if whitespace.len() > innermost.len() && whitespace.starts_with(innermost) {
            blocks.push(own);
            self.lookahead = Scan { token: indent, end: self.position };
            return;
        }
        let kept = blocks.partition_point(|block| block.len() <= own.len());
        let message = if !innermost.starts_with(whitespace) {
            "this line mixes tabs and spaces differently from the block around it"
        } else if blocks[..kept].last().map_or(0, Range::len) != own.len() {
            "this line is indented less than its block, but lines up with no outer one"
        } else {
            self.levels.dedents_left = blocks.len() - kept;
            return blocks.truncate(kept);
        };
        self.position = own.start;
        self.fail(Error::new(ErrorKind::BadIndentation, Span::from(own), message.into()));
    }
}
