//! Turns the bytes of a file into text, as its coding line says (PEP 263).

use encoding_rs::Encoding;
use ll1::{Error, Span};
use std::borrow::Cow;

const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

#[derive(Clone, Copy, PartialEq)]
enum Codec {
    Utf8,
    Latin1,
    Ascii,
    Other(&'static Encoding),
}

/// An error's place is in `bytes`.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    let fail = |span: Span, message: String| span.error(message).locate(bytes);
    if let Some(at) = bytes.iter().position(|&byte| byte == 0) {
        let message = "a source file cannot hold a NUL byte; if it is UTF-16, save it as UTF-8";
        return Err(fail(Span::new(at, at + 1), message.into()));
    }
    let declared = declared_name(bytes);
    let name =
        declared.map_or("UTF-8".into(), |span| String::from_utf8_lossy(&bytes[span.range()]));
    let (place, plain) = (declared.unwrap_or_default(), name.to_lowercase().replace('_', "-"));
    let codec = codec(&plain)
        .ok_or_else(|| fail(place, format!("the encoding `{name}` is not supported")))?;
    if bytes.starts_with(BYTE_ORDER_MARK) && !is_or_extends(&plain, "utf-8") {
        return Err(fail(place, format!("the byte-order mark says `utf-8`, not `{name}`")));
    }
    decode_as(codec, bytes).map_err(|at| {
        let help = match declared {
            Some(_) => "which the coding line declares",
            None => "and no coding line declares another encoding; save the file as UTF-8",
        };
        fail(Span::new(at, at + 1), format!("the byte {:#04X} is not {name}, {help}", bytes[at]))
    })
}

/// Fails with the offset of the first byte that the encoding does not allow.
fn decode_as(codec: Codec, bytes: &[u8]) -> Result<Cow<'_, str>, usize> {
    match codec {
        Codec::Utf8 => str::from_utf8(bytes).map(Cow::from).map_err(|error| error.valid_up_to()),
        Codec::Latin1 => Ok(bytes.iter().copied().map(char::from).collect()),
        Codec::Ascii => match bytes.iter().position(|byte| !byte.is_ascii()) {
            Some(at) => Err(at),
            None => decode_as(Codec::Utf8, bytes),
        },
        Codec::Other(encoding) => decode_legacy(encoding, bytes).map(Cow::from),
    }
}

fn decode_legacy(encoding: &'static Encoding, bytes: &[u8]) -> Result<String, usize> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(room.unwrap_or_default());
    let (outcome, read) = decoder.decode_to_string_without_replacement(bytes, &mut text, true);
    if let encoding_rs::DecoderResult::Malformed(length, after) = outcome {
        return Err(read - usize::from(length + after));
    }
    // Browsers fill the gaps of Windows' code pages with control characters. Python does not.
    let is_gap = |character| ('\u{80}'..='\u{9F}').contains(&character);
    match text.chars().position(is_gap).filter(|_| encoding.name().starts_with("windows")) {
        Some(at) => Err(at),
        None => Ok(text),
    }
}

/// The name in a comment such as `# -*- coding: latin-1 -*-`, on one of the first two lines.
fn declared_name(bytes: &[u8]) -> Option<Span> {
    let after = |from: usize, passes: fn(&u8) -> bool| {
        from + bytes[from..].iter().take_while(|&byte| passes(byte)).count()
    };
    let mut line = if bytes.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
    for _ in 0..2 {
        let start = after(line, |byte| b" \t\x0C".contains(byte));
        let end = after(start, |byte| !b"\r\n".contains(byte));
        if start < end && bytes[start] != b'#' {
            return None;
        }
        for at in (start..end).filter(|&at| bytes[at..].starts_with(b"coding")) {
            let sign = at + "coding".len();
            if matches!(bytes.get(sign), Some(b':' | b'=')) {
                let first = after(sign + 1, |byte| b" \t".contains(byte));
                let last =
                    after(first, |byte| byte.is_ascii_alphanumeric() || b"-_.".contains(byte));
                if first < last {
                    return Some(Span::new(first, last));
                }
            }
        }
        line = (end + 1 + usize::from(bytes[end..].starts_with(b"\r\n"))).min(bytes.len());
    }
    None
}

/// Emacs adds to a name, as in `utf-8-unix`.
fn is_or_extends(name: &str, base: &str) -> bool {
    name.strip_prefix(base).is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
}

/// `name` is in lower case, with `-` for `_`.
fn codec(name: &str) -> Option<Codec> {
    if is_or_extends(name, "utf-8") {
        return Some(Codec::Utf8);
    } else if ["latin-1", "iso-8859-1", "iso-latin-1"].iter().any(|base| is_or_extends(name, base))
    {
        return Some(Codec::Latin1);
    }
    let words: Vec<&str> = name.split('-').filter(|word| !word.is_empty()).collect();
    let label = match &*words.join("-") {
        "utf8" | "utf-8" | "utf" | "u8" | "cp65001" => return Some(Codec::Utf8),
        "latin" | "latin1" | "latin-1" | "l1" | "iso8859" | "iso8859-1" | "8859" | "cp819"
        | "ibm819" | "iso-ir-100" | "csisolatin1" => return Some(Codec::Latin1),
        "ascii" | "us-ascii" | "us" | "646" | "iso646-us" | "ansi-x3.4-1968" | "cp367"
        | "ibm367" | "csascii" | "ansi-x3.4-1986" | "ansi-x3-4-1968" | "iso-646.irv-1991"
        | "iso-ir-6" => return Some(Codec::Ascii),
        // Any byte is a character in these, which a browser takes for code pages with gaps.
        "iso-8859-9" | "iso8859-9" | "latin5" | "l5" => return Some(Codec::Latin1),
        "latin9" => "l9".into(),
        "iso8859-16" => "iso-8859-16".into(),
        "cp874" => "windows-874".into(),
        "cp932" => "ms932".into(),
        "cp936" => "gbk".into(),
        "cp949" | "euckr" => "euc-kr".into(),
        "cp950" => "big5".into(),
        "eucjp" => "euc-jp".into(),
        "mac-roman" | "macroman" => "macintosh".into(),
        "mac-cyrillic" => "x-mac-cyrillic".into(),
        other => other.to_owned(),
    };
    let encoding = Encoding::for_label_no_replacement(label.as_bytes())?;
    (encoding.output_encoding() != encoding_rs::UTF_8).then_some(Codec::Other(encoding))
}
