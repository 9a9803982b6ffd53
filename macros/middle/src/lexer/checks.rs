//! Mistakes in the set of tokens.

use super::{Lexer, Rank};
use crate::prelude::*;
use ll1_front::common::{BitSet, Diagnostic, Diagnostics, Lint};
use ll1_front::grammar::print::Printer;
use ll1_front::grammar::{Grammar, Token, TokenId};
use ll1_front::patterns::{self, Dfa, MAX_STATES, Regex};
use ll1_front::syntax::Terminal;
use std::collections::{BTreeMap, HashMap};

/// Generated code numbers tokens and labels with a `u16`.
const MAX_TOKENS: usize = 10_000;

pub fn token_count(grammar: &Grammar, diagnostics: &mut Diagnostics) -> Option<()> {
    let mut valid = grammar.tokens.iter().filter(|token| token.is_valid());
    let Some(extra) = valid.nth(MAX_TOKENS) else { return Some(()) };
    diagnostics.push(Diagnostic::error(
        extra.span(),
        format!("a grammar has at most {MAX_TOKENS} tokens"),
    ));
    None
}

pub fn pattern_like_literals(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let tokens = grammar.tokens.iter().filter_map(|t| Some((t.terminal.as_ref()?, &t.attributes)));
    let skips = grammar.file.skips.iter().map(|skip| (&skip.terminal, &skip.attributes));
    let fragments =
        grammar.file.fragments.iter().filter_map(|f| Some((f.terminal.as_ref()?, &f.attributes)));
    let all = tokens.chain(fragments).map(|own| (own, false)).chain(skips.map(|own| (own, true)));
    let leaves = all.flat_map(|((terminal, attributes), is_skip)| {
        terminal.leaves().into_iter().map(move |leaf| (leaf, attributes, is_skip))
    });
    for (terminal, attributes, is_skip) in
        leaves.filter(|(terminal, ..)| looks_like_pattern(terminal))
    {
        let message =
            format!("{:?} is a literal, so it matches only that very text", terminal.text);
        let warning = Diagnostic::warning(Lint::PatternLikeLiteral, terminal.span, message);
        let pattern = as_pattern(terminal, is_skip && grammar.file.indentation.is_some());
        let warning = warning.help(pattern.map_or("a pattern is a raw string".into(), |pattern| {
            format!("a pattern is a raw string: {pattern}")
        }));
        diagnostics.warn_unless(&grammar.file.allowed(attributes), warning);
    }
}

/// The pattern that a literal was meant to be, if that would be accepted. It may have to leave line breaks alone.
fn as_pattern(literal: &Terminal, keeps_lines: bool) -> Option<Terminal> {
    let escaped = literal.text.replace('\t', "\\t").replace('\n', "\\n").replace('\r', "\\r");
    let is_blanks = is_set_of_blanks(&literal.text);
    let text = match () {
        () if keeps_lines && (is_blanks || literal.text.starts_with("\\s")) => r"[ \t]+".into(),
        () if is_blanks => format!("[{escaped}]+"),
        () => escaped,
    };
    let solid = text.strip_suffix('*').map(|start| format!("{start}+"));
    let patterns = std::iter::once(text).chain(solid).map(|text| Terminal {
        is_pattern: true,
        text,
        ..literal.clone()
    });
    patterns.into_iter().find(|pattern| patterns::written(pattern).is_ok())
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
    !terminal.is_pattern && (has_class || has_escape || has_rest_of_line || is_set_of_blanks(text))
}

/// Such as `" \t\n"`.
fn is_set_of_blanks(text: &str) -> bool {
    text.trim().is_empty() && text.contains(' ') && text.contains(['\t', '\n'])
}

/// Reports the regex that is to blame for a DFA that could not be built.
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

/// The two tokens, if the first matches all that the second does, and more.
fn wider(dfa: &Dfa, [a, b]: [TokenId; 2]) -> Option<[TokenId; 2]> {
    let has_own_text = |own: TokenId, other: TokenId| {
        let mut accepts = dfa.states.iter().map(|state| &state.accepts);
        accepts.any(|accepts| accepts.contains(&own) && !accepts.contains(&other))
    };
    [[a, b], [b, a]].into_iter().find(|&[a, b]| has_own_text(a, b) && !has_own_text(b, a))
}

