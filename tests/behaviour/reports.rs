ll1::ll1! {
    grammar g;

    skip r"\s+";
    pub words = r"[^\s0-9.]+"* "." | r"[0-9]+";
}

fn report(input: &str) -> Vec<String> {
    g::words(input)
        .unwrap_err()
        .report("f.txt", input)
        .to_string()
        .lines()
        .map(String::from)
        .collect()
}

#[test]
fn a_report_shows_the_line_and_marks_the_token() {
    let lines = report("a\r\nb 123 c\r\nd");
    assert_eq!(lines[0], r#"error: expected `.` or r"[^\s0-9.]+", found `123`"#);
    assert_eq!(lines[1..], [" --> f.txt:2:3", "  |", "2 | b 123 c", "  |   ^^^"]);
}

#[test]
fn the_caret_allows_for_tabs_and_wide_characters() {
    assert_eq!(
        report("\ta\t1")[1..],
        [" --> f.txt:1:4", "  |", "1 |     a    1", "  |          ^"]
    );
    assert_eq!(report("日本 😀 e\u{301} 1")[4], format!("  | {}^", " ".repeat(10)));
    assert_eq!(report("1 日本")[4], "  |   ^^^^");
}

#[test]
fn a_byte_order_mark_takes_no_column() {
    assert_eq!(report("\u{feff}a 1")[1..], [" --> f.txt:1:3", "  |", "1 | a 1", "  |   ^"]);
}

#[test]
fn the_end_of_the_input_has_a_caret() {
    assert_eq!(report("ab")[3..], ["1 | ab", "  |   ^"]);
    assert_eq!(report(&"a\n".repeat(9))[1..], ["  --> f.txt:10:1", "   |", "10 | ", "   | ^"]);
}

#[test]
fn a_long_line_is_cut_around_the_caret() {
    let lines = report(&format!("{0}1 {0}", "a ".repeat(5000)));
    assert_eq!(lines[3], format!("1 | ...{}1 {}...", "a ".repeat(40), "a ".repeat(39)));
    assert_eq!(lines[3].find("1 a"), lines[4].find('^'));
}

#[test]
fn control_characters_do_not_reach_the_terminal() {
    assert_eq!(report("\x1b[m 1")[3..], ["1 | \u{fffd}[m 1", "  |     ^"]);
}

#[test]
fn the_wrong_source_gives_a_report_all_the_same() {
    let error = g::words("abc 1").unwrap_err();
    for source in ["", "日本語", "\n\n\n\n\n"] {
        assert!(error.report("f", source).to_string().contains("f:1:5"));
    }
}

#[test]
fn the_cut_never_splits_a_character() {
    for wide in ["é", "語", "😀"] {
        for (count, padding) in [79, 80, 81, 82, 83, 200].into_iter().flat_map(|count| {
            ["", "a", "aa", "aaa"].map(|padding| (count - padding.len(), padding))
        }) {
            let side = wide.repeat(count);
            let shown = wide.repeat(count.min(80 - padding.len()));
            let lead = if count + padding.len() > 80 { "..." } else { "" };
            let trail = if count + padding.len() > 79 { "..." } else { "" };
            let after = wide.repeat(79 - padding.len());
            assert_eq!(
                report(&format!("{side}{padding}1{padding}{side}"))[3],
                format!("1 | {lead}{shown}{padding}1{padding}{after}{trail}")
            );
        }
    }
}

/// If either walked the whole line, this would read a hundred gigabytes.
#[test]
fn errors_and_reports_do_not_walk_a_huge_line() {
    let half = "1 ".repeat(2_000_000);
    let line = half.repeat(2);
    ll1::ll1! { grammar far; pub s = r"[1 ]+" "."; }
    let in_the_middle = far::s(&half).unwrap_err();
    for record in 0..20_000 {
        assert_eq!(g::words(&line[2 * record..]).unwrap_err().column(), Some(3));
        assert!(in_the_middle.report("f", &line).to_string().len() < 400);
    }
}

#[test]
fn an_error_that_is_found_after_the_parse_has_a_report() {
    let source = "a\né b";
    let error = ll1::Span::new(5, 6).error("not declared").locate(source);
    assert_eq!(
        (error.kind(), error.line(), error.column()),
        (ll1::ErrorKind::ActionFailed, Some(2), Some(3))
    );
    assert!(error.report("x", source).to_string().ends_with("2 | é b\n  |   ^"));
    // A span that does not fit the text is no reason to panic.
    for (start, end) in [(3, 4), (90, 99), (5, 1)] {
        let error = ll1::Span::new(start, end).error("odd").locate(source);
        assert!(error.report("x", source).to_string().starts_with("error: odd\n --> x:2:"));
    }
}
