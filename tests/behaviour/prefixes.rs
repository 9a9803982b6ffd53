ll1::ll1! {
    grammar g;

    skip r"\s+";
    token N -> u32 = r"[0-9]+" { text.parse()? };
    token STRING = r#""[^"]*""#;

    pub sum -> u32 = terms:term+ % "+" { terms.iter().sum() };
    term -> u32 = N | STRING { 0 } | "(" sum ")";
}

#[test]
fn a_prefix_ends_after_its_last_token() {
    assert_eq!(g::prefix::sum(" 1 + 2  3"), Ok((3, 6)));
    assert_eq!(g::prefix::sum("(1) ?!"), Ok((1, 3)));
    assert_eq!(g::prefix::sum("1 + ?").unwrap_err().span().start, 4);
    assert!(g::prefix::with_limits::sum("((1))", ll1::Limits::new().max_depth(1)).is_err());
}

#[test]
fn records_can_be_read_one_at_a_time() {
    let (mut rest, mut sums) = ("1+2 (3) 4 + 5\n", Vec::new());
    while let Ok((sum, end)) = g::prefix::sum(rest) {
        sums.push(sum);
        rest = &rest[end..];
    }
    assert_eq!((sums, rest), (vec![3, 3, 9], "\n"));
}

#[test]
fn ending_too_soon_is_not_being_wrong() {
    let is_incomplete = |input| g::sum(input).unwrap_err().is_incomplete();
    assert_eq!(["", "1 +", "(1 ", "1 + \"ab"].map(is_incomplete), [true; 4]);
    assert_eq!(["1 + )", "1 2", "(?", "(99999999999"].map(is_incomplete), [false; 4]);
}

#[test]
fn input_that_ends_inside_a_skip_is_incomplete() {
    ll1::ll1! { grammar g; skip " " | r"/\*[^*]*\*/"; pub s = "a" "b"; }
    let error = g::s("a /* x").unwrap_err();
    assert!(
        error.is_incomplete() && error.to_string().ends_with("`/* x`, cut short by end of input")
    );
    assert!(!g::s("a /x").unwrap_err().is_incomplete());
}

fn comment(rest: &str) -> Option<usize> {
    rest[2..].find("*/").map(|length| length + 4)
}

ll1::ll1! {
    #[tree] #[inspect] #[ignore_case]
    grammar cut;

    indentation NEWLINE, INDENT, DEDENT brackets "(" ")";
    skip " " | r"--[^\r\n]*" | r"\\\r?\n" | r"<!([^!]|![^>])*!>";
    #[scan(comment)] skip "/*";
    token NAME = r"[a-z]+";
    token INTEGER = r"[0-9]+";
    token FLOAT = r"[0-9]+(\.[0-9]+|e[0-9]+)";
    token RAW = r"r'[^']*'";
    #[contextual] token LABEL = r"[a-z ]+;";

    pub file = (line NEWLINE (INDENT file DEDENT)?)*;
    line =
          "set" (FLOAT | "true" | RAW | "(" INTEGER* ")")
        | "in" (NAME | "<=" | "<" "-" "!")
        | "go" (NAME | LABEL)
        | "is" (#[when(text == "type")] NAME "!" | #[when(text == "call")] NAME "(" ")")
        | #[peek(INTEGER INTEGER "<=")] INTEGER INTEGER "<="
        | INTEGER;
}

#[test]
fn every_start_of_a_valid_input_is_valid_or_incomplete() {
    let text = "set 1.5\r\n  set 2e3 -- note\n    SET True\n -- odd\n  set r'a b' <! in in !>\rin <=\n\
        in index /* ) */\nset (1\n2) \\\r\n\ngo set in true;\nis type !\n1 22 <=\n";
    assert_eq!(cut::file(text), Ok(()));
    for start in (0..text.len()).map(|end| &text[..end]) {
        let error = cut::file(start).err();
        assert!(error.as_ref().is_none_or(ll1::Error::is_incomplete), "{start:?}: {error:?}");
        assert!(cut::moves::file(start).error().is_none_or(ll1::Error::is_incomplete), "{start:?}");
        assert!(cut::tree::file(start).errors().first().is_none_or(ll1::Error::is_incomplete));
    }
}

#[test]
fn a_last_token_that_can_become_nothing_expected_is_wrong() {
    for text in ["set x", "set trux", "set tru ", "in 1", "1 x", "1 2 x", "set 1 ", "in <= <="] {
        assert!(!cut::file(text).unwrap_err().is_incomplete(), "{text:?}");
    }
}
