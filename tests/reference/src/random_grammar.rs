//! Seeded random grammars.

use crate::cfg::{Cfg, Symbol};
use crate::ebnf::{Alternative, Ebnf, Expr, Item};
use crate::scanning::Mode;
use fastrand::Rng;

/// Keywords, shared prefixes, and tokens that can be left unfinished.
const TOKENS: [&str; 14] =
    ["a", "ab", "b", "+", "++", "(", ")", ",", "@@", "é", "è", "NUM", "WORD", "STR"];

/// A grammar in which every rule is used and derives something. It may have conflicts.
pub fn any(seed: u64) -> Ebnf {
    first_with(seed, |_| true)
}

/// Like `any`, but small enough to have only a few conflicts.
pub fn small(seed: u64) -> Ebnf {
    first_with(seed, |grammar| (5..24).contains(&grammar.cfg().productions().count()))
}

/// A grammar with `#[rewrite]` that needs it, though it may not be enough.
pub fn to_rewrite(seed: u64) -> Ebnf {
    let is_fit = |cfg: Cfg| {
        (4..22).contains(&cfg.productions().count())
            && !cfg.is_ll1()
            && (!seed.is_multiple_of(3) || is_left_recursive(&cfg))
    };
    Ebnf { is_rewritten: true, ..first_with(seed, |grammar| is_fit(grammar.cfg())) }
}

/// Whether a few short sentences show that it is ambiguous.
pub fn is_plainly_ambiguous(grammar: &Ebnf) -> bool {
    let (cfg, mut rng) = (grammar.cfg(), Rng::with_seed(0));
    let mut sentences = (0..40).filter_map(|round| cfg.sentence(&mut rng, 3 + round / 6));
    cfg.is_cyclic()
        || sentences.any(|sentence| crate::evaluate::trees(grammar, &sentence).len() > 1)
}

fn is_left_recursive(cfg: &Cfg) -> bool {
    let starts = |rule: usize| {
        cfg.rules[rule].iter().filter_map(|body| {
            if let Symbol::Rule(first) = body.first()? { Some(*first) } else { None }
        })
    };
    let step = |rules: &Vec<usize>| Some(rules.iter().flat_map(|&rule| starts(rule)).collect());
    (0..cfg.rules.len()).any(|rule| {
        std::iter::successors(Some(vec![rule]), step)
            .skip(1)
            .take(4)
            .any(|rules| rules.contains(&rule))
    })
}

/// An LL(1) grammar of some size.
pub fn ll1(seed: u64) -> Ebnf {
    let wanted = 4 + seed as usize % 10;
    first_with(seed, |grammar| grammar.cfg().rules.len() >= wanted && grammar.cfg().is_ll1())
}

/// An LL(1) grammar with contextual tokens, and perhaps immediate ones.
pub fn ll1_with_contexts(seed: u64) -> Ebnf {
    let overlapping = |token: &String| ["a", "ab", "b", "WORD", "+", "++"].contains(&&**token);
    let grammar = first_with(seed, |g| {
        g.cfg().rules.len() > 4
            && g.tokens().into_iter().filter(overlapping).count() > 2
            && g.cfg().is_ll1()
    });
    let mut rng = Rng::with_seed(seed);
    let modes = [
        Mode::Ordinary,
        Mode::Contextual,
        if rng.bool() { Mode::Immediate } else { Mode::Contextual },
    ];
    let modes = grammar.tokens().into_iter().map(|token| (token, modes[rng.usize(..3)]));
    Ebnf { modes: modes.filter(|(_, mode)| *mode != Mode::Ordinary).collect(), ..grammar }
}

/// An LL(1) grammar in which some rule ends by calling itself or an earlier rule.
pub fn ll1_with_tail_calls(seed: u64) -> Ebnf {
    fn last_calls(alternatives: &[Alternative], limit: usize) -> usize {
        fn count(expr: &Expr, limit: usize) -> usize {
            match expr {
                Expr::Rule(rule) => usize::from(*rule <= limit),
                Expr::Group(alternatives) => last_calls(alternatives, limit),
                Expr::Optional(body) => count(body, limit),
                _ => 0,
            }
        }
        alternatives
            .iter()
            .filter_map(|a| a.items.last())
            .map(|item| count(&item.expr, limit))
            .sum()
    }
    first_with(seed, |grammar| {
        let calls: usize =
            grammar.rules.iter().enumerate().map(|(index, rule)| last_calls(rule, index)).sum();
        calls >= 2 && grammar.cfg().is_ll1()
    })
}

pub fn first_with(seed: u64, accept: impl Fn(&Ebnf) -> bool) -> Ebnf {
    let mut rng = Rng::with_seed(seed);
    let rule_count = rng.usize(1..5);
    loop {
        let token_count = rng.usize(3..10);
        let tokens = rng.choose_multiple(TOKENS, token_count);
        let mut maker = Maker { rng: &mut rng, tokens, rule_count, actions: 0 };
        let rules = (0..rule_count).map(|_| maker.alternatives(0)).collect();
        let grammar = Ebnf { rules, has_actions: !seed.is_multiple_of(4), ..Ebnf::default() };
        if grammar.cfg().is_reduced() && accept(&grammar) {
            return grammar;
        }
    }
}

struct Maker<'a> {
    rng: &'a mut Rng,
    tokens: Vec<&'static str>,
    rule_count: usize,
    actions: usize,
}

impl Maker<'_> {
    fn alternatives(&mut self, depth: usize) -> Vec<Alternative> {
        (0..self.rng.usize(1..4)).map(|_| self.alternative(depth)).collect()
    }

    fn alternative(&mut self, depth: usize) -> Alternative {
        let len = [0, 1, 1, 2, 2, 2, 3, 3][self.rng.usize(..8)];
        let items = (0..len).map(|index| {
            let expr = if index == 0 && self.rng.bool() { self.token() } else { self.expr(depth) };
            Item { is_bound: self.rng.u8(..4) > 0, expr }
        });
        let mut items: Vec<Item> = items.collect();
        if matches!(items.last(), Some(Item { expr: Expr::Rule(_), .. })) && self.rng.u8(..3) == 0 {
            items.iter_mut().enumerate().for_each(|(index, item)| item.is_bound = index + 1 == len);
            return Alternative { items, action: None };
        }
        self.actions += 1;
        Alternative { items, action: Some(self.actions) }
    }

    fn token(&mut self) -> Expr {
        Expr::Token(self.tokens[self.rng.usize(..self.tokens.len())].into())
    }

    fn expr(&mut self, depth: usize) -> Expr {
        match self.rng.u8(..if depth < 2 { 16 } else { 9 }) {
            0..5 => self.token(),
            5..9 => Expr::Rule(self.rng.usize(..self.rule_count)),
            9 | 10 => Expr::Group(self.alternatives(depth + 1)),
            11 | 12 => Expr::Optional(Box::new(self.expr(depth + 1))),
            13 if self.rng.bool() => Expr::Text(Box::new(self.expr(depth + 1))),
            _ => {
                let separator = self.rng.bool().then(|| Box::new(self.expr(depth + 1)));
                let allows_trailing = separator.is_some() && self.rng.bool();
                Expr::Repeat {
                    body: Box::new(self.expr(depth + 1)),
                    at_least_one: self.rng.bool(),
                    separator,
                    allows_trailing,
                }
            }
        }
    }
}
