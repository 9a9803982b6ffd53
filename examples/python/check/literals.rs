//! Numbers, strings and bytes.

use super::{Checked, Kind, Node, ancestors, ast, refuse, refuse_if};
use ll1::Span;
use ll1::ast::Partial;

/// The default of `sys.get_int_max_str_digits()`.
const MOST_DIGITS: usize = 4300;

ll1::ll1! {
    /// The table of names is of a later Unicode than Python 3.11's.
    grammar unicode_14;
    pub character = r"\p{Age=14.0}";
}

pub fn number(node: Node) -> Checked {
    let (text, span) = (node.text(), node.span());
    let next = ancestors(node).find_map(Node::next_sibling).map_or("", Node::text);
    // Other keywords, such as the `if` of `1if x else 2`, may touch a number.
    let touches = ["as", "from"].iter().any(|keyword| next.starts_with(keyword));
    refuse_if(
        touches || (text == "0" && next.starts_with("or")),
        span,
        "this number needs a space after it",
    )?;
    if text.len() > 1 && text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'_') {
        let digits =
            text.bytes().filter(u8::is_ascii_digit).skip_while(|&digit| digit == b'0').count();
        // At the `e`, CPython has already taken it for a float.
        let has_zeros = text.starts_with('0') && digits > 0 && !next.starts_with("else");
        refuse_if(has_zeros, span, "an integer cannot start with 0; for octal, write `0o`")?;
        refuse_if(
            digits > MOST_DIGITS,
            span,
            "this integer has too many digits; write it in hexadecimal",
        )?;
    }
    Ok(())
}

pub fn strings(strings: ast::Strings<Partial>) -> Checked {
    let mut are_bytes = None;
    for part in strings.parts().map(|part| part.node()) {
        let (text, span, is_bytes) = (part.text(), part.span(), part.kind() == Kind::Bytes);
        refuse_if(
            *are_bytes.get_or_insert(is_bytes) != is_bytes,
            span,
            "cannot join bytes and text",
        )?;
        if is_bytes && let Some((at, wide)) = text.char_indices().find(|(_, each)| !each.is_ascii())
        {
            let start = span.start + at;
            return refuse(
                Span::new(start, start + wide.len_utf8()),
                "bytes can hold only ASCII; use an escape",
            );
        }
        if part.is_leaf() && !is_raw(text) {
            escapes(part)?;
        }
    }
    Ok(())
}

/// `literal` starts with its prefix and a quote.
pub fn is_raw(literal: &str) -> bool {
    literal.bytes().take_while(u8::is_ascii_alphabetic).any(|letter| matches!(letter, b'r' | b'R'))
}

/// An escape that Python does not know is only a warning.
pub fn escapes(token: Node) -> Checked {
    let (text, is_text) = (token.text(), token.kind() != Kind::Bytes);
    let mut at = 0;
    while let Some(offset) = text.get(at..).and_then(|rest| rest.find('\\')) {
        let start = at + offset;
        let after = text.get(start + 2..).unwrap_or_default();
        let outcome = match text.as_bytes().get(start + 1) {
            Some(b'x') => code_point(after, 2),
            Some(b'u') if is_text => code_point(after, 4),
            Some(b'U') if is_text => code_point(after, 8),
            Some(b'N') if is_text => named(after),
            _ => Ok(()),
        };
        if let Err(message) = outcome {
            let start = token.span().start + start;
            return refuse(Span::new(start, start + 2), message);
        }
        at = start + 1 + usize::from(text[start + 1..].starts_with('\\'));
    }
    Ok(())
}

fn code_point(after: &str, length: usize) -> Result<(), String> {
    let digits =
        after.get(..length).filter(|digits| digits.bytes().all(|byte| byte.is_ascii_hexdigit()));
    match digits.and_then(|digits| u32::from_str_radix(digits, 16).ok()) {
        None => Err(format!("this escape needs {length} hexadecimal digits")),
        Some(0x11_0000..) => Err("this escape is beyond the last character of Unicode".into()),
        Some(_) => Ok(()),
    }
}

fn named(after: &str) -> Result<(), String> {
    let name = after.strip_prefix('{').and_then(|rest| rest.split_once('}'));
    let (name, _) = name.ok_or("this escape needs a character's name in braces")?;
    // Names that are computed, and not listed, must be in capitals.
    let capitals = name.to_ascii_uppercase();
    let is_computed = ["HANGUL SYLLABLE ", "CJK UNIFIED IDEOGRAPH-"]
        .iter()
        .any(|start| capitals.starts_with(start));
    let found = unicode_names2::character(name).filter(|_| !is_computed || name == capitals);
    match found.is_some_and(|found| {
        unicode_14::character(&found.to_string()).is_ok() || found == '\u{FEFF}'
    }) {
        true => Ok(()),
        false => Err("no character of Unicode 14 has this name".into()),
    }
}
