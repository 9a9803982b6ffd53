use crate::run;

#[test]
fn it_evaluates() {
    for (input, value) in [
        ("(1 + 2) * 3", "9\n"),
        ("8 - 2 - 1 / 2 / 2", "5.75\n"),
        ("-2 ^ 2 ^ 3 + max(1, sqrt(36))", "-250\n"),
    ] {
        let outcome = run("calc", &[input]);
        assert_eq!((outcome.code, &*outcome.out), (0, value));
    }
}

#[test]
fn a_bad_expression_gets_a_report() {
    let outcome = run("calc", &["1 + * 2"]);
    assert_eq!((outcome.code, &*outcome.out), (1, ""));
    assert!(
        outcome.err.ends_with(" --> expression:1:5\n  |\n1 | 1 + * 2\n  |     ^\n"),
        "{}",
        outcome.err
    );
    assert!(run("calc", &["1 / (2 - 2)"]).err.contains("division by zero"));
}
