//! `#[rewrite]` on grammars that only an LR parser can read.

use ll1::{ErrorKind, Limits, Span};
use std::cell::RefCell;

ll1::ll1! {
    #[rewrite] #[tree] #[inspect]
    grammar lr;

    skip " ";

    pub cond = sum "<" sum | "(" cond ")";
    sum = "id" | "(" sum ")";

    pub stmt -> String = open | closed;
    open -> String = "if" a:stmt { format!("({a})") } | "if" a:closed "else" b:open { format!("({a} {b})") };
    closed -> String = "if" a:closed "else" b:closed { format!("({a} {b})") } | "go" { "go".into() };

    /// It is not LALR(1).
    pub crossed -> u8 = "a" v:first "c" { v } | "a" v:second "d" { v } | "b" v:second "c" { v } | "b" v:first "d" { v };
    first -> u8 = "x" { 1 };
    second -> u8 = "x" { 2 };

    pub statement = "id" "=" value | value ";";
    #[label("a value")] value = "id" | "-" value;
}

#[test]
fn rivals_can_part_after_nested_brackets() {
    assert!(lr::cond("(((id)) < id)").is_ok());
    assert_eq!(
        lr::cond("((id < id)) < id").unwrap_err().message(),
        "expected end of input, found `<`"
    );
    assert_eq!(lr::stmt("if if go else go else if go").unwrap(), "((go go) (go))");
    assert!(lr::stmt("if go else go else go").is_err());
}

#[test]
fn states_that_lalr_would_merge_stay_apart() {
    assert_eq!(["a x c", "a x d", "b x c", "b x d"].map(lr::crossed), [Ok(1), Ok(2), Ok(2), Ok(1)]);
}

#[test]
fn a_rule_in_doubt_keeps_its_label() {
    assert_eq!(lr::statement(";").unwrap_err().message(), "expected a value, found `;`");
}

#[test]
fn trees_and_moves_are_those_of_the_rules_as_written() {
    let tree = lr::tree::cond("((id) < id)");
    let nodes = tree.root().descendants().filter(|node| node.children().next().is_some());
    let texts: Vec<&str> = nodes.map(|node| node.text()).collect();
    assert_eq!(texts, ["((id) < id)", "((id) < id)", "(id) < id", "(id)", "id", "id"]);
    let moves: Vec<String> = lr::moves::crossed("b x c").map(|step| step.to_string()).collect();
    assert_eq!(
        moves,
        ["crossed → b second c", "match b", "second → x", "match x", "match c", "accept"]
    );
    assert_eq!(lr::GRAMMAR.class(), ll1::inspect::Class::Rewritten);
}

#[test]
fn any_broken_input_gets_a_whole_tree_and_the_typed_parsers_error() {
    let (words, mut rng) = (["(", ")", "id", "<", "if", "?"], fastrand::Rng::with_seed(1));
    for _ in 0..2000 {
        let input: Vec<&str> = (0..rng.usize(..9)).map(|_| rng.choice(words).unwrap()).collect();
        let (input, place) = (input.join(" "), |error: &ll1::Error| error.span());
        let (tree, typed) = (lr::tree::cond(&input), lr::cond(&input).err());
        assert_eq!(tree.root().text(), input);
        assert_eq!(tree.errors().first().map(place), typed.as_ref().map(place), "{input}");
        assert_eq!(lr::moves::cond(&input).error(), typed.as_ref(), "{input}");
    }
}

