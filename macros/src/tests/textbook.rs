//! The classic teaching grammars of the corpus.

use super::{messages, token_names, with_grammar};
use reference::cfg::Set;
use reference::textbook::{entries, source, strings};
use serde_json::Value;

#[test]
#[ignore = "needs the corpora"]
fn every_grammar_gets_its_verdict_and_sets() {
    let entries = entries();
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
