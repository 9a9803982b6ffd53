//! Builds a tree from the bottom up.
//!
//! Finished nodes wait on a stack until the rule around them closes. Skipped text goes on the stack
//! just before the next token, and stays outside any node that would start with it.

use super::{BRANCH, Branch, Child, NO_PARENT, SKIPPED, Storage};
use alloc::vec::Vec;

/// On the stack only: many children as one, so that rules which pass them on need not walk them.
const BUNDLE: u32 = 1 << 28;
const SMALLEST_BUNDLE: usize = 32;

pub(crate) const ROOT: u16 = 0;

#[derive(Default)]
pub(crate) struct Builder {
    storage: Storage,
    stack: Vec<Child>,
    /// The end of the last leaf on the stack.
    end: u32,
    bundles: Vec<Vec<Child>>,
    /// From this height up, the stack has no bundle.
    bundled_below: usize,
}

impl Builder {
    /// With room for the nodes that so many bytes usually have, since growing copies them all.
    pub fn for_input(bytes: usize) -> Self {
        let room = bytes.min(1 << 24);
        let storage = Storage {
            children: Vec::with_capacity(room / 4),
            branches: Vec::with_capacity(room / 24),
        };
        Self { storage, ..Self::default() }
    }

    #[inline]
    pub fn end(&self) -> usize {
        self.end as usize
    }

    #[inline]
    pub fn height(&self) -> u32 {
        self.stack.len() as u32
    }

    /// Adds the text up to `end`.
    #[inline]
    pub fn leaf(&mut self, kind: u16, end: usize, is_skipped: bool) {
        self.stack.push(Child {
            start: self.end,
            data: u32::from(kind) | if is_skipped { SKIPPED } else { 0 },
        });
        self.end = end as u32;
    }

    /// Gives the token above `mark` another kind, unless it is missing or wrong.
    pub fn rename_leaf(&mut self, kind: u16, mark: u32) {
        let last = self.stack.get_mut(mark as usize..).and_then(<[_]>::last_mut);
        if let Some(leaf) = last.filter(|leaf| leaf.data <= u16::MAX.into()) {
            leaf.data = kind.into();
        }
    }

    /// Makes a node of what is above `mark`.
    #[inline]
    pub fn close(&mut self, kind: u16, mark: u32) {
        let mut from = mark as usize;
        while self.stack.get(from).is_some_and(|&child| self.storage.is_skipped(child)) {
            from += 1;
        }
        if self.stack.get(from + 1).is_some_and(|next| next.start == self.stack[from].start) {
            from = self.move_empty_nodes_past_skipped(from);
        }
        self.wrap(kind, from, false);
    }

    #[inline(always)]
    pub fn wrap(&mut self, kind: u16, from: usize, is_skipped: bool) {
        if from < self.bundled_below {
            self.unbundle(from);
        }
        let Storage { children, branches } = &mut self.storage;
        let (id, first) = (branches.len() as u32, children.len() as u32);
        let start = self.stack.get(from).map_or(self.end, |child| child.start);
        children.extend_from_slice(&self.stack[from..]);
        for (index, child) in self.stack[from..].iter().enumerate() {
            if let Some(branch) = child.branch() {
                (branches[branch].parent, branches[branch].slot) = (id, first + index as u32);
            }
        }
        branches.push(Branch {
            kind,
            is_skipped,
            children: first..children.len() as u32,
            end: self.end,
            parent: NO_PARENT,
            slot: 0,
        });
        self.stack.truncate(from);
        self.stack.push(Child { start, data: BRANCH | id });
    }

    /// Makes a bundle of what is above `from`, if that is much.
    #[inline]
    pub fn bundle(&mut self, from: usize, is_skipped: bool) {
        if self.stack.len() >= from + SMALLEST_BUNDLE {
            let children = self.stack.split_off(from);
            let flags = BUNDLE | if is_skipped { SKIPPED } else { 0 };
            self.stack
                .push(Child { start: children[0].start, data: flags | self.bundles.len() as u32 });
            self.bundles.push(children);
            self.bundled_below = self.stack.len();
        }
    }

    #[cold]
    fn unbundle(&mut self, from: usize) {
        let mut pending = alloc::vec![self.stack.split_off(from).into_iter()];
        while let Some(children) = pending.last_mut() {
            match children.next() {
                Some(Child { data, .. }) if data & (BRANCH | BUNDLE) == BUNDLE => {
                    let bundle = &mut self.bundles[(data & (BUNDLE - 1)) as usize];
                    pending.push(core::mem::take(bundle).into_iter());
                }
                Some(child) => self.stack.push(child),
                None => drop(pending.pop()),
            }
        }
        self.bundled_below = from;
    }

    /// A node that starts with empty ones should still start at its first token. Returns where
    /// its children now start on the stack.
    #[cold]
    fn move_empty_nodes_past_skipped(&mut self, from: usize) -> usize {
        let start = self.stack[from].start;
        let is_empty =
            |&index: &usize| self.stack.get(index + 1).is_some_and(|next| next.start == start);
        let empty = (from..self.stack.len()).take_while(is_empty).count();
        let skipped = self.stack[from + empty..]
            .iter()
            .take_while(|&&child| self.storage.is_skipped(child))
            .count();
        let Some(&Child { start, .. }) =
            self.stack.get(from + empty + skipped).filter(|_| skipped > 0)
        else {
            return from;
        };
        self.stack[from..from + empty + skipped].rotate_left(empty);

        let moved = &mut self.stack[from + skipped..from + skipped + empty];
        moved.iter_mut().for_each(|child| child.start = start);
        let mut pending: Vec<usize> = moved.iter().filter_map(|child| child.branch()).collect();
        while let Some(branch) = pending.pop().map(|branch| &mut self.storage.branches[branch]) {
            branch.end = start;
            for child in &mut self.storage.children
                [branch.children.start as usize..branch.children.end as usize]
            {
                child.start = start;
                pending.extend(child.branch());
            }
        }
        from + skipped
    }

    pub fn finish(mut self) -> Storage {
        self.wrap(ROOT, 0, false);
        let slot = self.storage.children.len() as u32;
        self.storage.children.append(&mut self.stack);
        self.storage.branches.last_mut().into_iter().for_each(|root| root.slot = slot);
        self.storage
    }
}
