use ll1::ErrorKind;

ll1::ll1! {
    grammar g;

    indentation NEWLINE, INDENT, DEDENT brackets "(" ")", "[" "]";
    skip r"[ \t]+" | r"#[^\r\n]*" | r"\\\r?\n";
    token NAME = r"[a-z]+";

    pub file -> String = lines:line* { lines.join(" ") };
    line -> String = atoms:atom+ inner:(NEWLINE { String::new() } | ":" NEWLINE INDENT inner:file DEDENT { format!("{{{inner}}}") }) { atoms.concat() + &inner };
    atom -> String = name:NAME { name.into() } | ("(" atom* ")" | "[" atom* "]") { "_".into() };

    pub spans -> Vec<&str> = text<line>*;
}

#[test]
fn blocks_open_and_close_whatever_the_line_ends() {
    let source = "a:\n  b:\n      c\n\n # note\n      d # note\n\t\n  e\nf:\n\tg:\n\t  h";
    for source in
        [source.into(), source.replace('\n', "\r\n"), format!("\u{feff}\n# top\n{source}\n\n   ")]
    {
        assert_eq!(g::file(&source).unwrap(), "a{b{c d} e} f{g{h}}");
    }
    assert_eq!(["", "\n", "  # note"].map(|source| g::file(source).unwrap()), ["", "", ""]);
}

#[test]
fn brackets_and_skips_join_lines() {
    assert_eq!(g::file("a (b\n    [c # note\n]\n\n) d \\\n      e:\n f\n").unwrap(), "a_de{f}");
}

#[test]
fn a_block_ends_at_its_last_real_token() {
    assert_eq!(g::spans("a:\n  b # note\n\nc\n"), Ok(vec!["a:\n  b", "c"]));
}

#[test]
fn mistakes_in_the_layout() {
    let error = |source| g::file(source).unwrap_err();
    assert_eq!(
        error("a:\n    b\n  c").to_string(),
        "3:1: this line is indented less than its block, but lines up with no outer one"
    );
    assert_eq!(error("a:\n    b\n  c").kind(), ErrorKind::BadIndentation);
    assert!(error("a:\n\tb\n        c").message().contains("mixes tabs and spaces"));
    assert_eq!(
        error("a\n  b").to_string(),
        "2:3: expected `(`, `[`, NAME or end of input, found a more indented line"
    );
    assert_eq!(error(" a").span().start, 1);
    assert_eq!(error("a:\nb").to_string(), "2:1: expected INDENT, found `b`");
    assert_eq!(error("a:\n  b:\nc").message(), "expected INDENT, found a less indented line");
    assert_eq!(
        ["a:", "a:\n", "a (b\n", "a:\nb"].map(|source| error(source).is_incomplete()),
        [true, true, true, false]
    );
}

fn comment(rest: &str) -> Option<usize> {
    rest[2..].find("*/").map(|length| length + 4)
}

ll1::ll1! {
    #[tree] #[inspect]
    grammar mixed;

    indentation NEWLINE, INDENT, DEDENT brackets "(" ")", "{" "}", OPEN "}";
    #[scan(comment)] skip "/*";
    #[immediate] token OPEN = "{";
    #[immediate] token CLOSE = "'";

    pub file = (e NEWLINE)*;
    e = #[nonassoc(1)] e "<" e | "a" | "(" e ")" | "{" "}" | "'" (OPEN e "}")* CLOSE;
    pub pair = #[nonassoc(1)] pair NEWLINE pair | "a";
}

#[test]
fn a_named_token_can_be_a_bracket() {
    assert_eq!(mixed::file("('{a}'\n)"), Ok(()));
}

#[test]
fn the_table_driven_parser_agrees_where_operators_meet_the_end() {
    let error = mixed::file("a/*").unwrap_err();
    assert_eq!(mixed::moves::file("a/*").error(), Some(&error));
    assert_eq!(mixed::tree::file("<a/*").root().text(), "<a/*");
    assert_eq!(mixed::pair("a\na"), Ok(()));
    assert_eq!(mixed::tree::pair("a\na").errors(), []);
}
