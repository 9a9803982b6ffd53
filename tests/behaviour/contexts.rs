//! `#[contextual]`, `#[immediate]` and `#[ignore_case]`.

ll1::ll1! {
    grammar soft;

    skip " ";
    token NAME = r"[a-z]+";
    #[contextual] token ASYNC = "async";
    #[contextual] token FIELD = r"[a-z]+";

    pub item -> (bool, &str) = a:ASYNC? "fn" name:NAME { (a.is_some(), name) };
    pub path -> Vec<&str> = "fn" "." FIELD+ % ".";
    pub names_then_keyword -> Vec<&str> = names:names "async" { names } | "(" names ")";
    names -> Vec<&str> = NAME*;
}

#[test]
fn a_soft_keyword_is_a_name_elsewhere() {
    assert_eq!(soft::item("async fn async"), Ok((true, "async")));
    assert_eq!(soft::path("fn.fn.async"), Ok(vec!["fn", "async"]));
    assert!(soft::item("asyncx fn f").is_err());
}

#[test]
fn the_context_is_the_callers_and_not_a_follow_set() {
    assert_eq!(soft::names_then_keyword("a b async"), Ok(vec!["a", "b"]));
    assert_eq!(soft::names_then_keyword("(a async b)"), Ok(vec!["a", "async", "b"]));
}

ll1::ll1! {
    grammar code;

    skip " ";
    token NAME = r"[A-Za-z]+";
    #[contextual] token SHIFT = ">>";
    #[contextual] token REGEX = r"/[^/]+/";

    pub expr -> String = parts:comparison+ % ">>" { parts.join(" shift ") };
    comparison -> String = parts:quotient+ % ">" { parts.join(" greater ") };
    quotient -> String = parts:cast+ % "/" { parts.join(" over ") };
    cast -> String = value:atom ty:("as" ty)? { ty.map_or(value.clone(), |ty| format!("{ty}({value})")) };
    atom -> String = name:NAME { name.into() } | regex:REGEX { format!("regex[{regex}]") };
    ty -> String = name:NAME inner:("<" ty ">")? { inner.map_or(name.into(), |inner| format!("{name}.{inner}")) };
}

#[test]
fn closing_angles_beside_a_shift() {
    assert_eq!(code::expr("x as A<B<C>> >> y > z").unwrap(), "A.B.C(x) shift y greater z");
    assert_eq!(code::expr("x as A>>y").unwrap(), "A(x) shift y");
    assert_eq!(code::expr("x as A<B>>>y").unwrap(), "A.B(x) shift y");
}

#[test]
fn a_regex_beside_division() {
    assert_eq!(code::expr("a /b/ c").unwrap(), "a over b over c");
    assert_eq!(code::expr("/a b/ / /c/").unwrap(), "regex[/a b/] over regex[/c/]");
}

ll1::ll1! {
    grammar tight;

    skip r"\s+" | r"#.*";
    token NAME = r"[a-z]+";
    #[immediate] token CALL = "(";
    #[immediate] token TEXT = r"[^'\n]+";
    #[immediate] token CLOSE = "'";

    pub terms -> Vec<&str> = (NAME c:(CALL ")")? { c.map_or("name", |_| "call") } | "(" ")" { "unit" } | string)*;
    string -> &str = "'" t:TEXT? CLOSE { t.unwrap_or("") };
}

#[test]
fn nothing_is_skipped_before_an_immediate_token() {
    assert_eq!(tight::terms("f() f ( ) ' # a ' ''"), Ok(vec!["call", "name", "unit", " # a ", ""]));
    assert_eq!(
        tight::terms("'a\n'").unwrap_err().to_string(),
        "1:3: expected CLOSE, found a line break"
    );
}

ll1::ll1! {
    #[ignore_case]
    grammar sql;

    skip " ";
    token NAME = r"[a-z_]+";

    pub query = "select" NAME+ % "," "FROM" NAME ("order by" | "où")?;
    pub columns -> Vec<&str> = "SELECT" NAME+ % ",";
}

ll1::ll1! {
    grammar mixed;

    #[ignore_case] token NULL = "null";
    pub word -> bool = NULL { true } | r"[a-z]+" { false };
}

#[test]
fn keywords_in_any_case() {
    assert_eq!(sql::columns("SeLeCt Selected,from_"), Ok(vec!["Selected", "from_"]));
    assert!(
        sql::query("select a fRoM t ORDER BY").is_ok() && sql::query("select a from t OÙ").is_ok()
    );
    assert_eq!(sql::columns("select From").unwrap_err().found(), Some("From"));
    assert!(sql::columns("ſelect a").is_err());
    assert_eq!(["null", "NuLL", "nulls"].map(mixed::word), [Ok(true), Ok(true), Ok(false)]);
}

ll1::ll1! {
    #[tree]
    grammar two_strings;

    skip " ";
    token PLAIN = r"'[^']*'";
    #[immediate] token TEXT = r"[^']+";
    #[immediate] token CLOSE = "'";

    pub all -> Vec<&str> = (PLAIN | "$'" text:TEXT CLOSE { text })*;
}

#[test]
fn no_ordinary_token_beats_an_immediate_one_where_only_such_can_come() {
    // `PLAIN` also matches at the first `CLOSE`, and `$'` at the second `TEXT`.
    let text = "$'a' 'b' $'$'";
    assert_eq!(two_strings::all(text), Ok(vec!["a", "'b'", "$"]));
    assert_eq!(two_strings::tree::all(text).errors(), []);
    assert_eq!(
        two_strings::all("$''a'").unwrap_err().to_string(),
        "1:3: expected TEXT, found `'a'`"
    );
}
