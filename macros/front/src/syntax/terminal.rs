//! Literals, patterns, and what is put together from them.

use super::cursor::{Cursor, Parsed};
use super::habits::IGNORE_CASE;
use super::{Name, Repeat};
use crate::common::{Diagnostic, Location};
use crate::prelude::*;
use proc_macro2::{Span, TokenTree};
use std::fmt;
use std::rc::Rc;

#[derive(Clone)]
pub struct Terminal {
    /// In a literal of bytes, each character stands for the byte of its number.
    pub text: String,
    pub is_pattern: bool,
    pub style: Style,
    pub span: Span,
    /// Set if it is written in EBNF. It then counts as a pattern, and `text` only shows it.
    pub parts: Option<Rc<Lexical>>,
}

pub struct Lexical {
    pub form: Form,
    pub at: Location,
}

pub enum Form {
    Written(Terminal),
    /// A fragment, or another token.
    Named(Name),
    Sequence(Vec<Lexical>),
    Choice(Vec<Lexical>),
    Optional(Box<Lexical>),
    Repeat(Box<Repeat<Lexical>>),
    /// `!x`.
    Not(Box<Lexical>),
    /// `x - y`.
    Except(Box<[Lexical; 2]>),
}

/// What the grammar and the declaration say about a terminal.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Style {
    pub is_bytes: bool,
    pub ignores_case: bool,
}

impl Style {
    pub fn in_any_case_if(self, ignores_case: bool) -> Self {
        Self { ignores_case: self.ignores_case || ignores_case, ..self }
    }
}

impl Terminal {
    pub(super) fn of(lexical: Lexical, style: Style) -> Self {
        match lexical.form {
            Form::Written(terminal) => terminal,
            _ => {
                let (text, span) = (lexical.show(Binds::Choice), lexical.at.first);
                Self { text, is_pattern: true, style, span, parts: Some(Rc::new(lexical)) }
            }
        }
    }

    /// The literals and patterns that it is written with.
    pub fn leaves(&self) -> Vec<&Self> {
        let Some(parts) = &self.parts else { return vec![self] };
        let forms = parts.forms().into_iter();
        forms
            .filter_map(|form| if let Form::Written(leaf) = form { Some(leaf) } else { None })
            .collect()
    }

    /// The fragments and tokens that it names.
    pub fn names(&self) -> Vec<&Name> {
        let forms = self.parts.iter().flat_map(|parts| parts.forms());
        forms
            .filter_map(|form| if let Form::Named(name) = form { Some(name) } else { None })
            .collect()
    }

    /// Whether it is a literal that matches the text of the literal `word`.
    pub fn spells(&self, word: &Self) -> bool {
        let is_same = match self.style.ignores_case {
            true => self.text.eq_ignore_ascii_case(&word.text),
            false => self.text == word.text,
        };
        !self.is_pattern && is_same
    }

    /// Equal for two spellings of the same token.
    pub fn key(&self) -> (bool, String) {
        let folds = self.style.ignores_case && !self.is_pattern;
        (self.is_pattern, if folds { self.text.to_ascii_lowercase() } else { self.text.clone() })
    }

    /// A literal as it stands in the input.
    pub fn bytes(&self) -> Vec<u8> {
        if self.style.is_bytes {
            self.text.chars().map(|c| c as u8).collect()
        } else {
            self.text.clone().into()
        }
    }

    /// Whether it is a literal that matches only its own bytes.
    pub fn is_exact(&self) -> bool {
        let has_case = |c: char| c.is_lowercase() || c.is_uppercase();
        !(self.is_pattern || (self.style.ignores_case && self.text.contains(has_case)))
    }
}

/// As it would be written.
impl fmt::Display for Terminal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.parts.is_some() {
            return f.write_str(&self.text);
        } else if !self.is_pattern && self.style.is_bytes && !self.text.is_ascii() {
            return write!(f, "b\"{}\"", self.bytes().escape_ascii());
        } else if !self.is_pattern {
            return write!(f, "{:?}", self.text);
        }
        let mut hashes = String::new();
        while self.text.contains(&format!("\"{hashes}")) {
            hashes.push('#');
        }
        write!(f, "r{hashes}\"{}\"{hashes}", self.text)
    }
}

