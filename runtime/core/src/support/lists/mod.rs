//! Collects the items of `x*` and `x+`.
//!
//! Most lists are short, and allocating is most of their cost. So items gather in a block that is
//! used again and again, and then move to a `Vec` of just their size.
#![allow(unsafe_code)]

mod blocks;
mod room;
#[cfg(test)]
mod tests;

use alloc::alloc::{Layout, dealloc};
use alloc::vec::Vec;
use blocks::Block;
pub use blocks::Blocks;
use core::marker::PhantomData;
use core::mem::{self, ManuallyDrop};
use core::ptr::NonNull;
use room::{FIRST_CAPACITY, Room, block_capacity};

const LARGE_ITEM: usize = 128;

/// It owns the items in its room.
pub struct List<T> {
    room: Room,
    items: PhantomData<T>,
}

impl<T> List<T> {
    const ITEM: Layout = Layout::new::<T>();
    const IN_BLOCK: usize = block_capacity(Self::ITEM);

    #[cold]
    #[inline(never)]
    fn discard(&mut self) {
        let Room { start, len, capacity, is_in_block } = self.room;
        // SAFETY: the list owns these items and their memory, and is not used again.
        unsafe {
            let own = Layout::from_size_align_unchecked(size_of::<T>() * capacity, align_of::<T>());
            let _memory = Memory(start, if is_in_block { Layout::new::<Block>() } else { own });
            NonNull::slice_from_raw_parts(start.cast::<T>(), len).drop_in_place();
        }
    }
}

/// For the value of a parse that then fails. Beside `List::discard`, it shares the code that drops a `T`.
#[cold]
#[inline(never)]
pub(super) fn discard<T>(_value: T) {}

/// Is freed even if an item panics as it is dropped.
struct Memory(NonNull<u8>, Layout);

impl Drop for Memory {
    #[inline]
    fn drop(&mut self) {
        if self.1.size() > 0 {
            // SAFETY: `discard` has given the memory of a list, with its layout.
            unsafe { dealloc(self.0.as_ptr(), self.1) };
        }
    }
}

impl<T> Drop for List<T> {
    /// Only a parse that fails leaves anything here.
    #[inline]
    fn drop(&mut self) {
        if self.room.capacity > 0 {
            self.discard();
        }
    }
}

#[inline]
#[must_use]
pub fn new_list<T>() -> List<T> {
    let capacity = if size_of::<T>() == 0 { usize::MAX } else { 0 };
    let room =
        Room { start: NonNull::<T>::dangling().cast(), len: 0, capacity, is_in_block: false };
    List { room, items: PhantomData }
}

/// The free place after the items of a list.
pub struct Place<'list, T> {
    place: NonNull<T>,
    list: &'list mut List<T>,
}

/// Comes before each item is parsed. With no call and no test between making the item and storing
/// it, the optimiser builds it in place.
#[inline]
pub fn make_room<'list, T>(list: &'list mut List<T>, blocks: &mut Blocks) -> Place<'list, T> {
    let room = &mut list.room;
    if size_of::<T>() > 0 && room.len == room.capacity {
        if List::<T>::IN_BLOCK > 0
            && room.capacity == 0
            && let Some(block) = blocks.reuse()
        {
            room.begin_in(block, List::<T>::IN_BLOCK);
        } else if size_of::<T>() <= size_of::<usize>() && room.capacity == 0 {
            let mut first = ManuallyDrop::new(Vec::<T>::with_capacity(FIRST_CAPACITY));
            (room.start, room.capacity) =
                (NonNull::from(first.spare_capacity_mut()).cast(), first.capacity());
        } else {
            // SAFETY: these describe `T`, which has a size.
            unsafe { room.grow(List::<T>::ITEM, List::<T>::IN_BLOCK, blocks) };
        }
    }
    // SAFETY: the room has a place after its items.
    Place { place: unsafe { room.start.cast().add(room.len) }, list }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn push<T>(item: T, Place { place, list }: Place<'_, T>) {
    // SAFETY: the list has been borrowed since it made this place.
    unsafe {
        // With an address from before a large item, the optimiser would build it on the stack first.
        let again = list.room.start.cast().add(list.room.len);
        if size_of::<T>() > LARGE_ITEM { again } else { place }.write(item);
    }
    list.room.len += 1;
}

/// The same, as a rule's receiver.
#[inline]
pub fn push_to<T>(place: Place<'_, T>) -> impl FnOnce(T) {
    #[cfg_attr(not(debug_assertions), inline(always))]
    |item| push(item, place)
}

#[inline]
pub fn finish_list<T>(list: &mut List<T>, blocks: &mut Blocks) -> Vec<T> {
    if list.room.capacity == 0 {
        return Vec::new();
    }
    // SAFETY: that is the layout of the items. Outside a block they are as in a `Vec`, and the list keeps none.
    unsafe {
        let (start, capacity) = list.room.take(List::<T>::ITEM, blocks);
        Vec::from_raw_parts(start.cast().as_ptr(), mem::take(&mut list.room.len), capacity)
    }
}
