use ll1::{Error, ErrorKind, Span};

ll1::ll1! {
    grammar g;

    skip r"\s+";
    token NUMBER = r"[0-9]+";
    token NAME = r"[a-z]+";
    #[label("a string")] token STRING = r#""[^"\n]*""#;

    pub sum = term ("+" term)*;
    term = "-"? (NAME ("(" sum* % "," ")")? | "[" sum "]" | NUMBER);

    pub statement = "print" value? ";" | "set" pair | "raw" r"%[0-9]";
    #[label("a pair")] pair = value "=" value;
    #[label("a value")] value = STRING | NUMBER;
}

ll1::ll1! {
    grammar tight;
    pub pair = "a" "b";
}

fn expected(result: Result<(), Error>) -> Vec<&'static str> {
    result.unwrap_err().expected().collect()
}

#[test]
fn an_error_has_its_position_and_what_was_found() {
    let error = g::sum("1 +\n + 2").unwrap_err();
    assert_eq!(error.to_string(), "2:2: expected `-`, `[`, NAME or NUMBER, found `+`");
    assert_eq!(
        (error.kind(), error.span(), error.found()),
        (ErrorKind::UnexpectedToken, Span::new(5, 6), Some("+"))
    );
    assert_eq!((error.line(), error.column()), (Some(2), Some(2)));

    let error = g::sum("[1 ").unwrap_err();
    assert_eq!(error.to_string(), "1:4: expected `+` or `]`, found end of input");
    assert_eq!(
        (error.kind(), error.span(), error.found()),
        (ErrorKind::UnexpectedEnd, Span::new(3, 3), None)
    );
}

#[test]
fn the_expected_tokens_are_those_possible_here() {
    assert_eq!(expected(g::sum("a 1")), ["+", "(", "$"]);
    assert_eq!(expected(g::sum("[a 1")), ["+", "(", "]"]);
    assert_eq!(expected(g::sum("f(1 1")), ["+", ",", ")"]);
    assert_eq!(expected(g::sum("f(- )")), ["[", "NAME", "NUMBER"]);
}

#[test]
fn valid_input_followed_by_garbage_is_an_error() {
    let error = g::sum("1 é").unwrap_err();
    assert_eq!(error.to_string(), "1:3: expected `+` or end of input, found `é`");
    assert_eq!((error.kind(), error.span()), (ErrorKind::BadCharacter, Span::new(2, 4)));
    assert_eq!(g::sum("1\0").unwrap_err().message(), "expected `+` or end of input, found `\\0`");
}

#[test]
fn an_unfinished_token_says_where_it_stopped() {
    let error = g::statement("print \"ab\nc").unwrap_err();
    assert_eq!(
        error.message(),
        "expected a value or `;`, found the unfinished token `\"ab`, cut short by a line break"
    );
    assert_eq!((error.kind(), error.span()), (ErrorKind::BadCharacter, Span::new(6, 9)));
}

#[test]
fn a_long_token_is_cut_in_the_message() {
    let error = g::sum(&format!("1 {}", "x".repeat(100))).unwrap_err();
    assert!(error.message().ends_with(&format!("found `{}...`", "x".repeat(40))));
    assert_eq!(error.found().unwrap().len(), 100);
}

#[test]
fn labels_stand_for_what_their_rule_starts_with() {
    let message = |input| g::statement(input).unwrap_err().message().to_string();
    assert_eq!(message("set ;"), "expected a pair, found `;`");
    assert_eq!(message("set 1 ;"), "expected `=`, found `;`");
    assert_eq!(message("set 1 = ;"), "expected a value, found `;`");
    assert_eq!(message("raw ;"), "expected r\"%[0-9]\", found `;`");
    assert_eq!(expected(g::statement("print")), [";", "NUMBER", "a string"]);
}

#[test]
fn a_grammar_without_skip_says_so() {
    let message = "1:2: expected `b`, found a space (the grammar has no `skip`, so whitespace is not allowed between tokens)";
    assert_eq!(tight::pair("a b").unwrap_err().to_string(), message);
}

#[test]
fn errors_are_plain_values() {
    fn boxed(error: impl std::error::Error + Clone + PartialEq + Send + Sync + 'static) -> String {
        assert!(error.clone() == error);
        Box::<dyn std::error::Error + Send + Sync>::from(error).to_string()
    }
    let error = tight::pair(&String::from("a")).unwrap_err();
    assert_ne!(error, tight::pair("b").unwrap_err());
    assert_eq!(boxed(error), "1:2: expected `b`, found end of input");
}

ll1::ll1! {
    #[inspect]
    grammar wording;

    skip " ";
    token PREFIXED = r"[A-Za-z]*:[a-z]+";
    #[immediate] #[label("`'`")] token TICK = "'";

    pub query = "SELECT" "WHERE" PREFIXED+ % "." TICK;
    pub many = "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9" | "+" | "-" | "*" | "/" | "<" | ">" | "=";
}

#[test]
fn a_misspelt_word_is_not_called_unfinished() {
    assert_eq!(
        wording::query("SELECT WHRE a:b").unwrap_err().message(),
        "expected `WHERE`, found `WHRE`"
    );
}

#[test]
fn after_a_space_no_immediate_token_is_expected() {
    let error = wording::query("SELECT WHERE a:b '").unwrap_err();
    assert_eq!(error.message(), "expected `.`, found `'`, which must come with no space before it");
    assert_eq!(wording::moves::query("SELECT WHERE a:b '").error(), Some(&error));
    assert_eq!(expected(wording::query("SELECT WHERE a:b ")), ["."]);
    assert_eq!(expected(wording::query("SELECT WHERE a:b")), [".", "`'`"]);
}

#[test]
fn a_long_list_is_cut_only_in_the_message() {
    let error = wording::many(".").unwrap_err();
    let listed = "`1`, `2`, `3`, `4`, `5`, `6`, `7`, `8`, `9`, `+`";
    assert_eq!(error.message(), format!("expected {listed} or 6 more, found `.`"));
    assert_eq!(error.expected().len(), 16);
}
