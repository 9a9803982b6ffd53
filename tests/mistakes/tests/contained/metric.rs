//! The metric itself, on outlines that owe nothing to recovery.

use ll1_mistakes::LANGUAGES;
use reference::mistakes::{Mistake, Score};

const VALID: &str = "a = 1\ndo\n  b = 2\nend\nc = 3\nd = 4\ne = 5\n";

/// What `VALID` loses if `new` replaces `b = 2`, and the text is read as `read`.
fn lost(new: &str, read: &str) -> Vec<&'static str> {
    let lua = LANGUAGES.into_iter().find(|language| language.name == "lua").unwrap();
    let at = VALID.find("b = 2").unwrap();
    let mistake = Mistake {
        sample: 0,
        definition: lua.sample(VALID.into()).unwrap().definitions[1].clone(),
        old: at..at + 5,
        text: VALID.replace("b = 2", new),
        new: at..at + new.len(),
        stop: at,
    };
    let score = Score::new(&mistake, &lua.outline(VALID), &lua.outline(read));
    score.lost.into_iter().map(|span| &VALID[span]).collect()
}

#[test]
fn a_definition_may_shift() {
    assert!(lost("bb = 22", &VALID.replace("b = 2", "bb = 22")).is_empty());
}

#[test]
fn a_definition_is_lost_if_it_is_nested_or_differs() {
    assert_eq!(lost("b = 2", &(VALID.replace("end", "   ") + "end")), ["c = 3", "d = 4", "e = 5"]);
    assert_eq!(lost("b = 2", &VALID.replace("d = 4", "d = 6")), ["d = 4"]);
    assert_eq!(lost("b = 2", &VALID.replace("e = 5", "e = 5 + 1")), ["e = 5"]);
}
