ll1::ll1! {
    grammar g(scale: u32);

    skip " ";
    token N -> u32 = r"[0-9]+" { text.parse()? };
    token W = r"[a-z]+";

    list<X> -> Vec<X> = "[" X* % "," "]";
    pair<A, B> -> (A, B) = A ":" B;
    between<L, X, R> -> X = _:L x:X _:R { x };
    tree<X> -> Vec<X> = x:X { vec![x] } | lists:list<tree<X>> { lists.into_iter().flatten().collect() };
    fold<X>(mut all: Vec<X>) -> Vec<X> = (x:X { all.push(x) })* { all };
    ignored<X> = X X;
    plus(offset: u32) -> u32 = n:N { n + offset };

    pub nested -> Vec<(&str, Vec<u32>)> = list<pair<W, list<N>>>;
    pub literals -> u32 = between<"(", N, ")"> | between<"<", N, ">">;
    pub notation -> Vec<(Option<&str>, Vec<u32>)> = list<("-" | "+")? N+>;
    pub recursive -> Vec<u32> = tree<N>;
    pub with_parameters -> Vec<u32> = fold<N>(vec![0]);
    pub with_action -> Vec<(u32, usize)> = list<(n:N w:W { (n * scale, w.len()) })>;
    pub two_actions -> (Vec<u32>, Vec<u32>) = list<n:N { n + 1 }> list<n:N { n + 2 }>;
    pub with_callers_variable -> Vec<u32> = base:N all:fold<plus(base)>(vec![base]) { all };
    tenfold<X> -> u32 = x:X { times_ten(x) };
    pub same_names -> u32 = times_ten:N x:N all:tenfold<n:N { n + times_ten + x }> { all };
    pub untyped = ignored<(N { 1 })>;
}

fn times_ten(n: u32) -> u32 {
    n * 10
}

#[test]
fn a_template_and_its_caller_do_not_see_each_others_variables() {
    assert_eq!(g::same_names("1 2 3", 1), Ok(60));
}

#[test]
fn arguments_are_any_piece_of_grammar() {
    assert_eq!(g::nested("[a:[1,2], b:[]]", 1), Ok(vec![("a", vec![1, 2]), ("b", vec![])]));
    assert_eq!(g::literals("<3>", 1), Ok(3));
    assert!(g::literals("(3>", 1).is_err());
    assert_eq!(g::notation("[-1 2, 3]", 1), Ok(vec![(Some("-"), vec![1, 2]), (None, vec![3])]));
}

#[test]
fn a_template_can_call_itself_and_have_parameters() {
    assert_eq!(g::recursive("[1,[[2],3]]", 1), Ok(vec![1, 2, 3]));
    assert_eq!(g::with_parameters("1 2", 1), Ok(vec![0, 1, 2]));
}

#[test]
fn arguments_can_have_actions_and_use_the_callers_variables() {
    assert_eq!(g::with_action("[2 abc]", 10), Ok(vec![(20, 3)]));
    assert_eq!(g::two_actions("[0][0]", 1), Ok((vec![1], vec![2])));
    assert_eq!(g::with_callers_variable("10 1 2", 1), Ok(vec![10, 11, 12]));
    assert_eq!(g::untyped("1 2", 1), Ok(()));
}

ll1::ll1! {
    grammar shadowing;

    token N -> u32 = r"[0-9]" { text.parse()? };

    sign -> fn(u32) -> u32 = "+" { |n| n + 100 };
    bound<X> -> (X, u32) = times_ten:sign x:X { (x, times_ten(0)) };
    given<X>(times_ten: u32) -> u32 = x:X { x + times_ten };
    difference<X> -> u32 = #[left(1)] a:difference<X> "-" b:difference<X> { a - b } | X;

    pub in_place -> (u32, u32) = bound<n:N { times_ten(n) }>;
    pub as_a_rule -> u32 = given<n:N { times_ten(n) }>(5);
    pub recursive -> u32 = difference<all:N+ { all.iter().fold(0, |a, b| a * 10 + b) }>;
}

#[test]
fn an_arguments_action_does_not_see_the_templates_variables() {
    assert_eq!(shadowing::in_place("+1"), Ok((10, 100)));
    assert_eq!(shadowing::as_a_rule("1"), Ok(15));
    assert_eq!(shadowing::recursive("42-11-1"), Ok(30));
}

ll1::ll1! {
    grammar built_in;

    token W = r"[a-z]";

    width(of: ll1::Span) -> usize = () { of.len() };
    binds_text<X> -> usize = text:"," x:X { x + text.len() };
    binds_span<X> -> usize = span:"," x:X { x + span.len() };
    asks<X> -> usize = #[when(text == "a")] W x:X { x } | W { 0 };

    pub condition -> usize = w:W n:binds_text<#[when(text == w)] W { 1 } | W { 2 }> { n };
    pub in_place -> usize = w:W n:binds_span<W { span.start + w.len() }> { n };
    pub as_a_rule -> usize = binds_span<W n:width(span) { n + span.start }>;
    pub callers -> usize = text:"," n:asks<W { text.len() }> { n };
}

#[test]
fn nor_do_their_variables_hide_each_others_text_and_span() {
    assert_eq!([built_in::condition("a,a"), built_in::condition("a,b")], [Ok(2), Ok(3)]);
    assert_eq!(built_in::in_place("a,a"), Ok(4));
    assert_eq!(built_in::as_a_rule(",a"), Ok(3));
    assert_eq!([built_in::callers(",ab"), built_in::callers(",b")], [Ok(1), Ok(0)]);
}

ll1::ll1! {
    grammar bounded<'a>(base: &'a usize);

    token W = r"[a-z]";

    call<X>(f: impl Fn(&str) -> usize) -> usize = x:X { f("ab") + x };
    square<X>(k: impl Into<u64>) -> u64 = X { k.into().pow(2) };
    write<X>(out: &mut impl std::fmt::Write, what: &str) = X { out.write_str(what)? };
    fold<X>(mut f: impl FnMut(X, &'a usize) -> X, first: &[X]) -> X = x:X { f(x, base) + first[0] };

    pub closure -> usize = w:W n:call<W { w.len() }>(|s| s.len()) { n };
    pub converted -> u64 = w:W n:square<W { w.len() }>(3u8) { n };
    pub method(out: &mut String) = w:W write<W { w.len() }>(out, w) { out.push('!') };
    pub inferred -> usize = fold<W { 1 }>(|x, base| x + base, &[100usize]);
}

#[test]
fn a_template_in_place_knows_the_bounds_of_its_parameters() {
    assert_eq!(bounded::closure("aa", &0), Ok(3));
    assert_eq!(bounded::converted("aa", &0), Ok(9));
    assert_eq!(bounded::inferred("a", &10), Ok(111));
    let mut out = String::new();
    assert_eq!((bounded::method("ab", &0, &mut out), &*out), (Ok(()), "a!"));
}
