//! The subset construction over threads.

use super::threads::Thread;
use super::{Budget, Rewriter};
use crate::common::BitSet;
use crate::grammar::print::{Detail, Printer};
use crate::grammar::{END, Kind, NodeId, RuleId};
use std::collections::HashMap;

/// State 0 is the start. No two transitions of a state start with the same token, but one may
/// still clash with what follows the rule.
pub struct Machine {
    pub states: Vec<Vec<Transition>>,
}

pub enum Transition {
    Read { atom: NodeId, next: usize },
    Exit,
}

/// The threads of a state that read the same atom next, or that are at their end.
struct Group {
    atom: Option<NodeId>,
    key: String,
    threads: Vec<Thread>,
    /// The tokens that can come next, with `END` if the rule can end.
    next: BitSet,
}

impl Rewriter<'_> {
    /// `None` if it would take more than `budget`, as when no amount of factoring is enough.
    pub fn machine(&self, rule: RuleId, budget: Budget) -> Option<Machine> {
        let mut steps_left = budget.steps;
        let mut subsets = vec![self.settle(self.start(rule), &mut steps_left)?];
        let mut ids: HashMap<Vec<Thread>, usize> = HashMap::new();
        let mut states = Vec::new();
        while let Some(threads) = subsets.get(states.len()) {
            let mut transitions = Vec::new();
            for group in self.separate(threads.clone(), &mut steps_left)? {
                let Some(atom) = group.atom else {
                    transitions.push(Transition::Exit);
                    continue;
                };
                let threads = self.settle(
                    group.threads.into_iter().map(Thread::past_front).collect(),
                    &mut steps_left,
                )?;
                let mut key = threads.clone();
                key.sort();
                let next = *ids.entry(key).or_insert_with(|| {
                    subsets.push(threads);
                    subsets.len() - 1
                });
                transitions.push(Transition::Read { atom, next });
            }
            states.push(transitions);
            if subsets.len() > budget.states {
                return None;
            }
        }
        Some(Machine { states })
    }

    /// Groups the threads, opening atoms until the next token tells the groups apart.
    fn separate(&self, mut threads: Vec<Thread>, steps_left: &mut usize) -> Option<Vec<Group>> {
        loop {
            let groups = self.group(threads, steps_left)?;
            let (mut seen, mut clashing) = (BitSet::default(), BitSet::default());
            for group in &groups {
                clashing.add_all(&group.next.intersection(&seen));
                seen.add_all(&group.next);
            }
            let urgency = |group: &Group| {
                self.urgency(group.atom?).filter(|_| group.next.intersects(&clashing))
            };
            let Some(highest) = groups.iter().filter_map(urgency).max() else {
                return Some(groups);
            };
            threads = Vec::new();
            for group in groups {
                if urgency(&group) == Some(highest) {
                    let opened = group.threads.into_iter().flat_map(|thread| self.open(thread));
                    threads.extend(self.settle(opened.collect(), steps_left)?);
                } else {
                    threads.extend(group.threads);
                }
            }
        }
    }

    /// Outer atoms are opened first, in the hope that the inner ones turn out equal and stay whole.
    fn urgency(&self, atom: NodeId) -> Option<usize> {
        match self.grammar.kind(atom) {
            Kind::Token { .. } => None,
            Kind::Call { rule, .. } => Some(self.height[*rule]),
            Kind::Sequence(_) | Kind::Wrap(..) => Some(usize::MAX),
            _ => Some(usize::MAX - 1),
        }
    }

    fn group(&self, threads: Vec<Thread>, steps_left: &mut usize) -> Option<Vec<Group>> {
        let printer = Printer::new(self.grammar).with(Detail::Arguments);
        let mut groups: Vec<Group> = Vec::new();
        for thread in threads {
            *steps_left = steps_left.checked_sub(1)?;
            let atom = thread.front();
            let key = atom.map(|atom| match self.grammar.kind(atom) {
                Kind::Token { token, .. } => token.to_string(),
                _ => format!("({})", printer.bare(atom)),
            });
            let key = key.unwrap_or_default();
            let index = groups.iter().position(|group| group.key == key).unwrap_or_else(|| {
                groups.push(Group { atom, key, threads: Vec::new(), next: BitSet::default() });
                groups.len() - 1
            });
            groups[index].next.add_all(&self.next_tokens(&thread, steps_left)?);
            groups[index].threads.push(thread);
        }
        Some(groups)
    }

    fn next_tokens(&self, thread: &Thread, steps_left: &mut usize) -> Option<BitSet> {
        let (mut tokens, mut pending) = (BitSet::default(), vec![thread.clone()]);
        while let Some(thread) = pending.pop() {
            let Some(atom) = thread.front() else {
                tokens.insert(END);
                continue;
            };
            let symbols = self.analysis.bnf.symbols_of(atom);
            tokens.add_all(&self.analysis.sets.first_of(symbols));
            if self.analysis.sets.is_nullable(symbols) {
                pending.extend(self.settle(vec![thread.past_front()], steps_left)?);
            }
        }
        Some(tokens)
    }
}
