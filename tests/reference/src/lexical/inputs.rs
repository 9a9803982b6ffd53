//! Text for a lexicon. It pays no heed to `!x` or `^`, so that they often fail.

use super::matching::Text;
use super::model::{Expr, Lexicon};
use fastrand::Rng;

pub const CHARACTERS: [&str; 14] =
    ["a", "b", "-", " ", "\n", "A", "0", "\r", "é", "c", "É", "語", "😀", "\u{feff}"];
const STRAY_BYTES: [u8; 3] = [0x80, 0xE9, 0xFF];

impl Lexicon {
    pub fn input(&self, rng: &mut Rng) -> Vec<u8> {
        let mut text = Vec::new();
        if rng.u8(..8) == 0 {
            text.push("\u{feff}".into());
        }
        for _ in 0..rng.usize(1..7) {
            let (start, mut may_be_long) = (text.len(), rng.u8(..5) == 0);
            let named = Expr::Named(rng.usize(..self.declarations.len()));
            self.sample(&named, rng, &mut may_be_long, &mut text);
            match rng.u8(..10) {
                // A long match that fails at its end is what makes a scanner back up far.
                0..6 if text.len() > start + 64 => drop(text.pop()),
                0 => text.extend(rng.choice(self.characters())),
                1 | 2 => text.push(rng.choice(["\n", "\r\n", "\r", " "]).unwrap().into()),
                3 => text = crate::edited(rng, &text, &self.characters()),
                _ => {}
            }
        }
        text.concat()
    }

    /// Each as its bytes.
    pub(super) fn characters(&self) -> Vec<Vec<u8>> {
        let each = CHARACTERS.iter().filter(|c| c.is_ascii() || !self.reads_bytes);
        let strays = STRAY_BYTES.iter().filter(|_| self.reads_bytes).map(|&byte| vec![byte]);
        each.map(|&c| c.into()).chain(strays).collect()
    }

    /// The characters that a one-character expression matches.
    pub(super) fn members(&self, expr: &Expr, ignores_case: bool) -> Vec<Vec<u8>> {
        let mut characters = self.characters();
        characters.retain(|c| Text::new(self, c).matches_all(expr, ignores_case));
        characters
    }

    /// Adds characters to `text`. At most one loop is long, and only if it `may_be_long`.
    pub(super) fn sample(
        &self,
        expr: &Expr,
        rng: &mut Rng,
        may_be_long: &mut bool,
        text: &mut Vec<Vec<u8>>,
    ) {
        let parts = match expr {
            Expr::Literal(literal) => {
                let cased =
                    if rng.u8(..12) == 0 { literal.to_uppercase() } else { literal.clone() };
                return text.extend(cased.chars().map(|c| c.to_string().into()));
            }
            Expr::Class(_) | Expr::Except(_) => {
                return text.extend(rng.choice(self.members(expr, false)));
            }
            Expr::LineStart if rng.bool() => {
                return text.push(rng.choice(["\n", "\r"]).unwrap().into());
            }
            Expr::LineStart | Expr::Not(_) => Vec::new(),
            Expr::Named(id) => vec![&self.declarations[*id].expr],
            Expr::Sequence(parts) => parts.iter().collect(),
            Expr::Choice(parts) => vec![rng.choice(parts).unwrap()],
            Expr::Optional(body) => vec![&**body; rng.usize(..2)],
            Expr::Pattern(inner) => vec![&**inner],
            Expr::Repeat(repeat) => {
                let least = usize::from(repeat.at_least_one);
                let count = rng.usize(if std::mem::take(may_be_long) { 70..100 } else { least..4 });
                let round = [&repeat.body].into_iter().chain(&repeat.separator);
                let mut parts = round.collect::<Vec<_>>().repeat(count);
                if repeat.separator.is_some() && !(repeat.may_trail && rng.bool()) {
                    parts.pop();
                }
                parts
            }
        };
        parts.into_iter().for_each(|part| self.sample(part, rng, may_be_long, text));
    }
}
