//! A parse allocates only the user's values. Counting needs a binary of its own.

use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};
use std::alloc::System;

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

ll1::ll1! {
    grammar g;

    skip r"\s+";
    token NAME = r"[a-z]+";

    pub value = NAME | "null" | "[" value* % "," "]" | "-" value;
    pub count(so_far: usize) -> usize = NAME total:count(so_far + 1) { total } | () { so_far };
    pub last -> &str = ("[" NAME* "]")* name:NAME { name };
    pub names -> Vec<&str> = NAME*;
    pub bombs -> Vec<Bomb> = "[" items:(name:NAME { Bomb(name == "x") })* "]" { items };
}

struct Bomb(bool);

impl Drop for Bomb {
    fn drop(&mut self) {
        if self.0 {
            std::panic::resume_unwind(Box::new(()));
        }
    }
}

fn allocations<T>(parse: impl FnOnce() -> Result<T, ll1::Error>) -> usize {
    let region = Region::new(ALLOCATOR);
    assert!(parse().is_ok());
    region.change().allocations
}

// Without the test harness, whose thread allocates as it pleases.
fn main() {
    assert_eq!(allocations(|| g::value("[a, [null, - - b], []]")), 0);
    assert_eq!(allocations(|| g::count("a b c", 0)), 0);
    assert_eq!(allocations(|| g::last("[a b] [c] d")), 0);
    assert_eq!(allocations(|| g::names("a b c")), 1);

    // A failed parse frees its list even if an item panics as it is dropped.
    let region = Region::new(ALLOCATOR);
    assert!(std::panic::catch_unwind(|| g::bombs("[a x b").is_ok()).is_err());
    assert_eq!(region.change().allocations, region.change().deallocations);
}
