//! Generated inputs.

use ll1::inspect::Move;
use std::collections::BTreeSet;

fn quoted(rest: &str) -> Result<usize, &'static str> {
    rest.find('>').map(|end| end + 1).ok_or("unterminated")
}

ll1::ll1! {
    #[inspect]
    grammar blocks;
    skip " ";
    indentation NEWLINE, INDENT, DEDENT;
    token NAME = r"[a-z]{2}";
    #[immediate] token MARK = "!";
    #[scan(quoted)] #[example("<a>")] token KNOWN = "<";
    #[scan(quoted)] token UNKNOWN = "@";

    pub file = line+;
    line = "if" e ":" NEWLINE INDENT line+ DEDENT | e NEWLINE;
    e = #[nonassoc(1)] e "=" e | NAME MARK? | KNOWN | UNKNOWN;
}

#[test]
fn sentences_are_accepted_bounded_varied_and_repeatable() {
    let generate = |seed| blocks::GRAMMAR.sentences("file", seed, 30).take(300).collect::<Vec<_>>();
    let sentences = generate(1);
    for sentence in &sentences {
        assert_eq!(blocks::file(sentence), Ok(()), "{sentence}");
        assert!(
            blocks::moves::file(sentence).filter(|step| matches!(step, Move::Match(..))).count()
                <= 30
        );
    }
    assert!(
        sentences.iter().collect::<BTreeSet<_>>().len() > 200
            && sentences.iter().any(|text| text.contains("\n    "))
    );
    assert!(sentences == generate(1) && sentences != generate(2));
}

#[test]
fn an_impossible_request_gives_nothing() {
    for (start, max_tokens) in [("file", 1), ("line", 30), ("nothing", 30)] {
        assert_eq!(blocks::GRAMMAR.sentences(start, 1, max_tokens).next(), None);
    }
}

#[test]
fn a_covering_set_says_what_it_misses() {
    let coverage = blocks::GRAMMAR.covering("file");
    let derivations =
        coverage.sentences.iter().map(|text| blocks::moves::file(text).derivation().unwrap());
    let used: BTreeSet<usize> = derivations
        .flat_map(|tree| tree.productions().map(|p| p.number()).collect::<Vec<_>>())
        .collect();
    assert_eq!(format!("{:?}", coverage.missed), "[e.operand → UNKNOWN]");
    assert!(
        used.len() + 1 == blocks::GRAMMAR.productions().count() && coverage.sentences.len() < 10
    );
}

#[test]
fn bytes_are_generated_too() {
    ll1::ll1! { #[inspect] grammar record for [u8]; pub all = b"\xFF" r"[\x80-\x90]{2}"; }
    let bytes: Vec<u8> = record::GRAMMAR.sentences("all", 1, 2).next().unwrap();
    assert!(bytes.len() == 3 && record::all(&bytes).is_ok());
}
