//! Tokens in EBNF, `!x` and `(?m)^`.

use ll1::{ErrorKind, NodeKind, ll1};

/// The kind and the text of each leaf.
fn leaves<K: NodeKind<Input = str>>(tree: &ll1::Tree<K>) -> String {
    let leaves = tree.root().descendants().filter(|node| node.is_leaf());
    leaves
        .map(|leaf| format!("{}:{}", leaf.kind().name(), leaf.text()))
        .collect::<Vec<_>>()
        .join(" ")
}

ll1! {
    #[tree] #[inspect]
    grammar numbers;

    skip " "+ | "/*" (r"[^*]" | "*" !"/")* "*/";
    fragment DIGIT = r"[0-9]";
    fragment DIGITS = (DIGIT+)+ % "_";
    fragment LETTER = r"\p{L}";
    token INT = DIGITS !(DIGIT | LETTER | "_");
    token FLOAT = DIGITS "." (DIGITS | !("." | LETTER));
    token SIGNED = ("+" | "-") (INT | FLOAT);
    token NAME = LETTER+ !LETTER;

    pub all -> Vec<String> = item*;
    item -> String = t:INT { format!("int {t}") } | t:FLOAT { format!("float {t}") }
        | t:SIGNED { format!("signed {t}") } | t:(NAME | "if" | "." | "..") { t.into() };
    pub range = INT ".." INT;
}

#[test]
fn a_lookahead_tells_a_float_from_a_range() {
    assert_eq!(
        numbers::all("1. 1..2 1.5 1_0.é").unwrap().join(","),
        "float 1.,int 1,..,int 2,float 1.5,int 1_0,.,é"
    );
    assert_eq!(numbers::all("-1.").unwrap(), ["signed -1."]);
    assert_eq!(
        leaves(&numbers::tree::all("1../* * **/2.")),
        r#"INT:1 "..":.. skipped:/* * **/ FLOAT:2."#
    );
}

#[test]
fn a_refused_follower_is_named() {
    let error = numbers::range("1..23é").unwrap_err();
    assert_eq!(
        error.to_string(),
        "1:4: expected INT, found `23`, which cannot have `é` right after it"
    );
    assert_eq!((error.kind(), error.is_incomplete()), (ErrorKind::BadCharacter, false));
    assert_eq!(numbers::tree::range("1..23é").errors()[0].span(), error.span());
}

#[test]
fn a_token_that_more_input_would_undo_is_incomplete() {
    assert!(numbers::range("1.").unwrap_err().is_incomplete());
    assert!(!numbers::range("1. ").unwrap_err().is_incomplete());
    assert!(!numbers::range("1..2..").unwrap_err().is_incomplete());
}

ll1! {
    grammar calls;
    skip " ";
    token NAME = r"[a-z]+" !"(";
    #[contextual] token ANY = r"[a-z(]";
    pub all -> Vec<&str> = (NAME | "if" | "(")*;
    pub after -> (&str, &str) = NAME ANY "(";
}

#[test]
fn the_longest_match_is_the_longest_that_its_lookahead_allows() {
    assert_eq!(calls::after("abc("), Ok(("ab", "c")));
    assert_eq!(calls::all("if( ifs"), Ok(vec!["if", "(", "ifs"]));
}

ll1! {
    #[tree] #[inspect]
    grammar lines;

    skip r"[ \t]+" | r"[\r\n]";
    #[kind(note)] skip r"(?m)^[ \t]*#.*";
    token BULLET = r"(?m)^" "-";
    token BLOCK = r"(?m)^=begin(\n[a-z =]*)*\n^=end";
    token NEGATE = "~" !" ";
    token NAME = r"[a-z]+";

    pub items -> Vec<&str> = (BULLET { "bullet" } | "-" | "#" | BLOCK { "block" } | NEGATE NAME { "not" } | text<NAME NAME>)*;
    pub list = (BULLET NAME)+;
}

