//! The subset construction over threads.

use super::threads::Thread;
use super::values::{Program, Slot, Value, Values, Waiting};
use super::{Budget, Rewriter};
use crate::common::{BitSet, order};
use crate::grammar::machine::{
    Link, Machine, Next, OperationKind, Register, State, Transition, Use, Variable, Wanted,
};
use crate::grammar::print::{Detail, Printer};
use crate::grammar::{END, Kind, NodeId, ResolverKind, RuleId};
use std::collections::HashMap;

/// The threads of a state that read the same atom next, or that are at their end.
struct Group {
    atom: Option<NodeId>,
    key: String,
    threads: Vec<Thread>,
    /// The tokens that can come next, with `END` if the rule can end.
    next: BitSet,
}

struct Builder<'a> {
    rewriter: &'a Rewriter<'a>,
    steps_left: usize,
    /// The threads of each state so far, and its number of registers.
    subsets: Vec<(Vec<Thread>, usize)>,
    ids: HashMap<Vec<Thread>, usize>,
    keys: HashMap<NodeId, String>,
}

impl Rewriter<'_> {
    /// No two transitions of a state start alike, but one may still clash with what follows the
    /// rule. `None` if that cannot be had within `budget`, or if two parses never part.
    pub fn machine(&self, rule: RuleId, budget: Budget) -> Option<Machine> {
        let mut builder = Builder {
            rewriter: self,
            steps_left: budget.steps,
            subsets: Vec::new(),
            ids: HashMap::new(),
            keys: HashMap::new(),
        };
        let threads = self.settle(self.start(rule)?, &mut builder.steps_left)?;
        let (_, parameters, first_links) = builder.intern(threads);
        let mut states = Vec::new();
        while let Some((threads, registers)) = builder.subsets.get(states.len()).cloned() {
            let groups = builder.separate(threads)?;
            let mut transitions: Vec<Transition> = groups
                .into_iter()
                .map(|group| builder.transition(group, registers))
                .collect::<Option<_>>()?;
            order::sort_by_key(&mut transitions, |transition| transition.atom().is_none());
            states.push(State { registers, transitions });
            if builder.subsets.len() > budget.states {
                return None;
            }
        }
        let machine = Machine { parameters, states, first_links };
        // A variable is handed back by its name, which a tuple of names does not have.
        let is_whole = |used: &Use| match used.variable {
            Variable::Item(sequence, index) => self
                .grammar
                .item(sequence, index)
                .binding
                .as_ref()
                .is_some_and(|b| b.whole.is_some()),
            Variable::Parameter(..) => true,
        };
        let uses = machine
            .transitions()
            .flat_map(|t| &t.operations)
            .flat_map(|operation| &operation.variables);
        let can_hand_back = uses.filter(|used| used.is_kept).all(is_whole);
        can_hand_back.then_some(machine)
    }
}

fn values_of(threads: &mut [Thread]) -> Vec<&mut Values> {
    threads.iter_mut().map(|thread| &mut thread.values).collect()
}

