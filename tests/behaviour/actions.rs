use ll1::{ErrorKind, Span};
use std::cell::Cell;
use std::collections::HashMap;
use std::error::Error;
use typed_arena::Arena;

fn local_error(fail: bool) -> Result<u8, Box<dyn Error>> {
    if fail { Err("not Send".into()) } else { Ok(1) }
}

fn sendable_error() -> Result<u8, Box<dyn Error + Send + Sync>> {
    Err("Send".into())
}

macro_rules! require {
    ($condition:expr) => {
        $condition.then_some(()).ok_or("required")?
    };
}

ll1::ll1! {
    grammar failing;

    skip " ";
    token N -> u8 = r"[0-9]+" { text.parse()? };
    token W = r"[a-z]+";

    pub unused_number = "(" N ")";
    pub any -> u8 = "(" (
          "local" n:N w:W? { local_error(n == 0)? + w.map_or(Ok(0), str::parse::<u8>)? }
        | "send" { sendable_error()? }
        | "text" w:W { Err(w)? }
        | "string" { return Err(format!("at {span:?}").into()) }
        | "macro" n:N { require!(n > 0); n }
        | "closure" w:W { (|| w.bytes().next()?.checked_add(1))().unwrap_or(0) }
    ) ")";
    pub spans -> (Span, Span, Span) = "(" a:foo b:({ span }) ")" { (a, b, span) };
    foo -> Span = "foo" "bar"? { span };
    pub own_span -> u8 = span:N { span };
}

#[test]
fn a_failed_action_fails_the_parse_at_its_span() {
    let error = failing::unused_number("( 300 )").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::ActionFailed, Span::new(2, 5)));
    assert_eq!(error.to_string(), "1:3: number too large to fit in target type");
    assert!(error.source().unwrap().is::<std::num::ParseIntError>());
    assert_eq!(error.expected().count(), 0);
    assert_eq!(failing::any("( local 0 )").unwrap_err().span(), Span::new(2, 9));
}

#[test]
fn question_marks_take_any_error() {
    let outcome = |input| failing::any(input).map_err(|error| error.message().to_string());
    assert_eq!(outcome("(local 1)"), Ok(1));
    assert_eq!(outcome("(local 0)"), Err("not Send".into()));
    assert_eq!(outcome("(local 1 x)"), Err("invalid digit found in string".into()));
    assert_eq!(outcome("(send)"), Err("Send".into()));
    assert_eq!(outcome("(text oops)"), Err("oops".into()));
    assert_eq!(outcome("(string)"), Err("at Span { start: 1, end: 7 }".into()));
    assert_eq!(outcome("(macro 0)"), Err("required".into()));
    assert_eq!(outcome("(closure a)"), Ok(b'b'));
}

#[test]
fn a_span_ends_at_the_last_token_read() {
    assert_eq!(
        failing::spans(" ( foo ) "),
        Ok((Span::new(3, 6), Span::new(7, 7), Span::new(1, 8)))
    );
    assert_eq!(failing::own_span("4"), Ok(4));
}

type Variables = HashMap<String, i64>;

ll1::ll1! {
    grammar stateful(variables: &mut Variables, log: &mut Vec<i64>, scale: i64);

    skip " ";
    token N -> i64 = r"[0-9]+" { log.push(-1); text.parse::<i64>()? * scale };
    token W = r"[a-z]+";

    pub program = (name:W "=" value:sum { variables.insert(name.into(), value); })* %% ";";
    sum -> i64 = first:atom total:tail(first) { log.push(total); total };
    pub tail(acc: i64) -> i64 = "-" next:atom total:tail(acc - next) { total } | ε { acc };
    atom -> i64 = N | name:W { *variables.get(name).ok_or_else(|| format!("no {name}"))? };
}

#[test]
fn actions_see_the_state_and_run_once_in_order() {
    let (mut variables, mut log) = (Variables::new(), Vec::new());
    assert_eq!(
        stateful::program("a = 9 - 2 - 3; b = a - 1;", &mut variables, &mut log, 10),
        Ok(())
    );
    assert_eq!((variables["b"], &log[..]), (30, &[-1, -1, -1, 40, -1, 30][..]));
    assert_eq!(stateful::tail("- b", &mut variables, &mut log, 1, 100), Ok(70));
    assert_eq!(
        stateful::program("c = d", &mut variables, &mut log, 1).unwrap_err().to_string(),
        "1:5: no d"
    );
}

struct Guard<'a>(&'a Cell<u32>);

impl Drop for Guard<'_> {
    fn drop(&mut self) {
        self.0.set(self.0.get() - 1);
    }
}

ll1::ll1! {
    grammar arguments<'a>(open: &'a Cell<u32>, next: &mut impl FnMut() -> u8);

    token N -> u8 = r"[0-9]" { text.parse()? };

    pub product(acc: u8) -> u8 = "*" n:N all:product(acc.checked_mul(n).ok_or("overflow")?) { all } | () { acc };
    pub from_state -> (u8, Span) = "a" "b" with(next(), span);
    with(n: u8, at: Span) -> (u8, Span) = "c" { (n, at) };
    pub counted -> u8 = "x" rest:counted { rest + next() } | () { 0 };
    pub guarded -> u32 = _guard:enter inner:guarded { inner } | () { open.get() };
    enter -> Guard<'a> = "{" { open.set(open.get() + 1); Guard(open) };
}

