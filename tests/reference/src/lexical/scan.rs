//! The manual's matching rule, for a grammar that accepts any token anywhere.

use super::matching::Text;
use super::model::Role;
use crate::scanning::{Lexeme, Mode};

/// More than the runtime reads again without remembering it.
const FAR: usize = 64;

#[derive(Default)]
pub struct Scanned {
    pub lexemes: Vec<Lexeme>,
    pub error_at: Option<usize>,
    /// How many tokens started in text that an earlier scan had read far into and given up.
    pub backed_up: usize,
}

impl Text<'_> {
    pub fn scan(&self) -> Scanned {
        let (mut scanned, mut at, mut read_ahead) = (Scanned::default(), self.start(), 0);
        loop {
            let is_over = self.lexicon.count == Some(scanned.lexemes.len());
            let mut immediate = self.with_mode(Role::Token, Mode::Immediate);
            let stays = !is_over && immediate.any(|token| self.longest(token, at).is_some());
            at = if stays { at } else { self.after_skips(at) };
            let may_end = is_over || self.lexicon.count.is_none();
            if may_end && at == self.bytes.len() {
                return scanned;
            }
            let tokens = self.lexicon.all(Role::Token);
            let candidates = tokens.filter(|&token| stays || self.mode(token) != Mode::Immediate);
            self.reached.set(at);
            let Some((token, end)) = self.winner(candidates, at).filter(|_| !is_over) else {
                return Scanned { error_at: Some(at), ..scanned };
            };
            scanned.backed_up += usize::from(at < read_ahead);
            if self.reached.get() > end + FAR {
                read_ahead = read_ahead.max(self.reached.get());
            }
            let end = if self.mode(token) == Mode::Custom { self.two_further(at) } else { end };
            scanned.lexemes.push(Lexeme { token: self.lexicon.name(token), span: at..end });
            at = end;
        }
    }

    /// The one of these tokens that wins at an offset, and where its match ends.
    pub fn winner(&self, tokens: impl Iterator<Item = usize>, at: usize) -> Option<(usize, usize)> {
        let matches = tokens.filter_map(|token| Some((token, self.longest(token, at)?)));
        matches.max_by_key(|&(token, end)| (end, self.lexicon.rank(token)))
    }

    pub fn after_skips(&self, mut at: usize) -> usize {
        while let Some(end) = self.after_skip(at) {
            at = end;
        }
        at
    }

    pub fn after_skip(&self, at: usize) -> Option<usize> {
        let ends =
            |mode| self.with_mode(Role::Skip, mode).filter_map(move |id| self.longest(id, at));
        ends(Mode::Custom).next().map(|_| self.two_further(at)).or(ends(Mode::Ordinary).max())
    }

    pub fn with_mode(&self, role: Role, mode: Mode) -> impl Iterator<Item = usize> {
        self.lexicon.all(role).filter(move |&id| self.mode(id) == mode)
    }

    fn mode(&self, id: usize) -> Mode {
        self.lexicon.declarations[id].mode
    }

    fn two_further(&self, at: usize) -> usize {
        (0..2).fold(at, |at, _| self.character(at).map_or(at, |(_, end)| end))
    }
}
