//! The text that is allowed between tokens.

use super::{build_dfa, present};
use crate::common::{BitSet, Diagnostic, Diagnostics, graph};
use crate::patterns::{self, Dfa, Regex};
use crate::syntax::File;
use std::rc::Rc;

/// The labels of the DFAs are indices into the file's skips.
pub struct Skips {
    pub(super) regexes: Vec<Option<Rc<Regex>>>,
    pub plain: Dfa,
    /// The openers of those with `#[scan]`.
    pub openers: Dfa,
    pub plain_bytes: BitSet,
    pub opener_bytes: BitSet,
}

/// A shorter way through the commonest skipped text, such as spaces and line breaks.
pub struct Blanks {
    /// Any run of these is skipped whole, unless one of `unsure` follows it.
    pub bytes: BitSet,
    pub unsure: BitSet,
}

impl Skips {
    pub(super) fn build(
        file: &File,
        regexes: Vec<Option<Rc<Regex>>>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let mut build = |is_custom: bool| {
            let some: Vec<_> = present(&regexes)
                .filter(|&(index, _)| file.skips[index].attributes.scan.is_some() == is_custom)
                .collect();
            let bytes = some.iter().fold(BitSet::default(), |bytes, (_, regex)| {
                bytes.union(&patterns::first_bytes(regex, file.style().is_bytes))
            });
            Some((build_dfa(&some, |index| Some(&file.skips[index].terminal), diagnostics)?, bytes))
        };
        let ((plain, plain_bytes), (openers, opener_bytes)) = (build(false)?, build(true)?);

        if let Some(tie) = openers.states.iter().position(|state| state.accepts.len() > 1) {
            let message =
                format!("two skips with #[scan] both open with {:?}", openers.example(tie));
            let error = Diagnostic::error(
                file.skips[openers.states[tie].accepts[1]].terminal.span,
                message,
            );
            diagnostics.push(error.help("make them one skip, whose function tells the two apart"));
        }
        let line_breaks = ["\n", "\r\n", " \n"]
            .into_iter()
            .find_map(|text| plain.matches_of(text).first().copied());
        if let (Some(index), Some(_)) = (line_breaks, &file.indentation) {
            let error = Diagnostic::error(
                file.skips[index].terminal.span,
                "this skips line breaks, which `indentation` needs to see",
            );
            diagnostics.push(error.help("skip only within a line: r\"[ \\t]+\""));
        }
        Some(Self { regexes, plain, openers, plain_bytes, opener_bytes })
    }

    pub fn blanks(&self, is_bytes: bool) -> Blanks {
        let Dfa { alphabet, states } = &self.plain;
        let narrow: Vec<usize> = alphabet.narrow(is_bytes).collect();
        let step = |state: usize, byte: usize| states[state].next[narrow[byte]];
        let first_steps = |byte| {
            self.plain
                .starts()
                .map(|start| step(start, byte).filter(|&state| states[state].is_match()))
        };
        let matches: BitSet = (0..narrow.len()).flat_map(first_steps).flatten().collect();
        // From one of `matches`, a blank either leads to another or starts a new match.
        let is_blank = |&byte: &usize| {
            let mut targets = matches.iter().filter_map(|state| step(state, byte));
            !first_steps(byte).contains(&None) && targets.all(|target| matches.contains(target))
        };
        let bytes = (0..narrow.len()).filter(is_blank).collect::<BitSet>();
        let bytes = bytes.without(&self.opener_bytes);

        let mut unsure = self.plain_bytes.clone();
        let mut reached: BitSet = bytes.iter().flat_map(first_steps).flatten().collect();
        for state in matches.iter() {
            reached.add_all(&bytes.iter().filter_map(|byte| step(state, byte)).collect());
        }
        for state in reached.iter() {
            unsure.add_all(&self.plain.exit_bytes(state, is_bytes));
        }
        Blanks { unsure: unsure.without(&bytes), bytes }
    }

    /// Whether there is one skip, and no match of it can follow a longest one.
    pub fn match_once(&self) -> bool {
        let states = &self.plain.states;
        let is_match = |state: usize| !states[state].accepts.is_empty();
        let takes_any_start = |state: usize| {
            let mut steps = states[0].next.iter().zip(&states[state].next);
            steps.all(|(start, next)| start.is_none() || next.is_some_and(is_match))
        };
        matches!(&self.regexes[..], [Some(only)] if !only.has_assertion())
            && self.opener_bytes.is_empty()
            && (0..states.len()).filter(|&state| is_match(state)).all(takes_any_start)
    }

    /// Whether every text that `token` matches starts with one that is skipped.
    pub(super) fn swallow(&self, token: &Regex) -> bool {
        const TOKEN: usize = usize::MAX;
        let all: Vec<_> = present(&self.regexes).chain([(TOKEN, token)]).collect();
        let Some(both) = Dfa::of_all_matches(&all) else { return false };
        let edges = both.edges_where(|state, class| {
            state.winner_before(class).is_none_or(|winner| winner == TOKEN)
        });
        let wins = |state: usize| {
            both.states[state].outcomes().any(|labels| labels.first() == Some(&TOKEN))
        };
        !graph::reachable(&edges, [0]).iter().any(wins)
    }
}
