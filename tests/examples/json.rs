#[path = "../../examples/json/grammar.rs"]
pub mod grammar;
#[path = "../../examples/json/value.rs"]
mod value;

use crate::{file, files_under, run};

const SAMPLE: &str = "{\"a key of over sixteen bytes é\": [0, -0, 12345678901234567890.5e+10, true, false, null],\r\n\
                      \t\"\\u00e9\\n\\\\ \\ud83d\\ude00 😀\" : {\"\":[[ ], { }, -1E-2, 9007199254740993]}}";

/// Returns whether `text` is JSON.
fn compare_with_serde(text: &str) -> bool {
    let ours = grammar::json::value(text).map(|value| value.to_string());
    let read = |text: &str| serde_json::from_str::<serde_json::Value>(text).ok();
    assert_eq!(
        ours.as_ref().ok().map(|printed| read(printed).unwrap()),
        read(text),
        "{text:?}: {ours:?}"
    );
    ours.is_ok()
}

/// Returns how many of the edits were JSON.
fn compare_edits(text: &str, count: usize) -> usize {
    let alphabet: Vec<char> =
        "{}[],:\"\\/ \t\r\n\0\u{b}\u{1f}\u{7f}019-+.eEunatdé😀".chars().collect();
    let (characters, mut rng): (Vec<char>, _) =
        (text.chars().collect(), fastrand::Rng::with_seed(7));
    (0..count)
        .filter(|_| {
            compare_with_serde(&String::from_iter(reference::edited(
                &mut rng,
                &characters,
                &alphabet,
            )))
        })
        .count()
}

#[test]
fn it_agrees_with_serde_json_on_edits() {
    assert!(compare_with_serde(SAMPLE));
    assert!((1000..9000).contains(&compare_edits(SAMPLE, 10_000)));
    for invalid in ["1e999", r#""\ud83d""#, r#""\ude00\ud83d""#, "01", "[1,]", "", "\u{a0}1"] {
        assert!(!compare_with_serde(invalid));
    }
}

#[test]
fn it_prints_each_file_and_reports_each_failure() {
    let good = file("good.json", "\u{feff}{ \"a\": [1, \"\\u00e9\"] }\r\n");
    let outcome = run("json", &[&good]);
    assert_eq!((outcome.code, &*outcome.out), (0, "{\"a\":[1,\"é\"]}\n"));

    let bad = [
        file("bad.json", "[1,\n]"),
        "missing.json".into(),
        file("wide.json", b"\xFF\xFE1\0"),
        file("latin.json", b"\n\"\xE9\""),
        good,
    ];
    let outcome = run("json", &bad);
    assert_eq!((outcome.code, outcome.out.lines().count()), (1, 1));
    for part in [
        "expected a value, found `]`",
        "bad.json:2:1",
        "cannot read missing.json",
        "is UTF-16",
        "line 2 has the byte 0xE9",
    ] {
        assert!(outcome.err.contains(part), "{part} is not in {}", outcome.err);
    }
}

#[test]
fn deep_nesting_is_reported() {
    let outcome = run("json", &[file("deep.json", "[".repeat(100_000))]);
    assert!(outcome.code == 1 && outcome.err.contains("nested too deeply"), "{}", outcome.err);
}

#[test]
#[ignore = "needs the corpora"]
fn it_accepts_the_corpora_and_agrees_on_edits_of_them() {
    let [valid, large] =
        ["json-valid", "json-bench"].map(|name| files_under(&reference::corpus(name), "json"));
    assert_eq!((valid.len(), large.len()), (95, 3));
    for path in valid.iter().chain(&large) {
        let text = std::fs::read_to_string(path).unwrap();
        assert!(compare_with_serde(&text), "{}", path.display());
        compare_edits(&text, if large.contains(path) { 1 } else { 300 });
    }
    assert_eq!(run("json", &[valid, large].concat()).code, 0);
}
