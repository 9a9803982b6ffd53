//! Finds a repair for each error, without building anything.
//!
//! Each change of one token, at the error or a little before it, is judged by how far the parse
//! then gets. So is skipping to a token that an enclosing rule can use. The work is linear: only
//! the errors that are kept get a search, and no trial gets further than the one that wins.

use super::encoded::decode;
use super::repairs::Repair;
use super::run::Frame;
use super::{Automaton, Configuration, Operation};
use crate::__private::stream::UNDECLARED;
use crate::__private::text::Lexicon;
use crate::__private::text::found::describe;
use crate::__private::vocabulary::{END, NO_TOKEN, add_all, contains};
use crate::error::position::Position;
use crate::{Error, Span};
use alloc::collections::VecDeque;
use alloc::{format, string::String, vec::Vec};

const MAX_ERRORS: usize = 100;
/// How many tokens before an error its cause is looked for.
const BACK: usize = 32;
/// A trial that gets this many tokens past the error is as good as any.
const HORIZON: usize = 4000;
/// A repair must get this far, and an error this soon after another is taken for its echo.
const SETTLED: usize = 3;
/// Once a repair gets this many tokens read, a longer skip may not drop them to hide another error.
const SOUND: usize = 4;
/// How many of the places that skipping could stop at are tried.
const STOPS: usize = 6;
/// How many operations of the enclosing rules are searched for tokens that they can use.
const REACH: usize = 200;
/// How many moves for each byte may go to unwinding a deep stack that is then put back.
const UNWINDING: usize = 64;

#[derive(Default)]
pub(super) struct Plan {
    /// Each with the number of lexemes before it.
    pub repairs: Vec<(usize, Repair)>,
    pub errors: Vec<Error>,
    pub omitted_errors: usize,
}

struct Choice<'input, L: Lexicon, const WORDS: usize> {
    from: Configuration<'input, L, WORDS>,
    repair: Repair,
    /// How many lexemes the parse then reads without an error.
    score: usize,
}

