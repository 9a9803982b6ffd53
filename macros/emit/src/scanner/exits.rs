//! What a state of a DFA does with the next character, in terms of bytes.

use crate::prelude::*;
use crate::{byte_literal, bytes_pattern, ranges_pattern};
use ll1_front::common::{BitSet, code};
use ll1_front::patterns::{Dfa, StateId};
use proc_macro2::{Literal, TokenStream};
use std::collections::BTreeMap;

pub struct Exits {
    /// The bytes that stay in the state, which are passed over as one run.
    pub run: BitSet,
    pub by_target: BTreeMap<StateId, Condition>,
    /// The characters before which another label wins than at the end of the input, or none.
    pub by_winner: BTreeMap<Option<usize>, Condition>,
    /// Where state 0 leads, without reading, at the start of a line.
    pub line_start: Option<StateId>,
}

#[derive(Default)]
pub struct Condition {
    narrow: BitSet,
    any_wide: bool,
    /// When it is for only some characters beyond ASCII, their classes.
    wide_classes: BitSet,
}

/// Groups the characters by the `key` of their class.
fn conditions<K: Ord>(
    dfa: &Dfa,
    is_bytes: bool,
    wide: &BitSet,
    key: impl Fn(usize) -> Option<K>,
) -> BTreeMap<K, Condition> {
    let mut all: BTreeMap<K, Condition> = BTreeMap::new();
    for (byte, key) in dfa
        .alphabet
        .narrow(is_bytes)
        .enumerate()
        .filter_map(|(byte, class)| Some((byte, key(class)?)))
    {
        all.entry(key).or_default().narrow.insert(byte);
    }
    for (class, key) in wide.iter().filter_map(|class| Some((class, key(class)?))) {
        all.entry(key).or_default().wide_classes.insert(class);
    }
    for condition in
        all.values_mut().filter(|condition| !is_bytes && condition.wide_classes == *wide)
    {
        (condition.any_wide, condition.wide_classes) = (true, BitSet::default());
    }
    all
}

impl Exits {
    pub fn of_all(dfa: &Dfa, is_bytes: bool) -> Vec<Self> {
        let wide = if is_bytes { BitSet::default() } else { dfa.alphabet.wide_classes() };
        (0..dfa.states.len()).map(|state| Self::of(dfa, is_bytes, &wide, state)).collect()
    }

    /// `wide` are the classes of the characters beyond ASCII.
    fn of(dfa: &Dfa, is_bytes: bool, wide: &BitSet, id: StateId) -> Self {
        let state = &dfa.states[id];
        // A run must not pass the place of a match that a later one may not replace.
        let is_in_run = |class: usize| {
            state.next[class] == Some(id)
                && (state.is_match() || state.winner_before(class).is_none())
        };
        let staying =
            conditions(dfa, is_bytes, wide, |class| is_in_run(class).then_some(())).remove(&());
        let Condition { narrow, any_wide, wide_classes } = staying.unwrap_or_default();
        let mut by_target = conditions(dfa, is_bytes, wide, |class| {
            state.next[class].filter(|_| !is_in_run(class))
        });
        if !wide_classes.is_empty() {
            by_target.entry(id).or_default().wide_classes.add_all(&wide_classes);
        }
        let other_winner = |class| {
            Some(state.winner_before(class))
                .filter(|&winner| winner != state.accepts.first().copied())
        };
        Self {
            run: if any_wide { narrow.union(&(0x80..=0xFF).collect()) } else { narrow },
            by_target,
            by_winner: if state.looks_ahead() {
                conditions(dfa, is_bytes, wide, other_winner)
            } else {
                BTreeMap::new()
            },
            line_start: dfa.line_start().filter(|_| id == 0),
        }
    }

    pub fn targets(&self) -> Vec<StateId> {
        let line_start = self.line_start.filter(|start| !self.by_target.contains_key(start));
        line_start.into_iter().chain(self.by_target.keys().copied()).collect()
    }

    pub fn needs_class(&self) -> bool {
        let mut all = self.by_target.values().chain(self.by_winner.values());
        all.any(|condition| !condition.wide_classes.is_empty())
    }
}

impl Condition {
    /// The head of a match arm on the next byte.
    pub fn pattern(&self, is_bytes: bool) -> TokenStream {
        let narrow = (!self.narrow.is_empty()).then(|| bytes_pattern(&self.narrow, is_bytes));
        let narrow = narrow.iter();
        if self.any_wide {
            return code!(#(#narrow |)* 0xC2..=0xF4);
        } else if self.wide_classes.is_empty() {
            return code!(#(#narrow)*);
        }
        let classes = ranges_pattern(&self.wide_classes, Literal::usize_unsuffixed);
        code!(byte @ (#(#narrow |)* 0xC2..=0xF4) if byte < 0x80 || ::core::matches!(CLASSES.at(text, at), #classes))
    }

    /// The statement that consumes the character.
    pub fn step(&self) -> TokenStream {
        step(self.any_wide || !self.wide_classes.is_empty())
    }

    /// The same for one that starts with a sure byte.
    pub fn sure_step(&self) -> TokenStream {
        step(self.any_wide)
    }

    /// The first bytes with which it holds.
    pub fn sure(&self) -> BitSet {
        self.first_bytes(self.any_wide)
    }

    /// The first bytes with which it may hold.
    pub fn possible(&self) -> BitSet {
        self.first_bytes(self.any_wide || !self.wide_classes.is_empty())
    }

    fn first_bytes(&self, has_wide: bool) -> BitSet {
        if has_wide { self.narrow.union(&(0xC2..=0xF4).collect()) } else { self.narrow.clone() }
    }
}

fn step(may_be_wide: bool) -> TokenStream {
    if may_be_wide { code!(at += char_len(text, at);) } else { code!(at += 1;) }
}

/// Passes over a run of `bytes`.
pub fn run_over(bytes: &BitSet) -> TokenStream {
    run_class(bytes).map(|class| code!(at = run(text, at, #class);)).unwrap_or_default()
}

/// The arguments that describe a run by its members or by its stops, whichever is simpler.
pub fn run_class(bytes: &BitSet) -> Option<TokenStream> {
    bytes.first()?;
    let (members, stops) = (bytes.ranges(), (0..=0xFF).collect::<BitSet>().without(bytes).ranges());
    let cost = |ranges: &[(usize, usize)]| {
        ranges.iter().map(|(low, high)| if low == high { 1 } else { 2 }).sum::<u32>()
    };
    let inside = cost(&members) <= cost(&stops);
    let mut ranges = TokenStream::new();
    for (low, high) in if inside { members } else { stops } {
        let (low, high) = (byte_literal(low), byte_literal(high));
        ranges.extend(code!((#low, #high),));
    }
    Some(code!(&[#ranges], #inside))
}
