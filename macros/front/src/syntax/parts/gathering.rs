//! Fetches the tokens of the parts that a grammar uses.

use super::definition::dollar;
use super::paths::{holder, link, used_by};
use crate::common::{code, rust};
use crate::prelude::*;
use crate::syntax::split_runtime;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use std::collections::{HashMap, VecDeque};

pub struct Gathered {
    /// The grammar, then each part once.
    pub units: Vec<Unit>,
    /// The macros that are yet to be called.
    missing: Vec<TokenStream>,
}

pub struct Unit {
    pub tokens: Vec<TokenTree>,
    /// For each path in its `use`s, the unit that it leads to.
    pub uses: Vec<usize>,
}

/// A `use` that waits for its answer.
struct Asked {
    by: usize,
    /// From beside the grammar.
    path: TokenStream,
    /// The grammar's own `use` that has led to it.
    origin: Span,
}

/// The chain of calls, if the macro's input lacks a part.
pub fn request(input: &TokenStream) -> Option<TokenStream> {
    let (runtime, tokens) = split_runtime(input.clone());
    let missing = Gathered::of(tokens.clone()).missing;
    let ((first, later), d) = (missing.split_first()?, dollar());
    Some(
        code!(#first! { #({ #d #later })* { #d #runtime::__private::compile } [#runtime] #(#tokens)* }),
    )
}

impl Gathered {
    /// The answers end the input, in the order that they were asked for: breadth first.
    pub fn of(mut tokens: Vec<TokenTree>) -> Self {
        let mut answers = Vec::new();
        while let [.., at, TokenTree::Literal(identity), TokenTree::Group(body)] = &tokens[..]
            && rust::is_punct(at, '@')
            && identity.to_string().starts_with("\"__ll1_")
            && body.delimiter() == Delimiter::Brace
        {
            answers.push((identity.to_string(), body.stream()));
            tokens.truncate(tokens.len() - 3);
        }
        let own = used_by(&tokens).into_iter().map(|path| Asked {
            by: 0,
            path: path.tokens,
            origin: path.at.last,
        });
        let mut waiting: VecDeque<Asked> = own.collect();
        let (mut units, mut known) = (vec![Unit { tokens, uses: Vec::new() }], HashMap::new());
        while let Some((identity, body)) = answers.pop()
            && let Some(Asked { by, path, origin }) = waiting.pop_front()
        {
            let unit = *known.entry(identity).or_insert(units.len());
            units[by].uses.push(unit);
            if unit == units.len() {
                let tokens = rust::flatten(as_if_written_at(body, origin));
                for (index, used) in used_by(&tokens).into_iter().enumerate() {
                    let link = link(index);
                    let path = rust::located_at(code!(#path::#link), used.at.last);
                    waiting.push_back(Asked { by: unit, path, origin });
                }
                units.push(Unit { tokens, uses: Vec::new() });
            }
        }
        let call = |Asked { path, origin, .. }| {
            let holder = holder(
                path.clone().into_iter().last().map_or(origin, |last: TokenTree| last.span()),
            );
            code!(#path::#holder)
        };
        Self { units, missing: waiting.into_iter().map(call).collect() }
    }
}

/// Errors still point into the part, but its actions see the grammar's state.
fn as_if_written_at(tokens: TokenStream, place: Span) -> TokenStream {
    rust::map_tokens(tokens, &|mut token, _| {
        // Its hygiene is what says which crate it means.
        if !rust::is_word(&token, "$crate") {
            token.set_span(token.span().resolved_at(place));
        }
        token.into()
    })
}
