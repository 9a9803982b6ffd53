use crate::on_small_stack;
use ll1::{ErrorKind, Limits, Span};
use std::hint::black_box;

const MILLION: usize = 1_000_000;

fn nested(levels: usize) -> String {
    format!("{}x{}", "(".repeat(levels), ")".repeat(levels))
}

fn is_too_deep<T>(result: Result<T, ll1::Error>) -> bool {
    result.is_err_and(|error| error.kind() == ErrorKind::TooDeep)
}

ll1::ll1! {
    grammar nesting;

    pub small -> usize = "(" inner:small ")" { inner + 1 } | "x" { 0 };
    pub large -> u8 = "(" inner:large ")" { black_box([inner; 100_000])[0] } | "x" { 0 };
    pub huge -> u8 = "(" inner:huge ")" { black_box(&[inner; 700_000])[0] } | "x" { 0 };
}

#[test]
fn too_much_nesting_is_an_error_whatever_the_frames() {
    on_small_stack(|| {
        let input = "(".repeat(100_000);
        assert_eq!(
            nesting::small(&input).unwrap_err().to_string(),
            "1:1002: nested too deeply: the limit is 1000 levels"
        );
        assert!(is_too_deep(nesting::large(&input)));
        assert!(is_too_deep(nesting::huge(&input)));
        assert!(is_too_deep(nesting::with_limits::small(
            &input,
            Limits::new().max_depth(usize::MAX)
        )));
        assert_eq!(nesting::large(&nested(3)), Ok(0));
    });
}

type Block = [u8; 64 << 10];

fn block() -> Block {
    black_box([1; 64 << 10])
}

ll1::ll1! {
    grammar uneven;

    token BLOCK -> Block = "t" { Some(block()).ok_or("none")? };

    pub nest -> [u8; 500] = "(" inner:nest ")" { inner } | byte:leaf { [byte; 500] };
    leaf -> u8 = "1" first<one> | "2" first<cycle> | "3" first<waits> | "4" converted | "5" busy | "x" { 0 };
    first<X> -> u8 = x:X { x[0] };
    one -> Block = x:two "," { x } | "c" { block() };
    two -> Block = x:three "," { x } | "b" { block() };
    three -> Block = "a" { block() } | "d" { block() };
    cycle -> [u8; 150_000] = "[" x:cycle "]" { x } | "c" { [1; 150_000] };
    waits -> [u8; 32 << 10] = "+" x:waits { black_box(x) } | "c" { [1; 32 << 10] };
    converted -> u8 = x:spanned<BLOCK>? "." { x.map_or(0, |x| x.value[0]) };
    busy -> u8 = x:busier "." { black_box(&[x; 300_000])[0] };
    busier -> u8 = x:busiest "." { black_box(&[x; 300_000])[0] };
    busiest -> u8 = "a" { black_box(&[1; 300_000])[0] };
}

#[test]
fn so_is_nesting_that_ends_in_larger_frames_than_its_own() {
    on_small_stack(|| {
        for leaf in ["1a,,", "3++c", "4t.", "5a.."] {
            let parse = |levels| uneven::nest(&nested(levels).replace('x', leaf)).map(|_| ());
            assert_eq!(parse(1), Ok(()), "{leaf}");
            assert!((0..1100).map(parse).all(|result| result.is_ok() || is_too_deep(result)));
        }
        for levels in 0..1100 {
            assert!(uneven::nest(&("(".repeat(levels) + "2[[[[[[[[[[")).is_err());
        }
        // The rules that are not called take no room.
        assert!(uneven::nest(&nested(300)).is_ok());
    });
}

#[test]
fn a_caller_can_set_the_limits() {
    let limits = Limits::new().max_depth(10);
    assert_eq!(nesting::with_limits::small(&nested(10), limits), Ok(10));
    assert_eq!(
        nesting::with_limits::small(&nested(11), limits).unwrap_err().span(),
        Span::new(11, 12)
    );

    let deep = || {
        nesting::with_limits::small(
            &nested(100_000),
            Limits::new().max_depth(MILLION).max_stack(60 << 20),
        )
    };
    assert_eq!(
        std::thread::Builder::new().stack_size(64 << 20).spawn(deep).unwrap().join().unwrap(),
        Ok(100_000)
    );
}

