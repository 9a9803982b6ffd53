//! A grammar with few tokens has its scanning inlined, which must change no result.

use ll1::{ErrorKind, Limits, LineIndex};

ll1::ll1! {
    grammar lists;

    skip r"[ \t\r\n]+" | r"#[^\r\n]*";
    token STRING = r#""([^"\\]|\\.)*""#;
    token NUMBER = r"[0-9]+(\.[0-9]+)?";
    token NAME = r"\p{Alphabetic}+";

    pub item -> Vec<&'input str> =
          text:STRING                  { vec![text] }
        | text:NUMBER                  { vec![text] }
        | text:NAME                    { vec![text] }
        | "[" items:item* % "," "]"    { items.concat() };

    pub plain = STRING | NUMBER | NAME | "[" plain* % "," "]";
}

/// Each length passes a block's, and each kind has a form that leaves the straight paths.
fn token(rng: &mut fastrand::Rng) -> String {
    let (first, second) = (rng.usize(1..40), rng.usize(1..40));
    match rng.u8(..6) {
        0 => "7".repeat(first),
        1 => format!("{}.{}", "7".repeat(first), "0".repeat(second)),
        2 => format!("\"{}\"", "é".repeat(first - 1)),
        3 => format!("\"{}\\\"{}\"", "a".repeat(first - 1), "b".repeat(second - 1)),
        4 => "a".repeat(first),
        _ => format!("{}é{}", "a".repeat(first - 1), "b".repeat(second - 1)),
    }
}

fn gap(rng: &mut fastrand::Rng) -> String {
    let piece = |rng: &mut fastrand::Rng| match rng.u8(..6) {
        0 => " ".repeat(rng.usize(..40)),
        other => [" ", "\t", "\n", "\r\n", "# é\r"][usize::from(other) - 1].into(),
    };
    (0..rng.usize(..4)).map(|_| piece(rng)).collect()
}

#[test]
fn tokens_and_gaps_of_any_length_are_read_and_errors_located() {
    let rng = &mut fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let tokens: Vec<String> = (0..rng.usize(1..6)).map(|_| token(rng)).collect();
        let items: Vec<String> = tokens.iter().map(|token| gap(rng) + token + &gap(rng)).collect();
        let text = format!("[{}]{}", items.join(","), gap(rng));
        assert_eq!(lists::item(&text).unwrap(), tokens, "{text:?}");
        assert_eq!(lists::plain(&text), Ok(()));

        let wrong = format!("{text}, and more than a block after it");
        let (error, place) =
            (lists::item(&wrong).unwrap_err(), LineIndex::new(&wrong).position(text.len()));
        assert_eq!(
            error.to_string(),
            format!("{}:{}: expected end of input, found `,`", place.line, place.column)
        );
        assert_eq!(lists::plain(&wrong), Err(error));
    }
}

#[test]
fn a_token_that_fails_far_from_the_end_has_the_same_message() {
    let message =
        |text: &str| lists::item(&format!("{text}{}", " ".repeat(40))).unwrap_err().to_string();
    assert_eq!(message("[1.]"), "1:3: expected `,` or `]`, found `.`");
    assert_eq!(message("[1 2]"), "1:4: expected `,` or `]`, found `2`");
}

#[test]
fn a_list_is_one_level_however_many_items_it_has() {
    let parse = |text| lists::with_limits::item(text, Limits::new().max_depth(2));
    assert_eq!(parse("[[1, 2], [3, []], 4]").unwrap(), ["1", "2", "3", "4"]);
    let error = parse("[[1, 2], [3, [ 4]]]").unwrap_err();
    assert_eq!((error.kind(), error.span().range()), (ErrorKind::TooDeep, 15..16));
}
