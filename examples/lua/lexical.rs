//! Long brackets and the escapes of strings.

use ll1::ScanError;
use std::borrow::Cow;

/// The length of a long string or comment, which ends at a bracket with as many `=` as it opens with.
pub fn long_bracket(rest: &str) -> Result<usize, ScanError> {
    let bracket = rest.trim_start_matches('-');
    let level = bracket[1..].bytes().take_while(|&byte| byte == b'=').count();
    let contents = rest.len() - bracket.len() + level + 2;
    let closes = |after: &[u8]| {
        after.get(level) == Some(&b']') && after.iter().take(level).all(|&byte| byte == b'=')
    };
    let mut ends = rest[contents..].match_indices(']').map(|(at, _)| contents + at + 1);
    let end = ends.find(|&after| closes(&rest.as_bytes()[after..]));
    let what = if bracket.len() < rest.len() {
        "unfinished long comment"
    } else {
        "unfinished long string"
    };
    end.map(|after| after + level + 1).ok_or_else(|| ScanError::unterminated(what))
}

/// `\r\n` and `\n\r` are one line break each.
fn after_line_break(bytes: &[u8]) -> Option<&[u8]> {
    match bytes {
        [b'\r', b'\n', rest @ ..] | [b'\n', b'\r', rest @ ..] | [b'\r' | b'\n', rest @ ..] => {
            Some(rest)
        }
        _ => None,
    }
}

/// Without its brackets or a first line break, and with `\n` for each other one.
pub fn long_contents(text: &str) -> Cow<'_, [u8]> {
    let bracket = text[1..].bytes().take_while(|&byte| byte == b'=').count() + 2;
    let contents = &text.as_bytes()[bracket..text.len() - bracket];
    let mut rest = after_line_break(contents).unwrap_or(contents);
    if !rest.contains(&b'\r') {
        return rest.into();
    }
    let mut normalised = Vec::with_capacity(rest.len());
    while let [first, others @ ..] = rest {
        let line = after_line_break(rest);
        normalised.push(if line.is_some() { b'\n' } else { *first });
        rest = line.unwrap_or(others);
    }
    normalised.into()
}

pub fn unescape(quoted: &str) -> Result<Cow<'_, [u8]>, &'static str> {
    let mut rest = &quoted.as_bytes()[1..quoted.len() - 1];
    if !rest.contains(&b'\\') {
        return Ok(rest.into());
    }
    let mut decoded = Vec::with_capacity(rest.len());
    while let [first, others @ ..] = rest {
        rest = if *first == b'\\' {
            escape(others, &mut decoded)?
        } else {
            decoded.push(*first);
            others
        };
    }
    Ok(decoded.into())
}

/// Decodes what follows a backslash, and returns the rest.
fn escape<'a>(text: &'a [u8], decoded: &mut Vec<u8>) -> Result<&'a [u8], &'static str> {
    let (byte, rest) = match text {
        [b'z', rest @ ..] => {
            return Ok(
                &rest[rest.iter().take_while(|byte| b" \t\r\n\x0B\x0C".contains(byte)).count()..]
            );
        }
        [b'u', b'{', rest @ ..] => {
            let (Some(code @ ..0x8000_0000), [b'}', rest @ ..]) = digits(rest, 16, usize::MAX)
            else {
                return Err("a `\\u{...}` escape is hexadecimal and below 2^31");
            };
            encode(code, decoded);
            return Ok(rest);
        }
        [b'x', rest @ ..] => match digits(rest, 16, 2) {
            (Some(code), after) if after.len() + 2 == rest.len() => (code as u8, after),
            _ => return Err("a `\\x` escape has two hexadecimal digits"),
        },
        [b'0'..=b'9', ..] => {
            let (code, rest) = digits(text, 10, 3);
            (
                code.and_then(|code| code.try_into().ok())
                    .ok_or("a decimal escape is at most 255")?,
                rest,
            )
        }
        [b'\r' | b'\n', ..] => (b'\n', after_line_break(text).unwrap_or_default()),
        _ => {
            let index = b"abfnrtv\\\"'".iter().position(|letter| Some(letter) == text.first());
            (b"\x07\x08\x0C\n\r\t\x0B\\\"'"[index.ok_or("invalid escape sequence")?], &text[1..])
        }
    };
    decoded.push(byte);
    Ok(rest)
}

/// The value of up to `most` leading digits, if there are any and it fits, and the rest.
fn digits(text: &[u8], radix: u32, most: usize) -> (Option<u32>, &[u8]) {
    let count =
        text.iter().take(most).take_while(|&&byte| char::from(byte).is_digit(radix)).count();
    (
        str::from_utf8(&text[..count])
            .ok()
            .and_then(|digits| u32::from_str_radix(digits, radix).ok()),
        &text[count..],
    )
}

/// UTF-8 as first defined, with up to six bytes.
fn encode(code: u32, decoded: &mut Vec<u8>) {
    let tail = [0x80, 0x800, 0x1_0000, 0x20_0000, 0x400_0000]
        .iter()
        .filter(|&&limit| code >= limit)
        .count();
    let lead = if tail == 0 { 0 } else { 0xFF << (7 - tail) };
    decoded.push(lead | (code >> (6 * tail)) as u8);
    decoded.extend((0..tail).rev().map(|index| 0x80 | (code >> (6 * index)) as u8 & 0x3F));
}
