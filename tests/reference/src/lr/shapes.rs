//! Builds a grammar from the shapes that set LR(1) apart from LL(1). It may well have conflicts.

use super::{Grammar, Token};
use crate::cfg::Symbol::{self, Rule};
use fastrand::Rng;

const LETTERS: &str = "abcdefgh";
const OPERATORS: [&str; 4] = ["+", "*", "-", "<"];
/// After so many, a part is a token or a rule that exists.
const RULES: usize = 5;

/// Fills in the alternatives of a rule.
pub(super) type Shape = fn(&mut Builder, usize);

pub(super) const PLAIN: [Shape; 7] = [
    Builder::free,
    Builder::free,
    Builder::list,
    Builder::mutual_recursion,
    Builder::option,
    Builder::shared_brackets,
    Builder::late_choice,
];
pub(super) const NOT_LALR: [Shape; 1] = [Builder::crossed_contexts];
pub(super) const AMBIGUOUS: [Shape; 3] =
    [Builder::operators, Builder::operators, Builder::dangling_part];

pub(super) struct Builder {
    rng: Rng,
    grammar: Grammar,
    letters: usize,
    /// A shape that is still to be used.
    wanted: Option<Shape>,
}

/// A grammar that most likely has one of the `wanted` shapes, at its top or further down.
pub(super) fn build(rng: &mut Rng, wanted: &[Shape]) -> Grammar {
    let (letters, wanted) = (rng.usize(3..=LETTERS.len()), rng.choice(wanted).copied());
    let mut builder = Builder { rng: rng.fork(), grammar: Grammar::default(), letters, wanted };
    builder.shaped_rule();
    // One stray alternative makes shapes that no list has.
    if rng.u8(..3) == 0 {
        let (rule, symbols) = (rng.usize(..builder.grammar.rule_names.len()), builder.parts(0, 3));
        builder.grammar.add(rule, symbols);
    }
    rng.shuffle(&mut builder.grammar.productions);
    builder.grammar.productions.sort_by_key(|production| production.rule);
    builder.grammar
}

impl Builder {
    fn token(&mut self, text: &str) -> Symbol {
        if self.grammar.token(text).is_none() {
            self.grammar.tokens.push(Token { text: text.into(), name: None, precedence: None });
        }
        Symbol::Token(text.into())
    }

    fn letter(&mut self) -> Symbol {
        let at = self.rng.usize(..self.letters);
        self.token(&LETTERS[at..=at])
    }

    fn new_rule(&mut self) -> usize {
        let rule = self.grammar.rule_names.len();
        self.grammar.rule_names.push(format!("r{rule}"));
        rule
    }

    fn shaped_rule(&mut self) -> usize {
        let (rule, plain) = (self.new_rule(), PLAIN[self.rng.usize(..PLAIN.len())]);
        self.wanted.take_if(|_| self.rng.bool()).unwrap_or(plain)(self, rule);
        rule
    }

    fn part(&mut self) -> Symbol {
        let rules = self.grammar.rule_names.len();
        match self.rng.u8(..10) {
            0..3 if rules < RULES => Rule(self.shaped_rule()),
            3 | 4 => Rule(self.rng.usize(..rules)),
            _ => self.letter(),
        }
    }

    fn parts(&mut self, least: usize, most: usize) -> Vec<Symbol> {
        (0..self.rng.usize(least..=most)).map(|_| self.part()).collect()
    }

    fn add(&mut self, rule: usize, pieces: &[&[Symbol]]) {
        self.grammar.add(rule, pieces.concat());
    }

    /// A rule with the same alternatives, which calls itself where the original does.
    fn twin(&mut self, original: usize) -> usize {
        let twin = self.new_rule();
        for body in self.grammar.cfg().rules.swap_remove(original) {
            let own = |symbol| if symbol == Rule(original) { Rule(twin) } else { symbol };
            self.grammar.add(twin, body.into_iter().map(own).collect());
        }
        twin
    }

    fn free(&mut self, rule: usize) {
        for _ in 0..self.rng.usize(1..=3) {
            let symbols = self.parts(0, 3);
            self.add(rule, &[&symbols]);
        }
    }

