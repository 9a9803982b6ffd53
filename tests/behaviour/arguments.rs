//! The arguments of a call are Rust's, whatever their tokens look like.

use ll1::{ErrorKind, Span};
use std::cell::RefCell;
use std::collections::HashMap;

struct Node {
    span: String,
}

macro_rules! shout {
    ($text:expr) => {
        $text.strip_prefix('a').ok_or("no a")?.to_uppercase()
    };
}

ll1::ll1! {
    grammar g;

    token W = r"[a-z]+";

    pub closures -> u8 = "a" apply(&|a, b| a + b, 1 < 2, 4 > 3,);
    pub generics -> usize = "a" size(HashMap::<u8, u8>::from([(1, 2)]), <(u8, u8)>::default().0);
    pub negation -> usize = w:W n:length(&if !w.is_empty() { w.repeat(2) } else { String::new() }) { n };
    pub field -> usize = node:node n:length(&node.span.to_uppercase()) { n };
    pub failing -> usize = w:W n:length(&shout!(w)) { n };
    pub with_span -> usize = W n:length(format!("{}", span.end * 100).as_str()) { n };
    pub in_place -> usize = w:W n:scaled<"?" { w.len() }>(w.to_uppercase().as_str()) { n };

    apply(f: &dyn Fn(u8, u8) -> u8, a: bool, b: bool) -> u8 = "!" { f(a.into(), b.into()) };
    size(map: HashMap<u8, u8>, more: u8) -> usize = "!" { map.len() + usize::from(more) };
    length(text: &str) -> usize = "!" { text.len() };
    node -> Node = w:W { Node { span: w.into() } };
    scaled<X>(text: &str) -> usize = x:X { x * text.len() };
}

#[test]
fn commas_inside_an_argument_do_not_end_it() {
    assert_eq!((g::closures("a!"), g::generics("a!")), (Ok(2), Ok(1)));
}

#[test]
fn any_argument_can_borrow_from_a_temporary() {
    let lengths = [g::negation("ab!"), g::field("ab!"), g::failing("abc!"), g::with_span("b!")];
    assert_eq!(lengths, [Ok(4), Ok(2), Ok(2), Ok(3)]);
    assert_eq!(g::in_place("abc?"), Ok(9));
    let error = g::failing("b!").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::ActionFailed, Span::new(0, 1)));
}

ll1::ll1! {
    grammar locks(cell: &RefCell<u8>);

    pub plain -> bool = is_free(cell.borrow().pow(2));
    pub failing -> bool = is_free(cell.try_borrow()?.pow(2));
    pub looping(_n: u8) -> bool = "x" looping(cell.borrow().pow(2)) | is_free(0);
    is_free(_n: u8) -> bool = "!" { cell.try_borrow_mut().is_ok() };
}

#[test]
fn a_temporary_outlives_the_call_unless_its_argument_can_fail() {
    let cell = &RefCell::new(1);
    assert_eq!((locks::plain("!", cell), locks::failing("!", cell)), (Ok(false), Ok(true)));
    assert_eq!(["!", "x!"].map(|text| locks::looping(text, cell, 0)), [Ok(true), Ok(false)]);
}

macro_rules! from_fragments {
    ($sum:expr, $list:ty, $object:ty) => {
        ll1::ll1! {
            grammar fragments;
            pub real -> i32 = "a" id($sum * 2);
            pub looping(n: i32) -> i32 = "a" looping(n + $sum * 2) | () { n };
            pub switched -> i32 = ("a" id($sum * 2) | #[cfg(any(unix, not(unix)))] "b" id($sum * 3));
            pub hidden -> i32 = n:id(1) all:twice<"a" { n }> { all };
            pub path -> i32 = id($list::from([1, 2]).iter().sum());
            pub object(value: &$object) -> String = () { value.to_string() };
            twice<X> -> i32 = n:X { n * $sum };
            id(n: i32) -> i32 = () { n };
        }
        ll1::ll1! {
            grammar guarded for i32;
            token FOUR = n if *n == $sum * 2;
            pub four = FOUR;
        }
    };
}

from_fragments!(1 + 1, Vec<i32>, dyn std::fmt::Display + Send);

#[test]
fn a_fragment_of_another_macro_keeps_its_grouping() {
    assert_eq!((fragments::real("a"), fragments::looping("aa", 0)), (Ok(4), Ok(8)));
    assert_eq!(["a", "b"].map(fragments::switched), [Ok(4), Ok(6)]);
    assert_eq!((fragments::hidden("a"), fragments::path("")), (Ok(2), Ok(3)));
    assert_eq!(fragments::object("", &7).unwrap(), "7");
    assert_eq!([3, 4].map(|n| guarded::four([(n, 0..1)]).is_ok()), [false, true]);
}

mod replaced {
    macro_rules! vec {
        ($text:expr) => {
            $text.parse::<u8>()?
        };
    }

    ll1::ll1! {
        grammar g;
        pub action -> u8 = n:r"[0-9]+" { vec![n] };
        pub argument -> u8 = n:r"[0-9]+" m:id(vec![n]) { m };
        id(n: u8) -> u8 = () { n };
    }

    #[test]
    fn a_macro_is_not_known_by_its_name() {
        assert_eq!((g::action("7"), g::argument("7")), (Ok(7), Ok(7)));
        assert!(g::action("300").is_err() && g::argument("300").is_err());
    }
}

ll1::ll1! {
    grammar generic(cell: &std::cell::RefCell<usize>);

    token N = r"[0-9]";

    length(text: impl AsRef<str>) -> usize = "!" { text.as_ref().len() };
    count(all: impl IntoIterator<Item: AsRef<str>>) -> usize = "!" { all.into_iter().count() };
    store(value: impl Into<usize>) -> usize = "!" { cell.replace(value.into()) };

    pub failing -> usize = n:N length:length(&n.parse::<u8>()?.to_string()) { length };
    pub with_span -> usize = N length:length(&span.end.to_string()[..]) { length };
    pub wrapped -> usize = N count:count(Some(&format!("{span:?}"))) { count };
    pub unborrowed -> usize = N old:store(cell.borrow().pow(2) + span.len()) { old };
}

#[test]
fn an_impl_trait_can_borrow_from_an_argument_that_is_like_an_action() {
    let cell = 3.into();
    for parse in [generic::failing, generic::with_span, generic::wrapped] {
        assert_eq!(parse("1!", &cell), Ok(1));
    }
    assert_eq!((generic::unborrowed("1!", &cell), cell.take()), (Ok(3), 10));
}
