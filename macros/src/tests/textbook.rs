//! The classic teaching grammars of the corpus.

use super::{messages, token_names, with_grammar};
use reference::cfg::Set;
use serde_json::Value;

fn strings(list: &Value) -> impl Iterator<Item = String> {
    list.as_array().unwrap().iter().map(|item| item.as_str().unwrap().into())
}

/// Productions keep their numbers, since each rule's are together.
fn source(entry: &Value) -> String {
    let (mut source, mut last_head) = (String::from("grammar g"), "");
    for production in entry["productions"].as_array().unwrap() {
        let head = production[0].as_str().unwrap();
        let visibility = if entry["start"] == head { "pub " } else { "" };
        source +=
            &if head == last_head { " | ε".into() } else { format!(";\n{visibility}{head} = ε") };
        for symbol in strings(&production[1]) {
            source += &if entry["first"].get(&symbol).is_some() {
                format!(" {symbol}")
            } else {
                format!(" {symbol:?}")
            };
        }
        last_head = head;
    }
    source + ";"
}

#[test]
#[ignore = "needs the corpora"]
fn every_grammar_gets_its_verdict_and_sets() {
    let entries: Vec<Value> =
        serde_json::from_slice(&std::fs::read(reference::corpus("textbook.json")).unwrap())
            .unwrap();
    assert_eq!(entries.len(), 21);
    for entry in entries {
        let source = source(&entry);
        assert_eq!(entry["ll1"], messages(&source).is_empty(), "{source}");
        with_grammar(&source, |grammar, analysis| {
            let same = |ours, theirs| {
                assert_eq!(token_names(grammar, ours), strings(theirs).collect::<Set>(), "{source}")
            };
            let mut doubly_filled = Vec::new();
            for (id, rule) in grammar.rules.iter().enumerate() {
                assert_eq!(
                    analysis.sets.nullable[id],
                    strings(&entry["nullable"]).any(|name| name == rule.name)
                );
                same(&analysis.sets.first[id], &entry["first"][&rule.name]);
                same(&analysis.sets.follow[id], &entry["follow"][&rule.name]);
                let in_row =
                    analysis.conflicts().into_iter().filter(|conflict| conflict.nonterminal == id);
                for token in in_row
                    .flat_map(|conflict| token_names(grammar, &conflict.tokens))
                    .collect::<Set>()
                {
                    let cell = analysis.bnf.productions_of(id).map(|(production, _)| production);
                    let cell: Vec<_> = cell
                        .filter(|&p| token_names(grammar, &analysis.predict[p]).contains(&token))
                        .collect();
                    doubly_filled.push(serde_json::json!({ "rule": rule.name, "token": token, "productions": cell }));
                }
            }
            assert_eq!(entry["conflicts"], Value::from(doubly_filled), "{source}");
            assert_eq!(analysis.predict.len(), entry["predict"].as_array().unwrap().len());
            for (production, tokens) in analysis.predict.iter().enumerate() {
                same(tokens, &entry["predict"][production]);
            }
        });
    }
}
