//! What could be typed at a place. In these texts, `•` is the cursor.

mod grammars;
mod properties;

use grammars::*;
use ll1::{Completions, NodeKind};
use std::time::{Duration, Instant};

fn ask<K: NodeKind>(complete: fn(&str, usize) -> Completions<K>, marked: &str) -> Completions<K> {
    complete(&marked.replace('•', ""), marked.find('•').unwrap())
}

/// The word in brackets, and each token once.
fn offers<K: NodeKind>(complete: fn(&str, usize) -> Completions<K>, marked: &str) -> String {
    let found = ask(complete, marked);
    let mut names: Vec<_> =
        found.iter().map(|one| one.literal().unwrap_or(one.token().name())).collect();
    names.dedup();
    names.sort_unstable();
    format!("[{}] {}", &marked.replace('•', "")[found.word().range()], names.join(" "))
        .trim_end()
        .into()
}

/// Each way of a token, as the nodes that it begins, those that it continues, and its fields.
fn ways<K: NodeKind>(
    complete: fn(&str, usize) -> Completions<K>,
    marked: &str,
    token: K,
) -> Vec<String> {
    let names = |kinds: &[K]| kinds.iter().map(|kind| kind.name()).collect::<Vec<_>>().join(" ");
    let found = ask(complete, marked);
    let ways = found.iter().filter(|one| one.token() == token).map(|one| {
        let (begins, continues) = (names(one.begins()), names(one.continues()));
        format!("{begins} / {continues} / {}", one.fields().join(" ")).trim().into()
    });
    let mut ways: Vec<String> = ways.collect();
    ways.sort();
    ways
}

