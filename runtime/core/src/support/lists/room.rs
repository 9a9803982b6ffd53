//! The memory of a list. It knows only the layout of the items, so that all lists share its code.

use super::blocks::{BLOCK_BYTES, Block, Blocks};
use alloc::alloc::{Layout, alloc, handle_alloc_error, realloc};
use core::ptr::NonNull;

pub(super) const FIRST_CAPACITY: usize = 4;

/// It has `len` items at `start`, and place for `capacity`: in a block, or else as a `Vec` has.
pub(super) struct Room {
    pub start: NonNull<u8>,
    pub len: usize,
    pub capacity: usize,
    pub is_in_block: bool,
}

/// How many items a block takes. Four of a word or less take hardly more than the smallest
/// allocation, so those start in a `Vec`.
#[inline]
pub(super) const fn block_capacity(item: Layout) -> usize {
    let fits = item.size() <= BLOCK_BYTES / 2 && item.align() <= align_of::<Block>();
    if fits && item.size() > size_of::<usize>() { BLOCK_BYTES / item.size() } else { 0 }
}

impl Room {
    /// For one that has no capacity yet.
    #[inline]
    pub fn begin_in(&mut self, block: NonNull<Block>, capacity: usize) {
        (self.start, self.capacity, self.is_in_block) = (block.cast(), capacity, true);
    }

    /// # Safety
    /// `item` must be the layout of the items, and have a size. `in_block` is their `block_capacity`.
    #[cold]
    #[inline]
    pub unsafe fn grow(&mut self, item: Layout, in_block: usize, blocks: &mut Blocks) {
        if self.capacity == 0
            && in_block > 0
            && let Some(block) = blocks.make()
        {
            return self.begin_in(block, in_block);
        }
        let capacity =
            (2 * self.capacity).max(if item.size() <= BLOCK_BYTES { FIRST_CAPACITY } else { 1 });
        let size = item.size().saturating_mul(capacity);
        let Ok(layout) = Layout::from_size_align(size, item.align()) else {
            handle_alloc_error(item)
        };
        // SAFETY: the new size is valid and not zero. Outside a block, the memory has been allocated
        // for `self.capacity` items.
        let start = unsafe {
            if self.is_in_block || self.capacity == 0 {
                alloc(layout)
            } else {
                let old =
                    Layout::from_size_align_unchecked(item.size() * self.capacity, item.align());
                realloc(self.start.as_ptr(), old, size)
            }
        };
        let start = NonNull::new(start).unwrap_or_else(|| handle_alloc_error(layout));
        if self.is_in_block {
            // SAFETY: there is more room than before.
            unsafe { self.leave_block(start, item, blocks) };
        }
        (self.start, self.capacity) = (start, capacity);
    }

    /// Where the items start, and the capacity there, once they are in no block. It is then without
    /// memory. Field by field, since a wider copy of fresh stores stalls the processor.
    ///
    /// # Safety
    /// `item` must be the layout of the items.
    #[inline]
    pub unsafe fn take(&mut self, item: Layout, blocks: &mut Blocks) -> (NonNull<u8>, usize) {
        let capacity = core::mem::take(&mut self.capacity);
        if block_capacity(item) == 0 || !self.is_in_block {
            return (self.start, capacity);
        }
        let capacity = self.len.max(1);
        // SAFETY: the size is not zero, and at most a block's.
        unsafe {
            let layout = Layout::from_size_align_unchecked(item.size() * capacity, item.align());
            let start = NonNull::new(alloc(layout)).unwrap_or_else(|| handle_alloc_error(layout));
            self.leave_block(start, item, blocks);
            (start, capacity)
        }
    }

    /// # Safety
    /// The items must be in a block, and fit at `start`. The block must not be used again.
    #[inline]
    unsafe fn leave_block(&mut self, start: NonNull<u8>, item: Layout, blocks: &mut Blocks) {
        self.is_in_block = false;
        // SAFETY: as the caller promises.
        unsafe {
            self.start.copy_to_nonoverlapping(start, item.size() * self.len);
            blocks.give_back(self.start.cast());
        }
    }
}