#[test]
fn arguments_can_fail_and_use_the_state() {
    let (open, next) = (&Cell::new(0), &mut || 7);
    assert_eq!(arguments::product("*9*9", open, next, 1), Ok(81));
    let error = arguments::product("*9*9*9", open, next, 1).unwrap_err();
    assert_eq!((error.message(), error.span()), ("overflow", Span::new(4, 6)));
    assert_eq!(arguments::from_state("abc", open, next), Ok((7, Span::new(0, 2))));
    assert_eq!(arguments::counted("xx", open, next), Ok(14));
}

#[test]
fn a_guard_outlives_the_call_after_it() {
    let open = Cell::new(0);
    assert_eq!((arguments::guarded("{{{", &open, &mut || 0), open.get()), (Ok(3), 0));
}

#[derive(Debug, PartialEq)]
enum Node<'a, 'input> {
    Leaf(&'input str),
    Pair(&'a Node<'a, 'input>, &'a Node<'a, 'input>),
}

ll1::ll1! {
    grammar arenas<'a, 'input: 'a>(arena: &'a Arena<Node<'a, 'input>>, count: &'a mut usize);

    pub node -> &'a Node<'a, 'input> =
          leaf:r"[a-z]" { *count += 1; arena.alloc(Node::Leaf(leaf)) }
        | "(" a:node b:node ")" { arena.alloc(Node::Pair(a, b)) };
}

#[test]
fn values_can_live_in_an_arena() {
    let (arena, mut count) = (Arena::new(), 0);
    let node = arenas::node("(ab)", &arena, &mut count).unwrap();
    assert_eq!(node, &Node::Pair(&Node::Leaf("a"), &Node::Leaf("b")));
    assert_eq!(arena.len(), 3);
}

struct Scope<'a> {
    name: &'a str,
    outer: Option<&'a Scope<'a>>,
}

impl Scope<'_> {
    fn distance(&self, name: &str) -> Option<usize> {
        if self.name == name { Some(0) } else { Some(self.outer?.distance(name)? + 1) }
    }
}

ll1::ll1! {
    grammar scopes;

    pub start -> usize = term(&Scope { name: "", outer: None });
    term(scope: &Scope<'_>) -> usize =
          "\\" name:r"[a-z]" body:term(&Scope { name, outer: Some(scope) }) { body }
        | name:r"[a-z]" { scope.distance(name).ok_or("unbound")? };
}

#[test]
fn an_argument_can_borrow_from_its_caller() {
    assert_eq!(scopes::start(r"\a\b\ca"), Ok(2));
}

ll1::ll1! {
    grammar untyped(count: &mut u8);

    pub any =
          "inferred" { Default::default() }
        | "stops" { unreachable!() }
        | "fails" { Err("no")? }
        | "leaves" { return Err("no".into()) }
        | "branches" { if *count == 0 { *count += 1 } }
        | "borrows" { std::cell::RefCell::new(Vec::new()).borrow_mut().push(*count) };
}

#[test]
fn an_action_of_a_rule_without_a_type_is_any_code_that_could_be_a_unit() {
    let mut count = 0;
    let outcomes = ["inferred", "fails", "leaves", "branches", "borrows"]
        .map(|input| untyped::any(input, &mut count).is_ok());
    assert_eq!((outcomes, count), ([true, false, false, true, true], 1));
}

macro_rules! attempt {
    ($outcome:expr) => {
        $outcome?
    };
}

ll1::ll1! {
    grammar passing;

    token N -> u32 = r"[0-9]+" { text.parse()? };

    pub hidden -> u8 = n:N r:byte(attempt!(u8::try_from(n))) { r };
    pub temporary -> usize = n:N r:length(&format!("{n}{n}")) { r };
    pub bound -> usize = n:N v:({ u8::try_from(n)?.to_string() }) r:length(&v) { r };
    byte(n: u8) -> u8 = "!" { n };
    length(text: &str) -> usize = "!" { text.len() };
}

#[test]
fn a_macro_in_an_argument_can_fail_the_parse() {
    assert_eq!(passing::hidden("7!"), Ok(7));
    assert_eq!(passing::hidden("300!").unwrap_err().kind(), ll1::ErrorKind::ActionFailed);
    assert_eq!((passing::temporary("12!"), passing::bound("12!")), (Ok(4), Ok(2)));
}

#[derive(Debug)]
struct Wrapped(ll1::ActionError);

impl std::fmt::Display for Wrapped {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("wrapped")
    }
}

impl std::error::Error for Wrapped {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(&self.0)
    }
}

ll1::ll1! {
    grammar placed;

    token WORD = r"\w+";

    pub second -> u8 = WORD "+" b:spanned<WORD> "." { b.value.parse().map_err(|error| b.span.error(error))? };
    pub wrapped = w:spanned<WORD> "." { Err(Wrapped(w.span.error("inner")))? };
    pub anywhere(at: ll1::Span) = WORD { return Err(at.error("here").into()) };
}

#[test]
fn an_action_can_choose_where_it_fails() {
    let error = placed::second("a+bc.").unwrap_err();
    assert_eq!((error.span().range(), error.column()), (2..4, Some(3)));
    assert!(std::error::Error::source(&error).unwrap().is::<std::num::ParseIntError>());
    let error = placed::wrapped("ab.").unwrap_err();
    assert_eq!((error.span().range(), error.message()), (0..2, "wrapped"));
}

#[test]
fn a_chosen_span_is_made_to_fit_the_input() {
    let span = |start, end| {
        placed::anywhere("éaé", ll1::Span::new(start, end)).unwrap_err().span().range()
    };
    assert_eq!([span(1, 4), span(3, 2), span(9, 99)], [0..5, 3..3, 5..5]);
}
