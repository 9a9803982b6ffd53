//! The text that is allowed between tokens.

use super::{build_dfa, present};
use crate::prelude::*;
use ll1_front::common::{BitSet, Diagnostic, Diagnostics, graph};
use ll1_front::patterns::{self, Dfa, Regex};
use ll1_front::syntax::File;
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
        // With the `#` of `#.*` among the blanks, nearly any byte after them would be unsure.
        let opens_comment = |&byte: &usize| {
            first_steps(byte).into_iter().flatten().any(|state| {
                let others = (0..narrow.len()).filter(|&other| !bytes.contains(other));
                others.filter_map(|other| step(state, other)).count() > narrow.len() / 2
            })
        };
        let bytes = bytes.without(&bytes.iter().filter(opens_comment).collect());
        let bytes = bytes.without(&self.opener_bytes);

        let mut unsure = self.plain_bytes.clone();
        // Not a comment's state, which takes blanks but is never reached by them alone.
        let blank_steps = |state| bytes.iter().filter_map(|byte| step(state, byte)).collect();
        let edges: Vec<Vec<usize>> = (0..states.len()).map(blank_steps).collect();
        let reached = graph::reachable(&edges, bytes.iter().flat_map(first_steps).flatten());
        for state in reached.iter() {
            unsure.add_all(&self.plain.exit_bytes(state, is_bytes));
        }
        Blanks { unsure: unsure.without(&bytes), bytes }
    }

    /// For each byte, the skip that is sure to match it where it stands alone.
    pub fn lone_bytes(&self, is_bytes: bool) -> Vec<Option<usize>> {
        let winner = |byte: u8| {
            let is_plain =
                (is_bytes || byte.is_ascii()) && !self.opener_bytes.contains(byte.into());
            is_plain.then(|| self.plain.sure_winner_of(&char::from(byte).to_string(), false))?
        };
        (0..=u8::MAX).map(winner).collect()
    }

    /// The skip of a space, or else of any one byte.
    pub fn commonest(&self, is_bytes: bool) -> Option<usize> {
        let winners = self.lone_bytes(is_bytes);
        winners[usize::from(b' ')].or(winners.into_iter().flatten().next())
    }

    /// Bytes of which any run is one match of that skip.
    pub fn one_run(&self, is_bytes: bool) -> BitSet {
        let (Dfa { alphabet, states }, skip) = (&self.plain, self.commonest(is_bytes));
        let winners = self.lone_bytes(is_bytes);
        let mut bytes: BitSet =
            (0..winners.len()).filter(|&byte| skip.is_some() && winners[byte] == skip).collect();
        let narrow: Vec<usize> = alphabet.narrow(is_bytes).collect();
        let is_match =
            |state: &usize| states[*state].outcomes().all(|labels| labels.first().copied() == skip);
        let (mut pending, mut seen) = (self.plain.starts().to_vec(), BitSet::default());
        while let Some(state) = pending.pop() {
            let next = |byte: usize| states[state].next[narrow[byte]].filter(is_match);
            bytes = bytes.iter().filter(|&byte| next(byte).is_some()).collect();
            pending.extend(bytes.iter().filter_map(next).filter(|&next| seen.insert(next)));
        }
        bytes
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
