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
