//! The messages for bad patterns, which often follow the habits of other regex dialects.

use crate::common::Diagnostic;
use crate::prelude::*;

use crate::syntax::Terminal;
use ::regex_syntax::ast::{self, Ast, ErrorKind};
use ::regex_syntax::hir;
use std::ops::Range;

/// Each edit parses the pattern again.
const MAX_EDITS: usize = 64;

/// Stable Rust cannot put a span inside a literal, so the message draws the place itself.
pub fn point_into(terminal: &Terminal, problem: &str, span: &ast::Span) -> Diagnostic {
    let line = terminal.text.lines().nth(span.start.line - 1).unwrap_or_default();
    let width = if span.is_one_line() { span.end.column - span.start.column } else { 1 };
    Diagnostic::error(terminal.span, format!("bad pattern: {problem}"))
        .line(format!("  {}", line.replace('\t', " ")))
        .line(format!("  {}{}", " ".repeat(span.start.column - 1), "^".repeat(width.max(1))))
}

/// For a pattern that `parse` refuses. The help shows it mended, if `parse` then accepts it.
pub fn malformed(
    terminal: &Terminal,
    error: &ast::Error,
    parse: impl Fn(&str) -> Result<Ast, Box<ast::Error>>,
) -> Diagnostic {
    let Some(Advice { problem, help, .. }) = advise(error, &parse) else {
        return point_into(terminal, &error.kind().to_string(), error.span());
    };
    let help = match mended(&terminal.text, &parse) {
        Some(text) => format!("{help}: {}", Terminal { text, ..terminal.clone() }),
        None => help,
    };
    point_into(terminal, &problem, error.span()).help(help)
}

/// For a pattern that is well formed, but cannot be matched against the grammar's input.
pub fn meaningless(terminal: &Terminal, error: &hir::Error) -> Diagnostic {
    let point = |problem: &str| point_into(terminal, problem, error.span());
    match error.kind() {
        hir::ErrorKind::UnicodeNotAllowed if terminal.style.is_bytes => {
            point("this grammar reads bytes, so its classes hold bytes and not characters")
                .help(r"to match characters as UTF-8, put `(?u:` and `)` around the class")
        }
        hir::ErrorKind::InvalidUtf8 => point("this can match part of a character")
            .help("leave out the flag `-u`, or read bytes with `grammar name for [u8];`"),
        kind => point(&kind.to_string()),
    }
}

struct Advice {
    problem: String,
    help: String,
    /// A part of the pattern, and what the help would put there.
    edit: Option<(Range<usize>, String)>,
}

fn mended(pattern: &str, parse: &impl Fn(&str) -> Result<Ast, Box<ast::Error>>) -> Option<String> {
    let mut pattern = String::from(pattern);
    for _ in 0..MAX_EDITS {
        let Err(error) = parse(&pattern) else { return Some(pattern) };
        let (part, replacement) = advise(&error, parse)?.edit?;
        pattern.replace_range(part, &replacement);
    }
    None
}

