//! Which of the user's variables each piece of code needs, and which nodes run any code at all.

use crate::common::rust::Snippet;
use crate::common::{BitSet, graph, order};
use crate::grammar::machine::Variable;
use crate::grammar::{Grammar, Kind, NodeId, Wrapper};
use std::collections::HashMap;

pub struct Variables {
    /// For each node, those that the code under it uses and that are bound outside it.
    pub free: Vec<Vec<Variable>>,
    /// For each sequence, those that its action uses or that it yields.
    pub at_end: Vec<Vec<Variable>>,
    /// The nodes whose parsing may run code of the user's.
    pub effectful: BitSet,
    /// The nodes whose action needs its span.
    pub spanned: BitSet,
    /// For the body of each option and loop, the first such body of the same type.
    pub same_type: HashMap<NodeId, NodeId>,
}

/// A name, and the variable that it means unless an inner template binds it.
type Scope = Vec<(String, Option<Variable>)>;

impl Variables {
    pub fn of(grammar: &Grammar) -> Self {
        let lists = vec![Vec::new(); grammar.nodes.len()];
        let mut this = Self {
            free: lists.clone(),
            at_end: lists,
            effectful: BitSet::default(),
            spanned: BitSet::default(),
            same_type: HashMap::new(),
        };
        let mut by_type = HashMap::new();
        let nodes: Vec<Vec<NodeId>> =
            grammar.rules.iter().map(|rule| grammar.descendants(rule.body)).collect();
        for (id, rule) in grammar.rules.iter().enumerate() {
            let parameters = rule.parameters.iter().enumerate();
            this.visit(
                grammar,
                rule.body,
                &mut parameters
                    .map(|(i, p)| (p.name.text.clone(), Some(Variable::Parameter(id, i))))
                    .collect(),
            );
            for &node in nodes[id]
                .iter()
                .filter(|&&node| matches!(grammar.kind(node), Kind::Optional(_) | Kind::Repeat(_)))
            {
                let body = grammar.kind(node).children()[0];
                let first = grammar
                    .type_of(body)
                    .map_or(body, |ty| *by_type.entry(ty.to_string()).or_insert(body));
                this.same_type.insert(body, first);
            }
        }

        let acting =
            (0..nodes.len()).filter(|&rule| nodes[rule].iter().any(|&node| acts(grammar, node)));
        let acting = graph::reachable(&graph::reversed(&grammar.call_graph()), acting);
        for &node in nodes.iter().flat_map(|nodes| nodes.iter().rev()) {
            let inside =
                grammar.kind(node).children().iter().any(|&child| this.effectful.contains(child));
            if inside
                || acts(grammar, node)
                || grammar.callee(node).is_some_and(|rule| acting.contains(rule))
            {
                this.effectful.insert(node);
            }
        }
        this
    }

    fn visit(&mut self, grammar: &Grammar, node: NodeId, scope: &mut Scope) {
        let (kind, outer) = (grammar.kind(node), scope.len());
        let used = |code: &Snippet, scope: &Scope| -> Vec<Variable> {
            let visible = scope.iter().enumerate().filter(|(index, (name, _))| {
                scope[index + 1..].iter().all(|(later, _)| later != name)
            });
            visible
                .filter(|(_, (name, _))| code.may_use(name))
                .filter_map(|(_, &(_, variable))| variable)
                .collect()
        };
        let mut free = grammar.condition(node).map(|code| used(code, scope)).unwrap_or_default();
        match kind {
            Kind::Sequence(sequence) => {
                for (index, item) in sequence.items.iter().enumerate() {
                    self.visit(grammar, item.node, scope);
                    free.extend(&self.free[item.node]);
                    scope.extend(
                        item.names()
                            .iter()
                            .map(|name| (name.text.clone(), Some(Variable::Item(node, index)))),
                    );
                    self.at_end[node]
                        .extend(item.is_yielded.then_some(Variable::Item(node, index)));
                }
                if let Some(action) = &sequence.action {
                    self.at_end[node] = used(action, scope);
                    self.at_end[node].dedup();
                    if action.may_fail() || action.may_use("span") {
                        self.spanned.insert(node);
                    }
                }
                free.extend(&self.at_end[node]);
                free.retain(|variable| !matches!(variable, Variable::Item(sequence, _) if *sequence == node));
            }
            _ => {
                free.extend(kind.code().map(|code| used(code, scope)).unwrap_or_default());
                if let Kind::Wrap(Wrapper::Inline(inline), _) = kind {
                    scope.extend(
                        inline
                            .parameters
                            .iter()
                            .map(|parameter| (parameter.name.text.clone(), None)),
                    );
                }
                for child in kind.children() {
                    self.visit(grammar, child, scope);
                    free.extend(&self.free[child]);
                }
            }
        }
        scope.truncate(outer);
        order::sort_by_key(&mut free, |&variable| variable);
        free.dedup();
        self.free[node] = free;
    }
}

/// Whether the node itself has code that could have an effect.
fn acts(grammar: &Grammar, node: NodeId) -> bool {
    match grammar.kind(node) {
        Kind::Token { token, by_name } => *by_name && grammar.tokens[*token].conversion.is_some(),
        _ if grammar.condition(node).is_some() => true,
        Kind::Sequence(sequence) if sequence.returns_last() => false,
        kind => kind.code().is_some_and(|code| !code.stream().is_empty()),
    }
}
