//! Tokens and skips.

use super::Draw;
use crate::mixed::features::Feature;
use crate::mixed::lexicon::*;
use crate::mixed::model::*;
use crate::scanning::Mode;

impl Draw {
    pub(super) fn lexicon(&mut self) {
        // Named tokens are few, and are where scanning is hard, so they tend to come first.
        let mut rank = |token| self.rng.u8(..if pattern(token).name.is_some() { 90 } else { 255 });
        let mut ranked: Vec<_> = (FIRST_FREE_TOKEN..token_count()).map(|t| (rank(t), t)).collect();
        ranked.sort_unstable();
        self.fresh_tokens = ranked.into_iter().rev().map(|(_, token)| token).collect();
        if self.grammar.reads == Reads::Bytes {
            // Such a token's name would be written with escapes.
            self.fresh_tokens.retain(|&token| pattern(token).source.is_ascii());
        }
        if self.grammar.reads == Reads::OwnTokens {
            return;
        }
        self.grammar.prefers_ebnf = self.chance(50);

        let blanks = &BLANKS[usize::from(!self.grammar.has_indentation && self.chance(60))];
        let mut patterns = vec![&blanks[self.rng.usize(..blanks.len())]];
        if self.chance(65) {
            let has_hash = patterns[0].source.starts_with('#');
            let comments =
                COMMENTS.iter().filter(|skip| !(has_hash && skip.source.starts_with('#')));
            patterns.extend(comments.filter(|_| self.chance(50)));
        }
        self.note(if patterns.len() == 1 { Feature::OneSkip } else { Feature::SeveralSkips });
        for pattern in patterns {
            if pattern.mode == Mode::Custom {
                self.note(Feature::ScannedSkip);
            }
            if pattern.starts_line {
                self.note(Feature::AnchoredSkip);
            }
            let has_kind = self.grammar.has_tree && self.chance(40);
            self.grammar.skips.push(Skip { pattern, has_kind });
        }
        if self.grammar.line_break().is_none() {
            // Such a token could only start the input.
            self.fresh_tokens.retain(|&token| !pattern(token).starts_line);
        }
    }

    /// One that is unlikely to clash.
    pub(super) fn fresh_token(&mut self) -> TokenId {
        let token = self.fresh_tokens.pop().unwrap_or_else(|| {
            let used = self.grammar.tokens.range(FIRST_FREE_TOKEN..);
            let used = used.filter(|(_, own)| !own.is_only_left_out).map(|(&token, _)| token);
            self.pick(&used.collect::<Vec<_>>()).unwrap()
        });
        self.declare(token)
    }

    pub(super) fn any_token(&mut self) -> TokenId {
        let named = self.grammar.tokens.keys().copied();
        let named: Vec<_> =
            named.filter(|&t| t >= FIRST_FREE_TOKEN && pattern(t).name.is_some()).collect();
        self.pick(&named).filter(|_| self.chance(45)).unwrap_or_else(|| self.fresh_token())
    }

    pub(super) fn brackets(&mut self) -> (TokenId, TokenId) {
        if self.grammar.has_indentation {
            self.note(Feature::Brackets);
        }
        let (opener, closer) = self.pick(&BRACKETS).unwrap();
        (self.declare(opener), self.declare(closer))
    }

    pub(super) fn declare(&mut self, id: TokenId) -> TokenId {
        if let Some(token) = self.grammar.tokens.get_mut(&id) {
            token.is_only_left_out = false;
            return id;
        }
        let mut token = Token::default();
        if let Some(name) = pattern(id).name.filter(|_| !is_layout(id)) {
            if self.maybe(50, Feature::Conversion) {
                let probe =
                    Probe { sees: vec!["text"], can_fail: self.chance(40), ..self.new_probe() };
                token.conversion = Some(self.blaming(probe));
            }
            if self.maybe(30, Feature::TokenLabel) {
                let own @ Pattern { is_literal, source, .. } = pattern(id);
                let described = format!("some {}", name.to_lowercase());
                token.label = Some(if *is_literal && !own.asserts() {
                    format!("`{source}`")
                } else {
                    described
                });
            }
        }
        if self.grammar.reads != Reads::OwnTokens {
            self.grammar.features.extend(match pattern(id).mode {
                _ if pattern(id).starts_line => Some(Feature::AnchoredToken),
                _ if pattern(id).asserts() => Some(Feature::Lookahead),
                _ if CONTEXTUAL_WORDS.contains(&id) => Some(Feature::ContextualWord),
                Mode::Contextual => Some(Feature::Contextual),
                Mode::Immediate => Some(Feature::Immediate),
                Mode::Custom => Some(Feature::ScannedToken),
                Mode::Ordinary => (pattern(id).written() == "NUMBER").then_some(Feature::BackingUp),
            });
        }
        self.grammar.tokens.insert(id, token);
        id
    }
}
