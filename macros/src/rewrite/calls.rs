//! Takes a thread into a rule, turning left recursion inside out on the way.

use super::Rewriter;
use super::threads::{Corner, Mode, Step, Thread};
use super::values::{Slot, Value};
use crate::grammar::machine::{Event, OperationKind, Wanted};
use crate::grammar::{Part, RuleId};

impl Rewriter<'_> {
    fn wanted_of(&self, rule: RuleId) -> Wanted {
        match self.grammar.rules[rule].ty {
            _ if self.variables.is_none() => Wanted::Nothing,
            Some(_) => Wanted::Of(rule),
            None => Wanted::Unit,
        }
    }

    pub(super) fn call(&self, thread: Thread, rule: RuleId, wanted: Wanted) -> Option<Vec<Thread>> {
        let mut thread = thread.then(match (self.wanted_of(rule).is_value(), wanted.is_value()) {
            (true, false) => Some(Step::Discard),
            (false, true) => Some(Step::Make(OperationKind::Tuple, 0, false)),
            _ => None,
        });
        match thread.mode {
            _ if !self.grammar.rules[rule].parameters.is_empty() => None,
            Mode::Corner { corner, .. } if corner.rule == rule => {
                corner.value.into_iter().for_each(|value| thread.values.push(value));
                (thread.values.waiting_actions() == corner.waiting_actions)
                    .then(|| vec![Thread { mode: Mode::Reading, ..thread }])
            }
            Mode::Seed { family } | Mode::Corner { family, .. }
                if self.family_of[rule] == Some(family) =>
            {
                Some(Vec::new())
            }
            _ => self.enter_rule(thread, rule),
        }
    }

    pub(super) fn enter_rule(&self, thread: Thread, rule: RuleId) -> Option<Vec<Thread>> {
        let mut thread = thread.then(self.for_tree(Event::Drop));
        if self.for_tree(Event::Open).is_some() && !matches!(thread.mode, Mode::Corner { .. }) {
            thread.history.0.after.push(Event::Open);
        }
        match (self.family_of[rule], self.grammar.rules[rule].part) {
            (None, Part::Whole | Part::Operand) => Some(self.alternatives_of(rule, &thread)),
            (None, Part::Expression { .. }) if self.variables.is_some() => {
                let sequence =
                    *self.grammar.kind(self.grammar.rules[rule].body).children().first()?;
                let steps = self
                    .grammar
                    .kind(sequence)
                    .children()
                    .into_iter()
                    .map(|item| Step::Node(item, self.wanted_of(rule)));
                Some(vec![thread.marked(Slot::Temporary).then(steps)])
            }
            (Some(family), _)
                if self.families[family]
                    .iter()
                    .all(|&member| self.grammar.rules[member].part == Part::Whole) =>
            {
                let thread =
                    if self.needs_start(family) { thread.marked(Slot::Temporary) } else { thread };
                self.members(&thread, family, rule, Mode::Seed { family })
            }
            _ => None,
        }
    }

    /// Whether any value in the family may depend on where its corner started.
    fn needs_start(&self, family: usize) -> bool {
        let has_values = |&member: &RuleId| {
            let rule = &self.grammar.rules[member];
            self.variables.as_ref().is_some_and(|variables| {
                rule.ty.is_some() || variables.effectful.contains(rule.body)
            })
        };
        self.families[family].iter().any(has_values)
    }

    pub(super) fn grow(
        &self,
        mut thread: Thread,
        from: RuleId,
        goal: RuleId,
    ) -> Option<Vec<Thread>> {
        let (Some(family), false) =
            (self.family_of[from], matches!(thread.mode, Mode::Corner { .. }))
        else {
            return Some(Vec::new());
        };
        let value = self.wanted_of(from).is_value().then(|| thread.values.pop());
        let start =
            if self.needs_start(family) { thread.values.stack.last()?.1 } else { Value::Dead };
        let corner =
            Corner { rule: from, start, value, waiting_actions: thread.values.waiting_actions() };
        let mut threads = self.members(&thread, family, goal, Mode::Corner { family, corner })?;
        if from == goal {
            thread.values.take(self.needs_start(family).into());
            value.into_iter().for_each(|value| thread.values.push(value));
            threads.push(Thread { mode: Mode::Reading, ..thread });
        }
        Some(threads)
    }

    /// Threads for each rule of a family, on the way to `goal`.
    fn members(
        &self,
        thread: &Thread,
        family: usize,
        goal: RuleId,
        mode: Mode,
    ) -> Option<Vec<Thread>> {
        let member = |&from: &RuleId| {
            self.alternatives_of(from, &Thread { mode, ..thread.then([Step::Grow { from, goal }]) })
        };
        Some(self.families[family].iter().flat_map(member).collect())
    }

    fn alternatives_of(&self, rule: RuleId, thread: &Thread) -> Vec<Thread> {
        let alternative = |node| {
            thread
                .then(self.for_tree(Event::Wrap(rule, node)))
                .then([Step::Node(node, self.wanted_of(rule))])
        };
        self.grammar
            .kind(self.grammar.rules[rule].body)
            .children()
            .into_iter()
            .map(alternative)
            .collect()
    }

    fn for_tree(&self, event: Event) -> Option<Step> {
        (self.variables.is_some() && self.grammar.file.has_tree()).then_some(Step::Tree(event))
    }
}
