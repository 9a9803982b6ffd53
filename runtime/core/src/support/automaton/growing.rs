//! Hands a parser's moves to the builder of a tree. Descent and the automaton both come through here.

use super::between::Between;
use super::repairs::Leaves;

use super::{Operation, Piece, Sink};
use crate::__private::text::Lexicon;
use crate::__private::text::reading::Lexeme;
use crate::__private::vocabulary::NO_TOKEN;
use crate::Span;
use crate::tree::builder::Builder;
use crate::tree::storage::{INVISIBLE, Kinds, Storage};
use alloc::vec::Vec;

impl<L: Lexicon> Builder<Between<'_, L>> {
    /// `span` is where the parser has read it.
    #[inline]
    pub fn token(&mut self, kind: u16, span: Span) {
        let span = self.gaps.real(span);
        self.leaf(kind, span.start, span.end);
    }

    /// The same for a token that may have no text.
    pub fn layout(&mut self, kind: u16, span: Span) {
        if span.is_empty() { self.empty_leaf(kind) } else { self.token(kind, span) }
    }
}

pub(super) struct Growing<'input, L: Lexicon> {
    builder: Builder<Between<'input, L>>,
    kinds: &'static Kinds,
    /// The lexemes that have been passed over since the last token.
    dropped: Vec<Lexeme>,
    /// Where the last lexeme ends. One that a failure has cut out may start earlier.
    end: usize,
    /// The heights at which the open fields start.
    fields: Vec<u32>,
}

impl<'input, L: Lexicon> Growing<'input, L> {
    pub fn new(builder: Builder<Between<'input, L>>) -> Self {
        let kinds = &builder.gaps.shape.kinds;
        Self { builder, kinds, dropped: Vec::new(), end: 0, fields: Vec::new() }
    }

    fn add(&mut self, Lexeme { token, span }: Lexeme) {
        let kind = if token == NO_TOKEN { self.kinds.error } else { token };
        let start = span.start.max(self.end);
        self.end = span.end.max(start);
        self.builder.layout(kind, Span::new(start, self.end));
    }

    fn add_dropped(&mut self) {
        let mark = self.builder.height();
        for lexeme in core::mem::take(&mut self.dropped) {
            if lexeme.span.end > self.end && !self.builder.gaps.real(lexeme.span).is_empty() {
                self.add(lexeme);
            }
        }
        if self.builder.height() > mark {
            self.builder.drop_from(mark);
        }
    }

    pub fn finish_tree(mut self) -> Storage {
        self.add_dropped();
        let end = self.builder.gaps.end();
        self.builder.finish(end)
    }

    /// The tree with `0..end` as one error.
    pub fn give_up(mut self, end: usize) -> Storage {
        self.dropped.push(Lexeme { token: NO_TOKEN, span: Span::new(0, end) });
        self.finish_tree()
    }
}

impl<L: Lexicon> Sink for Growing<'_, L> {
    #[inline(always)]
    fn start(&self) -> u32 {
        self.builder.height()
    }

    fn build(&mut self, operation: Operation, mark: u32) {
        let Self { builder, kinds, fields, .. } = self;
        match operation {
            Operation::Close(kind) if kind < kinds.error => builder.rename_leaf(kind, mark),
            Operation::Close(kind) if kinds.shown(kind) == INVISIBLE => builder.group(kind, mark),
            Operation::Close(kind) => builder.close(kind, mark),
            Operation::Begin => fields.push(builder.height()),
            Operation::Resume => fields.push(mark),
            Operation::Name(role) => builder.name(role, fields.pop().unwrap_or(mark)),
            Operation::List(role) => builder.list(role, fields.pop().unwrap_or(mark)),
            Operation::Group(kind, role) => {
                builder.group(kind, fields.pop().unwrap_or(mark));
                builder.name_last(role);
            }
            _ => {}
        }
    }
}

impl<L: Lexicon> Leaves for Growing<'_, L> {
    fn token(&mut self, lexeme: Lexeme) {
        if !(self.dropped.is_empty() || lexeme.span.is_empty()) {
            self.add_dropped();
        }
        // A token without text leaves `end` alone, since dropped ones may yet come before it.
        if lexeme.span.is_empty() {
            self.builder.empty_leaf(lexeme.token)
        } else {
            self.add(lexeme)
        }
    }

    fn phrase(&mut self, pieces: &[Piece], is_field: bool) {
        if !self.dropped.is_empty() {
            self.add_dropped();
        }
        self.end = pieces.last().map_or(self.end, |last| last.span().end);
        self.builder.put_back(pieces);
        if let Some(start) = self.fields.last_mut().filter(|_| is_field) {
            *start = self.builder.height() - 1;
        }
    }

    fn wrong(&mut self, lexeme: Lexeme, stands_in: bool) {
        if stands_in && !lexeme.span.is_empty() {
            self.add_dropped();
            let mark = self.builder.height();
            self.add(lexeme);
            self.builder.close(self.kinds.error, mark);
        } else {
            self.dropped.push(lexeme);
        }
    }
}
