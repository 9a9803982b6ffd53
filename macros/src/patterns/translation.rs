//! A literal or a pattern as a regex.

use super::errors::{malformed, meaningless, point_into};
use super::regex::{CharSet, Regex, char_set};
use crate::common::Diagnostic;
use crate::syntax::{Style, Terminal};
use regex_syntax::ast::{self, AssertionKind, Ast};
use regex_syntax::hir::{self, Hir, HirKind, Look};
use regex_syntax::utf8::{Utf8Range, Utf8Sequences};
use std::rc::Rc;

/// How deeply a pattern may nest, since its functions recurse.
const MAX_NESTING: u32 = 100;

/// With `in_any_case`, it ignores case whatever its own style is.
pub fn leaf(terminal: &Terminal, in_any_case: bool) -> Result<Regex, Diagnostic> {
    let style = terminal.style.in_any_case_if(in_any_case);
    if !terminal.is_pattern {
        return Ok(Regex::literal(&terminal.text, style));
    }
    let parse = |pattern: &str| {
        let mut parser = ast::parse::ParserBuilder::new().nest_limit(MAX_NESTING).build();
        parser.parse(pattern).map_err(Box::new)
    };
    let ast = parse(&terminal.text).map_err(|error| malformed(terminal, &error, parse))?;
    let first_caret = ast::visit(&ast, Unsupported { terminal, first_caret: None })?;
    let Style { is_bytes, ignores_case } = style;
    let mut translator = hir::translate::TranslatorBuilder::new();
    translator.unicode(!is_bytes).utf8(!is_bytes).case_insensitive(ignores_case);
    let hir = translator
        .build()
        .translate(&terminal.text, &ast)
        .map_err(|error| meaningless(terminal, &error))?;
    if let Some(caret) = first_caret.filter(|_| hir.properties().look_set().contains(Look::Start)) {
        return Err(start_of_text(terminal, &caret));
    }
    Regex::from_hir(&hir, is_bytes)
        .ok_or_else(|| Diagnostic::error(terminal.span, "this pattern matches nothing"))
}

impl Regex {
    fn text(text: &str) -> Self {
        Self::Concat(text.chars().map(|c| Self::Class(Rc::new([(c.into(), c.into())]))).collect())
    }

    /// An ASCII letter ignores case only within ASCII, so that `ſelect` is no keyword.
    fn literal(text: &str, style: Style) -> Self {
        let class = |c: char| {
            let mut class = hir::ClassUnicode::new([hir::ClassUnicodeRange::new(c, c)]);
            if style.ignores_case && (c.is_ascii() || !style.is_bytes) {
                class.case_fold_simple();
            }
            let ranges = class.iter().filter(|range| range.start().is_ascii() == c.is_ascii());
            Self::Class(ranges.map(|range| (range.start().into(), range.end().into())).collect())
        };
        Self::Concat(text.chars().map(class).collect())
    }

