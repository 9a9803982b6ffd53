//! Choices, with clashes that resolvers or `#[rewrite]` settle.

use super::items::Draft;
use super::place::Place;
use super::repeats::repeated;
use super::{Draw, Want, weight};
use crate::mixed::features::Feature;
use crate::mixed::lexicon::{NAME, TokenId};
use crate::mixed::model::*;

type Form = fn(&mut Draw, &Place, Want) -> Choice;

impl Draw {
    pub(super) fn choice(&mut self, place: &Place, want: Want) -> Choice {
        let may_be_empty = !place.is_solid;
        let may_refuse = !place.is_leading;
        let may_open = self.may_rewrite && !self.expressions.is_empty() && !place.is_in_template;
        let form = self.weighted::<Form>(&[
            (14, Self::single),
            (9, Self::distinct),
            (3, Self::peeking),
            (2, Self::conditional_rivals),
            (weight(3, may_refuse), Self::lone_condition),
            (weight(4, may_be_empty), Self::with_empty),
            (
                weight(5, may_refuse && may_be_empty && !place.is_in_template),
                Self::conditional_empty,
            ),
            (weight(9, self.may_rewrite), Self::common_prefix),
            (weight(14, self.is_wordy), Self::keyword_or_name),
            (weight(25, may_open), Self::opened_operators),
        ]);
        form(self, place, want)
    }

    pub(super) fn single(&mut self, place: &Place, want: Want) -> Choice {
        let mut draft = self.begin(place, want);
        self.add_start(&mut draft);
        vec![self.complete(draft)]
    }

    fn distinct(&mut self, place: &Place, want: Want) -> Choice {
        let mut choice = self.single(place, want.for_rivals());
        for _ in 0..self.rng.usize(1..3) {
            choice.extend(self.single(&later(place), want.for_rivals()));
        }
        choice
    }

    fn with_empty(&mut self, place: &Place, want: Want) -> Choice {
        self.note(Feature::EmptyAlternative);
        let mut draft = self.begin(place, want.for_rivals());
        draft.alternative.resolver = self.chance(25).then_some(Resolver::Greedy);
        self.add_fresh_token(&mut draft);
        let empty = self.begin(place, want.for_rivals());
        vec![self.complete(draft), self.finish(empty)]
    }

    fn peeking(&mut self, place: &Place, want: Want) -> Choice {
        self.note(Feature::Peek);
        let mut tokens: Vec<_> = (0..self.rng.usize(2..4)).map(|_| self.fresh_token()).collect();
        if self.is_wordy && !tokens.contains(&NAME) && self.chance(50) {
            tokens.insert(1, self.declare(NAME));
        }
        let mut peeking = self.starting_with(&tokens, place, want);
        peeking.alternative.resolver = Some(Resolver::Peek(tokens.clone()));
        let mut shared = tokens[..self.rng.usize(1..tokens.len())].to_vec();
        let peeks_too = self.chance(25);
        shared.extend(peeks_too.then(|| self.fresh_token()));
        let mut rival = self.starting_with(&shared, &later(place), want);
        rival.alternative.resolver = peeks_too.then_some(Resolver::Peek(shared));
        vec![self.complete(peeking), self.complete(rival)]
    }

    /// `#[when(...)] (a | b) ... | a ...`, with or without the `b`.
    fn conditional_rivals(&mut self, place: &Place, want: Want) -> Choice {
        let token = self.fresh_token();
        let mut guarded = self.starting_with(&[token], place, want);
        if !place.is_leading && self.chance(50) {
            let alone = |token| Alternative {
                items: vec![Item { binding: None, expr: Expr::Token(token) }],
                ..Alternative::default()
            };
            let expr = Expr::Group(vec![alone(token), alone(self.fresh_token())]);
            guarded = self.begin_with_action(place, want.for_rivals());
            guarded.alternative.items.push(Item { binding: None, expr });
            self.add_fresh_token(&mut guarded);
        }
        guarded.alternative.resolver = self.condition(place, true);
        let rival = self.starting_with(&[token], &later(place), want);
        vec![self.complete(guarded), self.complete(rival)]
    }

    fn lone_condition(&mut self, place: &Place, want: Want) -> Choice {
        self.note(Feature::WhenWithoutRival);
        let token = self.fresh_token();
        let mut guarded = self.starting_with(&[token], place, want);
        guarded.alternative.resolver = self.condition(place, true);
        let mut choice = vec![self.complete(guarded)];
        if self.chance(60) {
            choice.extend(self.single(&later(place), want.for_rivals()));
        }
        choice
    }

    fn conditional_empty(&mut self, place: &Place, want: Want) -> Choice {
        let token = self.fresh_token();
        let mut solid = self.starting_with(&[token], place, want);
        if self.chance(50) {
            solid.alternative.resolver = self.condition(place, true);
        }
        let mut empty = self.begin(place, want.for_rivals());
        empty.alternative.resolver = self.condition(place, false);
        if empty.alternative.resolver.is_some() {
            self.note(Feature::WhenOnEmpty);
        }
        vec![self.complete(solid), self.finish(empty)]
    }

    /// `a x b ... | a x c ...`, or with nothing after the prefix in the first.
    fn common_prefix(&mut self, place: &Place, want: Want) -> Choice {
        self.rewrite_for(Feature::CommonPrefix);
        let token = self.fresh_token();
        let mut first = self.starting_with(&[token], place, want);
        let mut second = self.starting_with(&[token], &later(place), want);
        if self.fuel > 0 && self.chance(50) {
            self.fuel -= 1;
            let mut bare = Place { variables: Vec::new(), ..first.place.clone() };
            // Not a group: a resolver in each copy would settle the clash between the copies.
            let shared = match !place.is_in_template && self.chance(60) {
                true => self.call(&mut bare, Want::Any),
                false => repeated(Expr::Token(self.fresh_token()), Times::Star, false),
            };
            self.add(&mut first, |_, _, _| shared.clone());
            self.add(&mut second, |_, _, _| shared);
        }
        self.add_fresh_token(&mut second);
        if self.chance(60) {
            self.add_fresh_token(&mut first);
            return vec![self.complete(first), self.complete(second)];
        }
        if !place.is_in_template && self.chance(40) {
            self.add_tail_call(&mut second);
            return vec![self.finish(first), self.finish(second)];
        }
        vec![self.finish(first), self.complete(second)]
    }

    /// `a "=" ... | expression`, where the expression can start with `a`.
    pub(super) fn opened_operators(&mut self, place: &Place, want: Want) -> Choice {
        self.rewrite_for(Feature::OpenedOperators);
        let (rule, token) = self.expressions.pop().unwrap();
        let mut assignment = self.starting_with(&[token], place, want);
        self.add_fresh_token(&mut assignment);
        let mut expression = self.begin(place, want.for_rivals());
        self.add(&mut expression, |draw, place, _| draw.call_of(rule, place));
        vec![self.complete(assignment), self.finish(expression)]
    }

    pub(super) fn starting_with(&mut self, tokens: &[TokenId], place: &Place, want: Want) -> Draft {
        let mut draft = self.begin(place, want.for_rivals());
        tokens.iter().for_each(|&token| self.add_token(&mut draft, token));
        draft
    }

    pub(super) fn rewrite_for(&mut self, feature: Feature) {
        self.note(feature);
        self.grammar.rules[*self.open_rules.last().unwrap()].is_rewritten = true;
    }
}

/// The place of an alternative that is not the first.
pub fn later(place: &Place) -> Place {
    Place { may_recur: true, ..place.clone() }
}
