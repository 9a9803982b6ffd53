//! A literal or a pattern as a regex.

use super::anchors;
use super::errors::{malformed, meaningless, point_into};
use super::regex::{CharSet, Regex, char_set};
use crate::common::Diagnostic;
use crate::prelude::*;
use crate::syntax::{Style, Terminal};
use ::regex_syntax::ast::{self, Ast};
use ::regex_syntax::hir::{self, Hir, HirKind};
use ::regex_syntax::utf8::{Utf8Range, Utf8Sequences};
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
    let assertions = ast::visit(&ast, Unsupported { terminal, assertions: Vec::new() })?;
    let Style { is_bytes, ignores_case } = style;
    let mut translator = hir::translate::TranslatorBuilder::new();
    translator.unicode(!is_bytes).utf8(!is_bytes).case_insensitive(ignores_case);
    let hir = translator
        .build()
        .translate(&terminal.text, &ast)
        .map_err(|error| meaningless(terminal, &error))?;
    anchors::check(terminal, assertions, &hir)?;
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
            Self::Class(
                ranges
                    .map(|range| (range.start().into(), range.end().into()))
                    .collect::<Vec<_>>()
                    .into(),
            )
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
                    hir::Class::Bytes(set) => set
                        .iter()
                        .map(|r| (r.start().into(), r.end().into()))
                        .collect::<Vec<_>>()
                        .into(),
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

/// Refuses what the longest match cannot honour, and lists the assertions.
struct Unsupported<'a> {
    terminal: &'a Terminal,
    assertions: Vec<ast::Assertion>,
}

impl ast::Visitor for Unsupported<'_> {
    type Output = Vec<ast::Assertion>;
    type Err = Diagnostic;

    fn finish(self) -> Result<Self::Output, Diagnostic> {
        Ok(self.assertions)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Diagnostic> {
        let lazy = |span| {
            Err(point_into(self.terminal, "a token is always the longest match, so it cannot be lazy", span)
                .help(r#"say what may not come inside: `"[^"]*"`, or `/\*([^*]|\*+[^*/])*\*+/` for a comment"#))
        };
        let swaps_greed = |flags: &ast::Flags| flags.flag_state(ast::Flag::SwapGreed) == Some(true);
        match ast {
            Ast::Assertion(assertion) => {
                self.assertions.push((**assertion).clone());
                Ok(())
            }
            Ast::Repetition(repeat) if !repeat.greedy => lazy(&repeat.op.span),
            Ast::Flags(set) if swaps_greed(&set.flags) => lazy(&set.span),
            Ast::Group(group) if group.flags().is_some_and(swaps_greed) => lazy(&group.span),
            _ => Ok(()),
        }
    }
}
