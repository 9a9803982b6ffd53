//! `#[greedy]`, `#[peek]` and `#[when]`.

ll1::ll1! {
    grammar greed;

    skip " ";

    pub stmt -> String = "if" a:stmt #[greedy] b:("else" stmt)? { format!("if[{a}]{}", b.map_or(String::new(), |b| format!("[{b}]"))) } | "go" { "go".into() };
    pub groups -> Vec<usize> = (#[greedy] all:"x"+ { all.len() } | "," { 0 })*;
    pub by_alternative -> (bool, usize) = f:flag rest:"x"* { (f, rest.len()) };
    flag -> bool = #[greedy] "x" { true } | () { false };
}

#[test]
fn greed_takes_what_it_can() {
    assert_eq!(greed::stmt("if if go else go").unwrap(), "if[if[go][go]]");
    assert_eq!(greed::stmt("if if go else go else go").unwrap(), "if[if[go][go]][go]");
    assert_eq!(greed::groups("xxx,x"), Ok(vec![3, 0, 1]));
    assert_eq!(greed::by_alternative("xxx"), Ok((true, 2)));
}

ll1::ll1! {
    grammar g(types: &mut Vec<&'input str>);

    skip " ";
    token NAME = r"[a-z]+";

    pub stmt -> &str =
          #[peek(NAME ("=" | "+="))] NAME ("=" | "+=") NAME { "assign" }
        | #[peek(NAME ":" ":")] NAME ":" ":" NAME { "path" }
        | #[when(types.contains(&text))] (NAME | "int") "*" NAME { "declare" }
        | "type" name:NAME { types.push(name); "type" }
        | NAME ("*" NAME | ":" NAME)? { "expression" };
    pub all -> Vec<&str> = stmt+ % ";";
    pub list -> usize = "[" NAME more:(#[peek("," NAME)] "," NAME)* ","? "]" { more.len() };
    pub by_length(limit: usize) -> bool = #[when(text.len() < limit)] NAME { true } | #[when(text.len() > limit)] NAME { false };
}

#[test]
fn a_guard_takes_its_alternative_and_only_where_it_clashes() {
    let kinds =
        g::all("a = b; a += b; a::b; a:b; t * x; type t; t * x; int * x; a", &mut Vec::new());
    assert_eq!(
        kinds.unwrap(),
        [
            "assign",
            "assign",
            "path",
            "expression",
            "expression",
            "type",
            "declare",
            "declare",
            "expression"
        ]
    );
}

#[test]
fn a_guard_can_settle_a_loop() {
    assert_eq!(
        ["[a]", "[a, b]", "[a, b, c,]"].map(|input| g::list(input, &mut Vec::new())),
        [Ok(0), Ok(1), Ok(2)]
    );
}

#[test]
fn errors_allow_for_guards() {
    let error = g::stmt("a b", &mut Vec::new()).unwrap_err();
    assert_eq!(error.expected().collect::<Vec<_>>(), ["=", "+=", ":", "*", "$"]);
    assert_eq!(
        g::list("[a, ;", &mut Vec::new()).unwrap_err().message(),
        "expected `]` or NAME, found `;`"
    );
    let by_length =
        |input| g::by_length(input, &mut Vec::new(), 2).map_err(|error| error.to_string());
    assert_eq!(
        ["a", "abc", "ab"].map(by_length),
        [Ok(true), Ok(false), Err("1:1: `ab` is not allowed here".into())]
    );
}

ll1::ll1! {
    grammar lines;

    indentation NEWLINE, INDENT, DEDENT;
    skip " ";

    pub depth -> usize = #[peek("a" NEWLINE INDENT)] "a" NEWLINE INDENT inner:depth DEDENT { inner + 1 } | "a" NEWLINE { 0 };
}

ll1::ll1! {
    grammar stream for char;

    token LETTER = 'a'..='z';
    token "=" = '=';

    pub kinds -> Vec<u8> = (#[peek(LETTER "=")] LETTER "=" { 1 } | #[when(token == Some(&'x'))] LETTER { 2 } | LETTER { 3 })*;
}

#[test]
fn guards_work_on_every_kind_of_input() {
    assert_eq!(lines::depth("a\n a\n  a"), Ok(2));
    assert_eq!(
        stream::kinds("ab=xx=c".char_indices().map(|(at, c)| (c, at..at + 1))),
        Ok(vec![3, 1, 2, 1, 3])
    );
}

#[test]
fn a_refused_operator_is_not_expected() {
    ll1::ll1! {
        grammar g(allows_in: bool);
        skip " ";
        pub header = "for" e "in" "x";
        pub e = #[left(1)] #[when(allows_in)] e "in" e | "x";
    }
    assert!(g::e("x in x", false).unwrap_err().expected().eq(["$"]));
}

enum Piece {
    A,
    B,
}

ll1::ll1! {
    grammar pieces for Piece;
    token A = Piece::A;
    token B = Piece::B;
    pub pair = #[when(matches!(token, Some(Piece::A)))] A B | A A;
}

#[test]
fn a_condition_can_pass_the_token_to_a_macro() {
    assert!(pieces::pair([(Piece::A, 0..1), (Piece::B, 1..2)]).is_ok());
}

fn unclosed(_: &str) -> Option<usize> {
    None
}

ll1::ll1! {
    #[tree]
    grammar commented;
    #[scan(unclosed)] skip "{-";
    #[immediate] token TAG = "#";
    pub item = #[peek("a" "{")] "a" "{" | "a" TAG;
}

#[test]
fn a_failed_peek_does_not_make_the_token_found_expected() {
    assert!(commented::item("a{-").unwrap_err().expected().eq(["TAG"]));
    assert!(commented::tree::item("a{-").errors()[0].expected().eq(["TAG"]));
}
