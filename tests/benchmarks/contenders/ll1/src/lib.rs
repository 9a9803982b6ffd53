//! As a user would write it, with full errors and the depth limit on.
use model::Value;

pub fn parse(src: &str) -> Option<Value<'_>> {
    json::value(src).ok()
}

pub fn validate(src: &str) -> bool {
    recogniser::value(src).is_ok()
}

ll1::ll1! {
    grammar json;

    skip r"[ \t\r\n]+";
    token STRING = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
    token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";

    pub value -> Value<'input> =
          "null"                      { Value::Null }
        | "true"                      { Value::Bool(true) }
        | "false"                     { Value::Bool(false) }
        | number:NUMBER               { Value::Number(number) }
        | string:STRING               { Value::String(string) }
        | "[" items:value* % "," "]"  { Value::Array(items) }
        | "{" pairs:member* % "," "}" { Value::Object(pairs) };

    member -> (&'input str, Value<'input>) = STRING ":" value;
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
