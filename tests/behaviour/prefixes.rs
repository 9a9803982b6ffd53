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
