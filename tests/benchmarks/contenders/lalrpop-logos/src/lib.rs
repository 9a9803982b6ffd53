//! The same LALRPOP grammar, fed by logos, with no locations.
use logos::Logos;
use model::Value;

lalrpop_util::lalrpop_mod!(json);

#[derive(Logos, Clone, Copy, Debug)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Token<'a> {
    #[token("[")]
    LBrack,
    #[token("]")]
    RBrack,
    #[token("{")]
    LBrace,
    #[token("}")]
    RBrace,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    #[token("null")]
    Null,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)]
    Str(&'a str),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Num(&'a str),
}

pub fn parse(src: &str) -> Option<Value<'_>> {
    json::JsonParser::new().parse(Token::lexer(src).map(|t| t.map(|t| ((), t, ())))).ok()
}