#[test]
fn an_anchor_holds_only_at_the_start_of_a_line() {
    assert_eq!(
        lines::items("- - #\n  # a\n-\r-\r\n -").unwrap(),
        ["bullet", "-", "#", "bullet", "bullet", "-"]
    );
    assert_eq!(lines::items("\u{feff}-"), Ok(vec!["bullet"]));
    assert_eq!(lines::items("\u{feff}# a"), Ok(vec![]));
    assert_eq!(lines::items("=begin\na =end\n=end -"), Ok(vec!["block", "-"]));
    assert_eq!(
        leaves(&lines::tree::items("\u{feff} #a\n-")),
        "skipped:\u{feff} note: #a skipped:\n BULLET:-"
    );
    let error = lines::list("- a =begin\n=end").unwrap_err();
    assert!(error.message().ends_with("found `=begin\\n=end`, which must start a line"), "{error}");
}

#[test]
fn generated_sentences_respect_lookaheads_and_anchors() {
    let coverage = lines::GRAMMAR.covering("items");
    assert_eq!(coverage.missed, []);
    assert!(coverage.sentences.iter().all(|text| lines::items(text).is_ok()));
    assert!(lines::GRAMMAR.sentences("list", 1, 20).take(20).any(|text| text.lines().count() > 2));
    assert_eq!(numbers::GRAMMAR.covering("all").missed, []);
}

ll1! {
    grammar products;
    skip r"[^m]" | "m" !"u";
    #[immediate] token N -> u32 = r"[0-9]+" { text.parse()? };
    pub all -> Vec<u32> = ("mu" N)*;
}

#[test]
fn a_skip_can_take_all_that_is_no_token() {
    assert_eq!(products::all("m?mmu12 é mu3m"), Ok(vec![12, 3]));
}

ll1! {
    grammar sparql;

    skip WS+;
    token IRIREF = '<' (r#"[^<>"{}|^`\\]"# - r"[\x00-\x20]")* '>';
    token PNAME_NS = PN_PREFIX? ':';
    token PNAME_LN = PNAME_NS PN_LOCAL;
    #[ignore_case] token DOUBLE = r"[0-9]+" EXPONENT;
    fragment EXPONENT = 'e' r"[+-]"? r"[0-9]+";
    fragment WS = '\x20' | '\x09' | '\x0D' | '\x0A';
    fragment PN_CHARS_BASE = r"[A-Z]" | r"[a-z]" | r"[\x{00C0}-\x{00D6}]" | r"[\x{10000}-\x{EFFFF}]";
    fragment PN_CHARS = PN_CHARS_BASE | '_' | '-' | r"[0-9]";
    fragment PN_PREFIX = PN_CHARS_BASE ((PN_CHARS | '.')* PN_CHARS)?;
    fragment PN_LOCAL = (PN_CHARS_BASE | ':') ((PN_CHARS | '.' | ':')* (PN_CHARS | ':'))?;

    pub terms -> Vec<&str> = (IRIREF | PNAME_NS | PNAME_LN | DOUBLE | '.')*;
    pub fragment = part | r#use;
    part = '.';
    use = DOUBLE;
}

#[test]
fn terminals_go_in_as_a_standard_prints_them() {
    assert_eq!(
        sparql::terms("<a/b> À.b:c.d. : 1E+2"),
        Ok(vec!["<a/b>", "À.b:c.d", ".", ":", "1E+2"])
    );
    assert!(sparql::terms("<a b>").is_err());
    assert_eq!(sparql::fragment("1e1"), Ok(()));
}

ll1! {
    grammar raw for [u8];
    #[priority(1)] token HIGH = r"(?m)^" (r"[\x80-\xFF]" - b"\xFE")+ !b'\xFE';
    pub all -> Vec<&[u8]> = (HIGH | r"[\x00-\xFF]" { &b""[..] })*;
}

#[test]
fn bytes_have_lookaheads_and_anchors_too() {
    let found = raw::all(b"\x80\x81\xFE\n\xFF \xFF").unwrap();
    assert_eq!(found, [&b"\x80"[..], b"", b"", b"", b"\xFF", b"", b""]);
}

ll1! {
    #[ignore_case] #[allow(unreachable_token)]
    grammar cased;
    token MACRON = "ā" !"!";
    token EITHER = r"[aé]" !"!";
    #[priority(1)] token LETTER = r"\p{L}";
    pub all -> Vec<u8> = (MACRON { 1 } | EITHER { 2 } | LETTER { 3 } | "a" { 4 } | "!" { 5 })*;
}

#[test]
fn only_the_cases_of_one_text_count_as_a_literal() {
    assert_eq!(cased::all("Āā!Aé"), Ok(vec![1, 3, 5, 4, 3]));
}
