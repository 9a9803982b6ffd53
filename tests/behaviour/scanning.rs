use ll1::ErrorKind;

ll1::ll1! {
    grammar g;

    skip r"[ \r\n]+" | r"//.*";
    skip r"/\*([^*]|\*+[^*/])*\*+/";
    token NAME = r"\p{XID_Start}\p{XID_Continue}*";
    #[priority(1)] token HEX = r"x[0-9a-f]+";
    token STRING = r#""[^"]*""#;
    token NUMBER = r"[0-9]+(\.[0-9]+)?";

    pub all -> Vec<(&'static str, &str)> = (
          t:NAME { ("name", t) } | t:HEX { ("hex", t) } | t:STRING { ("string", t) } | t:NUMBER { ("number", t) }
        | t:("if" | "xff" | "<" | "<?" | "<?php" | ".." | "/" | "→") { ("literal", t) }
    )*;
    pub name -> &str = NAME;
}

fn texts(input: &str) -> Vec<&str> {
    g::all(input).unwrap().into_iter().map(|(_, text)| text).collect()
}

#[test]
fn the_longest_match_wins_and_backs_up() {
    assert_eq!(texts("<?p"), ["<?", "p"]);
    assert_eq!(texts("<?phpx<?ph<"), ["<?php", "x", "<?", "ph", "<"]);
    assert_eq!(texts("1..2.5..é→語_1"), ["1", "..", "2.5", "..", "é", "→", "語_1"]);
}

#[test]
fn ties_go_to_literals_and_then_by_priority() {
    let kinds: Vec<_> =
        g::all("if iff xff xfe xfg").unwrap().into_iter().map(|(kind, _)| kind).collect();
    assert_eq!(kinds, ["literal", "name", "literal", "hex", "name"]);
    assert_eq!(
        g::name("if").unwrap_err().to_string(),
        "1:1: expected NAME, found `if`, which is a reserved word"
    );
}

#[test]
fn skips_repeat_and_come_before_tokens() {
    assert_eq!(texts("a/***/ /* * / */b// c\r\n/ d //"), ["a", "b", "/", "d"]);
}

#[test]
fn a_leading_byte_order_mark_is_skipped() {
    assert_eq!(texts("\u{feff}a"), ["a"]);
    assert_eq!(g::all("a\u{feff}").unwrap_err().kind(), ErrorKind::BadCharacter);
}

#[test]
fn long_tokens_and_long_skips_need_no_stack() {
    crate::on_small_stack(|| {
        let string = format!("\"{}\"", "é234567890".repeat(1 << 20));
        assert_eq!(texts(&string), [&string]);
        assert_eq!(texts(&("// c\n".repeat(1_000_000) + "a")), ["a"]);
    });
}

ll1::ll1! {
    grammar tangled;

    // Its loops have several entrances, so it runs from a table.
    pub all -> Vec<&str> = (r"[ab]*a[ab]{3}é*-[0-9]*" | "a")*;
}

#[test]
fn a_tangled_automaton_matches_the_same() {
    let long = format!("bbababéé-{}", "7".repeat(40));
    assert_eq!(tangled::all(&format!("{long}aaa")), Ok(vec![&*long, "a", "a", "a"]));
    assert_eq!(tangled::all("abab-bbbb-").unwrap_err().span().range(), 5..9);
}
