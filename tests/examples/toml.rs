#[allow(dead_code, reason = "only the example prints the values")]
#[path = "../../examples/toml/document.rs"]
mod document;
#[path = "../../examples/toml/grammar.rs"]
pub mod grammar;
#[path = "../../examples/toml/scalars.rs"]
mod scalars;

use crate::{file, files_under, run};
use serde_json::{Value, json};

/// Floats and times have several spellings, which toml-test counts as equal.
fn normalised(value: &Value) -> Value {
    match (value, value["type"].as_str().zip(value["value"].as_str())) {
        (_, Some(("float", text))) => {
            json!(["float", format!("{:?}", text.parse::<f64>().unwrap())])
        }
        (_, Some((kind, text))) if kind.contains("time") && text.contains('.') => {
            let (whole, rest) = text.split_once('.').unwrap();
            let (fraction, offset) =
                rest.split_at(rest.find(['Z', '+', '-']).unwrap_or(rest.len()));
            json!([kind, whole, fraction.trim_end_matches('0'), offset])
        }
        (Value::Array(items), _) => items.iter().map(normalised).collect(),
        (Value::Object(members), None) => {
            members.iter().map(|(key, value)| (key.clone(), normalised(value))).collect()
        }
        _ => value.clone(),
    }
}

#[test]
fn it_prints_tagged_json() {
    let source = "true = 1979-05-27 # note\r\n1979-05-27 = true\n[[a.'b c']]\nd.e = [[0x1F], { f = \"\"\"\n\\u00e9\\\n  \"\"\"\" },\n]";
    let outcome = run("toml", &[file("good.toml", source)]);
    let tagged = |kind, value| json!({ "type": kind, "value": value });
    let items = json!([[tagged("integer", "31")], { "f": tagged("string", "é\"") }]);
    let expected = json!({ "true": tagged("date-local", "1979-05-27"), "1979-05-27": tagged("bool", "true"), "a": { "b c": [{ "d": { "e": items } }] } });
    assert_eq!(serde_json::from_str::<Value>(&outcome.out).unwrap(), expected);
}

#[test]
fn it_reports_what_is_wrong() {
    let cases = [
        ("a = 1\na = 2".into(), "`a` is defined already"),
        ("a = 2023-02-29".into(), "the day cannot be 29"),
        ("a = ".into(), "expected a value, found end of input"),
        (format!("[{}a]", "a.".repeat(100_000)), "nested more than 256 levels deep"),
        (format!("a = {}", "[".repeat(100_000)), "nested more than 256 levels deep"),
    ];
    for (source, message) in cases {
        let outcome = run("toml", &[file("bad.toml", source)]);
        assert!(
            outcome.code == 1 && outcome.err.starts_with(&format!("error: {message}")),
            "{}",
            outcome.err
        );
    }
}

#[test]
#[ignore = "needs the corpora"]
fn it_passes_toml_test() {
    let [valid, invalid] =
        ["toml/valid", "toml/invalid"].map(|name| files_under(&reference::corpus(name), "toml"));
    assert_eq!((valid.len(), invalid.len()), (210, 499));

    let outcome = run("toml", &valid);
    assert_eq!((outcome.code, &*outcome.err, outcome.out.lines().count()), (0, "", 210));
    for (path, line) in valid.iter().zip(outcome.out.lines()) {
        let expected =
            serde_json::from_slice(&std::fs::read(path.with_extension("json")).unwrap()).unwrap();
        assert_eq!(
            normalised(&serde_json::from_str(line).unwrap()),
            normalised(&expected),
            "{}",
            path.display()
        );
    }

    let outcome = run("toml", &invalid);
    assert_eq!((outcome.code, &*outcome.out), (1, ""));
    assert_eq!(outcome.err.lines().filter(|line| line.starts_with("error: ")).count(), 499);
}
