//! The helps of `#[ast]`, each tried by following it.

use super::messages;

const RULES: &str = r#"pub a = "a"; pub b = "b";"#;

fn errors(source: &str) -> Vec<String> {
    messages(&format!("#[ast] grammar g; {source} {RULES}"))
}

#[test]
fn each_help_can_be_followed() {
    let hidden = r#"#[hidden] p = #[kind(k)] "p"; #[hidden] q = #[kind(k)] "q";"#;
    let in_group = format!("pub s = x:(p | q); {hidden}");
    let in_rule = format!("pub s = p | q; {hidden}");
    for (source, help, old, new) in [
        (r#"pub s = a | "(" s ")";"#, r#"#[kind(name)] on `"(" s ")"`"#, "| ", "| #[kind(k)] "),
        (r#"pub s = a | "(" s ")";"#, "bind this one: `a:a`", "a |", "a:a |"),
        ("pub s = a | ();", "#[kind(name)] on `ε`", "| ", "| #[kind(k)] "),
        (r#"pub s = #[kind(k)] a | b b;"#, "on this alternative too", "| ", "| #[kind(l)] "),
        ("pub s = x:(a b);", "`first:a` and `second:b`", "a b", "first:a second:b"),
        ("pub s = x:(a b);", "put `text<...>` around it", "(a b)", "text<(a b)>"),
        ("pub s = x:(a | b+);", "bind what each alternative holds", "a | b", "y:a | z:b"),
        (
            "pub s = x:a b | x:b a;",
            "a #[kind] of its own",
            "x:a b |",
            "#[kind(k)] x:a b | #[kind(l)]",
        ),
        ("pub s = x:(a+ % (y:b))?;", "bind the list that it separates", "a+", "items:a+"),
        (&in_group, "bind what each alternative holds", "p | q", "y:p | z:q"),
        (&in_rule, "and bind what is in it", "| q", "| #[kind(l)] y:q"),
        ("pub s = x:(a | b) s_x; s_x = a;", "rename the binding `x`", "x:", "y:"),
        ("pub s = #[kind(s)] a | b;", "give #[kind(s)] another name", "(s)", "(k)"),
        ("pub s = x:a x:a { drop(x) };", "no action uses", "= x:", "= y:"),
    ] {
        let found = errors(source);
        assert!(found.len() == 1 && found[0].contains(help), "{source}: {found:#?}");
        assert_eq!(errors(&source.replace(old, new)), [""; 0], "{source}");
    }
}

#[test]
fn no_help_offers_what_is_not_allowed_there() {
    for source in ["pub s = x:a x:b;", "pub s = (x:a | x:b) a;", "pub s = x:a (x:b)*;"] {
        let found = errors(source);
        assert!(found.len() == 1 && !found[0].contains("#[kind"), "{found:#?}");
    }
    let found = messages("#[ast] grammar g for u8; token A = 0; pub s = x:(A A);");
    assert!(found.len() == 1 && !found[0].contains("text<"), "{found:#?}");
}
