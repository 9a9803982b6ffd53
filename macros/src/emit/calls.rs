//! Sorts the recursive calls into those that become loops and those that count as nesting.

use crate::common::{BitSet, graph, rust};
use crate::grammar::machine::{Next, OperationKind};
use crate::grammar::{Grammar, Kind, NodeId, Part, RuleId, Side};
use crate::syntax::{Parameter, Passing};
use proc_macro2::TokenStream;

pub struct Calls {
    /// Rules that end by calling one another, or just themselves. Each group runs as one loop.
    pub groups: Vec<Vec<RuleId>>,
    pub group_of: Vec<Option<usize>>,
    /// The calls that go round their group's loop.
    pub looping: BitSet,
    /// The calls that check the limits. Every cycle of real calls has one.
    pub nesting: BitSet,
    /// The alternatives that start with a recursive call, such as the levels of an expression.
    pub descending: BitSet,
}

impl Calls {
    pub fn new(grammar: &Grammar) -> Self {
        let rules = 0..grammar.rules.len();
        let tails: Vec<_> = rules.clone().map(|rule| tail_calls(grammar, rule)).collect();
        let edges: Vec<Vec<RuleId>> =
            tails.iter().map(|calls| calls.iter().map(|call| call.1).collect()).collect();
        let groups = graph::cycles(&edges);
        let mut group_of = vec![None; rules.len()];
        for (index, group) in groups.iter().enumerate() {
            group.iter().for_each(|&rule| group_of[rule] = Some(index));
        }
        // A group is one function, which goes by its first rule here.
        let function = |rule: RuleId| group_of[rule].map_or(rule, |group| groups[group][0]);

        let mut looping = BitSet::default();
        let mut real_calls = Vec::new();
        let mut edges = vec![Vec::new(); rules.len()];
        for caller in rules.clone() {
            for call @ (node, callee) in grammar.calls(caller) {
                if function(callee) == function(caller) && tails[caller].contains(&call) {
                    looping.insert(node);
                } else if !is_bounded(grammar, caller, node) {
                    real_calls.push((node, function(caller), function(callee)));
                    edges[function(caller)].push(function(callee));
                }
            }
        }
        // The back edges of a search from the start symbols: about one for each bracket.
        let roots = grammar.start_symbols().chain(rules.clone()).map(function);
        let finished = graph::ranks(&graph::postorder(&edges, roots), rules.len());
        let back = real_calls.iter().filter(|&&(_, from, to)| finished[to] >= finished[from]);
        let nesting = back.map(|&(node, ..)| node).collect();

        let mut descending = BitSet::default();
        for cycle in graph::cycles(&edges) {
            let plain = cycle.iter().filter(|&&rule| {
                group_of[rule].is_none()
                    && matches!(grammar.rules[rule].part, Part::Whole | Part::Operand)
            });
            for alternative in
                plain.flat_map(|&rule| grammar.kind(grammar.rules[rule].body).children())
            {
                if let [first, _, ..] = grammar.kind(alternative).children()[..]
                    && matches!(grammar.kind(first), Kind::Call { rule, .. } if cycle.binary_search(&function(*rule)).is_ok())
                {
                    descending.insert(alternative);
                }
            }
        }
        Self { groups, group_of, looping, nesting, descending }
    }
}

/// Whether a call in an operator's alternative recurs only as often as there are levels.
fn is_bounded(grammar: &Grammar, caller: RuleId, node: NodeId) -> bool {
    grammar.rules[caller].part == Part::Operators
        && matches!(
            grammar.kind(node),
            Kind::Operators(_) | Kind::Operand { side: Side::Right { is_tighter: true, .. }, .. }
        )
}

/// Whether the parameter stays outside a loop, as the state does, and is lent to each round.
pub fn is_lent(parameter: &Parameter) -> bool {
    parameter.passing() != Passing::Owned
}

/// The calls that are the last thing `rule` does, and that a loop could make instead.
fn tail_calls(grammar: &Grammar, rule: RuleId) -> Vec<(NodeId, RuleId)> {
    let mut calls = Vec::new();
    // Each node comes with the actions that will run after it.
    let mut pending = vec![(grammar.rules[rule].body, TokenStream::new())];
    while let Some((node, mut actions)) = pending.pop() {
        match grammar.kind(node) {
            Kind::Call { rule: callee, .. } if keeps_borrows(grammar, rule, node, *callee) => {
                calls.push((node, *callee))
            }
            kind @ (Kind::Choice(_) | Kind::Optional(_)) => {
                pending.extend(kind.children().into_iter().map(|child| (child, actions.clone())));
            }
            Kind::Machine(machine) if !grammar.rules[rule].parameters.iter().any(is_lent) => {
                let last = machine
                    .transitions()
                    .filter(|transition| matches!(transition.next, Next::Exit(_)));
                let reads = last
                    .flat_map(|transition| &transition.operations)
                    .filter(|step| step.variables.iter().all(|used| !used.is_kept));
                pending.extend(reads.filter_map(|step| {
                    if let OperationKind::Read(atom, _) = step.kind {
                        Some((atom, TokenStream::new()))
                    } else {
                        None
                    }
                }));
            }
            Kind::Sequence(sequence) => {
                let Some((last, earlier)) = sequence.items.split_last() else { continue };
                // The waiting actions are moved to the call, where these names would capture theirs.
                let mut names = earlier.iter().flat_map(|item| item.names());
                if names.all(|name| rust::mention(actions.clone(), &name.text).is_none()) {
                    actions.extend(sequence.action.iter().map(|action| action.stream()));
                    pending.push((last.node, actions));
                }
            }
            _ => {}
        }
    }
    calls
}

/// An argument that borrows from the caller's frame needs that frame to stay. It is known not to
/// when both rules have the same reference parameters, and they are passed on as they are.
fn keeps_borrows(grammar: &Grammar, caller: RuleId, call: NodeId, callee: RuleId) -> bool {
    let lent = |rule: RuleId| {
        grammar.rules[rule].parameters.iter().enumerate().filter(|(_, p)| is_lent(p))
    };
    let signature = |rule| {
        lent(rule).map(|(_, p)| (&p.name.text, p.is_mut, p.ty.to_string())).collect::<Vec<_>>()
    };
    let arguments =
        grammar.kind(call).code().and_then(|group| rust::split_arguments(group.stream()));
    signature(caller) == signature(callee)
        && lent(callee).all(|(index, parameter)| {
            let argument =
                arguments.as_ref().and_then(|all| rust::sole_ident(all.get(index)?.clone()));
            let name = &parameter.name.text;
            parameter.passing() == Passing::Reference
                && !parameter.is_mut
                && argument.is_some_and(|argument| rust::name_of(&argument) == *name)
                && grammar
                    .bound_names(grammar.rules[caller].body)
                    .iter()
                    .all(|bound| bound.text != *name)
        })
}
