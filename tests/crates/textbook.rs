//! The sets, tables and derivations of the LL(1) teaching grammars, through `#[inspect]`.

use crate::{Scratch, printed};
use serde_json::{Value, json};

/// Prints a line of JSON.
const SHOW: &str = r#"
    fn sorted(names: impl Iterator<Item = &'static str>) -> Vec<&'static str> {
        names.collect::<std::collections::BTreeSet<_>>().into_iter().collect()
    }

    fn show(g: &ll1::inspect::Grammar, moves: ll1::inspect::Moves) {
        let rules = || g.rules().map(|rule| rule.name());
        let first: std::collections::BTreeMap<_, _> = rules().map(|rule| (rule, sorted(g.first(rule)))).collect();
        let follow: std::collections::BTreeMap<_, _> = rules().map(|rule| (rule, sorted(g.follow(rule)))).collect();
        let nullable = sorted(rules().filter(|rule| g.nullable(rule)));
        let predict: Vec<_> = g.productions().map(|p| sorted(p.predict())).collect();
        let cells = |p: ll1::inspect::Production| g.tokens().map(|t| t.name()).filter(move |t| g.cell(p.rule().name(), t).eq([p]));
        let table: Vec<_> = g.productions().map(|p| sorted(cells(p))).collect();
        let steps: Vec<_> = moves.derivation().unwrap().productions().map(|p| p.number()).collect();
        println!("[{first:?}, {follow:?}, {nullable:?}, {predict:?}, {table:?}, {steps:?}]");
    }
"#;

#[test]
#[ignore = "needs the corpora"]
fn every_set_table_and_derivation_is_reproduced() {
    let mut entries = reference::textbook::entries();
    entries.retain(|entry| entry["ll1"] == true);
    let call = |entry: &Value| {
        let (source, start) =
            (reference::textbook::source(entry), entry["start"].as_str().unwrap());
        format!(
            "{{ ll1::ll1! {{ #[inspect] {source} skip \" \"; }} show(&g::GRAMMAR, g::moves::{start}({})); }}\n",
            entry["input"]
        )
    };
    let source = format!("{SHOW} fn main() {{ {} }}", entries.iter().map(call).collect::<String>());
    let output = printed(Scratch::new("textbook", "main.rs", &source).cargo(&["run"], b""));
    assert_eq!(output.lines().count(), 9);
    for (line, entry) in output.lines().zip(&entries) {
        let fields = ["first", "follow", "nullable", "predict", "predict", "leftmost_derivation"];
        assert_eq!(
            serde_json::from_str::<Value>(line).unwrap(),
            json!(fields.map(|field| &entry[field])),
            "{}",
            entry["name"]
        );
    }
}
