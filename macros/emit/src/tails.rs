//! Finds the recursive calls that can go round a loop, so that length is not depth.

use crate::prelude::*;
use ll1_front::common::rust::{self, Snippet, types};
use ll1_front::common::{code, graph};
use ll1_front::grammar::{Grammar, Kind, NodeId, RuleId, Sequence};
use ll1_front::syntax::{Parameter, Passing};
use proc_macro2::TokenStream;
use std::collections::HashMap;

pub struct Tails {
    /// Rules that end by calling one another, or just themselves. Each group runs as one loop.
    pub groups: Vec<Vec<RuleId>>,
    pub group_of: Vec<Option<usize>>,
    /// The calls that go round their group's loop.
    pub looping: HashMap<NodeId, Rest>,
}

/// What is left of a rule at a call that ends it.
pub enum Rest {
    /// An action, or the making of its value.
    Work,
    /// Values to drop, perhaps.
    Drops,
    /// Variables of these types. If none needs a drop, the rule need not wait.
    Variables(Vec<TokenStream>),
}

impl Tails {
    /// `builds` says whether a node of a rule does something with a tree once it has been read.
    pub fn new(
        grammar: &Grammar,
        is_left_recursive: &dyn Fn(RuleId) -> bool,
        builds: &dyn Fn(RuleId, NodeId) -> bool,
    ) -> Self {
        let calls = |rule| {
            if is_left_recursive(rule) { Vec::new() } else { tail_calls(grammar, rule, builds) }
        };
        let tails: Vec<_> = (0..grammar.rules.len()).map(calls).collect();
        let edges: Vec<Vec<RuleId>> =
            tails.iter().map(|calls| calls.iter().map(|call| call.1).collect()).collect();
        let groups = graph::cycles(&edges);
        let mut group_of = vec![None; tails.len()];
        for (index, group) in groups.iter().enumerate() {
            group.iter().for_each(|&rule| group_of[rule] = Some(index));
        }
        let mut looping = HashMap::new();
        for (calls, group) in tails.into_iter().zip(&group_of).filter(|(_, group)| group.is_some())
        {
            let within = calls.into_iter().filter(|&(_, callee, _)| group_of[callee] == *group);
            looping.extend(within.map(|(node, _, rest)| (node, rest)));
        }
        Self { groups, group_of, looping }
    }

    /// Whether any of `rules` may have to wait for a call that goes round their loop.
    pub fn waits(&self, grammar: &Grammar, rules: &[RuleId]) -> bool {
        let calls = rules.iter().flat_map(|&rule| grammar.calls(rule));
        let mut rests = calls.filter_map(|(node, _)| self.looping.get(&node));
        rests.any(|rest| !matches!(rest, Rest::Variables(types) if types.is_empty()))
    }
}

/// Whether the parameter stays outside a loop, as the state does, and is lent to each round.
pub fn is_lent(parameter: &Parameter) -> bool {
    parameter.passing() != Passing::Owned
}

/// What a rule has in hand on its way to a node.
#[derive(Clone, Default)]
struct Held<'a> {
    has_work: bool,
    /// Each with its name, if it has just one, and its type, if that is known.
    variables: Vec<(Option<&'a str>, Option<TokenStream>)>,
}

