//! As a user would write it, with full errors and the depth limit on.
#[cfg(feature = "untyped")]
mod untyped;

use model::Value;
#[cfg(feature = "untyped")]
pub use untyped::{recogniser, tree, validate};

pub fn parse(src: &str) -> Option<Value<'_>> {
    json::value(src).ok()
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