impl<'input, L: Lexicon, const WORDS: usize> Automaton<'_, 'input, L, WORDS> {
    pub(super) fn plan(&mut self, entry: u32) -> Plan {
        let (mut plan, mut history, mut quiet_until) = (Plan::default(), VecDeque::new(), 0);
        let (mut at, mut last_error) = (self.start(entry), None);
        loop {
            let (before, unwound) = (self.save(&at), self.unwound);
            match self.read(&mut at, &mut ()) {
                Some(lexeme) if lexeme.token == END => return plan,
                Some(_) => {
                    self.unwound = unwound;
                    history.truncate(BACK - 1);
                    history.push_front(before);
                    continue;
                }
                None => {}
            }
            // A bad character is wrong whatever was assumed before it.
            let is_echo = before.passed < quiet_until
                && (L::HAS_CONTEXT || before.text.clone().lexeme(self.input).token != NO_TOKEN);
            let is_kept = !is_echo && plan.errors.len() < MAX_ERRORS;
            // A guard may refuse a token that the rules could use.
            let must_skip = last_error.replace(before.passed) == Some(before.passed);
            let edit = is_kept.then(|| self.best_edit(&before, &history)).flatten();
            let most = if edit.as_ref().is_some_and(|edit| edit.score > SOUND) {
                SOUND
            } else {
                usize::MAX
            };
            let skip = self.best_skip(&before, must_skip, if is_kept { STOPS } else { 1 }, most);
            let choice = edit.filter(|edit| edit.score >= skip.score).unwrap_or(skip);
            // An earlier repair can change how the text is scanned, and fail before its own error.
            let error = is_kept.then(|| self.error(&before)).filter(|error| {
                L::IS_ENCODED
                    || plan.errors.last().is_none_or(|last| last.span().start < error.span().start)
            });
            plan.errors.extend(error.map(|error| self.explain(error, &before, &choice)));
            plan.omitted_errors += usize::from(!is_kept && !is_echo);
            plan.repairs.push((choice.from.passed, choice.repair));
            at = choice.from;
            self.repair(&mut at, choice.repair, &mut ());
            quiet_until = at.passed.max(before.passed) + SETTLED;
            history.clear();
        }
    }

    /// How many times over the allowance for unwinding is spent. After once there are no more
    /// trials, and after twice an error takes the rest of the input.
    fn allowances_spent(&self) -> usize {
        self.unwound / UNWINDING.saturating_mul(self.input.as_ref().len().max(1 << 16))
    }

    /// The number of lexemes passed when the parse next fails, or `usize::MAX` if it does not.
    fn reach(
        &mut self,
        from: &Configuration<'input, L, WORDS>,
        repair: Repair,
        error: usize,
    ) -> Option<usize> {
        let mut at = (self.allowances_spent() == 0).then(|| from.clone())?;
        self.repair(&mut at, repair, &mut ())?;
        while at.passed < error + HORIZON {
            match self.read(&mut at, &mut ()) {
                Some(lexeme) if lexeme.token == END => break,
                Some(_) => {}
                None => return Some(at.passed),
            }
        }
        Some(usize::MAX)
    }

    /// Of equally good edits, the nearest to the error wins.
    fn best_edit(
        &mut self,
        stuck: &Configuration<'input, L, WORDS>,
        history: &VecDeque<Configuration<'input, L, WORDS>>,
    ) -> Option<Choice<'input, L, WORDS>> {
        let mut best: Option<Choice<L, WORDS>> = None;
        for from in core::iter::once(stuck).chain(history) {
            let accepted = self.accepted(&from.frame);
            // What the rules cannot do without is likelier to be missing than anything else.
            let needed = self.needed(from.frame);
            let tokens = needed.into_iter().chain(
                (END + 1..self.tables.token_count as u16).filter(|&token| Some(token) != needed),
            );
            let tokens = tokens.filter(|&token| contains(&accepted, token));
            let mut after = from.clone();
            let is_deletable = self.drop_lexeme(&mut after).is_some()
                && contains(&accepted, after.text.lexeme(self.input).token);
            let repairs = tokens
                .clone()
                .map(Repair::Insert)
                .chain(is_deletable.then_some(Repair::Skip(1)))
                .chain(tokens.map(Repair::Replace));
            for repair in repairs {
                let score = self
                    .reach(from, repair, stuck.passed)
                    .unwrap_or(0)
                    .saturating_sub(stuck.passed);
                if score >= SETTLED && best.as_ref().is_none_or(|best| score > best.score) {
                    best = Some(Choice { from: from.clone(), repair, score });
                    if score > HORIZON {
                        return best;
                    }
                }
            }
        }
        best
    }

    /// It drops at most `most` tokens, or else scores nothing.
    fn best_skip(
        &mut self,
        stuck: &Configuration<'input, L, WORDS>,
        must_skip: bool,
        stops: usize,
        mut most: usize,
    ) -> Choice<'input, L, WORDS> {
        let mut usable = [0; WORDS];
        if self.allowances_spent() < 2 {
            let tables = self.tables;
            let accepted = |frame: Frame<WORDS>| tables.accepted(frame.next, &frame.follow);
            self.onward(stuck.frame).for_each(|frame| add_all(&mut usable, &accepted(frame)));
        }
        let (mut ahead, mut tried) = (stuck.clone(), 0);
        let mut best = Choice { from: stuck.clone(), repair: Repair::Skip(0), score: 0 };
        loop {
            let (token, count) = (ahead.text.lexeme(self.input).token, ahead.passed - stuck.passed);
            if token == END || (contains(&usable, token) && !(must_skip && count == 0)) {
                // Skipped tokens do not count, or giving up on the whole input would always win.
                let reach = if stops > 1 && token != END && count <= most {
                    self.reach(stuck, Repair::Skip(count), stuck.passed)
                } else {
                    None
                };
                let score = reach.unwrap_or(0).saturating_sub(stuck.passed + 2 * count);
                if reach.is_some_and(|reach| reach >= stuck.passed + count + SOUND) {
                    most = most.min(count + SOUND - 1);
                }
                if tried == 0 || score > best.score {
                    (best.repair, best.score) = (Repair::Skip(count), score);
                }
                tried += 1;
            }
            if tried == stops
                || count > most
                || best.score > HORIZON
                || self.drop_lexeme(&mut ahead).is_none()
            {
                return best;
            }
        }
    }

    /// The frame at each operation from here on, as if every option and call were passed over.
    fn onward(&mut self, frame: Frame<WORDS>) -> impl Iterator<Item = Frame<WORDS>> {
        let step = move |frame: &Frame<WORDS>| {
            let mut next = *frame;
            self.skip_operation(&mut next, &mut ()).then_some(next)
        };
        core::iter::successors(Some(frame), step).take(REACH)
    }

    /// The next token that is not in an option or a call.
    fn needed(&mut self, frame: Frame<WORDS>) -> Option<u16> {
        let operations = self.tables.operations;
        self.onward(frame).find_map(|frame| match operations[frame.next as usize] {
            Operation::Token(token) | Operation::Opener(token) | Operation::Closer(token) => {
                Some(token)
            }
            _ => None,
        })
    }

    /// The next closer that the parse will need, and where its opener is.
    fn unclosed(&mut self, frame: Frame<WORDS>) -> Option<(u16, Span)> {
        let (operations, mut inner) = (self.tables.operations, 0);
        for Frame { next, opened: (start, end), .. } in self.onward(frame) {
            match operations[next as usize] {
                Operation::Opener(_) => inner += 1,
                Operation::Closer(_) if inner > 0 => inner -= 1,
                Operation::Closer(token) => {
                    return Some((token, Span::new(start as usize, end as usize)));
                }
                _ => {}
            }
        }
        None
    }

    /// Adds what was assumed to the error's message.
    fn explain(
        &mut self,
        error: Error,
        stuck: &Configuration<'input, L, WORDS>,
        choice: &Choice<'input, L, WORDS>,
    ) -> Error {
        let (input, tokens) = (self.input.as_ref(), self.tokens.filter(|_| L::IS_ENCODED));
        let real = |span: Span| tokens.map_or(span, |tokens| tokens.real(span));
        let place = |span: Span| {
            let text = tokens.map_or(input, |tokens| tokens.text.as_bytes());
            let Position { line, column } = Position::of(text, real(span).start);
            format!("at line {line}, column {column}")
        };
        let shown = |token: u16| L::VOCABULARY.shown(token).unwrap_or(UNDECLARED);
        let quote = |span: Span| match tokens {
            Some(_) => shown(decode(input, span.start).token).into(),
            None => describe(&input[span.range()]),
        };
        let next = choice.from.text.clone().lexeme(self.input);
        let subject =
            if next.span.is_empty() { shown(next.token).into() } else { quote(next.span) };
        let earlier = if choice.from.passed < stuck.passed {
            format!(" {}", place(next.span))
        } else {
            String::new()
        };

        let mut after = choice.from.clone();
        let mut is_left_open = false;
        if let Repair::Skip(count) = choice.repair {
            (0..count).for_each(|_| _ = self.drop_lexeme(&mut after));
            is_left_open =
                !contains(&self.accepted(&after.frame), after.text.lexeme(self.input).token);
        }
        let unclosed = self.unclosed(choice.from.frame).filter(|&(closer, opener)| {
            !opener.is_empty()
                && match choice.repair {
                    Repair::Insert(token) | Repair::Replace(token) => token == closer,
                    Repair::Skip(_) => is_left_open && after.text.lexeme(self.input).token == END,
                }
        });
        let to_close = unclosed
            .map(|(_, opener)| format!(" to close the {} {}", quote(opener), place(opener)))
            .unwrap_or_default();
        let assumed = match (choice.repair, unclosed) {
            (Repair::Insert(token), _) if earlier.is_empty() => {
                format!("missing {}{to_close}", shown(token))
            }
            (Repair::Insert(token), _) => format!(
                "missing {} before {subject}{earlier}{}{to_close}",
                shown(token),
                if unclosed.is_some() { "," } else { "" }
            ),
            (Repair::Replace(token), _) => {
                format!("took {subject}{earlier} for {}{to_close}", shown(token))
            }
            (Repair::Skip(_), Some((closer, _))) => format!("missing {}{to_close}", shown(closer)),
            (Repair::Skip(0), _) => "left this part unfinished".into(),
            (Repair::Skip(1), _) => format!("ignored {subject}{earlier}"),
            (Repair::Skip(count), _) => format!("ignored {count} tokens"),
        };
        error.with_repair(&assumed, unclosed.map(|(_, opener)| real(opener)))
    }
}
