//! Builds a tree from the bottom up.
//!
//! Finished nodes wait on a stack until the rule around them closes. Only then is the text between
//! them looked at, and an empty one given a place. So a node can be built before those to its left,
//! as the ascent has it.

mod gaps;
mod parts;
mod roles;

use super::chains::Chains;
use super::storage::{Branch, Child, Kinds, ROOT, Storage, Tag, UNPLACED};
use alloc::vec::Vec;
pub use gaps::Gaps;

/// A node that has no parent yet.
#[derive(Clone, Copy)]
pub struct Piece {
    start: u32,
    end: u32,
    tag: Tag,
    /// 0 for a leaf.
    branch: u32,
}

impl Piece {
    #[inline(always)]
    fn child(self, is_after_blank: bool) -> Child {
        let tag = Tag(self.tag.0 | if is_after_blank { Tag::AFTER_BLANK } else { 0 });
        Child {
            start: self.start,
            extent: if self.branch == 0 { self.end } else { self.branch },
            tag,
        }
    }

    /// Tells its `own` branch where it is, and returns how many nodes it shows. A leaf writes to
    /// branch 0, which spares a branch in the code.
    #[inline(always)]
    fn place(self, own: &mut Branch, parent: u32, slot: u32) -> u32 {
        (own.parent, own.slot) = (parent, slot);
        if self.tag.has(Tag::INVISIBLE) { own.count } else { 1 }
    }
}

/// In a piece, this flag makes `start..end` a range of the parked pieces.
const BUNDLE: u32 = Tag::AFTER_BLANK;

pub struct Builder<G> {
    pub(crate) gaps: G,
    kinds: &'static Kinds,
    stack: Vec<Piece>,
    children: Vec<Child>,
    branches: Vec<Branch>,
    chains: Chains,
    /// The error nodes that the parser has passed over, in order. They are found in the gaps.
    dropped: Vec<Piece>,
    /// `false` once one of those could be taken for a blank.
    trusts_blanks: bool,
    parked: Vec<Piece>,
    /// From this height up, the stack has no bundle.
    bundled_below: usize,
    /// The branches that were made invisible.
    groups: Vec<u32>,
}

impl<G: Gaps> Builder<G> {
    /// With room for the nodes that so many bytes usually have, since growing copies them all.
    pub(crate) fn new(kinds: &'static Kinds, gaps: G, bytes: usize) -> Self {
        let room = bytes.min(1 << 24);
        let mut branches = Vec::with_capacity(room / 12 + 4);
        branches.push(Branch::default());
        Self {
            gaps,
            kinds,
            stack: Vec::with_capacity(64),
            children: Vec::with_capacity(room / 3 + 4),
            branches,
            chains: Chains::new(kinds.count(), bytes),
            dropped: Vec::new(),
            trusts_blanks: true,
            parked: Vec::new(),
            bundled_below: 0,
            groups: Vec::new(),
        }
    }

    #[inline]
    #[must_use]
    pub fn height(&self) -> u32 {
        self.stack.len() as u32
    }

    #[inline]
    pub(crate) fn leaf(&mut self, kind: u16, start: usize, end: usize) {
        self.stack.push(Piece {
            start: start as u32,
            end: end as u32,
            tag: Tag::new(kind, 0),
            branch: 0,
        });
    }

    /// A token without text, such as an INDENT, which draws no blank lines into its block.
    pub(crate) fn empty_leaf(&mut self, kind: u16) {
        self.leaf(kind, UNPLACED as usize, UNPLACED as usize);
    }

    /// Gives the token above `mark` another kind, unless it is missing or wrong.
    pub(crate) fn rename_leaf(&mut self, kind: u16, mark: u32) {
        if let Some([leaf]) = self.stack.get_mut(mark as usize..)
            && leaf.tag.0 < self.kinds.error.into()
        {
            leaf.tag = Tag::new(kind, 0);
        }
    }

    /// Makes a node of what is above `mark`. Most have one child, in a chain that has been seen.
    #[inline(never)]
    pub fn close(&mut self, kind: u16, mark: u32) {
        match self.stack.get_mut(mark as usize..) {
            _ if (mark as usize) < self.bundled_below => self.close_slowly(kind, mark),
            Some([only]) => match self.chains.known(only.tag, kind) {
                Some(chain) => only.tag = Tag::new(chain, only.tag.0 & Tag::BRANCH),
                None => self.close_slowly(kind, mark),
            },
            _ => self.wrap(Tag::new(kind, Tag::BRANCH), mark as usize),
        }
    }

    #[inline(never)]
    fn close_slowly(&mut self, kind: u16, mark: u32) {
        let from = self.unbundled(mark);
        if let [only] = &mut self.stack[from..]
            && let Some(chain) = self.chains.around(only.tag, kind)
        {
            only.tag = Tag::new(chain, only.tag.0 & Tag::BRANCH);
        } else {
            self.wrap(Tag::new(kind, Tag::BRANCH), from);
        }
    }

