//! Text as the table-driven parser reads it: one token at a time, past any failure.

use super::backups::Backups;
use super::found::first_character;
use super::rare::Rare;
use super::scan::Scan;
use super::{Input, Lexicon, Text};
use crate::__private::vocabulary::{END, NO_TOKEN, UNSCANNED, contains};
use crate::Span;

/// A token, or with `NO_TOKEN`, text that is none.
#[derive(Clone, Copy)]
pub(crate) struct Lexeme {
    pub token: u16,
    pub span: Span,
}

impl<L: Lexicon, const WORDS: usize> Clone for Text<'_, L, WORDS> {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            failure: self.failure.clone(),
            context: self.context.clone(),
            levels: self.levels.clone(),
            // Only the parser that runs the actions takes spans.
            starts: Rare::default(),
            backups: self.backups.clone(),
            ..*self
        }
    }
}

impl<'input, L: Lexicon, const WORDS: usize> Text<'input, L, WORDS> {
    /// `whole` is the input, which a failure cuts short.
    #[inline(always)]
    pub(crate) fn lexeme(&mut self, whole: &'input L::Input) -> Lexeme {
        if self.lookahead.token == UNSCANNED {
            self.scan_lookahead();
        }
        let Scan { token, end } = self.lookahead;
        let lexeme = Lexeme { token, span: Span::new(self.position, end) };
        if token == NO_TOKEN || (token == END && self.failure.is_some()) {
            self.bad_lexeme(whole.as_ref())
        } else {
            lexeme
        }
    }

    #[cold]
    fn bad_lexeme(&self, whole: &[u8]) -> Lexeme {
        let end =
            match self.failure.as_ref().filter(|failure| failure.span().start <= self.position) {
                Some(failure) if failure.is_incomplete() => whole.len(),
                Some(failure) => failure.span().end,
                None => {
                    let character = first_character(&whole[self.position..], L::Input::IS_TEXT);
                    self.furthest().end.max(self.position + character.len())
                }
            };
        Lexeme { token: NO_TOKEN, span: Span::new(self.position, end) }
    }

    /// Whether a peek or a scan has met the end of the input.
    pub(crate) fn has_run_out(&self) -> bool {
        self.backups.has_run_out()
    }

    #[inline]
    pub(crate) fn position(&self) -> usize {
        self.position
    }

    /// Whether line breaks are ignored, since a bracket is open.
    pub(crate) fn is_suspended(&self) -> bool {
        L::INDENTATION.is_some() && self.levels.is_suspended()
    }

    /// Keeps the end of the input from ending a line or a block.
    pub(crate) fn leave_open(&mut self) {
        self.levels.is_open_ended = true;
    }

    /// Whether typing could make `token` the next, given the layout and what has been skipped.
    pub(crate) fn may_start_here(&self, token: u16) -> bool {
        if let Some(lines) = L::INDENTATION.filter(|lines| lines.makes(token)) {
            let has_token = self.last_end > self.levels.line_start;
            return token == lines.newline && has_token && !self.is_suspended();
        }
        !contains(L::IMMEDIATE, token) || self.position == self.last_end.max(self.levels.line_start)
    }

    /// A copy at the end of the input, if only `later` tokens lie between the next and that.
    pub(crate) fn end_after(&self, later: &[&[u64]]) -> Option<Self> {
        let mut ahead = self.clone();
        for tokens in later.iter().copied().chain([&[][..]]) {
            ahead.context.expect(tokens);
            let token = core::mem::replace(&mut ahead.lookahead.token, UNSCANNED);
            ahead.advance(token, ahead.lookahead.end);
            ahead.peek();
        }
        (ahead.lookahead.token == END && ahead.failure.is_none()).then_some(ahead)
    }

    /// A copy for descent to read a rule from, which `after` can follow.
    #[inline]
    pub(crate) fn before_rule(&self, after: [u64; WORDS]) -> Self {
        let mut text = self.clone();
        text.context.leave(after);
        text
    }

    /// The tokens that the grammar has accepted here.
    pub(crate) fn context(&self) -> [u64; WORDS] {
        self.context.following_last()
    }

    /// Keeps what the scans of such a copy have found in vain.
    #[inline]
    pub(crate) fn learn_from(&mut self, copy: Self) {
        self.backups = copy.backups;
    }

    /// Makes the next token `token`, ending at `end`, whatever the text says.
    pub(crate) fn assume(&mut self, token: u16, end: usize) {
        self.lookahead = Scan { token, end };
    }

    /// Where a token that is assumed to be missing ends.
    pub(crate) fn gap(&self) -> usize {
        let line_starts = L::INDENTATION.is_some()
            && self.bytes()[self.last_end..self.position].iter().any(|byte| b"\r\n".contains(byte))
            && !self.levels.is_suspended();
        if line_starts { self.position } else { self.last_end }
    }

    /// Moves past a lexeme, after which the grammar takes `accepted`.
    #[inline(always)]
    pub(crate) fn pass(&mut self, lexeme: Lexeme, accepted: impl FnOnce() -> [u64; WORDS]) {
        self.lookahead.token = UNSCANNED;
        if L::HAS_CONTEXT {
            self.context.set_next(accepted());
        }
        self.advance(lexeme.token, lexeme.span.end);
    }

    /// Forgets any failure, so that the text after it can be read.
    pub(crate) fn resume(&mut self, whole: &'input L::Input) {
        if self.failure.take().is_some() {
            self.input = whole;
        }
    }

    /// What to call a token that is dropped, so that it opens no bracket.
    pub(crate) fn dropped(token: u16) -> u16 {
        let is_layout = L::INDENTATION.is_some_and(|lines| lines.makes(token));
        if is_layout { token } else { UNSCANNED }
    }
}

/// The first piece of the skipped text at `at`: the index of its skip, if it has one, and its end.
/// A pattern sees only `text`, which starts `input`.
pub(crate) fn skipped_piece<L: Lexicon>(
    input: &L::Input,
    text: &[u8],
    at: usize,
    backups: &Backups,
) -> (Option<u16>, usize) {
    let custom = L::custom_skip(text, at, backups).and_then(|(scanner, opener)| {
        let length =
            scanner(input.part(at..input.as_ref().len())?).ok().filter(|&length| length > 0)?;
        Some(Scan { end: at.saturating_add(length), ..opener })
    });
    match custom.unwrap_or_else(|| L::one_skip(text, at, backups)) {
        // A byte-order mark, or a line break that the indentation has passed over.
        Scan { token: NO_TOKEN, .. } => {
            (None, at + first_character(&text[at..], L::Input::IS_TEXT).len())
        }
        Scan { token, end } => (Some(token), end),
    }
}
