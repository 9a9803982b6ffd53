use super::document::{Document, Key, Table, Value, nest};
use super::scalars::{date_time, integer, long_contents, short_contents, unescape};
use std::borrow::Cow;

ll1::ll1! {
    /// TOML 1.0. Keys and values look alike, as `true = 1979-05-27` and `1979-05-27 = true` show,
    /// so their tokens are contextual.
    #[inspect]
    pub grammar toml(document: &mut Document<'input>);

    skip r"[ \t]+" | r"#[^\x00-\x08\x0A-\x1F\x7F]*";
    #[label("a line break")] token NEWLINE = r"\r?\n";
    #[contextual] #[label("`[[`")] token OPEN_ARRAY_TABLE = "[[";
    #[contextual] #[label("`]]`")] token CLOSE_ARRAY_TABLE = "]]";
    #[contextual] token BARE_KEY = r"[A-Za-z0-9_-]+";

    token BASIC_STRING -> Cow<'input, str> = r#"(?x) "
        ( [^"\\\x00-\x08\x0A-\x1F\x7F] | \\[btnfr"\\] | \\u[[:xdigit:]]{4} | \\U[[:xdigit:]]{8} )*
    ""# { unescape(short_contents(text))? };
    token LITERAL_STRING -> Cow<'input, str> = r"'[^'\x00-\x08\x0A-\x1F\x7F]*'"
        { short_contents(text) };
    token LONG_BASIC_STRING -> Cow<'input, str> = r#"(?x) """
        ( "{0,2} ( [^"\\\x00-\x08\x0B-\x1F\x7F] | \r\n | \\[\x20\t]*\r?\n
                 | \\[btnfr"\\] | \\u[[:xdigit:]]{4} | \\U[[:xdigit:]]{8} ) )*
    "{3,5}"# { unescape(long_contents(text))? };
    token LONG_LITERAL_STRING -> Cow<'input, str> = r"'''('{0,2}([^'\x00-\x08\x0B-\x1F\x7F]|\r\n))*'{3,5}"
        { long_contents(text) };

    #[contextual] token BOOLEAN -> bool = r"true|false" { text == "true" };
    #[contextual] token INTEGER -> i64 = r"(?x)
        [+-]? (0 | [1-9](_?[0-9])*)
        | 0x[[:xdigit:]](_?[[:xdigit:]])* | 0o[0-7](_?[0-7])* | 0b[01](_?[01])*
    " { integer(text)? };
    #[contextual] token FLOAT -> f64 = r"(?x) [+-]? (
        (0 | [1-9](_?[0-9])*) ( \.[0-9](_?[0-9])* | (\.[0-9](_?[0-9])*)? [eE][+-]?[0-9](_?[0-9])* )
        | inf | nan
    )" { text.replace('_', "").parse()? };
    #[contextual] token DATE_TIME -> Value<'input> = r"(?x)
        [0-9]{4}-[0-9]{2}-[0-9]{2}
            ( [Tt\x20] [0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)? ([Zz] | [+-][0-9]{2}:[0-9]{2})? )?
        | [0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?
    " { date_time(text)? };

    pub document = line?+ % NEWLINE;

    line =
          key:key "=" value:value(nest(document.depth(), key.len())?) { document.assign(key, value)? }
        | "[" key:key "]"                                 { document.open_table(key)? }
        | OPEN_ARRAY_TABLE key:key CLOSE_ARRAY_TABLE      { document.open_array_table(key)? };

    #[label("a key")]
    key -> Key<'input> = (bare:BARE_KEY { bare.into() } | BASIC_STRING | LITERAL_STRING)+ % ".";

    #[label("a value")]
    value(depth: usize) -> Value<'input> =
          string:(BASIC_STRING | LITERAL_STRING | LONG_BASIC_STRING | LONG_LITERAL_STRING)
                                                          { Value::String(string) }
        | boolean:BOOLEAN                                 { Value::Boolean(boolean) }
        | integer:INTEGER                                 { Value::Integer(integer) }
        | float:FLOAT                                     { Value::Float(float) }
        | DATE_TIME
        | "[" NEWLINE* items:item(nest(depth, 1)?)* %% ("," NEWLINE*) "]" { Value::Array(items) }
        | "{" table:members(depth) "}"                    { Value::InlineTable(table) };

    item(depth: usize) -> Value<'input> = value:value(depth) NEWLINE* { value };

    members(depth: usize) -> Table<'input> =
        mut table:({ Table::default() })
        (key:key "=" value:value(nest(depth, key.len())?) { table.assign(key, value)? })* % ","
        { table };
}