#[test]
fn nesting_in_doubt_is_limited() {
    let nested = |depth| format!("{}id{} < id", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(lr::cond(&nested(900)), Ok(()));
    assert_eq!(lr::cond(&nested(100_000)).unwrap_err().kind(), ErrorKind::TooDeep);
    let shallow = Limits::new().max_depth(3);
    assert_eq!(lr::with_limits::cond(&nested(9), shallow).unwrap_err().kind(), ErrorKind::TooDeep);
    assert!(lr::tree::cond(&nested(100_000)).errors().is_empty());
}

ll1::ll1! {
    #[rewrite] #[tree]
    grammar yacc;

    skip " ";
    token N -> String = r"[a-z]" { text.into() };
    #[left(2)] token MINUS = "-";
    #[left(3)] token STAR = "*";
    #[nonassoc(1)] token LESS = "<";
    #[immediate] token BANG = "!";

    /// The first alternative against `"(" e ")"` takes two tokens.
    pub e -> String = #[right(0)] "(" N ")" "=>" body:e { format!("(fn {body})") } | binary | unary | atom;
    binary -> String =
          a:e "-" b:e { format!("({a} - {b})") }
        | a:e "*" b:e { format!("({a} * {b})") }
        | a:e "<" b:e { format!("({a} < {b})") };
    unary -> String = #[right(4)] "-" a:e { format!("-{a}") };
    atom -> String = "(" e ")" | N | a:atom BANG { a + "!" };
}

#[test]
fn precedence_works_through_other_rules_and_where_a_choice_is_put_off() {
    for (input, wanted) in [
        ("a - b * c - d", "((a - (b * c)) - d)"),
        ("(a - b * c - d)", "((a - (b * c)) - d)"),
        ("(a * b - c) * -d * e", "((((a * b) - c) * -d) * e)"),
        ("(a) => b! - (c)!", "(fn (b! - c!))"),
        ("(a! - (b)!!)", "(a! - b!!)"),
    ] {
        assert_eq!(yacc::e(input).unwrap(), wanted);
        assert!(yacc::tree::e(input).errors().is_empty(), "{input}");
    }
}

#[test]
fn a_token_that_does_not_associate_cannot_be_chained() {
    for input in ["a < b < c", "(a < b < c)"] {
        assert_eq!(yacc::e(input).unwrap_err().span().start, input.rfind('<').unwrap());
    }
    assert!(yacc::e("a < (b) => c )").unwrap_err().expected().any(|token| token == "LESS"));
}

ll1::ll1! {
    #[rewrite]
    grammar sql;

    skip " ";
    token N -> String = r"[a-z]" { text.into() };

    infix<Op> -> String = a:e op:text<Op> b:e { format!("({op} {a} {b})") };
    pub e -> String =
          #[left(1)] infix<"and">
        | #[left(2)] a:e "between" b:e "and" c:e { format!("(between {a} {b} {c})") }
        | #[postfix(2)] a:e "in" "(" b:e ")" { format!("(in {a} [{b}])") }
        | #[postfix(2)] a:e "in" b:N { format!("(in {a} {b})") }
        | #[left(3)] infix<"+">
        | N;
}

#[test]
fn operators_can_start_alike_and_stand_in_templates() {
    assert_eq!(
        sql::e("a between b and c + x and d in e").unwrap(),
        "(and (between a b (+ c x)) (in d e))"
    );
    assert_eq!(sql::e("a + b in (c)").unwrap(), "(in (+ a b) [c])");
}

pub struct Scope<'a>(&'a RefCell<String>);

impl Drop for Scope<'_> {
    fn drop(&mut self) {
        self.0.borrow_mut().push('}');
    }
}

ll1::ll1! {
    #[rewrite]
    grammar scopes(log: &RefCell<String>);

    pub block = _scope:("{" { Scope(log) }) item ("," item)* ","? "}";
    item = "i" { log.borrow_mut().push('i') };

    pub spans -> Span = "a" "b" v:at(span) { v } | "a" "c" { span };
    at(place: Span) -> Span = "x" { place };
}

#[test]
fn bindings_and_spans_are_as_written() {
    let log = RefCell::default();
    scopes::block("{i,i,i,}", &log).unwrap();
    assert_eq!(log.take(), "iii}");
    assert_eq!(scopes::spans("abx", &log), Ok(Span::new(0, 2)));
}