#[derive(Debug, PartialEq)]
enum Tree {
    Leaf,
    Pair(Box<Tree>, Box<Tree>, Span),
}

impl Tree {
    fn join(self, other: Self) -> Self {
        Self::Pair(Box::new(self), Box::new(other), Span::default())
    }
}

ll1::ll1! {
    grammar twenty_levels;

    pub expr -> Tree = p1;
    p1 -> Tree = first:p2 rest:("1" p2)* { rest.into_iter().fold(first, Tree::join) };
    p2 -> Tree = first:p3 rest:("2" p3)* { rest.into_iter().fold(first, Tree::join) };
    p3 -> Tree = first:p4 rest:("3" p4)* { rest.into_iter().fold(first, Tree::join) };
    p4 -> Tree = first:p5 rest:("4" p5)* { rest.into_iter().fold(first, Tree::join) };
    p5 -> Tree = first:p6 rest:("5" p6)* { rest.into_iter().fold(first, Tree::join) };
    p6 -> Tree = first:p7 rest:("6" p7)* { rest.into_iter().fold(first, Tree::join) };
    p7 -> Tree = first:p8 rest:("7" p8)* { rest.into_iter().fold(first, Tree::join) };
    p8 -> Tree = first:p9 rest:("8" p9)* { rest.into_iter().fold(first, Tree::join) };
    p9 -> Tree = first:p10 rest:("9" p10)* { rest.into_iter().fold(first, Tree::join) };
    p10 -> Tree = first:p11 rest:("10" p11)* { rest.into_iter().fold(first, Tree::join) };
    p11 -> Tree = first:p12 rest:("11" p12)* { rest.into_iter().fold(first, Tree::join) };
    p12 -> Tree = first:p13 rest:("12" p13)* { rest.into_iter().fold(first, Tree::join) };
    p13 -> Tree = first:p14 rest:("13" p14)* { rest.into_iter().fold(first, Tree::join) };
    p14 -> Tree = first:p15 rest:("14" p15)* { rest.into_iter().fold(first, Tree::join) };
    p15 -> Tree = first:p16 rest:("15" p16)* { rest.into_iter().fold(first, Tree::join) };
    p16 -> Tree = first:p17 rest:("16" p17)* { rest.into_iter().fold(first, Tree::join) };
    p17 -> Tree = first:p18 rest:("17" p18)* { rest.into_iter().fold(first, Tree::join) };
    p18 -> Tree = first:p19 rest:("18" p19)* { rest.into_iter().fold(first, Tree::join) };
    p19 -> Tree = first:p20 rest:("19" p20)* { rest.into_iter().fold(first, Tree::join) };
    p20 -> Tree = "x" { Tree::Leaf } | "(" expr ")";
}

#[test]
fn two_hundred_brackets_parse_under_twenty_levels_of_precedence() {
    on_small_stack(|| {
        assert_eq!(twenty_levels::expr(&nested(200)), Ok(Tree::Leaf));
        assert_eq!(twenty_levels::expr("x7x"), Ok(Tree::Leaf.join(Tree::Leaf)));
        assert!(is_too_deep(twenty_levels::expr(&nested(100_000))));
    });
}

ll1::ll1! {
    grammar lengths;

    token N -> usize = r"[0-9]" { text.parse()? };

    pub flat -> Vec<usize> = ("+" N)*;
    pub plain = "+" N plain | ε;
    pub with_actions -> usize = "+" n:N rest:with_actions { n + rest } | "-" rest:with_actions { rest * 2 } | ε { 0 };
    pub with_parameter(acc: usize) -> usize = "+" n:N total:with_parameter(acc + n) { total } | ε { acc };
    pub moved(seen: Vec<usize>) -> usize = "+" n:N rest:moved({ let mut all = seen; all.push(n); all }) { rest + n } | ε { seen.len() };
    pub lent(out: &mut Vec<usize>) = "+" n:N lent(out) { out.push(n) } | ε;
    pub optional -> usize = "+" n:N rest:("," rest:optional { rest })? { n + rest.unwrap_or(0) };
    pub mutual -> usize = "+" n:N rest:mutual_rest { n + rest.len() };
    mutual_rest -> String = n:mutual { "x".repeat(n % 3) } | ε { String::new() };
    pub spans -> Vec<Span> = "+" mut all:spans { all.push(span); all } | ε { vec![] };
    pub failing -> usize = "+" n:N rest:failing { rest.checked_sub(n).ok_or("negative")? } | ε { 3 };
    pub shadowed -> usize = n:N rest:("," n:N rest:shadowed { n * rest })? { n + rest.unwrap_or(0) };
}

