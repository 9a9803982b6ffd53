//! logos with payload-free tokens, and recursive descent by hand (no depth limit).
use logos::{Lexer, Logos};
use model::Value;

#[derive(Logos, Clone, Copy, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
enum Token {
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
    Str,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Num,
}

pub fn parse(src: &str) -> Option<Value<'_>> {
    let mut lex = Token::lexer(src);
    let v = value(next(&mut lex)?, &mut lex)?;
    lex.next().is_none().then_some(v)
}

#[inline(always)]
fn next(lex: &mut Lexer<'_, Token>) -> Option<Token> {
    lex.next()?.ok()
}

#[inline(always)]
fn value<'a>(first: Token, lex: &mut Lexer<'a, Token>) -> Option<Value<'a>> {
    Some(match first {
        Token::Str => Value::String(lex.slice()),
        Token::Num => Value::Number(lex.slice()),
        Token::LBrack => Value::Array(array(lex)?),
        Token::LBrace => Value::Object(object(lex)?),
        Token::Null => Value::Null,
        Token::True => Value::Bool(true),
        Token::False => Value::Bool(false),
        _ => return None,
    })
}

fn array<'a>(lex: &mut Lexer<'a, Token>) -> Option<Vec<Value<'a>>> {
    let mut items = Vec::new();
    let mut t = next(lex)?;
    if t == Token::RBrack {
        return Some(items);
    }
    loop {
        items.push(value(t, lex)?);
        match next(lex)? {
            Token::Comma => t = next(lex)?,
            Token::RBrack => return Some(items),
            _ => return None,
        }
    }
}

fn object<'a>(lex: &mut Lexer<'a, Token>) -> Option<Vec<(&'a str, Value<'a>)>> {
    let mut members = Vec::new();
    let mut t = next(lex)?;
    if t == Token::RBrace {
        return Some(members);
    }
    loop {
        let key = lex.slice();
        if t != Token::Str || next(lex)? != Token::Colon {
            return None;
        }
        members.push((key, value(next(lex)?, lex)?));
        match next(lex)? {
            Token::Comma => t = next(lex)?,
            Token::RBrace => return Some(members),
            _ => return None,
        }
    }
}
