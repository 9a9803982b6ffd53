//! What other notations write in a rule, and how to say it in this one.

use super::cursor::Cursor;
use crate::common::{Diagnostic, rust};
use proc_macro2::{Delimiter, Group, TokenTree};

pub const IGNORE_CASE: &str =
    "to match in any case, put #[ignore_case] on the grammar or on a token";

pub fn is_not_rust(action: &Group) -> bool {
    looks_like_repetition(action) || looks_like_count(action) || looks_like_body(action)
}

/// pest's `rule = { a ~ b }`.
fn looks_like_body(action: &Group) -> bool {
    action.stream().into_iter().any(|token| rust::is_punct(&token, '~'))
}

/// `{ "," item }` is not Rust, but it is how ISO EBNF writes a repetition.
fn looks_like_repetition(action: &Group) -> bool {
    let tokens: Vec<TokenTree> = action.stream().into_iter().take(2).collect();
    matches!(&tokens[..], [TokenTree::Literal(_), TokenTree::Literal(_)])
        || matches!(&tokens[..], [TokenTree::Literal(_), TokenTree::Ident(next)] if next != "as")
}

/// `x{2,3}`.
fn looks_like_count(action: &Group) -> bool {
    let tokens: Vec<TokenTree> = action.stream().into_iter().take(2).collect();
    matches!(&tokens[..], [TokenTree::Literal(_), comma] if rust::is_punct(comma, ','))
}

pub fn misplaced_action(action: &Group) -> Diagnostic {
    let error = Diagnostic::error(
        action.span(),
        "`{ ... }` is an action: Rust code that ends its alternative",
    );
    let contents = action.stream();
    if looks_like_count(action) {
        error.help("only a pattern can count, as in r\"[0-9]{2,3}\"; in a rule, repeat the item")
    } else if looks_like_body(action) {
        error.help("a rule's items have no braces around them, and only spaces between them")
    } else if looks_like_repetition(action) {
        error.help(format!("a repetition is written ({contents})*"))
    } else {
        error
            .help("if a new alternative or rule starts after it, add `|` or `;`")
            .help("to act in the middle, use a group: `a ({ ... }) b`; to repeat, write `(...)*`")
    }
}

/// peg's `item ** ","`. As a loop of loops it could never be LL(1).
pub fn doubled_suffix(cursor: &Cursor) -> Diagnostic {
    let suffix = if cursor.is_at("+") { '+' } else { '*' };
    Diagnostic::error(cursor.span(), format!("there is no `{suffix}{suffix}`"))
        .help(format!("a separated list is written `item{suffix} % \",\"`"))
}

/// The error for a token that cannot start an item, with our spelling of what it may mean.
pub fn not_an_item(cursor: &Cursor) -> Diagnostic {
    if let Some(group) = cursor.clone().eat_group(Delimiter::Bracket) {
        let contents = group.stream().to_string();
        let is_class = contents.contains('-') && !contents.contains(['"', '\'']);
        let error = Diagnostic::error(group.span(), "`[...]` has no meaning in a rule");
        return error.help(match contents.contains(' ') {
            _ if is_class => {
                format!("a class of characters is a pattern: r\"[{}]\"", contents.replace(' ', ""))
            }
            true => format!("an optional part is written ({contents})?"),
            false => format!("an optional part is written {contents}?"),
        });
    }
    let habits = [
        ("=>", "an action is a block after the items: `a:x b:y { a + b }`"),
        ("=", "a value is bound as `name:item`"),
        ("..", "a range of characters is a pattern: r\"[a-z]\""),
        ("%", "a separator follows `*` or `+`: `item* % \",\"`"),
        (",", "items in a sequence are separated by spaces alone"),
        ("~", "items in a sequence are separated by spaces alone"),
        ("<", "a rule is named without `<...>`, and a value is bound as `name:item`"),
        ("$", "the text that `x` matches is `text<x>`; a start symbol always reads to the end"),
        ("!", "there are no lookahead predicates: the next token alone picks each alternative"),
        ("&", "there are no lookahead predicates: the next token alone picks each alternative"),
    ];
    let habit = habits.iter().find(|(spelling, _)| cursor.is_at(spelling));
    let help = habit.map(|(_, help)| (*help).to_string()).or_else(|| match cursor.peek()? {
        TokenTree::Punct(punct) if punct.as_char() == '^' && cursor.ahead().is_at_literal() => {
            Some(format!("{IGNORE_CASE}; to match this character, quote it: \"^\""))
        }
        TokenTree::Punct(punct) => Some(format!("to match this character, quote it: \"{punct}\"")),
        _ => None,
    });
    cursor.expected("a token, a rule or a group").help_if(help)
}
