//! Directed graphs as lists of successors. Nothing here recurses.

use super::{BitSet, order};
use crate::prelude::*;
use std::collections::VecDeque;

/// The nodes reachable from `roots`, each after all that a depth-first search finds from it.
pub fn postorder(edges: &[Vec<usize>], roots: impl IntoIterator<Item = usize>) -> Vec<usize> {
    let mut seen = vec![false; edges.len()];
    let mut order = Vec::new();
    for root in roots {
        visit(edges, root, &mut seen, &mut order);
    }
    order
}

fn visit(edges: &[Vec<usize>], root: usize, seen: &mut [bool], order: &mut Vec<usize>) {
    if std::mem::replace(&mut seen[root], true) {
        return;
    }
    let mut stack = vec![(root, 0)];
    while let Some((node, index)) = stack.pop() {
        let Some(&next) = edges[node].get(index) else {
            order.push(node);
            continue;
        };
        stack.push((node, index + 1));
        if !std::mem::replace(&mut seen[next], true) {
            stack.push((next, 0));
        }
    }
}

/// Each node's index in `order`, or `usize::MAX` if it is absent.
pub fn ranks(order: &[usize], nodes: usize) -> Vec<usize> {
    let mut ranks = vec![usize::MAX; nodes];
    for (rank, &node) in order.iter().enumerate() {
        ranks[node] = rank;
    }
    ranks
}

pub fn reachable(edges: &[Vec<usize>], roots: impl IntoIterator<Item = usize>) -> BitSet {
    postorder(edges, roots).into_iter().collect()
}

pub fn reversed(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut reversed = vec![Vec::new(); edges.len()];
    for (from, successors) in edges.iter().enumerate() {
        for &to in successors {
            reversed[to].push(from);
        }
    }
    reversed
}

/// The strongly connected components that hold a cycle, each sorted, by their first member.
pub fn cycles(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let backwards = reversed(edges);
    let mut seen = vec![false; edges.len()];
    let mut components = Vec::new();
    for root in postorder(edges, 0..edges.len()).into_iter().rev() {
        let mut component = Vec::new();
        visit(&backwards, root, &mut seen, &mut component);
        if component.len() > 1 || (component.len() == 1 && edges[root].contains(&root)) {
            component.sort_unstable();
            components.push(component);
        }
    }
    order::sort_by_key(&mut components, |component| component[0]);
    components
}

/// A shortest path of at least one edge from `from` to a goal, with both of its ends.
pub fn shortest_path(
    edges: &[Vec<usize>],
    from: usize,
    is_goal: impl Fn(usize) -> bool,
) -> Option<Vec<usize>> {
    let mut parents = vec![None; edges.len()];
    let mut queue = VecDeque::from([from]);
    while let Some(node) = queue.pop_front() {
        for &next in &edges[node] {
            if is_goal(next) {
                let mut path: Vec<usize> =
                    std::iter::successors(Some(node), |&node| parents[node]).collect();
                path.reverse();
                path.push(next);
                return Some(path);
            }
            if next != from && parents[next].is_none() {
                parents[next] = Some(node);
                queue.push_back(next);
            }
        }
    }
    None
}

/// Grows `sets` until each includes those of the nodes that it has an edge to.
pub fn close_sets(edges: &[Vec<usize>], sets: &mut [BitSet]) {
    let dependents = reversed(edges);
    // In postorder, a graph without cycles is settled in one pass.
    let mut queue = VecDeque::from(postorder(edges, 0..edges.len()));
    let mut queued = vec![true; edges.len()];
    while let Some(node) = queue.pop_front() {
        queued[node] = false;
        let set = std::mem::take(&mut sets[node]);
        for &dependent in &dependents[node] {
            if dependent != node && sets[dependent].add_all(&set) && !queued[dependent] {
                queued[dependent] = true;
                queue.push_back(dependent);
            }
        }
        sets[node] = set;
    }
}
