//! Finds where each declaration ends, even when its `;` is missing.

use super::cursor::Cursor;
use super::{Generics, attributes, signature};
use crate::common::{Diagnostic, Diagnostics, rust};
use crate::prelude::*;
use proc_macro2::{Delimiter, TokenTree};

/// What other notations write for `=`. Each is reported, then read as `=`.
pub const OTHER_DEFINERS: [&str; 6] = ["::=", ":=", "=>", "->", "<-", ":"];

fn skip_modifiers(cursor: &mut Cursor) {
    attributes::take(cursor);
    signature::visibility(cursor);
}

pub fn starts_header(mut cursor: Cursor) -> bool {
    skip_modifiers(&mut cursor);
    cursor.eat_word("grammar") && !is_at_definer(cursor)
}

pub fn starts_part(mut cursor: Cursor) -> bool {
    skip_modifiers(&mut cursor);
    is_at_keyword(cursor, "part")
}

/// Whether `word` is next and a name after it, so that it is not itself the name of a rule.
pub fn is_at_keyword(cursor: Cursor, word: &str) -> bool {
    cursor.is_at_word(word) && cursor.ahead().is_at_name()
}

pub fn is_at_use(cursor: Cursor) -> bool {
    let path = cursor.ahead();
    cursor.is_at_word("use") && (path.is_at_name() || (path.is_at("::") && !path.is_at("::=")))
}

pub fn is_at_definer(cursor: Cursor) -> bool {
    cursor.is_at("=") || OTHER_DEFINERS.iter().any(|definer| cursor.is_at(definer))
}

/// Whether what comes next cannot be part of a rule's body, and looks like a declaration.
fn starts_declaration(mut cursor: Cursor) -> bool {
    attributes::take(&mut cursor);
    if signature::visibility(&mut cursor).is_some() {
        return cursor.is_at_name();
    }
    if is_at_keyword(cursor, "token") || is_at_keyword(cursor, "fragment") {
        cursor.advance();
    }
    if !cursor.is_at_name() {
        return false;
    }
    cursor.advance();
    if cursor.eat("<") {
        while cursor.is_at_name() || cursor.is_at(",") {
            cursor.advance();
        }
        if !cursor.eat(">") {
            return false;
        }
    }
    cursor.eat_group(Delimiter::Parenthesis);
    (cursor.is_at("=") && !cursor.is_at("=>") && !cursor.is_at("=="))
        || cursor.is_at("->")
        || cursor.is_at("::=")
}

/// `rule = n=item` has a binding with the wrong sign, not a rule with an empty body.
fn is_binding(before: &[TokenTree], cursor: Cursor) -> bool {
    let expects_item =
        before.last().is_some_and(|last| rust::is_punct(last, '=') || rust::is_punct(last, '|'));
    expects_item && cursor.ahead().is_at("=")
}

/// The tokens up to the next `;`, or up to where it is missing.
pub fn take_declaration<'a>(cursor: &mut Cursor<'a>, diagnostics: &mut Diagnostics) -> Cursor<'a> {
    let start = *cursor;
    let is_header = starts_header(*cursor) || starts_part(*cursor);
    skip_modifiers(cursor);
    if is_header {
        cursor.advance();
        cursor.advance();
        let is_broken = Generics::parse(cursor).is_err();
        cursor.eat_group(Delimiter::Parenthesis);
        if cursor.eat_group(Delimiter::Brace).is_some() {
            cursor.eat(";");
            return Cursor::new(cursor.since(start), cursor.span(), "`;`");
        } else if is_broken || cursor.is_at_word("for") || cursor.is_at_word("where") {
            signature::skip_type(cursor, &["="]);
        }
    } else if !is_at_use(*cursor) && (!cursor.is_at_word("skip") || is_at_definer(cursor.ahead())) {
        // A head such as `a -> T = ...` must not be taken for two declarations.
        signature::skip_type(cursor, &["="]);
    }
    let ends_header = |cursor: &Cursor| is_header && (cursor.is_at_name() || cursor.is_at("#"));
    while !(cursor.is_at_end()
        || cursor.is_at(";")
        || ends_header(cursor)
        || (starts_declaration(*cursor) && !is_binding(cursor.since(start), *cursor)))
    {
        if attributes::take(cursor).is_empty() {
            cursor.advance();
        }
    }
    let (tokens, end) = (cursor.since(start), cursor.span());
    if cursor.eat(";") {
        return Cursor::new(tokens, end, "`;`");
    }
    let last = cursor.location_since(start).last;
    diagnostics.push(
        Diagnostic::error(last, "missing `;` after this").help("every declaration ends with `;`"),
    );
    Cursor::new(tokens, last, "the end of the declaration")
}
