//! Finds the parses of a sentence by trying every split, and runs a model's actions on them.

use crate::ebnf::{Alternative, Ebnf, Expr};
use crate::scanning::Lexeme;
use std::collections::HashMap;

/// One way to match: the value as `{:?}` prints it, and what the actions logged.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Parse {
    pub value: String,
    pub log: Vec<String>,
}

/// What a model's action logs, and then yields.
pub fn entry(number: usize, span: std::ops::Range<usize>, values: &[String]) -> String {
    format!("<{number} {span:?} {}>", values.join(" ")).replace(['"', '\\'], "")
}

/// Up to two parses: enough to show an ambiguity.
pub fn parses(grammar: &Ebnf, text: &str, tokens: &[Lexeme]) -> Vec<Parse> {
    let mut evaluator = Evaluator { text, tokens, known: HashMap::new() };
    // Shorter spans first, and each until it settles, which allows for any kind of recursion.
    for len in 0..=tokens.len() {
        for from in 0..=tokens.len() - len {
            for _ in 0..=grammar.rules.len() + 1 {
                let mut changed = false;
                for (index, rule) in grammar.rules.iter().enumerate() {
                    let found = evaluator.alternatives(rule, from, from + len);
                    let count = found.len();
                    changed |= evaluator
                        .known
                        .insert((index, from, from + len), found)
                        .map_or(0, |old| old.len())
                        != count;
                }
                if !changed {
                    break;
                }
            }
        }
    }
    evaluator.known.remove(&(0, 0, tokens.len())).unwrap_or_default()
}

/// Up to two trees of a sentence, each as an [`entry`] for each rule's node, after its children.
pub fn trees(grammar: &Ebnf, sentence: &[String]) -> Vec<Vec<String>> {
    fn silence(expr: &mut Expr) {
        match expr {
            Expr::Token(_) | Expr::Rule(_) => {}
            Expr::Group(alternatives) => log_only(alternatives, None),
            Expr::Optional(inner) | Expr::Text(inner) => silence(inner),
            Expr::Repeat { body, separator, .. } => {
                separator.iter_mut().chain([body]).for_each(|inner| silence(inner));
            }
        }
    }
    fn log_only(alternatives: &mut [Alternative], action: Option<usize>) {
        for alternative in alternatives {
            alternative.action = action;
            for item in &mut alternative.items {
                item.is_bound = false;
                silence(&mut item.expr);
            }
        }
    }
    let (mut grammar, (text, tokens)) = (grammar.clone(), lexemes(sentence));
    grammar.rules.iter_mut().enumerate().for_each(|(index, rule)| log_only(rule, Some(index)));
    parses(&grammar, &text, &tokens).into_iter().map(|parse| parse.log).collect()
}

/// Lexemes for a sentence of token names, as if each were one byte of text.
pub fn lexemes(sentence: &[String]) -> (String, Vec<Lexeme>) {
    let lexeme = |(at, token): (usize, &String)| Lexeme { token: token.clone(), span: at..at + 1 };
    (".".repeat(sentence.len()), sentence.iter().enumerate().map(lexeme).collect())
}

struct Evaluator<'a> {
    text: &'a str,
    tokens: &'a [Lexeme],
    known: HashMap<(usize, usize, usize), Vec<Parse>>,
}

/// Ways to match a list of things: for each way, a parse of each thing.
type Lists = Vec<Vec<Parse>>;

fn concatenate(heads: &[Parse], tails: impl FnOnce() -> Lists) -> Lists {
    let tails = if heads.is_empty() { Vec::new() } else { tails() };
    heads
        .iter()
        .flat_map(|head| tails.iter().map(move |tail| [std::slice::from_ref(head), tail].concat()))
        .collect()
}

fn logs(parses: &[Parse]) -> Vec<String> {
    parses.iter().flat_map(|parse| parse.log.clone()).collect()
}

