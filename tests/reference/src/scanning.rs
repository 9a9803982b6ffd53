//! Plain longest match with the `regex` crate, and random sets of tokens to try it on.

use fastrand::Rng;
use regex::Regex;
use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lexeme {
    pub token: String,
    pub span: Range<usize>,
}

pub struct Scanner {
    /// The earlier wins a tie.
    tokens: Vec<(String, Regex)>,
    skips: Vec<Regex>,
}

fn whole(pattern: &str) -> Regex {
    Regex::new(&format!("^(?:{pattern})$")).unwrap()
}

fn longest(regex: &Regex, text: &str) -> Option<usize> {
    (1..=text.len()).rfind(|&end| text.get(..end).is_some_and(|prefix| regex.is_match(prefix)))
}

impl Scanner {
    /// Each token is a name and a pattern. The earlier wins a tie.
    pub fn new(tokens: &[(String, String)], skips: &[String]) -> Self {
        Self {
            tokens: tokens.iter().map(|(name, pattern)| (name.clone(), whole(pattern))).collect(),
            skips: skips.iter().map(|pattern| whole(pattern)).collect(),
        }
    }

    /// The tokens, and where scanning stopped.
    pub fn scan(&self, text: &str) -> (Vec<Lexeme>, usize) {
        let (mut lexemes, mut at) = (Vec::new(), 0);
        loop {
            while let Some(len) =
                self.skips.iter().filter_map(|skip| longest(skip, &text[at..])).max()
            {
                at += len;
            }
            let matches = self
                .tokens
                .iter()
                .filter_map(|(name, regex)| Some((name, longest(regex, &text[at..])?)));
            let Some((name, len)) = matches.rev().max_by_key(|&(_, len)| len) else {
                return (lexemes, at);
            };
            lexemes.push(Lexeme { token: name.clone(), span: at..at + len });
            at += len;
        }
    }
}

/// The characters of random tokens and of the text to try them on.
pub const ALPHABET: [char; 12] = ['a', 'b', 'c', 'A', '0', '1', '-', ' ', 'é', 'è', '語', '😀'];

/// Token `n` is called `Tn`. The literals come first, then the patterns by falling priority.
pub struct TokenSet {
    pub literals: Vec<String>,
    pub patterns: Vec<String>,
    pub skips: Vec<String>,
}

impl TokenSet {
    pub fn random(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let mut literals: Vec<String> = (0..rng.usize(..5)).map(|_| word(rng)).collect();
        literals.sort();
        literals.dedup();
        // Some sets start each pattern with a character of its own, so that a byte can decide.
        let has_openers = rng.bool();
        let mut openers = ALPHABET.iter().filter(|&&c| !literals.iter().any(|l| l.starts_with(c)));
        let patterns = (0..rng.usize(1..5)).map(|_| match openers.next() {
            Some(opener) if has_openers => format!("{opener}{}", pattern(rng, 0)),
            _ => solid_pattern(rng),
        });
        let patterns = patterns.collect();
        let skips = (0..rng.usize(..3))
            .map(|_| format!(" {}", if rng.bool() { "+".into() } else { pattern(rng, 1) }));
        Self { skips: skips.collect(), literals, patterns }
    }

    pub fn scanner(&self) -> Scanner {
        let patterns =
            self.literals.iter().map(|text| regex::escape(text)).chain(self.patterns.clone());
        let tokens: Vec<_> =
            patterns.enumerate().map(|(n, pattern)| (format!("T{n}"), pattern)).collect();
        Scanner::new(&tokens, &self.skips)
    }

    /// The contents of an `ll1!` with these tokens and `rules`, where `any` logs one token.
    pub fn source(&self, name: &str, rules: &str) -> String {
        let literals = self.literals.iter().map(|text| (String::new(), format!("{text:?}")));
        let patterns = self
            .patterns
            .iter()
            .enumerate()
            .map(|(n, p)| (format!("#[priority(-{n})]"), format!("r\"{p}\"")));
        let mut source =
            format!("#[allow(unreachable_token)] pub grammar {name}(log: &mut Vec<Lexeme>);\n");
        let mut alternatives = Vec::new();
        for (n, (attribute, text)) in literals.chain(patterns).enumerate() {
            source += &format!("{attribute} token T{n} = {text};\n");
            alternatives.push(format!(
                "T{n} {{ log.push(Lexeme {{ token: \"T{n}\".into(), span: span.range() }}) }}"
            ));
        }
        source.extend(self.skips.iter().map(|skip| format!("skip r\"{skip}\";\n")));
        source + &format!("any = {};\n{rules}\n", alternatives.join(" | "))
    }
}

fn word(rng: &mut Rng) -> String {
    (0..rng.usize(1..4))
        .map(|_| ALPHABET[rng.usize(..ALPHABET.len()).min(rng.usize(..ALPHABET.len()))])
        .collect()
}

fn solid_pattern(rng: &mut Rng) -> String {
    std::iter::repeat_with(|| pattern(rng, 0)).find(|pattern| !whole(pattern).is_match("")).unwrap()
}

fn pattern(rng: &mut Rng, depth: usize) -> String {
    const CLASSES: [&str; 10] = [
        "[ab]",
        "[a-c0]",
        "[^a]",
        "[^ é]",
        ".",
        "[0-9]",
        "[aé語]",
        r"\p{Ll}",
        "(?i:a)",
        "[^\\x00-\\x7f]",
    ];
    // Counts within counts make automata too large to compile quickly.
    let suffixes = ["", "", "", "?", "*", "+", "+", "{2}", "{1,2}"];
    let suffix = suffixes[rng.usize(..if depth == 1 { 9 } else { 7 })];
    match rng.u8(..if depth < 2 { 8 } else { 4 }) {
        0 => word(rng),
        1..4 if depth > 0 => format!("{}{suffix}", CLASSES[rng.usize(..CLASSES.len())]),
        1..7 => format!("(?:{}{}){suffix}", pattern(rng, depth + 1), pattern(rng, depth + 1)),
        _ => format!("(?:{}|{}){suffix}", pattern(rng, depth + 1), pattern(rng, depth + 1)),
    }
}

/// Text with long runs, to reach the vector code.
pub fn text(rng: &mut Rng) -> String {
    let piece = |rng: &mut Rng| {
        if rng.u8(..8) == 0 { word(rng).repeat(rng.usize(5..20)) } else { word(rng) }
    };
    (0..rng.usize(..6)).map(|_| piece(rng)).collect()
}
