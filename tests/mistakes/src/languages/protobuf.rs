use crate::Language;
use reference::mistakes::{Punctuation, sources};

pub const LANGUAGE: Language = Language {
    name: "protobuf",
    extension: "proto",
    tree: |text| Box::new(protobuf::tree::file(text)),
    large: || sources::longest(sources::protobuf()),
    typed: |text| protobuf::file(text),
    files: sources::protobuf,
    path: &["file"],
    punctuation: Punctuation {
        terminators: &[";"],
        line_ends_terminate: false,
        closers: &[")", "]", "}", ">"],
    },
};

ll1::ll1! {
    /// Protocol Buffers, versions 2 and 3 together. As in `protoc`, a word is a keyword only where
    /// one can come.
    #[tree]
    #[contextual(
        "syntax", "import", "weak", "public", "package", "option", "message", "enum", "service",
        "extend", "required", "optional", "repeated", "group", "oneof", "map", "extensions",
        "reserved", "to", "max", "rpc", "stream", "returns"
    )]
    grammar protobuf;

    skip r"\s+";
    #[kind(comment)] skip r"//[^\n]*" | r"/\*([^*]|\*+[^*/])*\*+/";

    token NAME = r"[A-Za-z_][A-Za-z0-9_]*";
    token INTEGER = r"[1-9][0-9]*|0[0-7]*|0[xX][0-9A-Fa-f]+";
    token FLOAT = r"([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|[0-9]+[eE][+-]?[0-9]+";
    token STRING = r#""([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)*'"#;

    pub file =
        syntax? (import | package | option | message | enumeration | service | extend | ";")*;

    syntax = "syntax" "=" STRING ";";
    import = "import" ("weak" | "public")? STRING ";";
    package = "package" full_name ";";
    full_name = NAME+ % ".";
    type_name = "."? NAME+ % ".";

    option = "option" setting ";";
    options = "[" setting+ % "," "]";
    setting = (NAME | "(" type_name ")")+ % "." "=" constant;
    constant =
        full_name | ("-" | "+") (INTEGER | FLOAT | NAME) | INTEGER | FLOAT | STRING+ | aggregate;
    aggregate = "{" (entry ("," | ";")?)* "}";
    entry = (NAME | "[" full_name "]") (":" (constant | "[" constant* % "," "]") | aggregate);

    message = "message" NAME body;
    body = "{" (
          field | map_field | oneof | message | enumeration | extend | extensions | reserved
        | option | ";"
    )* "}";
    field = ("required" | "optional" | "repeated")?
        (type_name numbered ";" | "group" numbered body);
    map_field = "map" "<" NAME "," type_name ">" numbered ";";
    #[hidden] numbered = NAME "=" INTEGER options?;
    oneof = "oneof" NAME "{" (option | oneof_field | ";")* "}";
    oneof_field = type_name numbered ";";
    extend = "extend" type_name "{" (field | ";")* "}";
    extensions = "extensions" range+ % "," options? ";";
    reserved = "reserved" (range+ % "," | STRING+ % ",") ";";
    range = "-"? INTEGER ("to" ("-"? INTEGER | "max"))?;

    enumeration = "enum" NAME "{" (option | enumerator | reserved | ";")* "}";
    enumerator = NAME "=" "-"? INTEGER options? ";";

    service = "service" NAME "{" (option | rpc | ";")* "}";
    rpc = "rpc" NAME payload "returns" payload ("{" (option | ";")* "}" | ";");
    payload = "(" "stream"? type_name ")";
}
