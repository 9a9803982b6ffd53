//! Recovery must keep a mistake in the definition where it was made. `--nocapture` shows the table.
//!
//! `LL1_SEED`, `LL1_TRIALS`, `LL1_LANGUAGE` and `LL1_KIND` choose the trials, and `LL1_CASES` names
//! a folder for those that went badly.

mod cases;
mod metric;

use ll1_mistakes::{LANGUAGES, Language};
use reference::mistakes::{KINDS, Kind, Score, Tally, table};
use std::env::{var, var_os};

fn number<T: std::str::FromStr>(variable: &str, default: T) -> T {
    var(variable).map_or(default, |text| {
        text.parse().unwrap_or_else(|_| panic!("{variable} is not a number"))
    })
}

/// The one that the variable names, or all.
fn chosen<T>(variable: &str, all: impl Into<Vec<T>>, name: fn(&T) -> &'static str) -> Vec<T> {
    let mut all = all.into();
    if let Ok(wanted) = var(variable) {
        let names: Vec<&str> = all.iter().map(name).collect();
        all.retain(|item| name(item) == wanted);
        assert!(!all.is_empty(), "{variable} must be one of {}", names.join(", "));
    }
    all
}

fn measure(language: &Language, kinds: &[Kind]) -> Vec<Tally> {
    let samples = language.samples();
    let outlines: Vec<_> = samples.iter().map(|sample| language.outline(&sample.text)).collect();
    let (seed, trials) = (number("LL1_SEED", 0), number("LL1_TRIALS", 200));
    let tally = |&kind: &Kind| {
        let mut tally = Tally::default();
        for (index, mistake) in language.mistakes(&samples, kind, seed, trials).iter().enumerate() {
            let edited = language.outline(&mistake.text);
            let score = Score::new(mistake, &outlines[mistake.sample], &edited);
            tally.add(&score);
            let is_good = score.is_contained() && score.is_quiet() && score.is_placed;
            if let Some(folder) = var_os("LL1_CASES").filter(|_| !is_good) {
                let case = cases::Case {
                    valid: &samples[mistake.sample],
                    mistake,
                    edited: &edited,
                    score: &score,
                };
                let name = format!("{}-{}-{index:03}", language.name, kind.name());
                case.write(folder.as_ref(), &name, language.extension);
            }
        }
        tally
    };
    kinds.iter().map(tally).collect()
}

#[test]
#[ignore = "needs the corpora, and Debian's and npm's packages"]
fn mistakes_are_contained() {
    let kinds = &chosen("LL1_KIND", KINDS, |kind| kind.name());
    let languages = chosen("LL1_LANGUAGE", LANGUAGES, |language| language.name);
    let rows: Vec<(String, Vec<Tally>)> = std::thread::scope(|scope| {
        let spawn = |language: Language| {
            scope.spawn(move || (language.name.into(), measure(&language, kinds)))
        };
        let threads: Vec<_> = languages.into_iter().map(spawn).collect();
        threads.into_iter().map(|thread| thread.join().unwrap()).collect()
    });
    println!("\n{}", table(kinds, &rows));

    let mut faults = Vec::new();
    for (language, tallies) in &rows {
        for (kind, tally) in kinds.iter().zip(tallies) {
            let (cell, goal) = (format!("{language}, {}", kind.name()), kind.goal());
            let Tally { trials, contained, placed, .. } = *tally;
            if 100 * contained < goal * trials {
                faults.push(format!("{cell}: {contained} of {trials} contained, under {goal}%"));
            }
            if placed < contained {
                faults.push(format!("{cell}: {} first errors out of place", contained - placed));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
