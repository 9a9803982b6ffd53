//! Times several contenders in one run.

use std::hint::black_box;
use std::time::Instant;

/// The seconds that `work` takes. Its result is dropped after the clock stops.
pub fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    let _result = black_box(work());
    start.elapsed().as_secs_f64()
}

/// `time(contender)` for each contender and round, taking them in a new order each round.
pub fn samples<T>(contenders: usize, rounds: usize, time: impl Fn(usize) -> T) -> Vec<Vec<T>> {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut times: Vec<Vec<T>> = (0..contenders).map(|_| Vec::new()).collect();
    let mut order: Vec<usize> = (0..contenders).collect();
    for _ in 0..rounds {
        rng.shuffle(&mut order);
        for &contender in &order {
            // An untimed run first, so that each inherits its own heap state.
            time(contender);
            times[contender].push(time(contender));
        }
    }
    times
}

pub fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

/// The median of each contender's samples.
pub fn medians(contenders: usize, rounds: usize, time: impl Fn(usize) -> f64) -> Vec<f64> {
    samples(contenders, rounds, time).into_iter().map(median).collect()
}

/// A name, and what times one parse of a text.
pub type Contender<'a> = (&'a str, &'a dyn Fn(&str) -> f64);

/// Prints the median MB/s on each named input, and how many times as fast the first contender is.
pub fn compare(inputs: &[(&str, String)], contenders: &[Contender], rounds: usize) {
    let time = |(_, text): &(&str, String)| {
        medians(contenders.len(), rounds, |row| contenders[row].1(black_box(text)))
    };
    let times: Vec<Vec<f64>> = inputs.iter().map(time).collect();
    let names: Vec<&str> = inputs.iter().map(|input| input.0).collect();
    println!(
        "\n| Parser | {} | Geometric mean |\n|---|{}--:|",
        names.join(" | "),
        "--:|".repeat(names.len())
    );
    for (row, (name, _)) in contenders.iter().enumerate() {
        let ratios: Vec<f64> = times.iter().map(|times| times[row] / times[0]).collect();
        let cell = |at: usize| {
            format!("{:.0} ({:.2})", inputs[at].1.len() as f64 / times[at][row] / 1e6, ratios[at])
        };
        let cells: Vec<String> = (0..inputs.len()).map(cell).collect();
        println!("| {name} | {} | {:.2} |", cells.join(" | "), geometric_mean(&ratios));
    }
}

fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}
