//! Rust names for the parts of a grammar.

use super::Token;
use crate::prelude::*;

/// `_expr` for `list<expr, ",">`.
pub fn spell_arguments(rule: &str) -> String {
    let arguments = rule.split_once('<').map_or("", |(_, arguments)| arguments);
    let words =
        arguments.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    words.take(3).flat_map(|word| ["_", word]).collect()
}

pub fn spell_token(token: &Token) -> String {
    const PUNCTUATION: &str = "!BANG \"QUOTE #HASH $DOLLAR %PERCENT &AMP 'TICK (LPAREN )RPAREN *STAR \
        +PLUS ,COMMA -MINUS .DOT /SLASH :COLON ;SEMI <LT =EQ >GT ?QUESTION @AT [LBRACKET \\BACKSLASH \
        ]RBRACKET ^CARET `BACKTICK {LBRACE |PIPE }RBRACE ~TILDE \nNEWLINE";
    if let Some(name) = &token.name {
        return name.text.clone();
    }
    let Some(text) = token.literal() else { return "PATTERN".into() };
    let spell = |c: char| match PUNCTUATION.split(' ').find_map(|entry| entry.strip_prefix(c)) {
        Some(name) => format!(" {name} "),
        None if c.is_ascii_alphanumeric() => c.to_ascii_uppercase().into(),
        None => " ".into(),
    };
    let spelled: String = text.chars().take(16).map(spell).collect();
    let name = spelled.split_whitespace().collect::<Vec<_>>().join("_");
    if name.starts_with(char::is_alphabetic) { name } else { format!("TOKEN_{name}") }
}

/// `StatList` for `stat_list` and for `STAT_LIST`.
pub fn camel_case(name: &str) -> String {
    let word = |word: &str| {
        let mut letters = word.chars();
        let first: String = letters.next().into_iter().flat_map(char::to_uppercase).collect();
        first
            + &if name.contains(char::is_lowercase) {
                letters.collect()
            } else {
                letters.as_str().to_lowercase()
            }
    };
    name.split('_').map(word).collect()
}
