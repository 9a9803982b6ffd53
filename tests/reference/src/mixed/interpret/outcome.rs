//! What a parse comes to.

use super::walk::{Stop, Walk};
use super::{Reading, Script};
use crate::mixed::inputs::{Extent, encloses};
use crate::mixed::lexicon::pattern;
use crate::mixed::probe::{Log, logged};
use crate::mixed::sets::Set;
use crate::scanning::Mode;
use std::collections::BTreeSet;
use std::ops::Range;

pub struct Outcome {
    /// The value as `Debug` shows it.
    pub result: Result<String, Failure>,
    pub log: Log,
    /// The offset after the last token.
    pub end: usize,
    pub trace: Trace,
}

#[derive(Debug)]
pub enum Failure {
    /// At the reading's unread token.
    Syntax {
        expected: BTreeSet<String>,
        /// Whether the wrong token starts as a right one does. A parser may then enter that one's
        /// branch before it fails, so what runs after the last token is open.
        is_lookalike: bool,
    },
    Action(Range<usize>),
}

/// What happened on the way.
#[derive(Default)]
pub struct Trace {
    /// Each after those inside it.
    pub branches: Vec<Branch>,
    /// In the order of the input.
    pub fields: Vec<Field>,
    pub calls: Vec<Extent>,
    /// How many calls were open at most, counting operands.
    pub depth: usize,
    /// The indices of the tokens at which a condition refused an alternative.
    pub refusals: BTreeSet<usize>,
    /// The indices of the keywords that were read as names.
    pub soft_keywords: BTreeSet<usize>,
    pub failed_peeks: usize,
    /// How far any peek read, in tokens and in bytes.
    pub peeked_index: usize,
    pub peeked_offset: usize,
    pub forks: usize,
    pub is_in_doubt: bool,
    /// Whether a call's unused value and its temporaries were due at once, and so in either order.
    pub has_tied_drops: bool,
    /// The length of the log when the last token was read.
    pub events_at_last_token: usize,
}

/// A node of the tree that is not a leaf.
#[derive(Debug, PartialEq)]
pub struct Branch {
    pub kind: String,
    /// `None` if none of its tokens has text.
    pub span: Option<Range<usize>>,
    pub tokens_before: usize,
    pub branches_inside: usize,
}

/// A token or a `text<x>` that is bound.
#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    /// The bindings that lead to it from the start symbol, each after a dot.
    pub path: String,
    pub text: String,
}

impl Outcome {
    pub fn is_lookalike(&self) -> bool {
        matches!(self.result, Err(Failure::Syntax { is_lookalike: true, .. }))
    }

    pub(super) fn of(reading: &Reading, script: &Script, failing_attempt: Option<usize>) -> Self {
        let mut walk = Walk::new(reading, &reading.lexemes, script);
        let (result, log) = logged(failing_attempt, || walk.start().map(|v| format!("{v:?}")));
        let result = result.map_err(|stop| match stop {
            Stop::ActionFailed(span) => Failure::Action(span),
            Stop::Unexpected => {
                let tried = walk.tried.get(&walk.at).copied().unwrap_or_default();
                let others = tried - Set::of(walk.next().token);
                let possible = others.tokens().filter(|&token| {
                    pattern(token).mode != Mode::Immediate || !walk.next().follows_skip
                });
                let expected = possible.map(|token| reading.grammar.token_name(token).into());
                let rest = reading.scanner.input.text.get(walk.next().span.start..);
                let is_lookalike = rest.and_then(|rest| rest.chars().next()).is_some_and(|first| {
                    tried.tokens().any(|token| pattern(token).reads_all_of(&first.to_string()))
                });
                Failure::Syntax { expected: expected.collect(), is_lookalike }
            }
            Stop::NeedsToken(_) | Stop::Fork(_) => unreachable!("the script has been run before"),
        });
        let end = walk.solid_span(0).map_or(0, |span| span.end);
        walk.trace.is_in_doubt |= reading.unread().is_in_doubt;
        Self { result, log, end, trace: walk.trace }
    }
}

impl Trace {
    /// The longest chain of calls of one rule, each with tokens on both sides within the one before.
    pub fn nesting(&self) -> usize {
        let mut levels: Vec<usize> = Vec::new();
        for outer in &self.calls {
            let inside = self.calls.iter().zip(&levels).filter(|(inner, _)| encloses(outer, inner));
            levels.push(inside.map(|(_, level)| level + 1).max().unwrap_or(0));
        }
        levels.into_iter().max().unwrap_or(0)
    }
}
