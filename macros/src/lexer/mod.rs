//! Compiles literals and patterns to DFAs, and checks that the longest match is well defined.
//!
//! Afterwards: every token and skip matches something, none matches the empty string, and no text
//! has two winners.

mod alphabet;
mod checks;
mod dfa;
mod minimise;
mod nfa;
mod pattern_errors;
mod regex;
mod samples;
mod skips;
mod state;

use crate::analysis::Analysis;
use crate::common::{BitSet, Diagnostics, order};
use crate::grammar::{Grammar, Token, TokenId};
use crate::syntax::{Input, Terminal};
pub use dfa::Dfa;
use regex::Regex;
pub use skips::{Blanks, Skips};
pub use state::StateId;

pub struct Lexer {
    pub is_bytes: bool,
    /// For each token that is scanned.
    regexes: Vec<Option<Regex>>,
    /// All the tokens that are neither keywords nor contextual.
    pub dfa: Dfa,
    pub keywords: Vec<Keyword>,
    /// Each has a DFA of its own. Of two that tie, the later wins.
    pub contextual: Vec<TokenId>,
    pub skips: Skips,
    /// For each byte, the tokens that can start with it.
    pub candidates: Vec<BitSet>,
    /// For each token, the bytes that it can start with.
    pub first_bytes: Vec<BitSet>,
    /// For each token, the bytes at which it is sure to match, whatever follows them.
    pub complete_bytes: Vec<BitSet>,
    /// The tokens that share no first byte with any that can be a candidate where they are read.
    pub alone: BitSet,
}

/// A literal that a pattern matches too. Leaving it out of the DFA keeps the pattern's
/// loop tight, and the matched text is compared afterwards.
pub struct Keyword {
    pub token: TokenId,
    pub pattern: TokenId,
}

/// `None` if the grammar reads the user's own tokens, or after some errors.
pub fn build(
    grammar: &Grammar,
    analysis: &Analysis,
    diagnostics: &mut Diagnostics,
) -> Option<Lexer> {
    checks::token_count(grammar, diagnostics)?;
    if let Input::Tokens(_) = grammar.file.input() {
        return None;
    }
    let is_bytes = grammar.file.style().is_bytes;
    let skips = Skips::build(grammar.file, diagnostics);
    let written = |token: TokenId| grammar.tokens[token].terminal.as_ref();
    let regexes: Vec<Option<Regex>> = (0..grammar.tokens.len())
        .map(|token| diagnostics.check(Regex::parse(written(token)?)))
        .collect();
    checks::pattern_like_literals(grammar, diagnostics);

    let is_contextual = grammar.tokens_where(Token::is_contextual);
    let mut ranked: Vec<(TokenId, &Regex)> = present(&regexes).collect();
    order::sort_by_key(&mut ranked, |&(token, _)| std::cmp::Reverse(checks::rank(grammar, token)));
    let (contextual, mut ordinary): (Vec<_>, Vec<_>) =
        ranked.into_iter().partition(|&(token, _)| is_contextual.contains(token));
    let patterns: Vec<_> = ordinary
        .iter()
        .copied()
        .filter(|&(token, _)| grammar.tokens[token].literal().is_none())
        .collect();
    let patterns = build_dfa(&patterns, written, diagnostics)?;
    let keyword = |&(token, _): &(TokenId, &Regex)| {
        let literal = written(token).filter(|literal| {
            literal.is_exact() || (!literal.is_pattern && literal.text.is_ascii())
        })?;
        Some(Keyword { token, pattern: patterns.winner_of(&literal.text, !literal.is_exact())? })
    };
    let keywords: Vec<Keyword> = ordinary.iter().filter_map(keyword).collect();
    let is_keyword: BitSet = keywords.iter().map(|keyword| keyword.token).collect();
    ordinary.retain(|&(token, _)| !is_keyword.contains(token));
    let combined = build_dfa(&ordinary, written, diagnostics)?;
    for &one in &contextual {
        build_dfa(&[one], written, diagnostics)?;
    }

    let bytes_of = |bytes: &dyn Fn(TokenId, &Regex) -> BitSet| -> Vec<BitSet> {
        regexes
            .iter()
            .enumerate()
            .map(|(token, regex)| {
                regex.as_ref().map(|regex| bytes(token, regex)).unwrap_or_default()
            })
            .collect()
    };
    let first_bytes = bytes_of(&|_, regex| regex.first_bytes(is_bytes));
    let complete_bytes = bytes_of(&|token, regex| match grammar.tokens[token].attributes.scan {
        Some(_) => BitSet::default(),
        None => regex.single_bytes(if is_bytes { 0xFF } else { 0x7F }),
    });
    let mut candidates = vec![BitSet::default(); 256];
    for (token, bytes) in first_bytes.iter().enumerate() {
        for byte in bytes.iter() {
            candidates[byte].insert(token);
        }
    }
    let meetings = if contextual.is_empty() {
        vec![BitSet::default(); regexes.len()]
    } else {
        analysis.meetings(regexes.len())
    };
    let is_alone = |&token: &TokenId| {
        let is_absent = |other| {
            other == token || (is_contextual.contains(other) && !meetings[token].contains(other))
        };
        first_bytes[token].iter().all(|byte| candidates[byte].iter().all(is_absent))
    };
    let alone = (0..regexes.len()).filter(is_alone).collect();
    let contextual = contextual.iter().rev().map(|&(token, _)| token).collect();

    let lexer = Lexer {
        is_bytes,
        regexes,
        dfa: combined,
        keywords,
        contextual,
        skips: skips?,
        candidates,
        first_bytes,
        complete_bytes,
        alone,
    };
    checks::ties(grammar, &lexer, &meetings, diagnostics);
    checks::unreachable_tokens(grammar, &lexer, diagnostics);
    Some(lexer)
}

/// `written` gives the source of a label, for the error.
fn build_dfa<'a>(
    regexes: &[(usize, &Regex)],
    written: impl Fn(usize) -> Option<&'a Terminal>,
    diagnostics: &mut Diagnostics,
) -> Option<Dfa> {
    Dfa::build(regexes).or_else(|| checks::too_large(regexes, written, diagnostics))
}

fn present(regexes: &[Option<Regex>]) -> impl Iterator<Item = (usize, &Regex)> {
    regexes.iter().enumerate().filter_map(|(index, regex)| Some((index, regex.as_ref()?)))
}

impl Lexer {
    /// Whether a form feed in a line's indentation is blank, and not the start of a token. A
    /// contextual token that can start with much else, as the inside of a string can, has no say.
    pub fn has_page_breaks(&self) -> bool {
        let claims_it =
            |token| !self.contextual.contains(&token) || self.first_bytes[token].len() == 1;
        self.skips.plain.winner_of("\x0C", false).is_some()
            || !self.candidates[0x0C].iter().any(claims_it)
    }

    pub fn dfa_of(&self, tokens: &[TokenId]) -> Option<Dfa> {
        let regexes = tokens.iter().map(|&token| Some((token, self.regexes[token].as_ref()?)));
        Dfa::build(&regexes.collect::<Option<Vec<_>>>()?)
    }
}
