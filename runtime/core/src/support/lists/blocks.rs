//! Memory that the lists of one parse take turns to fill, whatever their items.

use alloc::boxed::Box;
use core::mem::MaybeUninit;
use core::ptr::NonNull;

/// Allocators keep pieces of up to this size at hand.
pub(super) const BLOCK_BYTES: usize = 1024;
/// A parse of few lists would not earn back a block's own allocation.
const LISTS_WITHOUT: usize = 32;

#[repr(C, align(16))]
pub(super) union Block {
    bytes: [MaybeUninit<u8>; BLOCK_BYTES],
    /// While it is free.
    next: Option<NonNull<Block>>,
}

#[derive(Default)]
pub struct Blocks {
    free: Option<NonNull<Block>>,
    requests: usize,
}

impl Blocks {
    /// A free block, which the caller then owns.
    #[inline]
    pub(super) fn reuse(&mut self) -> Option<NonNull<Block>> {
        let block = self.free?;
        // SAFETY: `give_back` has put it here, and has set `next`.
        self.free = unsafe { block.as_ref().next };
        Some(block)
    }

    /// A new one, once the parse has asked often enough.
    #[inline]
    pub(super) fn make(&mut self) -> Option<NonNull<Block>> {
        self.requests += 1;
        (self.requests > LISTS_WITHOUT)
            .then(|| NonNull::from(Box::leak(Box::<Block>::new_uninit())).cast())
    }

    /// # Safety
    /// The caller must own `block`, and have no more use for what is in it.
    #[inline]
    pub(super) unsafe fn give_back(&mut self, block: NonNull<Block>) {
        // SAFETY: nothing else refers to it.
        unsafe { (*block.as_ptr()).next = self.free.replace(block) };
    }
}

impl Drop for Blocks {
    #[inline]
    fn drop(&mut self) {
        while let Some(block) = self.reuse() {
            // SAFETY: `make` has leaked it from a box of this size, and it is now ours.
            drop(unsafe { Box::from_raw(block.as_ptr()) });
        }
    }
}
