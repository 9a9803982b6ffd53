//! Takes a thread's next step apart. `None` means that the rule cannot be rewritten.

use super::Rewriter;
use super::threads::{Mode, Step, Thread};
use super::values::{Slot, Value, Waiting};
use crate::grammar::machine::{OperationKind, Variable, Wanted};
use crate::grammar::{Kind, NodeId, Sequence, Wrapper};
use crate::syntax::Repeat;

/// What a part of a node yields, if the node's value is wanted.
fn of_part(wanted: Wanted) -> Wanted {
    if wanted.is_value() { Wanted::Value } else { Wanted::Nothing }
}

impl Rewriter<'_> {
    /// The threads that this one becomes when its next step is taken apart.
    pub(super) fn open(&self, mut thread: Thread) -> Option<Vec<Thread>> {
        match thread.steps.pop()? {
            Step::Node(node, wanted) => return self.open_node(thread, node, wanted),
            step @ (Step::Again(node, wanted) | Step::AfterSeparator(node, wanted)) => {
                let Kind::Repeat(repeat) = *self.grammar.kind(node) else { return None };
                let round =
                    self.round(&thread, node, repeat, wanted, matches!(step, Step::Again(..)));
                return Some(vec![round, thread]);
            }
            Step::Grow { from, goal } => return self.grow(thread, from, goal),
            Step::Greedy(_) => {}
            // An empty node before a corner would come after it, and is left out.
            Step::Tree(_) if matches!(thread.mode, Mode::Corner { .. }) => {}
            Step::Tree(event) => thread.history.0.after.push(event),
            Step::Bind(variable) => thread.values.stack.last_mut()?.0 = Slot::Variable(variable),
            Step::Finish(node, wanted) => self.finish(&mut thread, node, wanted)?,
            Step::Make(kind, count, takes_position) => {
                let inputs = thread
                    .values
                    .take(count)
                    .into_iter()
                    .chain(takes_position.then_some(thread.here()))
                    .collect();
                thread.values.make(kind, inputs);
            }
            Step::Discard => _ = thread.values.pop(),
        }
        Some(vec![thread])
    }

    fn open_node(&self, mut thread: Thread, node: NodeId, wanted: Wanted) -> Option<Vec<Thread>> {
        let greedy = self.grammar.nodes[node].greedy.map(Step::Greedy);
        let make = |kind, count, takes_position| {
            wanted.is_value().then_some(Step::Make(kind, count, takes_position))
        };
        let same_type =
            |body| self.variables.as_ref().map_or(body, |variables| variables.same_type[&body]);
        Some(match self.grammar.kind(node) {
            _ if self.grammar.nodes[node].guard.is_some() => return None,
            Kind::Call { rule, .. } => return self.call(thread, *rule, wanted),
            Kind::Sequence(sequence) => {
                vec![self.open_sequence(thread.then(greedy), node, sequence, wanted)]
            }
            Kind::Choice(alternatives) => {
                alternatives.iter().map(|&a| thread.then([Step::Node(a, wanted)])).collect()
            }
            Kind::Optional(body) => vec![
                thread
                    .then(make(OperationKind::Some, 1, false))
                    .then(greedy)
                    .then([Step::Node(*body, of_part(wanted))]),
                thread.then(make(OperationKind::None(same_type(*body)), 0, false)),
            ],
            Kind::Repeat(repeat) => {
                if wanted.is_value() {
                    thread.values.make(OperationKind::NewList(same_type(repeat.body)), Vec::new());
                }
                let first = self.round(&thread, node, *repeat, of_part(wanted), false);
                if repeat.at_least_one { vec![first] } else { vec![first, thread] }
            }
            Kind::Wrap(Wrapper::Inline(inline), body) if inline.parameters.is_empty() => {
                let inner = if inline.ty.is_some() { wanted } else { Wanted::Nothing };
                vec![
                    thread
                        .then(make(OperationKind::Tuple, 0, false).filter(|_| inline.ty.is_none()))
                        .then([Step::Node(*body, inner)]),
                ]
            }
            Kind::Wrap(Wrapper::Text | Wrapper::Spanned, child) if !wanted.is_value() => {
                vec![thread.then([Step::Node(*child, Wanted::Nothing)])]
            }
            Kind::Wrap(Wrapper::Text, child) => {
                vec![thread.marked(Slot::Temporary).then([
                    Step::Node(*child, Wanted::Nothing),
                    Step::Make(OperationKind::Text, 1, true),
                ])]
            }
            Kind::Wrap(Wrapper::Spanned, child) => {
                vec![thread.marked(Slot::Temporary).then([
                    Step::Node(*child, Wanted::Value),
                    Step::Make(OperationKind::Spanned, 2, true),
                ])]
            }
            _ => return None,
        })
    }

    /// The thread that reads one more item of a loop, or with `separated`, its separator first.
    fn round(
        &self,
        thread: &Thread,
        node: NodeId,
        repeat: Repeat<NodeId>,
        wanted: Wanted,
        separated: bool,
    ) -> Thread {
        let greedy = self.grammar.nodes[node].greedy.map(Step::Greedy);
        let separator = repeat
            .separator
            .filter(|_| separated)
            .map(|separator| Step::Node(separator, Wanted::Nothing));
        if separator.is_some() && repeat.allows_trailing {
            return thread.then([Step::AfterSeparator(node, wanted)]).then(greedy).then(separator);
        }
        let push = wanted.is_value().then_some(Step::Make(OperationKind::Push, 2, false));
        thread
            .then([Step::Again(node, wanted)])
            .then(push)
            .then(greedy)
            .then([Step::Node(repeat.body, wanted)])
            .then(separator)
    }

    fn open_sequence(
        &self,
        thread: Thread,
        node: NodeId,
        sequence: &Sequence,
        wanted: Wanted,
    ) -> Thread {
        let items = sequence.items.iter().enumerate();
        let Some(variables) = &self.variables else {
            return thread
                .then(sequence.items.iter().map(|item| Step::Node(item.node, Wanted::Nothing)));
        };
        // Where one item's value is the sequence's, nothing need wait for the end.
        let yielded: Vec<usize> =
            items.clone().filter(|(_, item)| item.is_yielded).map(|(index, _)| index).collect();
        let bound = items.clone().filter(|(_, item)| item.binding.is_some()).count();
        let passed = match &sequence.action {
            Some(_) if sequence.returns_last() && bound == 1 => {
                Some(Some(sequence.items.len() - 1))
            }
            None if bound == 0 && !wanted.is_value() => Some(None),
            None if bound == 0 && yielded.len() == 1 => Some(Some(yielded[0])),
            _ => None,
        };
        if let Some(passed) = passed {
            let want = |index| {
                if Some(index) == passed && wanted.is_value() { wanted } else { Wanted::Nothing }
            };
            return thread.then(items.map(|(index, item)| Step::Node(item.node, want(index))));
        }
        let steps = items.flat_map(|(index, item)| {
            match item.binding.is_some() || (item.is_yielded && wanted.is_value()) {
                true => vec![
                    Step::Node(item.node, Wanted::Value),
                    Step::Bind(Variable::Item(node, index)),
                ],
                false => vec![Step::Node(item.node, Wanted::Nothing)],
            }
        });
        let thread = if variables.spanned.contains(node) {
            thread.marked(Slot::Start(node))
        } else {
            thread
        };
        thread.then([Step::Finish(node, wanted)]).then(steps.collect::<Vec<_>>())
    }

    fn finish(&self, thread: &mut Thread, node: NodeId, wanted: Wanted) -> Option<()> {
        let (variables, here) = (self.variables.as_ref()?, thread.here());
        let (Kind::Sequence(sequence), values) = (self.grammar.kind(node), &mut thread.values)
        else {
            return None;
        };
        let is_spanned = variables.spanned.contains(node);
        let value = if sequence.action.is_some() {
            let inputs =
                if is_spanned { vec![values.find(Slot::Start(node))?, here] } else { Vec::new() };
            let variables = values.of_variables(&variables.at_end[node])?;
            Some(values.defer(Waiting {
                kind: OperationKind::Act(node, wanted),
                inputs,
                variables,
            }))
        } else if wanted.is_value() {
            let inputs: Vec<Value> = values
                .of_variables(&variables.at_end[node])?
                .into_iter()
                .map(|(_, value)| value)
                .collect();
            Some(if let [only] = inputs[..] {
                only
            } else {
                values.defer(Waiting { kind: OperationKind::Tuple, inputs, variables: Vec::new() })
            })
        } else {
            None
        };
        let held = sequence
            .items
            .iter()
            .filter(|item| item.binding.is_some() || (item.is_yielded && wanted.is_value()));
        values.take(held.count() + usize::from(is_spanned));
        value.filter(|_| wanted.is_value()).into_iter().for_each(|value| values.push(value));
        Some(())
    }
}
