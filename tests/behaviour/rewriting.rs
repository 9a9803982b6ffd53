use ll1::Span;

ll1::ll1! {
    #[rewrite]
    grammar g(log: &mut Vec<String>);

    skip " ";
    token N -> i64 = r"[0-9]+" { text.parse()? };
    token NAME = r"[a-z]+";

    pub sum -> i64 = a:sum "-" b:product { log.push(format!("{span:?}")); a - b } | product;
    product -> i64 = a:product "/" b:N { a.checked_div(b).ok_or("zero")? } | N;

    pub list -> Vec<i64> = "[" first:N mut rest:("," N)* ","? "]" { rest.insert(0, first); rest };
    pub hidden -> (Vec<i64>, bool) = "(" all:numbers comma:","? ")" { (all, comma.is_some()) };
    numbers -> Vec<i64> = N+ % ",";

    pub late -> Span = a:short "!" "a" { a } | b:long "!" "b" { b };
    short -> Span = NAME { log.push("short".into()); span };
    long -> Span = NAME { log.push("long".into()); span };

    pub shared(scale: i64) -> String =
          mut total:N ("+" n:N { total += n * scale })* ("+" "!")? { total.to_string() }
        | owned:(name:NAME { name.to_uppercase() }) tail:("." "a" { owned } | "." "b" { owned + "b" }) { tail };
    pub untyped -> usize = pair:("a" n:N { (n, "x") })? "a" "a" { pair.map_or(0, |pair| pair.1.len()) };
    pub texts -> (&str, Span) = all:text<NAME+> "." { (all, span) } | NAME+ last:spanned<"!" "!"?> { ("", last.span) };

    pub length -> usize = NAME "," rest:length { rest + 1 } | NAME { 1 };

    pub stmt -> String = name:NAME "=" value:expr { format!("{name} := {value}") } | expr;
    expr -> String =
          #[left(1)] a:expr "+" b:expr { format!("({a} + {b} at {:?})", span.range()) }
        | #[prefix(2)] "-" a:expr { format!("-{a}") }
        | f:NAME "(" a:expr ")" { format!("{f}[{a}]") }
        | name:NAME { name.into() };

    pub dangling -> String = #[greedy] "if" a:dangling "else" b:dangling { format!("({a} {b})") } | "if" a:dangling { format!("({a})") } | "go" { "go".into() };
}

#[test]
fn left_recursion_keeps_its_associativity_and_spans() {
    let log = &mut Vec::new();
    assert_eq!(g::sum(" 9 - 8 / 2 / 2 - 1 ", log), Ok(6));
    assert_eq!(*log, ["Span { start: 1, end: 14 }", "Span { start: 1, end: 18 }"]);
    assert_eq!(g::sum("1 - 4 / 2 / 0 / 1", log).unwrap_err().span(), Span::new(4, 13));
}

#[test]
fn prefixes_are_shared_in_lists_and_across_rules() {
    let log = &mut Vec::new();
    assert_eq!(
        ["[1]", "[1, 2]", "[1, 2,]"].map(|input| g::list(input, log).unwrap()),
        [vec![1], vec![1, 2], vec![1, 2]]
    );
    assert_eq!(g::list("[1,,]", log).unwrap_err().message(), "expected `]` or N, found `,`");
    assert_eq!(g::hidden("(1, 2,)", log), Ok((vec![1, 2], true)));
}

#[test]
fn an_action_waits_until_it_is_known_to_be_the_right_one() {
    let log = &mut Vec::new();
    assert_eq!(g::late(" xy ! b", log), Ok(Span::new(1, 3)));
    assert_eq!(*log, ["long"]);
}

#[test]
fn variables_are_shared_moved_and_typed_as_written() {
    let log = &mut Vec::new();
    assert_eq!(
        ["1 + 2 + 3", "1 + 2 + !", "x.a", "x.b"].map(|input| g::shared(input, log, 10).unwrap()),
        ["51", "21", "X", "Xb"]
    );
    assert_eq!(["a a", "a 1 a a"].map(|input| g::untyped(input, log)), [Ok(0), Ok(1)]);
    assert_eq!(g::texts("x y .", log), Ok(("x y", Span::new(0, 5))));
    assert_eq!(g::texts("x y ! !", log), Ok(("", Span::new(4, 7))));
}

#[test]
fn length_is_still_not_depth() {
    crate::on_small_stack(|| {
        assert_eq!(g::length(&("x,".repeat(1_000_000) + "x"), &mut Vec::new()), Ok(1_000_001));
        assert_eq!(g::sum(&("8".to_owned() + &"/1".repeat(1_000_000)), &mut Vec::new()), Ok(8));
    });
}

#[test]
fn it_reaches_into_operators_and_obeys_greed() {
    let log = &mut Vec::new();
    assert_eq!(g::stmt("x = f(y) + z", log).unwrap(), "x := (f[y] + z at 4..12)");
    assert_eq!(g::stmt(" f(x) + y + -z", log).unwrap(), "((f[x] + y at 1..9) + -z at 1..14)");
    assert_eq!(g::stmt("-x + y", log).unwrap(), "(-x + y at 0..6)");
    assert_eq!(g::dangling("if if go else go", log).unwrap(), "((go go))");
}

ll1::ll1! {
    #[rewrite]
    grammar padded;

    token N -> usize = r"[0-9]" { text.parse()? };

    pub number(width: usize) -> String =
          width:N n:N "a" { format!("{n:0width$}") }
        | digits:N N "b" { format!("{:.digits$}", 0.5) }
        | N N "c" { format!("{width }") };
}

#[test]
fn a_binding_can_be_a_width_or_a_precision() {
    let all = ["32a", "32b", "32c"].map(|input| padded::number(input, 6).unwrap());
    assert_eq!(all, ["002", "0.500", "6"]);
}

ll1::ll1! {
    #[rewrite]
    grammar filled;

    pub word -> String = w:"a" "!" { format!("{w:{<3}") } | "a" "?" { String::new() };
}

#[test]
fn a_brace_can_be_the_fill() {
    assert_eq!(filled::word("a!").unwrap(), "a{{");
}
