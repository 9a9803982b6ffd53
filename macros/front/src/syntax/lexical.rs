//! What a token, a skip or a fragment matches: a literal, a pattern, or EBNF over those.

use super::cursor::{Cursor, Parsed};
use super::habits::{counted, not_an_item, too_deep};
use super::terminal::{self, Form, Lexical, Style, Terminal};
use super::{MAX_NESTING, Repeat};
use crate::prelude::*;
use proc_macro2::Delimiter;

/// Each of the alternatives at the cursor.
pub fn alternatives(cursor: &mut Cursor, style: Style) -> Parsed<Vec<Terminal>> {
    let each = Parser { style, nesting: 0, has_action: false }.alternatives(cursor)?;
    Ok(each.into_iter().map(|lexical| Terminal::of(lexical, style)).collect())
}

pub fn parse(cursor: &mut Cursor, style: Style, has_action: bool) -> Parsed<Terminal> {
    Ok(Terminal::of(Parser { style, nesting: 0, has_action }.choice(cursor)?, style))
}

#[derive(Clone, Copy)]
struct Parser {
    style: Style,
    nesting: usize,
    has_action: bool,
}

impl Parser {
    fn deeper(self, cursor: &Cursor) -> Parsed<Self> {
        if self.nesting == MAX_NESTING {
            return Err(too_deep(cursor, "fragment"));
        }
        Ok(Self { nesting: self.nesting + 1, ..self })
    }

    fn alternatives(self, cursor: &mut Cursor) -> Parsed<Vec<Lexical>> {
        cursor.eat("|");
        let mut each = vec![self.sequence(cursor)?];
        while cursor.eat("|") {
            each.push(self.sequence(cursor)?);
        }
        Ok(each)
    }

    fn choice(self, cursor: &mut Cursor) -> Parsed<Lexical> {
        let start = *cursor;
        let each = self.alternatives(cursor)?;
        Ok(joined(each, Form::Choice, start, cursor))
    }

    fn sequence(self, cursor: &mut Cursor) -> Parsed<Lexical> {
        let start = *cursor;
        let is_over = |mut cursor: Cursor| {
            cursor.is_at_end() || cursor.is_at("|") || cursor.eat_group(Delimiter::Brace).is_some()
        };
        if is_over(start) {
            return Err(terminal::expected(cursor));
        }
        let mut items = Vec::new();
        while !is_over(*cursor) {
            items.push(self.suffixed(cursor, true)?);
        }
        let may_act = self.has_action
            && self.nesting == 0
            && (cursor.ahead().is_at_end() || cursor.ahead().is_at("|"));
        let count =
            cursor.clone().eat_group(Delimiter::Brace).and_then(|braces| counted(braces, may_act));
        count.map_or_else(|| Ok(joined(items, Form::Sequence, start, cursor)), Err)
    }

    fn suffixed(mut self, cursor: &mut Cursor, may_separate: bool) -> Parsed<Lexical> {
        let start = *cursor;
        let mut item = self.primary(cursor)?;
        loop {
            let at_least_one = cursor.is_at("+");
            let form = if cursor.eat("?") {
                Form::Optional(Box::new(item))
            } else if cursor.eat("-") {
                Form::Except(Box::new([item, self.primary(cursor)?]))
            } else if cursor.eat("*") || cursor.eat("+") {
                let allows_trailing = may_separate && cursor.eat("%%");
                let separated = allows_trailing || (may_separate && cursor.eat("%"));
                let separator = separated.then(|| self.suffixed(cursor, false)).transpose()?;
                Form::Repeat(Box::new(Repeat {
                    body: item,
                    at_least_one,
                    separator,
                    allows_trailing,
                }))
            } else {
                return Ok(item);
            };
            self = self.deeper(&start)?;
            item = Lexical { form, at: cursor.location_since(start) };
        }
    }

    fn primary(self, cursor: &mut Cursor) -> Parsed<Lexical> {
        let start = *cursor;
        let form = if cursor.is_at_literal() {
            Form::Written(terminal::parse(cursor, self.style)?)
        } else if cursor.eat("!") {
            Form::Not(Box::new(self.deeper(cursor)?.suffixed(cursor, false)?))
        } else if cursor.eat_word("ε") {
            Form::Sequence(Vec::new())
        } else if cursor.is_at_name() {
            Form::Named(cursor.name("the name of a fragment or token")?)
        } else if let Some(group) = cursor.eat_group(Delimiter::Parenthesis) {
            match group.stream().is_empty() {
                true => Form::Sequence(Vec::new()),
                false => Cursor::inside(group, |inner| self.deeper(inner)?.choice(inner))?.form,
            }
        } else {
            return Err(not_an_item(cursor, false));
        };
        Ok(Lexical { form, at: cursor.location_since(start) })
    }
}

fn joined<'a>(
    mut parts: Vec<Lexical>,
    join: fn(Vec<Lexical>) -> Form,
    start: Cursor<'a>,
    end: &Cursor<'a>,
) -> Lexical {
    match parts.len() {
        1 => parts.remove(0),
        _ => Lexical { form: join(parts), at: end.location_since(start) },
    }
}
