//! The right-hand side of a rule.

use super::attributes::{self, Place};
use super::cursor::{Cursor, Parsed};
use super::habits::{doubled_suffix, is_not_rust, misplaced_action, not_an_item, too_deep};
use super::{
    Alternative, Binding, Expr, ExprKind, Item, MAX_NESTING, Name, Reference, Repeat, Style,
    configuration, terminal,
};
use crate::common::rust::{Snippet, patterns};
use crate::common::{Diagnostic, Diagnostics};
use crate::prelude::*;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use std::collections::HashSet;

pub struct BodyParser<'a> {
    /// The rules that have parameters.
    callable: &'a HashSet<String>,
    diagnostics: &'a mut Diagnostics,
    style: Style,
    nesting: usize,
}

impl<'a> BodyParser<'a> {
    pub fn new(
        callable: &'a HashSet<String>,
        style: Style,
        diagnostics: &'a mut Diagnostics,
    ) -> Self {
        Self { callable, style, diagnostics, nesting: 0 }
    }

    pub fn rule_body(&mut self, cursor: &mut Cursor) -> Parsed<Vec<Alternative>> {
        let alternatives = self.alternatives(cursor)?;
        if cursor.is_at_end() { Ok(alternatives) } else { Err(not_an_item(cursor, true)) }
    }

    fn alternatives(&mut self, cursor: &mut Cursor) -> Parsed<Vec<Alternative>> {
        if self.nesting == MAX_NESTING {
            return Err(too_deep(cursor, "rule"));
        }
        self.nesting += 1;
        cursor.eat("|");
        let start = cursor.span();
        let mut alternatives = Vec::from_iter(self.alternative(cursor, 1)?);
        let mut number = 1;
        while cursor.is_at("|") || cursor.is_at("/") {
            if cursor.is_at("/") {
                let error =
                    Diagnostic::error(cursor.span(), "alternatives are separated by `|`, not `/`");
                self.diagnostics
                    .push(error.help("their order does not matter: the next token picks one"));
            }
            cursor.advance();
            number += 1;
            alternatives.extend(self.alternative(cursor, number)?);
        }
        self.nesting -= 1;
        if alternatives.is_empty() {
            let error = Diagnostic::error(start, "#[cfg] has switched off every alternative here");
            return Err(error.help("put the #[cfg] on the rule or alternative around them"));
        }
        if let [only] = &mut alternatives[..] {
            document_first_binding(only);
        }
        Ok(alternatives)
    }

    /// `None` if it is switched off.
    fn alternative(&mut self, cursor: &mut Cursor, number: usize) -> Parsed<Option<Alternative>> {
        let attributes = attributes::take(cursor);
        if configuration::is_off(&attributes) {
            pass_over_alternative(cursor);
            return Ok(None);
        }
        let attributes =
            attributes::read_in(self.style, &attributes, Place::Alternative, self.diagnostics);
        let start = *cursor;
        let mut items = Vec::new();
        while !ends_alternative(cursor) && cursor.clone().eat_group(Delimiter::Brace).is_none() {
            items.push(self.item(cursor)?);
        }
        let at = cursor.location_since(start);
        let action = cursor.eat_group(Delimiter::Brace).cloned();
        match &action {
            None if items.is_empty() => {
                Err(cursor.expected("an alternative").help("the empty one is written `()` or `ε`"))
            }
            Some(action) if !ends_alternative(cursor) || is_not_rust(action) => {
                Err(misplaced_action(action))
            }
            _ => Ok(Some(Alternative {
                number,
                attributes,
                items,
                action: action.map(Snippet::block),
                at,
            })),
        }
    }

    fn item(&mut self, cursor: &mut Cursor) -> Parsed<Item> {
        let attributes = attributes::read(&attributes::take(cursor), Place::Item, self.diagnostics);
        let binding = binding(cursor, attributes.docs.clone())?;
        if binding.is_some() && cursor.is_at("#") {
            return Err(Diagnostic::error(
                cursor.span(),
                "an attribute goes before the binding: `#[greedy] name:item?`",
            ));
        }
        Ok(Item { attributes, binding, expr: self.suffixed(cursor, true)? })
    }

