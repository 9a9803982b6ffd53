use super::value::Value;

ll1::ll1! {
    /// JSON, as RFC 8259 defines it.
    #[inspect]
    pub grammar json;

    skip r"[ \t\r\n]+";
    token STRING -> String = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""# { unescape(text)? };
    token NUMBER -> Value = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?" { number(text)? };

    #[label("a value")]
    pub value -> Value =
          "null"                       { Value::Null }
        | "true"                       { Value::Bool(true) }
        | "false"                      { Value::Bool(false) }
        | NUMBER
        | string:STRING                { Value::String(string) }
        | "[" items:value* % "," "]"   { Value::Array(items) }
        | "{" pairs:member* % "," "}"  { Value::Object(pairs) };

    member -> (String, Value) = STRING ":" value;
}

fn number(text: &str) -> Result<Value, &'static str> {
    // As an integer, `-0` would lose its sign.
    if let Some(integer) = text.parse().ok().filter(|_| text != "-0") {
        return Ok(Value::Integer(integer));
    }
    let float = text.parse().ok().filter(|float: &f64| float.is_finite());
    float.map(Value::Float).ok_or("this number is too large")
}

/// The contents of a `STRING`, whose pattern has checked the form of each escape.
fn unescape(quoted: &str) -> Result<String, Box<dyn std::error::Error + Send + Sync>> {
    let mut rest = &quoted[1..quoted.len() - 1];
    let mut decoded = String::with_capacity(rest.len());
    while let Some(backslash) = rest.find('\\') {
        decoded.push_str(&rest[..backslash]);
        rest = &rest[backslash..];
        // Escapes of UTF-16 code units are taken together, since two may be one character.
        let mut units = Vec::new();
        while let Some(digits) = rest.strip_prefix("\\u") {
            units.push(u16::from_str_radix(&digits[..4], 16)?);
            rest = &digits[4..];
        }
        if units.is_empty() {
            decoded.push(match rest.as_bytes()[1] {
                b'b' => '\u{8}',
                b'f' => '\u{c}',
                b'n' => '\n',
                b'r' => '\r',
                b't' => '\t',
                itself => itself.into(),
            });
            rest = &rest[2..];
        }
        for character in char::decode_utf16(units) {
            decoded.push(character?);
        }
    }
    Ok(decoded + rest)
}
