//! A position in a list of token trees.

use super::Name;
use crate::common::{Diagnostic, Location, rust};
use crate::prelude::*;
use proc_macro2::{Delimiter, Group, Span, TokenTree};

pub type Parsed<T> = Result<T, Diagnostic>;

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    tokens: &'a [TokenTree],
    index: usize,
    /// Where to point, and what to call it, when there are no more tokens.
    end: (Span, &'static str),
}

impl<'a> Cursor<'a> {
    pub fn new(tokens: &'a [TokenTree], end: Span, end_name: &'static str) -> Self {
        Self { tokens, index: 0, end: (end, end_name) }
    }

    /// Over a whole grammar or part.
    pub fn over(tokens: &'a [TokenTree]) -> Self {
        let last = tokens.last().map_or_else(Span::call_site, TokenTree::span);
        Self::new(tokens, last, "the end of the grammar")
    }

    /// Runs `parse` on the contents of a parenthesised or bracketed group, all of which it must use.
    pub fn inside<T>(group: &Group, parse: impl FnOnce(&mut Cursor) -> Parsed<T>) -> Parsed<T> {
        let tokens = rust::flatten(group.stream());
        let closer = if group.delimiter() == Delimiter::Bracket { "`]`" } else { "`)`" };
        let mut cursor = Cursor::new(&tokens, group.span_close(), closer);
        let value = parse(&mut cursor)?;
        if cursor.is_at_end() { Ok(value) } else { Err(cursor.expected(closer)) }
    }

    pub fn rest(&self) -> &'a [TokenTree] {
        &self.tokens[self.index..]
    }

    pub fn peek(&self) -> Option<&'a TokenTree> {
        self.rest().first()
    }

    pub fn is_at_end(&self) -> bool {
        self.rest().is_empty()
    }

    pub fn advance(&mut self) {
        self.index = self.tokens.len().min(self.index + 1);
    }

    /// This cursor, one token on.
    pub fn ahead(mut self) -> Self {
        self.advance();
        self
    }

    pub fn span(&self) -> Span {
        self.peek().map_or(self.end.0, TokenTree::span)
    }

    /// The tokens consumed since this cursor was `start`.
    pub fn since(&self, start: Self) -> &'a [TokenTree] {
        &self.tokens[start.index..self.index]
    }

    pub fn location_since(&self, start: Self) -> Location {
        let last = self.since(start).last().map_or(start.span(), TokenTree::span);
        Location::from(start.span()).to(last)
    }

    pub fn is_at(&self, punctuation: &str) -> bool {
        let mut rest = self.rest().iter();
        punctuation.chars().all(|c| rest.next().is_some_and(|token| rust::is_punct(token, c)))
    }

    pub fn eat(&mut self, punctuation: &str) -> bool {
        let found = self.is_at(punctuation);
        self.index += if found { punctuation.len() } else { 0 };
        found
    }

    pub fn is_at_word(&self, word: &str) -> bool {
        self.peek().is_some_and(|token| rust::is_word(token, word))
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        let found = self.is_at_word(word);
        self.index += usize::from(found);
        found
    }

    pub fn is_at_name(&self) -> bool {
        matches!(self.peek(), Some(TokenTree::Ident(_)))
    }

    pub fn is_at_literal(&self) -> bool {
        matches!(self.peek(), Some(TokenTree::Literal(_)))
    }

    /// `what` describes the name, for the error.
    pub fn name(&mut self, what: &str) -> Parsed<Name> {
        let Some(TokenTree::Ident(ident)) = self.peek() else {
            return Err(self.expected(what));
        };
        let name = Name::of(ident);
        if matches!(&*name.text, "_" | "self" | "Self" | "super" | "crate" | "$crate" | "ε") {
            return Err(Diagnostic::error(name.span, format!("`{ident}` cannot be {what}")));
        }
        self.advance();
        Ok(name)
    }

    pub fn eat_group(&mut self, delimiter: Delimiter) -> Option<&'a Group> {
        match self.peek()? {
            TokenTree::Group(group) if group.delimiter() == delimiter => {
                self.advance();
                Some(group)
            }
            _ => None,
        }
    }

    /// Items separated by commas, up to `closer` or, without one, to the end.
    pub fn list<T>(
        &mut self,
        closer: Option<&str>,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let closes = |cursor: &mut Self| closer.map_or(cursor.is_at_end(), |c| cursor.eat(c));
        let mut items = Vec::new();
        while !closes(self) {
            items.push(item(self)?);
            if closes(self) {
                break;
            }
            if !self.eat(",") {
                return Err(self.expected(&format!("`,` or `{}`", closer.unwrap_or(")"))));
            }
        }
        Ok(items)
    }

    /// For the end of a declaration.
    pub fn expect_end(&self, help: Option<&str>) -> Parsed<()> {
        if self.is_at_end() { Ok(()) } else { Err(self.expected("`;`").help_if(help)) }
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        let found = match self.peek() {
            None => self.end.1.to_string(),
            Some(TokenTree::Group(group)) => match group.delimiter() {
                Delimiter::Brace => "`{`".into(),
                Delimiter::Bracket => "`[`".into(),
                _ => "`(`".into(),
            },
            Some(token) => format!("`{token}`"),
        };
        Diagnostic::error(self.span(), format!("expected {what}, found {found}"))
    }
}
