ll1::ll1! {
    /// What is ignored, and the tokens. Punctuators and keywords are written where they are used.
    pub(crate) part tokens;

    fragment SOURCE_CHARACTER = r"(?s).";
    fragment UNICODE_BOM = "\u{FEFF}";
    fragment WHITESPACE = "\t" | " ";
    fragment LINE_TERMINATOR = "\n" | "\r";

    skip (UNICODE_BOM | WHITESPACE | LINE_TERMINATOR | ",")+;
    #[kind(comment)] skip "#" (SOURCE_CHARACTER - LINE_TERMINATOR)*;

    fragment LETTER = r"[A-Za-z]";
    fragment DIGIT = r"[0-9]";
    fragment NAME_START = LETTER | "_";
    fragment NAME_CONTINUE = LETTER | DIGIT | "_";
    #[soft] #[label("a name")] token NAME = NAME_START NAME_CONTINUE*;

    fragment INTEGER_PART = "-"? ("0" | (DIGIT - "0") DIGIT*);
    fragment FRACTIONAL_PART = "." DIGIT+;
    fragment EXPONENT_PART = ("e" | "E") ("+" | "-")? DIGIT+;
    #[label("an integer")]
    token INT_VALUE = INTEGER_PART !(DIGIT | "." | NAME_START);
    #[label("a float")]
    token FLOAT_VALUE = INTEGER_PART (FRACTIONAL_PART EXPONENT_PART? | EXPONENT_PART)
        !(DIGIT | "." | NAME_START);

    #[label("a string")]
    token STRING = '"' '"' !'"' | '"' STRING_CHARACTER+ '"';
    fragment STRING_CHARACTER =
          SOURCE_CHARACTER - ('"' | '\\' | LINE_TERMINATOR)
        | "\\u" ESCAPED_UNICODE
        | '\\' ESCAPED_CHARACTER;
    fragment ESCAPED_CHARACTER = '"' | '\\' | "/" | "b" | "f" | "n" | "r" | "t";

    // An escape must name a scalar value. Spelling that out lets a tree, which runs no action,
    // refuse the others too.
    fragment ESCAPED_UNICODE =
          "{" SCALAR_VALUE "}"
        | BASIC_PLANE
        | LEADING_SURROGATE "\\u" TRAILING_SURROGATE;
    fragment HEX_DIGIT = r"[0-9A-Fa-f]";
    fragment BASIC_PLANE = ((HEX_DIGIT - r"[Dd]") HEX_DIGIT | r"[Dd][0-7]") HEX_DIGIT HEX_DIGIT;
    fragment LEADING_SURROGATE = r"[Dd][89ABab]" HEX_DIGIT HEX_DIGIT;
    fragment TRAILING_SURROGATE = r"[Dd][C-Fc-f]" HEX_DIGIT HEX_DIGIT;
    // At most eight digits, as in the reference parser. The specification has no limit.
    fragment SCALAR_VALUE =
          r"0{0,5}" HEX_DIGIT HEX_DIGIT? HEX_DIGIT?
        | r"0{0,4}" BASIC_PLANE
        | (r"0{0,3}" (HEX_DIGIT - "0") | r"0{0,2}10") HEX_DIGIT HEX_DIGIT HEX_DIGIT HEX_DIGIT;

    #[label("a block string")]
    token BLOCK_STRING = TRIPLE_QUOTE BLOCK_STRING_CHARACTER* TRIPLE_QUOTE;
    fragment TRIPLE_QUOTE = '"' '"' '"';
    // `-` and `!` see one character, so "but not three quotes" becomes "one or two, and no more".
    fragment BLOCK_STRING_CHARACTER =
          SOURCE_CHARACTER - ('"' | '\\')
        | ('\\' | '\\'? '"' '"'?) !'"'
        | '\\' TRIPLE_QUOTE;
}
