use ll1::{ErrorKind, Span};

ll1::ll1! {
    grammar g;

    skip " ";
    token NAME = r"[a-z]";

    #[label("an expression")]
    pub expr -> String =
          #[right(1)]    a:expr "?" b:expr ":" c:expr  { format!("({a} ? {b} : {c})") }
        | #[left(2)]     a:expr "||" b:expr            { format!("({a} || {b})") }
        | #[prefix(3)]   "not" a:expr                  { format!("(not {a})") }
        | #[nonassoc(4)] a:expr "<" b:expr             { format!("({a} < {b})") }
        | #[nonassoc(4)] a:expr op:text<"is" "!"?> b:expr { format!("({a} {op} {b})") }
        | #[postfix(5)]  a:expr "as" ty:NAME           { format!("({a} as {ty})") }
        | #[left(10)]    a:expr op:additive b:expr     { format!("({a} {op} {b})") }
        | #[prefix(20)]  "-" a:expr                    { format!("(-{a})") }
        | #[right(30)]   a:expr "^" b:expr             { format!("({a} ^ {b})") }
        | #[postfix(40)] f:expr "(" all:expr* % "," ")" { format!("{f}{all:?}").replace('"', "") }
        | "(" expr ")"
        | name:NAME { name.into() };
    additive -> &str = "+" | "-";

    pub count -> usize = #[left(1)] a:count "+" b:count { a + b } | #[right(2)] count "^" count { 0 } | "1" { 1 } | "(" count ")";
    pub applied -> String = #[left(1)] f:applied x:applied { format!("({f} {x})") } | name:NAME { name.into() };
    pub plain = #[left(1)] plain "+" plain | #[postfix(2)] plain "!" | NAME;
}

#[test]
fn precedence_and_associativity() {
    let cases = [
        ("a + b - c", "((a + b) - c)"),
        ("a ^ b ^ c", "(a ^ (b ^ c))"),
        ("- a ^ - b + c", "((-(a ^ (-b))) + c)"),
        ("a ? b ? c : d : e ? f : g", "(a ? (b ? c : d) : (e ? f : g))"),
        ("not a < b || c is ! d", "((not (a < b)) || (c is ! d))"),
        ("a + not b + c || d", "((a + (not (b + c))) || d)"),
        ("a + b as t + c", "(((a + b) as t) + c)"),
        ("-f(a, b + c)()", "(-f[a, (b + c)][])"),
    ];
    for (input, tree) in cases {
        assert_eq!(g::expr(input).unwrap(), tree);
    }
    assert_eq!(g::applied("f x y").unwrap(), "((f x) y)");
    assert_eq!(g::plain("a! + b!!"), Ok(()));
}

#[test]
fn non_associative_operators_do_not_chain() {
    assert_eq!(g::expr("a < b || c < d").unwrap(), "((a < b) || (c < d))");
    assert_eq!(g::expr("(a < b) < c").unwrap(), "((a < b) < c)");
    for input in ["a < b < c", "x || a < b + c is d", "not a < b < c"] {
        let error = g::expr(input).unwrap_err();
        assert_eq!(
            error.expected().collect::<Vec<_>>(),
            ["?", "||", "as", "-", "^", "(", "+", "$"],
            "{input}"
        );
    }
    assert_eq!(
        g::expr("a + ").unwrap_err().message(),
        "expected an expression, found end of input"
    );
}

#[test]
fn a_left_associative_chain_has_any_length() {
    crate::on_small_stack(|| {
        assert_eq!(g::count(&("1+".repeat(1_000_000) + "1")), Ok(1_000_001));
        assert_eq!(g::count(&format!("{}1{}", "1+(".repeat(500), ")".repeat(500))), Ok(501));
        assert_eq!(g::count(&"1^".repeat(100_000)).unwrap_err().kind(), ErrorKind::TooDeep);
        assert_eq!(g::expr(&"-".repeat(100_000)).unwrap_err().kind(), ErrorKind::TooDeep);
    });
}

