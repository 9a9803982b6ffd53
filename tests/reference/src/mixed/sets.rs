//! FIRST and FOLLOW, straight from the model.

use super::lexicon::{END, TokenId};
use super::model::*;
use std::collections::HashMap;
use std::ops::{BitAnd, BitOr, BitOrAssign, Sub};

/// Tokens, and perhaps the empty sequence.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Set(u128);

impl Set {
    pub const NONE: Self = Self(0);
    pub const EMPTY_SEQUENCE: Self = Self(1 << 127);

    pub fn of(token: TokenId) -> Self {
        Self(1 << token)
    }

    pub fn has(self, token: TokenId) -> bool {
        self & Self::of(token) != Self::NONE
    }

    pub fn is_nullable(self) -> bool {
        self & Self::EMPTY_SEQUENCE != Self::NONE
    }

    /// FIRST of this and then `next`.
    pub fn then(self, next: Self) -> Self {
        if self.is_nullable() { (self - Self::EMPTY_SEQUENCE) | next } else { self }
    }

    pub fn optional(self) -> Self {
        self | Self::EMPTY_SEQUENCE
    }

    pub fn tokens(self) -> impl Iterator<Item = TokenId> {
        (0..127).filter(move |&token| self.has(token))
    }
}

/// Where a method takes `hole`, that is FIRST of the argument of the template that it is in.
pub struct Sets<'g> {
    grammar: &'g Grammar,
    first: Vec<Set>,
    follow: Vec<Set>,
    after_alternatives: HashMap<*const Alternative, Set>,
}

impl<'g> Sets<'g> {
    pub fn of(grammar: &'g Grammar) -> Self {
        let none = vec![Set::NONE; grammar.rules.len()];
        let after_alternatives = HashMap::new();
        let mut sets = Self { grammar, first: none.clone(), follow: none, after_alternatives };
        sets.follow[0] = Set::of(END);
        loop {
            let before = (sets.first.clone(), sets.follow.clone());
            for (id, rule) in grammar.rules.iter().enumerate().filter(|(_, r)| !r.is_template) {
                sets.first[id] = sets.choice(&rule.body, Set::NONE);
                sets.spread_over(&rule.body, sets.follow[id], None);
            }
            if before == (sets.first.clone(), sets.follow.clone()) {
                return sets;
            }
        }
    }

    pub fn choice(&self, choice: &Choice, hole: Set) -> Set {
        choice.iter().fold(Set::NONE, |all, one| all | self.items(&one.items, hole))
    }

    pub fn items(&self, items: &[Item], hole: Set) -> Set {
        let Some((item, rest)) = items.split_first() else { return Set::EMPTY_SEQUENCE };
        let first = self.expr(&item.expr, hole);
        if first.is_nullable() { first.then(self.items(rest, hole)) } else { first }
    }

    pub fn expr(&self, expr: &Expr, hole: Set) -> Set {
        match expr {
            Expr::Token(_) | Expr::NameWithout(_) => self.grammar.terminal(expr).1,
            Expr::Call(Call { rule, piece: Some(piece), .. }) => {
                self.choice(&self.grammar.rules[*rule].body, self.choice(piece, hole))
            }
            Expr::Call(Call { rule, .. }) | Expr::Operand(rule) => self.first[*rule],
            Expr::Group(choice) | Expr::Text(choice) | Expr::Spanned(choice) => {
                self.choice(choice, hole)
            }
            Expr::Repeat(repeat) if repeat.times == Times::Plus => self.expr(&repeat.body, hole),
            Expr::Repeat(repeat) => self.expr(&repeat.body, hole).optional(),
            Expr::Hole => hole,
        }
    }

    /// What can come after an item of `repeat`, and after its separator.
    pub fn within(&self, repeat: &Repeat, hole: Set, follow: Set) -> (Set, Set) {
        let body = self.expr(&repeat.body, hole);
        let again = match &repeat.separator {
            _ if repeat.times == Times::Optional => Set::NONE,
            Some(separator) => self.expr(separator, hole),
            None => body,
        };
        (again | follow, if repeat.may_trail { body | follow } else { body })
    }

    /// What can follow it anywhere in the grammar.
    pub fn after(&self, alternative: &Alternative) -> Set {
        self.after_alternatives[&std::ptr::from_ref(alternative)]
    }

    fn spread_over(&mut self, choice: &Choice, follow: Set, piece: Option<&Choice>) {
        let hole = piece.map_or(Set::NONE, |piece| self.choice(piece, Set::NONE));
        for alternative in choice {
            *self.after_alternatives.entry(alternative).or_default() |= follow;
            for (index, item) in alternative.items.iter().enumerate() {
                let rest = self.items(&alternative.items[index + 1..], hole);
                self.spread(&item.expr, rest.then(follow), piece);
            }
        }
    }

    fn spread(&mut self, expr: &Expr, follow: Set, piece: Option<&Choice>) {
        match expr {
            Expr::Token(_) | Expr::NameWithout(_) => {}
            Expr::Call(Call { rule, piece: Some(piece), .. }) => {
                self.spread_over(&self.grammar.rules[*rule].body, follow, Some(piece));
            }
            Expr::Call(Call { rule, .. }) | Expr::Operand(rule) => self.follow[*rule] |= follow,
            Expr::Group(choice) | Expr::Text(choice) | Expr::Spanned(choice) => {
                self.spread_over(choice, follow, piece);
            }
            Expr::Repeat(repeat) => {
                let hole = piece.map_or(Set::NONE, |piece| self.choice(piece, Set::NONE));
                let (after_item, after_separator) = self.within(repeat, hole, follow);
                self.spread(&repeat.body, after_item, piece);
                repeat.separator.iter().for_each(|s| self.spread(s, after_separator, piece));
            }
            Expr::Hole => self.spread_over(piece.unwrap(), follow, None),
        }
    }
}

impl BitOr for Set {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Set {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl BitAnd for Set {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Sub for Set {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}
