//! Prints the peak heap of each case of `growth` at each scale, in bytes. It is a program of its
//! own so that counting allocations slows no timing.

mod cases;
#[allow(dead_code, reason = "only the runner compares times")]
#[path = "../timing.rs"]
mod timing;

use peak_alloc::PeakAlloc;

/// It counts both the old block and the new one while a `Vec` grows.
#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

fn main() {
    for case in cases::CASES {
        let peaks = cases::SCALES.map(case.input).map(|text| {
            HEAP.reset_peak_usage();
            let before = HEAP.current_usage();
            (case.time)(&text);
            HEAP.peak_usage() - before
        });
        println!("{} {} {}", peaks[0], peaks[1], case.name);
    }
}
