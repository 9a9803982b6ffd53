//! A literal or pattern as a regular expression over classes of characters.

use super::pattern_errors::{malformed, meaningless, point_into};
use crate::common::{BitSet, Diagnostic};
use crate::syntax::{Style, Terminal};
use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Hir, HirKind};
use regex_syntax::utf8::{Utf8Range, Utf8Sequences};
use std::rc::Rc;

/// How deeply a pattern may nest, since its functions recurse.
const MAX_NESTING: u32 = 100;

/// Ascending inclusive ranges of code points or, in a grammar over bytes, of bytes.
pub type CharSet = Rc<[(u32, u32)]>;

/// Every part of it matches some text, so DFAs built from it have no dead states.
pub enum Regex {
    Class(CharSet),
    Concat(Vec<Regex>),
    Alternation(Vec<Regex>),
    Repeat { body: Box<Regex>, min: u32, max: Option<u32> },
}

impl Regex {
    pub fn parse(terminal: &Terminal) -> Result<Self, Diagnostic> {
        let what = if terminal.is_pattern { "pattern" } else { "literal" };
        let regex = if terminal.is_pattern {
            parse_pattern(terminal)?
        } else {
            Some(Self::literal(terminal))
        };
        match regex {
            None => Err(Diagnostic::error(terminal.span, "this pattern matches nothing")),
            Some(regex) if regex.is_nullable() => {
                let help = if terminal.is_pattern {
                    "make it match at least one character, say with `+` for `*`; \
                     a skip is optional already, and a rule can put `?` after a token"
                } else {
                    "the empty sequence is written `()` or `ε`"
                };
                Err(Diagnostic::error(
                    terminal.span,
                    format!("this {what} matches the empty string"),
                )
                .help(help))
            }
            Some(regex) => Ok(regex),
        }
    }

    fn text(text: &str) -> Self {
        Self::Concat(text.chars().map(|c| Self::Class(Rc::new([(c.into(), c.into())]))).collect())
    }