    fn list(&mut self, rule: usize) {
        let (item, separator) = (self.parts(1, 2), self.parts(0, 1));
        let mut pieces = [&[Rule(rule)][..], &separator, &item];
        if self.rng.bool() {
            pieces.reverse();
        }
        self.add(rule, &pieces);
        let shortest: &[Symbol] = if self.rng.bool() { &item } else { &[] };
        self.add(rule, &[shortest]);
    }

    fn mutual_recursion(&mut self, rule: usize) {
        let (other, is_left) = (self.new_rule(), self.rng.u8(..3) > 0);
        for (from, to) in [(rule, other), (other, rule)] {
            let (call, more, way_out) = ([Rule(to)], self.parts(0, 2), self.parts(0, 2));
            self.add(from, &if is_left { [&call, &more[..]] } else { [&more[..], &call] });
            if from == rule || self.rng.bool() {
                self.add(from, &[&way_out]);
            }
        }
    }

    fn option(&mut self, rule: usize) {
        let symbols = self.parts(1, 2);
        self.add(rule, &[&symbols]);
        self.add(rule, &[]);
    }

    /// Alternatives that part only after brackets that nest.
    fn shared_brackets(&mut self, rule: usize) {
        let inner = if self.rng.bool() { Rule(rule) } else { self.part() };
        let brackets = [self.token("("), inner, self.token(")")];
        for _ in 0..2 {
            let after = self.parts(0, 2);
            if self.rng.bool() {
                self.add(rule, &[&brackets, &after]);
            } else {
                let wrapper = self.new_rule();
                self.add(wrapper, &[&brackets]);
                self.add(rule, &[&[Rule(wrapper)], &after]);
            }
        }
        let way_out = self.parts(0, 1);
        self.add(rule, &[&way_out]);
    }

    /// Two rules that only the token after them tells apart.
    fn late_choice(&mut self, rule: usize) {
        let original = self.shaped_rule();
        for called in [original, self.twin(original)] {
            let after = [self.letter()];
            self.add(rule, &[&[Rule(called)], &after]);
        }
    }

    /// The same, but which token means which rule depends on what came before.
    fn crossed_contexts(&mut self, rule: usize) {
        let original = self.shaped_rule();
        let mut twins = [original, self.twin(original)];
        let endings = [vec![self.letter()], self.parts(0, 1)];
        for before in [vec![self.letter()], self.parts(0, 2)] {
            for (called, after) in twins.into_iter().zip(&endings) {
                self.add(rule, &[&before, &[Rule(called)], after]);
            }
            twins.reverse();
        }
    }

    fn operators(&mut self, rule: usize) {
        let operand = [Rule(rule)];
        for _ in 0..self.rng.usize(1..=4) {
            let text = OPERATORS[self.rng.usize(..OPERATORS.len())];
            let operator = [self.token(text)];
            let symbols = match self.rng.u8(..9) {
                0 | 1 => [&operator[..], &operand].concat(),
                2 => [&operand[..], &operator].concat(),
                3 => [&operand[..], &operator, &[self.letter()], &operand].concat(),
                4 => [&operand[..], &operator, &operand, &[self.token(":")], &operand].concat(),
                _ => [&operand[..], &operator, &operand].concat(),
            };
            let home = if self.rng.u8(..3) == 0 { self.new_rule() } else { rule };
            self.add(home, &[&symbols]);
            if home != rule {
                self.add(rule, &[&[Rule(home)]]);
            }
        }
        let atom = self.parts(1, 1);
        self.add(rule, &[&atom]);
        if self.rng.bool() {
            let brackets = [self.token("("), Rule(rule), self.token(")")];
            self.add(rule, &[&brackets]);
        }
    }

    /// As with `else`, written out or as an optional rule.
    fn dangling_part(&mut self, rule: usize) {
        let (head, tail) = ([self.letter(), Rule(rule)], [self.token(":"), Rule(rule)]);
        if self.rng.bool() {
            self.add(rule, &[&head]);
            self.add(rule, &[&head, &tail]);
        } else {
            let optional = self.new_rule();
            self.add(optional, &[&tail]);
            self.add(optional, &[]);
            self.add(rule, &[&head, &[Rule(optional)]]);
        }
        let atom = self.parts(1, 2);
        self.add(rule, &[&atom]);
    }
}