impl Builder<'_> {
    /// The state for these threads, which of their registers it takes, and its threads' links.
    fn intern(&mut self, mut threads: Vec<Thread>) -> (usize, Vec<Register>, Vec<Link>) {
        let mut sorted = threads.clone();
        order::sort_by_key(&mut sorted, Thread::clone);
        let mut registers: Vec<Register> = Vec::new();
        let mut renumber = |old: Register| {
            registers.iter().position(|&known| known == old).unwrap_or_else(|| {
                registers.push(old);
                registers.len() - 1
            })
        };
        for thread in sorted.iter_mut().chain(&mut threads) {
            thread.values.replace(|value| match value {
                Value::Register(old) => Value::Register(renumber(old)),
                Value::Mark(old) => Value::Mark(renumber(old)),
                other => other,
            });
        }
        let links = sorted.iter().map(|thread| thread.history.0.clone()).collect();
        for thread in &mut threads {
            thread.history.0 = Link {
                from: sorted.iter().position(|same| same == thread).unwrap_or_default(),
                ..Link::default()
            };
        }
        let id = *self.ids.entry(sorted).or_insert_with(|| {
            self.subsets.push((threads, registers.len()));
            self.subsets.len() - 1
        });
        (id, registers, links)
    }

    fn transition(
        &mut self,
        Group { atom, mut threads, .. }: Group,
        registers: usize,
    ) -> Option<Transition> {
        let greedy = threads.iter().flat_map(Thread::greedy).collect();
        let mut program = Program { operations: Vec::new(), registers };
        program.flush(&mut values_of(&mut threads))?;
        if let Some(atom) = atom {
            threads = self.read(atom, threads, &mut program)?;
            threads = self.rewriter.settle(threads, &mut self.steps_left)?;
            program.flush(&mut values_of(&mut threads))?;
        }
        let is_over = threads.iter().all(|thread| thread.front().is_none())
            && (threads.len() == 1 || self.rewriter.variables.is_none());
        let mut links = vec![threads.first()?.history.0.clone()];
        let next = match threads.first()?.values.stack.last() {
            Some(&(Slot::Temporary, Value::Register(value))) if is_over => Next::Exit(Some(value)),
            _ if is_over => Next::Exit(None),
            // Two parses have reached the end.
            _ if atom.is_none() => return None,
            _ => {
                let (state, registers);
                (state, registers, links) = self.intern(threads);
                Next::State(state, registers)
            }
        };
        Some(Transition { operations: program.operations, next, greedy, links })
    }

    /// Adds the reading of `atom` to the program, and moves the threads past it.
    fn read(
        &self,
        atom: NodeId,
        mut threads: Vec<Thread>,
        program: &mut Program,
    ) -> Option<Vec<Thread>> {
        let Rewriter { grammar, variables, .. } = self.rewriter;
        let has_effects =
            variables.as_ref().is_some_and(|variables| variables.effectful.contains(atom));
        if has_effects && threads.iter().any(|thread| thread.values.waiting_actions() > 0) {
            return None;
        }
        program.leave_here(&mut values_of(&mut threads));
        let wants: Vec<Wanted> =
            threads.iter().map(|thread| Some(thread.front()?.1)).collect::<Option<_>>()?;
        let kind = OperationKind::Read(atom, *wants.iter().max()?);

        let mut reads = Vec::new();
        for thread in &mut threads {
            let (own, wanted) = thread.front()?;
            let used = variables.as_ref().map_or(Some(Vec::new()), |variables| {
                thread.values.of_variables(&variables.free[own])
            })?;
            let inputs = match grammar.kind(own) {
                Kind::Operators(_) => thread.values.take(1 + usize::from(wanted.is_value())),
                _ => Vec::new(),
            };
            reads.push(Waiting { kind, inputs, variables: used });
        }
        // The threads must mean the same values by the names in the atom. A guard has no way to them.
        let values = |read: &Waiting| {
            (
                read.inputs.clone(),
                read.variables.iter().map(|&(_, value)| value).collect::<Vec<_>>(),
            )
        };
        let is_guard_closed = reads[0].variables.is_empty()
            || grammar.leading_guards(atom).iter().all(|&node| grammar.condition(node).is_none());
        if !is_guard_closed || reads.iter().any(|read| values(read) != values(&reads[0])) {
            return None;
        }

        let mut threads: Vec<Thread> = threads.into_iter().map(Thread::past_front).collect();
        threads.iter_mut().for_each(|thread| self.rewriter.forget_unused(thread));
        let output = program.add(&reads[0], &values_of(&mut threads))?;
        for (thread, _) in threads.iter_mut().zip(wants).filter(|(_, wanted)| wanted.is_value()) {
            thread.values.push(Value::Register(output));
        }
        Some(threads)
    }

    /// Groups the threads, opening atoms until the next token tells the groups apart.
    fn separate(&mut self, mut threads: Vec<Thread>) -> Option<Vec<Group>> {
        loop {
            let groups = self.group(threads)?;
            let (mut seen, mut clashing) = (BitSet::default(), BitSet::default());
            for group in &groups {
                clashing.add_all(&group.next.intersection(&seen));
                seen.add_all(&group.next);
            }
            if clashing.is_empty() {
                return Some(groups);
            }
            let rewriter = self.rewriter;
            let urgency = |group: &Group| {
                rewriter.urgency(group.atom?).filter(|_| group.next.intersects(&clashing))
            };
            let highest = groups.iter().filter_map(urgency).max()?;
            threads = Vec::new();
            for group in groups {
                if urgency(&group) == Some(highest) {
                    let opened: Vec<_> = group
                        .threads
                        .into_iter()
                        .map(|thread| rewriter.open(thread))
                        .collect::<Option<_>>()?;
                    threads.extend(rewriter.settle(opened.concat(), &mut self.steps_left)?);
                } else {
                    threads.extend(group.threads);
                }
            }
        }
    }

    fn group(&mut self, threads: Vec<Thread>) -> Option<Vec<Group>> {
        let mut groups: Vec<Group> = Vec::new();
        for thread in threads {
            self.steps_left = self.steps_left.checked_sub(1)?;
            let atom = thread.front().map(|(atom, _)| atom);
            let key = atom
                .map(|atom| {
                    self.keys.entry(atom).or_insert_with(|| self.rewriter.key(atom)).clone()
                })
                .unwrap_or_default();
            let index = groups.iter().position(|group| group.key == key).unwrap_or_else(|| {
                groups.push(Group { atom, key, threads: Vec::new(), next: BitSet::default() });
                groups.len() - 1
            });
            groups[index].next.add_all(&self.next_tokens(&thread)?);
            groups[index].threads.push(thread);
        }
        Some(groups)
    }

    /// Those that a guard settles are left out.
    fn next_tokens(&mut self, thread: &Thread) -> Option<BitSet> {
        let Rewriter { grammar, analysis, .. } = self.rewriter;
        let (mut tokens, mut pending) = (BitSet::default(), vec![thread.clone()]);
        while let Some(mut thread) = pending.pop() {
            let Some((atom, wanted)) = thread.front() else {
                tokens.insert(END);
                continue;
            };
            let symbols = analysis.bnf.symbols_of(atom);
            tokens.add_all(&analysis.sets.first_of(symbols));
            if analysis.sets.is_nullable(symbols) {
                if let Kind::Operators(_) = grammar.kind(atom) {
                    thread.values.take(1 + usize::from(wanted.is_value()));
                }
                wanted.is_value().then(|| thread.values.push(Value::Dead));
                pending
                    .extend(self.rewriter.settle(vec![thread.past_front()], &mut self.steps_left)?);
            }
        }
        let guard = thread.front().and_then(|(atom, _)| grammar.nodes[atom].guard);
        Some(match guard.map(|guard| &grammar.resolvers[guard].kind) {
            Some(ResolverKind::Peek(positions)) => tokens.without(&positions[0]),
            Some(_) => BitSet::default(),
            None => tokens,
        })
    }
}

impl Rewriter<'_> {
    /// Equal for atoms that can be read once for all their threads.
    fn key(&self, atom: NodeId) -> String {
        let detail = if self.variables.is_some() { Detail::Everything } else { Detail::Arguments };
        match self.grammar.kind(atom) {
            Kind::Token { token, by_name } => {
                format!(
                    "{token} {}",
                    *by_name
                        && self.variables.is_some()
                        && self.grammar.tokens[*token].conversion.is_some()
                )
            }
            Kind::Operators(rule) => format!("operators of {rule}"),
            _ => format!("({})", Printer::new(self.grammar).with(detail).bare(atom)),
        }
    }

    /// Outer atoms are opened first, in the hope that the inner ones turn out equal and stay whole.
    fn urgency(&self, atom: NodeId) -> Option<usize> {
        match self.grammar.kind(atom) {
            _ if self.grammar.nodes[atom].guard.is_some() => None,
            Kind::Token { .. } | Kind::Operand { .. } | Kind::Operators(_) => None,
            Kind::Call { rule, .. } => Some(self.height[*rule]),
            Kind::Sequence(_) | Kind::Wrap(..) => Some(usize::MAX),
            _ => Some(usize::MAX - 1),
        }
    }
}
