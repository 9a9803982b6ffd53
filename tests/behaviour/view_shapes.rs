//! Which type `#[ast]` gives to each form of rule.
#![deny(warnings)]

use ll1::ll1;

ll1! {
    #[ast] #[rewrite] grammar g;
    skip " ";
    token NAME = r"[a-z]+";
    token N -> u8 = r"[0-9]" { text.parse()? };

    pub program = body;
    #[hidden] body = lines;
    #[hidden] lines = lines all:NAME ";" | ();
    pub wrapper = either;
    #[hidden] either = program "." | "!" n:N;
    pub alias = choice;
    #[hidden] choice = N | NAME;

    pub value -> usize = n:N { n.into() } | name:NAME { name.len() };
    pub sign = op:"+" | op:"-";
    pub triple -> u8 = each:NAME "," each:NAME last:N each:NAME? { last };

    list<X> -> Vec<X> = "[" items:X* % "," "]";
    pub shifted -> Vec<u8> = by:N all:list<n:N { n + by }> { all };
}

#[test]
fn a_rule_that_is_only_a_hidden_struct_has_its_fields() {
    let ast = g::ast::program("a; b;");
    let all = ast.valid_root().unwrap().all();
    assert_eq!(all.map(|name| name.text()).collect::<Vec<_>>(), ["a", "b"]);
    assert_eq!(g::ast::wrapper("! 1").valid_root().unwrap().n().unwrap().text(), "1");
    let ast = g::ast::alias("1");
    assert!(matches!(ast.valid_root(), Ok(g::ast::Alias::Choice(g::ast::Choice::N(_)))));
}

#[test]
fn tokens_are_variants_unless_they_have_one_name() {
    assert!(matches!(g::ast::value("a").valid_root(), Ok(g::ast::Value::Name(_))));
    assert_eq!(g::ast::sign("-").valid_root().unwrap().op().text(), "-");
}

#[test]
fn one_name_twice_in_an_alternative_is_a_list() {
    let shown = format!("{:?}", g::ast::triple("a, b 1 c").valid_root().unwrap());
    assert_eq!(shown, r#"Triple { each: ["a", "b", "c"], last: "1" }"#);
    assert_eq!(g::triple("a, b 1"), Ok(1));
}

#[test]
fn a_template_that_is_expanded_in_place_is_a_group() {
    let ast = g::ast::shifted("1 [2, 3]");
    let all: g::ast::ShiftedAll<'_> = ast.valid_root().unwrap().all();
    assert_eq!(all.items().map(|item| item.n().text()).collect::<String>(), "23");
    assert_eq!(g::shifted("1 [2, 3]"), Ok(vec![3, 4]));
}

ll1! {
    #[ast] grammar quoted;
    token NAME = r"[a-z]+";

    pub file = items:(run<"'"> | run<"|">)* ";" last:end<"."> last:end<"!">;
    #[one_view] run<Q> = Q name:NAME ("(" inner:run<Q> ")")? Q;
    #[one_view] end<P> = #[kind(named)] name:NAME P | #[kind(bare)] P;
}

#[test]
fn the_instances_of_a_template_can_have_one_view() {
    use quoted::ast::{End, Run};
    let ast = quoted::ast::file("'a'|b(|c|)|;d.!");
    let file = ast.valid_root().unwrap();
    let runs: Vec<Run<'_>> = file.items().collect();
    assert_eq!((runs[0].name().text(), runs[1].inner().unwrap().name().text()), ("a", "c"));
    let ends: Vec<End<'_>> = file.last().collect();
    assert!(matches!(ends[..], [End::Named(named), End::Bare(_)] if named.name().text() == "d"));
}