ll1::ll1! {
    grammar spans(log: &mut Vec<Span>);

    skip " ";
    #[contextual] token MOD = "mod";

    pub expr(scale: u32) -> u32 =
          #[left(1)] a:expr(scale) MOD b:expr(1) { log.push(span); a.checked_rem(b).ok_or("zero")? }
        | #[prefix(2)] "~" a:expr(scale * 10) { log.push(span); a }
        | #[postfix(3)] a:expr(scale) "!" { log.push(span); a + 1 }
        | word:r"[a-z]+" { scale * u32::try_from(word.len())? }
        | "0" { 0 };
}

#[test]
fn spans_parameters_and_contexts_reach_the_operators() {
    let mut log = Vec::new();
    assert_eq!(spans::expr(" ~ ab ! mod mod ", &mut log, 2), Ok(41 % 3));
    assert_eq!(log, [Span::new(3, 7), Span::new(1, 7), Span::new(1, 15)]);
    assert_eq!(
        spans::expr("a mod b mod 0 mod c", &mut log, 1).unwrap_err().span(),
        Span::new(0, 13)
    );
}

ll1::ll1! {
    #[tree] #[inspect]
    grammar sql;

    skip " ";

    pub e =
          #[nonassoc(1)] e "=" e
        | #[nonassoc(1)] e "not" "like" e
        | #[postfix(1)] #[peek("not" "null")] e "not" "null"
        | #[nonassoc(2)] #[peek("not" "in")] e "not" "in" e
        | "x";
}

#[test]
fn closing_a_level_leaves_open_the_operators_that_share_its_first_token() {
    for (input, is_valid) in [
        ("x = x not null", true),
        ("x = x not in x", true),
        ("x not in x not like x", true),
        ("x not in x not null not in x", true),
        ("x = x not like x", false),
        ("x not in x not in x", false),
        ("x not like x not in x = x", false),
    ] {
        let typed = sql::e(input);
        assert_eq!(typed.is_ok(), is_valid, "{input}");
        assert_eq!(sql::moves::e(input).derivation().map(drop), typed, "{input}");
        assert_eq!(sql::tree::e(input).errors().is_empty(), is_valid, "{input}");
    }
    assert!(
        sql::e("x = x = x").unwrap_err().message().ends_with("found `=`, which cannot be chained")
    );
}

ll1::ll1! {
    #[tree] #[inspect]
    grammar mixed;

    pub e =
          #[nonassoc(1)] e "=" e
        | #[prefix(2)] "!" e
        | #[nonassoc(3)] #[peek("!" "=")] e "!" "=" e
        | #[postfix(4)] e "!"
        | #[right(5)] #[peek("=" "=")] e "=" "=" e
        | #[nonassoc(6)] e "<" e
        | #[postfix(1)] e "(" e? ")"
        | "x";
}

#[test]
fn the_three_parsers_agree_on_every_short_input() {
    let (mut pending, mut valid) = (vec![String::new()], 0);
    while let Some(input) = pending.pop() {
        let typed = mixed::e(&input);
        assert_eq!(mixed::moves::e(&input).derivation().map(drop), typed, "{input}");
        let first = mixed::tree::e(&input).errors().first().map(ll1::Error::span);
        assert_eq!(first, typed.as_ref().err().map(ll1::Error::span), "{input}");
        valid += usize::from(typed.is_ok());
        // A peek can make an error out of the last token but one.
        if input.len() < 7 && first.is_none_or(|error| error.start + 1 >= input.len()) {
            pending.extend("x=!<()".chars().map(|token| format!("{input}{token}")));
        }
    }
    assert!(valid > 200, "{valid}");
}

ll1::ll1! {
    #[inspect]
    grammar levels;

    pub e = #[nonassoc(1)] e sign e | #[nonassoc(2)] #[peek("-" ">")] e "-" ">" e | "x";
    #[label("a sign")] sign = "+" | "-";
}

#[test]
fn only_the_open_levels_are_expected() {
    for (input, expected) in [
        ("x->xx", "a sign or end of input"),
        ("x+xx", "`-` or end of input"),
        ("x+x->xx", "end of input"),
    ] {
        let error = levels::e(input).unwrap_err();
        assert_eq!(error.message(), format!("expected {expected}, found `x`"));
        assert_eq!(levels::moves::e(input).error(), Some(&error));
    }
}
