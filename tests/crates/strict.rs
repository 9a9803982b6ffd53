//! Grammars with every feature, whose own Rust no lint objects to.

use core::cell::Cell;
use core::str::FromStr as _;

/// The length of a comment.
fn comment(rest: &str) -> Option<usize> {
    rest.find("*/").map(|length| length.saturating_add(2))
}

/// Only a grammar that nothing calls uses this.
const fn lonely() -> u8 {
    1
}

/// Never returns.
fn stop() -> ! {
    loop {
        core::hint::spin_loop();
    }
}

/// A private type in a signature.
struct Private;

ll1::ll1! {
    /// Text.
    #[tree] #[inspect]
    pub grammar Text<'arena>(names: &mut Vec<String>, count: &'arena Cell<u8>, scale: &u8);

    indentation NEWLINE, INDENT, DEDENT brackets "(" ")";
    skip " ";
    #[scan(comment)] skip "/*";
    token NAME = r"\p{XID_Start}+";
    token lower -> u8 = r"[0-9]+" { u8::from_str(text)? };
    #[contextual] token AS = "as";
    #[immediate] token TICK = "'";

    /// A file.
    pub File -> Vec<u8> = (line NEWLINE)*;
    line -> u8 = "sum" value:sum { value } | "list" all:list<pair> { u8::try_from(all.len())? } | block | path | written | nested | tail(0, vec![]) | new;
    block -> u8 = ":" NEWLINE INDENT all:File DEDENT { all.first().copied().unwrap_or(*scale) };
    list<X> -> Vec<X> = "[" X* %% "," "]";
    written -> u8 = "write" n:lower all:write<NAME { n }>(&mut String::new(), |byte| byte) { all };
    write<X>(out: &mut impl core::fmt::Write, map: impl Fn(X) -> u8) -> u8 = x:X { out.write_char('x')?; map(x) };
    nested -> u8 = "nest" all:list<NAME list<NAME list<NAME NAME?>>> { u8::try_from(all.len())? };
    pair -> (&str, u8) = NAME "=" lower;
    new -> u8 = "new" into_x(&[1], String::new()) | "never" { stop() } | "no" ("x" { stop() }) { 1 };
    into_x(all: &[u8], owned: String) -> u8 = "!" { all.first().copied().filter(|_| owned.is_empty()).unwrap_or(0) };
    sum -> u8 =
          #[nonassoc(1)] left:sum "<" right:sum { left.min(right) }
        | #[right(2)] left:sum "^" right:sum { left.max(right) }
        | #[prefix(3)] "-" inner:sum { inner.wrapping_neg() }
        | #[postfix(4)] inner:sum TICK { inner }
        | first:atom rest:("*" atom)? { rest.unwrap_or(first) }
        | "typed" checked;
    atom -> u8 = lower | "(" sum ")" | place:spanned<AS> { u8::try_from(place.span.len().max(span.len()))? };
    checked -> u8 = #[peek(NAME ":")] NAME ":" { 1 } | #[when(names.iter().any(|name| name == text))] NAME { 2 } | NAME { count.get() };
    #[rewrite] path -> u8 = mut length:path "." (step:lower { length = length.max(step); })? "." { length } | name:NAME { names.push(name.to_owned()); 0 };
    tail(sum: u8, mut seen: Vec<u8>) -> u8 = "+" next:lower rest:tail(sum.max(next), { seen.push(next); seen }) { rest.max(next) } | ";" { sum } | "&" other;
    other -> u8 = "&" tail(0, Vec::new()) | "|" held:lower rest:tail(held.pow(2), Vec::new()) { rest };
    /// A long type.
    pub(crate) many(one: u8, two: &Option<u8>) -> Vec<Vec<Vec<(u8, Vec<Vec<(u8, u8, Option<Vec<u8>>)>>)>>> = () { vec![Vec::new(); usize::from(two.unwrap_or(one))] };
}

/// One of our own.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Token {
    /// A number.
    Number(u8),
    /// A sign.
    Plus,
}

ll1::ll1! {
    /// Tokens.
    pub grammar tokens(visit: &mut impl FnMut(u8)) for Token;
    token ZERO -> u8 = Token::Number(number) if *number == 0 { 0 };
    token NUMBER -> u8 = Token::Number(mut number) { number = number.max(1); number };
    token "+" = Token::Plus;
    /// A sum.
    pub sum = number:(NUMBER | ZERO) ("+" sum)? { visit(number); };
}

ll1::ll1! {
    grammar uncalled for [u8];
    pub start -> (u8, Private) = br"\xFF+" { (lonely(), Private) };
}

ll1::ll1! {
    /// Views.
    #[ast] #[rewrite]
    pub grammar viewed;
    skip " ";
    #[soft] token NAME = r"[a-z]+";
    /// A file.
    pub file = items:item* rows:("[" (NAME?)+ % "," "]")*;
    item = for_item | new_item | #[kind(sum_item)] "=" value:sum ";" | sign;
    for_item = "for" iter:NAME iter_mut:(NAME | sign) into_iter:list<sum> rest;
    new_item = "new" new:NAME len:NAME? "!" clone:text<NAME*> type:(key:"." neg:sum)? ";";
    #[hidden] rest = mut each:NAME ("," rest)? ";";
    list<X> = "(" items:X* % "," ")";
    sum = #[kind(add)] #[left(1)] left:sum "+" right:sum | NAME;
    sign = "+" | "-";
}

ll1::ll1! {
    #[ast] grammar unviewed for Token;
    token NUMBER = Token::Number(_);
    token "+" = Token::Plus;
    pub sum = terms:term+ % "+";
    term = NUMBER | #[kind(signed)] "+" inner:term;
}
