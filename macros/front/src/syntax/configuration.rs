//! `#[cfg]` and `#[cfg_attr]`.
//!
//! Only rustc can evaluate a predicate. So the macro expands to two calls of itself, one for each
//! answer and under a `#[cfg]` that keeps the right one, until no predicate is left. What is then
//! switched off is marked `#[cfg(any())]`.

use super::{MAX_NESTING, split_runtime};
use crate::common::{Diagnostic, code, rust};
use crate::prelude::*;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

/// Each takes a level of rustc's recursion limit, which is 128.
const MAX_PREDICATES: usize = 64;
const NEVER: &str = "any()";

struct Conditional {
    predicate: TokenStream,
    /// The attributes of a `#[cfg_attr]`.
    attributes: Option<Vec<TokenStream>>,
}

impl Conditional {
    /// `attribute` is the group in brackets.
    fn of(attribute: &Group) -> Option<Self> {
        let [name, TokenTree::Group(arguments)] = &rust::flatten(attribute.stream())[..] else {
            return None;
        };
        let is_cfg = rust::is_word(name, "cfg");
        (is_cfg || rust::is_word(name, "cfg_attr")).then_some(())?;
        let mut arguments = rust::split_at_commas(arguments.stream());
        (arguments.len() == 1 || (!is_cfg && !arguments.is_empty())).then_some(())?;
        Some(Self { predicate: arguments.remove(0), attributes: (!is_cfg).then_some(arguments) })
    }

    fn key(&self) -> String {
        self.predicate.to_string().replace(" (", "(")
    }

    fn is_settled(&self) -> bool {
        self.attributes.is_none() && self.key() == NEVER
    }
}

/// Whether these attributes switch off what they are on.
pub fn is_off(attributes: &[&Group]) -> bool {
    attributes.iter().filter_map(|group| Conditional::of(group)).any(|cfg| cfg.is_settled())
}

/// The two calls for the first predicate, if the macro's input has one.
pub fn branch(input: &TokenStream) -> Option<Result<TokenStream, Diagnostic>> {
    let (runtime, grammar) = split_runtime(input.clone());
    let mut predicates: Vec<(String, TokenStream)> = Vec::new();
    let mut excess = None;
    replace(&grammar, 0, &mut |conditional, at| {
        let key = conditional.key();
        if predicates.iter().all(|(known, _)| *known != key) {
            match predicates.len() {
                MAX_PREDICATES => excess = excess.or(Some(at.span())),
                _ => predicates.push((key, conditional.predicate)),
            }
        }
        None
    });
    if let Some(span) = excess {
        let message = format!("a grammar can have at most {MAX_PREDICATES} different #[cfg]s");
        return Some(Err(Diagnostic::error(span, message)));
    }
    let (key, predicate) = predicates.first()?;
    let [if_true, if_false] = [true, false].map(|holds| {
        let settled = replace(&grammar, 0, &mut |conditional, at| {
            let kept = match (conditional.key() == *key, conditional.attributes) {
                (false, _) => return None,
                (true, None) if !holds => vec![quote::quote_spanned!(at.span()=> cfg(any()))],
                (true, attributes) => attributes.filter(|_| holds).unwrap_or_default(),
            };
            let kept = kept.into_iter().map(|attribute| rust::regroup(at, attribute));
            Some(quote::quote_spanned!(at.span()=> #(# #kept)*))
        });
        code!(#runtime::__private::compile! { [#runtime] #settled })
    });
    Some(Ok(code!(#[cfg(#predicate)] #if_true #[cfg(not(#predicate))] #if_false)))
}

/// Replaces the unsettled attributes that `edit` answers for. Actions are left to rustc.
fn replace(
    tokens: &[TokenTree],
    depth: usize,
    edit: &mut dyn FnMut(Conditional, &Group) -> Option<TokenStream>,
) -> TokenStream {
    let (mut output, mut rest) = (Vec::new(), tokens);
    while let [first, others @ ..] = rest {
        rest = others;
        if let [TokenTree::Group(group), after @ ..] = others
            && rust::is_punct(first, '#')
            && let Some(conditional) = Conditional::of(group).filter(|cfg| !cfg.is_settled())
            && let Some(replacement) = edit(conditional, group)
        {
            output.extend(replacement);
            rest = after;
        } else if let TokenTree::Group(group) = first
            && group.delimiter() == Delimiter::Parenthesis
            && depth < MAX_NESTING
        {
            let contents: Vec<TokenTree> = group.stream().into_iter().collect();
            // The arguments of a call must stay as they are.
            let mut is_edited = false;
            let contents = replace(&contents, depth + 1, &mut |conditional, at| {
                edit(conditional, at).inspect(|_| is_edited = true)
            });
            output.push(if is_edited {
                rust::regroup(group, contents).into()
            } else {
                first.clone()
            });
        } else {
            output.push(first.clone());
        }
    }
    output.into_iter().collect()
}
