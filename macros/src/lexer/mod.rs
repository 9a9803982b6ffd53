//! Compiles literals and patterns to automata, and checks that the longest match is well defined.
//!
//! Afterwards: every token and skip matches something, none matches the empty string, and no text
//! has two winners.

mod alphabet;
mod checks;
mod dfa;
mod minimise;
mod nfa;
mod regex;

use crate::common::{BitSet, Diagnostics};
use crate::grammar::{Grammar, TokenId};
pub use dfa::{Dfa, StateId};
use regex::Regex;

pub struct Lexer {
    /// For each token, unless it is the end of the input.
    regexes: Vec<Option<Regex>>,
    /// All the tokens but the keywords.
    pub automaton: Dfa,
    pub keywords: Vec<Keyword>,
    pub skip: Dfa,
    /// The bytes that skipped text can start with.
    pub skip_bytes: BitSet,
    /// For each byte, the tokens that can start with it.
    pub candidates: Vec<BitSet>,
    /// For each token, the bytes that it can start with.
    pub first_bytes: Vec<BitSet>,
    /// The bytes that are a token by themselves, so that some token matches whatever follows.
    pub complete_bytes: BitSet,
}

/// A literal that a pattern matches too. Leaving it out of the automaton keeps the pattern's
/// loop tight, and the matched text is compared afterwards.
pub struct Keyword {
    pub token: TokenId,
    pub pattern: TokenId,
}

/// `None` if there were errors.
pub fn build(grammar: &Grammar, diagnostics: &mut Diagnostics) -> Option<Lexer> {
    let skips =
        grammar.file.skips.iter().map(|skip| diagnostics.check(Regex::parse(&skip.terminal)));
    let skips: Vec<Option<Regex>> = skips.collect();
    let tokens = grammar
        .tokens
        .iter()
        .map(|token| diagnostics.check(Regex::parse(token.terminal.as_ref()?)));
    let regexes: Vec<Option<Regex>> = tokens.collect();
    checks::literals(grammar, diagnostics);
    checks::token_count(grammar, diagnostics)?;

    let mut automaton = |keep: &dyn Fn(TokenId) -> bool| {
        let kept = present(&regexes).filter(|&(token, _)| keep(token));
        let mut ranked: Vec<(TokenId, &Regex)> = kept.collect();
        ranked.sort_by_key(|&(token, _)| std::cmp::Reverse(checks::rank(grammar, token)));
        let written = |token: TokenId| grammar.tokens[token].terminal.as_ref();
        Dfa::build(&ranked).or_else(|| checks::too_large(&ranked, written, diagnostics))
    };
    let patterns = automaton(&|token| grammar.tokens[token].literal().is_none())?;
    let keyword = |token: TokenId| {
        let pattern = patterns.winner_of(grammar.tokens[token].literal()?)?;
        Some(Keyword { token, pattern })
    };
    let keywords: Vec<Keyword> = (0..regexes.len()).filter_map(keyword).collect();
    let is_keyword: BitSet = keywords.iter().map(|keyword| keyword.token).collect();
    let automaton = automaton(&|token| !is_keyword.contains(token))?;
    checks::ties(grammar, &automaton, diagnostics);

    let skips: Vec<(usize, &Regex)> = present(&skips).collect();
    let written = |index: usize| Some(&grammar.file.skips[index].terminal);
    let skip = Dfa::build(&skips).or_else(|| checks::too_large(&skips, written, diagnostics))?;
    let skip_bytes =
        skips.iter().flat_map(|(_, skip)| skip.first_bytes().iter().collect::<Vec<_>>()).collect();

    let first_bytes = regexes.iter().map(|regex| regex.as_ref().map(Regex::first_bytes));
    let first_bytes: Vec<BitSet> = first_bytes.map(Option::unwrap_or_default).collect();
    let mut candidates = vec![BitSet::default(); 256];
    for (token, bytes) in first_bytes.iter().enumerate() {
        for byte in bytes.iter() {
            candidates[byte].insert(token);
        }
    }
    let is_complete = |&byte: &u8| automaton.winner_of(&char::from(byte).to_string()).is_some();
    let complete_bytes = (0..0x80).filter(is_complete).map(usize::from).collect();
    let lexer = Lexer {
        regexes,
        automaton,
        keywords,
        skip,
        skip_bytes,
        candidates,
        first_bytes,
        complete_bytes,
    };
    checks::unreachable_tokens(grammar, &lexer, &skips, diagnostics);
    Some(lexer)
}

fn present(regexes: &[Option<Regex>]) -> impl Iterator<Item = (usize, &Regex)> {
    regexes.iter().enumerate().filter_map(|(index, regex)| Some((index, regex.as_ref()?)))
}

impl Lexer {
    /// Whether no other token can start with a byte that this one can.
    pub fn is_alone(&self, token: TokenId) -> bool {
        self.first_bytes[token].iter().all(|byte| self.candidates[byte].len() == 1)
    }

    pub fn automaton_of(&self, token: TokenId) -> Option<Dfa> {
        Dfa::build(&[(token, self.regexes[token].as_ref()?)])
    }
}
