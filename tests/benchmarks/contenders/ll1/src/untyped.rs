//! The same language without values.

pub fn validate(src: &str) -> bool {
    recogniser::value(src).is_ok()
}

pub fn tree(src: &str) -> Option<ll1::Tree<'_, recogniser::tree::Kind>> {
    Some(recogniser::tree::value(src)).filter(|tree| tree.errors().is_empty())
}

ll1::ll1! {
    #[tree]
    pub grammar recogniser;

    skip r"[ \t\r\n]+";
    token STRING = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
    token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";

    #[hidden]
    pub value = "null" | "true" | "false" | NUMBER | STRING | array | object;
    array = "[" value* % "," "]";
    object = "{" member* % "," "}";
    member = STRING ":" value;
}
