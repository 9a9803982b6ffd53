//! Which problems are reported, and which are dropped as echoes. Their wording is in tests/ui.

use super::messages;

fn headlines(rules: &str) -> Vec<String> {
    let all = messages(&format!("grammar g; {rules}"));
    all.iter().map(|message| message.lines().next().unwrap().into()).collect()
}

/// A start symbol that leads to forty rules, each made by `rule` from its number.
fn forty(rule: impl Fn(usize) -> String) -> String {
    let calls: Vec<String> = (0..40).map(|n| format!("\"k{n}\" r{n}")).collect();
    let rules: String = (0..40).map(|n| format!("r{n} = {};", rule(n))).collect();
    format!("pub s = {}; {rules}", calls.join(" | "))
}

#[test]
fn one_question_mark_is_one_error() {
    let shapes: [fn(usize) -> String; 4] = [
        |n| format!("m \"t{n}\" | \"t{n}\" '!'"),
        |n| format!("m* \"t{n}\""),
        |n| format!("m? \"t{n}\""),
        |n| format!("(m | ε) \"t{n}\""),
    ];
    for shape in shapes {
        let found = headlines(&(forty(shape) + "m = \"pub\"?;"));
        assert_eq!(found, ["`m` can skip `\"pub\"?`, which causes 40 LL(1) conflicts"]);
    }
    assert_eq!(headlines(&(forty(|n| format!("m \"pub\" \"t{n}\"")) + "m = \"pub\"?;")).len(), 1);
}

#[test]
fn an_optional_terminator_is_blamed_for_the_operators_that_it_exposes() {
    let found = headlines(
        "pub s = stmt*; stmt = sum ';'?; sum = call ('-' call)*; call = index ('(' sum ')')*;
         index = atom ('[' sum ']')*; atom = 'x' | '-' atom | '(' sum ')' | '[' ']';",
    );
    assert_eq!(found, ["`stmt` can skip `\";\"?`, which causes 3 LL(1) conflicts"]);
}

#[test]
fn separate_conflicts_stay_separate() {
    assert_eq!(headlines(&forty(|n| format!("\"t{n}\" 'a' | \"t{n}\" 'b'"))).len(), 40);
}

#[test]
fn a_cause_has_no_echoes() {
    for rules in [
        "pub a = b 'x' | 'y'; b = c 'x' | 'y'; c = a 'x' | 'y';",
        "pub e = x e '+' | 'n'; x = '-'?;",
        "pub s = x*; x = 'a'?;",
        "pub s = a | 'x' b; a = 'x' b; b = '(' b ')';",
        "pub s = s 'x';",
        "pub s = 'a' 'x' | 'a' 'y' | 'a' 'z';",
        "pub s = t<'a'> t<'b'>; t<X> = X '1' | X '2';",
        "pub s = t<'a'> t<'b'>; t<X> = X missing;",
        "pub s = a 'x' | a2; a = = ; a2 = 'b';",
    ] {
        assert_eq!(headlines(rules).len(), 1, "{rules}: {:#?}", headlines(rules));
    }
}

#[test]
fn an_unused_rule_causes_no_conflict_in_a_used_one() {
    assert_eq!(headlines("pub s = a 'y'; a = 'x'?; #[allow(unused)] b = a 'x';"), [""; 0]);
}

#[test]
fn many_errors_are_capped_with_a_count() {
    let mut diagnostics = crate::Diagnostics::default();
    let names: String = (0..80).map(|n| format!(" missing{n}")).collect();
    crate::expand(format!("grammar g; pub s = {names};").parse().unwrap(), &mut diagnostics);
    let output = diagnostics.into_tokens().to_string();
    assert_eq!(output.matches("compile_error").count(), 51);
    assert!(output.contains("30 more errors"));
}

#[test]
fn a_suggested_peek_can_be_pasted() {
    for (rules, peeks) in [
        (r#"pub t = W? W ":";"#, &["(#[peek(W W)] W)?"][..]),
        (r#"#[contextual] token AS = "as"; pub s = W W | W AS;"#, &["#[peek(W AS)] W AS"]),
        (
            r#"pub u = (W | "1") ":" | W "=" | "1" "+";"#,
            &[r#"#[peek(W "=")] W "=""#, r#"#[peek("1" "+")] "1" "+""#],
        ),
    ] {
        let found =
            messages(&format!(r#"grammar g; skip " "; token W = r"[a-z]+"; {rules}"#)).join("\n");
        let suggested: Vec<&str> = found
            .lines()
            .filter_map(|line| Some(line.split_once("further ahead, write ")?.1))
            .collect();
        assert_eq!(suggested, peeks);
    }
}

#[test]
fn alternatives_are_numbered_as_written() {
    for (rules, trees) in [
        ("pub e = #[cfg(any())] 'm' | 'n' | 'n';", ["[alternative 2: n]", "[alternative 3: n]"]),
        (
            "pub e = 'n' | '(' e ')' | #[prefix(2)] '-' e | #[left(1)] e '-' e | #[left(3)] e e;",
            ["n [alternative 4: - n]", "n [alternative 5: - n]"],
        ),
        (
            "pub e = #[left(1)] e '+' e | 'n' | #[postfix(2)] e '!' | 'n';",
            ["[alternative 2: n]", "[alternative 4: n]"],
        ),
        (
            "pub s = t<'n'>; t<X> = #[left(1)] t<X> '+' t<X> | X | 'n';",
            ["[alternative 2: n]", "[alternative 3: n]"],
        ),
    ] {
        let found = messages(&format!("grammar g; {rules}")).join("\n");
        let shown = found.lines().skip_while(|line| !line.ends_with("two trees:")).skip(1);
        assert_eq!(shown.take(2).map(str::trim).collect::<Vec<_>>(), trees, "{found}");
    }
}
