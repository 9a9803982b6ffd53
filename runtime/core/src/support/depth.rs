//! Holds a parse to its [`Limits`].

use super::stack::stack_address;
use crate::Limits;
use alloc::{format, string::String};

pub(super) struct Depth {
    limits: Limits,
    pub levels_left: usize,
    chain_left: usize,
    /// Stack addresses: where the parse began, and the lowest seen since.
    base: usize,
    lowest: usize,
    /// The most that one level has added to the stack.
    largest_step: usize,
}

impl Depth {
    #[inline]
    pub fn new(limits: Limits) -> Self {
        let base = stack_address();
        Self {
            limits,
            levels_left: limits.depth,
            chain_left: limits.chain,
            base,
            lowest: base,
            largest_step: 0,
        }
    }

    /// Whether the stack has never been down to `here`.
    #[inline]
    pub fn is_new(&self, here: usize) -> bool {
        here < self.lowest
    }

    #[inline]
    pub fn ascend(&mut self) {
        self.levels_left += 1;
    }

    /// For a new address, or when the levels have run out. Leaves room for the next level, which in
    /// a debug build can be of any size.
    #[inline]
    pub fn has_another_level(&mut self, here: usize) -> bool {
        if self.levels_left == 0 {
            return false;
        }
        self.largest_step = self.largest_step.max(self.lowest - here);
        self.lowest = here;
        (self.base - here).saturating_add(self.largest_step) <= self.limits.stack
    }

    /// Whether a call can have a frame of `size` bytes. Until the input nests, the grammar alone
    /// bounds the stack, and there is nothing to refuse.
    #[inline]
    pub fn has_stack_for(&self, size: usize) -> bool {
        self.levels_left == self.limits.depth
            || self.base.saturating_sub(stack_address()).saturating_add(size) <= self.limits.stack
    }

    /// Counts one more waiting action, if there is room.
    #[inline]
    pub fn lengthen_chain(&mut self) -> bool {
        let left = self.chain_left.checked_sub(1);
        self.chain_left = left.unwrap_or(0);
        left.is_some()
    }

    #[inline]
    pub fn shorten_chain(&mut self) {
        self.chain_left += 1;
    }

    /// Why there is not another level.
    #[inline]
    pub fn depth_message(&self) -> String {
        match self.levels_left {
            0 => depth_message(self.limits.depth),
            _ => self.stack_message(),
        }
    }

    #[inline]
    pub fn stack_message(&self) -> String {
        let (levels, kib) = (self.limits.depth - self.levels_left, self.limits.stack >> 10);
        format!("nested too deeply: {levels} levels reach the limit of {kib} KiB of stack")
    }

    /// Why `lengthen_chain` refused.
    #[inline]
    pub fn chain_message(&self) -> String {
        format!("nested too deeply: the limit is a chain of {}", self.limits.chain)
    }
}

#[inline]
pub(super) fn depth_message(limit: usize) -> String {
    format!("nested too deeply: the limit is {limit} levels")
}
