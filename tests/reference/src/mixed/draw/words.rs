//! Keywords that are not reserved, and places where one could be a name.

use super::choices::later;
use super::place::Place;
use super::{Draw, Want, weight};
use crate::mixed::features::Feature;
use crate::mixed::lexicon::{CONTEXTUAL_WORDS, KEYWORDS, NAME, TokenId, twin};
use crate::mixed::model::*;

/// How to tell a keyword from a name.
#[derive(Clone, Copy, PartialEq)]
enum Cure {
    LeaveOut,
    Peek,
    PeekAtName,
    When,
    Rewrite,
}

impl Draw {
    pub(super) fn keywords(&mut self) {
        self.is_wordy = self.chance(45);
        let is_scanned = self.grammar.reads != Reads::OwnTokens;
        for word in CONTEXTUAL_WORDS {
            let other = if is_scanned && self.chance(35) { twin(word).unwrap() } else { word };
            self.fresh_tokens.retain(|&token| token != other);
        }
        if !self.is_wordy {
            return;
        }
        // Keywords come early, so that they start alternatives and are operators.
        for word in KEYWORDS.chain(CONTEXTUAL_WORDS).chain([NAME]) {
            let Some(index) = self.fresh_tokens.iter().position(|&t| t == word) else { continue };
            self.fresh_tokens.remove(index);
            let count = self.fresh_tokens.len();
            self.fresh_tokens.insert(self.rng.usize(count - 18..=count), word);
        }
        let mut listed: Vec<_> = KEYWORDS.filter(|word| self.fresh_tokens.contains(word)).collect();
        listed.retain(|_| self.chance(70));
        self.grammar.soft = match self.rng.u8(..10) {
            0 => None,
            1..5 if is_scanned => Some(Soft::Bare),
            _ => Some(Soft::Listed(listed)),
        };
    }

    /// Takes out of `#[soft]` the words that the grammar has not come to use.
    pub(super) fn settle_keywords(&mut self) {
        let Grammar { tokens, soft, .. } = &mut self.grammar;
        if let Some(Soft::Listed(words)) = soft {
            words.retain(|word| tokens.contains_key(word));
        }
        soft.take_if(|soft| matches!(soft, Soft::Listed(words) if words.is_empty()));
        let Some(name) = tokens.get(&NAME) else { return };
        let is_converted = name.conversion.is_some();
        if tokens.values().any(|token| token.is_only_left_out) {
            self.note(Feature::OnlyLeftOut);
        }
        let kind = match self.grammar.soft {
            Some(_) if self.grammar.readings(NAME).tokens().count() == 1 => return,
            Some(Soft::Bare) => Feature::SoftBare,
            Some(Soft::Listed(_)) => Feature::SoftListed,
            None => return,
        };
        self.note(kind);
        self.note(if is_converted { Feature::SoftConverted } else { Feature::SoftPlain });
        if self.grammar.reads == Reads::OwnTokens {
            self.note(Feature::SoftOwnTokens);
        }
    }

    /// `NAME`, perhaps without some words.
    pub(super) fn name(&mut self) -> Expr {
        if self.chance(65) {
            return Expr::Token(self.declare(NAME));
        }
        let word = self.rng.usize(KEYWORDS);
        self.name_without(word)
    }

    fn name_without(&mut self, word: TokenId) -> Expr {
        self.note(Feature::NameWithout);
        self.declare(NAME);
        let mut words = vec![word, self.rng.usize(KEYWORDS)];
        words.truncate(if words[0] == words[1] || self.chance(50) { 1 } else { 2 });
        for &word in &words {
            let unread = Token { is_only_left_out: true, ..Token::default() };
            self.grammar.tokens.entry(word).or_insert(unread);
        }
        let form = match self.maybe(30, Feature::RuleOfWords) {
            true => ListForm::Rule,
            false => self.pick(&[ListForm::Chain, ListForm::Group]).unwrap(),
        };
        self.grammar.word_lists.push(WordList { words, form });
        Expr::NameWithout(self.grammar.word_lists.len() - 1)
    }

    /// `"word" ... | NAME ...`, with one of the cures for that clash.
    pub(super) fn keyword_or_name(&mut self, place: &Place, want: Want) -> Choice {
        let is_soft = |word: &TokenId| match &self.grammar.soft {
            Some(Soft::Bare) => KEYWORDS.contains(word),
            Some(Soft::Listed(words)) => words.contains(word),
            None => false,
        };
        let Some(index) = self.fresh_tokens.iter().rposition(is_soft) else {
            return self.single(place, want);
        };
        let word = self.fresh_tokens.remove(index);
        self.fresh_tokens.retain(|&token| token != NAME);
        let cure = self.weighted(&[
            (3, Cure::LeaveOut),
            (1, Cure::Peek),
            (2, Cure::PeekAtName),
            (3, Cure::When),
            (weight(8, self.may_rewrite), Cure::Rewrite),
        ]);
        let [own, other] = [(); 2].map(|()| self.fresh_token());
        let mut keyword = self.starting_with(&[word, own], place, want);
        let mut name = self.begin(&later(place), want.for_rivals());
        self.add(&mut name, |draw, _, _| match cure {
            Cure::LeaveOut => draw.name_without(word),
            _ => Expr::Token(draw.declare(NAME)),
        });
        self.add_token(&mut name, other);
        match cure {
            Cure::LeaveOut => {}
            Cure::Peek => keyword.alternative.resolver = Some(Resolver::Peek(vec![word, own])),
            Cure::PeekAtName => name.alternative.resolver = Some(Resolver::Peek(vec![NAME, other])),
            Cure::When if !place.is_leading && self.chance(50) => {
                name.alternative.resolver = self.condition(place, true);
            }
            Cure::When => keyword.alternative.resolver = self.condition(place, true),
            Cure::Rewrite => self.rewrite_for(Feature::SoftRewrite),
        }
        self.grammar.features.extend(match cure {
            Cure::Peek | Cure::PeekAtName => Some(Feature::SoftPeek),
            Cure::When => Some(Feature::SoftWhen),
            Cure::LeaveOut | Cure::Rewrite => None,
        });
        vec![self.complete(keyword), self.complete(name)]
    }
}
