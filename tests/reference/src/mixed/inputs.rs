//! Inputs for a grammar. They pay no heed to resolvers or to scanning, so not all are valid.

use super::lexicon::*;
use super::model::*;
use super::probe::Word;
use crate::scanning::Mode;
use fastrand::Rng;
use std::fmt;
use std::ops::Range;

#[derive(Clone)]
pub struct Input {
    pub text: String,
    /// For a grammar over its own tokens, which has a text only if it has trees.
    pub words: Option<Vec<(Word, Range<usize>)>>,
    pub flags: u8,
}

/// A call, and the tokens that it read.
pub type Extent = (RuleId, Range<usize>);

#[derive(Default)]
pub struct Sentence {
    pub tokens: Vec<TokenId>,
    calls: Vec<Extent>,
}

struct Deriving<'a> {
    grammar: &'a Grammar,
    rng: &'a mut Rng,
    sentence: Sentence,
    /// Choices left to make. After them, first alternatives lead to an end.
    fuel: usize,
}

impl Sentence {
    pub fn random(grammar: &Grammar, rng: &mut Rng) -> Self {
        let fuel = rng.usize(2..20);
        let mut deriving = Deriving { grammar, rng, sentence: Self::default(), fuel };
        deriving.call(0, None);
        deriving.sentence
    }

    /// The same, with a call that has tokens on both sides within its own rule nested `levels` deep.
    pub fn nested(&self, levels: usize) -> Option<Vec<TokenId>> {
        let (outer, inner) = self.calls.iter().rev().find_map(|outer| {
            Some((&outer.1, &self.calls.iter().rfind(|inner| encloses(outer, inner))?.1))
        })?;
        let part = |range: Range<usize>, times| self.tokens[range].repeat(times);
        let parts = [
            part(0..outer.start, 1),
            part(outer.start..inner.start, levels),
            part(inner.clone(), 1),
            part(inner.end..outer.end, levels),
            part(outer.end..self.tokens.len(), 1),
        ];
        Some(parts.concat())
    }
}

/// Whether `inner` is a call of the same rule with tokens on both sides, which no loop can replace.
pub fn encloses(outer: &Extent, inner: &Extent) -> bool {
    outer.0 == inner.0 && outer.1.start < inner.1.start && inner.1.end < outer.1.end
}

impl<'a> Deriving<'a> {
    fn call(&mut self, rule: RuleId, piece: Option<&'a Choice>) {
        let start = self.sentence.tokens.len();
        self.choice(&self.grammar.rules[rule].body, piece);
        self.sentence.calls.push((rule, start..self.sentence.tokens.len()));
    }

    fn choice(&mut self, choice: &'a Choice, piece: Option<&'a Choice>) {
        for item in &choice[self.below(choice.len())].items {
            self.expr(&item.expr, piece);
        }
    }

    fn expr(&mut self, expr: &'a Expr, piece: Option<&'a Choice>) {
        match expr {
            Expr::Token(NAME) | Expr::NameWithout(_) if self.rng.u8(..5) < 3 => {
                // Mostly a keyword that can stand here, but also one that is left out.
                let plain = Expr::Token(NAME);
                let (_, words) =
                    self.grammar.terminal(if self.rng.u8(..6) == 0 { &plain } else { expr });
                self.sentence.tokens.extend(self.rng.choice(words.tokens().collect::<Vec<_>>()));
            }
            Expr::NameWithout(_) => self.sentence.tokens.push(NAME),
            Expr::Token(token) => self.sentence.tokens.push(*token),
            Expr::Call(call) => self.call(call.rule, call.piece.as_ref()),
            Expr::Operand(rule) => self.call(*rule, None),
            Expr::Group(choice) | Expr::Text(choice) | Expr::Spanned(choice) => {
                self.choice(choice, piece);
            }
            Expr::Hole => self.choice(piece.unwrap(), None),
            Expr::Repeat(repeat) => {
                let count = match repeat.times {
                    Times::Optional => self.below(3).min(1),
                    Times::Star => self.below(4),
                    Times::Plus => 1 + self.below(3),
                };
                for left in (0..count).rev() {
                    self.expr(&repeat.body, piece);
                    if left > 0 || (repeat.may_trail && self.rng.bool()) {
                        repeat.separator.iter().for_each(|separator| self.expr(separator, piece));
                    }
                }
            }
        }
    }

    fn below(&mut self, limit: usize) -> usize {
        if self.fuel == 0 || limit == 1 {
            return 0;
        }
        self.fuel -= 1;
        self.rng.usize(..limit)
    }
}

