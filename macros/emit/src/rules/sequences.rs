//! The code for an alternative: its items, their bindings, and its action or default value.

use super::actions::{self, Action};
use super::body::{Body, Want};
use super::signatures::value_type;
use crate::prelude::*;
use ll1_front::common::{Location, code};
use ll1_front::grammar::{Item, Kind, NodeId, Sequence};
use proc_macro2::{Ident, Span, TokenStream};

impl Body<'_> {
    pub fn sequence(&mut self, node: NodeId, sequence: &Sequence, want: Want) -> TokenStream {
        let outer_scope = self.scope.len();
        let (slots, start) = (self.slots(sequence, want), self.local("start"));
        let check = self.check(node);
        self.starts.push(start.clone());
        let (mut needs_start, mut parts) = (false, Vec::new());
        for (index, (item, slot)) in sequence.items.iter().zip(&slots).enumerate() {
            needs_start |= self.arguments_need_start(item.node);
            if let Kind::Repeat(repeat) = self.plan.grammar.kind(item.node)
                && self.is_closed_list(node, &sequence.items[index..], &slots[index..])
            {
                let closers = &sequence.items[index + 1..];
                parts.push(self.repeat(item.node, *repeat, closers, slot.want(&slots, want)));
                self.scope.extend(item.names().iter().map(|name| name.text.clone()));
                break;
            }
            // What is left of several alternatives stands for the whole.
            let is_fork = self.is_fork(item.node);
            needs_start |= is_fork;
            parts.push(self.node(item.node, if is_fork { want } else { slot.want(&slots, want) }));
            self.scope.extend(item.names().iter().map(|name| name.text.clone()));
        }
        self.starts.pop();
        let (action_needs_start, ending) =
            self.ending(sequence, &slots, &start, self.plan.grammar.nodes[node].at, want);
        self.scope.truncate(outer_scope);

        let position = match self.starts.last() {
            Some(outer) if sequence.is_rest => code!(#outer),
            _ if self.has_left_operand(node) => code!(__first),
            _ => code!(__p.start()),
        };
        let start = (needs_start || action_needs_start).then(|| code!(let #start = #position;));
        let prelude = code!(#check #start);
        if self.plan.split.contains(node) {
            let (support, first) = (&self.plan.support, std::mem::take(&mut parts[0]));
            let head = if slots[0].pattern.is_some() {
                parts[0] = code!(__head);
                first
            } else {
                code!({ #first })
            };
            let steps = fill(&slots, parts);
            let rest = code!(|__p, __head| #support::Some({ #(#steps)* #ending }));
            // `return` spares the frame a place for the value, and `if` the code after it a lint.
            return code!(if true {
                #prelude
                let __head = #head;
                return __p.finish_rule(__head, #rest);
            } else {
                #support::unreachable()
            });
        }
        let has_variables = slots.iter().any(|slot| slot.pattern.is_some())
            || sequence.action.is_some()
            || !prelude.is_empty();
        let steps = fill(&slots, parts);
        if want.is_value() || has_variables {
            code!({ #prelude #(#steps)* #ending })
        } else {
            code!(#(#steps)*)
        }
    }

    /// Whether the first of `items`, which end the sequence at `node`, has a value, and the rest are bare tokens.
    fn is_closed_list(&self, node: NodeId, items: &[Item], slots: &[Slot]) -> bool {
        let is_bare = |(item, slot): (&Item, &Slot)| {
            slot.pattern.is_none()
                && matches!(self.plan.grammar.kind(item.node), Kind::Token { .. })
        };
        self.plan.replay.is_none()
            && !self.plan.builds_tree
            && !self.plan.split.contains(node)
            && slots[0].pattern.is_some()
            && items.iter().zip(slots).skip(1).all(is_bare)
    }

    fn is_fork(&self, node: NodeId) -> bool {
        let kind = |node| self.plan.grammar.kind(node);
        matches!(kind(node), Kind::Choice(rests) if matches!(kind(rests[0]), Kind::Sequence(own) if own.is_rest))
    }

    /// Passes the receiver on to the last item, with the rest of the sequence before it. The
    /// bindings go along, so that they are gone by the time the receiver runs.
    pub fn relay(&mut self, node: NodeId, sequence: &Sequence, want: Want) -> TokenStream {
        let (plan, slots) = (self.plan, self.slots(sequence, want));
        let Some((last, earlier)) = sequence.items.split_last() else { return code!(()) };
        let (mut steps, mut kept, mut bindings) = (vec![self.check(node)], Vec::new(), Vec::new());
        for (item, slot) in earlier.iter().zip(&slots) {
            let part = self.node(item.node, slot.want(&slots, want));
            if slot.pattern.is_none() {
                steps.push(part);
                continue;
            }
            let value = self.local("kept");
            steps.push(code!(let #value = #part;));
            bindings.push(slot.fill(code!(#value)));
            // A tuple drops its first field first.
            kept.insert(0, value);
        }
        bindings.push(slots[earlier.len()].fill(code!(__value)));
        let outer_scope = self.scope.len();
        self.scope
            .extend(sequence.items.iter().flat_map(Item::names).map(|name| name.text.clone()));
        let start = self.local("start");
        let (_, ending) = self.ending(sequence, &slots, &start, plan.grammar.nodes[node].at, want);
        self.scope.truncate(outer_scope);

        let ty = plan.grammar.callee(last.node).map(|rule| value_type(plan, rule));
        let call = self.handed(last.node, Want::Value);
        code!({
            #(#steps)*
            let __kept = (#(#kept,)* __receiver,);
            let __receiver = |__value: #ty| {
                let (#(#kept,)* __receiver,) = { __kept };
                __receiver({ #(#bindings)* #ending })
            };
            #call
        })
    }

    fn slots(&mut self, sequence: &Sequence, want: Want) -> Vec<Slot> {
        let slot = |item: &Item| Slot::new(self, item, item.is_yielded && want.is_value());
        sequence.items.iter().map(slot).collect()
    }

    /// Whether `start` is needed, and the code after a sequence's items that makes its value.
    fn ending(
        &self,
        sequence: &Sequence,
        slots: &[Slot],
        start: &Ident,
        at: Location,
        want: Want,
    ) -> (bool, TokenStream) {
        let ty = want.ty();
        let ty = ty.as_ref();
        let Some(code) = &sequence.action else {
            let values: Vec<&Ident> = slots.iter().filter_map(|slot| slot.value.as_ref()).collect();
            let span = Span::mixed_site().located_at(at.first);
            let value = if let [only] = values[..] {
                code!(#only)
            } else if values.is_empty() && ty.is_none() {
                // Clippy blames a block that ends in `()`.
                let support = &self.plan.support;
                quote::quote_spanned!(span=> #support::identity(()))
            } else {
                quote::quote_spanned!(span=> (#(#values),*))
            };
            return (
                false,
                if want.is_value() { actions::typed(value, ty) } else { TokenStream::new() },
            );
        };
        let action = Action { code, ty, scope: &self.scope };
        let span = code!(__p.span(#start));
        let value = match want {
            Want::Unit => action.emit_untyped(self.plan, span),
            _ => action.emit(self.plan, span),
        };
        (
            action.needs_start(),
            if matches!(want, Want::Nothing) { code!(let _ = { #value };) } else { value },
        )
    }
}

fn fill(slots: &[Slot], parts: Vec<TokenStream>) -> Vec<TokenStream> {
    slots.iter().zip(parts).map(|(slot, part)| slot.fill(part)).collect()
}

/// Where an item's value goes.
struct Slot {
    pattern: Option<TokenStream>,
    /// The variable that holds it for the sequence's own value.
    value: Option<Ident>,
    /// The user's pattern, when it takes apart a value that is also needed whole.
    then: Option<TokenStream>,
}

impl Slot {
    fn new(body: &mut Body, item: &Item, is_yielded: bool) -> Self {
        let pattern = item.binding.as_ref().map(|binding| binding.pattern.clone());
        let whole = item.binding.as_ref().and_then(|binding| binding.whole.clone());
        if !is_yielded || whole.is_some() {
            return Self { pattern, value: whole.filter(|_| is_yielded), then: None };
        }
        let mut value = body.local("item");
        value.set_span(value.span().located_at(body.plan.grammar.nodes[item.node].at.first));
        Self {
            then: pattern.map(|pattern| code!(let #pattern = #value;)),
            pattern: Some(code!(#value)),
            value: Some(value),
        }
    }

    /// What is wanted of its item, if `whole` is wanted of the sequence of `all`.
    fn want<'a>(&self, all: &[Self], whole: Want<'a>) -> Want<'a> {
        match (&self.pattern, &self.value) {
            (None, _) => Want::Nothing,
            // A group whose value is the rule's own is checked against the rule's type.
            (_, Some(_)) if all.iter().filter(|slot| slot.value.is_some()).count() == 1 => whole,
            _ => Want::Value,
        }
    }

    /// Statements that put an item's `code` here.
    fn fill(&self, code: TokenStream) -> TokenStream {
        let then = &self.then;
        match &self.pattern {
            Some(pattern) => code!(let #pattern = #code; #then),
            None => code,
        }
    }
}
