//! One way of reading the input, and how far it moves on without reading.

use super::Rewriter;
use super::values::{Slot, Value, Values};
use crate::analysis::Symbol;
use crate::grammar::machine::{Event, Link, OperationKind, Variable, Wanted};
use crate::grammar::{NodeId, ResolverId, RuleId};
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Step {
    Node(NodeId, Wanted),
    /// After an item of this loop: leave, or go round.
    Again(NodeId, Wanted),
    /// After a separator of this loop, which may be the last thing in it.
    AfterSeparator(NodeId, Wanted),
    /// A whole `from` has been read, and is the start of a `goal` of the same family, or all of it.
    Grow {
        from: RuleId,
        goal: RuleId,
    },
    /// The steps above this one are within a `#[greedy]`.
    Greedy(ResolverId),
    Bind(Variable),
    /// Ends a sequence, with its action or its default value.
    Finish(NodeId, Wanted),
    /// Applies an operation to this many values, and with `true` to the position as well.
    Make(OperationKind, usize, bool),
    Discard,
    Tree(Event),
}

/// Left recursion is turned inside out: first a *seed*, an alternative that does not start with
/// the family, and then any alternatives that start with what has been read so far, its *corner*.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Mode {
    Reading,
    Seed { family: usize },
    Corner { family: usize, corner: Corner },
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Corner {
    pub rule: RuleId,
    pub start: Value,
    pub value: Option<Value>,
    /// No action may come before the corner's own, which have run or are waiting.
    pub waiting_actions: usize,
}

#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Thread {
    /// What is left to do, next last.
    pub steps: Vec<Step>,
    pub mode: Mode,
    pub values: Values,
    pub history: History,
}

/// How a thread came about since the last state. It makes no difference to which state is next.
#[derive(Clone, Default)]
pub struct History(pub Link);

impl PartialEq for History {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for History {}

impl PartialOrd for History {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for History {
    fn cmp(&self, _: &Self) -> Ordering {
        Ordering::Equal
    }
}

impl Hash for History {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl Thread {
    /// The node to read next. Once a thread is settled, this is an atom, or `None` at the end.
    pub fn front(&self) -> Option<(NodeId, Wanted)> {
        match *self.steps.last()? {
            Step::Node(node, wanted) => Some((node, wanted)),
            _ => None,
        }
    }

    /// This thread once its front has been read, though not yet with its value.
    pub fn past_front(mut self) -> Self {
        self.steps.pop();
        self.mode = Mode::Reading;
        self.history.0.before = std::mem::take(&mut self.history.0.after);
        self
    }

    pub fn greedy(&self) -> impl Iterator<Item = ResolverId> {
        self.steps.iter().filter_map(|step| {
            if let Step::Greedy(resolver) = *step { Some(resolver) } else { None }
        })
    }

    /// This thread with `steps` to do first.
    pub fn then(
        &self,
        steps: impl IntoIterator<Item = Step, IntoIter: DoubleEndedIterator>,
    ) -> Self {
        let mut thread = self.clone();
        thread.steps.extend(steps.into_iter().rev());
        thread
    }

    /// The position that the thread has reached, which is behind the parse until it finds its corner.
    pub fn here(&self) -> Value {
        if let Mode::Corner { corner, .. } = self.mode { corner.start } else { Value::Here }
    }

    pub fn marked(mut self, slot: Slot) -> Self {
        self.values.stack.push((slot, self.here()));
        self
    }
}

/// `None` from any of these means that the rule cannot be rewritten.
impl Rewriter<'_> {
    pub(super) fn start(&self, rule: RuleId) -> Option<Vec<Thread>> {
        let mut values = Values::default();
        let parameters =
            (0..self.grammar.rules[rule].parameters.len()).filter(|_| self.variables.is_some());
        values.stack.extend(parameters.map(|index| {
            (Slot::Variable(Variable::Parameter(rule, index)), Value::Register(index))
        }));
        self.enter_rule(
            Thread { steps: Vec::new(), mode: Mode::Reading, values, history: History::default() },
            rule,
        )
    }

    /// Opens threads until each is at an atom or at its end.
    pub(super) fn settle(
        &self,
        mut threads: Vec<Thread>,
        steps_left: &mut usize,
    ) -> Option<Vec<Thread>> {
        let mut settled = Vec::new();
        threads.reverse();
        while let Some(mut thread) = threads.pop() {
            *steps_left = steps_left.checked_sub(
                1 + (thread.steps.len() + thread.values.all().count() + settled.len()) / 8,
            )?;
            if self.must_open(&thread) {
                threads.extend(self.open(thread)?.into_iter().rev());
            } else if !matches!(thread.mode, Mode::Corner { .. }) {
                self.forget_unused(&mut thread);
                // Two parses that nothing will tell apart are an ambiguity, but the same language.
                if !settled.contains(&thread) {
                    settled.push(thread);
                } else if self.variables.is_some() {
                    return None;
                }
            }
        }
        Some(settled)
    }

    /// Lets go of the variables that no later code mentions, since earlier code may have moved them.
    pub(super) fn forget_unused(&self, thread: &mut Thread) {
        let Some(variables) = &self.variables else { return };
        let needed = |step: &Step| match *step {
            Step::Node(node, _) | Step::Again(node, _) | Step::AfterSeparator(node, _) => {
                &variables.free[node][..]
            }
            Step::Finish(node, _) => &variables.at_end[node][..],
            _ => &[],
        };
        for (slot, value) in &mut thread.values.stack {
            if matches!(slot, Slot::Variable(variable) if !thread.steps.iter().any(|step| needed(step).contains(variable)))
            {
                *value = Value::Dead;
            }
        }
    }

    fn must_open(&self, thread: &Thread) -> bool {
        let Some((node, _)) = thread.front() else { return !thread.steps.is_empty() };
        match thread.mode {
            Mode::Seed { family } | Mode::Corner { family, .. }
                if self.may_start_with(thread, family) =>
            {
                true
            }
            Mode::Corner { .. } => false,
            _ => self.conflicted.contains(node) && self.grammar.nodes[node].guard.is_none(),
        }
    }

    /// Whether a call to the family can come before any token, in the rule being read.
    fn may_start_with(&self, thread: &Thread, family: usize) -> bool {
        let (bnf, sets) = (&self.analysis.bnf, &self.analysis.sets);
        for step in thread.steps.iter().rev() {
            let symbols = match *step {
                Step::Node(node, _) => bnf.symbols_of(node),
                Step::Again(..) | Step::AfterSeparator(..) => return true,
                Step::Grow { .. } => return false,
                _ => continue,
            };
            let mut leading = sets.leading(symbols).iter().filter_map(Symbol::nonterminal);
            if leading.any(|nonterminal| self.family_of[nonterminal] == Some(family)) {
                return true;
            }
            if !sets.is_nullable(symbols) {
                break;
            }
        }
        false
    }
}
