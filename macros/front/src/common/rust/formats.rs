//! Format strings.

use crate::prelude::*;
use proc_macro2::Literal;

/// The variables of a format string: `{name}`, and a width or precision from `name$`.
pub fn captures(literal: &Literal) -> Vec<String> {
    let syn::Lit::Str(text) = syn::Lit::new(literal.clone()) else { return Vec::new() };
    let (text, mut names) = (text.value(), Vec::new());
    let is_letter = |c: char| c.is_alphanumeric() || c == '_';
    let mut rest = &text[..];
    while let Some((_, inside)) = rest.split_once('{') {
        if let Some(after) = inside.strip_prefix('{') {
            rest = after;
            continue;
        }
        let (argument, options) = inside.split_at(inside.find([':', '}']).unwrap_or(inside.len()));
        // The character before an alignment is the fill, which may be a brace.
        let fill = options.char_indices().nth(2).filter(|&(_, align)| "<^>".contains(align));
        let fill = fill.filter(|_| options.starts_with(':')).map_or(0, |(at, _)| at);
        let Some((options, after)) = options[fill..].split_once('}') else { break };
        let counts = options.rsplit('$').skip(1).filter_map(|before| {
            before.rsplit(|c| !is_letter(c)).next().map(|name| name.trim_start_matches('0'))
        });
        names.extend(counts.chain([argument.trim_end()]).map(String::from));
        rest = after;
    }
    names.retain(|name| {
        name.starts_with(|c: char| c.is_alphabetic() || c == '_') && name.chars().all(is_letter)
    });
    names
}
