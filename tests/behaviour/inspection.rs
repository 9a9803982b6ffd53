//! `#[inspect]`: the analysis as data, and the table-driven parser.

use crate::on_small_stack;
use ll1::inspect::{Class, Move};

ll1::ll1! {
    #[inspect]
    grammar lists;
    skip " ";
    token NAME = r"[a-z]+";
    pub list = "[" item* %% "," "]";
    item = NAME ("|" | "<b>" | "`" | "$")? | list;
}

fn lines(items: impl Iterator<Item: ToString>) -> Vec<String> {
    items.map(|item| item.to_string()).collect()
}

#[test]
fn ebnf_becomes_named_helpers() {
    let grammar = &lists::GRAMMAR;
    assert_eq!(
        lines(grammar.productions())[..7],
        [
            "list → [ list.option ]",
            "list.option → item list.more",
            "list.option → ε",
            "list.more → , list.next",
            "list.more → ε",
            "list.next → item list.more",
            "list.next → ε",
        ]
    );
    assert!(grammar.first("item").eq(["NAME", "["]) && grammar.follow("list").eq([",", "]", "$"]));
    assert!(grammar.nullable("list.more") && !grammar.nullable("list"));
    assert_eq!(lines(grammar.cell("list.more", "]")), ["list.more → ε"]);
    assert!(grammar.rule("nothing").is_none() && grammar.first("nothing").next().is_none());
}

#[test]
fn tokens_stay_text() {
    let markdown = lists::GRAMMAR.to_markdown();
    assert!(markdown.contains(r#"| item.group | no | \| \<b\> \` "\$" | , \] |"#), "{markdown}");
    let dot = lists::moves::list("[a<b>]").derivation().unwrap().to_dot();
    assert!(
        dot.contains(r#"[shape=box, label="NAME \"a\""]"#) && dot.contains(r#"label="<b>""#),
        "{dot}"
    );
}

#[test]
fn the_last_move_is_the_verdict() {
    assert_eq!(lists::moves::list("[]").last(), Some(Move::Accept));
    assert_eq!(lists::moves::list("[a b]").last(), lists::list("[a b]").err().map(Move::Fail));
}

#[test]
fn there_is_no_depth_limit() {
    on_small_stack(|| {
        let text = "[".repeat(20_000) + &"]".repeat(20_000);
        let moves = lists::moves::list(&text);
        assert!(moves.sheet().rows().all(|row| row.concat().len() < 300));
        assert_eq!(moves.derivation().unwrap().to_string().matches("] ").count(), 0);
        assert_eq!(moves.filter(|step| matches!(step, Move::Match(..))).count(), 40_000);
    });
}

ll1::ll1! {
    #[inspect]
    grammar resolved(types: &[&str]);
    skip " ";
    token NAME = r"[a-z]+";
    pub s = #[when(types.contains(&text))] NAME NAME | e | "?" s #[greedy] (":" s)?;
    e = #[left(1)] e "+" e | #[left(2)] e "*" e | NAME;
}

#[test]
fn operators_and_resolvers_are_followed() {
    let grammar = &resolved::GRAMMAR;
    assert!(grammar.resolvers().eq(["#[when] in s", "#[greedy] in s", "precedence in e"]));
    assert_eq!(
        lines(grammar.cell("e.operators", "+")),
        ["e.operators → + e e.operators", "e.operators → ε"]
    );
    assert_eq!(lines(grammar.cell("s.option", ":")), ["s.option → : s"]);

    let derivation = resolved::moves::s("a + b * c + d", &[]).derivation().unwrap();
    let mut reductions = lines(derivation.shift_reduce());
    reductions.retain(|step| step.contains("→ +") || step.contains("→ *") || step == "shift +");
    assert_eq!(reductions[..3], ["shift +", "reduce e.operators → * e e.operators", "shift +"]);
    assert_eq!(
        [&["t"][..], &[]].map(|types| resolved::moves::s("t x", types).error().is_none()),
        [true, false]
    );
}

enum Token {
    Word,
}

#[test]
fn each_grammar_has_its_narrowest_class() {
    ll1::ll1! { #[inspect] grammar linear; pub s = "a" s | "b" "c"?; }
    ll1::ll1! { #[inspect] grammar simple; pub s = "a" s s | "b"; }
    ll1::ll1! { #[inspect] grammar own for crate::inspection::Token; token WORD = Token::Word; pub s = WORD*; }
    assert_eq!(
        [
            linear::GRAMMAR.class(),
            simple::GRAMMAR.class(),
            lists::GRAMMAR.class(),
            resolved::GRAMMAR.class()
        ],
        [Class::RightLinear, Class::Simple, Class::Ll1, Class::Resolved]
    );
    assert!(own::GRAMMAR.first("s").eq(["WORD"]) && own::s([(Token::Word, 0..1)]).is_ok());
}
