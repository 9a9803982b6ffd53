//! Which keywords can stand for a name.

use super::lexicon::{KEYWORDS, NAME, TokenId};
use super::model::{Expr, Grammar, Reads, Soft};
use super::sets::Set;

impl Grammar {
    /// The token, and its soft keywords.
    pub(super) fn readings(&self, token: TokenId) -> Set {
        let words = self.tokens.range(KEYWORDS).filter(|(word, own)| {
            token == NAME
                && match &self.soft {
                    _ if own.is_only_left_out => true,
                    Some(Soft::Bare) => true,
                    Some(Soft::Listed(words)) => words.contains(word),
                    None => false,
                }
        });
        words.fold(Set::of(token), |all, (&word, _)| all | Set::of(word))
    }

    /// For an expression that reads one token: that token, and all that it takes for it.
    pub(super) fn terminal(&self, expr: &Expr) -> (TokenId, Set) {
        match *expr {
            Expr::Token(token) => (token, self.readings(token)),
            Expr::NameWithout(list) => {
                let words = self.word_lists[list].words.iter();
                (NAME, words.fold(self.readings(NAME), |left, &word| left - Set::of(word)))
            }
            _ => unreachable!("it reads one token"),
        }
    }

    /// Whether the Rust pattern of a converted `NAME` leaves out this soft keyword. Under
    /// `#[rewrite]` the failure might wait and never come, so there it has them all.
    pub(super) fn conversion_misses(&self, word: TokenId) -> bool {
        self.reads == Reads::OwnTokens && !self.has_rewriting() && word == KEYWORDS.end - 1
    }
}
