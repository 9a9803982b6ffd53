//! The Rust parts of a declaration: visibility, lifetimes, parameters and types.

use super::Name;
use super::cursor::{Cursor, Parsed};
use crate::common::{Diagnostic, rust};
use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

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
        self.ty.clone().into_iter().next().is_some_and(|first| rust::is_punct(&first, '&'))
    }

    pub fn passing(&self) -> Passing {
        if name_elided_lifetimes(self.ty.clone()).to_string() == self.ty.to_string() {
            Passing::Owned
        } else if self.is_reference() {
            Passing::Reference
        } else {
            Passing::Borrowing
        }
    }
}

pub fn visibility(cursor: &mut Cursor) -> Option<TokenStream> {
    let start = *cursor;
    cursor.eat_word("pub").then(|| {
        cursor.eat_group(Delimiter::Parenthesis);
        cursor.since(start).iter().cloned().collect()
    })
}

/// `<'a, 'b: 'a>`, if present, with `'input` added unless it is listed.
pub fn lifetimes(cursor: &mut Cursor) -> Parsed<Vec<TokenStream>> {
    let mut has_input = false;
    let mut lifetime = |cursor: &mut Cursor| {
        let start = *cursor;
        has_input |= cursor.ahead().is_at_word("input");
        loop {
            if !cursor.eat("'") {
                return Err(cursor
                    .expected("a lifetime")
                    .help("a grammar declares only lifetimes"));
            }
            cursor.advance();
            if !cursor.eat(":") && !cursor.eat("+") {
                return Ok(cursor.since(start).iter().cloned().collect());
            }
        }
    };
    let mut lifetimes =
        if cursor.eat("<") { cursor.list(Some(">"), &mut lifetime)? } else { vec![] };
    if !has_input {
        lifetimes.insert(0, quote!('input));
    }
    Ok(lifetimes)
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
    Ok(name_elided_lifetimes(ty))
}

/// Moves to the first `stop` outside angle brackets, or to a `;` or the end. It also stops at a start
/// symbol, whose callers would all be in error if a half-typed line before it took it in.
pub fn skip_type(cursor: &mut Cursor, stop: &str) {
    let is_past = |mut cursor: Cursor| {
        cursor.is_at_end()
            || cursor.is_at(";")
            || (visibility(&mut cursor).is_some() && cursor.is_at_name())
    };
    let mut angles = 0usize;
    while !(is_past(*cursor) || (angles == 0 && cursor.is_at(stop))) {
        if cursor.eat("->") {
            continue;
        }
        angles = (angles + usize::from(cursor.is_at("<"))).saturating_sub(cursor.is_at(">").into());
        cursor.advance();
    }
}

fn parse_type(cursor: &mut Cursor, stop: &str) -> Parsed<TokenStream> {
    let start = *cursor;
    skip_type(cursor, stop);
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

fn name_elided_lifetimes(ty: TokenStream) -> TokenStream {
    let mut output = TokenStream::new();
    let mut tokens = ty.into_iter().peekable();
    while let Some(token) = tokens.next() {
        let next_is =
            |test: fn(&TokenTree) -> bool, next: Option<&TokenTree>| next.is_some_and(test);
        let input = quote_spanned!(token.span()=> 'input);
        match &token {
            TokenTree::Group(group) => {
                output.extend([TokenTree::from(rust::regroup(
                    group,
                    name_elided_lifetimes(group.stream()),
                ))]);
            }
            // `fn(&str) -> &str` and `Fn(&str)` have elision rules of their own.
            TokenTree::Ident(word) if is_function(word, tokens.peek()) => {
                output.extend(std::iter::once(token).chain(tokens.by_ref()));
            }
            _ if rust::is_punct(&token, '&')
                && !next_is(|t| rust::is_punct(t, '\''), tokens.peek()) =>
            {
                output.extend(quote!(#token #input));
            }
            _ if rust::is_punct(&token, '\'')
                && next_is(|t| rust::is_word(t, "_"), tokens.peek()) =>
            {
                tokens.next();
                output.extend(input);
            }
            _ => output.extend([token]),
        }
    }
    output
}

fn is_function(word: &proc_macro2::Ident, next: Option<&TokenTree>) -> bool {
    let is_list = |group: &Group| group.delimiter() == Delimiter::Parenthesis;
    word != "mut"
        && matches!(next, Some(TokenTree::Group(group)) if is_list(group))
        && word.to_string().to_lowercase().starts_with("fn")
}