#[test]
fn length_is_not_depth() {
    on_small_stack(|| {
        let input = "+1".repeat(MILLION);
        assert_eq!(lengths::flat(&input).map(|items| items.len()), Ok(MILLION));
        assert_eq!(lengths::plain(&input), Ok(()));
        assert_eq!(lengths::with_actions(&input), Ok(MILLION));
        assert_eq!(lengths::with_parameter(&input, 1), Ok(MILLION + 1));
        assert_eq!(lengths::moved(&input, Vec::new()), Ok(2 * MILLION));
    });
}

#[test]
fn nor_is_it_through_references_options_or_other_rules() {
    on_small_stack(|| {
        let (input, mut out) = ("+1".repeat(MILLION) + "+2", Vec::new());
        assert_eq!(lengths::lent(&input, &mut out), Ok(()));
        assert_eq!((out.len(), out[0]), (MILLION + 1, 2));
        assert_eq!(lengths::optional(&("+1,".repeat(MILLION) + "+2")), Ok(MILLION + 2));
        assert_eq!(lengths::mutual(&input), Ok((0..MILLION).fold(2, |rest, _| 1 + rest % 3)));
    });
}

#[test]
fn a_loop_gives_what_recursion_would() {
    assert_eq!(lengths::with_actions("+1-+2-+3"), Ok(1 + 2 * (2 + 2 * 3)));
    assert_eq!(lengths::spans("++"), Ok(vec![Span::new(1, 2), Span::new(0, 2)]));
    assert_eq!(lengths::failing("+0+2+2").unwrap_err().span(), Span::new(2, 6));
    assert_eq!(lengths::shadowed("1,23"), Ok(7));
}

#[test]
fn a_chain_can_be_limited() {
    let limits = Limits::new().max_chain(3);
    assert_eq!(lengths::with_limits::with_actions("+1+1+1", limits), Ok(3));
    assert!(is_too_deep(lengths::with_limits::with_actions("+1+1+1+1", limits)));
}

ll1::ll1! {
    grammar opened;

    pub expr = #[left(1)] expr "+" expr | #[left(2)] expr "*" expr | "{" stmt "}" | "a";
    #[rewrite] stmt = "a" "=" expr | expr;
}

#[test]
fn a_rewritten_rule_that_opens_an_expression_counts_its_depth() {
    on_small_stack(|| {
        for unit in ["{a+", "{a+a*", "{a=", "{"] {
            let nest = |levels| format!("{}a{}", unit.repeat(levels), "}".repeat(levels));
            assert!(is_too_deep(opened::expr(&nest(200_000))));
            assert!(is_too_deep(opened::with_limits::expr(&nest(50), Limits::new().max_depth(9))));
            assert_eq!(opened::expr(&nest(100)), Ok(()));
        }
    });
}

ll1::ll1! {
    grammar ending;

    pub expr = #[postfix(1)] expr "." path | #[prefix(2)] "-" expr | "x";
    path = "a" path | "b";
    pub binder = #[prefix(1)] "-" binder | "l" body | "x";
    body = "i" binder;
}

#[test]
fn a_last_call_is_depth_only_on_a_cycle_through_operators() {
    let limits = Limits::new().max_depth(9);
    assert_eq!(ending::with_limits::expr(&format!("x.{}b", "a".repeat(50)), limits), Ok(()));
    assert_eq!(ending::with_limits::binder("lilix", limits), Ok(()));
    assert!(is_too_deep(ending::with_limits::binder(&format!("{}x", "li".repeat(50)), limits)));
}
