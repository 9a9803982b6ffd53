//! Snapshots of generated code.

use ll1_front::common::Diagnostics;

fn expansion(source: &str) -> String {
    let mut diagnostics = Diagnostics::default();
    let code = crate::expand(source.parse().unwrap(), &mut diagnostics);
    assert!(diagnostics.list.is_empty(), "{}", diagnostics.list[0].message);
    prettyplease::unparse(&syn::parse2(code).unwrap())
}

fn assert_snapshot(name: &str, source: &str) {
    let code = expansion(source);
    assert_eq!(code, expansion(source), "the same grammar must expand the same way twice");
    insta::with_settings!({ snapshot_path => "../../../tests/snapshots", prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, code);
    });
}

#[test]
fn decisions_by_byte() {
    assert_snapshot(
        "decisions_by_byte",
        r#"grammar tree;
           skip r" +";
           token NUMBER -> u32 = r"[0-9]+(\.[0-9]+)?" { text.parse()? };
           pub sum -> u32 = NUMBER | "[" items:sum* % "," "]" { items.iter().sum() };"#,
    );
}

#[test]
fn keywords_and_a_tail_call() {
    assert_snapshot(
        "keywords_and_a_tail_call",
        r#"grammar words;
           token NAME = r"[a-z]+";
           pub count -> usize = NAME "," rest:count { rest + 1 } | "end" { 0 };"#,
    );
}

#[test]
fn only_a_true_tangle_is_scanned_from_a_table() {
    let has_table = |pattern: &str| {
        expansion(&format!(r#"grammar g; pub one = r"{pattern}";"#)).contains("static TABLE")
    };
    assert!(!has_table(r"'([^'\\]|\\.)+'"));
    assert!(!has_table("(q(a|bb)+c)+q(c|ab)+-"));
    assert!(has_table("[ab]*a[ab]{3}-"));
}

#[test]
fn a_comment_does_not_slow_the_blanks() {
    let code = expansion(r##"grammar g; skip r" +" | r"#.*"; pub one = "x";"##);
    let (_, blanks) = code.split_once("fn skip(").unwrap();
    let (unsure, _) = blanks.split_once("=> skip_some").unwrap();
    assert_eq!(unsure.lines().last().unwrap().trim(), "b'#'");
}