/// The calls that are the last thing `rule` reads, and that a loop could make instead.
fn tail_calls(
    grammar: &Grammar,
    rule: RuleId,
    builds: &dyn Fn(RuleId, NodeId) -> bool,
) -> Vec<(NodeId, RuleId, Rest)> {
    let source = &grammar.rules[rule];
    let owned = source.parameters.iter().filter(|parameter| !is_lent(parameter));
    let variables = owned.map(|p| (Some(&*p.name.text), Some(p.ty.clone()))).collect();
    let (mut calls, mut pending) =
        (Vec::new(), vec![(source.body, Held { has_work: false, variables })]);
    while let Some((node, mut held)) = pending.pop() {
        held.has_work |= builds(rule, node);
        match grammar.kind(node) {
            Kind::Call { rule: callee, arguments } if can_loop(grammar, rule, node, *callee) => {
                let ty =
                    |rule: RuleId| grammar.rules[rule].ty.clone().unwrap_or(code!(())).to_string();
                held.has_work |= ty(rule) != ty(*callee);
                calls.push((node, *callee, held.rest_after(arguments.as_ref())));
            }
            Kind::Choice(alternatives) => {
                pending.extend(alternatives.iter().map(|&alternative| (alternative, held.clone())));
            }
            Kind::Optional(body) => {
                held.has_work |= source.ty.is_some();
                pending.push((*body, held));
            }
            Kind::Sequence(sequence) => {
                held.add(grammar, sequence, source.ty.is_some());
                pending.extend(sequence.items.last().map(|last| (last.node, held)));
            }
            _ => {}
        }
    }
    calls
}

impl<'a> Held<'a> {
    /// Goes to the last item of `sequence`.
    fn add(&mut self, grammar: &Grammar, sequence: &'a Sequence, is_typed: bool) {
        self.has_work |= (is_typed || sequence.action.is_some()) && !sequence.returns_last();
        for item in
            sequence.items.iter().rev().skip(1).rev().filter(|item| !item.names().is_empty())
        {
            let is_whole = item.binding.as_ref().is_some_and(|binding| binding.whole.is_some());
            // A tuple's names hide earlier ones all the same.
            self.variables
                .extend(item.names().iter().map(|name| (Some(&*name.text), Some(code!(())))));
            if is_whole {
                self.variables.pop();
            }
            let name = is_whole.then(|| &*item.names()[0].text);
            self.variables.push((name, grammar.type_of(item.node)));
        }
    }

    fn rest_after(mut self, list: Option<&Snippet>) -> Rest {
        if self.has_work {
            return Rest::Work;
        } else if list.is_some_and(|list| list.has_temporaries) {
            return Rest::Drops;
        }
        // A variable that is a whole argument is either moved or `Copy`.
        let arguments = list.and_then(Snippet::arguments).unwrap_or_default();
        for moved in arguments.iter().filter_map(Snippet::variable).map(|name| rust::name_of(&name))
        {
            let meant = self.variables.iter_mut().rfind(|(name, _)| *name == Some(&moved));
            meant.into_iter().for_each(|(_, ty)| *ty = Some(code!(())));
        }
        let known = self.variables.into_iter().map(|(_, ty)| ty.filter(|ty| !types::has_impl(ty)));
        known.collect::<Option<Vec<_>>>().map_or(Rest::Drops, |mut all| {
            all.retain(|ty| !types::needs_no_drop(ty));
            Rest::Variables(all)
        })
    }
}

/// An argument that borrows from the caller's frame needs a real call, and so does one that may
/// choose another type for an `impl Trait`. Neither can if it is the caller's own parameter.
fn can_loop(grammar: &Grammar, caller: RuleId, call: NodeId, callee: RuleId) -> bool {
    let signature = |rule: RuleId| {
        let lent = grammar.rules[rule].parameters.iter().filter(|parameter| is_lent(parameter));
        lent.map(|p| (&p.name.text, p.is_mut, p.ty.to_string())).collect::<Vec<_>>()
    };
    let is_passed_on = |index: usize, name: &str| {
        let argument =
            grammar.kind(call).code().and_then(|list| list.arguments()?.get(index)?.variable());
        argument.is_some_and(|argument| rust::name_of(&argument) == name)
            && grammar
                .bound_names(grammar.rules[caller].body)
                .iter()
                .all(|bound| bound.text != name)
    };
    let mut parameters = grammar.rules[callee].parameters.iter().enumerate();
    signature(caller) == signature(callee)
        && parameters.all(|(index, parameter)| match parameter.passing() {
            Passing::Owned if !types::has_impl(&parameter.ty) => true,
            Passing::Owned => caller == callee && is_passed_on(index, &parameter.name.text),
            Passing::Reference => !parameter.is_mut && is_passed_on(index, &parameter.name.text),
            Passing::Borrowing => false,
        })
}