/// Reports the tokens of equal rank that match the same text and can be candidates together.
pub fn ties(grammar: &Grammar, lexer: &Lexer, meetings: &[BitSet], diagnostics: &mut Diagnostics) {
    let mut ties = BTreeMap::new();
    let mut search = |dfa: &Dfa| {
        let outcomes = dfa
            .states
            .iter()
            .enumerate()
            .flat_map(|(id, state)| state.outcomes().map(move |labels| (id, labels)));
        for (id, labels) in outcomes {
            let Some((&first, others)) = labels.split_first() else { continue };
            for &other in
                others.iter().take_while(|&&other| lexer.ranks[other] == lexer.ranks[first])
            {
                ties.entry((first.min(other), first.max(other)))
                    .or_insert_with(|| (dfa.example(id), wider(dfa, [first, other])));
            }
        }
    };
    search(&lexer.dfa);
    // The other tokens are in no common DFA, so likely pairs get one.
    let mut by_text: HashMap<String, Vec<TokenId>> = HashMap::new();
    for keyword in &lexer.keywords {
        by_text
            .entry(grammar.tokens[keyword.token].literal().unwrap_or_default().to_ascii_lowercase())
            .or_default();
    }
    for (id, token) in grammar.tokens.iter().enumerate().filter(|(_, token)| !token.is_contextual())
    {
        let alike = token.literal().and_then(|text| by_text.get_mut(&text.to_ascii_lowercase()));
        alike.into_iter().for_each(|alike| alike.push(id));
    }
    let could_tie = |a: TokenId, b: TokenId| {
        let texts = grammar.tokens[a].literal().zip(grammar.tokens[b].literal());
        (!grammar.tokens[a].is_contextual() || meetings[a].contains(b))
            && lexer.ranks[a] == lexer.ranks[b]
            && lexer.first_bytes[a].intersects(&lexer.first_bytes[b])
            && texts.is_none_or(|(a, b)| a.to_lowercase() == b.to_lowercase())
    };
    for group in by_text.values().chain([&lexer.contextual]) {
        let pairs = group
            .iter()
            .enumerate()
            .flat_map(|(index, &a)| group[..index].iter().map(move |&b| [a, b]));
        pairs
            .filter(|&[a, b]| could_tie(a, b))
            .filter_map(|pair| lexer.dfa_of(&pair))
            .for_each(|both| search(&both));
    }

    let printer = Printer::new(grammar);
    for ((first, second), (text, wider)) in ties {
        let place = if grammar.tokens[first].is_contextual() {
            ", and the grammar accepts both at one point"
        } else {
            ""
        };
        let message = format!(
            "the tokens {} and {} tie: both match {text:?}{place}",
            printer.token(first),
            printer.token(second)
        );
        let Rank { is_literal, priority, is_choosy } = lexer.ranks[first];
        let priority = format!("#[priority({})]", priority.saturating_add(1));
        let (prefer, subject) = match wider.map(|pair| pair.map(|token| printer.token(token))) {
            _ if is_literal && !is_choosy => ("use one token in both places".into(), "both".into()),
            Some([wide, narrow]) => (
                format!(
                    "to prefer {narrow}, give it {priority}; {wide} still wins where it matches more"
                ),
                wide,
            ),
            None => (
                format!("change one so that they differ, or give the winner {priority}"),
                "both".into(),
            ),
        };
        let apart = place.is_empty().then(|| {
            format!("if the grammar never accepts both at one point, make {subject} #[contextual]")
        });
        let error = Diagnostic::error(grammar.tokens[second].span(), message);
        diagnostics.push(error.help(prefer).help_if(apart));
    }
}

/// The ways to keep a token from being skipped.
fn unskipping(token: &Token, lexer: &Lexer, id: TokenId) -> Vec<String> {
    // What starts a line comes after a line break, which a skip would take.
    let is_anchored = lexer.dfa_of(&[id]).is_some_and(|dfa| dfa.line_start().is_some());
    let narrow = match lexer.first_bytes[id].contains(b'\n'.into()) {
        true => r#"skip only within a line: r"[ \t]+""#,
        false => {
            r#"change the `skip` so that it leaves this text alone, as `"/" !"*"` leaves `/*`"#
        }
    };
    let name = token.name.as_ref().map_or("NAME", |name| &name.text);
    let declarations =
        token.terminal.iter().map(|terminal| format!("`#[immediate] token {name} = {terminal};`"));
    let immediate = declarations.map(|declaration| format!("or, if it comes only right after another token, declare {declaration} and write {name} for it in the rules"));
    std::iter::once(narrow.into()).chain(immediate.filter(|_| !is_anchored)).collect()
}

/// Warns of tokens that no input can produce.
pub fn unreachable_tokens(grammar: &Grammar, lexer: &Lexer, diagnostics: &mut Diagnostics) {
    if diagnostics.has_errors() {
        return;
    }
    let printer = Printer::new(grammar);
    let skipped_bytes = lexer.skips.plain_bytes.union(&lexer.skips.opener_bytes);
    let winners = lexer
        .dfa
        .states
        .iter()
        .flat_map(|state| state.outcomes())
        .filter_map(|labels| labels.first().copied());
    let winners: BitSet =
        winners.chain(lexer.keywords.iter().map(|keyword| keyword.token)).collect();
    for (id, regex) in super::present(&lexer.regexes) {
        let token = &grammar.tokens[id];
        let may_be_skipped =
            !token.attributes.immediate && lexer.first_bytes[id].intersects(&skipped_bytes);
        let lost = (!winners.contains(id))
            .then(|| lexer.dfa.states.iter().find(|state| state.accepts.contains(&id)));
        let (reason, helps) = if let Some(state) = lost.flatten() {
            let winner = printer.token(state.accepts[0]);
            let help = match lexer.ranks[state.accepts[0]].is_literal && !lexer.ranks[id].is_literal
            {
                true => "a literal beats a pattern of any priority, so make this one #[contextual]",
                false => "give it a higher #[priority(n)], or make it #[contextual]",
            };
            (format!("whatever it matches, {winner} or another token wins"), vec![help.into()])
        } else if may_be_skipped && lexer.skips.swallow(regex) {
            ("its text is skipped first".into(), unskipping(token, lexer, id))
        } else {
            continue;
        };
        let message = format!("the token {} can never be found: {reason}", printer.token(id));
        let warning = helps.iter().fold(
            Diagnostic::warning(Lint::UnreachableToken, token.span(), message),
            Diagnostic::help,
        );
        diagnostics.warn_unless(&grammar.file.allowed(&token.attributes), warning);
    }
}
