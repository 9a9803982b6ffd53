//! One way of reading the input, and how far it moves on without reading.

use super::clashes::Clashes;
use crate::prelude::*;
use ll1_front::grammar::{Kind, Node, NodeId, Part, RuleId, Wrapper};
use ll1_front::syntax::Repeat;
use ll1_middle::analysis::Symbol;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Step {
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
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Mode {
    #[default]
    Reading,
    /// Of this rule's family.
    Seed(RuleId),
    Corner(RuleId),
}

#[derive(Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Thread {
    /// What is left to do, next last.
    steps: Vec<Step>,
    mode: Mode,
}

impl Thread {
    /// The node to read next. Once a thread is settled, this is an atom, or `None` at the end.
    pub fn front(&self) -> Option<NodeId> {
        if let Step::Node(node) = *self.steps.last()? { Some(node) } else { None }
    }

    pub fn past_front(mut self) -> Self {
        self.steps.pop();
        self.in_mode(Mode::Reading)
    }

    fn in_mode(self, mode: Mode) -> Self {
        Self { mode, ..self }
    }

    fn after(&self, step: Step) -> Self {
        Self { steps: [&self.steps[..], &[step]].concat(), mode: self.mode }
    }

    /// This thread with `nodes` to read first.
    fn after_nodes(&self, nodes: &[NodeId]) -> Self {
        let mut thread = self.clone();
        thread.steps.extend(nodes.iter().rev().map(|&node| Step::Node(node)));
        thread
    }

    /// One thread for each of the alternatives.
    fn forked(&self, alternatives: &[NodeId]) -> Vec<Self> {
        alternatives.iter().map(|&node| self.after(Step::Node(node))).collect()
    }

    /// This thread with one more item of a loop to read, and its separator if `is_separated`.
    fn round(&self, node: NodeId, repeat: &Repeat<NodeId>, is_separated: bool) -> Self {
        match repeat.separator.filter(|_| is_separated) {
            Some(separator) if repeat.allows_trailing => {
                self.after(Step::AfterSeparator(node)).after_nodes(&[separator])
            }
            Some(separator) => self.after(Step::Again(node)).after_nodes(&[separator, repeat.body]),
            None => self.after(Step::Again(node)).after_nodes(&[repeat.body]),
        }
    }
}

