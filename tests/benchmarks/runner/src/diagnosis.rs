//! How long the unoptimised macro takes to explain many conflicts.

use crate::generated::grammar;
use crate::scratch::Scratch;
use crate::timing::medians;

pub fn run(rounds: usize) {
    let scratch = Scratch::new("diagnosis");
    let cases = [("no conflict", 0), ("1 conflict", 1), ("50 conflicts", 50)];
    let times = medians(cases.len(), rounds, |case| {
        let (time, errors) = scratch.check(&grammar(300, cases[case].1, ""));
        assert_eq!(errors, cases[case].1);
        time
    });
    println!("| 300 rules | `cargo check`, seconds | Against no conflict |\n|---|--:|--:|");
    for ((name, _), time) in cases.iter().zip(&times) {
        println!("| {name} | {time:.2} | {:.2} |", time / times[0]);
    }
}
