//! Adds to an error what its repair has assumed.

use super::super::Operation;
use super::super::encoded::decode;
use super::super::repairs::Repair;
use super::super::stack::Frame;
use super::reader::Reader;
use super::search::Mend;
use crate::__private::stream::UNDECLARED;
use crate::__private::text::Lexicon;
use crate::__private::text::found::describe;
use crate::error::position::Position;
use crate::{Error, Span};
use alloc::{format, string::String};

fn shown<L: Lexicon>(token: u16) -> &'static str {
    L::VOCABULARY.shown(token).unwrap_or(UNDECLARED)
}

impl<'input, L: Lexicon, const WORDS: usize> Reader<'_, '_, 'input, L, WORDS> {
    /// The next closer that the parse will need, and where its opener is.
    fn unclosed(&mut self, frame: Frame<WORDS>) -> Option<(u16, Span)> {
        let (operations, mut inner) = (self.automaton.tables.operations, 0);
        for Frame { next, opened: (start, end), .. } in self.automaton.onward(frame) {
            match operations[next as usize] {
                Operation::Opener(_) => inner += 1,
                Operation::Closer(_) if inner > 0 => inner -= 1,
                Operation::Closer(token) => {
                    return Some((token, Span::new(start as usize, end as usize)));
                }
                _ => {}
            }
        }
        None
    }

    fn place(&self, span: Span) -> String {
        let Position { line, column } = Position::of(self.lines.text, self.lines.real(span).start);
        format!("at line {line}, column {column}")
    }

    fn quote(&self, span: Span) -> String {
        let input = self.automaton.input.as_ref();
        if L::IS_ENCODED {
            shown::<L>(decode(input, span.start).token).into()
        } else {
            describe(&input[span.range()])
        }
    }

    /// What `count` lexemes are called, from `first` to the end of `last`.
    fn dropped(&self, count: usize, first: Span, last: Span) -> String {
        let (lines, span) = (self.lines, self.lines.real(Span::new(first.start, last.end)));
        let ends_line = lines
            .end(span.end)
            .is_some_and(|end| lines.text[span.end..end].trim_ascii().is_empty());
        match lines.breaks(span, 100) {
            _ if count == 1 => self.quote(last),
            _ if !(ends_line && lines.leading(span.start).is_some()) => format!("{count} tokens"),
            0 => "the line".into(),
            breaks => format!("{} lines", breaks + 1),
        }
    }

    pub(super) fn explain(&mut self, error: Error, mend: &Mend<'input, L, WORDS>) -> Error {
        let (mut after, Mend { stuck, from, repair }) = (mend.from.clone(), mend);
        let next = self.next(&mut after);
        let mut subject = if next.span.is_empty() {
            shown::<L>(next.token).into()
        } else {
            self.quote(next.span)
        };
        let is_earlier = from.at.passed < stuck.at.passed;
        let earlier =
            if is_earlier { format!(" {}", self.place(next.span)) } else { String::new() };
        let mut leaves_closer = false;
        if let Repair::Skip { count, cuts, left } = *repair {
            let last =
                (0..count).filter_map(|_| self.automaton.drop_lexeme(&mut after.at, cuts)).last();
            subject = last.map_or(subject, |last| self.dropped(count, next.span, last.span));
            leaves_closer =
                self.automaton.left_by(&after.at, left).is_some_and(|left| left.closers > 0);
        }
        let unclosed = self.unclosed(from.at.frame).filter(|&(closer, opener)| {
            !opener.is_empty()
                && match *repair {
                    Repair::Insert(token) | Repair::Replace { token, .. } => token == closer,
                    Repair::Skip { .. } => leaves_closer,
                }
        });
        let to_close = unclosed
            .map(|(_, opener)| {
                format!(" to close the {} {}", self.quote(opener), self.place(opener))
            })
            .unwrap_or_default();
        let missing = |token| match is_earlier {
            true => format!(
                "missing {} before {subject}{earlier}{}{to_close}",
                shown::<L>(token),
                if unclosed.is_some() { "," } else { "" }
            ),
            false => format!("missing {}{to_close}", shown::<L>(token)),
        };
        let is_line = |token| {
            L::INDENTATION.is_some_and(|layout| layout.newline == token) && token == next.token
        };
        let assumed = match (*repair, unclosed) {
            (Repair::Insert(token), _) | (Repair::Skip { count: 0, .. }, Some((token, _))) => {
                missing(token)
            }
            (Repair::Replace { token, .. }, _) if is_line(token) => {
                format!("ignored the line {}", self.place(Span::new(next.span.end, next.span.end)))
            }
            (Repair::Replace { token, end }, _) => {
                let subject = if end == next.span.end {
                    subject
                } else {
                    self.quote(Span::new(next.span.start, end))
                };
                format!("took {subject}{earlier} for {}{to_close}", shown::<L>(token))
            }
            (Repair::Skip { count: 0, .. }, _) if is_earlier => {
                format!("left the part before {subject}{earlier} unfinished")
            }
            (Repair::Skip { count: 0, .. }, _) => "left this part unfinished".into(),
            (Repair::Skip { .. }, Some((closer, _))) => {
                format!("ignored {subject}{earlier}; missing {}{to_close}", shown::<L>(closer))
            }
            (Repair::Skip { .. }, _) => format!("ignored {subject}{earlier}"),
        };
        error.with_repair(&assumed, unclosed.map(|(_, opener)| self.lines.real(opener)))
    }
}
