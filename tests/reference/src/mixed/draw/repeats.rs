//! Options and lists, and the blocks of indentation.

use super::items::Draft;
use super::place::Place;
use super::{Draw, Want, weight};
use crate::mixed::features::Feature;
use crate::mixed::lexicon::{DEDENT, INDENT, NEWLINE};
use crate::mixed::model::*;

pub fn repeated(body: Expr, times: Times, is_greedy: bool) -> Expr {
    Expr::Repeat(Box::new(Repeat { body, times, separator: None, may_trail: false, is_greedy }))
}

impl Draw {
    pub(super) fn repeat(&mut self, place: &Place, want: Want) -> Expr {
        let (times, feature) = self.weighted(&[
            (weight(3, !place.is_solid), (Times::Optional, Feature::Optional)),
            (weight(3, !place.is_solid), (Times::Star, Feature::Star)),
            (2, (Times::Plus, Feature::Plus)),
        ]);
        self.note(feature);
        let mut inner = place.repeated(times != Times::Plus);
        let body = if !place.is_leading && self.chance(15) {
            self.conditional_body(&inner, want)
        } else {
            self.atom(&mut inner, want)
        };
        if times != Times::Optional && self.type_of(&body) != UNIT && matches!(body, Expr::Call(_))
        {
            self.note(Feature::ListOfRules);
        }
        let (mut separator, mut may_trail) = (None, false);
        if times != Times::Optional && self.maybe(45, Feature::Separated) {
            let token = Expr::Token(self.fresh_token());
            separator =
                Some(if self.chance(15) { repeated(token, Times::Plus, false) } else { token });
            may_trail = self.maybe(45, Feature::TrailingSeparator);
        }
        // A soft keyword can clash here by chance, and `#[rewrite]` would overrule the greed.
        let is_greedy = self.chance(15) && !(self.is_wordy && self.may_rewrite);
        Expr::Repeat(Box::new(Repeat { body, times, separator, may_trail, is_greedy }))
    }

    fn conditional_body(&mut self, place: &Place, want: Want) -> Expr {
        let mut draft = self.begin(place, want);
        draft.alternative.resolver = self.condition(place, true);
        self.note(Feature::WhenOnLoop);
        self.add_fresh_token(&mut draft);
        Expr::Group(vec![self.complete(draft)])
    }

    /// `(#[peek("," a)] "," a ...)* ","?`, or `#[greedy] ("," a ...)* ","?`.
    pub(super) fn add_peeking_loop(&mut self, draft: &mut Draft) {
        let is_greedy = self.maybe(45, Feature::Greedy);
        if !is_greedy {
            self.note(Feature::PeekOnLoop);
        }
        // Around a doubt that `#[rewrite]` settles, this greed would not be needed, and have no effect.
        let may_rewrite = self.may_rewrite;
        self.may_rewrite &= !is_greedy;
        self.add_loop_and_separator(draft, !is_greedy, is_greedy);
        self.may_rewrite = may_rewrite;
    }

    /// `("," a ...)* ","?`
    pub(super) fn add_optional_last_separator(&mut self, draft: &mut Draft) {
        self.rewrite_for(Feature::OptionalLastSeparator);
        self.add_loop_and_separator(draft, false, false);
    }

    fn add_loop_and_separator(&mut self, draft: &mut Draft, peeks: bool, is_greedy: bool) {
        let tokens = vec![self.fresh_token(), self.fresh_token()];
        self.fuel = self.fuel.saturating_sub(1);
        self.add(draft, |draw, place, want| {
            let mut body = draw.begin(&place.repeated(true), want);
            body.alternative.resolver = peeks.then(|| Resolver::Peek(tokens.clone()));
            tokens.iter().for_each(|&token| draw.add_token(&mut body, token));
            repeated(Expr::Group(vec![draw.complete(body)]), Times::Star, is_greedy)
        });
        self.add(draft, |_, _, _| repeated(Expr::Token(tokens[0]), Times::Optional, false));
    }

    /// `(... NEWLINE | ... ":" block)+`
    pub(super) fn lines(&mut self, place: &Place, want: Want, has_blocks: bool) -> Expr {
        let (place, want) = (place.repeated(false), want.for_rivals());
        let mut plain = self.begin(&place, want);
        self.add_start(&mut plain);
        self.add_item(&mut plain);
        self.add_token(&mut plain, NEWLINE);
        let mut choice = vec![self.finish(plain)];
        if has_blocks {
            let mut header = self.begin(&Place { may_recur: true, ..place }, want);
            self.add_fresh_token(&mut header);
            let recurs = self.chance(50);
            self.add_block(&mut header, recurs);
            choice.push(self.finish(header));
        }
        repeated(Expr::Group(choice), Times::Plus, false)
    }

    /// The token is there because a line must have one.
    pub(super) fn add_block_and_token(&mut self, draft: &mut Draft) {
        self.add_block(draft, false);
        self.add_fresh_token(draft);
    }

    fn add_block(&mut self, draft: &mut Draft, recurs: bool) {
        self.add(draft, |draw, place, want| {
            let wraps: [fn(_) -> _; 3] = [Expr::Group, Expr::Text, Expr::Spanned];
            let wrap = draw.pick(&wraps).unwrap();
            let mut block = draw.begin(&place.nested(), want);
            draw.add_token(&mut block, NEWLINE);
            draw.add_token(&mut block, INDENT);
            draw.add(&mut block, |draw, place, want| match recurs {
                true => draw.call_of(0, place),
                false => draw.lines(place, want, false),
            });
            draw.add_token(&mut block, DEDENT);
            wrap(vec![draw.finish(block)])
        });
    }
}