impl Evaluator<'_> {
    fn span(&self, from: usize, to: usize) -> std::ops::Range<usize> {
        let start = self.tokens.get(from).map_or(self.text.len(), |token| token.span.start);
        start..if to > from { self.tokens[to - 1].span.end } else { start }
    }

    fn alternatives(&self, alternatives: &[Alternative], from: usize, to: usize) -> Vec<Parse> {
        let act = |alternative: &Alternative, parts: Vec<Parse>| {
            let bound = alternative.items.iter().zip(&parts).filter(|(item, _)| item.is_bound);
            let values: Vec<String> = bound.map(|(_, part)| part.value.clone()).collect();
            let Some(number) = alternative.action else {
                return Parse { value: values.concat(), log: logs(&parts) };
            };
            let entry = entry(number, self.span(from, to), &values);
            Parse { value: format!("{entry:?}"), log: [logs(&parts), vec![entry]].concat() }
        };
        let each = alternatives.iter().flat_map(|alternative| {
            let exprs: Vec<&Expr> = alternative.items.iter().map(|item| &item.expr).collect();
            self.sequence(&exprs, from, to).into_iter().map(move |parts| act(alternative, parts))
        });
        each.take(2).collect()
    }

    fn sequence(&self, exprs: &[&Expr], from: usize, to: usize) -> Lists {
        let Some((first, rest)) = exprs.split_first() else {
            return if from == to { vec![vec![]] } else { vec![] };
        };
        let splits = if rest.is_empty() { to..=to } else { from..=to };
        let split = |middle| {
            concatenate(&self.expr(first, from, middle), || self.sequence(rest, middle, to))
        };
        splits.flat_map(split).take(2).collect()
    }

    fn expr(&self, expr: &Expr, from: usize, to: usize) -> Vec<Parse> {
        let text = || format!("{:?}", &self.text[self.span(from, to)]);
        let plain = |value: &str| Parse { value: value.into(), log: Vec::new() };
        let mut found: Vec<Parse> = match expr {
            Expr::Token(token) if to == from + 1 && self.tokens[from].token == *token => {
                vec![plain(&text())]
            }
            Expr::Token(_) => Vec::new(),
            Expr::Rule(rule) => self.known.get(&(*rule, from, to)).cloned().unwrap_or_default(),
            Expr::Group(alternatives) => self.alternatives(alternatives, from, to),
            Expr::Text(inner) => self
                .expr(inner, from, to)
                .into_iter()
                .map(|p| Parse { value: text(), ..p })
                .collect(),
            Expr::Optional(body) => {
                let some = self
                    .expr(body, from, to)
                    .into_iter()
                    .map(|p| Parse { value: format!("Some({})", p.value), ..p });
                some.chain((from == to).then(|| plain("None"))).collect()
            }
            Expr::Repeat { at_least_one, .. } => {
                let list = |parts: Vec<Parse>| {
                    let values: Vec<&str> =
                        parts.iter().step_by(2).map(|part| &*part.value).collect();
                    Parse { value: format!("[{}]", values.join(", ")), log: logs(&parts) }
                };
                let none = (from == to && !at_least_one).then(|| plain("[]"));
                self.items(expr, from, to, 0).into_iter().map(list).chain(none).collect()
            }
        };
        found.truncate(2);
        found
    }

    /// One or more items of a repetition, each followed by its separator.
    fn items(&self, repeat: &Expr, from: usize, to: usize, empty_rounds: usize) -> Lists {
        let Expr::Repeat { body, separator, allows_trailing, .. } = repeat else { unreachable!() };
        let separators = |from, to| match separator {
            Some(separator) => self.expr(separator, from, to),
            None => vec![Parse::default(); usize::from(from == to)],
        };
        let after_separator = |next: usize| {
            let rounds = if next == from { empty_rounds + 1 } else { 0 };
            let more = if rounds < 2 { self.items(repeat, next, to, rounds) } else { Vec::new() };
            more.into_iter().chain((*allows_trailing && next == to).then(Vec::new)).collect()
        };
        let after_item = |middle: usize| {
            let more = (middle..=to)
                .flat_map(|next| concatenate(&separators(middle, next), || after_separator(next)));
            (middle == to).then(Vec::new).into_iter().chain(more).take(2).collect()
        };
        (from..=to)
            .flat_map(|middle| concatenate(&self.expr(body, from, middle), || after_item(middle)))
            .take(2)
            .collect()
    }
}
