//! Parts a template's variables from its caller's of the same name, by hygiene.

use super::formats::captures;
use super::fragments::take_apart;
use super::tokens::{disown, ident, is_keyword, is_punct, name_of, regroup};
use crate::common::code;
use crate::prelude::*;
use proc_macro2::{Group, Literal, TokenStream, TokenTree};

/// Gives these names the macro's hygiene. That changes nothing for a field or an item.
pub fn hide(code: TokenStream, names: &[String]) -> TokenStream {
    hidden(code.clone(), names).unwrap_or(code)
}

/// `None` if nothing changes.
fn hidden(code: TokenStream, names: &[String]) -> Option<TokenStream> {
    let (mut output, mut has_changed) = (Vec::new(), false);
    for mut token in take_apart(code) {
        let is_hidden = match &token {
            TokenTree::Ident(name) => names.contains(&name_of(name)),
            TokenTree::Literal(text) => {
                matches!(sorted_captures(text, names), (own, false) if !own.is_empty())
            }
            _ => false,
        };
        if is_hidden {
            token.set_span(disown(token.span()));
            has_changed = true;
        } else if let TokenTree::Group(group) = &token {
            let aliases = aliases(group, names);
            if let Some(contents) = hidden(group.stream(), names) {
                token = regroup(group, contents).into();
                has_changed = true;
            }
            if let Some(start) = macro_start(&output).filter(|_| !aliases.is_empty()) {
                let path = output.split_off(start);
                output.extend(code!(({ #aliases #(#path)* #token })));
                has_changed = true;
                continue;
            }
        }
        output.push(token);
    }
    has_changed.then(|| output.into_iter().collect())
}

/// The hidden variables of a format string, and whether it has any that are not. The `span` of an
/// action takes any hygiene, and a constant needs none.
fn sorted_captures(text: &Literal, names: &[String]) -> (Vec<String>, bool) {
    let (own, others): (Vec<_>, Vec<_>) =
        captures(text).into_iter().partition(|name| names.contains(name));
    (own, others.iter().any(|name| name != "span" && name.contains(char::is_lowercase)))
}

/// A format string has one hygiene for all its variables. If only some are hidden, it keeps its
/// own, and these statements lend it the others.
fn aliases(arguments: &Group, names: &[String]) -> TokenStream {
    let tokens: Vec<TokenTree> = arguments.stream().into_iter().collect();
    let is_given = |name: &String| {
        tokens.windows(3).any(|three| {
            matches!(three, [comma, TokenTree::Ident(given), TokenTree::Punct(equals)]
                if is_punct(comma, ',') && name_of(given) == *name && equals.as_char() == '='
                    && equals.spacing() == proc_macro2::Spacing::Alone)
        })
    };
    let mut statements = TokenStream::new();
    for token in &tokens {
        if let TokenTree::Literal(text) = token
            && let (own, true) = sorted_captures(text, names)
        {
            for name in own.iter().filter(|name| !is_given(name)) {
                let (alias, variable) =
                    (ident(name, text.span()), ident(name, disown(text.span())));
                statements.extend(code!(let #alias = &#variable; let _ = #alias;));
            }
        }
    }
    statements
}

/// Where the path starts, if `before` ends with that of a macro and its `!`.
fn macro_start(before: &[TokenTree]) -> Option<usize> {
    let is_name = |token: &TokenTree| matches!(token, TokenTree::Ident(name) if !is_keyword(&name.to_string()));
    let [rest @ .., name, bang] = before else { return None };
    (is_name(name) && is_punct(bang, '!')).then_some(())?;
    let mut rest = rest;
    while let [outer @ .., a, b] = rest
        && is_punct(a, ':')
        && is_punct(b, ':')
        && matches!(a, TokenTree::Punct(colon) if colon.spacing() == proc_macro2::Spacing::Joint)
    {
        match outer {
            [start @ .., module] if is_name(module) => rest = start,
            _ => return Some(outer.len()),
        }
    }
    Some(rest.len())
}
