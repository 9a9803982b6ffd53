//! One way of reading the input, and how it moves on without reading.

use super::Rewriter;
use crate::analysis::Symbol;
use crate::grammar::{Kind, NodeId, RuleId};

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Step {
    Node(NodeId),
    /// After an item of this loop: leave, or go round.
    Again(NodeId),
    /// After a separator of this loop, which may be the last thing in it.
    AfterSeparator(NodeId),
    /// A whole `from` has been read, and is the start of a `goal` of the same family, or all of it.
    Grow {
        from: RuleId,
        goal: RuleId,
    },
}

/// Left recursion is turned inside out: first a *seed*, an alternative that does not start with
/// the family, and then any alternatives that start with what has been read so far, its *corner*.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Mode {
    Reading,
    Seed { family: usize },
    Corner { family: usize, rule: RuleId },
}

#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Thread {
    /// What is left to read, next last.
    steps: Vec<Step>,
    mode: Mode,
}

impl Thread {
    /// The node to read next. Once a thread is settled, this is an atom, or `None` at the end.
    pub fn front(&self) -> Option<NodeId> {
        match self.steps.last()? {
            Step::Node(node) => Some(*node),
            _ => None,
        }
    }

    /// This thread once its front has been read.
    pub fn past_front(mut self) -> Self {
        self.steps.pop();
        self.mode = Mode::Reading;
        self
    }

    /// This thread with `steps` to read first.
    fn then(&self, steps: impl IntoIterator<Item = Step, IntoIter: DoubleEndedIterator>) -> Self {
        let mut thread = self.clone();
        thread.steps.extend(steps.into_iter().rev());
        thread
    }
}

impl Rewriter<'_> {
    pub(super) fn start(&self, rule: RuleId) -> Vec<Thread> {
        self.enter_rule(&Thread { steps: Vec::new(), mode: Mode::Reading }, rule)
    }

    /// Opens threads until each is at an atom or at its end. `None` once `steps_left` runs out.
    pub(super) fn settle(
        &self,
        mut threads: Vec<Thread>,
        steps_left: &mut usize,
    ) -> Option<Vec<Thread>> {
        let mut settled = Vec::new();
        threads.reverse();
        while let Some(thread) = threads.pop() {
            *steps_left = steps_left.checked_sub(1 + thread.steps.len() / 8)?;
            if self.must_open(&thread) {
                threads.extend(self.open(thread).into_iter().rev());
            } else if !matches!(thread.mode, Mode::Corner { .. }) && !settled.contains(&thread) {
                settled.push(thread);
            }
        }
        Some(settled)
    }

    fn must_open(&self, thread: &Thread) -> bool {
        let Some(node) = thread.front() else { return !thread.steps.is_empty() };
        match thread.mode {
            Mode::Seed { family } | Mode::Corner { family, .. }
                if self.may_start_with(thread, family) =>
            {
                true
            }
            Mode::Corner { .. } => false,
            _ => self.conflicted.contains(node),
        }
    }

    /// Whether a call to the family can come before any token, in the rule being read.
    fn may_start_with(&self, thread: &Thread, family: usize) -> bool {
        let (bnf, sets) = (&self.analysis.bnf, &self.analysis.sets);
        for step in thread.steps.iter().rev() {
            let Step::Node(node) = *step else { return !matches!(step, Step::Grow { .. }) };
            let symbols = bnf.symbols_of(node);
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

    /// The threads that this one becomes when its next step is taken apart.
    pub(super) fn open(&self, mut thread: Thread) -> Vec<Thread> {
        let Some(step) = thread.steps.pop() else { return Vec::new() };
        let node = match step {
            Step::Grow { from, goal } => return self.grow(thread, from, goal),
            Step::Node(node) | Step::Again(node) | Step::AfterSeparator(node) => node,
        };
        match self.grammar.kind(node) {
            Kind::Token { .. } => unreachable!("a token is an atom that clashes with no other"),
            Kind::Call { rule, .. } => self.call(thread, *rule),
            Kind::Choice(alternatives) => {
                alternatives.iter().map(|&a| thread.then([Step::Node(a)])).collect()
            }
            Kind::Optional(body) => vec![thread.then([Step::Node(*body)]), thread],
            Kind::Repeat(repeat) => {
                let item = [Step::Node(repeat.body), Step::Again(node)];
                let more = match (step, repeat.separator.map(Step::Node)) {
                    (Step::Again(_), Some(s)) if repeat.allows_trailing => {
                        thread.then([s, Step::AfterSeparator(node)])
                    }
                    (Step::Again(_), Some(separator)) => thread.then(item).then([separator]),
                    _ => thread.then(item),
                };
                if step == Step::Node(node) && repeat.at_least_one {
                    vec![more]
                } else {
                    vec![more, thread]
                }
            }
            kind @ (Kind::Sequence(_) | Kind::Wrap(..)) => {
                vec![thread.then(kind.children().into_iter().map(Step::Node))]
            }
        }
    }

    fn call(&self, thread: Thread, rule: RuleId) -> Vec<Thread> {
        match thread.mode {
            Mode::Corner { rule: corner, .. } if corner == rule => {
                vec![Thread { mode: Mode::Reading, ..thread }]
            }
            Mode::Seed { family } | Mode::Corner { family, .. }
                if self.family_of[rule] == Some(family) =>
            {
                Vec::new()
            }
            _ => self.enter_rule(&thread, rule),
        }
    }

    fn enter_rule(&self, thread: &Thread, rule: RuleId) -> Vec<Thread> {
        match self.family_of[rule] {
            None => self.alternatives_of(rule, thread),
            Some(family) => self.members(thread, family, rule, Mode::Seed { family }),
        }
    }

    fn grow(&self, thread: Thread, from: RuleId, goal: RuleId) -> Vec<Thread> {
        let (Some(family), false) =
            (self.family_of[from], matches!(thread.mode, Mode::Corner { .. }))
        else {
            return Vec::new();
        };
        let mut threads = self.members(&thread, family, goal, Mode::Corner { family, rule: from });
        threads.extend((from == goal).then_some(Thread { mode: Mode::Reading, ..thread }));
        threads
    }

    /// Threads for each rule of a family, on the way to `goal`.
    fn members(&self, thread: &Thread, family: usize, goal: RuleId, mode: Mode) -> Vec<Thread> {
        let member = |&from: &RuleId| {
            self.alternatives_of(from, &Thread { mode, ..thread.then([Step::Grow { from, goal }]) })
        };
        self.families[family].iter().flat_map(member).collect()
    }

    fn alternatives_of(&self, rule: RuleId, thread: &Thread) -> Vec<Thread> {
        self.open(thread.then([Step::Node(self.grammar.rules[rule].body)]))
    }
}
