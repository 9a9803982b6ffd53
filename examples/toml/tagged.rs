//! toml-test's JSON, in which each scalar is `{"type": ..., "value": ...}`.

use super::document::{Table, Value};
use crate::common::quoted::Quoted;
use std::fmt::{self, Display, Formatter};

pub struct Tagged<'a, T>(pub &'a T);

fn list(
    f: &mut Formatter<'_>,
    brackets: [char; 2],
    items: impl Iterator<Item: Display>,
) -> fmt::Result {
    write!(f, "{}", brackets[0])?;
    for (index, item) in items.enumerate() {
        write!(f, "{}{item}", if index == 0 { "" } else { "," })?;
    }
    write!(f, "{}", brackets[1])
}

impl Display for Tagged<'_, Table<'_>> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        list(f, ['{', '}'], self.0.0.iter().map(|(key, value)| Member(key, value)))
    }
}

struct Member<'a>(&'a str, &'a Value<'a>);

impl Display for Member<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", Quoted(self.0), Tagged(self.1))
    }
}

impl Display for Tagged<'_, Value<'_>> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (kind, text) = match self.0 {
            Value::Array(items) => return list(f, ['[', ']'], items.iter().map(Tagged)),
            Value::ArrayOfTables(tables) => return list(f, ['[', ']'], tables.iter().map(Tagged)),
            Value::InlineTable(table) | Value::Table(_, table) => return Tagged(table).fmt(f),
            Value::String(text) => ("string", text.to_string()),
            Value::Integer(integer) => ("integer", integer.to_string()),
            Value::Float(float) => ("float", format!("{float:?}").to_lowercase()),
            Value::Boolean(boolean) => ("bool", boolean.to_string()),
            Value::DateTime(kind, text) => (*kind, text.to_uppercase().replace(' ', "T")),
        };
        write!(f, r#"{{"type":"{kind}","value":{}}}"#, Quoted(&text))
    }
}