    /// Makes a branch of the stack from `from` on, in the hope that only blanks lie between its nodes.
    #[inline(never)]
    fn wrap(&mut self, tag: Tag, from: usize) {
        let Self { stack, children, branches, gaps, trusts_blanks, .. } = self;
        let pieces = stack.get(from..).unwrap_or_default();
        let start = pieces.first().map_or(UNPLACED, |first| first.start);
        if start == UNPLACED || !*trusts_blanks {
            return self.wrap_slowly(tag, from);
        }
        let (first, parent, mut end, mut count) = (children.len(), branches.len() as u32, start, 0);
        for piece in pieces {
            let gap = piece.start.wrapping_sub(end);
            if gap > gaps.blank_at(end as usize) && !is_blank(gaps, end, piece.start) {
                children.truncate(first);
                return self.wrap_slowly(tag, from);
            }
            count +=
                piece.place(&mut branches[piece.branch as usize], parent, children.len() as u32)
                    + u32::from(gap != 0);
            children.push(piece.child(gap != 0));
            end = piece.end;
        }
        stack.truncate(from);
        self.add_branch(tag, start..end, count);
    }

    /// The branch starts at its first token.
    #[inline(never)]
    fn wrap_slowly(&mut self, tag: Tag, from: usize) {
        let mut starts = self.stack[from..].iter().map(|piece| piece.start);
        let start = starts.find(|&start| start != UNPLACED).unwrap_or(UNPLACED);
        let (end, count) = self.adopt(from, start);
        self.add_branch(tag, start..end, count);
    }

    #[inline]
    fn add_branch(&mut self, tag: Tag, span: core::ops::Range<u32>, count: u32) {
        let (branch, last) = (self.branches.len() as u32, self.children.len() as u32);
        self.branches.push(Branch { last, end: span.end, parent: 0, slot: 0, count });
        self.stack.push(Piece { start: span.start, end: span.end, tag, branch });
    }

    /// Moves the stack from `from` on to the children of the next branch, which starts at `end`.
    /// Returns where they end, and how many a `Node` shows.
    fn adopt(&mut self, from: usize, mut end: u32) -> (u32, u32) {
        let mut count = 0;
        for index in from..self.stack.len() {
            let mut piece = self.stack[index];
            let is_after_blank = piece.start != end && self.bridge(end, &mut piece, &mut count);
            count += self.add_child(piece, is_after_blank);
            end = piece.end;
        }
        self.stack.truncate(from);
        (end, count)
    }

    /// Returns how many nodes that shows.
    #[inline]
    fn add_child(&mut self, piece: Piece, is_after_blank: bool) -> u32 {
        let (parent, slot) = (self.branches.len() as u32, self.children.len() as u32);
        self.children.push(piece.child(is_after_blank));
        piece.place(&mut self.branches[piece.branch as usize], parent, slot)
            + u32::from(is_after_blank)
    }

    /// Takes what is above `mark` off the stack, until the nodes before it have been built.
    #[inline]
    pub fn park(&mut self, mark: u32) -> Piece {
        let from = mark as usize;
        let piece = if let [only] = self.stack[from..] {
            only
        } else {
            let start = self.parked.len() as u32;
            self.parked.extend_from_slice(&self.stack[from..]);
            Piece { start, end: self.parked.len() as u32, tag: Tag(BUNDLE), branch: 0 }
        };
        self.stack.truncate(from);
        piece
    }

    /// Several nodes stay a bundle, so that a hidden rule which passes them on need not walk them.
    #[inline]
    pub fn unpark(&mut self, piece: Piece) {
        self.stack.push(piece);
        if piece.tag.has(BUNDLE) {
            self.bundled_below = self.stack.len();
        }
    }

    /// `mark`, once there is no bundle above it.
    #[inline(always)]
    fn unbundled(&mut self, mark: u32) -> usize {
        if (mark as usize) < self.bundled_below {
            self.unbundle(mark as usize);
        }
        mark as usize
    }

    #[cold]
    fn unbundle(&mut self, from: usize) {
        let mut pending: Vec<Piece> = self.stack.drain(from..).rev().collect();
        while let Some(piece) = pending.pop() {
            match piece.tag.has(BUNDLE) {
                true => pending
                    .extend(self.parked[piece.start as usize..piece.end as usize].iter().rev()),
                false => self.stack.push(piece),
            }
        }
        self.bundled_below = from;
    }

    /// `end` is that of the input.
    pub(crate) fn finish(mut self, end: usize) -> Storage {
        let from = self.unbundled(0);
        let ((last, mut count), limit) = (self.adopt(from, 0), end.min(UNPLACED as usize) as u32);
        self.fill(last, limit, &mut count, false);
        self.add_branch(Tag::new(ROOT, Tag::BRANCH), 0..limit, count);
        let Self { kinds, mut children, mut branches, mut chains, groups, .. } = self;
        let root = branches.len() - 1;
        branches[root].slot = children.len() as u32;
        children.push(Child { start: 0, extent: root as u32, tag: Tag::new(ROOT, Tag::BRANCH) });
        for group in groups.into_iter().rev() {
            let is_invisible =
                |branch: &Branch| children[branch.slot as usize].tag.has(Tag::INVISIBLE);
            let own = branches[group as usize];
            let parent = branches[own.parent as usize];
            if is_invisible(&own) {
                branches[group as usize].count =
                    if is_invisible(&parent) { parent.count } else { own.parent };
            }
        }
        children.shrink_to_fit();
        branches.shrink_to_fit();
        chains.links.shrink_to_fit();
        Storage { kinds, children, branches, links: chains.links, end }
    }
}

#[inline(never)]
fn is_blank(gaps: &impl Gaps, from: u32, to: u32) -> bool {
    to != UNPLACED && gaps.is_blank(from as usize, to as usize)
}
