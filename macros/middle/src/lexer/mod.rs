//! Chooses the DFAs that find the tokens, and checks that the longest match is well defined.
//!
//! Afterwards: no text has two winners.

mod checks;
mod samples;
mod skips;

use crate::analysis::Analysis;
use crate::prelude::*;
use ll1_front::common::{BitSet, Diagnostics, order};
use ll1_front::grammar::{Grammar, Token, TokenId};
use ll1_front::patterns::{self, Dfa, Regex};
use ll1_front::syntax::{Input, Terminal};
pub use samples::Samples;
pub use skips::{Blanks, Skips};
use std::rc::Rc;

pub struct Lexer {
    pub is_bytes: bool,
    /// For each token that is scanned.
    regexes: Vec<Option<Rc<Regex>>>,
    ranks: Vec<Rank>,
    /// All the tokens that are neither keywords nor contextual.
    pub dfa: Dfa,
    pub keywords: Vec<Keyword>,
    /// Each word with each pattern that it keeps from matching it.
    pub reserved: Vec<Keyword>,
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

/// Among tokens that match the same text, the highest wins.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    is_literal: bool,
    priority: i64,
    /// A literal with `!x` or `^` would otherwise never be found beside the plain one.
    is_choosy: bool,
}

impl Rank {
    fn of(token: &Token, regex: Option<&Regex>) -> Self {
        let is_literal =
            token.terminal.as_ref().is_some_and(|own| patterns::keyword(own, regex).is_some());
        let priority = token.attributes.priority.unwrap_or(0);
        Self { is_literal, priority, is_choosy: is_literal && token.literal().is_none() }
    }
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
    let skips = Skips::build(grammar.file, grammar.patterns.skips.clone(), diagnostics);
    let written = |token: TokenId| grammar.tokens[token].terminal.as_ref();
    let mut regexes = [&[None][..], &grammar.patterns.tokens].concat();
    for token in regexes.len()..grammar.tokens.len() {
        regexes.push(
            written(token).and_then(|terminal| diagnostics.check(patterns::written(terminal))),
        );
    }
    let ranks: Vec<Rank> = grammar
        .tokens
        .iter()
        .zip(&regexes)
        .map(|(token, regex)| Rank::of(token, regex.as_deref()))
        .collect();
    checks::pattern_like_literals(grammar, diagnostics);

    let is_contextual = grammar.tokens_where(Token::is_contextual);
    let mut ranked: Vec<(TokenId, &Regex)> = present(&regexes).collect();
    order::sort_by_key(&mut ranked, |&(token, _)| std::cmp::Reverse(ranks[token]));
    let (contextual, mut ordinary): (Vec<_>, Vec<_>) =
        ranked.into_iter().partition(|&(token, _)| is_contextual.contains(token));
    let patterns: Vec<_> = ordinary
        .iter()
        .copied()
        .filter(|&(token, _)| grammar.tokens[token].literal().is_none())
        .collect();
    let dfa = build_dfa(&patterns, written, diagnostics)?;
    let keyword = |&(token, _): &(TokenId, &Regex)| {
        let literal = written(token).filter(|literal| {
            literal.is_exact() || (!literal.is_pattern && literal.text.is_ascii())
        })?;
        let pattern = dfa.sure_winner_of(&literal.text, !literal.is_exact())?;
        (!ranks[pattern].is_literal).then_some(Keyword { token, pattern })
    };
    let reserved = |&(token, regex): &(TokenId, &Regex)| {
        let word = written(token).and_then(|own| patterns::keyword(own, Some(regex)));
        let names = word
            .filter(|word| word.contains(char::is_alphabetic))
            .map(|word| dfa.matches_of(&word));
        let names = names.into_iter().flatten().filter(|&&pattern| !ranks[pattern].is_literal);
        names.map(move |&pattern| Keyword { token, pattern })
    };
    let reserved = ordinary.iter().flat_map(reserved).collect();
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
                regex.as_deref().map(|regex| bytes(token, regex)).unwrap_or_default()
            })
            .collect()
    };
    let first_bytes = bytes_of(&|_, regex| patterns::first_bytes(regex, is_bytes));
    let complete_bytes = bytes_of(&|token, regex| match grammar.tokens[token].attributes.scan {
        None if !regex.has_assertion() => regex.single_bytes(if is_bytes { 0xFF } else { 0x7F }),
        _ => BitSet::default(),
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
        ranks,
        dfa: combined,
        keywords,
        reserved,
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

fn present(regexes: &[Option<Rc<Regex>>]) -> impl Iterator<Item = (usize, &Regex)> {
    regexes.iter().enumerate().filter_map(|(index, regex)| Some((index, regex.as_deref()?)))
}

impl Lexer {
    /// Whether a form feed in a line's indentation is blank, and not the start of a token. A
    /// contextual token that can start with much else, as the inside of a string can, has no say.
    pub fn has_page_breaks(&self) -> bool {
        let claims_it =
            |token| !self.contextual.contains(&token) || self.first_bytes[token].len() == 1;
        !self.skips.plain.matches_of("\x0C").is_empty()
            || !self.candidates[0x0C].iter().any(claims_it)
    }

    /// Whether any token or skip has a `!x` or a `^`.
    pub fn has_assertions(&self) -> bool {
        present(&self.regexes)
            .chain(present(&self.skips.regexes))
            .any(|(_, regex)| regex.has_assertion())
    }

    pub fn dfa_of(&self, tokens: &[TokenId]) -> Option<Dfa> {
        let regexes = tokens.iter().map(|&token| Some((token, self.regexes[token].as_deref()?)));
        Dfa::build(&regexes.collect::<Option<Vec<_>>>()?)
    }
}
