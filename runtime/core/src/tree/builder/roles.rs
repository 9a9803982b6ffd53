//! Notes which field of a typed view each node fills.

use super::{Builder, Gaps};
use crate::tree::storage::Tag;

/// A shorter list is as quick to pass one node at a time.
const SHORTEST_SKIPPED_LIST: usize = 6;

impl<G: Gaps> Builder<G> {
    /// Gives the last node a role.
    #[inline]
    pub fn name_last(&mut self, role: u16) {
        if let Some(last) = self.stack.last_mut() {
            last.tag = last.tag.with_role(role);
        }
    }

    /// The same for what is above `mark`, which becomes a group unless it is one node.
    pub fn name(&mut self, role: u16, mark: u32) {
        let from = self.unbundled(mark);
        match self.stack.len() - from {
            0 => self.group(self.kinds.missing(), mark),
            1 => {}
            _ => self.group(self.kinds.group(), mark),
        }
        self.name_last(role);
    }

    /// Makes an invisible node of what is above `mark`.
    #[inline(never)]
    pub fn group(&mut self, kind: u16, mark: u32) {
        let from = self.unbundled(mark);
        self.groups.push(self.branches.len() as u32);
        self.wrap(Tag::new(kind, Tag::BRANCH | Tag::INVISIBLE), from);
    }

    /// Makes a group of a long list, which a search for another field then passes in one step.
    #[inline]
    pub fn list(&mut self, role: u16, mark: u32) {
        if self.stack.len() >= mark as usize + SHORTEST_SKIPPED_LIST {
            self.group(self.kinds.group(), mark);
            self.name_last(role);
        }
    }
}
