//! Tools for token trees that need not know what they mean.

use crate::prelude::*;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use syn::parse::ParseStream;

/// Every token but the groups themselves, in source order.
pub fn leaves(code: TokenStream) -> impl Iterator<Item = TokenTree> {
    let mut stack = vec![code.into_iter()];
    std::iter::from_fn(move || {
        loop {
            match stack.last_mut()?.next() {
                Some(TokenTree::Group(group)) => stack.push(group.stream().into_iter()),
                Some(leaf) => return Some(leaf),
                None => drop(stack.pop()),
            }
        }
    })
}

pub fn is_punct(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

pub fn is_word(token: &TokenTree, wanted: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == wanted)
}

/// An identifier's text, without `r#`.
pub fn name_of(ident: &Ident) -> String {
    let text = ident.to_string();
    text.strip_prefix("r#").map(String::from).unwrap_or(text)
}

pub fn is_keyword(name: &str) -> bool {
    const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else \
        enum extern false final fn for gen if impl in let loop macro match mod move mut override \
        priv pub ref return static struct trait true try type typeof unsafe unsized use virtual \
        where while yield";
    KEYWORDS.split(' ').any(|keyword| keyword == name)
}

/// An identifier for `name`, raw if it is a keyword.
pub fn ident(name: &str, span: Span) -> Ident {
    if is_keyword(name) { Ident::new_raw(name, span) } else { Ident::new(name, span) }
}

/// The identifier that is all of `code`.
pub fn sole_ident(code: TokenStream) -> Option<Ident> {
    let mut tokens = code.into_iter();
    match (tokens.next(), tokens.next()) {
        (Some(TokenTree::Ident(ident)), None) => Some(ident),
        (Some(TokenTree::Group(group)), None) if group.delimiter() == Delimiter::None => {
            sole_ident(group.stream())
        }
        _ => None,
    }
}

/// The arguments of an attribute, in which every other comma is inside a group.
pub fn split_at_commas(list: TokenStream) -> Vec<TokenStream> {
    let tokens: Vec<TokenTree> = list.into_iter().collect();
    let mut parts: Vec<&[TokenTree]> = tokens.split(|token| is_punct(token, ',')).collect();
    parts.pop_if(|last| last.is_empty());
    parts.iter().map(|part| part.iter().cloned().collect()).collect()
}

/// `group` with other contents.
pub fn regroup(group: &Group, contents: TokenStream) -> Group {
    let mut copy = Group::new(group.delimiter(), contents);
    copy.set_span(group.span());
    copy
}

/// The same place with the macro's hygiene. Lints pass over it, and an item's name means the same.
pub fn disown(span: Span) -> Span {
    span.resolved_at(Span::mixed_site())
}

/// The same tokens, which errors will point to at `place`.
pub fn located_at(code: TokenStream, place: Span) -> TokenStream {
    let moved = |mut token: TokenTree| {
        if let TokenTree::Group(group) = &token {
            token = regroup(group, located_at(group.stream(), place)).into();
        }
        token.set_span(token.span().located_at(place));
        token
    };
    code.into_iter().map(moved).collect()
}

/// Whether syn, which recurses on brackets and on operators, has the stack to parse `code`.
pub fn is_shallow(code: TokenStream) -> bool {
    const MAX_DEPTH: usize = 200;
    let mut pending = vec![(code, 0)];
    while let Some((code, outer)) = pending.pop() {
        let (mut depth, mut in_list, mut after_block) = (outer, false, false);
        for token in code {
            let is_next_statement =
                after_block && matches!(&token, TokenTree::Ident(word) if word != "else");
            // Among a closure's parameters or generic arguments, a comma ends no expression.
            if is_next_statement || is_punct(&token, ';') || (is_punct(&token, ',') && !in_list) {
                (depth, in_list) = (outer, false);
            }
            in_list |= is_punct(&token, '|') || is_punct(&token, '<');
            (depth, after_block) = (depth + 1, false);
            if depth > MAX_DEPTH {
                return false;
            } else if let TokenTree::Group(group) = token {
                after_block = group.delimiter() == Delimiter::Brace;
                pending.push((group.stream(), depth + 1));
            }
        }
    }
    true
}

/// What `parse` makes, and the tokens that it reads.
pub fn with_tokens<T>(
    input: ParseStream,
    parse: fn(ParseStream) -> syn::Result<T>,
) -> syn::Result<(T, TokenStream)> {
    let (mut cursor, mut tokens) = (input.cursor(), Vec::new());
    let parsed = parse(input)?;
    while let Some((token, rest)) = cursor.token_tree().filter(|_| cursor < input.cursor()) {
        tokens.push(token);
        cursor = rest;
    }
    Ok((parsed, tokens.into_iter().collect()))
}

pub fn disowned(mut token: TokenTree) -> TokenTree {
    token.set_span(disown(token.span()));
    token
}
