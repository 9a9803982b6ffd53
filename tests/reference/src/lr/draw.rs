//! Small seeded grammars, in which every rule is used and derives some sentence.

use super::sentences::Sentences;
use super::shapes::{self, Shape};
use super::{Grammar, Grouping, Precedence, Table};
use crate::evaluate;
use fastrand::Rng;
use std::collections::BTreeSet;
use std::ops::RangeInclusive;

const PRODUCTIONS: RangeInclusive<usize> = 4..=18;

/// A grammar that [`Table::of`] accepts. Of ten seeds in a row, three give one that needs its
/// precedence, three one that is not LALR(1), and only one may give one that is LL(1).
pub fn lr1(seed: u64) -> Grammar {
    let mut rng = Rng::with_seed(seed);
    loop {
        let (grammar, is_wanted): (_, fn(&Grammar, &Table) -> bool) = match seed % 10 {
            0 => (reduced(&mut rng, &shapes::PLAIN), |_, _| true),
            1 | 4 | 7 => (reduced(&mut rng, &shapes::PLAIN), |grammar, _| !grammar.cfg().is_ll1()),
            2 | 5 | 8 => (reduced(&mut rng, &shapes::NOT_LALR), |_, table| !table.is_lalr1()),
            _ => (ranked(&mut rng), |_, _| true),
        };
        if Table::of(&grammar)
            .is_some_and(|table| is_wanted(&grammar, &table) && is_varied(&grammar, &table))
        {
            return grammar;
        }
    }
}

/// A grammar without precedence that [`Table::of`] refuses. Most of them are ambiguous.
pub fn not_lr1(seed: u64) -> Grammar {
    let mut rng = Rng::with_seed(seed);
    let wanted = [&shapes::PLAIN[..], &shapes::NOT_LALR, &shapes::AMBIGUOUS][seed as usize % 3];
    // With a single production to blame, a conflict is easier to overlook.
    let is_nearly_lr1 = |grammar: &Grammar| {
        (0..grammar.productions.len()).any(|number| {
            let mut smaller = grammar.clone();
            smaller.productions.remove(number);
            Table::of(&smaller).is_some()
        })
    };
    loop {
        let grammar = reduced(&mut rng, wanted);
        if Table::of(&grammar).is_none() && is_nearly_lr1(&grammar) {
            return grammar;
        }
    }
}

/// A short sentence for which the general parser finds two trees, if a search comes upon one.
pub fn ambiguous_sentence(grammar: &Grammar) -> Option<Vec<String>> {
    let (sentences, ebnf, mut rng) = (Sentences::of(grammar), grammar.ebnf(), Rng::with_seed(1));
    let drawn = (0..60).map(|round| sentences.draw(&mut rng, 2 + round / 5));
    let short: BTreeSet<_> = drawn.filter(|sentence| sentence.len() <= 8).collect();
    short.into_iter().find(|sentence| evaluate::trees(&ebnf, sentence).len() > 1)
}

fn reduced(rng: &mut Rng, wanted: &[Shape]) -> Grammar {
    loop {
        let grammar = shapes::build(rng, wanted);
        if PRODUCTIONS.contains(&grammar.productions.len()) && grammar.cfg().is_reduced() {
            return grammar;
        }
    }
}

/// A grammar with conflicts, and precedence that may settle them.
fn ranked(rng: &mut Rng) -> Grammar {
    let wanted = if rng.u8(..4) == 0 { &shapes::PLAIN[..] } else { &shapes::AMBIGUOUS };
    let mut grammar = loop {
        let grammar = reduced(rng, wanted);
        if Table::of(&grammar).is_none() && !grammar.cfg().is_cyclic() {
            break grammar;
        }
    };
    let groupings = [Grouping::Left, Grouping::Left, Grouping::Right, Grouping::Nonassoc];
    let level = |level| Precedence { level, grouping: rng.choice(groupings).unwrap() };
    let levels: Vec<Precedence> = (1..=4).map(level).collect();
    for (index, token) in grammar.tokens.iter_mut().enumerate() {
        if rng.u8(..4) > 0 {
            token.name = Some(format!("T{index}"));
            token.precedence = rng.choice(&levels).copied();
        }
    }
    for production in &mut grammar.productions {
        if rng.u8(..5) == 0 {
            production.own_precedence = rng.choice(&levels).copied();
        }
    }
    grammar
}

/// Whether there are enough sentences to test with. Precedence can leave none at all.
fn is_varied(grammar: &Grammar, table: &Table) -> bool {
    let (sentences, mut rng) = (Sentences::of(grammar), Rng::with_seed(1));
    let drawn = (0..40).map(|_| sentences.draw(&mut rng, 12));
    drawn.filter(|sentence| table.parse(sentence).is_ok()).collect::<BTreeSet<_>>().len() >= 4
}
