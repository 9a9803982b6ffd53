//! Arranges a DFA as nested loops and labelled blocks, since Rust has no `goto`.
//!
//! Each state is written inside the state that dominates it. An edge backwards continues a loop,
//! and an edge to a state with several entrances breaks out of a block that the state follows.

use crate::prelude::*;
use ll1_front::common::{code, graph};
use ll1_front::patterns::StateId;
use proc_macro2::{Span, TokenStream};

/// Deeper nesting is slow to compile, and both we and rustc recurse on it.
const MAX_DEPTH: usize = 100;

pub struct Layout<'a> {
    edges: &'a [Vec<StateId>],
    /// Each state's place in reverse postorder.
    rank: Vec<usize>,
    is_loop_head: Vec<bool>,
    is_join: Vec<bool>,
    /// For each state, the joins that it dominates, in the order that their code comes.
    joins: Vec<Vec<StateId>>,
}

/// Writes a state, given what writes the code that follows a step to another.
type StateWriter<'a> = &'a dyn Fn(StateId, &dyn Fn(StateId) -> TokenStream) -> TokenStream;

enum Jump {
    Continue,
    Break,
    /// The target has no other entrance, so its code goes right here.
    Inline,
}

impl<'a> Layout<'a> {
    /// `None` if some loop has two entrances, or the nesting would be too deep.
    pub fn of(edges: &'a [Vec<StateId>]) -> Option<Self> {
        let mut order = graph::postorder(edges, [0]);
        order.reverse();
        let rank = graph::ranks(&order, edges.len());
        let predecessors = graph::reversed(edges);
        let mut layout = Self {
            edges,
            is_loop_head: vec![false; edges.len()],
            is_join: vec![false; edges.len()],
            joins: vec![Vec::new(); edges.len()],
            rank,
        };

        let mut dominator = vec![0; edges.len()];
        for &state in &order[1..] {
            let entrances = predecessors[state]
                .iter()
                .copied()
                .filter(|&from| layout.rank[from] < layout.rank[state]);
            layout.is_join[state] = entrances.clone().count() > 1;
            dominator[state] =
                entrances.reduce(|a, b| layout.common_dominator(&dominator, a, b))?;
            if layout.is_join[state] {
                layout.joins[dominator[state]].push(state);
            }
        }

        let mut depth = vec![0; edges.len()];
        for &state in &order {
            depth[state] = depth[dominator[state]] + layout.joins[state].len() + 1;
            if depth[state] > MAX_DEPTH {
                return None;
            }
            for &from in
                predecessors[state].iter().filter(|&&from| layout.rank[from] >= layout.rank[state])
            {
                if layout.common_dominator(&dominator, from, state) != state {
                    return None;
                }
                layout.is_loop_head[state] = true;
            }
        }
        Some(layout)
    }

    fn common_dominator(&self, dominator: &[StateId], mut a: StateId, mut b: StateId) -> StateId {
        while a != b {
            let later = if self.rank[a] > self.rank[b] { &mut a } else { &mut b };
            *later = dominator[*later];
        }
        a
    }

    /// The code of `node`, and of all the states that it dominates.
    pub fn code(&self, node: StateId, state: StateWriter) -> TokenStream {
        // One inlined successor goes after the match and not in it, so that chains stay flat.
        let mut targets = self.edges[node].iter().copied();
        let flat = targets.rfind(|&target| matches!(self.jump(node, target), Jump::Inline));
        let mut body = state(node, &|target| {
            let (block, repeat) = (label("to", target), label("in", target));
            match self.jump(node, target) {
                Jump::Continue => code!(continue #repeat;),
                Jump::Break => code!(break #block;),
                Jump::Inline if Some(target) == flat => TokenStream::new(),
                Jump::Inline => self.code(target, state),
            }
        });
        body.extend(flat.map(|target| self.code(target, state)));
        for &join in &self.joins[node] {
            let (block, after) = (label("to", join), self.code(join, state));
            body = code!(#block: { #body } #after);
        }
        let repeat = label("in", node);
        if self.is_loop_head[node] { code!(#repeat: loop { #body }) } else { body }
    }

    fn jump(&self, from: StateId, to: StateId) -> Jump {
        if self.rank[to] <= self.rank[from] {
            Jump::Continue
        } else if self.is_join[to] {
            Jump::Break
        } else {
            Jump::Inline
        }
    }
}

fn label(prefix: &str, node: usize) -> TokenStream {
    let mut tick = proc_macro2::Punct::new('\'', proc_macro2::Spacing::Joint);
    tick.set_span(Span::mixed_site());
    let name = quote::format_ident!("{prefix}_{node}", span = Span::mixed_site());
    code!(#tick #name)
}
