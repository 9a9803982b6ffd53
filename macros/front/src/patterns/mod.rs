//! Turns literals, patterns and the EBNF of tokens into regular expressions, and those into DFAs.
//!
//! Afterwards: each token and skip has a regex that matches something and never the empty string,
//! or has had its mistake reported. No regex is too deep to recurse on.

mod alphabet;
mod anchors;
mod dfa;
mod errors;
mod minimise;
mod nfa;
mod pieces;
mod regex;
mod state;
mod subsets;
mod translation;

use crate::common::{BitSet, Diagnostic, Diagnostics};
use crate::prelude::*;
use crate::syntax::{File, Terminal};
pub use dfa::Dfa;
pub use regex::Regex;
pub use state::StateId;
use std::rc::Rc;
pub use subsets::MAX_STATES;

pub struct Patterns {
    /// For each declaration in the file.
    pub tokens: Vec<Option<Rc<Regex>>>,
    pub skips: Vec<Option<Rc<Regex>>>,
}

pub fn compile(file: &File, diagnostics: &mut Diagnostics) -> Patterns {
    let mut pieces = pieces::Pieces::build(file, diagnostics);
    let tokens: Vec<_> = (0..file.tokens.len()).map(|token| pieces.token(token)).collect();
    let skips: Vec<_> = file.skips.iter().map(|skip| pieces.of(&skip.terminal, false)).collect();
    let mut check = |(regex, terminal): (Option<Rc<Regex>>, Option<&Terminal>)| {
        diagnostics.check(whole(regex?, terminal?))
    };
    Patterns {
        tokens: tokens
            .into_iter()
            .zip(file.tokens.iter().map(|token| token.terminal.as_ref()))
            .map(&mut check)
            .collect(),
        skips: skips
            .into_iter()
            .zip(file.skips.iter().map(|skip| Some(&skip.terminal)))
            .map(&mut check)
            .collect(),
    }
}

/// The text of a literal, or of what counts as one: a single text with a `!x` or a `^`.
pub fn keyword(terminal: &Terminal, regex: Option<&Regex>) -> Option<String> {
    match terminal.is_pattern {
        true => regex.filter(|regex| regex.has_assertion())?.one_text(terminal.style),
        false => Some(terminal.text.clone()),
    }
}

/// For a token that a rule writes out.
pub fn written(terminal: &Terminal) -> Result<Rc<Regex>, Diagnostic> {
    whole(Rc::new(translation::leaf(terminal, false)?), terminal)
}

/// The regex, if it can be all of a token or skip.
fn whole(regex: Rc<Regex>, terminal: &Terminal) -> Result<Rc<Regex>, Diagnostic> {
    let at = terminal.parts.as_ref().map_or(terminal.span.into(), |parts| parts.at);
    if regex.is_nullable() {
        let (what, help) = match terminal.is_pattern {
            true => (
                "pattern",
                "make it match at least one character, say with `+` for `*`; \
                     a skip is optional already, and a rule can put `?` after a token",
            ),
            false => ("literal", "the empty sequence is written `()` or `ε`"),
        };
        return Err(
            Diagnostic::error(at, format!("this {what} matches the empty string")).help(help)
        );
    }
    if asserting_dfa(&regex)
        .is_some_and(|dfa| dfa.states.iter().all(|state| state.accepts.is_empty()))
    {
        let help = "a `!x` rules out all that comes after it, or a `^` comes after no line break";
        return Err(Diagnostic::error(at, "this pattern matches nothing").help(help));
    }
    Ok(regex)
}

/// What a regex with `!x` or `^` can match shows only in its DFA.
fn asserting_dfa(regex: &Regex) -> Option<Dfa> {
    regex.has_assertion().then(|| Dfa::build(&[(0, regex)]))?
}

/// The bytes that a match can start with.
pub fn first_bytes(regex: &Regex, is_bytes: bool) -> BitSet {
    let bytes = regex.first_bytes(is_bytes);
    let Some(dfa) = asserting_dfa(regex) else { return bytes };
    let [anywhere, at_line_start] = dfa.starts().map(|start| dfa.exit_bytes(start, is_bytes));
    bytes.intersection(&anywhere.union(&at_line_start))
}
