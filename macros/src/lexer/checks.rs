//! Mistakes in the set of tokens.

use super::dfa::{Dfa, MAX_STATES};
use super::{Lexer, Regex};
use crate::common::{BitSet, Diagnostic, Diagnostics, Lint, Location, graph};
use crate::grammar::print::{self, Printer};
use crate::grammar::{Grammar, Token, TokenId};
use crate::syntax::Terminal;
use std::collections::{HashMap, HashSet};

/// Generated code numbers tokens and labels with a `u16`.
const MAX_TOKENS: usize = 10_000;

/// Among tokens that match the same text, the highest rank wins.
pub fn rank(grammar: &Grammar, token: TokenId) -> (bool, i64) {
    let token = &grammar.tokens[token];
    (token.literal().is_some(), token.attributes.priority.unwrap_or(0))
}

fn location(token: &Token) -> Location {
    let written = token.terminal.as_ref().map(|terminal| terminal.span);
    written.unwrap_or_else(proc_macro2::Span::call_site).into()
}

pub fn token_count(grammar: &Grammar, diagnostics: &mut Diagnostics) -> Option<()> {
    let mut valid = grammar.tokens.iter().filter(|token| token.terminal.is_some());
    let Some(extra) = valid.nth(MAX_TOKENS) else { return Some(()) };
    diagnostics.push(Diagnostic::error(
        location(extra),
        format!("a grammar has at most {MAX_TOKENS} tokens"),
    ));
    None
}

/// Literals that are declared twice, or that were meant as patterns.
pub fn literals(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let printer = Printer::new(grammar);
    let mut declared = HashMap::new();
    for (id, token) in grammar.tokens.iter().enumerate() {
        let Some(text) = token.literal() else { continue };
        if let Some(earlier) = declared.insert(text, id) {
            let message = format!(
                "{} and {} are both the literal {text:?}",
                printer.token(earlier),
                printer.token(id)
            );
            diagnostics.push(
                Diagnostic::error(location(token), message).help("use one token in both places"),
            );
        }
    }
    let tokens = grammar.tokens.iter().filter_map(|t| Some((t.terminal.as_ref()?, &t.attributes)));
    let skips = grammar.file.skips.iter().map(|skip| (&skip.terminal, &skip.attributes));
    for (terminal, attributes) in
        tokens.chain(skips).filter(|(terminal, _)| looks_like_pattern(terminal))
    {
        let message =
            format!("{:?} is a literal, so it matches only that very text", terminal.text);
        let text = terminal.text.replace('\t', "\\t").replace('\n', "\\n").replace('\r', "\\r");
        let pattern = print::terminal(&Terminal { is_pattern: true, text, span: terminal.span });
        let warning = Diagnostic::warning(Lint::PatternLikeLiteral, terminal.span, message);
        let warning = warning.help(format!("a pattern is a raw string: {pattern}"));
        diagnostics.warn_unless(&grammar.file.allowed(attributes), warning);
    }
}

fn looks_like_pattern(terminal: &Terminal) -> bool {
    let text = terminal.text.as_str();
    let class = text.split_once('[').and_then(|(_, rest)| rest.split_once(']'));
    let has_class = class.is_some_and(|(inside, after)| {
        let has_range =
            inside.as_bytes().windows(3).any(|three| three[1] == b'-' && three[0] < three[2]);
        has_range || (!inside.is_empty() && after.starts_with(['+', '*']))
    });
    let has_escape =
        ["\\d+", "\\w+", "\\s+", "\\d*", "\\w*", "\\s*", "\\p{"].iter().any(|e| text.contains(e));
    let has_rest_of_line = text.len() > 2 && text.ends_with(".*");
    !terminal.is_pattern && (has_class || has_escape || has_rest_of_line)
}

