//! Grammars over the user's own tokens.

use ll1::{ErrorKind, Span, Spanned};
use std::cell::Cell;
use std::error::Error;
use std::ops::Range;

/// Neither `Clone` nor `PartialEq` is asked of a token.
#[derive(Debug)]
enum Token<'a> {
    Number(u64),
    Word(&'a str),
    Owned { text: String },
    Mark(char),
}

ll1::ll1! {
    grammar g(seen: &Cell<u64>) for Token<'input>;

    token "let" = Token::Word("let");
    token "," = Token::Mark(',' | ';');
    token ZERO = Token::Number(n) if *n == 0;
    token NUMBER -> u64 = Token::Number(n) { n };
    token WORD -> &str = Token::Word(word) { word };
    token OWNED -> Spanned<String> = Token::Owned { text } { Spanned { value: text, span } };

    pub binding -> (&str, Vec<u64>) = "let" WORD NUMBER+ % ",";
    pub owned -> (Spanned<String>, Token<'input>, Span) = o:OWNED z:ZERO { (o, z, span) };
    pub count = (n:NUMBER { seen.set(seen.get() + n) })*;
}

fn spaced<T>(tokens: impl IntoIterator<Item = T>) -> impl Iterator<Item = (T, Range<usize>)> {
    tokens.into_iter().enumerate().map(|(index, token)| (token, 2 * index..2 * index + 1))
}

#[test]
fn terminals_are_patterns_and_bind_their_payloads() {
    let seen = &Cell::new(0);
    let tokens = [
        Token::Word("let"),
        Token::Word("x"),
        Token::Number(1),
        Token::Mark(';'),
        Token::Number(2),
    ];
    assert_eq!(g::binding(spaced(tokens), seen), Ok(("x", vec![1, 2])));
    let (owned, zero, span) =
        g::owned(spaced([Token::Owned { text: "s".into() }, Token::Number(0)]), seen).unwrap();
    assert_eq!((&*owned.value, owned.span, span), ("s", Span::new(0, 1), Span::new(0, 3)));
    assert!(matches!(zero, Token::Number(0)));
}

#[test]
fn errors_name_the_terminals() {
    let error = |tokens: Vec<Token>| g::binding(spaced(tokens), &Cell::new(0)).unwrap_err();
    let wrong = error(vec![Token::Word("let"), Token::Word("let")]);
    assert_eq!(
        (wrong.to_string(), wrong.line()),
        ("2..3: expected WORD, found `let`".into(), None)
    );
    assert!(wrong.report("f", "l\nl").to_string().ends_with("f:2:1\n  |\n2 | l\n  | ^"));
    assert_eq!(
        error(vec![Token::Mark('?')]).message(),
        "expected `let`, found a token that the grammar does not declare"
    );
    let short = error(vec![Token::Word("let")]);
    assert_eq!(
        (short.kind(), short.span(), short.is_incomplete()),
        (ErrorKind::UnexpectedEnd, Span::new(1, 1), true)
    );
}

#[test]
fn the_lexers_errors_pass_through() {
    let seen = &Cell::new(0);
    let error = g::count(spaced([Ok(Token::Number(1)), Err(std::fmt::Error)]), seen).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::ScanFailed, Span::new(2, 3)));
    assert!(error.source().unwrap().is::<std::fmt::Error>());
    assert_eq!(
        g::count(spaced([Err(())]), seen).unwrap_err().to_string(),
        "0..1: no token matches here"
    );
    let items = [Ok((Token::Number(1), Span::new(0, 4))), Err("disk on fire")];
    assert_eq!(g::count(items, seen).unwrap_err().to_string(), "4..4: disk on fire");
}

#[test]
fn the_iterator_is_pulled_lazily() {
    let seen = Cell::new(0);
    let tokens =
        (0..1_000_000).inspect(|&pulled| assert_eq!(seen.get(), pulled)).map(|_| Token::Number(1));
    assert_eq!((g::count(spaced(tokens), &seen), seen.get()), (Ok(()), 1_000_000));
}

#[test]
fn a_prefix_leaves_the_next_token_in_the_iterator() {
    let mut tokens = spaced([Token::Number(1), Token::Number(2), Token::Word("next")]).peekable();
    assert_eq!(g::prefix::count(&mut tokens, &Cell::new(0)), Ok(((), 3)));
    assert!(matches!(tokens.next(), Some((Token::Word("next"), _))));
}

ll1::ll1! {
    grammar same_place for char;

    token "x" = 'x';
    token "<" = '<';
    token "&" = '&';
    token "=" = '=';

    pub e = #[left(1)] e "&" e | #[nonassoc(2)] e "<" e | "x";
    pub peeked = (#[peek("x" "=")] "x" "=" | "x") "&" "<" | #[peek("<" "x" "=")] "<" "x" "=" | #[peek("<" "&")] "<" "&" | "<" "x" "x";
    pub far = #[peek("x" "x" "=")] "x" "x" "=" | "x" "<";
    pub empty -> Span = "x" at:({ span }) "x" { at };
}

#[test]
fn tokens_may_share_a_span() {
    for span in [0..0, 3..8] {
        let tokens = |text: &'static str| text.chars().map(|token| (token, span.clone()));
        assert_eq!(same_place::e(tokens("x<x&x<x")), Ok(()));
        assert!(same_place::e(tokens("x<x<x")).unwrap_err().message().ends_with("chained"));
        let expected =
            |text| same_place::peeked(tokens(text)).unwrap_err().expected().collect::<Vec<_>>();
        assert_eq!(
            [expected("x&x"), expected("xx"), expected("<x<")],
            [&["<"][..], &["&", "="], &["x", "="]]
        );
        assert_eq!(same_place::empty(tokens("xx")), Ok(Span::new(span.start, span.start)));
        assert!(same_place::far(tokens("xx")).unwrap_err().is_incomplete());
    }
}
