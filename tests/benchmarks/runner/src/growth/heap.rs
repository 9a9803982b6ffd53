//! Prints the peak heap of each case of `growth` at each scale, in bytes, or with `held` the size of
//! Lua's trees. It is a program of its own so that counting allocations slows no timing.

mod cases;
#[allow(dead_code, reason = "only the runner compares times")]
#[path = "../timing.rs"]
mod timing;

use peak_alloc::PeakAlloc;

/// It counts both the old block and the new one while a `Vec` grows.
#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

fn held() {
    let mut files = reference::lua::corpus();
    files.retain(|file| lua_ll1::parse(file).is_some());
    let before = HEAP.current_usage();
    let trees: Vec<_> = files.iter().map(|file| lua_ll1::grammar::lua::tree::chunk(file)).collect();
    let bytes: usize = trees.iter().map(|tree| tree.root().text().len()).sum();
    println!("{:.1}", (HEAP.current_usage() - before) as f64 / bytes as f64);
}

fn main() {
    if std::env::args().any(|argument| argument == "held") {
        return held();
    }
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