#[track_caller]
fn check<K: NodeKind>(complete: fn(&str, usize) -> Completions<K>, cases: &[(&str, &str)]) {
    let got = cases.iter().map(|&(marked, wanted)| (marked, offers(complete, marked), wanted));
    let wrong: Vec<_> = got.filter(|(_, got, wanted)| got != wanted).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn between_words_and_inside_them() {
    check(
        script::tree::completions::file,
        &[
            ("•", "[] if let"),
            (" \n•", "[] if let"),
            ("\u{feff}•", "[] if let"),
            ("•\u{feff}", "[] if let"),
            ("let •", "[] NAME"),
            ("let •a = 1;", "[] NAME"),
            ("le•", "[le] if let"),
            ("l•et a = 1;", "[let] if let"),
            ("let•", "[let] if let"),
            ("let a=•", "[] ( - NAME NUMBER STRING"),
            ("let été•", "[été] NAME"),
            ("let a = b-•", "[b-] ( - NAME NUMBER STRING"),
            ("let a = 1→•", "[] ( - NAME NUMBER STRING"),
            ("let a = 1 <•= 2;", "[<=] * + ; <= →"),
            ("if a { } el•", "[el] else if let"),
            ("if a { let b = (1 • ); }", "[] ) * + <= →"),
        ],
    );
}

#[test]
fn any_offset_is_taken() {
    let word = |text, offset| script::tree::completions::file(text, offset).word().range();
    assert_eq!((word("let ", 5), word("let ab", usize::MAX), word("", 1)), (4..4, 4..6, 0..0));
    assert_eq!((word("let é", 5), word("let aé", 6)), (4..4, 4..7));
}

#[test]
fn after_errors() {
    check(
        script::tree::completions::file,
        &[
            ("let = 1; let b = 2 2; if a { } •", "[] else if let"),
            ("let a = 1\nlet •", "[] NAME"),
            ("let a = 1\nlet b = •", "[] ( - NAME NUMBER STRING"),
            ("if a { let b = 1; § •", "[] if let }"),
            ("if a { § § § •", "[] if let }"),
            ("if a { ; ; ; ; le•", "[le] if let }"),
            ("} •", "[] if let"),
            ("let a = 1 <•", "[<] * + ; <= →"),
            ("let • = = ;", "[] NAME"),
        ],
    );
    let many = "let = ;\n".repeat(300) + "let a = 1; let •";
    assert_eq!(offers(script::tree::completions::file, &many), "[] NAME");
}

#[test]
fn a_comment_has_none_and_a_string_is_one_word() {
    check(
        script::tree::completions::file,
        &[
            ("# a •b\n", "[]"),
            ("let #•", "[]"),
            ("let # a•\n", "[]"),
            ("let •# a\n", "[] NAME"),
            ("let # a\n•", "[] NAME"),
            ("let /•* a */", "[]"),
            ("let /* a\n • */", "[]"),
            ("let /* a */•", "[] NAME"),
            ("let {- a • -}", "[]"),
            ("let {- a -}•", "[] NAME"),
            ("let a = 'b c• d';", "['b c d'] ( - NAME NUMBER STRING"),
            ("let a = 'b c'•", "[] * + ; <= →"),
            ("let a = 'b c•", "['b c] ( - NAME NUMBER STRING"),
            ("let a = 'b •", "['b ] ( - NAME NUMBER STRING"),
            ("let a = 'b •c\n;let d = 1;", "['b c] ( - NAME NUMBER STRING"),
        ],
    );
}

#[test]
fn half_typed_keywords_need_no_token_for_names() {
    check(
        words::tree::completions::all,
        &[
            ("sel•", "[sel] in integer select to"),
            ("s•el to", "[sel] in integer select to"),
            ("selx•", "[selx] in integer select to"),
            ("inte•", "[inte] in integer select to"),
            ("i•nte", "[inte] in integer select to"),
            ("xinto•", "[xinto] in integer select to"),
            ("select al•", "[al] all"),
            ("select in•", "[in] all"),
            ("to # a\n • to", "[] in integer select to"),
            ("to # a\n # b• \n to", "[]"),
        ],
    );
}

#[test]
fn nodes_and_fields() {
    use script::tree::{Kind, completions::file};
    assert_eq!(ways(file, "•", Kind::Let), ["binding file /  / items"]);
    assert_eq!(ways(file, "let •", Kind::Name), ["/ binding file / name"]);
    assert_eq!(ways(file, "let a = •", Kind::NumberToken), ["number / binding file / value"]);
    assert_eq!(ways(file, "let a = 1 + 2 •", Kind::Star), ["/ product sum binding file /"]);
    assert_eq!(ways(file, "let a = 1 * 2 •", Kind::Plus), ["/ sum binding file /"]);
    assert_eq!(ways(file, "let a = 1 + •", Kind::Name), ["variable / sum binding file / right"]);
    assert_eq!(ways(file, "if a { •", Kind::If), ["choice / block choice file / items"]);
    assert_eq!(ways(file, "if a { } else •", Kind::Lbrace), ["block / choice file / otherwise"]);
}

#[test]
fn an_operator_that_does_not_chain_is_not_offered_again() {
    check(
        script::tree::completions::file,
        &[
            ("let a = 1 <= 2 •", "[] * + ; →"),
            ("let a = 1 <= 2 + 3 •", "[] * + ; →"),
            ("let a = (1 <= 2) •", "[] * + ; <= →"),
        ],
    );
}

#[test]
fn a_peek_leaves_each_of_its_rivals_open() {
    use peeking::tree::{Kind, completions::file};
    check(
        file,
        &[
            ("a •", "[] ( . : ; ="),
            ("a • = b;", "[] ( . : ; ="),
            ("a . •", "[] * NAME"),
            ("a . b •", "[] ( ;"),
            ("a ( b , •", "[] ) NAME"),
        ],
    );
    let rules = |marked, token| {
        let found = ask(file, marked);
        let ways = found.iter().filter(|one| one.token() == token);
        let mut rules: Vec<_> =
            ways.map(|one| [one.begins(), one.continues()].concat()[0].name()).collect();
        rules.sort_unstable();
        rules.join(" ")
    };
    assert_eq!(rules("•", Kind::Name), "assignment label method plain");
    assert_eq!(rules("a •", Kind::Dot), "method plain");
    assert_eq!(rules("a . b •", Kind::Lparen), "arguments");
    assert_eq!(rules("a . b •", Kind::Semi), "plain");
}

#[test]
fn a_condition_is_asked_unless_it_needs_the_untyped_text() {
    use asking::tree::{Kind, completions::file};
    let (old, new) = (|text: &str, at| file(text, at, 1), |text: &str, at| file(text, at, 2));
    check(old, &[("•", "[] NAME"), ("t •", "[] NAME"), ("f •", "[] ("), ("x •", "[] =")]);
    check(new, &[("•", "[] NAME async")]);
    let wanted = ["assignment file /  /", "call file /  /", "declaration file /  /"];
    assert_eq!(ways(old, "•", Kind::Name), wanted);
}

#[test]
fn soft_keywords_are_offered_where_they_are_keywords() {
    check(
        soft::tree::completions::file,
        &[
            ("•", "[] NAME extend print"),
            ("pri•", "[pri] NAME extend print"),
            ("print •", "[] = NAME true"),
            ("x = •", "[] NAME true"),
            ("extend •", "[] = enum type"),
            ("extend type •", "[] NAME"),
            ("extend type type•", "[type] NAME"),
        ],
    );
}

#[test]
fn the_ascent_gives_each_rule_that_the_next_token_could_choose() {
    use soft::tree::{Kind, completions::file};
    assert_eq!(ways(file, "•", Kind::Extend), ["more_enum file /  /", "more_type file /  /"]);
    assert_eq!(ways(file, "x = y; extend •", Kind::Enum), ["/ more_enum file /"]);
    check(
        yacc::tree::completions::file,
        &[
            ("•", "[] ( NAME"),
            ("(a •", "[] ) + , <"),
            ("(a) •", "[] + ; < =>"),
            ("(a, b) •", "[] =>"),
            ("a < b •", "[] + ;"),
        ],
    );
}

#[test]
fn contextual_and_immediate_tokens() {
    check(
        modes::tree::completions::file,
        &[
            ("a•", "[a] ' NAME f("),
            ("as •", "[] ; as"),
            ("a; b  •", "[] ; as"),
            ("as a•", "[a] ; as"),
            ("f(a)•", "[] ! ; as"),
            ("f(a) •", "[] ; as"),
            ("'•", "[] ' TEXT {"),
            ("'a b•c';", "[a bc] ' TEXT {"),
            ("'a {•", "[] ' NAME f("),
            ("'a { b }•", "[] ' TEXT {"),
        ],
    );
}

#[test]
fn the_column_decides_the_block() {
    use blocks::tree::{Kind, completions::file};
    check(
        file,
        &[
            ("if a:•", "[] NEWLINE"),
            ("if a:\n•", "[]"),
            ("if a:\n  •", "[] NAME if"),
            ("if a:\n  b\n  •", "[] NAME if"),
            ("if a:\n  b\n•", "[] NAME else if"),
            ("if a:\r\n  b\r\n\r\nel•", "[el] NAME else if"),
            ("if a:\n  if b:\n    c\n  •\n    d\n", "[] NAME else if"),
            ("if a:\n  b •", "[] ( : NEWLINE"),
            ("f(\n      •", "[] ) NAME"),
            ("a\n    •", "[] NAME if"),
            ("if a:\n  b\n  # c•", "[]"),
        ],
    );
    let nested = "if a:\n  if b:\n    c\n";
    let blocks = |blanks| {
        let found = ask(file, &format!("{nested}{blanks}•"));
        let way = found.iter().find(|one| one.token() == Kind::If).unwrap();
        way.continues().iter().filter(|&&kind| kind == Kind::Block).count()
    };
    assert_eq!(["", "  ", "    "].map(blocks), [0, 1, 2]);
    assert!(ask(file, &format!("{nested} •")).iter().len() > 0);
}

#[test]
fn bytes() {
    let at = |input: &[u8], offset| {
        let found = binary::tree::completions::request(input, offset);
        (found.word().range(), found.iter().map(|one| one.token().name()).collect::<Vec<_>>())
    };
    assert_eq!(at(b"GE", 2), (0..2, vec!["\"GET\"", "\"PUT\""]));
    assert_eq!(at(b"GET \xff", 5), (5..5, vec!["DATA"]));
    assert_eq!(at(b"GET \xff\x80\x81", 6), (5..7, vec!["DATA"]));
}

#[test]
fn own_tokens() {
    check(
        |text, at| own::tree::completions::file(text, lex(text), at),
        &[
            ("•", "[] let"),
            ("le•", "[le] let"),
            ("let •", "[] NAME"),
            ("let a•b = c", "[ab] NAME"),
            ("let a =•", "[] NAME"),
            ("let = b let c •", "[] ="),
            ("? let •", "[] NAME"),
            ("let # a •b\n", "[]"),
            ("let # a•", "[]"),
            ("let # a\n•\n b", "[] NAME"),
            ("let a = b\nle•", "[le] let"),
        ],
    );
}

#[test]
fn deep_and_long_input_takes_linear_time() {
    let inputs: [fn(usize) -> String; 5] = [
        |size| format!("let a = {}", "(".repeat(size)),
        |size| format!("let a = {}1 ", "- ".repeat(size)),
        |size| "let a = 1 + 2;\n".repeat(size / 4),
        |size| "let a = ;\n".repeat(size / 4),
        |size| format!("let a = {}{}", "(".repeat(size), "Z".repeat(size)),
    ];
    let time = |complete: &dyn Fn(&str) -> usize, text: String| {
        let start = Instant::now();
        assert!(complete(&text) > 0);
        start.elapsed()
    };
    let is_linear = move |complete: &dyn Fn(&str) -> usize, input: fn(usize) -> String| {
        let (small, large) = (time(complete, input(1000)), time(complete, input(16_000)));
        assert!(large < 80 * small + Duration::from_secs(2), "{small:?} {large:?} {}", input(4));
    };
    crate::on_small_stack(move || {
        for input in inputs {
            is_linear(
                &|text| script::tree::completions::file(text, text.len()).iter().len(),
                input,
            );
        }
        let ascending = |text: &str| yacc::tree::completions::file(text, text.len()).iter().len();
        is_linear(&ascending, |size| "(".repeat(size));
        is_linear(&ascending, |size| "a + ".repeat(size / 2));
    });
}
