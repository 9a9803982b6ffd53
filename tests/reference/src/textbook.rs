//! The classic teaching grammars of the corpus.

use serde_json::Value;

pub fn entries() -> Vec<Value> {
    serde_json::from_slice(&std::fs::read(crate::corpus("textbook.json")).unwrap()).unwrap()
}

pub fn strings(list: &Value) -> impl Iterator<Item = String> {
    list.as_array().unwrap().iter().map(|item| item.as_str().unwrap().into())
}

/// Productions keep their numbers, since each rule's are together.
pub fn source(entry: &Value) -> String {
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