/// Reports the regex that is to blame for an automaton that could not be built.
pub fn too_large<'a>(
    regexes: &[(usize, &Regex)],
    written: impl Fn(usize) -> Option<&'a Terminal>,
    diagnostics: &mut Diagnostics,
) -> Option<Dfa> {
    let mut largest = (0, regexes.first()?.0);
    for &(label, regex) in regexes {
        let Some(alone) = Dfa::build(&[(label, regex)]) else {
            largest = (usize::MAX, label);
            break;
        };
        largest = largest.max((alone.states.len(), label));
    }
    let subject = if largest.0 == usize::MAX {
        "this token needs"
    } else {
        "with this token, the scanner needs"
    };
    let message = format!("{subject} too large an automaton: the limit is {MAX_STATES} states");
    let help = "large counts such as `x{20000}` and `.*a.{20}` cause this; match a simpler pattern and check the rest in an action";
    diagnostics.push(Diagnostic::error(written(largest.1)?.span, message).help(help));
    None
}

pub fn ties(grammar: &Grammar, automaton: &Dfa, diagnostics: &mut Diagnostics) {
    let printer = Printer::new(grammar);
    let mut reported = HashSet::new();
    for (id, state) in automaton.states.iter().enumerate() {
        let Some((&first, others)) = state.accepts.split_first() else { continue };
        let (is_literal, priority) = rank(grammar, first);
        for &second in
            others.iter().take_while(|&&other| rank(grammar, other) == (is_literal, priority))
        {
            if is_literal || !reported.insert((first, second)) {
                continue;
            }
            let (a, b, text) = (printer.token(first), printer.token(second), automaton.example(id));
            let error = Diagnostic::error(
                location(&grammar.tokens[second]),
                format!("the tokens {a} and {b} tie: both match {text:?}"),
            );
            let higher = priority.saturating_add(1);
            let help = format!(
                "change one so that they differ, or declare the winner as `#[priority({higher})] token ...`"
            );
            diagnostics.push(error.help(help));
        }
    }
}

/// Warns of tokens that no input can produce.
pub fn unreachable_tokens(
    grammar: &Grammar,
    lexer: &Lexer,
    skips: &[(usize, &Regex)],
    diagnostics: &mut Diagnostics,
) {
    if diagnostics.has_errors() {
        return;
    }
    let printer = Printer::new(grammar);
    let winners = lexer.automaton.states.iter().filter_map(|state| state.accepts.first().copied());
    let winners: BitSet =
        winners.chain(lexer.keywords.iter().map(|keyword| keyword.token)).collect();
    for (id, regex) in super::present(&lexer.regexes) {
        let may_be_skipped = lexer.first_bytes[id].intersects(&lexer.skip_bytes);
        let (reason, help) = if !winners.contains(id) {
            let Some(state) = lexer.automaton.states.iter().find(|s| s.accepts.contains(&id))
            else {
                continue;
            };
            let winner = printer.token(state.accepts[0]);
            (
                format!("whatever it matches, {winner} or another token wins"),
                "give it a higher #[priority(n)], or remove it",
            )
        } else if may_be_skipped && is_always_skipped(regex, skips) {
            (
                "its text is skipped first".into(),
                "change the `skip` so that it leaves this text alone",
            )
        } else {
            continue;
        };
        let token = &grammar.tokens[id];
        let message = format!("the token {} can never be found: {reason}", printer.token(id));
        let warning =
            Diagnostic::warning(Lint::UnreachableToken, location(token), message).help(help);
        diagnostics.warn_unless(&grammar.file.allowed(&token.attributes), warning);
    }
}

/// Whether every text that `token` matches starts with one that is skipped.
fn is_always_skipped(token: &Regex, skips: &[(usize, &Regex)]) -> bool {
    const TOKEN: usize = usize::MAX;
    let Some(both) = Dfa::build(&[skips, &[(TOKEN, token)]].concat()) else { return false };
    let winner = |state: usize| both.states[state].accepts.first().copied();
    let mut edges = both.edges();
    for (state, successors) in edges.iter_mut().enumerate() {
        if winner(state).is_some() {
            successors.clear();
        }
    }
    graph::reachable(&edges, [0]).iter().all(|state| winner(state) != Some(TOKEN))
}
