//! Decides which calls check the limits, from the calls that are really written.
//!
//! Each call of one generated function by another is asked about here as it is written. When all
//! are known, those that close a cycle become checked, and their functions are written again.

use crate::prelude::*;
use ll1_front::common::graph;
use proc_macro2::Ident;
use std::cell::RefCell;
use std::collections::{HashMap, HashSet};

#[derive(Clone, PartialEq, Eq, Hash)]
struct Call {
    from: String,
    to: String,
    /// The callee calls the caller back only with a higher level of operator, so not for ever.
    is_tighter: bool,
}

#[derive(Default)]
pub struct Nesting {
    calls: RefCell<Vec<Call>>,
    /// The functions that do nothing but call another.
    aliases: RefCell<HashMap<String, String>>,
    checked: RefCell<HashSet<Call>>,
    callees: RefCell<HashSet<String>>,
}

impl Nesting {
    /// Notes a call, and says whether it must check the limits.
    pub fn is_checked(&self, from: &Ident, to: &Ident, is_tighter: bool) -> bool {
        let call = Call { from: from.to_string(), to: to.to_string(), is_tighter };
        let is_checked = self.checked.borrow().contains(&call);
        self.callees.borrow_mut().insert(call.to.clone());
        self.calls.borrow_mut().push(call);
        is_checked
    }

    /// Whether any call of `function` has been written.
    pub fn is_called(&self, function: &Ident) -> bool {
        self.callees.borrow().contains(&function.to_string())
    }

    pub fn alias(&self, from: &Ident, to: &Ident) {
        self.aliases.borrow_mut().insert(from.to_string(), to.to_string());
    }

    /// The result of `write` for each of `parts`, with a check in every cycle of calls. `entries`
    /// are the functions that users call.
    pub fn write<P, T>(&self, parts: &[P], entries: &[&Ident], write: impl Fn(&P) -> T) -> Vec<T> {
        let draft = |part| {
            let first = self.calls.borrow().len();
            (write(part), first..self.calls.borrow().len())
        };
        let drafts: Vec<_> = parts.iter().map(draft).collect();
        let calls = self.calls.take();
        let closing = self.closing(&calls, entries);
        self.checked.replace(closing.iter().map(|&index| calls[index].clone()).collect());
        let finished = parts.iter().zip(drafts).map(|(part, (draft, own))| {
            if own.into_iter().any(|index| closing.contains(&index)) { write(part) } else { draft }
        });
        finished.collect()
    }

    /// The back edges of a search from the entries: about one for each bracket.
    fn closing(&self, calls: &[Call], entries: &[&Ident]) -> HashSet<usize> {
        let (aliases, mut numbers) = (self.aliases.borrow(), HashMap::new());
        let mut number = |name: &String| {
            let count = numbers.len();
            *numbers.entry(aliases.get(name).unwrap_or(name).clone()).or_insert(count)
        };
        let roots: Vec<usize> = entries.iter().map(|entry| number(&entry.to_string())).collect();
        let ends: Vec<_> =
            calls.iter().map(|call| (number(&call.from), number(&call.to))).collect();
        let mut direct = vec![Vec::new(); numbers.len()];
        ends.iter().for_each(|&(from, to)| direct[from].push(to));

        // A tighter call stands for all else that its callee calls.
        let targets = |index: usize| match ends[index] {
            (from, to) if calls[index].is_tighter => {
                direct[to].iter().copied().filter(|&next| next != from).collect()
            }
            (_, to) => vec![to],
        };
        let mut edges = vec![Vec::new(); direct.len()];
        (0..calls.len()).for_each(|index| edges[ends[index].0].extend(targets(index)));
        let order = graph::postorder(&edges, roots.into_iter().chain(0..edges.len()));
        let finished = graph::ranks(&order, edges.len());
        let goes_back = |&index: &usize| {
            targets(index).iter().any(|&to| finished[to] >= finished[ends[index].0])
        };
        (0..calls.len()).filter(goes_back).collect()
    }
}
