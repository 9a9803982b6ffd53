//! `#[soft]`, `NAME - words`, `#[contextual(...)]`, and what is said of reserved words.

use ll1::{ErrorKind, ll1};

ll1! {
    #[tree] #[inspect]
    grammar listed;

    skip " ";
    #[soft("map", "true", "on")]
    token NAME -> String = r"[a-z]+" { text.to_uppercase() };

    pub field -> (String, String) = "if" NAME "=" value | "map" NAME "=" value;
    value -> String = "true" { "yes".into() } | NAME - ("true" | "void");
    pub spread -> String = "on" NAME | NAME - "on";
    pub peeked -> u8 = #[peek(NAME "=")] NAME "=" { 1 } | NAME "." { 2 };
}

#[test]
fn a_soft_keyword_stands_for_the_name_with_its_value() {
    assert_eq!(listed::field("map map = map"), Ok(("MAP".into(), "MAP".into())));
    assert_eq!(listed::field("if true = true"), Ok(("TRUE".into(), "yes".into())));
    assert_eq!(listed::spread("on on"), Ok("ON".into()));
    assert_eq!((listed::peeked("map ="), listed::peeked("map .")), (Ok(1), Ok(2)));
}

#[test]
fn a_word_that_is_only_left_out_is_a_name_elsewhere() {
    assert_eq!(listed::field("map void = a"), Ok(("VOID".into(), "A".into())));
    let error = listed::field("map a = void").unwrap_err();
    assert_eq!(error.message(), "expected `true` or NAME, found `void`, which is reserved here");
}

#[test]
fn a_reserved_word_is_called_one() {
    let error = listed::field("map if").unwrap_err();
    assert_eq!(error.message(), "expected NAME, found `if`, which is a reserved word");
    assert_eq!(error.expected().collect::<Vec<_>>(), ["map", "true", "void", "on", "NAME"]);
    assert!(listed::tree::field("map if = a").errors()[0].message().starts_with(error.message()));
    assert_eq!(listed::field("map a if").unwrap_err().message(), "expected `=`, found `if`");
}

#[test]
fn in_a_tree_it_is_a_name() {
    use listed::tree::Kind;
    let tree = listed::tree::field("map map=on");
    let kinds: Vec<Kind> =
        tree.root().descendants().filter(|node| node.is_leaf()).map(|leaf| leaf.kind()).collect();
    assert_eq!(kinds, [Kind::Map, Kind::Skipped, Kind::Name, Kind::Eq, Kind::Name]);
    let broken = listed::tree::field("map = on");
    assert!(broken.errors()[0].message().ends_with("missing NAME"), "{:?}", broken.errors());
    assert_eq!(listed::GRAMMAR.covering("field").missed, []);
}

ll1! {
    #[tree] #[rewrite]
    grammar all(log: &mut Vec<String>);

    skip " ";
    #[soft] token NAME -> &str = r"[a-z]+" { log.push(text.into()); text };

    pub statement -> String = "print" n:name { format!("print {n}") }
        | "get" "(" ")" { "getter".into() }
        | f:NAME "(" a:name ")" { format!("call {f} {a}") }
        | a:name "=" b:but<"print"> { format!("set {a} {b}") };
    name -> &str = NAME - reserved;
    reserved = "goto" | "const";
    but<X> -> &str = NAME - X - reserved;
}

#[test]
fn rewriting_settles_a_clash_with_the_keyword() {
    let parse = |text| {
        let mut log = Vec::new();
        let value = all::statement(text, &mut log).map_err(|error| error.span().start);
        assert_eq!(
            all::tree::statement(text).errors().first().map(|error| error.span().start),
            value.clone().err()
        );
        value.map(|value| format!("{value} / {}", log.join(" ")))
    };
    assert_eq!(parse("print print"), Ok("print print / print".into()));
    assert_eq!(parse("print = get"), Ok("set print get / print get".into()));
    assert_eq!(parse("get()"), Ok("getter / ".into()));
    assert_eq!(parse("get(get)"), Ok("call get get / get get".into()));
    assert_eq!(parse("goto(a)"), Ok("call goto a / goto a".into()));
    assert_eq!(
        (parse("goto = a"), parse("a = print"), parse("a = const")),
        (Err(5), Err(4), Err(4))
    );
    assert_eq!(
        all::tree::statement("get(get)")
            .root()
            .descendants()
            .filter(|node| node.kind() == all::tree::Kind::NameToken)
            .count(),
        2
    );
}

ll1! {
    #[contextual("get", "set")]
    grammar accessors;

    skip " ";
    token NAME = r"[a-z]+";
    token SET = "set";

    pub member -> (&str, &str) = ("get" | SET) NAME;
    pub other -> &str = "." NAME - "get";
}

#[test]
fn the_grammar_lists_its_contextual_words() {
    assert_eq!(accessors::member("get set"), Ok(("get", "set")));
    assert_eq!(accessors::member("set get"), Ok(("set", "get")));
    assert_eq!(accessors::other(".set"), Ok("set"));
    assert_eq!(accessors::other(".get").unwrap_err().found(), Some("get"));
}

#[derive(Debug, PartialEq)]
pub enum Token {
    Word(&'static str),
    Let,
}

ll1! {
    grammar own for Token;

    token "get" = Token::Word("get");
    token LET = Token::Let;
    #[soft("get", LET)] token NAME -> &'static str = Token::Word(word) { word };

    pub getter -> &'static str = "get" NAME;
}

#[test]
fn your_own_tokens_can_be_soft() {
    let parse = |second| own::getter([(Token::Word("get"), 0..3), (second, 4..7)]);
    assert_eq!((parse(Token::Word("get")), parse(Token::Word("a"))), (Ok("get"), Ok("a")));
    assert_eq!(parse(Token::Let).unwrap_err().kind(), ErrorKind::ActionFailed);
}

ll1! {
    grammar choosy;
    skip " ";
    #[soft("if")] token NAME = r"[a-z-]+";
    token IF = "if" !r"\w";
    pub test -> &str = IF name:NAME "-inf"? { name };
}

#[test]
fn a_keyword_with_a_lookahead_or_a_sign_is_a_keyword() {
    assert_eq!(choosy::test("if if"), Ok("if"));
    assert!(choosy::test("if -inf").unwrap_err().message().ends_with("a reserved word"));
}