ll1::ll1! {
    #[rewrite]
    grammar shared(types: &mut Vec<&'input str>);

    skip " ";
    token N = r"[a-z]";

    pub fixed -> u8 = "if" a:block(1) { a } | "if" a:block(1) "else" b:block(2) { a + b };
    pub passed(step: u8) -> u8 = a:block(step + 1) "+" { a } | a:block(step + 1) "-" { 2 * a };
    block(weight: u8) -> u8 = "{" all:item(weight)* "}" { all.iter().sum() };
    item(weight: u8) -> u8 =
          "type" name:N ";" { types.push(name); 0 }
        | #[when(types.contains(&text) && weight > 0)] N N ";" { weight }
        | N ";" { 0 };
}

#[test]
fn a_call_that_all_rivals_make_runs_at_once() {
    assert_eq!(shared::fixed("if { type t; t x; } else { t y; }", &mut Vec::new()), Ok(3));
    assert_eq!(shared::passed("{ type t; t x; } -", &mut Vec::new(), 2), Ok(6));
}

ll1::ll1! {
    #[rewrite]
    grammar lists;

    token N -> u32 = r"[0-9]" { text.parse()? };

    pub right(sum: &mut u32) = item(sum) "," right(sum) | item(sum);
    item(sum: &mut u32) = n:N { *sum += n };

    pub mutual -> u32 = a:step "," { a } | N;
    step -> u32 = a:mutual b:N { a + b };

    /// Nothing can run until the last token.
    pub waiting(base: u32) -> u32 = a:chain(base) "!" { a } | a:chain(base + 1) "?" { a };
    chain(base: u32) -> u32 = a:link(base) "," { a } | n:N { base + n };
    link(base: u32) -> u32 = a:chain(base) n:N { a + n };
}

#[test]
fn length_is_not_depth() {
    crate::on_small_stack(|| {
        let (ones, mut sum) = ("1,".repeat(200_000), 0);
        assert_eq!((lists::right(&format!("{ones}1"), &mut sum), sum), (Ok(()), 200_001));
        assert_eq!(lists::mutual(&format!("1{ones}")), Ok(200_001));
        assert_eq!(lists::waiting(&format!("1{ones}?"), 5), Ok(200_007));
    });
}

#[derive(Debug, PartialEq)]
pub enum Word {
    Name(String),
    Dot,
    Set,
}

ll1::ll1! {
    #[rewrite]
    grammar words for Word;

    token NAME -> String = Word::Name(name) { name };
    token "." = Word::Dot;
    token "=" = Word::Set;

    pub stmt -> String = a:path(1) "=" { a } | a:path(2) { a };
    path(times: usize) -> String = a:start(times) b:NAME { a + &b.repeat(times) } | NAME;
    start(times: usize) -> String = path(times) ".";
}

#[test]
fn your_own_tokens_are_kept_for_as_long_as_they_are_in_doubt() {
    let path =
        || [(Word::Name("a".into()), 0..1), (Word::Dot, 1..2), (Word::Name("b".into()), 2..3)];
    assert_eq!(words::stmt(path()).unwrap(), "abb");
    assert_eq!(words::stmt(path().into_iter().chain([(Word::Set, 3..4)])).unwrap(), "ab");
}

ll1::ll1! {
    #[rewrite]
    grammar alike(count: &mut usize);

    token X = r"x+";

    b(n: usize) -> usize = #[when(*count + n > 1)] "a" { n } | "a" { 100 };

    pub acts -> usize = ({ *count += 1 }) x:b(1) "+" { x } | ({ *count += 1 }) y:b(1) "-" { 10 * y };
    pub untyped -> usize =
          k:({ *count += 2; *count }) x:b(0) "+" { x + k }
        | j:({ *count += 2; *count }) b(0) "-" { 7 * j };
    pub bound -> (usize, Span) =
          n:X x:b(n.len()) "+" { (x, span) }
        | n:X x:b(n.len()) "-" y:b(x) "+" { (x + y, span) }
        | n:X x:b(n.len()) "-" b(x) "-" { (n.len(), span) }
        | X "!" { (0, span) };
    pub outer -> usize = n:X v:(b(n.len()) "+" | v:b(n.len()) "-" { v + span.start }) { v };
    pub moved(text: String) -> usize = owner(text) "+" | owner(text) "-";
    owner(text: String) -> usize = b(text.len());
    pub fails -> usize = n:X v:b(n.parse()?) "+" { v } | n:X v:b(n.parse()?) "-" { v };

    pub apart -> usize = plus | minus;
    plus -> usize = n:X ({ *count += 1 }) x:b(n.len()) "+" { x + n.len() };
    minus -> usize = n:X ({ *count += 1 }) y:b(n.len()) "-" { 10 * y };

    pub equal -> u8 = (#[when(*count == 0)] "a") { 1 } | (#[when(*count == 0)] "a") "b"* { 2 };
    pub together -> u8 = (#[when(*count < 9)] "a") "+" { 1 } | (#[when(*count < 9)] "a") "-" { 2 };
}

#[test]
fn code_that_all_rivals_have_runs_before_a_condition() {
    assert_eq!(["a+", "a-"].map(|input| alike::acts(input, &mut 0)), [Ok(1), Ok(10)]);
    assert_eq!(["a+", "a-"].map(|input| alike::untyped(input, &mut 0)), [Ok(2), Ok(14)]);
    assert_eq!(["xa+", "xxa-"].map(|input| alike::apart(input, &mut 0)), [Ok(2), Ok(20)]);
    let mut count = 0;
    assert_eq!((alike::acts("a", &mut count).is_err(), count), (true, 1));
}

#[test]
fn a_shared_call_can_use_bindings_and_move_parameters() {
    for (input, wanted) in [("xa+", 100), ("xxa-a+", 4), ("xxxa-a-", 3), ("x!", 0)] {
        assert_eq!(alike::bound(input, &mut 0), Ok((wanted, Span::new(0, input.len()))));
    }
    assert_eq!(["xa+", "xxxa-"].map(|input| alike::outer(input, &mut 0)), [Ok(100), Ok(6)]);
    assert_eq!(alike::moved("a-", &mut 0, "xy".into()), Ok(2));
    assert_eq!(alike::fails("x!", &mut 0).unwrap_err().kind(), ErrorKind::ActionFailed);
}

#[test]
fn equal_guards_are_asked_in_turn_only_where_nothing_else_decides() {
    assert_eq!(alike::equal("a", &mut 0), Ok(1));
    assert_eq!(["a+", "a-"].map(|input| alike::together(input, &mut 0)), [Ok(1), Ok(2)]);
}

ll1::ll1! {
    #[rewrite] #[tree]
    grammar scoped(log: &RefCell<String>);

    pub block =
          _outer:("{" { Scope(log) }) item "+" { log.borrow_mut().push('+') }
        | _other:("{" { Scope(log) }) item "-" { log.borrow_mut().push('-') };
    item = "i" { log.borrow_mut().push('i') };
}

#[test]
fn a_shared_start_keeps_the_drops_and_the_tree() {
    let log = RefCell::default();
    assert_eq!((scoped::block("{i-", &log), log.take()), (Ok(()), "i-}".into()));
    assert_eq!((scoped::block("{i", &log).is_err(), log.take()), (true, "i}".into()));
    let tree = scoped::tree::block("{i-");
    let nodes = tree.root().descendants().filter(|node| node.children().next().is_some());
    assert_eq!(nodes.map(|node| node.text()).collect::<Vec<_>>(), ["{i-", "{i-", "i"]);
}

pub struct Named<'a>(char, &'a RefCell<String>);

impl Drop for Named<'_> {
    fn drop(&mut self) {
        self.1.borrow_mut().push(self.0);
    }
}

ll1::ll1! {
    #[rewrite]
    grammar order<'a>(log: &'a RefCell<String>);

    pub s = _a:x _b:y "+" | _c:x _b:y "-" | x _b:y "!";
    x -> Named<'a> = "x" { Named('x', log) };
    y -> Named<'a> = "y" { log.borrow_mut().push('.'); Named('y', log) };
    pub t = _a:x _b:y "+" | _c:x _b:y "-";
}

