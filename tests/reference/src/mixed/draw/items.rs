//! Alternatives, item by item.

use super::place::{NAMES, Place};
use super::{Draw, Want, weight};
use crate::mixed::features::Feature;
use crate::mixed::lexicon::{TokenId, is_layout};
use crate::mixed::model::*;

/// An alternative that is being drawn.
#[derive(Clone)]
pub struct Draft {
    pub place: Place,
    pub alternative: Alternative,
    want: Want,
    /// Whether it will do without an action, if its type allows.
    pub is_default: bool,
    /// Those that it has not bound yet.
    pub names: Vec<Name>,
}

#[derive(Clone, Copy)]
enum Form {
    Token,
    Hole,
    Group,
    Call,
    Template,
    Text,
    Spanned,
}

impl Draw {
    pub(super) fn begin(&mut self, place: &Place, want: Want) -> Draft {
        let is_default = self.chance(if want == Want::Any { 55 } else { 30 });
        let mut place = Place { is_leading: true, ..place.clone() };
        place.variables.iter_mut().for_each(|variable| variable.is_movable &= !is_default);
        let mut names = NAMES.to_vec();
        self.rng.shuffle(&mut names);
        if self.grammar.has_views {
            names.fill_with(|| self.fresh_field());
        }
        Draft { place, alternative: Alternative::default(), want, is_default, names }
    }

    pub(super) fn begin_with_action(&mut self, place: &Place, want: Want) -> Draft {
        Draft { is_default: false, ..self.begin(place, want) }
    }

    pub(super) fn finish(&mut self, draft: Draft) -> Alternative {
        let Draft { place, mut alternative, want, is_default, .. } = draft;
        let ty = self.type_of_alternative(&alternative);
        let fits = match want {
            Want::Unused | Want::Unit => true,
            Want::Guard => ty == Type::Guard,
            Want::Any => ty.is_known(),
        };
        if !(is_default && fits) {
            alternative.action = Some(self.action(place, want));
        } else if matches!(want, Want::Guard | Want::Any) {
            self.note(Feature::DefaultValue);
        }
        alternative
    }

    /// Adds what `make` draws, perhaps with a binding.
    pub(super) fn add(
        &mut self,
        draft: &mut Draft,
        make: impl FnOnce(&mut Self, &mut Place, Want) -> Expr,
    ) {
        let is_bound =
            !draft.names.is_empty() && self.chance(if draft.is_default { 35 } else { 70 });
        let is_yielded = draft.is_default && matches!(draft.want, Want::Guard | Want::Any);
        let want = if is_bound || is_yielded { Want::Any } else { Want::Unused };
        let expr = make(self, &mut draft.place, want);
        let is_bound = is_bound && !matches!(expr, Expr::Token(token) if is_layout(token));
        let ty = self.type_of(&expr);
        let binding = is_bound.then(|| self.binding(&ty, draft));
        if draft.is_default {
            draft.place.variables.iter_mut().for_each(|variable| variable.is_movable = false);
        }
        draft.alternative.items.push(Item { binding, expr });
    }

    pub(super) fn add_token(&mut self, draft: &mut Draft, token: TokenId) {
        let expr = Expr::Token(self.declare(token));
        if self.type_of(&expr) == Type::Guard || self.chance(30) {
            self.add(draft, |_, _, _| expr);
        } else {
            draft.alternative.items.push(Item { binding: None, expr });
        }
        (draft.place.is_leading, draft.place.is_solid) = (false, false);
    }

    pub(super) fn add_fresh_token(&mut self, draft: &mut Draft) -> TokenId {
        let token = self.fresh_token();
        self.add_token(draft, token);
        token
    }

    /// Adds items that read at least one token.
    pub(super) fn add_start(&mut self, draft: &mut Draft) {
        if self.fuel == 0 || self.chance(60) {
            if self.fuel > 0 && self.chance(12) {
                draft.place.is_solid = false;
                self.add_item(draft);
            }
            self.add_fresh_token(draft);
        } else {
            draft.place.is_solid = true;
            self.add_item(draft);
            (draft.place.is_leading, draft.place.is_solid) = (false, false);
        }
    }

    /// Adds what comes after the start, and finishes.
    pub(super) fn complete(&mut self, mut draft: Draft) -> Alternative {
        for _ in 0..self.rng.usize(..if self.fuel > 0 { 3 } else { 2 }) {
            match self.rng.u8(..100) {
                _ if self.fuel == 0 => self.add_item(&mut draft),
                0..14 => self.add_bracketed(&mut draft),
                14..19 if self.grammar.has_indentation => self.add_block_and_token(&mut draft),
                19..25 => self.add_peeking_loop(&mut draft),
                25..33 if self.may_rewrite => self.add_optional_last_separator(&mut draft),
                _ => self.add_item(&mut draft),
            }
        }
        self.finish(draft)
    }

    pub(super) fn add_item(&mut self, draft: &mut Draft) {
        if self.fuel > 0 && self.chance(38) {
            self.add(draft, |draw, place, want| draw.repeat(place, want));
        } else {
            self.add(draft, Self::atom);
        }
    }

    pub(super) fn add_bracketed(&mut self, draft: &mut Draft) {
        let (opener, closer) = self.brackets();
        self.add_token(draft, opener);
        if draft.place.may_recur && !draft.place.is_in_template && self.chance(60) {
            self.add(draft, |draw, place, _| draw.recursion(place));
        } else {
            self.add_item(draft);
        }
        self.add_token(draft, closer);
    }

    pub(super) fn atom(&mut self, place: &mut Place, want: Want) -> Expr {
        let has_fuel = self.fuel > 0;
        let form = self.weighted(&[
            (if self.is_wordy { 8 } else { 4 }, Form::Token),
            (weight(12, place.has_hole), Form::Hole),
            (weight(5, has_fuel), Form::Group),
            (weight(10, has_fuel && !place.is_in_template), Form::Call),
            (weight(3, has_fuel && !place.is_in_template), Form::Template),
            (weight(2, has_fuel && self.grammar.reads != Reads::OwnTokens), Form::Text),
            (weight(2, has_fuel), Form::Spanned),
        ]);
        self.fuel -= usize::from(!matches!(form, Form::Token | Form::Hole));
        match form {
            Form::Token if place.is_leading => Expr::Token(self.fresh_token()),
            Form::Token if self.is_wordy && self.chance(70) => self.name(),
            Form::Token => Expr::Token(self.any_token()),
            Form::Hole => Expr::Hole,
            Form::Call => self.call(place, want),
            Form::Template => self.template_use(place),
            Form::Group => {
                self.note(Feature::Group);
                Expr::Group(self.choice(&place.nested(), want))
            }
            Form::Text => {
                self.note(Feature::Text);
                Expr::Text(self.choice(&place.nested(), Want::Unused))
            }
            Form::Spanned => {
                self.note(Feature::Spanned);
                Expr::Spanned(self.choice(&place.nested(), want))
            }
        }
    }
}
