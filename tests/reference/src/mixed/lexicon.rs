//! The tokens and skips that grammars choose from. They overlap on purpose.

use crate::scanning::Mode;
use regex::Regex;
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

pub struct Pattern {
    /// `None` for a skip, and for a literal that is written out.
    pub name: Option<&'static str>,
    pub source: &'static str,
    pub is_literal: bool,
    pub mode: Mode,
    /// Texts that match. Any match that is cut short can be finished by the end of one.
    pub samples: Vec<&'static str>,
    regex: Regex,
}

static TOKENS: LazyLock<Vec<Pattern>> = LazyLock::new(|| {
    let made_up = ["$", "NEWLINE", "INDENT", "DEDENT", "bad character", "bad scan", "bad indent"];
    let literals = "( ) [ ] + - * / ! ? : ; , . < > = & | ^ ~ @ % { } << -> == ... → \
        if in true let do end";
    let named = [
        regex("[a-z]+", &["x", "ab", "tru", "as", "e"]).named("NAME"),
        regex(r"[0-9]+(\.[0-9]+)?(e[0-9]+)?", &["1", "42", "1.5", "2e3", "1.5e3"]).named("NUMBER"),
        regex(r#""[^"\r\n]*""#, &["\"\"", "\"é #\"", "\"s\""]).named("STRING"),
        regex("[A-Z][a-z]*", &["T", "Up"]).named("UPPER"),
        regex("[a-z]+(/[a-z]+)+", &["a/b", "if/c/d"]).named("PATH").with(Mode::Contextual),
        literal("as").named("AS").with(Mode::Contextual),
        literal(">>").named("SHIFT").with(Mode::Contextual),
        literal("'").named("TICK").with(Mode::Immediate),
        regex("##[a-z]*", &["##", "##doc"]).named("DOC").with(Mode::Immediate),
        scanned("`", &["``", "`r #`", "`\n`"]).named("RAW"),
    ];
    let made_up = made_up.into_iter().map(|name| literal("").named(name));
    made_up.chain(literals.split(' ').map(literal)).chain(named).collect()
});

/// Those of the first list leave line breaks alone, as indentation needs.
pub static BLANKS: LazyLock<[Vec<Pattern>; 2]> = LazyLock::new(|| {
    [
        vec![literal(" "), regex(r"[ \t]+", &[" ", "  ", "\t"])],
        vec![
            regex(r"[ \t\r\n]+", &[" ", "\n", " \r\n"]),
            regex(r" |\r?\n", &[" ", "\n", "\r\n"]),
            regex(r"#[^\n]*\n", &["#\n", "# c\r\n"]),
        ],
    ]
});

pub static COMMENTS: LazyLock<Vec<Pattern>> = LazyLock::new(|| {
    vec![
        regex(r"#[a-z#]*", &["#", "#c"]),
        regex(r"/\*[^*\r\n]*\*/", &["/**/", "/* é */"]),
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

pub fn is_layout(token: TokenId) -> bool {
    (NEWLINE..=DEDENT).contains(&token)
}

/// The function of every `#[scan]`.
pub fn to_closer(rest: &(impl AsRef<[u8]> + ?Sized)) -> Option<usize> {
    let rest = rest.as_ref();
    let closer: &[u8] = if rest[0] == b'`' { b"`" } else { b"-}" };
    let inside = rest[closer.len()..].windows(closer.len()).position(|part| part == closer)?;
    Some(inside + 2 * closer.len())
}

impl Pattern {
    /// Its name, or else its text.
    pub fn written(&self) -> &'static str {
        self.name.unwrap_or(self.source)
    }

    /// The length of its match at the start of `text`. With `#[scan]`, that of the opener.
    pub fn length_in(&self, text: &str) -> Option<usize> {
        self.regex.find(text).map(|found| found.end())
    }

    /// Whether a scan for it would read all of `text`.
    pub fn reads_all_of(&self, text: &str) -> bool {
        if self.mode == Mode::Custom && self.length_in(text).is_some() {
            return to_closer(text).is_none_or(|length| length == text.len());
        }
        let mut endings =
            self.samples.iter().flat_map(|s| s.char_indices().map(|(at, _)| &s[at..]));
        endings.any(|ending| self.length_in(&format!("{text}{ending}")) >= Some(text.len()))
    }

    fn named(self, name: &'static str) -> Self {
        Self { name: Some(name), ..self }
    }

    fn with(self, mode: Mode) -> Self {
        Self { mode, ..self }
    }
}

/// The first match that `regex` finds must also be the longest.
fn regex(source: &'static str, samples: &[&'static str]) -> Pattern {
    let regex = Regex::new(&format!("^(?:{source})")).unwrap();
    let samples = samples.to_vec();
    Pattern { name: None, source, is_literal: false, mode: Mode::Ordinary, samples, regex }
}

fn literal(source: &'static str) -> Pattern {
    let regex = Regex::new(&format!("^{}", regex::escape(source))).unwrap();
    let samples = vec![source];
    Pattern { name: None, source, is_literal: true, mode: Mode::Ordinary, samples, regex }
}

fn scanned(opener: &'static str, samples: &[&'static str]) -> Pattern {
    Pattern { samples: samples.to_vec(), ..literal(opener).with(Mode::Custom) }
}