    /// An ASCII letter ignores case only within ASCII, so that `ſelect` is no keyword.
    fn literal(terminal: &Terminal) -> Self {
        let class = |c: char| {
            let mut class = hir::ClassUnicode::new([hir::ClassUnicodeRange::new(c, c)]);
            if terminal.style.ignores_case && (c.is_ascii() || !terminal.style.is_bytes) {
                class.case_fold_simple();
            }
            let ranges = class.iter().filter(|range| range.start().is_ascii() == c.is_ascii());
            Self::Class(ranges.map(|range| (range.start().into(), range.end().into())).collect())
        };
        Self::Concat(terminal.text.chars().map(class).collect())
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
            HirKind::Empty | HirKind::Look(_) => Some(Self::Concat(Vec::new())),
            HirKind::Literal(literal) if is_bytes => {
                Some(Self::text(&literal.0.iter().copied().map(char::from).collect::<String>()))
            }
            HirKind::Class(hir::Class::Unicode(class)) if is_bytes => Self::encoded(class),
            HirKind::Literal(literal) => Some(Self::text(&String::from_utf8_lossy(&literal.0))),
            HirKind::Class(class) => {
                let ranges: CharSet = match class {
                    hir::Class::Unicode(set) => {
                        set.iter().map(|r| (r.start().into(), r.end().into())).collect()
                    }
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

    fn is_nullable(&self) -> bool {
        match self {
            Self::Class(_) => false,
            Self::Concat(parts) => parts.iter().all(Self::is_nullable),
            Self::Alternation(parts) => parts.iter().any(Self::is_nullable),
            Self::Repeat { body, min, .. } => *min == 0 || body.is_nullable(),
        }
    }

    /// The bytes, up to `last`, that are a whole match by themselves.
    pub fn single_bytes(&self, last: u32) -> BitSet {
        let parts: Vec<&Self> = match self {
            Self::Class(ranges) => {
                return ranges
                    .iter()
                    .flat_map(|&(low, high)| low as usize..=high.min(last) as usize)
                    .collect();
            }
            Self::Concat(parts) => {
                match parts.iter().filter(|part| !part.is_nullable()).collect::<Vec<_>>() {
                    solid if solid.is_empty() => parts.iter().collect(),
                    solid => solid.iter().copied().filter(|_| solid.len() == 1).collect(),
                }
            }
            Self::Alternation(parts) => parts.iter().collect(),
            Self::Repeat { body, min, .. } => (*min <= 1).then_some(&**body).into_iter().collect(),
        };
        parts
            .into_iter()
            .fold(BitSet::default(), |bytes, part| bytes.union(&part.single_bytes(last)))
    }

    /// The bytes that a match can start with.
    pub fn first_bytes(&self, is_bytes: bool) -> BitSet {
        let mut bytes = BitSet::default();
        let starts: &[Self] = match self {
            Self::Class(_) if is_bytes => return self.single_bytes(0xFF),
            Self::Class(ranges) => {
                let leads = ranges.iter().flat_map(|&(low, high)| lead_byte(low)..=lead_byte(high));
                return leads.filter(|byte| !(0x80..0xC2).contains(byte)).collect();
            }
            Self::Concat(parts) => {
                parts.split_inclusive(|part| !part.is_nullable()).next().unwrap_or(&[])
            }
            Self::Alternation(parts) => parts,
            Self::Repeat { body, .. } => std::slice::from_ref(body),
        };
        for part in starts {
            bytes.add_all(&part.first_bytes(is_bytes));
        }
        bytes
    }
}

fn lead_byte(code: u32) -> usize {
    char::from_u32(code).unwrap_or_default().encode_utf8(&mut [0; 4]).as_bytes()[0].into()
}

fn parse_pattern(terminal: &Terminal) -> Result<Option<Regex>, Diagnostic> {
    let parse = |pattern: &str| {
        let mut parser = ast::parse::ParserBuilder::new().nest_limit(MAX_NESTING).build();
        parser.parse(pattern).map_err(Box::new)
    };
    let ast = parse(&terminal.text).map_err(|error| malformed(terminal, &error, parse))?;
    ast::visit(&ast, Unsupported(terminal))?;
    let Style { is_bytes, ignores_case } = terminal.style;
    let mut translator = hir::translate::TranslatorBuilder::new();
    translator.unicode(!is_bytes).utf8(!is_bytes).case_insensitive(ignores_case);
    let hir = translator.build().translate(&terminal.text, &ast);
    Ok(Regex::from_hir(&hir.map_err(|error| meaningless(terminal, &error))?, is_bytes))
}

/// Refuses what the longest match cannot honour.
struct Unsupported<'a>(&'a Terminal);

impl ast::Visitor for Unsupported<'_> {
    type Output = ();
    type Err = Diagnostic;

    fn finish(self) -> Result<(), Diagnostic> {
        Ok(())
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Diagnostic> {
        let lazy = |span| {
            Err(point_into(self.0, "a token is always the longest match, so it cannot be lazy", span)
                .help(r#"say what may not come inside: `"[^"]*"`, or `/\*([^*]|\*+[^*/])*\*+/` for a comment"#))
        };
        let swaps_greed = |flags: &ast::Flags| flags.flag_state(ast::Flag::SwapGreed) == Some(true);
        match ast {
            Ast::Assertion(assertion) => {
                Err(point_into(self.0, "a token cannot have an anchor or a word boundary", &assertion.span)
                    .help("leave it out, since a token starts where the last one ended and runs as far as it can")
                    .help(r"to match `^` or `$` itself, write `\^` or `\$`"))
            }
            Ast::Repetition(repeat) if !repeat.greedy => lazy(&repeat.op.span),
            Ast::Flags(set) if swaps_greed(&set.flags) => lazy(&set.span),
            Ast::Group(group) if group.flags().is_some_and(swaps_greed) => lazy(&group.span),
            _ => Ok(()),
        }
    }
}
