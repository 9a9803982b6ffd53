//! Grammars that mix all features, in every way of parsing, against an interpreter of their model.
//!
//! | Variable | Effect |
//! |---|---|
//! | `LL1_SEED=n` | another batch |
//! | `LL1_MIXED=n` | at least this many grammars |
//! | `LL1_FEATURES=Soft,Left` | each of those has a feature whose name starts so, for each name |
//! | `LL1_SKIP=3,14` | leaves these seeds out; an error of rustc's names its file `seed_3.rs` |

#[path = "mixed/compare.rs"]
mod compare;
#[path = "mixed/fields.rs"]
mod fields;
#[path = "mixed/offers.rs"]
mod offers;
#[path = "mixed/trial.rs"]
mod trial;
#[path = "mixed/ways.rs"]
mod ways;

use reference::mixed::{draw, features};
use std::collections::BTreeMap;
use trial::{Report, Seen};
use ways::Case;

include!(concat!(env!("OUT_DIR"), "/mixed.rs"));

/// How often each must happen in a batch.
const LEAST: [(Seen, usize); 15] = [
    (Seen::Valid, 1000),
    (Seen::Invalid, 1000),
    (Seen::Drop, 10_000),
    (Seen::FailedAction, 100),
    (Seen::ExpectedList, 1000),
    (Seen::Tree, 200),
    (Seen::Field, 1000),
    (Seen::BrokenView, 200),
    (Seen::Incomplete, 1000),
    (Seen::NotIncomplete, 200),
    (Seen::Refusal, 20),
    (Seen::FailedPeek, 20),
    (Seen::Fork, 20),
    (Seen::SoftKeyword, 100),
    (Seen::TooDeep, 2),
];

/// The thread's name is in the message of a panic, or of a stack overflow.
fn run_in_thread(case: &'static Case) -> Report {
    let thread = std::thread::Builder::new().name(format!("seed {}", case.seed));
    let running = thread.stack_size(2 << 20).spawn(|| trial::run(case)).unwrap();
    running.join().unwrap_or_else(|_| Report {
        faults: [("panic".into(), "see above".into())].into(),
        ..Report::default()
    })
}

#[test]
fn every_way_of_parsing_agrees_with_the_interpreter() {
    let (mut seen, mut faults) = (BTreeMap::<Seen, usize>::new(), String::new());
    for case in BATCH.iter().filter_map(|(_, case)| case.as_ref()) {
        let report = run_in_thread(case);
        report.seen.iter().for_each(|(&what, count)| *seen.entry(what).or_default() += count);
        for (check, details) in &report.faults {
            faults += &format!("\nseed {}: {check}: {details}", case.seed);
        }
        if !report.faults.is_empty() {
            faults += &format!("\n\n{}\n", draw::grammar(case.seed).source());
        }
    }
    println!("{} grammars: {seen:?}", BATCH.len());
    assert!(faults.is_empty(), "{faults}");
    for (what, least) in LEAST {
        assert!(seen.get(&what).is_some_and(|&count| count >= least), "too few of {what:?}");
    }
}

#[test]
fn the_batch_has_every_feature() {
    let batch: Vec<_> = BATCH.iter().map(|&(seed, _)| draw::grammar(seed)).collect();
    assert_eq!(features::scarce(&batch), []);
}