    /// The UTF-8 of a class of characters, for a grammar that reads bytes.
    fn encoded(class: &hir::ClassUnicode) -> Option<Self> {
        let sequences =
            class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end()));
        let byte =
            |range: &Utf8Range| Self::Class(Rc::new([(range.start.into(), range.end.into())]));
        let sequences: Vec<Self> =
            sequences.map(|bytes| Self::Concat(bytes.into_iter().map(byte).collect())).collect();
        (!sequences.is_empty()).then_some(Self::Alternation(sequences))
    }

    /// `None` if it matches nothing.
    fn from_hir(hir: &Hir, is_bytes: bool) -> Option<Self> {
        let convert = |hir: &Hir| Self::from_hir(hir, is_bytes);
        match hir.kind() {
            HirKind::Empty => Some(Self::Concat(Vec::new())),
            HirKind::Look(_) => Some(Self::LineStart),
            HirKind::Literal(literal) if is_bytes => {
                Some(Self::text(&literal.0.iter().copied().map(char::from).collect::<String>()))
            }
            HirKind::Class(hir::Class::Unicode(class)) if is_bytes => Self::encoded(class),
            HirKind::Literal(literal) => Some(Self::text(&String::from_utf8_lossy(&literal.0))),
            HirKind::Class(class) => {
                let ranges: CharSet = match class {
                    hir::Class::Unicode(set) => char_set(set),
                    hir::Class::Bytes(set) => {
                        set.iter().map(|r| (r.start().into(), r.end().into())).collect()
                    }
                };
                (!ranges.is_empty()).then_some(Self::Class(ranges))
            }
            HirKind::Capture(capture) => convert(&capture.sub),
            HirKind::Concat(parts) => {
                parts.iter().map(convert).collect::<Option<_>>().map(Self::Concat)
            }
            HirKind::Alternation(parts) => {
                let parts: Vec<Self> = parts.iter().filter_map(convert).collect();
                (!parts.is_empty()).then_some(Self::Alternation(parts))
            }
            HirKind::Repetition(repeat) => match convert(&repeat.sub) {
                Some(body) => {
                    Some(Self::Repeat { body: Box::new(body), min: repeat.min, max: repeat.max })
                }
                None => (repeat.min == 0).then_some(Self::Concat(Vec::new())),
            },
        }
    }
}

fn start_of_text(terminal: &Terminal, span: &ast::Span) -> Diagnostic {
    point_into(terminal, "a token cannot be tied to the start of the input", span)
        .help("leave it out, since a token starts where the last one ended")
        .help(r"for the start of a line, write `(?m)^`; to match `^` itself, `\^`")
}

/// Refuses what the longest match cannot honour. Only the translator knows which `^` has the flag `m`.
struct Unsupported<'a> {
    terminal: &'a Terminal,
    first_caret: Option<ast::Span>,
}

impl ast::Visitor for Unsupported<'_> {
    type Output = Option<ast::Span>;
    type Err = Diagnostic;

    fn finish(self) -> Result<Self::Output, Diagnostic> {
        Ok(self.first_caret)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Diagnostic> {
        let lazy = |span| {
            Err(point_into(self.terminal, "a token is always the longest match, so it cannot be lazy", span)
                .help(r#"say what may not come inside: `"[^"]*"`, or `/\*([^*]|\*+[^*/])*\*+/` for a comment"#))
        };
        let swaps_greed = |flags: &ast::Flags| flags.flag_state(ast::Flag::SwapGreed) == Some(true);
        match ast {
            Ast::Assertion(assertion) => self.assertion(assertion),
            Ast::Repetition(repeat) if !repeat.greedy => lazy(&repeat.op.span),
            Ast::Flags(set) if swaps_greed(&set.flags) => lazy(&set.span),
            Ast::Group(group) if group.flags().is_some_and(swaps_greed) => lazy(&group.span),
            _ => Ok(()),
        }
    }
}

impl Unsupported<'_> {
    fn assertion(
        &mut self,
        ast::Assertion { span, kind }: &ast::Assertion,
    ) -> Result<(), Diagnostic> {
        let (problem, help) = match kind {
            AssertionKind::StartLine => {
                self.first_caret.get_or_insert(*span);
                return Ok(());
            }
            AssertionKind::StartText => return Err(start_of_text(self.terminal, span)),
            AssertionKind::EndLine => (
                "a pattern cannot look for the end of a line",
                r#"to end a line, put `!r"[^\r\n]"` after the pattern, in a `token` or `skip`; to match `$` itself, write `\$`"#,
            ),
            AssertionKind::EndText => (
                "a pattern cannot look for the end of the input",
                r#"to end the input, put `!r"(?s)."` after the pattern, in a `token` or `skip`"#,
            ),
            _ => (
                "a pattern cannot look for a word boundary",
                r#"to keep a letter from following, put `!r"\w"` after the pattern, in a `token` or `skip`"#,
            ),
        };
        Err(point_into(self.terminal, problem, span)
            .help("leave it out, since a token starts where the last one ended and runs as far as it can")
            .help(help))
    }
}
