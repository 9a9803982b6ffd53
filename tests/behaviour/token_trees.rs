//! Trees over the user's own tokens.

use ll1::{ErrorKind, ll1};
use std::ops::Range;

pub enum Token<N> {
    Number(N),
    Mark(char),
}

fn lex(text: &str) -> impl Iterator<Item = (Result<Token<u32>, String>, Range<usize>)> {
    text.char_indices().filter(|(_, c)| !c.is_whitespace()).map(|(at, c)| {
        let token = c.to_digit(10).map_or(Token::Mark(c), Token::Number);
        (if c == '?' { Err("no questions".into()) } else { Ok(token) }, at..at + c.len_utf8())
    })
}

ll1! {
    #[ast] #[rewrite]
    grammar g<N: PartialEq>(special: &N) for Token<N>;

    token "(" = Token::Mark('(');
    token ")" = Token::Mark(')');
    token "," = Token::Mark(',');
    token NUMBER -> N = Token::Number(n) { n };

    pub list = "(" items:item* % "," ")";
    item = #[kind(marked)] #[when(matches!(token, Some(Token::Number(n)) if n == special))] NUMBER
        | #[kind(product)] by:NUMBER of:list
        | NUMBER | list;
}

#[test]
fn the_text_between_tokens_is_skipped_text() {
    let text = " (1, 7,2 ( ) ) ";
    let ast = g::ast::list(text, lex(text), &7);
    let shown = format!("{:?}", ast.valid_root().unwrap());
    assert_eq!(
        shown,
        r#"List { items: [Number("1"), Marked("7"), Product { by: "2", of: List { items: [] } }] }"#
    );
    let leaves = ast.tree().root().descendants().filter(|node| node.is_leaf());
    assert_eq!(leaves.clone().map(|leaf| leaf.text()).collect::<String>(), text);
    assert_eq!(leaves.filter(|leaf| leaf.kind() == g::tree::Kind::Skipped).count(), 6);
}

#[test]
fn it_recovers_and_starts_with_the_typed_error() {
    for (text, messages) in [
        (
            "(1,\n(2",
            &[
                "2:3: expected `(`, `)` or `,`, found end of input; missing `)` to close the `(` at line 2, column 1",
            ][..],
        ),
        (
            "(1 ?, 2, 3, 4 !, 5)",
            &["1:4: no questions; ignored", "1:15: expected `(`, `)` or `,`, found a token that"],
        ),
    ] {
        let (tree, typed) =
            (g::tree::list(text, lex(text), &7), g::list(lex(text), &7).unwrap_err());
        let errors = tree.errors();
        assert!(
            errors.len() == messages.len()
                && errors
                    .iter()
                    .zip(messages)
                    .all(|(error, start)| error.to_string().starts_with(start)),
            "{errors:?}"
        );
        assert_eq!((errors[0].kind(), errors[0].span()), (typed.kind(), typed.span()));
        assert_eq!(
            tree.root()
                .descendants()
                .filter(|node| node.is_leaf())
                .map(|leaf| leaf.text())
                .collect::<String>(),
            text
        );
    }
}

#[test]
fn spans_may_be_empty_out_of_order_or_beyond_the_text() {
    for spans in [[0..0, 0..0, 0..0], [5..9, 1..2, 0..20], [0..1, 1..2, 2..3]] {
        let tokens = || {
            [Token::Mark('('), Token::Number(1), Token::Mark(')')].into_iter().zip(spans.clone())
        };
        assert_eq!(g::ast::list("é", tokens(), &7).valid_root().unwrap().items().count(), 1);
        let broken = g::tree::list("é", tokens().skip(1), &7);
        assert_eq!(broken.errors()[0].kind(), ErrorKind::UnexpectedToken);
        assert!(broken.root().descendants().all(|node| node.span().start <= node.span().end));
    }
}
