//! Makes a hidden rule of items that several rules have, if their code would wait.
//!
//! The ascent runs a rule that all the rivals call. This one returns the values that they bind.

use super::prefixes::{action, alias, held, key, needs, nodes, sequence, uses, would_wait};
use crate::prelude::*;
use ll1_front::common::rust::Exit;
use ll1_front::common::{BitSet, code};
use ll1_front::grammar::{Grammar, Item, Kind, NodeId, Part, Rule, RuleId, Sequence, Wrapper};
use ll1_front::syntax::{self, Attributes, Binding, Name};
use proc_macro2::TokenStream;
use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

/// Some items of a sequence, of which the last has the code and the others are what that needs.
struct Run {
    rule: RuleId,
    node: NodeId,
    items: Range<usize>,
    /// Whether the sequence's value is.
    is_wanted: bool,
}

struct Lifter<'a> {
    grammar: Grammar<'a>,
    /// Of the aliases made so far.
    types: HashMap<NodeId, TokenStream>,
}

/// `None` if there is nothing to lift. The new rules come last.
pub fn apply<'a>(written: &Grammar<'a>, covered: &BitSet) -> Option<Grammar<'a>> {
    let mut lifter = Lifter { grammar: written.clone(), types: HashMap::new() };
    // Lifting moves the items of a sequence, so the runs are found anew.
    while lifter.runs(covered).iter().any(|runs| runs.len() > 1 && lifter.lift(runs).is_some()) {}
    (lifter.grammar.rules.len() > written.rules.len()).then_some(lifter.grammar)
}