    /// A separator takes suffixes, as in `line+ % NEWLINE+`, but no separator of its own.
    fn suffixed(&mut self, cursor: &mut Cursor, may_separate: bool) -> Parsed<Expr> {
        let start = *cursor;
        let mut expr = self.primary(cursor)?;
        for nesting in self.nesting.. {
            let at_least_one = cursor.is_at("+");
            if cursor.is_at("**") || cursor.is_at("++") {
                return Err(doubled_suffix(cursor));
            }
            let kind = if cursor.eat("?") {
                ExprKind::Optional(Box::new(expr))
            } else if !cursor.is_at("->") && cursor.eat("-") {
                ExprKind::Except(Box::new([expr, self.primary(cursor)?]))
            } else if cursor.eat("*") || cursor.eat("+") {
                let allows_trailing = may_separate && cursor.eat("%%");
                let separated = allows_trailing || (may_separate && cursor.eat("%"));
                let separator = if separated { Some(self.suffixed(cursor, false)?) } else { None };
                ExprKind::Repeat(Box::new(Repeat {
                    body: expr,
                    at_least_one,
                    separator,
                    allows_trailing,
                }))
            } else {
                break;
            };
            if nesting >= MAX_NESTING {
                return Err(too_deep(&start, "rule"));
            }
            expr = Expr { kind, at: cursor.location_since(start) };
        }
        Ok(expr)
    }

    fn primary(&mut self, cursor: &mut Cursor) -> Parsed<Expr> {
        let start = *cursor;
        let kind = if cursor.is_at_literal() {
            ExprKind::Terminal(terminal::parse(cursor, self.style)?)
        } else if cursor.eat_word("ε") {
            ExprKind::Empty
        } else if cursor.is_at_name() {
            ExprKind::Reference(self.reference(cursor)?)
        } else if let Some(group) = cursor.eat_group(Delimiter::Parenthesis) {
            self.group(group)?
        } else {
            return Err(not_an_item(cursor, true));
        };
        Ok(Expr { kind, at: cursor.location_since(start) })
    }

    fn group(&mut self, group: &Group) -> Parsed<ExprKind> {
        if group.stream().is_empty() {
            return Ok(ExprKind::Empty);
        }
        Cursor::inside(group, |cursor| self.rule_body(cursor)).map(ExprKind::Group)
    }

    fn reference(&mut self, cursor: &mut Cursor) -> Parsed<Reference> {
        let name = cursor.name("the name of a rule or token")?;
        let mut template_arguments = Vec::new();
        if cursor.eat("<") {
            template_arguments = cursor.list(Some(">"), |cursor| {
                let start = *cursor;
                let kind = ExprKind::Group(self.alternatives(cursor)?);
                Ok(Expr { kind, at: cursor.location_since(start) })
            })?;
        }
        let is_callable = self.callable.contains(&name.text);
        let arguments = is_callable.then(|| cursor.eat_group(Delimiter::Parenthesis)).flatten();
        Ok(Reference { name, template_arguments, arguments: arguments.cloned().map(Snippet::list) })
    }
}

fn ends_alternative(cursor: &Cursor) -> bool {
    cursor.is_at_end() || ["|", "/", ",", ">"].iter().any(|end| cursor.is_at(end))
}

/// A comment at the start of a sole alternative is about its first field, unless it has a kind.
fn document_first_binding(Alternative { attributes, items, .. }: &mut Alternative) {
    let binding = items.first_mut().and_then(|item| item.binding.as_mut());
    if let Some(binding) = binding.filter(|_| attributes.kind.is_none()) {
        binding.docs.clone_from(&attributes.docs);
    }
}

/// It cannot be parsed, since that depends on rules that may be switched off too.
fn pass_over_alternative(cursor: &mut Cursor) {
    let mut open_templates = 0;
    while !cursor.is_at_end() && (open_templates > 0 || !ends_alternative(cursor)) {
        open_templates += usize::from(cursor.is_at("<"));
        open_templates -= usize::from(cursor.is_at(">"));
        cursor.advance();
    }
}

fn binding(cursor: &mut Cursor, docs: TokenStream) -> Parsed<Option<Binding>> {
    let mut colon = *cursor;
    if colon.is_at_word("mut") && colon.ahead().is_at_name() {
        colon.advance();
    }
    let target = colon.peek();
    colon.advance();
    if !colon.is_at(":") || colon.is_at("::") {
        return Ok(None);
    }
    let pattern: TokenStream = colon.since(*cursor).iter().cloned().collect();
    let whole = match target {
        Some(TokenTree::Ident(ident)) => (ident != "_").then(|| ident.clone()),
        Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis => None,
        _ => return Err(cursor.expected("a name or a tuple of names before `:`")),
    };
    let variables = match &whole {
        Some(name) => {
            vec![patterns::Bound { name: name.clone(), is_mut: cursor.is_at_word("mut") }]
        }
        None => patterns::variables(pattern.clone()).ok_or_else(|| {
            Diagnostic::error(cursor.span(), "expected a Rust pattern before `:`")
        })?,
    };
    let (names, is_mut) =
        variables.iter().map(|bound| (Name::of(&bound.name), bound.is_mut)).unzip();
    *cursor = colon.ahead();
    Ok(Some(Binding { docs, pattern, whole, names, is_mut }))
}
