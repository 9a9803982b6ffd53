//! The manual's matching rule and indentation, one token at a time.

use super::inputs::Input;
use super::lexicon::*;
use super::model::Grammar;
use super::sets::Set;
use crate::scanning::Mode;
use std::cmp::Ordering::{Equal, Greater};
use std::ops::Range;

#[derive(Clone, Default)]
pub struct Lexeme {
    pub token: TokenId,
    pub span: Range<usize>,
    pub text: String,
    /// Each match of a skip since the token before, with the skip's index.
    pub skipped: Vec<(usize, Range<usize>)>,
    /// Whether skipped text rules out immediate tokens here.
    pub follows_skip: bool,
    /// Whether the manual allows another reading of the text up to here.
    pub is_in_doubt: bool,
    /// Where scanning goes on: an offset, or the index of an own token.
    at: usize,
    line_has_token: bool,
    blocks: Vec<String>,
    /// The INDENT or DEDENTs that are due, once the line's indentation has been measured.
    layout: Option<Vec<TokenId>>,
    open_brackets: usize,
}

/// The tokens that the grammar accepts after these further ones.
pub(super) type Accepted<'a> = &'a dyn Fn(&[Lexeme]) -> Set;

pub(super) struct Scanner<'a> {
    pub grammar: &'a Grammar,
    pub input: &'a Input,
}

impl Scanner<'_> {
    pub fn after(&self, last: Option<&Lexeme>, accepted: Accepted) -> Lexeme {
        let mut next = last.cloned().unwrap_or_default();
        next.skipped.clear();
        next.follows_skip &= matches!(next.token, INDENT | DEDENT);
        if let Some(words) = &self.input.words {
            let end = words.last().map_or(0, |(_, span)| span.end);
            (next.token, next.text, next.span) = match words.get(next.at) {
                Some((word, span)) => (word.0, word.1.clone(), span.clone()),
                None => (END, String::new(), end..end),
            };
            return Lexeme { at: next.at + 1, ..next };
        }
        if self.grammar.has_indentation && next.layout.is_none() {
            next = self.start_line(next, accepted);
        }
        match next.layout.as_mut().and_then(Vec::pop) {
            Some(token) => self.cut(next, token, 0),
            None => self.token(next, accepted(&[])),
        }
    }

    /// Whether a scan that starts at or before `offset` might read to the end of the text.
    pub fn might_reach_end(&self, offset: usize) -> bool {
        let tokens = self.tokens().map(pattern);
        let mut patterns = tokens.chain(self.grammar.skips.iter().map(|skip| skip.pattern));
        let rests = || (0..=offset).filter_map(|start| self.input.text.get(start..));
        (self.grammar.has_continuation && rests().any(|rest| rest == "\\"))
            || patterns.any(|pattern| rests().any(|rest| pattern.reads_all_of(rest)))
    }

    fn token(&self, mut next: Lexeme, accepted: Set) -> Lexeme {
        let stays = !next.follows_skip
            && (is_all_immediate(accepted) || self.immediate_matches(accepted, next.at));
        if !stays && !self.skip(&mut next) {
            return self.cut(next, SCAN_FAILED, 0);
        }
        let rest = &self.input.text[next.at..];
        if self.grammar.has_indentation
            && next.line_has_token
            && next.open_brackets == 0
            && let Some(length) = line_break(rest).or(rest.is_empty().then_some(0))
        {
            let next = Lexeme { line_has_token: false, layout: None, ..next };
            return self.cut(next, NEWLINE, length);
        }
        let is_alone =
            stays && is_all_immediate(accepted) && self.immediate_matches(accepted, next.at);
        let candidates = self.tokens().filter(|&token| match pattern(token).mode {
            Mode::Ordinary | Mode::Custom => !is_alone,
            Mode::Contextual => accepted.has(token),
            Mode::Immediate => accepted.has(token) && stays,
        });
        let matches = candidates.filter_map(|token| {
            Some((token, pattern(token).length_at(&self.input.text, next.at)?))
        });
        let winner = matches.max_by_key(|&(token, length)| {
            let own @ Pattern { mode, is_literal, .. } = pattern(token);
            (length, matches!(mode, Mode::Contextual | Mode::Immediate), is_literal, own.asserts())
        });
        let (token, length) = match winner {
            None if rest.is_empty() => (END, 0),
            None => (BAD_CHARACTER, 0),
            Some((token, _)) if pattern(token).mode == Mode::Custom => {
                to_closer(rest).map_or((SCAN_FAILED, 0), |length| (token, length))
            }
            Some(winner) => winner,
        };
        if self.grammar.has_indentation {
            let opens = BRACKETS.iter().any(|pair| pair.0 == token);
            let closes = BRACKETS.iter().any(|pair| pair.1 == token);
            next.open_brackets += usize::from(opens);
            next.open_brackets = next.open_brackets.saturating_sub(closes.into());
        }
        self.cut(Lexeme { line_has_token: true, ..next }, token, length)
    }

    /// Returns false if a `#[scan]` failed.
    fn skip(&self, next: &mut Lexeme) -> bool {
        loop {
            let rest = &self.input.text[next.at..];
            let skips = self.grammar.skips.iter().map(|skip| skip.pattern).enumerate();
            let matches = skips.filter_map(|(index, skip)| {
                Some((skip.mode == Mode::Custom, skip.length_at(&self.input.text, next.at)?, index))
            });
            if let Some((is_scanned, length, index)) = matches.max() {
                let length = if is_scanned { to_closer(rest) } else { Some(length) };
                let Some(length) = length else { return false };
                next.skipped.push((index, next.at..next.at + length));
                next.at += length;
            } else if let Some(length) = line_break(rest).filter(|_| next.open_brackets > 0) {
                next.at += length;
            } else {
                return true;
            }
            next.follows_skip = true;
        }
    }

    /// Moves to the first token of the next line that has one.
    fn start_line(&self, mut next: Lexeme, accepted: Accepted) -> Lexeme {
        loop {
            let (start, rest) = (next.at, &self.input.text[next.at..]);
            let continued = rest.strip_prefix('\\').filter(|_| self.grammar.has_continuation);
            if let Some(length) = continued.and_then(line_break) {
                next.at += 1 + length;
                continue;
            }
            let blanks = &rest[..rest.len() - rest.trim_start_matches([' ', '\t']).len()];
            (next.at, next.follows_skip) = (start + blanks.len(), false);

            let measured = measured(next.clone(), start, blanks, self.grammar.has_tab_stops);
            let layout = measured.layout.iter().flatten();
            let layout: Vec<_> =
                layout.map(|&token| self.cut(measured.clone(), token, 0)).collect();
            let accepted_there = accepted(&layout);
            if self.immediate_matches(accepted_there, next.at) {
                return measured;
            }
            next.is_in_doubt |= self.immediate_matches(accepted(&[]), next.at);
            if !self.skip(&mut next) {
                return Lexeme { layout: Some(vec![SCAN_FAILED]), ..next };
            }
            next.is_in_doubt |= next.follows_skip && is_all_immediate(accepted_there);
            let rest = &self.input.text[next.at..];
            match line_break(rest) {
                Some(length) => next.at += length,
                None => {
                    let blanks = if rest.is_empty() { "" } else { blanks };
                    return self::measured(next, start, blanks, self.grammar.has_tab_stops);
                }
            }
        }
    }

    fn immediate_matches(&self, accepted: Set, at: usize) -> bool {
        let mut patterns = accepted.tokens().map(pattern);
        patterns.any(|token| {
            token.mode == Mode::Immediate && token.length_at(&self.input.text, at).is_some()
        })
    }

    fn tokens(&self) -> impl Iterator<Item = TokenId> {
        self.grammar.tokens.keys().copied().filter(|&token| !is_layout(token))
    }

    fn cut(&self, next: Lexeme, token: TokenId, length: usize) -> Lexeme {
        let span = next.at..next.at + length;
        Lexeme { token, text: self.input.text[span.clone()].into(), at: span.end, span, ..next }
    }
}

