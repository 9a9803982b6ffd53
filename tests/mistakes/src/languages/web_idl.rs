use crate::Language;
use reference::mistakes::{Punctuation, sources};

pub const LANGUAGE: Language = Language {
    name: "webidl",
    extension: "idl",
    tree: |text| Box::new(web_idl::tree::definitions(text)),
    large: || sources::longest(sources::web_idl()),
    typed: |text| web_idl::definitions(text),
    files: sources::web_idl,
    path: &["definitions"],
    punctuation: Punctuation {
        terminators: &[";", ","],
        line_ends_terminate: false,
        closers: &[")", "]", "}", ">"],
    },
};

ll1::ll1! {
    /// Web IDL. Two things in its standard make recovery hard: an extended attribute is any
    /// balanced tokens, and a string may span lines.
    #[tree]
    grammar web_idl;

    skip r"[\t\n\r ]+";
    #[kind(comment)] skip r"//[^\n]*" | r"/\*([^*]|\*+[^*/])*\*+/";

    token INTEGER = r"-?([1-9][0-9]*|0[Xx][0-9A-Fa-f]+|0[0-7]*)";
    token DECIMAL = r"-?(([0-9]+\.[0-9]*|\.[0-9]+)([Ee][+-]?[0-9]+)?|[0-9]+[Ee][+-]?[0-9]+)";
    token NAME = r"[_-]?[A-Za-z][0-9A-Z_a-z-]*";
    token STRING = r#""[^"]*""#;
    token OTHER = r"[^\t\n\r 0-9A-Za-z]";

    pub definitions = definition*;
    definition = attributes? (
        callback | interface | partial | namespace | dictionary | enumeration | typedef | includes
    ) ";";

    callback =
        "callback" (NAME "=" type arguments | "interface" NAME members<constant | operation>);
    interface = "interface" (NAME parent? members<interface_member> | mixin);
    mixin = "mixin" NAME members<constant | operation | stringifier | "readonly"? attribute>;
    partial = "partial" (
          "interface" (NAME members<interface_member> | mixin)
        | "dictionary" NAME members<field>
        | namespace
    );
    namespace = "namespace" NAME members<constant | operation | "readonly" attribute>;
    dictionary = "dictionary" NAME parent? members<field>;
    enumeration = "enum" NAME "{" STRING+ %% "," "}";
    typedef = "typedef" annotated_type NAME;
    includes = NAME "includes" NAME;
    parent = ":" NAME;

    members<M> = "{" member<M>* "}";
    member<M> = attributes? M ";";
    #[hidden]
    interface_member =
          constant | stringifier | iterable
        | "constructor" arguments
        | ("getter" | "setter" | "deleter")? operation
        | "static" ("readonly"? attribute | operation)
        | "inherit" attribute
        | "readonly"? (attribute | maplike | setlike);

    constant = "const" (primitive | NAME) NAME "=" literal;
    attribute = "attribute" annotated_type (NAME | "required");
    operation = type (NAME | "includes")? arguments;
    stringifier = "stringifier" ("readonly"? attribute)?;
    iterable = "iterable" entry_types | "async_iterable" entry_types arguments?;
    #[hidden] entry_types = "<" annotated_type ("," annotated_type)? ">";
    maplike = "maplike" "<" annotated_type "," annotated_type ">";
    setlike = "setlike" "<" annotated_type ">";
    field = "required" annotated_type NAME | type NAME default?;

    arguments = "(" argument* % "," ")";
    argument = attributes? (
          "optional" annotated_type (NAME | argument_keyword) default?
        | type "..."? (NAME | argument_keyword)
    );
    default = "=" (literal | STRING | "[" "]" | "{" "}" | "null" | "undefined");
    literal = "true" | "false" | INTEGER | DECIMAL | "-Infinity" | "Infinity" | "NaN";

    #[hidden] annotated_type = attributes? type;
    type = distinguishable | union | "any" | "Promise" "<" type ">";
    union = "(" union_member ("or" union_member)+ ")" "?"?;
    #[hidden] union_member = attributes? distinguishable | union;
    #[hidden]
    distinguishable = (
          NAME | primitive | string_type | plain_type
        | generic "<" annotated_type ">"
        | "record" "<" string_type "," annotated_type ">"
    ) "?"?;
    primitive =
          "unsigned"? ("short" | "long" "long"?) | "unrestricted"? ("float" | "double")
        | "boolean" | "byte" | "octet" | "bigint";
    #[hidden] string_type = "ByteString" | "DOMString" | "USVString";
    #[hidden] generic = "sequence" | "async_sequence" | "FrozenArray" | "ObservableArray";
    #[hidden]
    plain_type =
          "object" | "symbol" | "undefined" | "ArrayBuffer" | "SharedArrayBuffer" | "DataView"
        | "Int8Array" | "Int16Array" | "Int32Array" | "Uint8Array" | "Uint16Array" | "Uint32Array"
        | "Uint8ClampedArray" | "BigInt64Array" | "BigUint64Array"
        | "Float16Array" | "Float32Array" | "Float64Array";
    #[hidden]
    argument_keyword =
          "attribute" | "callback" | "const" | "constructor" | "deleter" | "dictionary" | "enum"
        | "getter" | "includes" | "inherit" | "interface" | "iterable" | "maplike" | "mixin"
        | "namespace" | "partial" | "readonly" | "required" | "setlike" | "setter" | "static"
        | "stringifier" | "typedef" | "unrestricted";

    attributes = "[" extended_attribute+ % "," "]";
    extended_attribute = (group | other)+;
    group = "(" inner ")" | "[" inner "]" | "{" inner "}";
    #[hidden] inner = (group | other | ",")*;
    #[hidden]
    other =
          INTEGER | DECIMAL | NAME | STRING | OTHER
        | "-" | "." | "..." | ":" | ";" | "<" | "=" | ">" | "?" | "*"
        | "-Infinity" | "Infinity" | "NaN" | "true" | "false" | "null" | "or" | "optional"
        | "any" | "bigint" | "boolean" | "byte" | "double" | "float" | "long" | "octet" | "short"
        | "unsigned" | "Promise" | "record" | "async_iterable"
        | string_type | generic | plain_type | argument_keyword;
}
