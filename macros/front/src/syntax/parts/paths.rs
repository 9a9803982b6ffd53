//! The paths that `use` declarations name.

use crate::common::{Diagnostic, Diagnostics, Location, code};
use crate::prelude::*;
use crate::syntax::boundaries::{is_at_use, take_declaration};
use crate::syntax::cursor::{Cursor, Parsed};
use crate::syntax::{attributes, configuration, signature};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};

pub struct Path {
    pub tokens: TokenStream,
    pub at: Location,
}

/// The macro in a part's module. rustc names it if a path leads to no part.
pub fn holder(at: Span) -> Ident {
    Ident::new("ll1_part", Span::mixed_site().located_at(at))
}

/// The module, in a part's own, that stands for the part that it uses.
pub fn link(index: usize) -> Ident {
    Ident::new(&format!("__use_{index}"), Span::mixed_site())
}

pub fn rust_item(at: impl Into<Location>) -> Diagnostic {
    Diagnostic::error(at, "Rust items go outside the macro")
        .help("actions and types see every name around it")
}

/// What follows `use`: `a::b` or `a::{b, c}`.
pub fn paths(cursor: &mut Cursor) -> Parsed<Vec<Path>> {
    let start = *cursor;
    let prefix = path(cursor)?;
    let paths = match cursor.eat_group(Delimiter::Brace) {
        None => vec![prefix],
        Some(group) => Cursor::inside(group, |cursor| {
            cursor.list(None, |cursor| {
                let (prefix, Path { tokens, at }) = (&prefix.tokens, path(cursor)?);
                Ok(Path { tokens: code!(#prefix #tokens), at })
            })
        })?,
    };
    if ["std", "core", "alloc"].iter().any(|name| start.is_at_word(name)) {
        return Err(rust_item(cursor.location_since(start)));
    }
    cursor.expect_end(Some(ONLY_PARTS))?;
    Ok(paths)
}

const ONLY_PARTS: &str =
    "`use` names a part, and brings in all of it; Rust's imports go outside the macro";

/// It ends in `::` if braces follow.
fn path(cursor: &mut Cursor) -> Parsed<Path> {
    let start = *cursor;
    cursor.eat("::");
    loop {
        if !cursor.is_at_name() {
            return Err(cursor.expected("the name of a part").help(ONLY_PARTS));
        }
        cursor.advance();
        if !cursor.eat("::") || cursor.clone().eat_group(Delimiter::Brace).is_some() {
            let tokens = cursor.since(start).iter().cloned().collect();
            return Ok(Path { tokens, at: cursor.location_since(start) });
        }
    }
}

/// All that a grammar or a part uses. Mistakes are left for when it is parsed.
pub fn used_by(tokens: &[TokenTree]) -> Vec<Path> {
    let (mut cursor, mut found) = (Cursor::over(tokens), Vec::new());
    let may_use = tokens.iter().any(|token| crate::common::rust::is_word(token, "use"));
    while may_use && !cursor.is_at_end() {
        let mut declaration = take_declaration(&mut cursor, &mut Diagnostics::default());
        let is_off = configuration::is_off(&attributes::take(&mut declaration));
        signature::visibility(&mut declaration);
        if !is_off && is_at_use(declaration) {
            found.extend(paths(&mut declaration.ahead()).unwrap_or_default());
        }
    }
    found
}