/// Compares the `blanks` of the line at `start` with the open blocks.
fn measured(mut next: Lexeme, start: usize, blanks: &str, has_tab_stops: bool) -> Lexeme {
    let width =
        |text: &str| text.chars().fold(0, |at, c| if c == '\t' { at / 4 * 4 + 4 } else { at + 1 });
    let is_by_width = |block: &str, order| {
        has_tab_stops
            && [width(blanks).cmp(&width(block)), blanks.len().cmp(&block.len())] == [order; 2]
    };
    let innermost = next.blocks.last().map_or("", String::as_str);
    let kept = next
        .blocks
        .iter()
        .position(|block| block == blanks || is_by_width(block, Equal))
        .map(|index| index + 1);
    let layout = if let Some(kept) = kept.or(blanks.is_empty().then_some(0)) {
        next.blocks.drain(kept..).map(|_| DEDENT).collect()
    } else if blanks.starts_with(innermost) || is_by_width(innermost, Greater) {
        next.blocks.push(blanks.into());
        vec![INDENT]
    } else {
        next.at = start;
        vec![BAD_INDENTATION]
    };
    Lexeme { layout: Some(layout), ..next }
}

fn is_all_immediate(accepted: Set) -> bool {
    accepted != Set::NONE && accepted.tokens().all(|token| pattern(token).mode == Mode::Immediate)
}

fn line_break(text: &str) -> Option<usize> {
    ["\r\n", "\n", "\r"].into_iter().find(|end| text.starts_with(end)).map(str::len)
}
