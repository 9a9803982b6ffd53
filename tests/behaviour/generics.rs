//! Type parameters on a grammar.
#![deny(warnings)]

use ll1::{ErrorKind, ll1};
use std::str::FromStr;

pub trait Build<'input> {
    type Node;
    fn leaf(&mut self, name: &'input str) -> Self::Node;
    fn join(&mut self, left: Self::Node, right: Self::Node) -> Self::Node;
    fn allows(&self, _: &str) -> bool {
        true
    }
}

struct Count;

impl Build<'_> for Count {
    type Node = usize;
    fn leaf(&mut self, _: &str) -> usize {
        1
    }
    fn join(&mut self, left: usize, right: usize) -> usize {
        left + right
    }
}

impl<'input> Build<'input> for Vec<&'input str> {
    type Node = String;
    fn leaf(&mut self, name: &'input str) -> String {
        self.push(name);
        name.into()
    }
    fn join(&mut self, left: String, right: String) -> String {
        format!("({left} {right})")
    }
    fn allows(&self, name: &str) -> bool {
        name != "no"
    }
}

ll1! {
    #[rewrite] #[tree] #[inspect]
    grammar built<B: Build<'input> + ?Sized>(builder: &mut B);

    #[soft] token NAME -> B::Node = r"[a-z]+" { builder.leaf(text) };

    pub sum -> B::Node = #[left(1)] a:sum "+" b:sum { builder.join(a, b) } | call;
    call -> B::Node = f:NAME "(" a:sum ")" { builder.join(f, a) } | NAME | "not" "!" call | "[" chain "]";
    chain -> B::Node = a:checked rest:("," chain)? { match rest { Some(b) => builder.join(a, b), None => a } };
    checked -> B::Node = #[when(builder.allows(text))] NAME;
    pub all -> Vec<B::Node> = sum* % ";";
}

#[test]
fn the_state_and_the_values_can_be_generic() {
    assert_eq!(built::sum("f(a+b)+[c,not]", &mut Count), Ok(5));
    let mut names = Vec::new();
    assert_eq!(built::all("f(a+b);[c,d]", &mut names).unwrap(), ["(f (a b))", "(c d)"]);
    assert_eq!(names, ["f", "a", "b", "c", "d"]);
    let any: &mut dyn Build<Node = usize> = &mut Count;
    assert_eq!(built::prefix::sum("a+b)", any), Ok((2, 3)));
    assert!(built::tree::sum("[no]", &mut Count).errors().is_empty());
    assert_eq!(built::tree::sum("[no]", &mut names).errors().len(), 1);
}

ll1! {
    #[tree]
    grammar arrays<N, const LENGTH: usize> where N: FromStr<Err: std::error::Error + Send + Sync + 'static> + Copy;

    token NUMBER -> N = r"[0-9.]+" { text.parse()? };
    pub filled -> [N; LENGTH] = n:NUMBER { [n; LENGTH] } | "(" filled ")";
    each<X>(show: impl Fn(X) -> usize) -> usize = x:X { show(x) };
    pub size -> usize = each<NUMBER { LENGTH }>(|length| length * size_of::<N>());
}

#[test]
fn a_parameter_need_not_be_in_any_argument() {
    assert_eq!(arrays::filled("(7)"), Ok([7u8, 7]));
    assert_eq!(arrays::size::<f32, 3>("1.5"), Ok(12));
    assert!(arrays::tree::filled("(7)").errors().is_empty());
}

#[test]
fn large_generic_values_do_not_overflow_the_stack() {
    crate::on_small_stack(|| {
        let error = arrays::filled::<u64, 4096>(&"(".repeat(100_000)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooDeep);
    });
}

pub enum Token<T> {
    Value(T),
    Comma,
}

ll1! {
    grammar own<T>(least: &T) for Token<T> where T: PartialOrd + Default;

    token "," = Token::Comma;
    token ZERO = Token::Value(value) if *value == T::default();
    token VALUE -> T = Token::Value(value) { value };

    pub large -> Vec<Option<T>> = (v:VALUE { (v > *least).then_some(v) } | ZERO { None })* % ",";
}

#[test]
fn the_type_of_tokens_can_be_generic() {
    let tokens = [Token::Value(3), Token::Comma, Token::Value(0), Token::Comma, Token::Value(1)];
    assert_eq!(own::large(tokens.map(|token| (token, 0..0)), &2), Ok(vec![Some(3), None, None]));
    assert_eq!(own::large::<u8>([(Token::Value(3), 0..1)], &2), Ok(vec![Some(3)]));
}
