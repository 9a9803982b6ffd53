//! Turns the automaton's moves, and the text between its tokens, into a tree.

use super::repairs::Leaves;
use super::{Sink, Tables};
use crate::__private::text::Lexicon;
use crate::__private::text::backups::Backups;
use crate::__private::text::reading::{Lexeme, skipped_piece};
use crate::__private::vocabulary::NO_TOKEN;
use crate::Span;
use crate::tree::Storage;
use crate::tree::builder::Builder;
use alloc::vec::Vec;

pub(super) struct Growing<'input, L: Lexicon, const WORDS: usize> {
    builder: Builder,
    tables: &'static Tables<WORDS>,
    input: &'input L::Input,
    /// They join the tree before the next token, once the nodes that end before them are closed.
    dropped: Vec<Lexeme>,
    backups: Backups,
}

impl<'input, L: Lexicon, const WORDS: usize> Growing<'input, L, WORDS> {
    pub fn new(tables: &'static Tables<WORDS>, input: &'input L::Input) -> Self {
        Self {
            builder: Builder::for_input(input.as_ref().len()),
            tables,
            input,
            dropped: Vec::new(),
            backups: Backups::default(),
        }
    }

    /// Adds the skipped text up to `end`, with a leaf for each match.
    #[inline(always)]
    fn skipped_to(&mut self, end: usize) {
        if self.builder.end() >= end {
            return;
        }
        let plain = self.tables.error_kind + 1;
        if self.tables.skips_once && self.builder.end() > 0 {
            return self.builder.leaf(
                self.tables.skip_kinds.first().copied().unwrap_or(plain),
                end,
                true,
            );
        }
        self.skipped_pieces(end, plain);
    }

    #[inline(never)]
    fn skipped_pieces(&mut self, end: usize, plain: u16) {
        let height = self.builder.height() as usize;
        while self.builder.end() < end {
            let (skip, piece_end) =
                skipped_piece::<L>(self.input, self.builder.end(), &self.backups);
            let kind = skip
                .and_then(|skip| self.tables.skip_kinds.get(usize::from(skip)))
                .copied()
                .unwrap_or(plain);
            self.builder.leaf(kind, piece_end.min(end), true);
        }
        self.builder.bundle(height, true);
    }

    /// An INDENT or DEDENT, which draws no blank lines into its block.
    #[inline(always)]
    fn is_layout(&self, lexeme: Lexeme) -> bool {
        L::INDENTATION.is_some()
            && (lexeme.span.is_empty() || lexeme.span.end <= self.builder.end())
    }

    /// Adds a token that no dropped one comes before.
    #[inline(always)]
    pub fn right_token(&mut self, lexeme: Lexeme) {
        if self.is_layout(lexeme) {
            return self.builder.leaf(lexeme.token, self.builder.end(), false);
        }
        self.skipped_to(lexeme.span.start);
        self.builder.leaf(lexeme.token, lexeme.span.end, false);
    }

    fn error_node(&mut self, lexemes: &[Lexeme], is_skipped: bool) {
        let mut height = None;
        for lexeme in lexemes.iter().filter(|lexeme| !lexeme.span.is_empty()) {
            self.skipped_to(lexeme.span.start);
            height.get_or_insert(self.builder.height());
            let kind = if lexeme.token == NO_TOKEN { self.tables.error_kind } else { lexeme.token };
            self.builder.leaf(kind, lexeme.span.end.max(self.builder.end()), false);
        }
        height
            .into_iter()
            .for_each(|from| self.builder.wrap(self.tables.error_kind, from as usize, is_skipped));
    }

    #[inline(always)]
    fn add_dropped(&mut self) {
        if !self.dropped.is_empty() {
            let dropped = core::mem::take(&mut self.dropped);
            self.error_node(&dropped, true);
        }
    }

    pub fn finish_tree(mut self) -> Storage {
        self.add_dropped();
        self.skipped_to(self.input.as_ref().len());
        self.builder.finish()
    }

    pub fn give_up(mut self) -> Storage {
        self.dropped =
            alloc::vec![Lexeme { token: NO_TOKEN, span: Span::new(0, self.input.as_ref().len()) }];
        self.finish_tree()
    }
}

impl<L: Lexicon, const WORDS: usize> Sink for Growing<'_, L, WORDS> {
    #[inline(always)]
    fn mark(&self) -> u32 {
        self.builder.height()
    }

    #[inline(always)]
    fn close(&mut self, kind: u16, mark: u32) {
        if kind < self.tables.error_kind {
            self.builder.rename_leaf(kind, mark);
        } else {
            self.builder.close(kind, mark);
        }
    }
}

impl<L: Lexicon, const WORDS: usize> Leaves for Growing<'_, L, WORDS> {
    fn token(&mut self, lexeme: Lexeme) {
        if !self.is_layout(lexeme) {
            self.add_dropped();
        }
        self.right_token(lexeme);
    }

    fn wrong(&mut self, lexeme: Lexeme, stands_in: bool) {
        if stands_in && !lexeme.span.is_empty() {
            self.add_dropped();
            self.error_node(&[lexeme], false);
        } else {
            self.dropped.push(lexeme);
        }
    }
}
