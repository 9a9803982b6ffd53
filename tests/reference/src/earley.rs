//! Earley's recogniser, which takes any context-free grammar.

use crate::cfg::{Cfg, END, Set, Symbol};
use std::collections::HashSet;

#[derive(Debug, PartialEq, Eq)]
pub struct Rejection {
    /// How many tokens are a prefix of some sentence.
    pub viable: usize,
    /// What could come after them.
    pub expected: Set,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item<'a> {
    head: usize,
    rest: &'a [Symbol],
    origin: usize,
}

pub fn recognise(cfg: &Cfg, tokens: &[String]) -> Result<(), Rejection> {
    let predict = |head: usize, origin| {
        cfg.rules[head].iter().map(move |body| Item { head, rest: body, origin })
    };
    let mut chart: Vec<Vec<Item>> = Vec::new();
    let mut pending: Vec<Item> = predict(0, 0).collect();
    loop {
        let here = chart.len();
        chart.push(Vec::new());
        let (mut seen, mut finished_empty) = (HashSet::new(), HashSet::new());
        while let Some(item) = pending.pop() {
            if !seen.insert(item) {
                continue;
            }
            chart[here].push(item);
            match item.rest {
                [Symbol::Token(_), ..] => {}
                [Symbol::Rule(rule), rest @ ..] => {
                    pending.extend(predict(*rule, here));
                    pending.extend(finished_empty.contains(rule).then_some(Item { rest, ..item }));
                }
                [] => {
                    finished_empty.extend((item.origin == here).then_some(item.head));
                    pending.extend(advance(&chart[item.origin], &Symbol::Rule(item.head)));
                }
            }
        }

        let is_complete = chart[here].contains(&Item { head: 0, rest: &[], origin: 0 });
        match tokens.get(here) {
            Some(token) => pending = advance(&chart[here], &Symbol::Token(token.clone())),
            None if is_complete => return Ok(()),
            None => {}
        }
        if pending.is_empty() {
            let next = chart[here].iter().filter_map(|item| match item.rest.first()? {
                Symbol::Token(token) => Some(token.clone()),
                Symbol::Rule(_) => None,
            });
            return Err(Rejection {
                viable: here,
                expected: next.chain(is_complete.then(|| END.into())).collect(),
            });
        }
    }
}

fn advance<'a>(items: &[Item<'a>], over: &Symbol) -> Vec<Item<'a>> {
    let waiting = items.iter().filter(|item| item.rest.first() == Some(over));
    waiting.map(|item| Item { rest: &item.rest[1..], ..*item }).collect()
}

/// The tokens that can come after `prefix`, with `END` if it is a sentence.
pub fn next_tokens(cfg: &Cfg, prefix: &[String]) -> Set {
    let rejection = recognise(cfg, &[prefix, &["no such token".into()]].concat()).unwrap_err();
    if rejection.viable == prefix.len() { rejection.expected } else { Set::new() }
}
