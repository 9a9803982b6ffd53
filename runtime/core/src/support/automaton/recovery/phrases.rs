//! Lets the automaton pass a whole rule in one step, or many items of a list, as descent has built them.

use super::super::between::{Between, Run};
use super::super::descent::{Again, Descend, Descent};
use super::super::{Automaton, Configuration, Piece};
use super::forest::Forest;
use super::lines::{Lines, is_break};
use crate::__private::text::Lexicon;
use crate::__private::text::backups::Backups;
use crate::__private::text::reading::Lexeme;
use crate::__private::vocabulary::{END, UNSCANNED, contains};
use crate::{Error, Limits, Span};
use alloc::vec::Vec;

/// How many tokens before an error are read one by one, since its cause is looked for there.
pub(super) const BACK: usize = 32;
/// How many bytes of a list are one step, since a step may have to be taken again.
const RUN_BYTES: usize = 8 << 10;
const SHORT_ITEM: usize = 80;
/// After so many calls in a row that none of the nodes suits, they are taken to be of another reading.
const MISSES: usize = 64;

/// A call that the automaton is about to make.
#[derive(Clone, Copy)]
pub(super) struct Request<'a> {
    pub rule: u16,
    pub offset: usize,
    /// No phrase goes beyond this.
    pub limit: usize,
    pub may_descend: bool,
    /// A line that is indented no more than this is evidence, and starts no item of a run.
    pub margin: &'a dyn Fn() -> Option<usize>,
}

pub(in super::super) struct Phrases<'input, L: Lexicon, const WORDS: usize> {
    pub forest: Forest<'input, L>,
    /// The nodes of each phrase that has been passed.
    pub passed: Vec<Piece>,
    descend: Descend<L, WORDS>,
    pub(super) limits: Limits,
    /// How far descent has read.
    frontier: usize,
    /// How many bytes before that it may still read again.
    allowance: usize,
    misses: usize,
    /// Where the last line starts, in a grammar that makes up a NEWLINE for it.
    last_line: usize,
    /// Whether descent has met the end of the input, which makes the first error incomplete.
    pub(super) has_run_out: bool,
}

impl<'input, L: Lexicon, const WORDS: usize> Phrases<'input, L, WORDS> {
    pub fn new(between: Between<'input, L>, descend: Descend<L, WORDS>, limits: Limits) -> Self {
        let (text, forest, passed) = (between.input.as_ref(), Forest::new(between), Vec::new());
        let last_line = match L::INDENTATION {
            Some(_) => text.iter().rposition(|&byte| is_break(byte)).map_or(0, |at| at + 1),
            None => text.len(),
        };
        let allowance = text.len().saturating_mul(2).max(1 << 16);
        Self {
            forest,
            passed,
            descend,
            limits,
            frontier: 0,
            allowance,
            misses: 0,
            last_line,
            has_run_out: false,
        }
    }

    /// Whether descent reads all of the input as the start symbol `rule`. It may also find it too deep.
    pub fn read_all(
        &mut self,
        automaton: &mut Automaton<'_, 'input, L, WORDS>,
        at: &Configuration<'input, L, WORDS>,
        rule: u16,
    ) -> Result<bool, Error> {
        let mut descent =
            Descent { tree: &mut self.forest.builder, holds: &mut *automaton.conditions };
        let mut outcome =
            (self.descend)(rule, at.text.clone(), self.limits.for_descent(0), None, &mut descent);
        if outcome.has_read_all() {
            return Ok(true);
        } else if let Some(error) = outcome.too_deep {
            return Err(error);
        }
        self.has_run_out = outcome.text.has_run_out();
        self.keep(0, outcome.text.position(), false);
        Ok(false)
    }

    fn keep(&mut self, start: usize, end: usize, has_succeeded: bool) {
        self.forest.keep(end);
        let repeated = end.min(self.frontier).saturating_sub(start);
        (self.allowance, self.frontier) =
            (self.allowance.saturating_sub(repeated), self.frontier.max(end));
        if !has_succeeded {
            self.forest.open_before(start, end, BACK);
        }
    }

    fn try_descent(
        &mut self,
        automaton: &mut Automaton<'_, 'input, L, WORDS>,
        at: &mut Configuration<'input, L, WORDS>,
        rule: u16,
        run: Option<&Run>,
    ) {
        let text = at.text.before_rule(automaton.context(&at.frame));
        let (start, limits) = (text.position(), self.limits.for_descent(at.frame.depth));
        // What may follow a separator is known only just after one.
        let run =
            run.filter(|run| !L::HAS_CONTEXT || [END, at.last_token].contains(&run.separator));
        let again = run.map(|run| Again {
            separator: run.separator,
            context: text.context(),
            until: start + RUN_BYTES,
            last: start,
        });
        let mut descent =
            Descent { tree: &mut self.forest.builder, holds: &mut *automaton.conditions };
        let outcome = (self.descend)(rule, text, limits, again, &mut descent);
        self.keep(start, outcome.text.position(), outcome.is_settled);
        self.has_run_out |= outcome.text.has_run_out();
        at.text.learn_from(outcome.text);
    }

