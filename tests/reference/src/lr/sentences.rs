//! Random sentences of a grammar of any size. Precedence may reject some of them.

use super::Grammar;
use crate::cfg::{Cfg, Symbol};
use fastrand::Rng;

pub struct Sentences {
    cfg: Cfg,
    /// For each rule, an alternative that leads to no recursion.
    ways_out: Vec<usize>,
}

impl Sentences {
    pub fn of(grammar: &Grammar) -> Self {
        let cfg = grammar.cfg();
        let mut ways_out: Vec<Option<usize>> = vec![None; cfg.rules.len()];
        while ways_out.contains(&None) {
            let known = ways_out.clone();
            let ends = |symbol: &Symbol| !matches!(symbol, Symbol::Rule(r) if known[*r].is_none());
            for (way_out, bodies) in ways_out.iter_mut().zip(&cfg.rules) {
                *way_out = way_out.or_else(|| bodies.iter().position(|body| body.iter().all(ends)));
            }
            assert_ne!(ways_out, known, "a rule derives no sentence");
        }
        Self { cfg, ways_out: ways_out.into_iter().flatten().collect() }
    }

    /// Chooses this many alternatives at random, and then finishes quickly.
    pub fn draw(&self, rng: &mut Rng, mut choices: usize) -> Vec<String> {
        let (mut pending, mut sentence) = (vec![&Symbol::Rule(0)], Vec::new());
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Token(token) => sentence.push(token.clone()),
                Symbol::Rule(rule) => {
                    let bodies = &self.cfg.rules[*rule];
                    let chosen =
                        if choices > 0 { rng.usize(..bodies.len()) } else { self.ways_out[*rule] };
                    choices = choices.saturating_sub(1);
                    pending.extend(bodies[chosen].iter().rev());
                }
            }
        }
        sentence
    }
}

/// `count` sentences, each followed by an edit of it, with one of `choices` for its size.
pub fn with_edits(grammar: &Grammar, count: usize, choices: &[usize]) -> Vec<Vec<String>> {
    let (sentences, alphabet) = (Sentences::of(grammar), grammar.alphabet());
    let mut rng = Rng::with_seed(1);
    let pair = |&choices: &usize| {
        let sentence = sentences.draw(&mut rng, choices);
        let edited = crate::edited(&mut rng, &sentence, &alphabet);
        [sentence, edited]
    };
    choices.iter().cycle().take(count).flat_map(pair).collect()
}
