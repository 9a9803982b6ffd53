//! Refuses each anchor and word boundary but `(?m)^`, and says what to write in its place.

use super::errors::point_into;
use crate::common::Diagnostic;
use crate::prelude::*;
use crate::syntax::Terminal;
use ::regex_syntax::ast::{Assertion, AssertionKind};
use ::regex_syntax::hir::{Hir, Look};

/// `assertions` are all that the pattern has, in order.
pub fn check(
    terminal: &Terminal,
    mut assertions: Vec<Assertion>,
    hir: &Hir,
) -> Result<(), Diagnostic> {
    // Only the translator knows whether a `^` has the flag `m`.
    let has_start_of_text = hir.properties().look_set().contains(Look::Start);
    assertions.retain(|assertion| has_start_of_text || assertion.kind != AssertionKind::StartLine);
    let Some(Assertion { span, kind }) = assertions.first() else { return Ok(()) };
    let after = |purpose: &str, next: &str| {
        format!("to {purpose}, put `!r\"{next}\"` after that, in a `token` or `skip`")
    };
    let (place, help) = match kind {
        AssertionKind::StartLine | AssertionKind::StartText => {
            ("the start of the input", "for the start of a line, write `(?m)^`".into())
        }
        AssertionKind::EndLine => ("the end of a line", after("end a line", r"[^\r\n]")),
        AssertionKind::EndText => ("the end of the input", after("end the input", "(?s).")),
        _ => ("a word boundary", after("keep a letter from following", r"\w")),
    };
    let error = point_into(terminal, &format!("a pattern cannot look for {place}"), span);
    let error = match hir.properties().minimum_len() {
        Some(0) => error.help("no token can be empty, and a start symbol reads to the end by itself; if the last line may lack its break, write `line* %% NEWLINE`"),
        _ => error.help(format!("a token starts where the last one ended and runs as far as it can, so this may do: {}", without(terminal, &assertions))).help(help),
    };
    let itself = &terminal.text[span.start.offset..span.end.offset];
    Err(error.help_if(
        (itself.len() == 1).then(|| format!("to match `{itself}` itself, write `\\{itself}`")),
    ))
}

/// A bare word becomes a literal, since as a pattern it would tie with that of names.
fn without(terminal: &Terminal, assertions: &[Assertion]) -> Terminal {
    let mut text = terminal.text.clone();
    for Assertion { span, .. } in assertions.iter().rev() {
        text.replace_range(span.start.offset..span.end.offset, "");
    }
    let is_pattern = !text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    Terminal { text, is_pattern, ..terminal.clone() }
}
