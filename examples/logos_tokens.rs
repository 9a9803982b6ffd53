//! A grammar over the tokens of a logos lexer:
//! `cargo run --example logos_tokens -- "max(1, len(abc), 2)"`.

mod common;

use logos::Logos;

#[derive(Logos)]
#[logos(skip r"\s+")]
enum Token<'a> {
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Number(usize),
    #[regex("[a-z]+")]
    Word(&'a str),
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token(",")]
    Comma,
}

ll1::ll1! {
    grammar calls for Token<'input>;

    token "(" = Token::Open;
    token ")" = Token::Close;
    token "," = Token::Comma;
    token "max" = Token::Word("max");
    token "len" = Token::Word("len");
    token WORD -> &str = Token::Word(word) { word };
    token NUMBER -> usize = Token::Number(number) { number };

    pub value -> usize =
          NUMBER
        | "len" "(" word:WORD ")"           { word.len() }
        | "max" "(" all:value+ % "," ")"    { all.into_iter().max().unwrap_or(0) };
}

fn main() -> std::process::ExitCode {
    common::parse_argument(|input| calls::value(Token::lexer(input).spanned()))
}
