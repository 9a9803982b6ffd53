//! Texts that a token or a skip matches, for generated sentences.

use super::Lexer;
use crate::prelude::*;
use ll1_front::common::graph;
use ll1_front::grammar::{Grammar, TokenId};
use ll1_front::patterns::{Dfa, StateId};
use std::collections::VecDeque;
use std::hash::{DefaultHasher, Hash, Hasher};

const SAMPLES: usize = 8;
const WALKS: usize = 40;
/// The most characters that a walk takes before it heads for the nearest match.
const WANDER: usize = 6;

#[derive(Default)]
pub struct Samples {
    /// Empty if only a custom scanner knows what the token looks like.
    pub texts: Vec<Vec<u8>>,
    /// Whether they match only at the start of a line.
    pub starts_line: bool,
    /// Whether no space may follow them.
    pub is_tight: bool,
}

impl Lexer {
    pub fn samples(&self, grammar: &Grammar, id: TokenId) -> Samples {
        let is_choosy = self.regexes[id].as_ref().is_some_and(|regex| regex.has_assertion());
        let Some(dfa) = is_choosy.then(|| self.dfa_of(&[id])).flatten() else {
            return Samples { texts: self.texts(grammar, id, false), ..Samples::default() };
        };
        let starts_line = dfa.exit_bytes(0, self.is_bytes).is_empty();
        let space = dfa.alphabet.class_of(' ');
        let is_tight = dfa.states.iter().all(|state| state.winner_before(space).is_none());
        Samples { texts: self.texts(grammar, id, starts_line), starts_line, is_tight }
    }

    fn texts(&self, grammar: &Grammar, id: TokenId, starts_line: bool) -> Vec<Vec<u8>> {
        let start = |dfa: &Dfa| dfa.starts()[usize::from(starts_line)];
        let token = &grammar.tokens[id];
        let Some(terminal) = &token.terminal else { return Vec::new() };
        if !token.attributes.examples.is_empty() || token.attributes.scan.is_some() {
            return token.attributes.examples.clone();
        } else if !terminal.is_pattern {
            return vec![terminal.bytes()];
        }
        let is_literal = |text: &str| {
            grammar
                .tokens
                .iter()
                .filter_map(|other| other.literal())
                .any(|literal| literal.eq_ignore_ascii_case(text))
        };
        let wins = |text: &String| {
            let end = self.dfa.walk(start(&self.dfa), text);
            (self.ranks[id].is_literal || !is_literal(text))
                && (token.is_contextual()
                    || end.is_some_and(|end| {
                        end.outcomes().any(|labels| labels.first() == Some(&id))
                    }))
        };
        let mut samples = Vec::new();
        for text in self
            .dfa_of(&[id])
            .iter()
            .flat_map(|dfa| walks(dfa, start(dfa)))
            .filter(wins)
            .map(|text| self.encode(text))
        {
            if samples.len() < SAMPLES && !samples.contains(&text) {
                samples.push(text);
            }
        }
        samples
    }

    /// What to try between tokens, the best first.
    pub fn gaps(&self) -> Vec<Vec<u8>> {
        let skips = &self.skips.plain;
        let space = skips.walk(0, " ").filter(|end| !end.accepts.is_empty()).map(|_| " ".into());
        let shortest = || {
            skips
                .states
                .iter()
                .position(|state| !state.accepts.is_empty())
                .map(|state| skips.example(state))
        };
        space
            .or_else(shortest)
            .into_iter()
            .chain([String::new()])
            .map(|text| self.encode(text))
            .collect()
    }

    fn encode(&self, text: String) -> Vec<u8> {
        if self.is_bytes { text.chars().map(|c| c as u8).collect() } else { text.into() }
    }
}

/// Matches of varied length, which are the same in every build.
fn walks(dfa: &Dfa, start: StateId) -> Vec<String> {
    let Dfa { alphabet, states } = dfa;
    let mut distances: Vec<Option<usize>> =
        states.iter().map(|state| (!state.accepts.is_empty()).then_some(0)).collect();
    let mut queue: VecDeque<usize> =
        (0..states.len()).filter(|&state| distances[state].is_some()).collect();
    let sources = graph::reversed(&dfa.edges());
    while let Some(state) = queue.pop_front() {
        for &source in &sources[state] {
            if distances[source].is_none() {
                distances[source] = distances[state].map(|distance| distance + 1);
                queue.push_back(source);
            }
        }
    }
    // Letters and digits come up more often than the rest.
    let common =
        ('a'..='z').chain('0'..='9').chain(' '..='~').chain(alphabet.examples.iter().copied());
    let characters: Vec<(char, usize)> = common.map(|c| (c, alphabet.class_of(c))).collect();
    let mut hasher = DefaultHasher::new();
    let walk = |round: usize| {
        let (mut text, mut state) = (String::new(), start);
        for length in 0.. {
            let is_wandering = length <= round % WANDER;
            let step = |&(c, class): &(char, usize)| {
                let next = states[state].next[class]?;
                (is_wandering || distances[next] < distances[state])
                    .then_some((c, next))
                    .filter(|_| distances[next].is_some())
            };
            let steps: Vec<(char, usize)> = characters.iter().filter_map(step).collect();
            length.hash(&mut hasher);
            let Some(&(c, next)) =
                steps.get((hasher.finish() % steps.len().max(1) as u64) as usize)
            else {
                break;
            };
            text.push(c);
            state = next;
        }
        text
    };
    (0..WALKS).map(walk).collect()
}