#[test]
fn rivals_that_start_alike_drop_as_each_is_written() {
    let log = RefCell::default();
    for (input, wanted) in [("xy+", ".yx"), ("xy-", ".yx"), ("xy!", "x.y")] {
        assert_eq!((order::s(input, &log), log.take()), (Ok(()), wanted.into()));
    }
    assert_eq!((order::t("xy-", &log), log.take()), (Ok(()), ".yx".into()));
}

ll1::ll1! {
    #[rewrite] #[allow(unused_resolver)]
    grammar greed;

    pub rival = #[greedy] "a"? "a" "b" | "a" "c";
    pub inside = #[greedy] ("a" "x" | "a" "y")? "a" "b";
    pub called = longer "a" "b" | "x" "z";
    longer = "x" | #[greedy] "x" "a";
    pub grown = list "," "z" | "a" "q";
    list = #[greedy] list "," "a" | "a";

    pub alone = #[greedy] "a"? "a" "b" | "c" "d" | "c" "e";
    pub needed -> u8 = "i" a:needed { a + 1 } | #[greedy] "i" needed "e" b:needed { 10 * b } | "x" { 1 };
}

#[test]
fn among_rivals_greed_settles_only_what_reading_on_does_not() {
    assert_eq!([greed::rival("ab"), greed::inside("ab")], [Ok(()), Ok(())]);
    assert_eq!([greed::called("xab"), greed::grown("a,a,z")], [Ok(()), Ok(())]);
    assert_eq!(greed::alone("ab").unwrap_err().span(), Span::new(1, 2));
    assert_eq!(greed::needed("iixex"), Ok(11));
}

ll1::ll1! {
    #[rewrite] #[tree]
    grammar lone;

    pub s = "," list? (("n" | "i") "#")?;
    list = "." (#[peek("i" "/")] "i" "/" "(" inner ")")* "i"?;
    inner = "l" "/";
    pub e = "a" | "[" item "]" | #[left(2)] e "l" e | #[right(1)] e "@" "[" e "]" e;
    item = "a" "l" "%" | e;
}

#[test]
fn a_call_that_is_left_alone_says_what_it_expects() {
    assert!(lone::s(",.i/(n").unwrap_err().expected().eq(["l"]));
    assert!(lone::tree::s(",.i/(n").errors()[0].expected().eq(["l"]));
    assert_eq!(lone::e("a@[]").unwrap_err().message(), "expected `a` or `[`, found `]`");
}
