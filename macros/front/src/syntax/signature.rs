//! The Rust parts of a declaration: visibility, parameters and types.

use super::Name;
use super::cursor::{Cursor, Parsed};
use crate::common::Diagnostic;
use crate::common::rust::{self, types};
use crate::prelude::*;
use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

/// `syn` recurses on a type's nesting, which its length bounds.
const MAX_TYPE_TOKENS: usize = 256;

#[derive(Clone)]
pub struct Parameter {
    pub is_mut: bool,
    pub name: Name,
    pub ty: TokenStream,
}

/// How a parameter's type relates to the caller's locals.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Passing {
    /// It has no elided lifetime, so it cannot borrow from them.
    Owned,
    /// `&T` or `&mut T`.
    Reference,
    /// Any other type with an elided lifetime.
    Borrowing,
}

impl Parameter {
    pub fn is_reference(&self) -> bool {
        types::reference(&self.ty).is_some()
    }

    pub fn is_mutable_reference(&self) -> bool {
        types::reference(&self.ty) == Some(true)
    }

    pub fn passing(&self) -> Passing {
        let length = |ty: TokenStream| rust::leaves(ty).filter(|t| !rust::is_word(t, "_")).count();
        if length(types::name_elided_lifetimes(self.ty.clone())) == length(self.ty.clone()) {
            Passing::Owned
        } else if self.is_reference() {
            Passing::Reference
        } else {
            Passing::Borrowing
        }
    }
}

pub fn visibility(cursor: &mut Cursor) -> Option<TokenStream> {
    // Lints leave an item alone if it starts with the macro's token.
    let span = rust::disown(cursor.span());
    cursor.eat_word("pub").then(|| {
        let scope = cursor.eat_group(Delimiter::Parenthesis);
        quote::quote_spanned!(span=> pub #scope)
    })
}

pub fn parameters(cursor: &mut Cursor) -> Parsed<Vec<Parameter>> {
    let Some(group) = cursor.eat_group(Delimiter::Parenthesis) else {
        return Ok(Vec::new());
    };
    Cursor::inside(group, |cursor| {
        cursor.list(None, |cursor| {
            let is_mut = cursor.eat_word("mut");
            let name = cursor.name("a parameter's name")?;
            if !cursor.eat(":") {
                return Err(cursor.expected("`:` and the parameter's type"));
            }
            Ok(Parameter { is_mut, name, ty: parse_type(cursor, ",")? })
        })
    })
}

/// A rule's or token's type, in which an elided lifetime is the input's.
pub fn result_type(cursor: &mut Cursor, stop: &str) -> Parsed<TokenStream> {
    let ty = parse_type(cursor, stop)?;
    if let Some(word) = rust::leaves(ty.clone()).find(|leaf| rust::is_word(leaf, "impl")) {
        let error = Diagnostic::error(word.span(), "a rule or token cannot yield `impl Trait`");
        return Err(error.help("name the type, or use `Box<dyn Trait>`"));
    }
    Ok(types::name_elided_lifetimes(ty))
}

/// Moves to the first of `stops` outside angle brackets, or to a `;` or the end. It also stops at a start
/// symbol, whose callers would all be in error if a half-typed line before it took it in.
pub fn skip_type(cursor: &mut Cursor, stops: &[&str]) {
    let is_past = |mut cursor: Cursor| {
        cursor.is_at_end()
            || cursor.is_at(";")
            || (visibility(&mut cursor).is_some() && cursor.is_at_name())
    };
    let mut angles = 0usize;
    while !(is_past(*cursor)
        || (angles == 0 && stops.iter().any(|stop| cursor.is_at(stop) || cursor.is_at_word(stop))))
    {
        if cursor.eat("->") {
            continue;
        }
        angles = (angles + usize::from(cursor.is_at("<"))).saturating_sub(cursor.is_at(">").into());
        cursor.advance();
    }
}

fn parse_type(cursor: &mut Cursor, stop: &str) -> Parsed<TokenStream> {
    let start = *cursor;
    skip_type(cursor, &[stop, "where"]);
    let mut tokens = cursor.since(start).to_vec();
    // In `Vec<T>= ...`, the `>` is marked as the start of `>=`.
    match tokens.last_mut() {
        None => return Err(cursor.expected("a type")),
        Some(TokenTree::Punct(last)) => {
            let span = last.span();
            *last = proc_macro2::Punct::new(last.as_char(), Spacing::Alone);
            last.set_span(span);
        }
        Some(_) => {}
    }
    let ty: TokenStream = tokens.into_iter().collect();
    let at = cursor.location_since(start);
    if ty.to_string().split([' ', '(', '[', '&']).count() > MAX_TYPE_TOKENS {
        let message = format!("this type is too long: the limit is {MAX_TYPE_TOKENS} tokens");
        return Err(Diagnostic::error(at, message).help("give it a `type` alias"));
    }
    match syn::parse2::<syn::Type>(ty.clone()) {
        Ok(_) => Ok(ty),
        Err(_) => Err(Diagnostic::error(at, format!("expected a Rust type, then `{stop}`"))),
    }
}
