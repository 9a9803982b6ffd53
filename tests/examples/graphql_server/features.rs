//! What each request gives.

use super::client::{Client, URI, at, range};
use serde_json::{Value, json};

const TEXT: &str = r#"# one
# two
"""
😀

""" type Pet {
  name(
    short: Boolean = true # three
  ): String
}
enum Size { BIG }
query Find(
  $type: Int = 1
) {
  pet @live { type }
}"#;

fn items(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

/// The answer about `TEXT`, which must be the same with every kind of line end.
fn answer(method: &str, params: Value) -> Value {
    let mut client = Client::started();
    for line_end in ["\n", "\r\n", "\r"] {
        client.open(&TEXT.replace('\n', line_end)).ask(method, params.clone());
    }
    let replies = client.finish(&method.replace('/', "_"));
    assert_eq!(replies[0]["params"]["diagnostics"], json!([]));
    assert!(replies.chunks(2).all(|pair| pair[1]["result"] == replies[1]["result"]));
    replies[1]["result"].clone()
}

#[test]
fn diagnostics_point_to_the_opener() {
    let mut client = Client::started();
    client
        .open("{\r  a(b: \"😀\", c: [1 2)\r\n}\ntype T { d E }")
        .open(&"{ a b c d § e f g h }\n".repeat(150));
    let replies = client.finish("diagnostics");
    let [first, second] = &replies[0]["params"]["diagnostics"].as_array().unwrap()[..] else {
        panic!("{replies:?}")
    };
    assert_eq!(
        (&first["range"], &second["range"]),
        (&range([1, 20, 1, 21]), &range([3, 11, 3, 12]))
    );
    let opener = json!({ "uri": URI, "range": range([1, 16, 1, 17]) });
    assert_eq!(first["relatedInformation"][0]["location"], opener);
    assert!(second["message"].as_str().unwrap().starts_with("expected") && second["severity"] == 1);
    let last = items(&replies[1]["params"]["diagnostics"]).last().unwrap();
    assert!(last["message"].as_str().unwrap().contains("errors after this one"));
}

#[test]
fn the_outline_is_nested() {
    fn names(symbols: &Value) -> String {
        let name =
            |one: &Value| format!("{}({})", one["name"].as_str().unwrap(), names(&one["children"]));
        items(symbols).map(name).collect()
    }
    let symbols = answer("documentSymbol", json!({}));
    assert_eq!(names(&symbols), "Pet(name(short()))Size(BIG())Find(pet(type()))");
    assert_eq!(symbols[0]["range"], range([2, 0, 9, 1]));
    assert_eq!(symbols[0]["selectionRange"], range([5, 9, 5, 12]));
}

#[test]
fn brackets_block_strings_and_comments_fold() {
    let folds = answer("foldingRange", json!({}));
    let lines = items(&folds).map(|fold| format!("{}-{}", fold["startLine"], fold["endLine"]));
    assert_eq!(Vec::from_iter(lines), ["0-1", "2-4", "5-9", "6-8", "11-12", "13-15"]);
    assert_eq!((&folds[0]["kind"], &folds[1]["kind"]), (&json!("comment"), &Value::Null));
}

#[test]
fn a_selection_grows_to_the_whole_text() {
    let found = answer("selectionRange", json!({ "positions": [at(14, 18), at(99, 0)] }));
    let steps = |first| {
        let steps = std::iter::successors(Some(first), |step: &&Value| step.get("parent"));
        Vec::from_iter(steps.map(|step| step["range"].clone()))
    };
    let outer = [[13, 2, 15, 1], [11, 0, 15, 1], [2, 0, 15, 1], [0, 0, 15, 1]].map(range);
    let inner = [[14, 14, 14, 18], [14, 12, 14, 20], [14, 2, 14, 20]].map(range);
    assert_eq!(steps(&found[0]), [&inner[..], &outer].concat());
    assert_eq!(steps(&found[1]), [&[range([15, 0, 15, 1])][..], &outer].concat());
}

#[test]
fn highlighting_splits_tokens_by_line_and_knows_a_keyword_from_a_name() {
    let started = Client::started().run("legend").1.remove(0);
    let legend =
        &started["result"]["capabilities"]["semanticTokensProvider"]["legend"]["tokenTypes"];
    let data: Vec<usize> =
        serde_json::from_value(answer("semanticTokens/full", json!({}))["data"].take()).unwrap();
    let (mut line, mut start, mut shown) = (0, 0, Vec::new());
    for token in data.chunks(5) {
        (line, start) = (line + token[0], token[1] + if token[0] == 0 { start } else { 0 });
        let units = Vec::from_iter(TEXT.lines().nth(line).unwrap().encode_utf16());
        let text = String::from_utf16(&units[start..start + token[2]]).unwrap();
        shown.push(format!("{text}:{}", legend[token[3]].as_str().unwrap()));
    }
    let wanted = r#"# one:comment # two:comment """:string 😀:string """:string type:keyword Pet:type
        name:property short:parameter Boolean:type true:keyword # three:comment String:type
        enum:keyword Size:type BIG:enumMember query:keyword Find:function $:variable type:variable
        Int:type 1:number pet:property @:decorator live:decorator type:property"#;
    assert_eq!(shown.join(" "), Vec::from_iter(wanted.split_whitespace()).join(" "));
}

#[test]
fn a_keyword_replaces_the_word_being_typed() {
    let cases = [
        ("\"😀\" type A impments", at(0, 15), "implements", [0, 12, 0, 20]),
        (
            "type { a }\r\nextend ",
            at(1, 99),
            "enum input interface scalar schema type union",
            [1, 7, 1, 7],
        ),
        ("{ a(b: t) }", at(0, 8), "false null true", [0, 7, 0, 8]),
        ("{ ... ", at(7, 7), "on", [0, 6, 0, 6]),
        ("{ a }", at(0, 3), "", [0; 4]),
        ("# a ", at(0, 4), "", [0; 4]),
        ("{ a(b: \"c d\") }", at(0, 10), "", [0; 4]),
        ("{ a(b: \"c d) }", at(0, 11), "", [0; 4]),
        ("\"\"\"\nty\n\"\"\" type A", at(1, 2), "", [0; 4]),
    ];
    let mut client = Client::started();
    for (text, position, ..) in &cases {
        client.open(text).ask("completion", json!({ "position": position }));
    }
    for (pair, (text, _, wanted, word)) in client.finish("keywords").chunks(2).zip(cases) {
        let mut labels = Vec::new();
        for item in pair[1]["result"].as_array().unwrap() {
            labels.push(item["label"].as_str().unwrap());
            assert_eq!(item["textEdit"], json!({ "range": range(word), "newText": item["label"] }));
        }
        labels.sort_unstable();
        // Where a definition may end, the next may start.
        if wanted == "implements" {
            labels.retain(|label| label.starts_with("imp"));
        }
        assert_eq!(labels.join(" "), wanted, "{text:?}");
    }
}
