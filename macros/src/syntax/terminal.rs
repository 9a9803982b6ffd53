//! Literals and patterns.

use super::cursor::{Cursor, Parsed};
use super::habits::IGNORE_CASE;
use crate::common::Diagnostic;
use proc_macro2::{Span, TokenTree};

#[derive(Clone)]
pub struct Terminal {
    /// In a literal of bytes, each character stands for the byte of its number.
    pub text: String,
    pub is_pattern: bool,
    pub style: Style,
    pub span: Span,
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

pub fn parse(cursor: &mut Cursor, style: Style) -> Parsed<Terminal> {
    let expected = || cursor.expected("a literal such as \"if\" or a pattern such as r\"[a-z]+\"");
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
    Ok(Terminal { text, is_pattern, style, span: literal.span() })
}
