//! Draws a lexicon from a seed. No two of its tokens tie, and each declaration matches something.

mod expressions;

use super::matching::Text;
use super::model::*;
use crate::scanning::Mode;
use expressions::{ANY, BLANKS, BREAKS, NAME};
use fastrand::Rng;

struct Draw {
    rng: Rng,
    lexicon: Lexicon,
}

impl Lexicon {
    pub fn random(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let lexicon = Self {
            declarations: Vec::new(),
            ignores_case: rng.u8(..6) == 0,
            reads_bytes: rng.u8(..4) == 0,
            // A loop at the end of a rule must see the whole token; a forced choice need not.
            count: (rng.u8(..3) == 0).then_some(4),
        };
        let mut draw = Draw { rng, lexicon };
        draw.some(0..2, Role::Fragment, |draw| draw.character(0));
        draw.some(0..3, Role::Fragment, |draw| draw.expr(1, false));
        draw.keywords();
        draw.some(1..4, Role::Token, Draw::token);
        draw.some(0..4, Role::Skip, Draw::skip);
        if draw.chance(70) || draw.lexicon.all(Role::Token).next().is_none() {
            // With this a scan goes on to the end of any text.
            draw.add(Role::Token, Expr::Class(ANY), 0);
        }
        draw.modes();
        draw.lexicon
    }
}

impl Draw {
    fn chance(&mut self, percent: u8) -> bool {
        self.rng.u8(..100) < percent
    }

    fn some(&mut self, count: std::ops::Range<usize>, role: Role, make: fn(&mut Self) -> Expr) {
        for _ in 0..self.rng.usize(count) {
            let priority = (role == Role::Token).then(|| 100 - self.lexicon.declarations.len());
            let _ = (0..20).any(|_| {
                let expr = make(self);
                self.add(role, expr, priority.unwrap_or(0))
            });
        }
    }

    /// Returns false, and leaves it out, if ll1 might refuse it or the manual leaves its rank open.
    fn add(&mut self, role: Role, expr: Expr, priority: usize) -> bool {
        let ignores_case = self.chance(12) && (role != Role::Token || priority > 0);
        let (id, mode) = (self.lexicon.declarations.len(), Mode::Ordinary);
        self.lexicon.declarations.push(Declaration { role, expr, mode, priority, ignores_case });
        let is_fit = role == Role::Fragment || self.is_fit(id);
        self.lexicon.declarations.truncate(id + usize::from(is_fit));
        is_fit
    }

    fn is_fit(&mut self, id: usize) -> bool {
        let (lexicon, rng) = (&self.lexicon, &mut self.rng);
        let Declaration { role, expr, .. } = &lexicon.declarations[id];
        let mut matches = std::collections::BTreeSet::new();
        for _ in 0..12 {
            let mut text = vec![vec![b'\n']];
            lexicon.sample(expr, rng, &mut false, &mut text);
            let text = text.concat();
            let end = Text::new(lexicon, &text).longest(id, 1);
            matches.extend(end.map(|end| String::from_utf8_lossy(&text[1..end]).to_lowercase()));
        }
        // A fragment that ignores case makes several texts of one.
        let has_own_case = lexicon.has(
            expr,
            &|part| matches!(part, Expr::Named(id) if lexicon.declarations[*id].ignores_case),
        );
        let is_clear = match (lexicon.asserts(expr), lexicon.is_one_text(expr)) {
            (true, true) => !has_own_case,
            (true, false) => matches.len() > 1,
            (false, _) => !matches!(expr, Expr::Named(_)),
        };
        !lexicon.is_nullable(expr) && !matches.is_empty() && (is_clear || *role == Role::Skip)
    }

    /// Distinct words: plain, with an assertion, or both. They need no priority.
    fn keywords(&mut self) {
        let mut words: Vec<String> = (0..self.rng.usize(..4)).map(|_| self.word()).collect();
        words.sort_by_key(|word| word.to_lowercase());
        words.dedup_by_key(|word| word.to_lowercase());
        for word in words.into_iter().map(Expr::Literal) {
            if self.chance(80) {
                self.add(Role::Token, word.clone(), 0);
            }
            let parts = match self.rng.u8(..6) {
                0 => vec![Expr::LineStart, word],
                1 => vec![word, self.not()],
                _ => continue,
            };
            self.add(Role::Token, Expr::Sequence(parts), 0);
        }
    }

    fn token(&mut self) -> Expr {
        let run = repeated(if self.chance(50) { Expr::Class(NAME) } else { self.character(0) });
        Expr::Sequence(match self.rng.u8(..10) {
            0 | 1 => vec![run, self.not()],
            2 => vec![run, self.expr(2, false), self.character(0)],
            3 => vec![
                repeated(Expr::Sequence(vec![self.character(0), self.not()])),
                self.leaf(false),
            ],
            4 => vec![self.character(0), self.not()],
            5 => vec![Expr::LineStart, self.expr(1, false)],
            _ => vec![self.expr(1, false), self.expr(1, false)],
        })
    }

    fn skip(&mut self) -> Expr {
        let blank = Expr::Literal(" ".into());
        match self.rng.u8(..10) {
            0 => blank,
            1 | 2 => repeated(blank),
            3 => Expr::Class(BREAKS),
            4 => repeated(Expr::Class(BLANKS)),
            5 => Expr::Sequence(vec![Expr::Class(BLANKS), self.not()]),
            6 => Expr::Sequence(vec![Expr::LineStart, repeated(blank), self.expr(2, false)]),
            7 => Expr::Sequence(vec![Expr::LineStart, self.leaf(false), self.expr(2, false)]),
            8 => Expr::Sequence(vec![Expr::Class(BLANKS), self.expr(1, false)]),
            _ => Expr::Sequence(vec![Expr::Literal("-".into()), self.expr(1, false)]),
        }
    }

    fn modes(&mut self) {
        let tokens: Vec<usize> = self.lexicon.all(Role::Token).collect();
        // Nothing is skipped where all the tokens are immediate, so the first stays as it is.
        for &id in &tokens[1..] {
            let is_named = self.lexicon.declarations.iter().any(|other| {
                self.lexicon
                    .has(&other.expr, &|part| matches!(part, Expr::Named(own) if *own == id))
            });
            self.lexicon.declarations[id].mode = match self.rng.u8(..20) {
                0 | 1 => Mode::Contextual,
                2 => Mode::Immediate,
                3 if !is_named && !self.lexicon.reads_bytes => Mode::Custom,
                _ => Mode::Ordinary,
            };
        }
        let skip = self.lexicon.all(Role::Skip).last();
        let is_one = |id: &usize| !matches!(self.lexicon.declarations[*id].expr, Expr::Choice(_));
        if let Some(id) = skip.filter(is_one).filter(|_| !self.lexicon.reads_bytes) {
            self.lexicon.declarations[id].mode =
                if self.chance(10) { Mode::Custom } else { Mode::Ordinary };
        }
    }
}

fn repeated(body: Expr) -> Expr {
    Expr::Repeat(Box::new(Repeat { body, at_least_one: true, separator: None, may_trail: false }))
}