fn advise(
    error: &ast::Error,
    parse: &impl Fn(&str) -> Result<Ast, Box<ast::Error>>,
) -> Option<Advice> {
    let (pattern, start, end) =
        (error.pattern(), error.span().start.offset, error.span().end.offset);
    let (before, rest) = pattern.split_at(start);
    let advice = |problem: &str, help: &str, edit| {
        Some(Advice { problem: problem.into(), help: help.into(), edit })
    };
    let replace = |length: usize, new: &str| Some((start..start + length, new.into()));
    let escape = |problem: &str, at: usize| {
        let c = pattern[at..].chars().next()?;
        let help = format!("to match `{c}` itself, escape it");
        advice(problem, &help, Some((at..at, r"\".into())))
    };
    let is_in_class = || parse(before).is_err_and(|e| *e.kind() == ErrorKind::ClassUnclosed);
    match error.kind() {
        ErrorKind::UnsupportedBackreference => match octal(rest) {
            Some((length, code)) if length > 2 || code == 0 || is_in_class() => advice(
                "octal escapes are not supported",
                "write them in hexadecimal",
                replace(length, &format!(r"\x{code:02X}")),
            ),
            None if rest.bytes().skip(1).take_while(u8::is_ascii_digit).count() > 1
                || is_in_class() =>
            {
                advice(
                    "a digit cannot be escaped",
                    r"write a character's code in hexadecimal, as in `\xFF`",
                    None,
                )
            }
            _ => advice(
                "a pattern cannot refer back to what a group matched",
                "write out each case, or read the token with #[scan(function)]",
                None,
            ),
        },
        ErrorKind::EscapeUnrecognized | ErrorKind::ClassEscapeInvalid => {
            let written = &pattern[start..end];
            let (meaning, new) = match written {
                r"\e" => ("the escape character", r"\x1B"),
                r"\b" => ("a backspace", r"\x08"),
                r"\h" => ("a space or a tab", r"[\x20\t]"),
                r"\R" => ("a line break", r"(\r\n?|\n)"),
                r"\<" | r"\>" => ("the character itself", &written[1..]),
                _ => return None,
            };
            (written != r"\R" || !is_in_class()).then_some(())?;
            let help = format!("for {meaning}, write `{new}`");
            advice(&error.kind().to_string(), &help, replace(written.len(), new))
        }
        ErrorKind::RepetitionCountDecimalEmpty | ErrorKind::RepetitionCountUnclosed => {
            let brace = pattern[..end].rfind('{')?;
            let count = &pattern[brace + 1..];
            let is_digit = |c: char| c.is_ascii_digit();
            if count.strip_prefix(',').is_some_and(|most| most.starts_with(is_digit)) {
                let edit = Some((brace + 1..brace + 1, "0".into()));
                advice("a count needs its lower bound", "write 0 for it", edit)
            } else {
                (!count.starts_with(is_digit)).then_some(())?;
                escape("`{` starts a count, such as `{2,3}`", brace)
            }
        }
        ErrorKind::RepetitionMissing if rest.starts_with(['*', '+', '?', '{']) => {
            escape("there is nothing here to repeat", start)
        }
        ErrorKind::ClassRangeLiteral => {
            let dash = if pattern[end..].starts_with('-') { end } else { before.rfind('-')? };
            escape("`-` makes a range, which needs a single character at each end", dash)
        }
        ErrorKind::ClassUnclosed if rest.contains(']') => {
            let inner = if is_in_class() { 0 } else { 1 + first_bracket(&rest[1..])? };
            escape("unclosed class; a `[` inside a class opens another", start + inner)
        }
        ErrorKind::UnsupportedLookAround if rest.starts_with("(?<") => advice(
            "a pattern cannot look behind",
            "`(?m)^` matches at the start of a line, and an #[immediate] token right after another",
            None,
        ),
        ErrorKind::UnsupportedLookAround => advice(
            "a pattern cannot look ahead",
            r#"a `token` or `skip` can, by one character: `r"a" !"b"` for `a(?!b)`, and `r"a" !r"[^b]"` for `a(?=b|$)`"#,
            None,
        ),
        ErrorKind::FlagUnrecognized if before.ends_with("(?") && rest.starts_with('>') => advice(
            "atomic groups are not supported",
            "a token is always the longest match, so use a plain group",
            replace(1, ":"),
        ),
        _ => None,
    }
}

/// The length and the value of the octal escape that `text` starts with.
fn octal(text: &str) -> Option<(usize, u8)> {
    let digits =
        text.bytes().skip(1).take(3).take_while(|byte| matches!(byte, b'0'..=b'7')).count();
    Some((1 + digits, u8::from_str_radix(&text[1..=digits], 8).ok()?))
}

/// The first `[` that is not escaped and does not open a name such as `[:alpha:]`.
fn first_bracket(text: &str) -> Option<usize> {
    let mut characters = text.char_indices();
    while let Some((at, c)) = characters.next() {
        if c == '\\' {
            characters.next();
        } else if c == '[' && !text[at..].starts_with("[:") {
            return Some(at);
        }
    }
    None
}
