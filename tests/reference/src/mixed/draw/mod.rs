//! Draws a grammar from a seed. It is well typed, but may have conflicts.
//!
//! Rules are drawn when they are first called, so all are used. Taking first alternatives and no
//! options never recurses, so all can end. Alternatives mostly start with a token of their own.

mod calls;
mod choices;
mod code;
mod items;
mod operators;
mod parts;
mod place;
mod repeats;
mod rules;
mod tokens;
mod types;
mod views;
mod words;

use super::features::Feature;
use super::lexicon::TokenId;
use super::model::*;
use fastrand::Rng;
use place::Place;

struct Draw {
    rng: Rng,
    grammar: Grammar,
    /// Those that the grammar does not use yet.
    fresh_tokens: Vec<TokenId>,
    /// The rules that are being drawn, outermost first.
    open_rules: Vec<RuleId>,
    /// Rules with operators, each with the token that its first operand starts with.
    expressions: Vec<(RuleId, TokenId)>,
    /// How many more items may be something other than a token.
    fuel: usize,
    probes: usize,
    fields: usize,
    may_rewrite: bool,
    /// Whether to draw many names and keywords, and places where they clash.
    is_wordy: bool,
}

/// What a value must be.
#[derive(Clone, Copy, PartialEq)]
enum Want {
    Unused,
    Unit,
    Guard,
    Any,
}

pub fn grammar(seed: u64) -> Grammar {
    let mut draw = Draw {
        rng: Rng::with_seed(seed),
        grammar: Grammar::default(),
        fresh_tokens: Vec::new(),
        open_rules: Vec::new(),
        expressions: Vec::new(),
        fuel: 0,
        probes: 0,
        fields: 0,
        may_rewrite: false,
        is_wordy: false,
    };
    draw.header();
    draw.lexicon();
    draw.keywords();
    draw.new_rule(&Place::default(), Want::Any);
    draw.settle_keywords();
    draw.parts();
    if draw.grammar.has_views {
        draw.views();
    }
    draw.grammar
}

impl Draw {
    fn header(&mut self) {
        self.fuel = self.rng.usize(7..14);
        if self.maybe(22, Feature::OwnTokens) {
            self.grammar.reads = Reads::OwnTokens;
        } else {
            if self.maybe(20, Feature::Bytes) {
                self.grammar.reads = Reads::Bytes;
            }
            self.grammar.has_tree = self.maybe(70, Feature::Tree);
            self.grammar.has_indentation = self.maybe(30, Feature::Indentation);
        }
        let mut aside = self.rng.clone().fork();
        if self.grammar.has_indentation && aside.clone().bool() {
            self.grammar.has_tab_stops = true;
            self.note(Feature::TabStops);
        }
        if self.grammar.has_indentation && aside.clone().fork().bool() {
            self.grammar.has_continuation = true;
            self.note(Feature::ContinuedBy);
        }
        if self.grammar.reads == Reads::OwnTokens && aside.bool() {
            self.grammar.has_tree = true;
            self.grammar.features.extend([Feature::Tree, Feature::TreeOfOwnTokens]);
        }
        self.grammar.has_views = self.grammar.has_tree && aside.bool();
        self.grammar.has_state = self.maybe(75, Feature::State);
        self.grammar.is_generic = self.maybe(35, Feature::TypeParameters);
        self.may_rewrite = self.chance(35);
        self.grammar.rewrites_all = self.may_rewrite && self.chance(50);
    }

    fn chance(&mut self, percent: u8) -> bool {
        self.rng.u8(..100) < percent
    }

    /// Whether to have the feature here.
    fn maybe(&mut self, percent: u8, feature: Feature) -> bool {
        let is_drawn = self.chance(percent);
        self.grammar.features.extend(is_drawn.then_some(feature));
        is_drawn
    }

    fn note(&mut self, feature: Feature) {
        self.grammar.features.insert(feature);
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> Option<T> {
        self.rng.choice(choices).cloned()
    }

    /// Each choice comes with its weight. One that cannot be had here has the weight 0.
    fn weighted<T: Copy>(&mut self, choices: &[(u8, T)]) -> T {
        let all = choices.iter().flat_map(|&(weight, choice)| vec![choice; weight.into()]);
        self.pick(&all.collect::<Vec<T>>()).unwrap()
    }
}

fn weight(weight: u8, is_possible: bool) -> u8 {
    if is_possible { weight } else { 0 }
}

impl Want {
    /// Alternatives must agree on their type.
    fn for_rivals(self) -> Self {
        if self == Self::Any { Self::Guard } else { self }
    }
}
