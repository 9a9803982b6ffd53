//! Where the user's code runs between the symbols of a rule. Nothing may be run ahead of it.

use crate::analysis::Analysis;
use crate::prelude::*;
use ll1_front::common::rust::{Snippet, types};
use ll1_front::common::{BitSet, graph};
use ll1_front::grammar::{Grammar, Kind, NodeId, ResolverId, Sequence, Wrapper};

/// The first four are sets of nodes.
#[derive(Default)]
pub struct Effects {
    /// Code runs just before these are read, or as they are if they read nothing.
    pub before: BitSet,
    pub after: BitSet,
    /// The arguments of these calls are code.
    pub with_arguments: BitSet,
    /// The value of these is dropped at once, and may have a destructor.
    pub dropped: BitSet,
    /// The rules that may run any code, or ask a condition.
    pub acting: BitSet,
    /// For each node, the `#[greedy]` that it is inside.
    pub greedy: Vec<Option<ResolverId>>,
}

/// What a node takes over from those around it.
#[derive(Clone, Copy, Default)]
struct Around {
    before: bool,
    after: bool,
    is_wanted: bool,
    greedy: Option<ResolverId>,
}

impl Effects {
    pub fn of(grammar: &Grammar, analysis: &Analysis) -> Self {
        let mut effects = Self { greedy: vec![None; grammar.nodes.len()], ..Self::default() };
        let mut acting = Vec::new();
        for (id, rule) in grammar.rules.iter().enumerate() {
            let around = Around { is_wanted: rule.ty.is_some(), ..Around::default() };
            // An expression only hands its operand on to its operators.
            let written = grammar.parts(id).is_none().then(|| grammar.kind(rule.body).children());
            for alternative in written.unwrap_or_default() {
                effects.visit(grammar, analysis, alternative, around);
            }
            let acts = |&node: &NodeId| {
                [&effects.before, &effects.after, &effects.with_arguments, &effects.dropped]
                    .iter()
                    .any(|s| s.contains(node))
                    || grammar.conversion(node).is_some()
                    || grammar.condition(node).is_some()
            };
            acting.extend(grammar.descendants(rule.body).iter().any(acts).then_some(id));
        }
        effects.acting = graph::reachable(&graph::reversed(&grammar.call_graph()), acting);
        effects
    }

    fn visit(&mut self, grammar: &Grammar, analysis: &Analysis, node: NodeId, mut at: Around) {
        let kind = grammar.kind(node);
        at.greedy = grammar.nodes[node].greedy.or(at.greedy);
        self.greedy[node] = at.greedy;
        let has_code = kind.code().is_some_and(|arguments| !is_plain(arguments));
        match kind {
            Kind::Call { .. } if has_code => _ = self.with_arguments.insert(node),
            Kind::Sequence(_) => {}
            _ => at.before |= has_code,
        }
        let may_drop = || grammar.type_of(node).is_none_or(|ty| !types::needs_no_drop(&ty));
        match kind {
            Kind::Sequence(sequence) => {
                return self.sequence(grammar, analysis, node, sequence, at);
            }
            Kind::Wrap(wrapper, child) => {
                let is_wanted = match wrapper {
                    Wrapper::Text => false,
                    Wrapper::Spanned => at.is_wanted,
                    Wrapper::Inline(inline) => inline.ty.is_some(),
                };
                let after = at.after || (is_wanted && !at.is_wanted && may_drop());
                return self.visit(grammar, analysis, *child, Around { is_wanted, after, ..at });
            }
            Kind::Choice(only) if only.len() == 1 => {
                return self.visit(grammar, analysis, only[0], at);
            }
            Kind::Call { .. } | Kind::Token { .. } if !at.is_wanted => {
                let is_typed = grammar.callee(node).map(|rule| grammar.rules[rule].ty.is_some());
                if is_typed.unwrap_or(grammar.conversion(node).is_some()) && may_drop() {
                    self.dropped.insert(node);
                }
            }
            _ => {}
        }
        self.mark(node, at);
        for (index, child) in kind.children().into_iter().enumerate() {
            // The first item of `x+` stands in its parent's production.
            let is_loop = matches!(kind, Kind::Repeat(_));
            let is_wanted = at.is_wanted && !(is_loop && index > 0);
            let inner = Around { before: at.before && is_loop, after: false, is_wanted, ..at };
            self.visit(grammar, analysis, child, inner);
        }
    }

    fn mark(&mut self, node: NodeId, at: Around) {
        for (set, is_in) in [(&mut self.before, at.before), (&mut self.after, at.after)] {
            is_in.then(|| set.insert(node));
        }
    }

    fn sequence(
        &mut self,
        grammar: &Grammar,
        analysis: &Analysis,
        node: NodeId,
        sequence: &Sequence,
        at: Around,
    ) {
        let reads = |node: NodeId| !analysis.bnf.symbols_of(node).is_empty();
        let has_code = |node: NodeId| {
            let is_alias = matches!(grammar.kind(node), Kind::Sequence(own) if own.is_alias());
            let mut inner = grammar.descendants(node).into_iter();
            !is_alias && inner.any(|node| grammar.kind(node).code().is_some())
        };
        let bound = sequence.items.iter().filter(|item| item.binding.is_some()).count();
        let acts = match sequence.action {
            Some(_) => !(sequence.returns_last() && bound == 1 && at.is_wanted),
            None => bound > 0,
        };
        let last = sequence.items.iter().rposition(|item| reads(item.node));
        let rest = &sequence.items[last.map_or(0, |last| last + 1)..];
        let after = at.after || acts || rest.iter().any(|item| has_code(item.node));
        if last.is_none() {
            // All that it may have to read is its condition, which comes before its action.
            let is_bare = !reads(node);
            self.mark(
                node,
                Around { before: at.before || (after && is_bare), after: after && !is_bare, ..at },
            );
        }
        let mut before = at.before;
        for (index, item) in sequence.items.iter().enumerate() {
            if !reads(item.node) {
                before |= has_code(item.node);
                continue;
            }
            let is_wanted = item.binding.is_some() || (item.is_yielded && at.is_wanted);
            let before = std::mem::take(&mut before);
            let inner = Around { before, after: after && Some(index) == last, is_wanted, ..at };
            self.visit(grammar, analysis, item.node, inner);
        }
    }
}

/// Whether arguments are only variables and literals.
fn is_plain(arguments: &Snippet) -> bool {
    let is_one_token = |argument: &Snippet| {
        let mut tokens = argument.stream().into_iter();
        !matches!(tokens.next(), Some(proc_macro2::TokenTree::Group(_))) && tokens.next().is_none()
    };
    arguments.arguments().is_some_and(|each| each.iter().all(is_one_token))
}
