//! Helps about scanning and soft keywords, each tried by following it, and the limits on fragments.

use super::messages;

/// `source` gets a message that holds `help`, and none once `old` is replaced by `new`.
#[track_caller]
fn follow(source: &str, help: &str, old: &str, new: &str) {
    let found = messages(&format!("grammar g; {source}"));
    assert!(found.len() == 1 && found[0].contains(help), "{found:#?}");
    assert_eq!(messages(&format!("grammar g; {}", source.replace(old, new))), [""; 0]);
}

#[test]
fn a_refused_anchor_can_be_replaced() {
    for (old, help, new) in [
        (r#"r"^[0-9]+$""#, r#"may do: r"[0-9]+""#, r#"r"[0-9]+""#),
        (r#"r"\bif\b""#, r#"may do: "if""#, r#""if""#),
        (r#"r"^-""#, "write `(?m)^`", r#"r"(?m)^-""#),
        (r#"r"-+$""#, r#"put `!r"[^\r\n]"` after that"#, r#"r"-+" !r"[^\r\n]""#),
        (r#"r"-\z""#, r#"put `!r"(?s)."` after that"#, r#""-" !r"(?s).""#),
        (r#"r"[0-9]+\b""#, r#"put `!r"\w"` after that"#, r#"r"[0-9]+" !r"\w""#),
        (r#"r"0(?!1)""#, r#"`r"a" !"b"` for `a(?!b)`"#, r#"r"0" !"1""#),
        (r#"r"$[a-z]""#, r"write `\$`", r#"r"\$[a-z]""#),
        (r#"r"\n|$""#, "no token can be empty", r#"r"\n""#),
    ] {
        follow(
            &format!(r#"token W = r"[a-z]+"; token T = {old}; pub s = W* %% T;"#),
            help,
            old,
            new,
        );
    }
}

#[test]
fn a_skipped_token_can_be_rescued() {
    let lines = r#"skip r"\s+"; pub s = "a" "\n";"#;
    follow(lines, r#"within a line: r"[ \t]+""#, r"\s+", r"[ \t]+");
    follow(
        lines,
        r#"`#[immediate] token NAME = "\n";` and write NAME"#,
        r#""\n";"#,
        r#"NAME; #[immediate] token NAME = "\n";"#,
    );
    follow(r#"skip "/"; pub s = "/*";"#, r#"`"/" !"*"`"#, r#""/";"#, r#""/" !"*";"#);
}

#[test]
fn a_literal_that_looks_like_a_pattern_gets_one_that_is_accepted() {
    let blocks = "indentation N, I, D; pub s = 'a' N;";
    for (rest, old, new) in [
        ("pub s = 'a';", r#""\\s*""#, r#"r"\s+""#),
        ("pub s = 'a';", r#"" \t\n""#, r#"r"[ \t\n]+""#),
        (blocks, r#"" \t\n""#, r#"r"[ \t]+""#),
        (blocks, r#""\\s+""#, r#"r"[ \t]+""#),
    ] {
        follow(&format!("skip {old}; {rest}"), &format!("raw string: {new}"), old, new);
    }
}

#[test]
fn all_the_clashes_of_one_name_have_one_message_and_one_cure() {
    let source = r#"#[soft] token W = r"[a-z]+"; pub s = "a" | "b" | W | "c";"#;
    follow(
        source,
        "put `- (\"a\" | \"b\" | \"c\")` at the dot:\n    s = W •",
        "| W",
        r#"| W - ("a" | "b" | "c")"#,
    );
}

#[test]
fn a_peek_is_suggested_only_where_it_can_be_written() {
    let soft = r#"#[soft] token W = r"[a-z]+"; pub t = "a" "b" "c" "d" "e";"#;
    follow(
        &format!(r#"{soft} pub s = W "=" | W ":";"#),
        r#"#[peek(W "=")] W "=""#,
        r#"W "=""#,
        r#"#[peek(W "=")] W "=""#,
    );
    let guarded = r#"grammar g; pub s = #[peek("a" "x")] ("a" "x" | "b" "y") | "a" "z" | "b" "z";"#;
    let found = messages(guarded).join("\n");
    assert!(
        found.contains(r#"write #[peek("b" "z")]"#) && !found.contains(r#"write #[peek("b" "y")]"#),
        "{found}"
    );
}

#[test]
fn fragments_that_grow_without_bound_are_refused() {
    for (levels, step, excess) in
        [(40, "A A", "parts"), (40, "A+ % A", "parts"), (5000, "'a' A", "levels deep")]
    {
        let each = (0..levels)
            .map(|n| format!("fragment F{} = {};", n + 1, step.replace('A', &format!("F{n}"))));
        let fragments: String = each.collect();
        let found = messages(&format!(
            "grammar g; fragment F0 = 'a'; {fragments} token T = F{levels}; pub s = T;"
        ));
        assert!(found.len() == 1 && found[0].contains(excess), "{found:#?}");
    }
}

#[test]
fn no_help_points_inside_a_name() {
    let rules =
        r#"#[soft] token W = r"[a-z]+"; pub e = #[left(1)] e "and" e | #[prefix(2)] "not" e | W;"#;
    for header in ["grammar g;", "#[rewrite] grammar g;"] {
        let found = messages(&format!("{header} {rules}")).join("\n");
        assert!(found.contains(r#"put `- "not"`"#) && !found.contains("in `W`"), "{found}");
    }
    assert_eq!(messages(r#"#[tree] grammar g; a = "a"; pub s = a - "x";"#).len(), 1);
}