/// How tightly a form holds together, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binds {
    Choice,
    Sequence,
    Suffix,
    Whole,
}

impl Lexical {
    fn children(&self) -> Vec<&Self> {
        match &self.form {
            Form::Written(_) | Form::Named(_) => Vec::new(),
            Form::Sequence(parts) | Form::Choice(parts) => parts.iter().collect(),
            Form::Optional(part) | Form::Not(part) => vec![part],
            Form::Repeat(repeat) => {
                std::iter::once(&repeat.body).chain(&repeat.separator).collect()
            }
            Form::Except(parts) => parts.iter().collect(),
        }
    }

    /// Its own form and all under it, in source order.
    fn forms(&self) -> Vec<&Form> {
        let (mut found, mut stack) = (Vec::new(), vec![self]);
        while let Some(part) = stack.pop() {
            found.push(&part.form);
            stack.extend(part.children().into_iter().rev());
        }
        found
    }

    fn show(&self, least: Binds) -> String {
        let each = |least| self.children().iter().map(|part| part.show(least)).collect::<Vec<_>>();
        let (binds, text) = match &self.form {
            Form::Written(terminal) => (Binds::Whole, terminal.to_string()),
            Form::Named(name) => (Binds::Whole, name.text.clone()),
            Form::Sequence(parts) if parts.is_empty() => (Binds::Whole, "()".into()),
            Form::Sequence(_) => (Binds::Sequence, each(Binds::Suffix).join(" ")),
            Form::Choice(_) => (Binds::Choice, each(Binds::Sequence).join(" | ")),
            Form::Optional(part) => (Binds::Suffix, part.show(Binds::Whole) + "?"),
            Form::Not(part) => (Binds::Suffix, format!("!{}", part.show(Binds::Whole))),
            Form::Except(_) => (Binds::Suffix, each(Binds::Whole).join(" - ")),
            Form::Repeat(repeat) => {
                let mut parts = each(Binds::Whole);
                parts[0].push(if repeat.at_least_one { '+' } else { '*' });
                (Binds::Suffix, parts.join(if repeat.allows_trailing { " %% " } else { " % " }))
            }
        };
        if binds < least { format!("({text})") } else { text }
    }
}

pub fn expected(cursor: &Cursor) -> Diagnostic {
    cursor.expected("a literal such as \"if\" or a pattern such as r\"[a-z]+\"")
}

/// A literal or a pattern.
pub fn parse(cursor: &mut Cursor, style: Style) -> Parsed<Terminal> {
    let expected = || expected(cursor);
    let Some(TokenTree::Literal(literal)) = cursor.peek() else {
        return Err(expected());
    };
    let (parsed, spelling) = (syn::Lit::new(literal.clone()), literal.to_string());
    let bytes = match &parsed {
        _ if !parsed.suffix().is_empty() => {
            return Err(expected().help_if((parsed.suffix() == "i").then_some(IGNORE_CASE)));
        }
        syn::Lit::Str(string) => string.value().into_bytes(),
        syn::Lit::Char(character) => character.value().to_string().into_bytes(),
        syn::Lit::ByteStr(string) => string.value(),
        syn::Lit::Byte(byte) => vec![byte.value()],
        _ => return Err(expected()),
    };
    if spelling.starts_with('b') && !style.is_bytes {
        let error = Diagnostic::error(literal.span(), "this grammar does not read bytes");
        return Err(error.help("drop the `b`, or declare it as `grammar name for [u8];`"));
    }
    let is_pattern = spelling.starts_with('r') || spelling.starts_with("br");
    let text = match style.is_bytes && !is_pattern {
        true => bytes.into_iter().map(char::from).collect(),
        false => String::from_utf8_lossy(&bytes).into(),
    };
    cursor.advance();
    Ok(Terminal { text, is_pattern, style, span: literal.span(), parts: None })
}
