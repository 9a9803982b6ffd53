//! The time of the tree of a long file with one mistake, over that of the valid file.

use crate::timing::{median, medians, seconds};
use ll1_mistakes::Language;
use reference::mistakes::{KINDS, Kind};

const MISTAKES: usize = 15;
const ROUNDS: usize = 3;

pub fn run(languages: &[Language], seed: u64) {
    println!(
        "Time with one mistake over time without: the median of {MISTAKES} of each kind\n\n\
         | Language | KB | Valid, ms | {} | Median | Worst kind |\n|---|{}",
        KINDS.map(Kind::name).join(" | "),
        "--:|".repeat(KINDS.len() + 4)
    );
    for language in languages {
        row(language, seed);
    }
}

fn row(language: &Language, seed: u64) {
    let samples = [language.sample((language.large)()).expect("the long file is not valid")];
    let valid = samples[0].text.as_str();
    let (mut valid_times, mut all, mut worst) = (Vec::new(), Vec::new(), 0f64);
    let cells = KINDS.map(|kind| {
        let mut ratios = Vec::new();
        for mistake in language.mistakes(&samples, kind, seed, MISTAKES) {
            // Timed in pairs, so that a change in the machine's load falls on both.
            let texts = [valid, &mistake.text];
            let times = medians(2, ROUNDS, |at| seconds(|| (language.tree)(texts[at])));
            valid_times.push(times[0]);
            ratios.push(times[1] / times[0]);
        }
        if ratios.is_empty() {
            return "-".into();
        }
        all.extend(&ratios);
        let ratio = median(ratios);
        worst = worst.max(ratio);
        format!("{ratio:.2}")
    });
    println!(
        "| {} | {} | {:.2} | {} | {:.2} | {worst:.2} |",
        language.name,
        valid.len() / 1000,
        median(valid_times) * 1e3,
        cells.join(" | "),
        median(all)
    );
}
