use ll1::{Span, Spanned};

ll1::ll1! {
    grammar g;

    skip r"\s+";
    token N -> u32 = r"[0-9]+" { text.parse()? };
    token W = r"[a-z]+";
    token PLUS -> char = "+" { '+' };

    pub only_literal -> &'input str = "if";
    pub only_non_literal -> u32 = '(' N ')';
    pub tuple -> (&str, u32, Option<&str>) = W "=" N ";"?;
    pub all_literals -> () = "(" ")";
    pub empty -> ((), u32) = a:() b:(ε N) { (a, b) };
    pub untyped = W N;
    pub written_out -> (char, &str, &str) = a:PLUS b:"+" c:r"[a-z]+" { (a, b, c) };
    pub group -> Vec<u32> = (N | "-" n:N { 100 - n } | W { 0 })*;
    pub mixed_and_unused = (N | W | "(" N N ")")+;
    pub boxed -> Box<dyn std::fmt::Debug + 'input> = "(" (n:N { Box::new(n) } | w:W { Box::new(w) }) ")";

    pub star -> Vec<u32> = N* % ",";
    pub plus -> Vec<u32> = N+ % ",";
    pub trailing_star -> Vec<u32> = N* %% ",";
    pub trailing_plus -> Vec<u32> = N+ %% ("," | ";");
    pub loose -> Vec<u32> = N+ % ";"*;
    pub fields -> Vec<Option<u32>> = N?+ % ",";

    pub patterns -> u32 = (a, mut b):(N N) _:W mut c:N* { b += 1; c.push(a + b); c.iter().sum() };
    pub bound_and_yielded -> (u32, (u32, u32)) = a:N (_b, _c):(N N);
    pub texts -> (&str, &str) = "(" text<W N*> ";" text<N?> ")";
    pub spans -> Vec<Spanned<(&str, Option<u32>)>> = spanned<W N?>*;
    pub callback -> fn(&str) -> &str = W { str::trim };
}

#[test]
fn an_alternative_without_an_action_has_a_default_value() {
    assert_eq!(g::only_literal("if"), Ok("if"));
    assert_eq!(g::only_non_literal("(7)"), Ok(7));
    assert_eq!(g::tuple("x = 1;"), Ok(("x", 1, Some(";"))));
    assert_eq!(g::all_literals("()"), Ok(()));
    assert_eq!(g::empty("3"), Ok(((), 3)));
    assert_eq!(g::untyped("x 1"), Ok(()));
}

#[test]
fn a_token_written_out_is_the_declared_one_but_yields_its_text() {
    assert_eq!(g::written_out("+ + ab"), Ok(('+', "+", "ab")));
}

#[test]
fn groups_have_values_as_rules_do() {
    assert_eq!(g::group("1 -2 x"), Ok(vec![1, 98, 0]));
    assert_eq!(g::mixed_and_unused("1 x (2 3)"), Ok(()));
    assert_eq!(format!("{:?}", g::boxed("(x)").unwrap()), "\"x\"");
}

#[test]
fn separated_lists() {
    let outcomes =
        |input| [g::star, g::plus, g::trailing_star, g::trailing_plus].map(|rule| rule(input).ok());
    let (none, both) = (Some(vec![]), Some(vec![1, 2]));
    assert_eq!(outcomes(""), [none.clone(), None, none, None]);
    assert_eq!(outcomes("1,2"), [both.clone(), both.clone(), both.clone(), both.clone()]);
    assert_eq!(outcomes("1,2,"), [None, None, both.clone(), both]);
    assert_eq!(outcomes(","), [None, None, None, None]);
    assert_eq!(outcomes("1,,"), [None, None, None, None]);
    assert_eq!(g::loose("1 2;;3"), Ok(vec![1, 2, 3]));
    assert_eq!(g::fields(",1,"), Ok(vec![None, Some(1), None]));
}

#[test]
fn bindings_are_patterns() {
    assert_eq!(g::patterns("1 2 x 10 20"), Ok(34));
    assert_eq!(g::bound_and_yielded("1 2 3"), Ok((1, (2, 3))));
}

#[test]
fn text_and_spans_run_from_the_first_token_to_the_last() {
    assert_eq!(g::texts("( a 1  2 ; )"), Ok(("a 1  2", "")));
    let spans = g::spans(" ab  c 12 ").unwrap();
    assert_eq!(spans[0], Spanned { value: ("ab", None), span: Span::new(1, 3) });
    assert_eq!(spans[1], Spanned { value: ("c", Some(12)), span: Span::new(5, 9) });
}

#[test]
fn lifetimes_are_elided_as_in_a_function() {
    assert_eq!(g::callback("x").unwrap()(" y "), "y");
}
