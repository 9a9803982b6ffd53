use ll1::{ErrorKind, ScanError, Span};

fn nested_comment(rest: &str) -> Result<usize, ScanError> {
    let (mut depth, mut at) = (0, 0);
    loop {
        match rest.as_bytes()[at..] {
            [b'/', b'*', ..] => (depth, at) = (depth + 1, at + 2),
            [b'*', b'/', ..] if depth == 1 => return Ok(at + 2),
            [b'*', b'/', ..] => (depth, at) = (depth - 1, at + 2),
            [_, ..] => at += 1,
            [] => return Err(ScanError::unterminated("unterminated comment")),
        }
    }
}

fn raw_string(rest: &str) -> Option<usize> {
    let open = rest.find('"')? + 1;
    let closer = format!("\"{}", &rest[1..open - 1]);
    Some(open + rest[open..].find(&closer)? + closer.len())
}

/// Returns the length that the input asks for.
fn obedient(rest: &str) -> Result<usize, std::num::ParseIntError> {
    rest[2..].trim().parse()
}

ll1::ll1! {
    grammar g;

    skip r"\s+" | r"/[/*].*";
    #[scan(nested_comment)] skip "/*";
    #[scan(obedient)] skip "§";
    token NAME = r"[a-z]+";
    #[scan(raw_string)] token RAW = r##"r#*""##;
    #[scan(obedient)] token ODD = "é";

    pub all -> Vec<&str> = (NAME | RAW | ODD | "/")*;
}

#[test]
fn a_function_finds_the_end() {
    assert_eq!(g::all("/* a /* b */ c */ d / e // f"), Ok(vec!["d", "/", "e"]));
    assert_eq!(g::all(r##"r r#"a"b"# r"""##), Ok(vec!["r", r##"r#"a"b"#"##, r#"r"""#]));
}

#[test]
fn a_function_can_fail() {
    let error = g::all("a\n /* b /* c */").unwrap_err();
    assert_eq!(error.to_string(), "2:2: unterminated comment");
    assert_eq!(
        (error.kind(), error.span(), error.is_incomplete()),
        (ErrorKind::ScanFailed, Span::new(3, 5), true)
    );
    assert_eq!(g::all("a r#\"b\"").unwrap_err().to_string(), "1:3: this is never closed");
    let error = g::all("éx").unwrap_err();
    assert_eq!((error.message(), error.is_incomplete()), ("invalid digit found in string", false));
    assert_eq!(g::all("! /*").unwrap_err().kind(), ErrorKind::BadCharacter);
}

#[test]
fn a_bad_length_is_an_error() {
    for opener in ["é", "§"] {
        for (length, fault) in [
            (0, "never move on"),
            (1, "middle of a character"),
            (4, "past the end"),
            (usize::MAX, "past the end"),
        ] {
            let error = g::all(&format!("a {opener}{length}")).unwrap_err();
            assert!(error.message().contains(fault) && error.span() == Span::new(2, 4), "{error}");
        }
        assert!(g::all(&format!("a {opener}3")).is_ok());
    }
}
