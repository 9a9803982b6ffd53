//! Plain longest match with the `regex` crate, and random sets of tokens to try it on.

use crate::cfg::Set;
use fastrand::Rng;
use regex::Regex;
use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lexeme {
    pub token: String,
    pub span: Range<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Ordinary,
    Contextual,
    Immediate,
    /// With `#[scan(two_characters)]`.
    Custom,
}

pub struct Scanner {
    /// The earlier wins a tie, unless only the later is contextual.
    tokens: Vec<(String, Regex, Mode)>,
    skips: Vec<Regex>,
}

pub fn two_characters(rest: &str) -> Option<usize> {
    Some(rest.chars().take(2).map(char::len_utf8).sum())
}

fn whole(pattern: &str) -> Regex {
    Regex::new(&format!("^(?:{pattern})$")).unwrap()
}

fn longest(regex: &Regex, text: &str) -> Option<usize> {
    (1..=text.len()).rfind(|&end| text.get(..end).is_some_and(|prefix| regex.is_match(prefix)))
}

impl Scanner {
    /// Each token is a name, a pattern and a mode.
    pub fn new(tokens: &[(String, String, Mode)], skips: &[String]) -> Self {
        Self {
            tokens: tokens
                .iter()
                .map(|(name, pattern, mode)| (name.clone(), whole(pattern), *mode))
                .collect(),
            skips: skips.iter().map(|pattern| whole(pattern)).collect(),
        }
    }

    /// The tokens, and where scanning stopped. `accepted` gives those that can follow the ones so far.
    pub fn scan(&self, text: &str, accepted: impl Fn(&[Lexeme]) -> Set) -> (Vec<Lexeme>, usize) {
        let (mut lexemes, mut at) = (Vec::new(), 0);
        loop {
            let accepted = accepted(&lexemes);
            let immediate: Vec<_> = self
                .tokens
                .iter()
                .filter(|t| t.2 == Mode::Immediate && accepted.contains(&t.0))
                .collect();
            let are_all = !immediate.is_empty() && immediate.len() == accepted.len();
            let one_matches = immediate.iter().any(|t| longest(&t.1, &text[at..]).is_some());
            let stays = are_all || one_matches;
            while let Some(len) = self
                .skips
                .iter()
                .filter_map(|skip| longest(skip, &text[at..]))
                .max()
                .filter(|_| !stays)
            {
                at += len;
            }
            let candidates = self.tokens.iter().filter(|(name, _, mode)| match mode {
                Mode::Ordinary | Mode::Custom => !(are_all && one_matches),
                Mode::Contextual => accepted.contains(name),
                Mode::Immediate => accepted.contains(name) && stays,
            });
            let matches = candidates.filter_map(|(name, regex, mode)| {
                Some((name, longest(regex, &text[at..])?, *mode))
            });
            let winner = matches.rev().max_by_key(|&(_, len, mode)| {
                (len, matches!(mode, Mode::Contextual | Mode::Immediate))
            });
            let Some((name, len, mode)) = winner else { return (lexemes, at) };
            let len = if mode == Mode::Custom { two_characters(&text[at..]).unwrap() } else { len };
            lexemes.push(Lexeme { token: name.clone(), span: at..at + len });
            at += len;
        }
    }
}

/// The characters of random tokens and of the text to try them on.
pub const ALPHABET: [char; 12] = ['a', 'b', 'c', 'A', '0', 'B', '-', ' ', 'é', 'è', '語', '😀'];

/// Token `n` is called `Tn`. The literals come first, then the patterns by falling priority.
pub struct TokenSet {
    pub literals: Vec<String>,
    pub patterns: Vec<String>,
    pub skips: Vec<String>,
    pub ignores_case: bool,
    pub reads_bytes: bool,
    /// Whether the first pattern has `#[scan]`.
    pub has_custom: bool,
}

impl TokenSet {
    pub fn random(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let mut literals: Vec<String> = (0..rng.usize(..5)).map(|_| word(rng)).collect();
        literals.sort_by_key(|literal| literal.to_lowercase());
        literals.dedup_by_key(|literal| literal.to_lowercase());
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
        let (ignores_case, reads_bytes, has_custom) = (seed % 4 == 1, seed % 5 == 2, seed % 5 == 3);
        Self { skips: skips.collect(), literals, patterns, ignores_case, reads_bytes, has_custom }
    }

    pub fn scanner(&self) -> Scanner {
        let cased =
            |pattern: &String| format!("{}{pattern}", if self.ignores_case { "(?i)" } else { "" });
        let mode = |n| {
            if self.has_custom && n == self.literals.len() { Mode::Custom } else { Mode::Ordinary }
        };
        let patterns =
            self.literals.iter().map(|text| regex::escape(text)).chain(self.patterns.clone());
        let tokens: Vec<_> = patterns
            .enumerate()
            .map(|(n, pattern)| (format!("T{n}"), cased(&pattern), mode(n)))
            .collect();
        Scanner::new(&tokens, &self.skips.iter().map(cased).collect::<Vec<_>>())
    }

    /// The contents of an `ll1!` with these tokens and `rules`, where `any` logs one token.
    pub fn source(&self, name: &str, rules: &str) -> String {
        let literals = self.literals.iter().map(|text| (String::new(), format!("{text:?}")));
        let patterns = self.patterns.iter().enumerate().map(|(n, p)| {
            let custom =
                if self.has_custom && n == 0 { "#[scan(scanning::two_characters)]" } else { "" };
            (format!("#[priority(-{n})] {custom}"), format!("r\"(?u){p}\""))
        });
        let (case, input) = (
            if self.ignores_case { "#[ignore_case]" } else { "" },
            if self.reads_bytes { "[u8]" } else { "str" },
        );
        let mut source = format!(
            "#[allow(unreachable_token)] {case} pub grammar {name}(log: &mut Vec<Lexeme>) for {input};\n"
        );
        let mut alternatives = Vec::new();
        for (n, (attribute, text)) in literals.chain(patterns).enumerate() {
            source += &format!("{attribute} token T{n} = {text};\n");
            alternatives.push(format!(
                "T{n} {{ log.push(Lexeme {{ token: \"T{n}\".into(), span: span.range() }}) }}"
            ));
        }
        source.extend(self.skips.iter().map(|skip| format!("skip r\"(?u){skip}\";\n")));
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
