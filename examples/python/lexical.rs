ll1::ll1! {
    /// Lines, what is ignored, and the tokens. Operators and keywords are written where they are used.
    pub(crate) part tokens;

    #[tab_stops(8)] #[continued_by("\\")]
    indentation NEWLINE, INDENT, DEDENT brackets "(" ")", "[" "]", "{" "}",
        FIELD_START "}", FIELD_START FORMAT_END;

    fragment ANY = r"(?s).";
    fragment LINE_END = r"[\r\n]";
    fragment LINE_BREAK = "\r\n" | LINE_END;

    skip r"[ \t\x0C]+";
    #[kind(comment)] skip "#" (ANY - LINE_END)*;
    skip '\\' LINE_BREAK;

    // Python 3.11 has Unicode 14, in which the four characters that are left out were not yet allowed.
    #[soft("match", "case", "_")] #[label("a name")]
    token NAME = r"[\p{XID_Start}_&&\p{Age=14.0}]"
        r"[\p{XID_Continue}&&\p{Age=14.0}--\x{200C}\x{200D}\x{30FB}\x{FF65}]*";

    // Where an assignment cannot come, as in `f"{x:=9}"`, this is a colon and what follows it.
    #[contextual] #[label("`:=`")] token WALRUS = ":=";

    // Numbers. A letter may follow one, as in `1if x else 2`.

    fragment DIGITS = r"[0-9](_?[0-9])*";
    fragment POINT_FLOAT = DIGITS "." DIGITS? | "." DIGITS;
    fragment EXPONENT = r"[eE][+-]?" DIGITS;
    #[label("an integer")]
    token INTEGER =
        (DIGITS | r"0[xX](_?[0-9a-fA-F])+" | r"0[oO](_?[0-7])+" | r"0[bB](_?[01])+") !r"[0-9_]";
    #[label("a float")]
    token FLOAT = POINT_FLOAT EXPONENT? | DIGITS EXPONENT;
    #[label("an imaginary number")]
    token IMAGINARY = (FLOAT | DIGITS) r"[jJ]";

    // Strings. Even in a raw one, a backslash keeps the next character from ending it.

    fragment ESCAPE = '\\' (ANY | "\r\n");
    fragment QUOTED =
          "''" !"'" | "'" (r"[^'\\\r\n]" | ESCAPE)+ "'"
        | "\"\"" !'"' | '"' (r#"[^"\\\r\n]"# | ESCAPE)+ '"'
        | "'''" (r"'{0,2}" (r"[^'\\]" | ESCAPE))* "'''"
        | "\"\"\"" (r#""{0,2}"# (r#"[^"\\]"# | ESCAPE))* "\"\"\"";
    #[label("a string")] token STRING = r"[rRuU]"? QUOTED;
    #[label("bytes")] token BYTES = r"[bB][rR]?|[rR][bB]" QUOTED;

    // The pieces of f-strings, for each kind of quote.

    fragment F = r"[fF]";
    fragment RAW_F = r"[fF][rR]|[rR][fF]";
    #[label("an f-string")] token F_SINGLE = F "'";
    #[label("an f-string")] token F_DOUBLE = F '"';
    #[label("an f-string")] token F_LONG_SINGLE = F "'''";
    #[label("an f-string")] token F_LONG_DOUBLE = F "\"\"\"";
    #[label("an f-string")] token RAW_F_SINGLE = RAW_F "'";
    #[label("an f-string")] token RAW_F_DOUBLE = RAW_F '"';
    #[label("an f-string")] token RAW_F_LONG_SINGLE = RAW_F "'''";
    #[label("an f-string")] token RAW_F_LONG_DOUBLE = RAW_F "\"\"\"";

    #[immediate] #[label("`'`")] token END_SINGLE = "'";
    #[immediate] #[label("`\"`")] token END_DOUBLE = '"';
    #[immediate] #[label("`'''`")] token END_LONG_SINGLE = "'''";
    #[immediate] #[label("`\"\"\"`")] token END_LONG_DOUBLE = "\"\"\"";

    // A backslash does not hide a brace, and what `\N` means depends on whether the string is raw.
    fragment F_ESCAPE = '\\' (r"[^N{}]" | "\r\n" | !r"[^{}]");
    #[immediate] #[label("text")] token TEXT_SINGLE = (r"[^'{}\\\r\n]" | F_ESCAPE)+;
    #[immediate] #[label("text")] token TEXT_DOUBLE = (r#"[^"{}\\\r\n]"# | F_ESCAPE)+;
    #[immediate] #[label("text")] token TEXT_LONG_SINGLE = (r"[^'{}\\]" | r"''?" !"'" | F_ESCAPE)+;
    #[immediate] #[label("text")] token TEXT_LONG_DOUBLE = (r#"[^"{}\\]"# | r#"""?"# !'"' | F_ESCAPE)+;
    #[immediate] #[label("text")] token NAMED_ESCAPE = "\\N" r"(\{[A-Za-z0-9 -]*\})?";
    #[immediate] #[label("text")] token RAW_BACKSLASH_N = "\\N";
    #[immediate] #[label("text")] token DOUBLED_BRACE = "{{" | "}}";

    #[immediate] #[label("`{`")] token FIELD_START = "{";
    #[immediate] #[label("`}`")] token FORMAT_END = "}";
    #[label("a conversion (`!r`, `!s` or `!a`)")] token CONVERSION = r"![rsa]" !r"[^:}]";
}
