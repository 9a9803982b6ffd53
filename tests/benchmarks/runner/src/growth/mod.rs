//! Time and peak heap on an input, and on one ten times as long.

mod cases;

use crate::scratch::path;
use crate::timing::medians;
use cases::{CASES, SCALES};
use std::hint::black_box;
use std::process::{Command, Stdio};

/// What the program that counts allocations prints.
pub fn heap(arguments: &[&str]) -> String {
    let mut command = Command::new(env!("CARGO"));
    command.args(["run", "--quiet", "--release", "--bin", "heap"]).args(arguments);
    let output = command.current_dir(path("")).stderr(Stdio::inherit()).output().unwrap();
    assert!(output.status.success());
    String::from_utf8(output.stdout).unwrap()
}

fn peaks() -> Vec<[usize; 2]> {
    let numbers = |line: &str| [0, 1].map(|at| line.split(' ').nth(at).unwrap().parse().unwrap());
    heap(&[]).lines().map(numbers).collect()
}

pub fn run(rounds: usize) {
    let peaks = peaks();
    println!("| Input | n, bytes | ms at n | at 10n | Ratio | Peak bytes at n | at 10n | Ratio |");
    println!("|---|--:|--:|--:|--:|--:|--:|--:|");
    for (case, [small, large]) in CASES.iter().zip(peaks) {
        let inputs = SCALES.map(case.input);
        let times = medians(inputs.len(), rounds, |at| 1e3 * (case.time)(black_box(&inputs[at])));
        let ratio =
            if small == 0 { "-".into() } else { format!("{:.1}", large as f64 / small as f64) };
        println!(
            "| {} | {} | {:.2} | {:.2} | {:.1} | {small} | {large} | {ratio} |",
            case.name,
            inputs[0].len(),
            times[0],
            times[1],
            times[1] / times[0]
        );
    }
}
