//! Fills in what stands between two children: skipped text, and the tokens of errors.

use super::{Builder, Piece};
use crate::tree::storage::{Tag, UNPLACED};

/// What a builder asks of the text that no token covers.
pub trait Gaps: Copy {
    /// 1 if the byte at `at` would be a blank if it stood alone between two tokens, and else 0.
    fn blank_at(&self, at: usize) -> u32;
    /// Whether it is sure at a glance that `from..to` is one blank.
    fn is_blank(&self, from: usize, to: usize) -> bool;
    /// Gives the kind and the end of each piece of `from..to`.
    fn pieces(&self, from: usize, to: usize, each: &mut dyn FnMut(u16, usize));
}

impl<G: Gaps> Builder<G> {
    /// Makes an error node of what is above `mark`, for the gap that it is in.
    pub(crate) fn drop_from(&mut self, mark: u32) {
        self.wrap(Tag::new(self.kinds.error, Tag::BRANCH | Tag::SKIPPED), mark as usize);
        if let Some(piece) = self.stack.pop() {
            self.trusts_blanks &= self.gaps.blank_at(piece.start as usize) == 0;
            self.dropped.push(piece);
        }
    }

    /// Makes `piece` follow `end`. Returns whether a blank comes just before it.
    pub(super) fn bridge(&mut self, end: u32, piece: &mut Piece, count: &mut u32) -> bool {
        if piece.start == UNPLACED {
            (piece.start, piece.end, self.branches[piece.branch as usize].end) = (end, end, end);
            return false;
        }
        (self.trusts_blanks && self.gaps.is_blank(end as usize, piece.start as usize))
            || self.fill(end, piece.start, count, true)
    }

    /// Adds children for `from..to`, but for a last blank if a child `may_follow`. Returns whether there is one.
    pub(super) fn fill(
        &mut self,
        mut from: u32,
        to: u32,
        count: &mut u32,
        may_follow: bool,
    ) -> bool {
        let (gaps, blank) = (self.gaps, self.kinds.blank);
        for index in self.dropped.partition_point(|error| error.start < from).. {
            let error = self.dropped.get(index).copied().filter(|error| error.start < to);
            let (stop, mut is_after_blank) = (error.map_or(to, |error| error.start), false);
            gaps.pieces(from as usize, stop as usize, &mut |kind, end| {
                let piece = Piece {
                    start: from,
                    end: end as u32,
                    tag: Tag::new(kind, Tag::SKIPPED),
                    branch: 0,
                };
                from = piece.end;
                let is_gap = kind == blank && !is_after_blank && (from < to || may_follow);
                if !is_gap {
                    *count += self.add_child(piece, is_after_blank);
                }
                is_after_blank = is_gap;
            });
            let Some(error) = error else { return is_after_blank };
            *count += self.add_child(error, is_after_blank);
            from = error.end;
        }
        false
    }
}
