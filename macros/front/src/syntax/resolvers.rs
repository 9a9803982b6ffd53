//! The attributes that settle a conflict: operators, `greedy`, `peek` and `when`.

use super::cursor::{Cursor, Parsed};
use super::terminal::{self, Style};
use super::{Name, Terminal};
use crate::common::rust::Snippet;
use crate::prelude::*;
use proc_macro2::{Delimiter, Span};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Fixity {
    Left,
    Right,
    Nonassoc,
    Prefix,
    Postfix,
}

impl Fixity {
    pub const ALL: [Self; 5] =
        [Self::Left, Self::Right, Self::Nonassoc, Self::Prefix, Self::Postfix];

    pub fn name(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::Nonassoc => "nonassoc",
            Self::Prefix => "prefix",
            Self::Postfix => "postfix",
        }
    }
}

#[derive(Clone, Copy)]
pub struct Operator {
    pub fixity: Fixity,
    pub precedence: i64,
    pub span: Span,
    /// Set if it is not written, and only turns left recursion into a loop.
    pub is_implied: bool,
}

#[derive(Clone)]
pub struct Guard {
    pub test: Test,
    pub span: Span,
}

#[derive(Clone)]
pub enum Test {
    /// For each position, the tokens that may stand there.
    Peek(Vec<Vec<TokenName>>),
    /// The condition, in braces.
    When(Snippet),
}

/// A token outside a rule's items: in a `#[peek]`, or among the `brackets`.
#[derive(Clone)]
pub enum TokenName {
    Named(Name),
    Written(Terminal),
}

pub fn token(cursor: &mut Cursor, style: Style) -> Parsed<TokenName> {
    match cursor.is_at_name() {
        true => cursor.name("a token").map(TokenName::Named),
        false => terminal::parse(cursor, style).map(TokenName::Written),
    }
}

/// `NAME ("=" | "+=")`.
pub fn peek(cursor: &mut Cursor, style: Style) -> Parsed<Test> {
    let token = |cursor: &mut Cursor| token(cursor, style);
    let mut positions = Vec::new();
    while positions.is_empty() || !cursor.is_at_end() {
        positions.push(match cursor.eat_group(Delimiter::Parenthesis) {
            None => vec![token(cursor)?],
            Some(group) => Cursor::inside(group, |cursor| {
                let mut choices = vec![token(cursor)?];
                while cursor.eat("|") {
                    choices.push(token(cursor)?);
                }
                Ok(choices)
            })?,
        });
    }
    Ok(Test::Peek(positions))
}
