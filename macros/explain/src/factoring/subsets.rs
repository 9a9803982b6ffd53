//! The subset construction over threads.

use super::clashes::Clashes;
use super::threads::Thread;
use crate::prelude::*;
use ll1_front::common::{BitSet, order};
use ll1_front::grammar::print::{Detail, Printer};
use ll1_front::grammar::{END, Kind, NodeId, ResolverKind, RuleId};
use std::collections::HashMap;

/// A larger result would not be worth reading.
const MAX_STEPS: usize = 4000;
const MAX_STATES: usize = 40;

/// The transitions of each state. State 0 is the start.
pub type Machine = Vec<Vec<Transition>>;

pub struct Transition {
    /// One that reads nothing comes last.
    pub atom: Option<NodeId>,
    /// `None` at the end of the rule.
    pub next: Option<usize>,
}

/// The threads of a state that read the same atom next, or that are at their end.
struct Group {
    atom: Option<NodeId>,
    threads: Vec<Thread>,
    /// The tokens that can come next, with `END` if the rule can end.
    next: BitSet,
}

struct Builder<'a> {
    clashes: &'a Clashes<'a>,
    steps_left: usize,
    /// The threads of each state so far, in the order of the grammar.
    subsets: Vec<Vec<Thread>>,
    /// By sorted threads.
    states: HashMap<Vec<Thread>, usize>,
}

/// No two transitions of a state start alike, but one may still clash with what follows the rule.
pub fn machine(clashes: &Clashes, rule: RuleId) -> Option<Machine> {
    let mut builder =
        Builder { clashes, steps_left: MAX_STEPS, subsets: Vec::new(), states: HashMap::new() };
    let start = builder.settle(clashes.enter(&Thread::default(), rule)?)?;
    builder.state_of(start);
    let mut machine = Machine::new();
    while let Some(threads) = builder.subsets.get(machine.len()).cloned() {
        let groups = builder.separate(threads)?;
        let mut transitions: Vec<Transition> =
            groups.into_iter().map(|group| builder.transition(group)).collect::<Option<_>>()?;
        order::sort_by_key(&mut transitions, |transition| transition.atom.is_none());
        machine.push(transitions);
        if builder.subsets.len() > MAX_STATES {
            return None;
        }
    }
    Some(machine)
}

impl Builder<'_> {
    fn settle(&mut self, threads: Vec<Thread>) -> Option<Vec<Thread>> {
        self.clashes.settle(threads, &mut self.steps_left)
    }

    fn state_of(&mut self, threads: Vec<Thread>) -> usize {
        let mut sorted = threads.clone();
        order::sort_by_key(&mut sorted, Thread::clone);
        *self.states.entry(sorted).or_insert_with(|| {
            self.subsets.push(threads);
            self.subsets.len() - 1
        })
    }

    fn transition(&mut self, Group { atom, mut threads, .. }: Group) -> Option<Transition> {
        if atom.is_some() {
            threads = self.settle(threads.into_iter().map(Thread::past_front).collect())?;
        }
        if threads.is_empty() {
            return None;
        }
        let goes_on = threads.iter().any(|thread| thread.front().is_some());
        Some(Transition { atom, next: goes_on.then(|| self.state_of(threads)) })
    }

    /// Groups the threads, opening atoms until the next token tells the groups apart.
    fn separate(&mut self, mut threads: Vec<Thread>) -> Option<Vec<Group>> {
        let clashes = self.clashes;
        loop {
            let groups = self.group(threads)?;
            let (mut seen, mut shared) = (BitSet::default(), BitSet::default());
            for group in &groups {
                shared.add_all(&group.next.intersection(&seen));
                seen.add_all(&group.next);
            }
            if shared.is_empty() {
                return Some(groups);
            }
            let urgency = |group: &Group| {
                urgency(clashes, group.atom?).filter(|_| group.next.intersects(&shared))
            };
            let highest = groups.iter().filter_map(urgency).max()?;
            threads = Vec::new();
            for group in groups {
                if urgency(&group) == Some(highest) {
                    let opened = group.threads.into_iter().map(|thread| clashes.open(thread));
                    threads.extend(self.settle(opened.collect::<Option<Vec<_>>>()?.concat())?);
                } else {
                    threads.extend(group.threads);
                }
            }
        }
    }

    fn group(&mut self, threads: Vec<Thread>) -> Option<Vec<Group>> {
        let (mut groups, mut indices) = (Vec::new(), HashMap::new());
        for thread in threads {
            self.steps_left = self.steps_left.checked_sub(1)?;
            let atom = thread.front();
            let index = *indices.entry(atom.map(|atom| self.key(atom))).or_insert_with(|| {
                groups.push(Group { atom, threads: Vec::new(), next: BitSet::default() });
                groups.len() - 1
            });
            groups[index].next.add_all(&self.next_tokens(&thread)?);
            groups[index].threads.push(thread);
        }
        Some(groups)
    }

    /// Equal for atoms that can be read once for all their threads.
    fn key(&self, atom: NodeId) -> String {
        let grammar = self.clashes.grammar;
        match grammar.kind(atom) {
            Kind::Token { token, .. } => token.to_string(),
            _ => Printer::new(grammar).with(Detail::Arguments).bare(atom),
        }
    }

    /// Those that a guard settles are left out.
    fn next_tokens(&mut self, thread: &Thread) -> Option<BitSet> {
        let Clashes { grammar, analysis, .. } = self.clashes;
        let (mut tokens, mut pending) = (BitSet::default(), vec![thread.clone()]);
        while let Some(thread) = pending.pop() {
            let Some(atom) = thread.front() else {
                tokens.insert(END);
                continue;
            };
            let symbols = analysis.bnf.symbols_of(atom);
            tokens.add_all(&analysis.sets.first_of(symbols));
            if analysis.sets.is_nullable(symbols) {
                pending.extend(self.settle(vec![thread.past_front()])?);
            }
        }
        let guard = thread.front().and_then(|atom| grammar.nodes[atom].guard);
        Some(match guard.map(|guard| &grammar.resolvers[guard].kind) {
            Some(ResolverKind::Peek(positions)) => tokens.without(&positions[0]),
            Some(_) => BitSet::default(),
            None => tokens,
        })
    }
}

/// Outer atoms are opened first, in the hope that the inner ones turn out equal and stay whole.
fn urgency(clashes: &Clashes, atom: NodeId) -> Option<usize> {
    match clashes.grammar.kind(atom) {
        _ if clashes.grammar.nodes[atom].guard.is_some() => None,
        Kind::Token { .. } => None,
        _ if clashes.grammar.soft_at(atom).is_some() => None,
        Kind::Call { rule, .. } => Some(clashes.height[*rule]),
        Kind::Sequence(_) | Kind::Wrap(..) => Some(usize::MAX),
        _ => Some(usize::MAX - 1),
    }
}
