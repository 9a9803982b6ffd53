//! Types, patterns and names in the user's Rust mean what they would anywhere else.

ll1::ll1! {
    grammar types;

    token W = r"[a-z]+";

    pub boxed -> Box<dyn Fn(&str) -> &str + '_> = w:W { Box::new(move |text| text.trim_matches(|c| w.contains(c))) };
    pub pointer -> (fn(&str) -> &str, &str) = w:W { (str::trim, w) };
    pub array -> [&str; 3 & 1] = w:W { [w] };
    pub each(visit: &mut impl FnMut(&str)) = w:W ("," each(visit))? { visit(w) };
    pub owned(visit: impl Fn(usize) -> usize + Copy) -> usize = "+" n:owned(visit) { visit(n) } | () { 1 };
    pub changing(visit: impl Fn() -> u8) -> u8 = "+" changing(seven) | () { visit() };
    pub in_place -> usize = w:W n:mapped<"!" { w.len() }>(|n: usize| n + 1) { n };
    #[rewrite]
    pub rewritten(make: &impl Fn() -> u8) -> (Vec<u8>, Option<u8>) =
        ("+" "!" { make() } | "+" "," { 0 })+ (";" rewritten(make) { make() })?;
    mapped<X>(map: impl Fn(usize) -> usize) -> usize = x:X { map(x) };
}

fn seven() -> u8 {
    7
}

#[test]
fn a_function_type_keeps_its_own_lifetimes() {
    assert_eq!(types::boxed("a").unwrap()(&String::from("aba")), "b");
    let (trim, word) = types::pointer("ab").unwrap();
    assert_eq!((trim(&String::from(" c ")), word, types::array("d")), ("c", "ab", Ok(["d"])));
}

#[test]
fn a_parameter_can_be_impl_trait_in_any_rule() {
    let mut seen = String::new();
    types::each("a,b,c", &mut |word: &str| seen += word).unwrap();
    assert_eq!(seen, "cba");
    assert_eq!(types::owned(&"+".repeat(50_000), |n| n + 1), Ok(50_001));
    assert_eq!((types::changing("++", || 0), types::in_place("ab!")), (Ok(7), Ok(3)));
    assert_eq!(types::rewritten("+!;+,", &seven), Ok((vec![7], Some(7))));
}

enum Token {
    Name(String),
    Pair { span: u8, text: String },
}

ll1::ll1! {
    grammar patterns for Token;
    token LONG -> usize = Token::Name(ref name) if name.len() > 3 { name.len() };
    token NAME -> String = Token::Name(mut name) { name.push('!'); name };
    token PAIR -> usize = Token::Pair { span: n, ref mut text } { text.push('!'); text.len() + usize::from(n) + span.end };
    pub all -> (usize, String, usize) = LONG NAME PAIR;
}

#[test]
fn a_terminal_can_bind_in_any_way() {
    let pair = Token::Pair { span: 10, text: "a".into() };
    let tokens = [Token::Name("long".into()), Token::Name("a".into()), pair];
    assert_eq!(patterns::all(tokens.map(|token| (token, 0..100))), Ok((4, "a!".into(), 112)));
}

struct Options {
    name: &'static str,
}

fn limit() -> usize {
    2
}

ll1::ll1! {
    #[tree]
    grammar names(options: &Options);

    skip " ";
    token W = r"[a-z]+";

    pub field -> &str = name:W (#[when(text == options.name)] W | W W) { name };
    pub later -> &str = #[when(text.len() < limit())] W | limit:W W { limit };
    pub local -> &str = word:W (#[when(["a"].iter().any(|word| text.starts_with(word)))] W | W W) { word };
    pub failing = #[when(text.strip_prefix('a').ok_or("no a")?.is_empty())] W | W W;

    nested<X> -> usize = X | "(" nested<X> ")";
    pub recursive -> usize = name:W n:nested<"!" { format!("{:1}", options.name).len() }> { n + name.len() };

    shown<X> -> String = a:X "," b:X { let c = 3; format!("{a}/{b}/{c}/{}", options.name) + &std::format!("{a:>c$}") };
    pub strings -> String = a:W ":" all:shown<w:W { w.len() + a.len() }> { all };

    #[rewrite]
    pub moved -> usize = name:({ String::new() }) W ({ drop(name) }) W { options.name.len() } | "!" { 0 };
}

#[test]
fn a_field_or_a_local_is_not_a_binding_of_the_same_name() {
    let options = &Options { name: "x" };
    assert_eq!((names::field("a x", options), names::later("a", options)), (Ok("a"), Ok("a")));
    assert_eq!((names::local("b a", options), names::moved("a b", options)), (Ok("b"), Ok(1)));
    assert_eq!(names::recursive("ab ((!))", options), Ok(3));
    assert_eq!(names::tree::field("a b c", options).errors(), []);
}

#[test]
fn a_condition_that_fails_does_not_hold_in_a_tree() {
    let options = &Options { name: "x" };
    assert_eq!(names::failing("b c", options).unwrap_err().message(), "no a");
    assert!(
        ["a", "b c"].iter().all(|text| names::tree::failing(text, options).errors().is_empty())
    );
}

#[test]
fn a_format_string_in_a_template_sees_all_its_variables() {
    assert_eq!(names::strings("x:y,zz", &Options { name: "n" }).unwrap(), "2/3/3/n  2");
}
