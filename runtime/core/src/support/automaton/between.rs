//! The text between a tree's tokens.

use super::encoded::Encoded;
use crate::__private::text::backups::Backups;
use crate::__private::text::found::first_character;
use crate::__private::text::reading::skipped_piece;
use crate::__private::text::{Input, Lexicon, part};
use crate::Span;
use crate::tree::builder::{Builder, Gaps};
use crate::tree::storage::Kinds;

/// What a grammar's trees are like.
pub struct Shape {
    pub kinds: Kinds,
    /// For each skip, its kind.
    pub skip_kinds: &'static [u16],
    /// For each byte, 1 if it is a blank by itself.
    pub blanks: &'static [u8; 256],
    /// For each rule, the kinds of node that are sure to be all of one call of it.
    pub kinds_of_rule: &'static [&'static [u16]],
    /// The set of all those kinds.
    pub reusable: &'static [u64],
    /// The set of the rules at which descent can start.
    pub entries: &'static [u64],
    /// Sorted by operation.
    pub runs: &'static [Run],
}

/// A call that is all of an item in a list, but for one token between items.
pub struct Run {
    pub operation: u32,
    /// `END` for none.
    pub separator: u16,
    /// Whether an item may be left out.
    pub is_optional: bool,
    /// That of each item, or 0.
    pub role: u16,
}

pub struct Between<'input, L: Lexicon> {
    pub(super) shape: &'static Shape,
    pub(super) input: &'input L::Input,
    /// If the input stands for the user's own tokens.
    pub(super) tokens: Option<&'input Encoded<'input>>,
}

impl<L: Lexicon> Clone for Between<'_, L> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<L: Lexicon> Copy for Between<'_, L> {}

impl<L: Lexicon> Between<'_, L> {
    /// Where something that the parser has read is in the text.
    #[inline]
    pub(super) fn real(&self, span: Span) -> Span {
        self.tokens.filter(|_| L::IS_ENCODED).map_or(span, |tokens| tokens.real(span))
    }

    pub(super) fn end(&self) -> usize {
        self.tokens.map_or(self.input.as_ref().len(), Encoded::end)
    }

    pub(super) fn builder(self) -> Builder<Self> {
        Builder::new(&self.shape.kinds, self, self.input.as_ref().len())
    }
}

impl<L: Lexicon> Gaps for Between<'_, L> {
    #[inline(always)]
    fn blank_at(&self, at: usize) -> u32 {
        let byte = self.input.as_ref().get(at);
        if L::IS_ENCODED {
            1
        } else {
            byte.map_or(0, |&byte| self.shape.blanks[usize::from(byte)].into())
        }
    }

    #[inline]
    fn is_blank(&self, from: usize, to: usize) -> bool {
        L::IS_ENCODED || L::blank_run(self.input.as_ref(), from) == to
    }

    fn pieces(&self, mut from: usize, to: usize, each: &mut dyn FnMut(u16, usize)) {
        let plain = self.shape.kinds.error + 1;
        if L::IS_ENCODED || from >= to {
            return (from < to).then_some(to).into_iter().for_each(|end| each(plain, end));
        }
        // Gaps come in any order, so a scan that read far beyond one could not be remembered.
        let next = first_character(&self.input.as_ref()[to..], L::Input::IS_TEXT);
        let (near, backups) =
            (part::<L>(self.input, Span::new(0, to + next.len())), Backups::default());
        while from < to {
            let (skip, end) = skipped_piece::<L>(self.input, near.as_ref(), from, &backups);
            from = end.min(to);
            each(skip.map_or(plain, |skip| self.shape.skip_kinds[usize::from(skip)]), from);
        }
    }
}
