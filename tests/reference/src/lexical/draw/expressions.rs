//! The bodies of declarations.

use super::Draw;
use crate::lexical::inputs::CHARACTERS;
use crate::lexical::model::*;

const fn class(written: &'static str, is_negated: bool, lists: fn(char) -> bool) -> Class {
    Class { written, is_negated, lists }
}

pub const ANY: Class = class("(?s:.)", true, |_| false);
pub const NAME: Class = class("[a-c0]", false, |c| "abc0".contains(c));
const LINE: Class = class(".", true, |c| c == '\n');
pub const BREAKS: Class = class(r"[\r\n]", false, |c| "\r\n".contains(c));
pub const BLANKS: Class = class(r"[ \r\n]", false, |c| " \r\n".contains(c));
const WIDE: Class = class(r"[^\x00-\x7f]", true, |c| c.is_ascii());
const AB: Class = class("[ab]", false, |c| "ab".contains(c));
const NOT_A: Class = class("[^a]", true, |c| c == 'a');
const CLASSES: [Class; 10] = [AB, AB, NAME, NAME, NOT_A, LINE, ANY, BREAKS, BLANKS, WIDE];
const TEXT_CLASSES: [Class; 3] = [
    class("[aé語]", false, |c| "aé語".contains(c)),
    class("[^ é]", true, |c| " é".contains(c)),
    class(r"\p{Ll}", false, char::is_lowercase),
];

impl Draw {
    pub(super) fn expr(&mut self, depth: usize, is_in_pattern: bool) -> Expr {
        let inner = |draw: &mut Self| draw.expr(depth + 1, is_in_pattern);
        match self.rng.u8(..if depth < 3 { 20 } else { 7 }) {
            0..7 => self.leaf(is_in_pattern),
            7..11 => Expr::Sequence((0..self.rng.usize(2..4)).map(|_| inner(self)).collect()),
            11..13 => Expr::Choice(vec![inner(self), inner(self)]),
            13 => Expr::Optional(Box::new(inner(self))),
            14 if !is_in_pattern => Expr::Pattern(Box::new(self.expr(depth, true))),
            15 => {
                let line_break = self.rng.choice(["\n", "\r", "\r\n"]).unwrap();
                let before =
                    if self.chance(50) { Expr::Literal(line_break.into()) } else { inner(self) };
                Expr::Sequence(vec![before, Expr::LineStart])
            }
            _ => {
                let separator = (!is_in_pattern && self.chance(25)).then(|| self.leaf(false));
                let (at_least_one, may_trail) = (self.chance(50), self.chance(50));
                Expr::Repeat(Box::new(Repeat {
                    body: inner(self),
                    at_least_one,
                    separator,
                    may_trail,
                }))
            }
        }
    }

    pub(super) fn leaf(&mut self, is_in_pattern: bool) -> Expr {
        let named = (0..self.lexicon.declarations.len())
            .filter(|&id| self.lexicon.declarations[id].role != Role::Skip);
        let named = self.rng.choice(named.collect::<Vec<_>>());
        match (self.rng.u8(..if is_in_pattern { 7 } else { 14 }), named) {
            (0..3, _) => Expr::Literal(self.word()),
            (3, _) if self.chance(50) => Expr::LineStart,
            (3..7, _) => self.class(),
            (7..10, Some(id)) => Expr::Named(id),
            (10..13, _) => self.not(),
            _ => self.character(0),
        }
    }

    pub(super) fn not(&mut self) -> Expr {
        Expr::Not(Box::new(self.character(0)))
    }

    /// One that always matches a single character.
    pub(super) fn character(&mut self, depth: usize) -> Expr {
        let is_single = |expr: &Expr| matches!(expr, Expr::Class(_) | Expr::Except(_));
        let named = self.lexicon.all(Role::Fragment);
        let named: Vec<_> =
            named.filter(|&id| is_single(&self.lexicon.declarations[id].expr)).collect();
        match self.rng.u8(..if depth < 2 { 10 } else { 7 }) {
            0 | 1 => {
                let count = if self.lexicon.reads_bytes { 8 } else { 13 };
                Expr::Literal(CHARACTERS[self.rng.usize(..count)].into())
            }
            2 | 3 if !named.is_empty() => Expr::Named(self.rng.choice(named).unwrap()),
            7 => Expr::Choice(vec![self.character(depth + 1), self.character(depth + 1)]),
            8 | 9 => {
                let sides = [self.class(), self.character(depth + 1)];
                let except = Expr::Except(Box::new(sides));
                let is_left =
                    |ignores_case| !self.lexicon.members(&except, ignores_case).is_empty();
                if is_left(false) && is_left(true) { except } else { self.class() }
            }
            _ => self.class(),
        }
    }

    fn class(&mut self) -> Expr {
        let is_of_text = !self.lexicon.reads_bytes && self.chance(25);
        Expr::Class(
            *self.rng.choice(if is_of_text { &TEXT_CLASSES[..] } else { &CLASSES }).unwrap(),
        )
    }

    pub(super) fn word(&mut self) -> String {
        let length = self.rng.usize(1..3);
        (0..length).map(|_| CHARACTERS[self.rng.usize(..13).min(self.rng.usize(..13))]).collect()
    }
}
