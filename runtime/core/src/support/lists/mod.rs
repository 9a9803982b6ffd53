//! Collects the items of `x*` and `x+`.

use alloc::vec::Vec;

const SMALL_BYTES: usize = 1024;

/// Comes before each item is parsed, so that the item is stored with no call in between.
#[inline]
pub fn make_room<T>(list: &mut Vec<T>) {
    if list.len() < list.capacity() {
        return;
    }
    if list.is_empty() {
        *list = Vec::with_capacity(if size_of::<T>() <= SMALL_BYTES { 4 } else { 1 });
    } else {
        double(list);
    }
}

/// Allocators keep small blocks at hand, and `realloc` often passes them by.
#[inline(never)]
fn double<T>(list: &mut Vec<T>) {
    if size_of_val(&list[..]) <= SMALL_BYTES {
        let mut larger = Vec::with_capacity(2 * list.len());
        larger.append(list);
        *list = larger;
    } else {
        list.reserve(1);
    }
}

/// Comes after `make_room`, so there is always room. The test tells the optimiser as much, and
/// it then builds the item in place: a path that could grow the list or panic would prevent that.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn push<T>(item: T, list: &mut Vec<T>) {
    debug_assert!(list.len() < list.capacity());
    if list.len() < list.capacity() { list.push(item) } else { core::mem::forget(item) }
}

/// The same, as a rule's receiver.
#[inline]
pub fn push_to<T>(list: &mut Vec<T>) -> impl FnOnce(T) {
    #[cfg_attr(not(debug_assertions), inline(always))]
    |item| push(item, list)
}
