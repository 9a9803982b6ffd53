//! The tokens and skips that grammars choose from. They overlap on purpose.

pub use super::patterns::{Pattern, to_closer};
use super::patterns::{literal, regex, scanned};
use crate::scanning::Mode;
use std::ops::Range;
use std::sync::LazyLock;

pub type TokenId = usize;

pub const END: TokenId = 0;
pub const NEWLINE: TokenId = 1;
pub const INDENT: TokenId = 2;
pub const DEDENT: TokenId = 3;
// No grammar accepts these three, which stand where scanning failed.
pub const BAD_CHARACTER: TokenId = 4;
pub const SCAN_FAILED: TokenId = 5;
pub const BAD_INDENTATION: TokenId = 6;
/// Openers and closers.
pub const BRACKETS: [(TokenId, TokenId); 2] = [(7, 8), (9, 10)];
pub const FIRST_FREE_TOKEN: TokenId = 11;
/// The literals that `NAME` matches too.
pub const KEYWORDS: Range<TokenId> = 37..43;
/// The first keywords again, for a grammar that lists them in `#[contextual(...)]`.
pub const CONTEXTUAL_WORDS: Range<TokenId> = 43..46;
pub const NAME: TokenId = 46;

/// Each names only earlier ones.
pub const FRAGMENTS: [(&str, &str); 4] = [
    ("LETTER", r#"r"[0-9a-z]" - r"[0-9]""#),
    ("DIGIT", r#"r"[0-9]""#),
    ("DIGITS", "DIGIT+"),
    ("BREAK", r#"'\r' | '\n'"#),
];

static TOKENS: LazyLock<Vec<Pattern>> = LazyLock::new(|| {
    let made_up = ["$", "NEWLINE", "INDENT", "DEDENT", "bad character", "bad scan", "bad indent"];
    let literals = "( ) [ ] + - * / ! ? : ; , . < > = & | ^ ~ @ % { } << -> == ... → \
        if in true let do end";
    let named = [
        regex("[a-z]+", &["x", "ab", "tru", "as", "e"]).named("NAME").spelled("LETTER+ !LETTER"),
        regex(r"[0-9]+(\.[0-9]+)?(e[0-9]+)?", &["1", "42", "1.5", "2e3", "1.5e3"])
            .named("NUMBER")
            .spelled(r#"DIGITS ("." DIGITS)? ("e" DIGITS)?"#),
        regex(r#""[^"\r\n]*""#, &["\"\"", "\"é #\"", "\"s\""])
            .named("STRING")
            .spelled(r##"'"' (r#"[^"]"# - BREAK)* '"'"##),
        regex("[A-Z][a-z]*", &["T", "Up"]).named("UPPER"),
        regex("[a-z]+(/[a-z]+)+", &["a/b", "if/c/d"])
            .named("PATH")
            .spelled(r#"LETTER+ "/" (LETTER+)+ % "/""#)
            .with(Mode::Contextual),
        literal("as").named("AS").with(Mode::Contextual),
        literal(">>").named("SHIFT").with(Mode::Contextual),
        literal("'").named("TICK").with(Mode::Immediate),
        regex("##[a-z]*", &["##", "##doc"]).named("DOC").with(Mode::Immediate),
        scanned("`", &["``", "`r #`", "`\n`"]).named("RAW"),
        regex("@[a-z]+", &["@a", "@if"])
            .named("TAG")
            .spelled(r#""@" LETTER+ !("(" | "e")"#)
            .not_before("(e"),
        literal("-").named("SIGN").spelled(r#""-" !r"[ \t]""#).not_before(" \t"),
        literal("*").named("BULLET").spelled(r#"r"(?m)^\*""#).anchored(),
    ];
    let made_up = made_up.into_iter().map(|name| literal("").named(name));
    let contextual = ["if", "in", "true"].map(|word| literal(word).with(Mode::Contextual));
    made_up.chain(literals.split(' ').map(literal)).chain(contextual).chain(named).collect()
});

/// Those of the first list leave line breaks alone, as indentation needs.
pub static BLANKS: LazyLock<[Vec<Pattern>; 2]> = LazyLock::new(|| {
    [
        vec![literal(" "), regex(r"[ \t]+", &[" ", "  ", "\t"])],
        vec![
            regex(r"[ \t\r\n]+", &[" ", "\n", " \r\n"]),
            regex(r" |\r?\n", &[" ", "\n", "\r\n"]).spelled(r#"(" " | "\r"? "\n")"#),
            regex(r"#[^\n]*\n", &["#\n", "# c\r\n"]),
        ],
    ]
});

pub static COMMENTS: LazyLock<Vec<Pattern>> = LazyLock::new(|| {
    vec![
        regex(r"#[a-z#]*", &["#", "#c"]),
        regex(r"/\*[^*\r\n]*\*/", &["/**/", "/* é */"]).spelled(r#""/*" (r"[^*]" - BREAK)* "*/""#),
        regex("%[a-z%]*", &["%", "%c"]).spelled(r#"r"(?m)^" "%" (LETTER | "%")*"#).anchored(),
        regex(r"\\\r?\n", &["\\\n", "\\\r\n"]),
        scanned("{-", &["{--}", "{- c -}"]),
    ]
});

pub fn pattern(token: TokenId) -> &'static Pattern {
    &TOKENS[token]
}

pub fn token_count() -> usize {
    TOKENS.len()
}

/// The other form of a keyword that has both an ordinary and a contextual one.
pub fn twin(token: TokenId) -> Option<TokenId> {
    let mut pairs = KEYWORDS.zip(CONTEXTUAL_WORDS).flat_map(|(a, b)| [(a, b), (b, a)]);
    pairs.find(|pair| pair.0 == token).map(|pair| pair.1)
}

pub fn is_layout(token: TokenId) -> bool {
    (NEWLINE..=DEDENT).contains(&token)
}
