//! The example's tokens. They carry no text, which keeps them small: the actions slice the source.

use crate::lexical::long_bracket;
use logos::{Lexer, Logos};

/// Extends the opener of a long string or comment to its end.
fn close(lexer: &mut Lexer<Token>) -> Result<(), ()> {
    let opener = lexer.span();
    let length = long_bracket(&lexer.source()[opener.start..]).map_err(drop)?;
    lexer.bump(length - opener.len());
    Ok(())
}

/// The opener decides, so that a long comment wins over the rest of its line.
fn comment(lexer: &mut Lexer<Token>) -> Result<(), ()> {
    let rest = lexer.remainder();
    if rest.strip_prefix('[').is_some_and(|rest| rest.trim_start_matches('=').starts_with('[')) {
        return close(lexer);
    }
    lexer.bump(memchr::memchr2(b'\r', b'\n', rest.as_bytes()).unwrap_or(rest.len()));
    Ok(())
}

#[derive(Logos, Clone, Copy, Debug)]
#[logos(skip r"[ \t\r\n\x0B\x0C]+")]
#[logos(skip("--", comment))]
pub enum Token {
    #[regex(r"[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?", priority = 9)]
    #[regex(
        r"0[xX]([[:xdigit:]]+\.?[[:xdigit:]]*|\.[[:xdigit:]]+)([pP][+-]?[0-9]+)?",
        priority = 9
    )]
    Numeral,
    #[regex(r"\.?[0-9]([[:xdigit:].]|[eE][+-])*[A-Za-z_]?", priority = 1)]
    #[regex(r"0[xX]([[:xdigit:].]|[pP][+-]?)*[A-Za-z_]?", priority = 2)]
    BadNumeral,
    #[regex(r#""([^"\\\r\n]|\\[^z]|\\\r\n|\\\n\r|\\z[ \t\r\n\x0B\x0C]*)*""#)]
    #[regex(r"'([^'\\\r\n]|\\[^z]|\\\r\n|\\\n\r|\\z[ \t\r\n\x0B\x0C]*)*'")]
    ShortString,
    #[regex(r"\[=*\[", close)]
    LongString,
    #[token("and")]
    And,
    #[token("break")]
    Break,
    #[token("do")]
    Do,
    #[token("else")]
    Else,
    #[token("elseif")]
    Elseif,
    #[token("end")]
    End,
    #[token("false")]
    False,
    #[token("for")]
    For,
    #[token("function")]
    Function,
    #[token("goto")]
    Goto,
    #[token("if")]
    If,
    #[token("in")]
    In,
    #[token("local")]
    Local,
    #[token("nil")]
    Nil,
    #[token("not")]
    Not,
    #[token("or")]
    Or,
    #[token("repeat")]
    Repeat,
    #[token("return")]
    Return,
    #[token("then")]
    Then,
    #[token("true")]
    True,
    #[token("until")]
    Until,
    #[token("while")]
    While,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("//")]
    Slashes,
    #[token("%")]
    Percent,
    #[token("^")]
    Caret,
    #[token("#")]
    Hash,
    #[token("&")]
    Ampersand,
    #[token("~")]
    Tilde,
    #[token("|")]
    Bar,
    #[token("<<")]
    ShiftLeft,
    #[token(">>")]
    ShiftRight,
    #[token("==")]
    Equal,
    #[token("~=")]
    Unequal,
    #[token("<=")]
    AtMost,
    #[token(">=")]
    AtLeast,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token("=")]
    Assign,
    #[token("(")]
    LParen,
    #[token(")")]
    RParen,
    #[token("{")]
    LBrace,
    #[token("}")]
    RBrace,
    #[token("[")]
    LBrack,
    #[token("]")]
    RBrack,
    #[token("::")]
    Colons,
    #[token(";")]
    Semicolon,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("..")]
    Concat,
    #[token("...")]
    Dots,
}
