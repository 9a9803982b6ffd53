//! The invisible groups that `macro_rules!` puts around a fragment such as `$e`.
//!
//! rustc forgets them once a macro has taken apart the tokens that they stand among, and `$e * 2`
//! then loses its grouping. So they become real brackets wherever that makes a difference.

use super::tokens::{disown, is_punct, is_shallow, is_word, regroup};
use crate::common::code;
use crate::prelude::*;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::{Expr, Type};

/// The top-level tokens of a piece of Rust, to be put together again.
pub fn take_apart(code: TokenStream) -> Vec<TokenTree> {
    let tokens: Vec<TokenTree> = code.into_iter().collect();
    let keep = |index: usize| match &tokens[index] {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            let is_path =
                matches!(&tokens[index + 1..], [a, b, ..] if is_punct(a, ':') && is_punct(b, ':'));
            let ty = group.stream();
            match is_path && ty.clone().into_iter().any(|token| is_punct(&token, '<')) {
                true => code!(<#ty>).into_iter().collect(),
                false => vec![parenthesised(group).unwrap_or_else(|| group.clone().into())],
            }
        }
        token => vec![token.clone()],
    };
    (0..tokens.len()).flat_map(keep).collect()
}

/// The top-level tokens of a piece of grammar, in which a fragment stands for its tokens.
pub fn flatten(code: TokenStream) -> Vec<TokenTree> {
    let (mut tokens, mut in_rust) = (Vec::new(), false);
    for token in code {
        // Outside brackets, only a token's guard, a pattern or a type has these.
        in_rust |= is_word(&token, "if") || is_punct(&token, '@') || is_punct(&token, '&');
        in_rust &= !is_punct(&token, ';');
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                match in_rust.then(|| parenthesised(&group)).flatten() {
                    Some(whole) => tokens.push(whole),
                    None => tokens.extend(flatten(group.stream())),
                }
            }
            token => tokens.push(token),
        }
    }
    tokens
}

/// The fragment in parentheses, if an operator beside it could take a part of it.
fn parenthesised(fragment: &Group) -> Option<TokenTree> {
    let contents = fragment.stream();
    let is_loose = is_shallow(contents.clone())
        && match syn::parse2(contents.clone()) {
            Ok(Expr::Group(_)) => {
                let Some(TokenTree::Group(inner)) = contents.into_iter().next() else {
                    return None;
                };
                return parenthesised(&inner);
            }
            Ok(Expr::Binary(_) | Expr::Cast(_) | Expr::Range(_) | Expr::Assign(_)) => true,
            Ok(Expr::Unary(_) | Expr::Reference(_) | Expr::Closure(_) | Expr::Struct(_)) => true,
            Ok(_) => false,
            Err(_) => match syn::parse2(contents.clone()) {
                Ok(Type::TraitObject(object)) => object.bounds.len() > 1,
                Ok(Type::ImplTrait(bounds)) => bounds.bounds.len() > 1,
                _ => false,
            },
        };
    let mut whole = is_loose.then(|| Group::new(Delimiter::Parenthesis, contents))?;
    whole.set_span(disown(fragment.span()));
    Some(whole.into())
}

/// Replaces each token, given the one after it. A group is offered once its contents are done.
pub fn map_tokens(
    code: TokenStream,
    edit: &dyn Fn(TokenTree, Option<&TokenTree>) -> TokenStream,
) -> TokenStream {
    let (mut outer, mut input, mut output) =
        (Vec::new(), take_apart(code).into_iter().peekable(), Vec::new());
    loop {
        let token = match input.next() {
            Some(TokenTree::Group(group)) => {
                let inner = take_apart(group.stream()).into_iter().peekable();
                outer.push((
                    group,
                    std::mem::replace(&mut input, inner),
                    std::mem::take(&mut output),
                ));
                continue;
            }
            Some(token) => token,
            None => {
                let contents = output.into_iter().collect();
                let Some((group, rest, before)) = outer.pop() else { return contents };
                (input, output) = (rest, before);
                regroup(&group, contents).into()
            }
        };
        output.extend(edit(token, input.peek()));
    }
}
