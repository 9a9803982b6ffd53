//! A clean debug build of each crate with a JSON grammar, dependencies included.

use crate::timing::{medians, seconds};
use std::path::Path;
use std::process::Command;

const CRATES: [&str; 5] = ["ll1", "logos", "chumsky", "pest", "lalrpop"];

pub fn run(rounds: usize) {
    let benchmarks = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let target = benchmarks.join("target/clean");
    let times = medians(CRATES.len(), rounds, |index| {
        std::fs::remove_dir_all(&target).ok();
        let mut command = Command::new(env!("CARGO"));
        command.args([
            "build",
            "--quiet",
            "--no-default-features",
            "-p",
            &format!("json-{}", CRATES[index]),
        ]);
        // Cargo would build ll1 incrementally, as a path dependency, but not its published peers.
        command.env("CARGO_INCREMENTAL", "0");
        command.env("CARGO_TARGET_DIR", &target).current_dir(&benchmarks);
        seconds(|| assert!(command.status().unwrap().success()))
    });
    println!("| Clean debug build | Seconds | Against ll1 |\n|---|--:|--:|");
    for (name, time) in CRATES.iter().zip(&times) {
        println!("| {name} | {time:.1} | {:.2} |", time / times[0]);
    }
}
