//! Collects the items of `x*` and `x+`.
//!
//! Most lists are short, and allocating is most of their cost. So items gather in a block that is
//! used again and again, and then move to a `Vec` of just their size.
#![allow(unsafe_code)]

mod blocks;
#[cfg(test)]
mod tests;

use alloc::vec::Vec;
pub use blocks::Blocks;
use blocks::{BLOCK_BYTES, Block};
use core::marker::PhantomData;
use core::mem::{self, ManuallyDrop};
use core::ptr::NonNull;

/// It owns `len` items at `start`, which has room for `capacity`: in a block, or else as a `Vec` has.
pub struct List<T> {
    start: NonNull<T>,
    len: usize,
    capacity: usize,
    is_in_block: bool,
    items: PhantomData<T>,
}

impl<T> List<T> {
    /// Four items of a word or less take hardly more than the smallest allocation, so those start in a `Vec`.
    const IN_BLOCK: usize =
        match size_of::<T>() > size_of::<usize>() && align_of::<T>() <= align_of::<Block>() {
            true => BLOCK_BYTES / size_of::<T>(),
            false => 0,
        };
    const FIRST_CAPACITY: usize = if size_of::<T>() <= BLOCK_BYTES { 4 } else { 1 };

    #[inline]
    fn of(items: Vec<T>) -> Self {
        let mut items = ManuallyDrop::new(items);
        let start = NonNull::new(items.as_mut_ptr()).unwrap_or(NonNull::dangling());
        Self {
            start,
            len: items.len(),
            capacity: items.capacity(),
            is_in_block: false,
            items: PhantomData,
        }
    }

    /// Moves to the block that `source` gives, if the list has no room yet and its items fit.
    #[inline]
    fn begin_in(&mut self, source: impl FnOnce() -> Option<NonNull<Block>>) -> bool {
        let Some(block) = (Self::IN_BLOCK > 1 && self.capacity == 0).then(source).flatten() else {
            return false;
        };
        (self.start, self.capacity, self.is_in_block) = (block.cast(), Self::IN_BLOCK, true);
        true
    }

    /// Moves the items out of their block, to where there is room for `more`.
    #[inline]
    fn leave_block(&mut self, blocks: &mut Blocks, more: usize) {
        let mut room = ManuallyDrop::new(Vec::<T>::with_capacity(self.len + more));
        let start = NonNull::new(room.as_mut_ptr()).unwrap_or(NonNull::dangling());
        // SAFETY: there is room for them all, and then the list has no more use for its block.
        unsafe {
            self.start.copy_to_nonoverlapping(start, self.len);
            blocks.give_back(self.start.cast());
        }
        (self.start, self.capacity, self.is_in_block) = (start, room.capacity(), false);
    }

    /// Leaves the list empty. Field by field, since a wider copy of fresh stores stalls the processor.
    #[inline]
    fn take(&mut self, blocks: &mut Blocks, more: usize) -> Vec<T> {
        if Self::IN_BLOCK > 1 && self.is_in_block {
            self.leave_block(blocks, more);
        }
        let start = mem::replace(&mut self.start, NonNull::dangling()).as_ptr();
        // SAFETY: these are the parts of a `Vec`, and the list keeps none of them.
        unsafe {
            Vec::from_raw_parts(start, mem::take(&mut self.len), mem::take(&mut self.capacity))
        }
    }

    #[inline(never)]
    fn grow(&mut self, blocks: &mut Blocks) {
        if self.begin_in(|| blocks.make()) {
            return;
        }
        if self.capacity == 0 {
            *self = Self::of(Vec::with_capacity(Self::FIRST_CAPACITY));
        } else {
            let mut items = self.take(blocks, self.len);
            items.reserve(1);
            *self = Self::of(items);
        }
    }
}

impl<T> Default for List<T> {
    #[inline]
    fn default() -> Self {
        Self::of(Vec::new())
    }
}

impl<T> Drop for List<T> {
    /// Only a parse that fails leaves anything here.
    #[inline]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn discard<T>(list: &mut List<T>) {
            list.take(&mut Blocks::default(), 0);
        }
        if self.capacity > 0 {
            discard(self);
        }
    }
}

#[inline]
#[must_use]
pub fn new_list<T>() -> List<T> {
    List::default()
}

/// Comes before each item is parsed, so that the item is stored with no call in between.
#[inline]
pub fn make_room<T>(list: &mut List<T>, blocks: &mut Blocks) {
    if list.len < list.capacity || list.begin_in(|| blocks.reuse()) {
        return;
    }
    if List::<T>::IN_BLOCK == 0 && list.capacity == 0 {
        *list = List::of(Vec::with_capacity(List::<T>::FIRST_CAPACITY));
    } else {
        list.grow(blocks);
    }
}

/// Comes after `make_room`, so there is always room. A path that could grow the list or panic would
/// keep the optimiser from building the item in place.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn push<T>(item: T, list: &mut List<T>) {
    debug_assert!(list.len < list.capacity);
    if list.len < list.capacity {
        // SAFETY: this place is within the list's room, and after its items.
        unsafe { list.start.add(list.len).write(item) };
        list.len += 1;
    } else {
        mem::forget(item);
    }
}

/// The same, as a rule's receiver.
#[inline]
pub fn push_to<T>(list: &mut List<T>) -> impl FnOnce(T) {
    #[cfg_attr(not(debug_assertions), inline(always))]
    |item| push(item, list)
}

#[inline]
pub fn finish_list<T>(list: &mut List<T>, blocks: &mut Blocks) -> Vec<T> {
    list.take(blocks, 0)
}