/// `None` from any of these means that the rule cannot be factored.
impl Clashes<'_> {
    /// Opens threads until each is at an atom or at its end.
    pub(super) fn settle(
        &self,
        mut threads: Vec<Thread>,
        steps_left: &mut usize,
    ) -> Option<Vec<Thread>> {
        let mut settled = Vec::new();
        threads.reverse();
        while let Some(thread) = threads.pop() {
            *steps_left = steps_left.checked_sub(1 + (thread.steps.len() + settled.len()) / 8)?;
            if self.must_open(&thread) {
                threads.extend(self.open(thread)?.into_iter().rev());
            } else if !matches!(thread.mode, Mode::Corner(_)) && !settled.contains(&thread) {
                settled.push(thread);
            }
        }
        Some(settled)
    }

    fn must_open(&self, thread: &Thread) -> bool {
        let Some(node) = thread.front() else { return !thread.steps.is_empty() };
        match thread.mode {
            Mode::Seed(rule) | Mode::Corner(rule) if self.may_start_with_family(thread, rule) => {
                true
            }
            Mode::Corner(_) => false,
            _ => self.conflicted.contains(node) && self.grammar.nodes[node].guard.is_none(),
        }
    }

    /// Whether a call to the family of `rule` can come before any token, in the rule being read.
    fn may_start_with_family(&self, thread: &Thread, rule: RuleId) -> bool {
        let (bnf, sets) = (&self.analysis.bnf, &self.analysis.sets);
        for step in thread.steps.iter().rev() {
            let symbols = match *step {
                Step::Node(node) => bnf.symbols_of(node),
                Step::Again(_) | Step::AfterSeparator(_) => return true,
                Step::Grow { .. } => return false,
            };
            let mut leading = sets.leading(symbols).iter().filter_map(Symbol::nonterminal);
            if leading.any(|nonterminal| self.family_of[nonterminal] == self.family_of[rule]) {
                return true;
            }
            if !sets.is_nullable(symbols) {
                break;
            }
        }
        false
    }

    /// The threads that this one becomes when its next step is taken apart.
    pub(super) fn open(&self, mut thread: Thread) -> Option<Vec<Thread>> {
        match thread.steps.pop()? {
            Step::Node(node) => self.open_node(thread, node),
            step @ (Step::Again(node) | Step::AfterSeparator(node)) => {
                let Kind::Repeat(repeat) = self.grammar.kind(node) else { return None };
                Some(vec![thread.round(node, repeat, step == Step::Again(node)), thread])
            }
            Step::Grow { .. } if matches!(thread.mode, Mode::Corner(_)) => Some(Vec::new()),
            Step::Grow { from, goal } => {
                let mut threads = self.enter_family(&thread, goal, Mode::Corner(from));
                threads.extend((from == goal).then(|| thread.in_mode(Mode::Reading)));
                Some(threads)
            }
        }
    }

    fn open_node(&self, thread: Thread, node: NodeId) -> Option<Vec<Thread>> {
        let Node { kind, greedy, guard, .. } = &self.grammar.nodes[node];
        let is_empty = self.analysis.bnf.symbols_of(node).is_empty();
        // Its resolver would be lost.
        if guard.is_some() || (greedy.is_some() && !is_empty) {
            return None;
        }
        Some(match kind {
            Kind::Call { rule, .. } => return self.call(thread, *rule),
            Kind::Wrap(Wrapper::Inline(inline), _) if !inline.parameters.is_empty() => return None,
            Kind::Sequence(_) | Kind::Wrap(..) => {
                vec![thread.after_nodes(&kind.children())]
            }
            Kind::Choice(alternatives) => thread.forked(alternatives),
            Kind::Optional(body) => vec![thread.after(Step::Node(*body)), thread],
            Kind::Repeat(repeat) if repeat.at_least_one => vec![thread.round(node, repeat, false)],
            Kind::Repeat(repeat) => vec![thread.round(node, repeat, false), thread],
            _ => return None,
        })
    }

    fn call(&self, thread: Thread, rule: RuleId) -> Option<Vec<Thread>> {
        match thread.mode {
            _ if !self.grammar.rules[rule].parameters.is_empty() => None,
            Mode::Corner(corner) if corner == rule => Some(vec![thread.in_mode(Mode::Reading)]),
            Mode::Seed(member) | Mode::Corner(member)
                if self.family_of[member] == self.family_of[rule] =>
            {
                Some(Vec::new())
            }
            _ => self.enter(&thread, rule),
        }
    }

    /// An operator rule cannot be entered, since plain alternatives would lose its precedences.
    pub(super) fn enter(&self, thread: &Thread, rule: RuleId) -> Option<Vec<Thread>> {
        let is_whole = |&rule: &RuleId| self.grammar.rules[rule].part == Part::Whole;
        match self.family(rule) {
            [] => is_whole(&rule).then(|| thread.forked(&self.alternatives(rule))),
            family @ [first, ..] => family
                .iter()
                .all(is_whole)
                .then(|| self.enter_family(thread, rule, Mode::Seed(*first))),
        }
    }

    /// Threads for each rule in the family of `goal`, on the way to it.
    fn enter_family(&self, thread: &Thread, goal: RuleId, mode: Mode) -> Vec<Thread> {
        let member = |&from: &RuleId| {
            thread.after(Step::Grow { from, goal }).in_mode(mode).forked(&self.alternatives(from))
        };
        self.family(goal).iter().flat_map(member).collect()
    }

    fn alternatives(&self, rule: RuleId) -> Vec<NodeId> {
        self.grammar.kind(self.grammar.rules[rule].body).children()
    }
}
