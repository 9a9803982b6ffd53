//! The input that is hardest for each feature, and one ten times as long.

mod cases;
mod grammars;

use crate::timing::{medians, seconds};
use std::hint::black_box;

const SIZE: usize = 20_000;

pub fn run(rounds: usize) {
    println!("| Feature | Input | ns a byte at n | at 10n | Ratio |\n|---|---|--:|--:|--:|");
    for case in cases::ALL {
        let inputs = [SIZE, 10 * SIZE].map(case.input);
        let time = |at: usize| {
            seconds(|| assert!((case.parse)(black_box(&inputs[at])), "{}", case.feature))
        };
        let times = medians(2, rounds, |at| 1e9 * time(at) / inputs[at].len() as f64);
        let (feature, shape) = (case.feature, case.shape);
        println!(
            "| {feature} | {shape} | {:.1} | {:.1} | {:.1} |",
            times[0],
            times[1],
            times[1] / times[0]
        );
    }
}
