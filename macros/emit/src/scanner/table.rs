//! A DFA as data, which is slower than code and suits any DFA.

use super::exits::{Exits, run_over};
use crate::prelude::*;
use crate::{cells_literal, ranges_pattern};
use ll1_front::common::{BitSet, code};
use ll1_front::patterns::{Dfa, StateId};
use proc_macro2::{Literal, TokenStream};
use std::collections::BTreeMap;

pub fn wide_classes_table(dfa: &Dfa) -> TokenStream {
    let wide = dfa.alphabet.wide();
    let starts = wide.iter().map(|&(start, _)| Literal::u32_unsuffixed(start));
    let classes = wide.iter().map(|&(_, class)| Literal::usize_unsuffixed(class));
    code!(CharClasses { starts: &[#(#starts),*], classes: &[#(#classes),*] })
}

/// With what each state `accepts` at the end of the input and, if it `looks_ahead`, before each class.
pub fn literal(
    dfa: &Dfa,
    is_bytes: bool,
    accepts: impl Fn(StateId) -> Option<usize>,
    looks_ahead: bool,
) -> TokenStream {
    let narrow = dfa.alphabet.narrow(is_bytes).map(Literal::usize_unsuffixed);
    let (wide, class_count) = (wide_classes_table(dfa), dfa.alphabet.examples.len());
    let next = cells_literal(
        dfa.states.iter().flat_map(|state| state.next[..class_count].iter().copied()),
    );
    let states = dfa.states.iter().filter(|_| looks_ahead);
    let before = cells_literal(
        states.flat_map(|state| (0..class_count).map(|class| state.winner_before(class))),
    );
    let accepts =
        (0..dfa.states.len()).map(|state| accepts(state).map_or(u16::MAX, |label| label as u16));
    let (accepts, line_start) =
        (accepts.map(Literal::u16_unsuffixed), Literal::usize_unsuffixed(dfa.starts()[1]));
    code! {
        Table {
            narrow: &[#(#narrow),*],
            wide: #wide,
            class_count: #class_count,
            line_start: #line_start,
            next: #next,
            accepts: &[#(#accepts),*],
            accepts_before: #before,
        }
    }
}

pub fn scan(exits: &[Exits], stuck: &TokenStream) -> TokenStream {
    let mut runs: BTreeMap<&[u64], (&BitSet, BitSet)> = BTreeMap::new();
    for (state, exits) in exits.iter().enumerate().filter(|(_, exits)| !exits.run.is_empty()) {
        runs.entry(exits.run.words()).or_insert((&exits.run, BitSet::default())).1.insert(state);
    }
    let runs = runs.values().map(|(bytes, states)| {
        let (states, run) = (ranges_pattern(states, Literal::usize_unsuffixed), run_over(bytes));
        code!(#states => { #run })
    });
    code! {
        let (best, at) = TABLE.scan(text, start, |state, mut at| {
            match state { #(#runs)* _ => {} }
            at
        });
        #stuck
    }
}