impl Input {
    /// If it is `tidy`, there is one plain gap wherever one is allowed.
    pub fn spell(grammar: &Grammar, tokens: &[TokenId], rng: &mut Rng, tidy: bool) -> Self {
        let flags = rng.u8(..16) | rng.u8(..16);
        if grammar.reads == Reads::OwnTokens {
            let mut words = words(tokens, rng);
            let text = if grammar.has_tree { lay_out(&mut words) } else { String::new() };
            return Self { text, words: Some(words), flags };
        }
        let line_end = *rng.choice(&["\n", "\n", "\r\n", "\r\n", "\r"]).unwrap();
        let (mut text, mut blocks, mut starts_line) = (String::new(), Vec::new(), true);
        for &token in tokens {
            match token {
                INDENT => blocks.push(*rng.choice(&[" ", "  ", "\t"]).unwrap()),
                DEDENT => drop(blocks.pop()),
                NEWLINE => {
                    for _ in 0..if !tidy && rng.u8(..4) == 0 { 2 } else { 1 } {
                        text += &(gap(grammar, rng, 25) + line_end);
                    }
                    let anchored = grammar.skips.iter().find(|skip| skip.pattern.starts_line);
                    if let Some(skip) = anchored.filter(|_| !tidy && rng.u8(..4) == 0) {
                        text.extend([sample(skip.pattern, rng), line_end]);
                    }
                    if grammar.has_continuation && !tidy && rng.u8(..4) == 0 {
                        text.extend(["\\", line_end]);
                    }
                    starts_line = true;
                }
                _ => {
                    let is_immediate = pattern(token).mode == Mode::Immediate;
                    let is_indented = std::mem::take(&mut starts_line) && grammar.has_indentation;
                    text.extend(is_indented.then(|| blocks.concat()));
                    text += &match (tidy, is_immediate || is_indented) {
                        (true, true) => String::new(),
                        (true, false) => grammar.skips[0].pattern.samples[0].into(),
                        (false, true) => gap(grammar, rng, 8),
                        (false, false) => gap(grammar, rng, 75),
                    };
                    if pattern(token).starts_line && !text.is_empty() && (tidy || rng.u8(..8) > 0) {
                        text += grammar.line_break().unwrap_or_default();
                    }
                    text += sample(pattern(token), rng);
                }
            }
        }
        match rng.u8(..4) {
            0 if starts_line => text.truncate(text.trim_end_matches(['\r', '\n']).len()),
            1 => text += &gap(grammar, rng, 100),
            // Near the end of the input, a scanner takes other paths.
            2 if !tidy => {
                text.extend(grammar.skips.first().map(|skip| skip.pattern.samples[0].repeat(18)))
            }
            _ => {}
        }
        Self { text, words: None, flags }
    }

    /// Cut at every character or own token.
    pub fn proper_prefixes(&self) -> Vec<Self> {
        let of_text = |(end, _)| Self { text: self.text[..end].into(), ..self.clone() };
        let Some(words) = &self.words else {
            return self.text.char_indices().map(of_text).collect();
        };
        let of_words = |end| Self { words: Some(words[..end].to_vec()), ..self.clone() };
        (0..words.len()).map(of_words).collect()
    }

    /// With one character changed. Own tokens stay as they are.
    pub fn mistyped(&self, rng: &mut Rng) -> Self {
        let characters: Vec<char> = self.text.chars().collect();
        let alphabet: Vec<char> = "  \t\n\r#'\"`.e/*\\§".chars().collect();
        let text = crate::edited(rng, &characters, &alphabet).iter().collect();
        if self.words.is_some() { self.clone() } else { Self { text, ..self.clone() } }
    }
}

impl Grammar {
    /// Skipped text that ends a line.
    pub(super) fn line_break(&self) -> Option<&'static str> {
        self.skips.first()?.pattern.samples.iter().copied().find(|text| text.ends_with('\n'))
    }
}

impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (word, span) in self.words.iter().flatten() {
            write!(f, "{} {span:?} ", word.1)?;
        }
        write!(f, "{:?} (flags {})", self.text, self.flags)
    }
}

fn words(tokens: &[TokenId], rng: &mut Rng) -> Vec<(Word, Range<usize>)> {
    let spacing = rng.u8(..4);
    let word = |(index, &token): (usize, &TokenId)| {
        let span = match spacing {
            0 => 0..0,
            1 => 5..6,
            2 => index / 2..index / 2,
            _ => 3 * index + 1..3 * index + 3,
        };
        (Word(token, sample(pattern(token), rng).into()), span)
    };
    tokens.iter().enumerate().map(word).collect()
}

/// A tree needs a text that the spans are in.
fn lay_out(words: &mut [(Word, Range<usize>)]) -> String {
    let mut text = String::new();
    for (index, (word, span)) in words.iter_mut().enumerate() {
        text += [" ", "", " # "][index % 3];
        *span = text.len()..text.len() + word.1.len();
        text += &word.1;
    }
    text
}

fn gap(grammar: &Grammar, rng: &mut Rng, percent: u8) -> String {
    let count = if rng.u8(..100) < percent { 1 + usize::from(rng.u8(..4) == 0) } else { 0 };
    let skip = |_| {
        let index = if rng.bool() { 0 } else { rng.usize(..grammar.skips.len()) };
        let pattern = grammar.skips[index].pattern;
        match grammar.line_break().filter(|_| pattern.starts_line) {
            Some(line_break) => [line_break, sample(pattern, rng), line_break].concat(),
            None if pattern.starts_line && rng.u8(..4) > 0 => String::new(),
            None => sample(pattern, rng).into(),
        }
    };
    (0..count).map(skip).collect()
}

fn sample(pattern: &Pattern, rng: &mut Rng) -> &'static str {
    pattern.samples[rng.usize(..pattern.samples.len())]
}
