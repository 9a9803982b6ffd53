//! What other notations write in a rule, and how to say it in this one.

use super::MAX_NESTING;
use super::cursor::Cursor;
use crate::common::{Diagnostic, rust};
use crate::prelude::*;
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

/// The error for `x{4}` or `x{2,3}` in a token. The first is an action if one `may_follow`.
pub fn counted(braces: &Group, may_follow: bool) -> Option<Diagnostic> {
    let is_count = looks_like_count(braces)
        || (!may_follow && braces.stream().to_string().parse::<u32>().is_ok());
    let error = Diagnostic::error(braces.span(), "only a pattern can count, as in r\"[0-9]{2,3}\"");
    is_count
        .then(|| error.help("put the count inside the pattern, or write the item that many times"))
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

/// `what` is the kind of declaration that could take part of it.
pub fn too_deep(cursor: &Cursor, what: &str) -> Diagnostic {
    let message = format!("this is nested more than {MAX_NESTING} levels deep");
    Diagnostic::error(cursor.span(), message)
        .help(format!("move part of it into a {what} of its own"))
}

const IN_RULES: &[(&str, &str)] = &[
    ("=>", "an action is a block after the items: `a:x b:y { a + b }`"),
    ("=", "a value is bound as `name:item`"),
    ("<", "a rule is named without `<...>`, and a value is bound as `name:item`"),
    ("$", "the text that `x` matches is `text<x>`; a start symbol always reads to the end"),
    ("!", LOOKAHEAD),
    ("&", LOOKAHEAD),
];
const LOOKAHEAD: &str = "the next token alone picks each alternative; to leave a word out of a name, \
    write `NAME - \"word\"`, and to look at the next character, declare a token with `!x` in it";

const IN_TOKENS: &[(&str, &str)] = &[
    ("=>", "a token's value is a block after it: `token N -> u8 = r\"[0-9]\" { text.parse()? };`"),
    ("&", "only what cannot come next can be said: for a digit or the end, write `!r\"[^0-9]\"`"),
    (
        "~",
        "any character but `x` is `r\"(?s).\" - x`, and items in a sequence are separated by spaces alone",
    ),
    ("..", RANGE),
    (".", "any character is the pattern r\"(?s).\", and a full stop is \".\""),
    (":", "a token has no bindings; its action sees all of its `text`"),
    (
        "#",
        "a character is written by its number as \"\\u{20}\", or in a pattern as r\"[\\x{20}-\\x{7E}]\"",
    ),
    ("/", "alternatives are separated by `|`, and the longest match wins"),
];
const RANGE: &str = "a range of characters is a pattern: r\"[a-z]\"";

const ANYWHERE: &[(&str, &str)] = &[
    ("..", RANGE),
    ("%", "a separator follows `*` or `+`: `item* % \",\"`"),
    (",", "items in a sequence are separated by spaces alone"),
    ("~", "items in a sequence are separated by spaces alone"),
];

/// The error for what cannot start an item of a rule or else of a token, with our spelling of what
/// it may mean.
pub fn not_an_item(cursor: &Cursor, is_in_rule: bool) -> Diagnostic {
    let (place, habits, wanted) = match is_in_rule {
        true => ("rule", IN_RULES, "a token, a rule or a group"),
        false => ("token", IN_TOKENS, "a literal, a pattern, a fragment or a group"),
    };
    if let Some(group) = cursor.clone().eat_group(Delimiter::Bracket) {
        let contents = group.stream().to_string();
        let is_class = (contents.contains('-') || !is_in_rule) && !contents.contains(['"', '\'']);
        let error = Diagnostic::error(group.span(), format!("`[...]` has no meaning in a {place}"));
        return error.help(match contents.contains(' ') {
            _ if is_class => {
                format!("a class of characters is a pattern: r\"[{}]\"", contents.replace(' ', ""))
            }
            true => format!("an optional part is written ({contents})?"),
            false => format!("an optional part is written {contents}?"),
        });
    }
    let habit = habits.iter().chain(ANYWHERE).find(|(spelling, _)| cursor.is_at(spelling));
    let help = habit.map(|(_, help)| (*help).to_string()).or_else(|| match cursor.peek()? {
        TokenTree::Punct(punct) if punct.as_char() == '^' && cursor.ahead().is_at_literal() => {
            Some(format!("{IGNORE_CASE}; to match this character, quote it: \"^\""))
        }
        TokenTree::Punct(punct) => Some(format!("to match this character, quote it: \"{punct}\"")),
        _ => None,
    });
    cursor.expected(wanted).help_if(help)
}