impl Lifter<'_> {
    fn items(&self, node: NodeId) -> &[Item] {
        sequence(&self.grammar, node).map_or(&[], |own| &own.items)
    }

    /// The equal runs together, each in a sequence of its own, and the shortest first.
    fn runs(&self, covered: &BitSet) -> Vec<Vec<Run>> {
        let (grammar, mut equal) = (&self.grammar, BTreeMap::<_, Vec<Run>>::new());
        for rule in covered.iter() {
            for (node, is_wanted) in nodes(grammar, rule) {
                for items in
                    (0..self.items(node).len()).filter_map(|last| self.run(rule, node, last))
                {
                    let run = Run { rule, node, items, is_wanted };
                    let items = &self.items(node)[run.items.clone()];
                    let keys: Vec<_> =
                        (1..=items.len()).map(|n| key(grammar, &items[..n])).collect();
                    let runs = equal.entry((keys.len(), keys)).or_default();
                    let is_first = runs.last().is_none_or(|other| other.node != node);
                    runs.extend(is_first.then_some(run));
                }
            }
        }
        equal.into_values().collect()
    }

    /// `None` unless the item `last` would wait, and needs nothing from outside its sequence.
    fn run(&self, rule: RuleId, node: NodeId, last: usize) -> Option<Range<usize>> {
        let (grammar, own) = (&self.grammar, sequence(&self.grammar, node)?);
        would_wait(grammar, rule, own.items[last].node).then_some(())?;
        let needs_start = |item: &Item| {
            let inner = grammar.descendants(item.node).into_iter().map(|node| grammar.kind(node));
            let mut lists =
                inner.filter(|k| !matches!(k, Kind::Sequence(_))).filter_map(Kind::code);
            lists.any(|list| list.exit() != Exit::Never || list.may_use("span"))
        };
        let mut first = last;
        for at in (0..=last).rev() {
            let is_needed = |item| needs(grammar, item, &own.items[at]) || needs_start(item);
            first = if own.items[first..=last].iter().any(is_needed) { at } else { first };
        }
        let (items, body) = (&own.items[first..=last], grammar.rules[rule].body);
        let mut outer: Vec<&Name> = grammar.bound_names(body);
        outer.retain(|name| grammar.bound_names(node).iter().all(|own| own.text != name.text));
        outer.extend(grammar.rules[rule].parameters.iter().map(|parameter| &parameter.name));
        for inner in grammar.descendants(body) {
            if let Kind::Wrap(Wrapper::Inline(inline), child) = grammar.kind(inner)
                && grammar.descendants(*child).contains(&node)
            {
                outer.extend(inline.parameters.iter().map(|parameter| &parameter.name));
            }
        }
        let is_closed = |item: &Item| {
            !(own.is_rest && needs_start(item))
                && outer.iter().all(|name| !uses(grammar, item.node, &name.text))
        };
        items.iter().all(is_closed).then_some(first..last + 1)
    }

    /// Whether the item at this place of a run has a value that the rest of its sequence needs.
    fn is_returned(&self, run: &Run, place: usize) -> bool {
        let (grammar, items) = (&self.grammar, self.items(run.node));
        let item = &items[run.items.start + place];
        let is_used = |range: Range<usize>| items[range].iter().any(|by| needs(grammar, by, item));
        let in_action = |name: &Name| {
            grammar.kind(run.node).code().is_some_and(|action| action.may_use(&name.text))
        };
        // One that the run itself uses may have been moved there.
        (item.is_yielded && run.is_wanted)
            || (item.binding.is_some() && !is_used(run.items.clone()))
            || is_used(run.items.end..items.len())
            || item.names().iter().any(in_action)
    }

    /// `None`, with nothing changed, if the rule's type cannot be written.
    fn lift(&mut self, runs: &[Run]) -> Option<()> {
        let mut items = self.items(runs[0].node)[runs[0].items.clone()].to_vec();
        let (mut places, mut types, mut values) = (Vec::new(), Vec::new(), Vec::new());
        for place in 0..items.len() {
            let is_needed = items[place..].iter().any(|by| needs(&self.grammar, by, &items[place]));
            let item = &mut items[place];
            (item.is_yielded, item.binding) = (false, item.binding.take().filter(|_| is_needed));
            if runs.iter().any(|run| self.is_returned(run, place)) {
                types
                    .push(self.types.get(&item.node).cloned().or(self.grammar.type_of(item.node))?);
                values.push(item.binding.get_or_insert(Binding::to(held(place))).whole.clone()?);
                places.push(place);
            }
        }
        let action = if places.is_empty() { None } else { action(code!((#(#values,)*))) };
        let ty = action.is_some().then(|| code!((#(#types,)*)));
        let callee = self.add_rule(&runs[0], Sequence { items, action, ..Sequence::default() }, ty);

        // Names of its own, as another run may follow in the same sequence.
        let names: Vec<_> = places.iter().map(|at| held(self.grammar.nodes.len() + at)).collect();
        let binding = (!names.is_empty()).then(|| Binding {
            docs: code!(),
            pattern: code!((#(#names,)*)),
            whole: None,
            names: names.iter().map(Name::of).collect(),
            is_mut: vec![false; names.len()],
        });
        for run in runs {
            let mut own = sequence(&self.grammar, run.node)?.clone();
            let (old, call) =
                (&own.items[run.items.clone()], Kind::Call { rule: callee, arguments: None });
            let call = Item::unbound(self.grammar.add_like(old[0].node, call));
            let mut new = vec![Item { binding: binding.clone(), ..call }];
            for ((&place, name), ty) in places.iter().zip(&names).zip(&types) {
                let mut item = alias(&mut self.grammar, &old[place], name);
                // Its only uses have moved to the new rule, and rustc would warn of that.
                if item.binding.is_some() && !self.is_returned(run, place) {
                    item.binding = Some(Binding::to(name.clone()));
                }
                self.types.insert(item.node, ty.clone());
                new.push(item);
            }
            own.items.splice(run.items.clone(), new);
            self.grammar.nodes[run.node].kind = Kind::Sequence(own);
        }
        Some(())
    }

    fn add_rule(&mut self, run: &Run, own: Sequence, ty: Option<TokenStream>) -> RuleId {
        let (grammar, host) = (&mut self.grammar, run.rule);
        let (source, name) =
            (grammar.rules[host].source, format!("shared_{}", grammar.rules.len()));
        let (rust_allows, allowed) = (&source.attributes.rust_allows, &source.attributes.allowed);
        // Rules borrow their declarations from the syntax tree, which has no room for one more.
        let source = Box::leak(Box::new(syntax::Rule {
            attributes: Attributes {
                rust_allows: rust_allows.clone(),
                allowed: allowed.clone(),
                hidden: true,
                ..Attributes::default()
            },
            visibility: None,
            name: Name { text: name.clone(), span: source.name.span },
            template_parameters: Vec::new(),
            parameters: Vec::new(),
            ty: ty.clone(),
            body: None,
        }));
        let only = grammar.add_like(run.node, Kind::Sequence(own));
        let (body, parameters) = (grammar.add_like(only, Kind::Choice(vec![only])), Vec::new());
        let part = Part::Whole;
        grammar.rules.push(Rule {
            name,
            source,
            is_start: false,
            parameters,
            ty,
            body,
            part,
            soft: None,
        });
        grammar.rules.len() - 1
    }
}