    /// Adds the nodes for a call to `passed`, if there are any. Gives them as one lexeme, and whether they fill a field.
    #[inline]
    pub(super) fn pass(
        &mut self,
        automaton: &mut Automaton<'_, 'input, L, WORDS>,
        at: &mut Configuration<'input, L, WORDS>,
        request: Request,
    ) -> Option<(Lexeme, bool)> {
        let (shape, Request { rule, offset, .. }) = (self.forest.builder.gaps.shape, request);
        let kinds = shape.kinds_of_rule.get(usize::from(rule)).filter(|kinds| !kinds.is_empty())?;
        let run = shape
            .runs
            .binary_search_by_key(&at.frame.next, |run| run.operation + 1)
            .ok()
            .map(|index| &shape.runs[index]);
        let mut may_descend = request.may_descend
            && contains(shape.entries, rule)
            && (offset >= self.frontier || self.allowance > 0);
        loop {
            let Some(piece) =
                self.forest.seek(offset).filter(|_| !may_descend || self.misses < MISSES)
            else {
                core::mem::take(&mut may_descend).then_some(())?;
                self.misses = 0;
                self.try_descent(automaton, at, rule, run);
                continue;
            };
            let (kind, is_here) =
                (self.forest.builder.kind_of(piece), piece.span().start == offset);
            let is_own = is_here && kinds.contains(&kind);
            if is_own && self.is_sound(piece, request) {
                self.misses = 0;
                self.passed.push(piece.with_role(run.map_or(0, |run| run.role)));
                let last =
                    run.map_or(piece, |run| self.add_run(run, kinds, request).unwrap_or(piece));
                let span = Span::new(offset, last.span().end);
                return Some((
                    Lexeme { token: self.last_token(last), span },
                    run.is_some_and(|run| run.role != 0),
                ));
            }
            // A call further in may yet ask for a node of another kind.
            if !piece.has_parts() || (is_here && !is_own && contains(shape.reusable, kind)) {
                self.misses += usize::from(may_descend);
                return None;
            }
            self.forest.open();
        }
    }

    /// Adds the items and separators after the first item of a list. Returns the last item.
    fn add_run(&mut self, run: &Run, kinds: &[u16], request: Request) -> Option<Piece> {
        let (mut nodes, lines, mut last) = (self.forest.onward(), self.lines(), None);
        let (mut previous, mut length, mut separators) = (nodes.next()?, self.passed.len(), 0);
        let margin = (request.margin)();
        let is_evidence = |start| {
            margin.is_some_and(|margin| {
                lines.leading(start).is_some_and(|own| own <= margin)
                    && !is_break(lines.text[start])
            })
        };
        for node in nodes {
            let (piece, kind, start) =
                (node.piece, self.forest.builder.kind_of(node.piece), node.piece.span().start);
            if previous.is_last || start > request.offset + RUN_BYTES || is_evidence(start) {
                break;
            } else if kind == run.separator && (separators == 0 || run.is_optional) {
                separators += 1;
                self.passed.push(piece.with_role(0));
            } else if (separators > 0 || run.separator == END)
                && kinds.contains(&kind)
                && self.is_sound(piece, request)
            {
                self.passed.push(piece.with_role(run.role));
                (last, length, separators) = (Some(piece), self.passed.len(), 0);
            } else {
                break;
            }
            previous = node;
        }
        self.passed.truncate(length);
        last
    }

    #[inline]
    fn lines(&self) -> Lines<'input> {
        Lines { text: self.forest.builder.gaps.input.as_ref(), tokens: None }
    }

    /// A node that ends out of line with its start may have taken another's closer. The automaton
    /// must see that for itself.
    #[inline]
    fn is_sound(&self, piece: Piece, request: Request) -> bool {
        let (span, lines) = (piece.span(), self.lines());
        let is_out_of_line = || match lines.closing(span) {
            Some(last) => Some(last != lines.indentation(span.start)?),
            // A short item of a run is not worth the search for its last line.
            None if span.start > request.offset && span.len() < SHORT_ITEM => None,
            None => Some(lines.indentation(span.end - 1)? < lines.indentation(span.start)?),
        };
        // Descent may have taken the NEWLINE that is made up for the last line, which would then come twice.
        let may_end_input = || {
            L::HAS_CUSTOM_SKIP
                || L::skip(lines.text, span.end, &Backups::default()) == lines.text.len()
        };
        span.end <= request.limit
            && (span.end <= self.last_line || !may_end_input())
            && is_out_of_line() != Some(true)
    }

    /// Only a NEWLINE makes a difference to what is scanned next.
    #[inline]
    fn last_token(&self, piece: Piece) -> u16 {
        let (Some(lines), builder) = (L::INDENTATION, &self.forest.builder) else {
            return UNSCANNED;
        };
        let last = core::iter::successors(Some(piece), |&piece| builder.parts(piece).next_back());
        let kind = last.last().map(|leaf| builder.kind_of(leaf));
        kind.filter(|&kind| kind == lines.newline).unwrap_or(UNSCANNED)
    }
}
