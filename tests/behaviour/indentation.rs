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

ll1::ll1! {
    #[tree]
    grammar docs;

    indentation NEWLINE, INDENT, DEDENT;
    skip " " | r"#[^\r\n]*" | r"/\*[^*]*\*/";
    #[immediate] token DOC = r"##[^\r\n]*";
    #[immediate] token MARK = "@";

    pub file -> String = lines:line* { lines.concat() };
    line -> String =
          doc:(DOC | MARK) NEWLINE { doc.into() }
        | "a" NEWLINE { "a".into() }
        | "if" NEWLINE INDENT inner:file DEDENT { format!("({inner})") }
        | "plain" NEWLINE INDENT "a" NEWLINE DEDENT { "plain".into() };

    pub body -> (&str, ll1::Span) = "if" text:text<block> at:(DEDENT { span }) { (text, at) };
    block = NEWLINE INDENT ("a" NEWLINE)+;
    #[rewrite] pub either -> &str = "if" NEWLINE "a" "a" { "" } | "if" t:text<NEWLINE "a"> "if" { t };
}

#[test]
fn an_immediate_token_can_open_a_line() {
    let cases = [
        ("##x\n# note\n\na\n##y", "##xa##y"),
        ("if\n  ##x\n  if\n    a\n##y\n", "(##x(a))##y"),
        ("if\r  @\ra", "(@)a"),
        // Where the grammar does not accept it, it is a comment.
        ("a\n  ##x\na ##y\n", "aa"),
        ("plain\n  ##x\n  a\n  ##y\n", "plain"),
    ];
    for (text, value) in cases {
        assert_eq!(docs::file(text).as_deref(), Ok(value), "{text:?}");
        assert_eq!(docs::tree::file(text).errors(), []);
    }
}

#[test]
fn but_not_after_skipped_text() {
    for text in ["/**/@", "if\n  /**/@", "if\n  a\n/**/@"] {
        let error = docs::file(text).unwrap_err();
        assert!(error.message().ends_with("found `@`, which must come with no space before it"));
        assert_eq!(docs::tree::file(text).errors()[0].span(), error.span());
    }
}

#[test]
fn a_span_starts_at_its_first_real_token() {
    assert_eq!(docs::body("if # note\n\n  a\n  a\n"), Ok(("a\n  a", ll1::Span::new(19, 19))));
    assert_eq!(docs::either("if\n\na if"), Ok("a"));
}

ll1::ll1! {
    grammar paged;
    indentation NEWLINE, INDENT, DEDENT;
    pub file -> Vec<&str> = (("a" | "\x0C") NEWLINE)*;
}

ll1::ll1! {
    grammar unpaged;
    indentation NEWLINE, INDENT, DEDENT;
    #[immediate] token INSIDE = r"[^'\n]+";
    pub file -> Vec<&str> = ("'" INSIDE "'" NEWLINE)*;
}

#[test]
fn a_form_feed_starts_a_line_afresh_unless_it_is_a_token() {
    assert_eq!(paged::file("a\n\x0C\na"), Ok(vec!["a", "\x0C", "a"]));
    assert_eq!(unpaged::file("'a'\n\x0C\n  \x0C'b'"), Ok(vec!["a", "b"]));
}

ll1::ll1! {
    #[tree]
    grammar columns;

    #[tab_stops(4)] #[continued_by("&")]
    indentation NEWLINE, INDENT, DEDENT;
    skip r"[ \t]+" | r"&\r?\n";

    pub file -> String = lines:line* { lines.concat() };
    line -> String = "a" NEWLINE inner:(INDENT file DEDENT)? { format!("a({})", inner.unwrap_or_default()) };
}

#[test]
fn with_tab_stops_whitespace_is_compared_by_width() {
    assert_eq!(columns::file("a\n\ta\n     a\n\ta").unwrap(), "a(a(a())a())");
    assert_eq!(columns::file("a\n \t\ta\n\t \ta").unwrap(), "a(a()a())");
    // These would be read otherwise if a tab were one column.
    for text in ["a\n\ta\n    a", "a\n\ta\n  a", "a\n  a\n\ta", "a\n\ta\n     a\n a"] {
        assert!(columns::file(text).unwrap_err().message().contains("mixes tabs"), "{text:?}");
    }
}

#[test]
fn a_bare_continuation_leaves_the_indentation_to_the_next_line() {
    for (text, value) in [("a\n&\n&\r\n  a", "a(a())"), ("a\n &\n   a\n a", "a(a()a())")] {
        assert_eq!(columns::file(text).unwrap(), value);
        let tree = columns::tree::file(text);
        assert_eq!((tree.errors(), tree.root().text()), (&[][..], text));
    }
}
