//! Counts what Rust and tree-sitter's C take from `malloc`, in the same way and only on request.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ffi::c_void;
use std::sync::atomic::{AtomicBool, AtomicIsize, Ordering::Relaxed};

static IS_COUNTING: AtomicBool = AtomicBool::new(false);
static HELD: AtomicIsize = AtomicIsize::new(0);
static PEAK: AtomicIsize = AtomicIsize::new(0);

/// Bytes, beyond those that were held before.
pub struct Usage {
    pub peak: isize,
    pub kept: isize,
}

/// What `work` takes, and what its result holds.
pub fn measure<T>(work: impl FnOnce() -> T) -> Usage {
    HELD.store(0, Relaxed);
    PEAK.store(0, Relaxed);
    IS_COUNTING.store(true, Relaxed);
    let _result = std::hint::black_box(work());
    IS_COUNTING.store(false, Relaxed);
    Usage { peak: PEAK.load(Relaxed), kept: HELD.load(Relaxed) }
}

/// `block` is null, or live and from `malloc`.
#[inline]
unsafe fn count<T>(block: *mut T, sign: isize) -> *mut T {
    if IS_COUNTING.load(Relaxed) {
        let change = sign * unsafe { libc::malloc_usable_size(block.cast()) }.cast_signed();
        PEAK.fetch_max(HELD.fetch_add(change, Relaxed) + change, Relaxed);
    }
    block
}

struct Counted;

#[global_allocator]
static ALLOCATOR: Counted = Counted;

// SAFETY: each call goes to `System` unchanged, and that takes its blocks from `malloc`.
unsafe impl GlobalAlloc for Counted {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        unsafe { count(System.alloc(layout), 1) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        unsafe { count(System.alloc_zeroed(layout), 1) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        unsafe { count(System.realloc(count(block, -1), layout, size), 1) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(count(block, -1), layout) }
    }
}

pub fn count_tree_sitter() {
    unsafe extern "C" fn malloc(size: usize) -> *mut c_void {
        unsafe { count(libc::malloc(size), 1) }
    }
    unsafe extern "C" fn calloc(items: usize, size: usize) -> *mut c_void {
        unsafe { count(libc::calloc(items, size), 1) }
    }
    unsafe extern "C" fn realloc(block: *mut c_void, size: usize) -> *mut c_void {
        unsafe { count(libc::realloc(count(block, -1), size), 1) }
    }
    unsafe extern "C" fn free(block: *mut c_void) {
        unsafe { libc::free(count(block, -1)) }
    }
    // SAFETY: these are libc's own functions, which tree-sitter uses by default.
    unsafe {
        tree_sitter::set_allocator(Some(tree_sitter::Allocator { malloc, calloc, realloc, free }))
    }
}
