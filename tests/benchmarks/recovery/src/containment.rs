//! The trials of tests/mistakes, for ll1 and for tree-sitter.

use crate::peer::Peer;
use ll1_mistakes::Language;
use reference::mistakes::{KINDS, Mistake, Outline, Sample, Score, Tally, table};

const TRIALS: usize = 200;

pub fn run(languages: &[Language], seed: u64) {
    let (mut rows, mut notes) = (Vec::new(), String::new());
    for language in languages {
        let (name, mut samples, mut peer) =
            (language.name, language.samples(), Peer::of(language.name));
        if let Some(peer) = &mut peer {
            let all = samples.len();
            samples.retain(|sample| peer.agrees_on(sample));
            if samples.len() < all {
                let left_out = all - samples.len();
                notes += &format!(
                    "{name}: left out {left_out} of {all} texts, which tree-sitter misreads\n"
                );
            }
        }
        let trials = KINDS.map(|kind| language.mistakes(&samples, kind, seed, TRIALS));
        rows.push((
            format!("{name}, ll1"),
            tallies(&samples, &trials, |text| language.outline(text)),
        ));
        if let Some(mut peer) = peer {
            let tallies = tallies(&samples, &trials, |text| peer.outline(text));
            rows.push((format!("{name}, tree-sitter"), tallies));
        }
    }
    println!("{}\n{notes}", table(&KINDS, &rows));
}

fn tallies(
    samples: &[Sample],
    trials: &[Vec<Mistake>],
    mut outline: impl FnMut(&str) -> Outline,
) -> Vec<Tally> {
    let valid: Vec<Outline> = samples.iter().map(|sample| outline(&sample.text)).collect();
    let tally = |mistakes: &Vec<Mistake>| {
        let mut tally = Tally::default();
        for mistake in mistakes {
            tally.add(&Score::new(mistake, &valid[mistake.sample], &outline(&mistake.text)));
        }
        tally
    };
    trials.iter().map(tally).collect()
}
