//! The text that is allowed between tokens.

use super::{Dfa, Regex, build_dfa, present};
use crate::common::{BitSet, Diagnostic, Diagnostics, graph};
use crate::syntax::File;

/// The labels of the DFAs are indices into the file's skips.
pub struct Skips {
    regexes: Vec<Option<Regex>>,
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
    pub(super) fn build(file: &File, diagnostics: &mut Diagnostics) -> Option<Self> {
        let regexes: Vec<_> =
            file.skips.iter().map(|skip| diagnostics.check(Regex::parse(&skip.terminal))).collect();
        let mut build = |is_custom: bool| {
            let some: Vec<_> = present(&regexes)
                .filter(|&(index, _)| file.skips[index].attributes.scan.is_some() == is_custom)
                .collect();
            let bytes = some.iter().fold(BitSet::default(), |bytes, (_, regex)| {
                bytes.union(&regex.first_bytes(file.style().is_bytes))
            });
            Some((build_dfa(&some, |index| Some(&file.skips[index].terminal), diagnostics)?, bytes))
        };
        let ((plain, plain_bytes), (openers, opener_bytes)) = (build(false)?, build(true)?);

        if let Some(tie) = openers.states.iter().position(|state| state.accepts.len() > 1) {
            let message =
                format!("two skips with #[scan] both open with {:?}", openers.example(tie));
            diagnostics.push(Diagnostic::error(
                file.skips[openers.states[tie].accepts[1]].terminal.span,
                message,
            ));
        }
        let line_breaks =
            ["\n", "\r\n", " \n"].into_iter().find_map(|text| plain.winner_of(text, false));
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
        let match_of = |byte| step(0, byte).filter(|&state| !states[state].accepts.is_empty());
        let matches: BitSet = (0..narrow.len()).filter_map(match_of).collect();
        // From one of `matches`, a blank either leads to another or starts a new match.
        let is_blank = |&byte: &usize| {
            let mut targets = matches.iter().filter_map(|state| step(state, byte));
            match_of(byte).is_some() && targets.all(|target| matches.contains(target))
        };
        let bytes = (0..narrow.len()).filter(is_blank).collect::<BitSet>();
        let bytes = bytes.without(&self.opener_bytes);

        let mut unsure = self.plain_bytes.clone();
        let mut reached: BitSet = bytes.iter().filter_map(match_of).collect();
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
        self.regexes.len() == 1
            && self.opener_bytes.is_empty()
            && (0..states.len()).filter(|&state| is_match(state)).all(takes_any_start)
    }

    /// Whether every text that `token` matches starts with one that is skipped.
    pub(super) fn swallow(&self, token: &Regex) -> bool {
        const TOKEN: usize = usize::MAX;
        let Some(both) =
            Dfa::build(&present(&self.regexes).chain([(TOKEN, token)]).collect::<Vec<_>>())
        else {
            return false;
        };
        let winner = |state: usize| both.states[state].accepts.first().copied();
        let mut edges = both.edges();
        for (state, successors) in edges.iter_mut().enumerate() {
            if winner(state).is_some() {
                successors.clear();
            }
        }
        graph::reachable(&edges, [0]).iter().all(|state| winner(state) != Some(TOKEN))
    }
}
