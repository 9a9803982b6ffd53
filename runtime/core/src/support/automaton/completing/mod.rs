//! Finds what could be typed at a place: reads up to there with recovery, and then supposes each token.

mod path;
mod supposing;
mod word;

use super::open_end::OpenEnd;
use super::parse_tree::{Job, NO_LIMITS};
use super::recovery::{Phrases, Reader};
use super::{Automaton, Log};
use crate::__private::text::{Input, Lexicon};
use crate::__private::vocabulary::END;
use crate::{Completion, Completions, NodeKind, Span};
use alloc::vec::Vec;
use path::Path;
use supposing::Supposing;
use word::word_at;

/// What completions are told in.
pub struct Names {
    /// For each token, its text if it is a literal.
    pub literals: &'static [Option<&'static str>],
    /// For each role, its name if it is a field's.
    pub fields: &'static [Option<&'static str>],
}

impl<L: Lexicon, const WORDS: usize> Job<'_, '_, L, WORDS> {
    pub fn completions<K: NodeKind>(
        &mut self,
        text: &K::Input,
        offset: usize,
        names: &Names,
    ) -> Completions<K> {
        let is_boundary = |&at: &usize| text.part(0..at).is_some();
        let offset = (0..=offset.min(text.as_ref().len())).rfind(is_boundary).unwrap_or(0);
        let word = self
            .tree_within::<K>(text, NO_LIMITS)
            .ok()
            .and_then(|tree| word_at::<L, K, WORDS>(&tree, offset));
        let all = word.and_then(|word| self.completions_at(word.start, names));
        Completions {
            word: word.unwrap_or(Span::new(offset, offset)),
            all: all.unwrap_or_default(),
        }
    }

    fn completions_at<K: NodeKind>(
        &mut self,
        offset: usize,
        names: &Names,
    ) -> Option<Vec<Completion<K>>> {
        let Self { parsers, entry, mut between, .. } = *self;
        between.input =
            between.input.part(0..between.tokens.map_or(offset, |tokens| tokens.before(offset)))?;
        let mut automaton =
            Automaton::<L, WORDS>::new(parsers.tables, between.input, &mut *self.conditions);
        (automaton.tokens, automaton.open_end) = (between.tokens, Some(OpenEnd::default()));
        let (start, mut phrases) =
            (automaton.start(entry), Phrases::new(between, parsers.descend, NO_LIMITS));
        let mut reader = Reader::new(&mut automaton, &mut phrases, true);
        // A peek among the last tokens may depend on the one that is supposed.
        let point = reader.plan(start).ok()?.end.pop_back()?;
        let (trail, mut log, mut at) =
            (reader.trail(&point), Log::default(), automaton.start(entry));
        automaton.follow(&mut at, (&trail, &phrases.passed), point.at.passed, &mut log)?;

        let (mut supposing, mut all) = (Supposing::new(&mut automaton, &at, log), Vec::new());
        for token in END + 1..parsers.tables.token_count as u16 {
            let first = all.len();
            supposing.each_way(token, &mut |log| {
                let mut path = Path::new(&parsers.shape.kinds, log.leaf_count(), names, token);
                let found = log.play(parsers.tables, entry, &mut path).and(path.finish());
                let new = found.filter(|found| !all[first..].contains(found));
                all.extend(new);
            });
        }
        Some(all)
    }
}
