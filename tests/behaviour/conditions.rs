//! A false `#[when]` never takes its alternative, wherever that stands.

ll1::ll1! {
    #[tree] #[inspect]
    grammar g(on: bool);

    pub no_rival = #[when(on)] "a" | "b";
    pub other_token = #[when(on)] ("a" | "c") | "a" "b";
    pub only = #[when(on)] "a";
    pub group = "b" (#[when(on)] "a");
    pub empty = ("a" | #[when(on)] ()) "b";
    pub empty_at_the_end = "a" | #[when(on)] ();
    pub only_and_empty = (#[when(on)] "a"?) "b";
    pub first_item = (#[when(on)] "a")+ "b";
    pub first_of_several = (#[when(on)] "a" | "c")+ "b";
    pub after_separator = (#[when(on)] "a" | "c")* % "," "b";
    pub separator = "a"+ % (#[when(on)] ",");
    pub operator = #[left(1)] #[when(on)] operator "," operator | "a";
    pub argument = twice<#[when(on)] "a">;
    #[rewrite] pub rewritten = "b" "b" | "b" (#[when(on)] "a");
    pub on_the_text = #[when(on && !text.is_empty())] "a" | "b";
    twice<X> = X X;
}

/// The first text is valid only if the condition holds, and any other is valid either way.
macro_rules! needs_the_condition {
    ($($rule:ident: $($text:literal)*;)*) => {$(
        #[test]
        fn $rule() {
            for (index, text) in [$($text),*].into_iter().enumerate() {
                for on in [true, false] {
                    let place = g::$rule(text, on).err().map(|error| error.span());
                    assert_eq!(place.is_none(), on || index > 0, "{text:?} {on}");
                    assert_eq!(g::moves::$rule(text, on).error().map(ll1::Error::span), place);
                    assert_eq!(g::tree::$rule(text, on).errors().first().map(ll1::Error::span), place);
                }
            }
        }
    )*};
}

needs_the_condition! {
    no_rival: "a" "b";
    other_token: "c";
    only: "a";
    group: "ba";
    empty: "b" "ab";
    empty_at_the_end: "" "a";
    only_and_empty: "b";
    first_item: "ab";
    first_of_several: "acb" "ccb";
    after_separator: "c,ab" "c,cb" "b";
    separator: "a,a" "a";
    operator: "a,a" "a";
    argument: "aa";
    rewritten: "ba" "bb";
    on_the_text: "a" "b";
}

#[test]
fn nor_does_a_prefix_end_by_it() {
    assert_eq!(g::prefix::empty_at_the_end("?", true), Ok(((), 0)));
    assert!(g::prefix::empty_at_the_end("?", false).is_err());
}

ll1::ll1! {
    grammar counted(left: &mut usize);

    skip " ";
    token N -> usize = r"[0-9]+" { text.parse()? };

    pub rows = (n:N take(n))*;
    take(n: usize) = #[when(n > 0)] N take(n - 1) | #[when(n == 0)] ();
    pub some -> usize = taken:(#[when({ *left -= 1; *left > 0 })] "a" | "b")+ "a" { taken.len() };
}

#[test]
fn a_count_can_end_a_list() {
    assert_eq!(counted::rows("2 7 8 1 9 0", &mut 0), Ok(()));
    let error = counted::rows("3 7 8", &mut 0).unwrap_err();
    assert_eq!(error.message(), "expected N, found end of input");
}

#[test]
fn the_typed_parser_asks_once_for_each_item() {
    assert_eq!(counted::some("a b a a", &mut 3), Ok(3));
}

ll1::ll1! {
    #[inspect]
    grammar rivals(on: bool);
    pub either -> u8 = #[when(on)] "a" { 1 } | #[when(!on)] () { 0 };
    pub e = "x" | #[left(1)] #[when(on)] e "*" e | #[nonassoc(2)] e "<" e;
}

#[test]
fn a_prefix_can_end_before_a_refused_token() {
    assert_eq!([true, false].map(|on| rivals::prefix::either("a", on)), [Ok((1, 1)), Ok((0, 0))]);
}

#[test]
fn a_weaker_operator_with_a_condition_is_expected() {
    let error = rivals::e("x<x<x", true).unwrap_err();
    assert!(error.expected().eq(["*", "$"]));
    assert_eq!(rivals::moves::e("x<x<x", true).error(), Some(&error));
}

ll1::ll1! {
    #[tree] #[inspect]
    grammar refused(on: bool);

    pub in_option = only?;
    pub in_choice = "b" | only;
    pub before_a_token = only? "b";
    pub in_default = "c" | only? "b"?;
    pub in_loop = ("b" | only)* "c";
    pub labelled = named "c";
    pub empty = "a" | #[when(on)] ();
    pub past_an_empty = "ab"? (#[when(on)] ()) "c";
    pub sum = #[left(1)] #[when(on)] sum "b" sum | #[postfix(2)] sum "c" | "a";
    pub ranked = #[nonassoc(1)] ranked "c" ranked | #[left(2)] #[when(on)] ranked "b" ranked | "a";
    pub closed = #[nonassoc(1)] closed "c" closed | #[nonassoc(1)] #[when(on)] closed "b" closed | "a";
    pub called = #[nonassoc(1)] called "c" called | #[postfix(1)] called only | "b";
    #[label("a name")] named = only | "b";
    only = #[when(on)] "a";
}

#[test]
fn every_parser_gives_the_same_error() {
    let mut texts = vec![String::new()];
    for index in 0..1 + 4 + 16 + 64 {
        texts.extend(["a", "b", "c", "?"].map(|token| texts[index].clone() + token));
    }
    macro_rules! compare {
        ($($grammar:ident: $($rule:ident)*;)*) => {$($(
            for (text, on) in texts.iter().flat_map(|text| [(text, true), (text, false)]) {
                let (typed, case) = ($grammar::$rule(text, on).err(), (stringify!($rule), text, on));
                assert_eq!($grammar::moves::$rule(text, on).error(), typed.as_ref(), "{case:?}");
                let names = |error: &ll1::Error| error.expected().collect::<Vec<_>>();
                let first = $grammar::tree::$rule(text, on).errors().first().map(names);
                assert_eq!(first, typed.as_ref().map(names), "{case:?}");
            }
        )*)*};
    }
    compare! {
        refused: in_option in_choice before_a_token in_default in_loop labelled empty past_an_empty;
        refused: sum ranked closed called;
        g: no_rival other_token only group empty only_and_empty first_item first_of_several after_separator;
    }
}

#[test]
fn the_rivals_of_a_refused_rule_are_expected() {
    assert_eq!(refused::in_choice("a", false).unwrap_err().message(), "expected `b`, found `a`");
}

#[test]
fn an_operator_with_a_condition_is_expected_after_an_operand() {
    assert!(refused::moves::sum("a?", true).error().unwrap().expected().eq(["b", "c", "$"]));
    assert!(refused::moves::ranked("aca?", true).error().unwrap().expected().eq(["b", "$"]));
}

ll1::ll1! {
    #[tree] #[inspect]
    grammar arrows;

    skip " ";
    token NAME = r"[a-z]+";

    pub e -> String =
          #[when(text == "(" && arrows::prefix::head(text_ahead).is_ok())] head body:e { format!("fn {body}") }
        | "(" inner:e+ % "," ")" { inner.join("&") }
        | name:NAME { name.into() };
    pub head = "(" NAME+ % "," ")" "=>";
}

#[test]
fn a_condition_can_look_any_distance_ahead() {
    let text = "((a, b, c) => (d, e), (f, g, h))";
    assert_eq!(arrows::e(text).unwrap(), "fn d&e&f&g&h");
    assert_eq!(arrows::moves::e(text).error(), None);
    // The second text is read by recovery.
    for (text, errors) in [(text, 0), ("((a, b, c) => (d e), (f, g, h) => i)", 1)] {
        let tree = arrows::tree::e(text);
        let heads =
            tree.root().descendants().filter(|node| node.kind() == arrows::tree::Kind::Head);
        assert_eq!((heads.count(), tree.errors().len()), (1 + errors, errors));
    }
}
