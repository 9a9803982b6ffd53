//! The yacc grammars of real languages in the corpus.

use super::{Grammar, Grouping, Precedence, Production, Token};
use crate::cfg::Symbol;
use crate::textbook::strings;
use serde_json::Value;
use std::collections::HashMap;

fn entries() -> Vec<Value> {
    serde_json::from_slice(&std::fs::read(crate::corpus("lr-grammars.json")).unwrap()).unwrap()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

/// The names of those in which bison finds no conflict.
pub fn without_conflicts() -> Vec<String> {
    let entries = entries().into_iter().filter(|entry| entry["conflicts"] == 0);
    entries.map(|entry| text(&entry["name"]).into()).collect()
}

/// Symbols get names that every tool takes, and the token `T7_ELSE` is spelt `t7x`.
pub fn grammar(name: &str) -> Grammar {
    let entry = entries().into_iter().find(|entry| entry["name"] == name);
    let entry = entry.unwrap_or_else(|| panic!("the corpus has no grammar `{name}`"));
    let (productions, precedences) = (list(&entry["productions"]), precedences(&entry));
    let (mut grammar, mut symbols) = (Grammar::default(), HashMap::new());

    let heads = productions.iter().map(|production| text(&production[0]));
    for head in [text(&entry["start"])].into_iter().chain(heads) {
        symbols.entry(head.to_string()).or_insert_with(|| {
            let rule = grammar.rule_names.len();
            grammar.rule_names.push(identifier('r', rule, head).to_lowercase());
            Symbol::Rule(rule)
        });
    }
    let used = productions.iter().flat_map(|production| strings(&production[1]));
    let ranked = list(&entry["precedence"]).iter().flat_map(|level| strings(&level[1]));
    for token in used.chain(ranked) {
        symbols.entry(token).or_insert_with_key(|token| {
            let index = grammar.tokens.len();
            grammar.tokens.push(Token {
                text: format!("t{index}x"),
                name: Some(identifier('T', index, token).to_uppercase()),
                precedence: precedences.get(token).copied(),
            });
            Symbol::Token(grammar.tokens[index].text.clone())
        });
    }
    for (number, production) in productions.iter().enumerate() {
        let Symbol::Rule(rule) = symbols[text(&production[0])] else { unreachable!() };
        let named = entry["prec"][number.to_string()].as_str();
        grammar.productions.push(Production {
            rule,
            symbols: strings(&production[1]).map(|symbol| symbols[&symbol].clone()).collect(),
            own_precedence: named.and_then(|token| precedences.get(token).copied()),
        });
    }
    grammar
}

fn precedences(entry: &Value) -> HashMap<String, Precedence> {
    let mut precedences = HashMap::new();
    for (level, line) in (1..).zip(list(&entry["precedence"])) {
        let grouping = match text(&line[0]) {
            "left" => Grouping::Left,
            "right" => Grouping::Right,
            // They differ only on a tie, which `%precedence` would have left as a conflict.
            "nonassoc" | "precedence" => Grouping::Nonassoc,
            other => panic!("unknown grouping `{other}`"),
        };
        precedences.extend(strings(&line[1]).map(|token| (token, Precedence { level, grouping })));
    }
    precedences
}

fn identifier(initial: char, index: usize, name: &str) -> String {
    let words = name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    words.fold(format!("{initial}{index}"), |identifier, word| identifier + "_" + word)
}
