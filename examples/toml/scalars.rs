//! The values of tokens, whose patterns have checked their form.

use super::document::Value;
use std::borrow::Cow;
use std::num::ParseIntError;

pub fn short_contents(text: &str) -> Cow<'_, str> {
    text[1..text.len() - 1].into()
}

/// Without a line break right after the opening quotes, and with `\n` for each other one.
pub fn long_contents(text: &str) -> Cow<'_, str> {
    let inner = &text[3..text.len() - 3];
    let inner = inner.strip_prefix('\n').or(inner.strip_prefix("\r\n")).unwrap_or(inner);
    if inner.contains('\r') { inner.replace("\r\n", "\n").into() } else { inner.into() }
}

pub fn unescape(contents: Cow<'_, str>) -> Result<Cow<'_, str>, String> {
    if !contents.contains('\\') {
        return Ok(contents);
    }
    let mut rest = &*contents;
    let mut decoded = String::with_capacity(rest.len());
    while let Some((plain, escape)) = rest.split_once('\\') {
        decoded.push_str(plain);
        let (letter, after) = escape.split_at(1);
        rest = after;
        match letter {
            "u" | "U" => {
                let digits;
                (digits, rest) = after.split_at(if letter == "u" { 4 } else { 8 });
                let character = u32::from_str_radix(digits, 16).ok().and_then(char::from_u32);
                decoded.push(
                    character.ok_or_else(|| format!("\\{letter}{digits} is not a character"))?,
                );
            }
            "b" => decoded.push('\u{8}'),
            "t" => decoded.push('\t'),
            "n" => decoded.push('\n'),
            "f" => decoded.push('\u{c}'),
            "r" => decoded.push('\r'),
            "\"" | "\\" => decoded.push_str(letter),
            // A backslash at the end of a line.
            _ => rest = after.trim_start_matches([' ', '\t', '\r', '\n']),
        }
    }
    Ok((decoded + rest).into())
}

pub fn integer(text: &str) -> Result<i64, ParseIntError> {
    let (radix, digits) = match text.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, text),
    };
    i64::from_str_radix(&digits.replace('_', ""), radix)
}

pub fn date_time(text: &str) -> Result<Value<'_>, String> {
    let (date, time) =
        if &text[2..3] == ":" { ("", text) } else { (&text[..10], text.get(11..).unwrap_or("")) };
    let offset = time.find(['Z', 'z', '+', '-']).map(|start| &time[start + 1..]);
    // A field that is absent is in range.
    let field = |part: &str, at: usize| {
        part.get(at..at + 2).map_or(1, |digits| digits.parse().unwrap_or(0))
    };
    let year: u32 = field(date, 0) * 100 + field(date, 2);
    let days = match field(date, 5) {
        2 if year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400)) => {
            29
        }
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    };
    let fields = [
        ("month", field(date, 5), 1..=12),
        ("day", field(date, 8), 1..=days),
        ("hour", field(time, 0), 0..=23),
        ("minute", field(time, 3), 0..=59),
        ("second", field(time, 6), 0..=60),
        ("offset's hour", field(offset.unwrap_or(""), 0), 0..=23),
        ("offset's minute", field(offset.unwrap_or(""), 3), 0..=59),
    ];
    if let Some((name, value, _)) = fields.iter().find(|(_, value, range)| !range.contains(value)) {
        return Err(format!("the {name} cannot be {value}"));
    }
    let kind = match (date, time, offset) {
        ("", ..) => "time-local",
        (_, "", _) => "date-local",
        (.., None) => "datetime-local",
        _ => "datetime",
    };
    Ok(Value::DateTime(kind, text))
}
