//! A literal or pattern as a regular expression over classes of characters.

use crate::common::{BitSet, Diagnostic};
use crate::syntax::Terminal;
use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Hir, HirKind};
use std::rc::Rc;

/// How deeply a pattern may nest, since its functions recurse.
const MAX_NESTING: u32 = 100;

/// Ascending inclusive ranges of code points.
pub type CharSet = Rc<[(u32, u32)]>;

/// Every part of it matches some text, so automata built from it have no dead states.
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
            Some(Self::text(&terminal.text))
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

    /// `None` if it matches nothing.
    fn from_hir(hir: &Hir) -> Option<Self> {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => Some(Self::Concat(Vec::new())),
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
            HirKind::Capture(capture) => Self::from_hir(&capture.sub),
            HirKind::Concat(parts) => {
                parts.iter().map(Self::from_hir).collect::<Option<_>>().map(Self::Concat)
            }
            HirKind::Alternation(parts) => {
                let parts: Vec<Self> = parts.iter().filter_map(Self::from_hir).collect();
                (!parts.is_empty()).then_some(Self::Alternation(parts))
            }
            HirKind::Repetition(repeat) => match Self::from_hir(&repeat.sub) {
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

    /// The bytes that a match can start with, in UTF-8.
    pub fn first_bytes(&self) -> BitSet {
        let mut bytes = BitSet::default();
        let starts: &[Self] = match self {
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
            bytes.add_all(&part.first_bytes());
        }
        bytes
    }
}

fn lead_byte(code: u32) -> usize {
    char::from_u32(code).unwrap_or_default().encode_utf8(&mut [0; 4]).as_bytes()[0].into()
}

fn parse_pattern(terminal: &Terminal) -> Result<Option<Regex>, Diagnostic> {
    let pattern = &terminal.text;
    let error = |problem: String, span: &ast::Span| point_into(terminal, &problem, span);
    let mut parser = ast::parse::ParserBuilder::new().nest_limit(MAX_NESTING).build();
    let ast = parser.parse(pattern).map_err(|e| error(e.kind().to_string(), e.span()))?;
    ast::visit(&ast, Unsupported(terminal))?;
    let hir = hir::translate::Translator::new().translate(pattern, &ast);
    Ok(Regex::from_hir(&hir.map_err(|e| error(e.kind().to_string(), e.span()))?))
}

/// Stable Rust cannot put a span inside a literal, so the message draws the place itself.
fn point_into(terminal: &Terminal, problem: &str, span: &ast::Span) -> Diagnostic {
    let line = terminal.text.lines().nth(span.start.line - 1).unwrap_or_default();
    let width = if span.is_one_line() { span.end.column - span.start.column } else { 1 };
    Diagnostic::error(terminal.span, format!("bad pattern: {problem}"))
        .line(format!("  {}", line.replace('\t', " ")))
        .line(format!("  {}{}", " ".repeat(span.start.column - 1), "^".repeat(width.max(1))))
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
