//! The code for an alternative: its items, their bindings, and its action or default value.

use super::actions::{self, Action};
use super::body::{Body, Want};
use super::loops::Waiting;
use crate::common::{Location, code};
use crate::grammar::{Item, Kind, NodeId, Sequence};
use crate::syntax::Fixity;
use proc_macro2::{Ident, Span, TokenStream};

impl Body<'_> {
    /// One that `relays` passes the receiver on to its last item.
    pub fn sequence(
        &mut self,
        node: NodeId,
        sequence: &Sequence,
        want: Want,
        relays: bool,
    ) -> TokenStream {
        let outer_scope = self.scope.len();
        let slot = |item: &Item| Slot::new(self, item, item.is_yielded && want.is_value());
        let slots: Vec<Slot> = sequence.items.iter().map(slot).collect();
        let names =
            |item: &Item| item.names().iter().map(|name| name.text.clone()).collect::<Vec<_>>();

        // The ending is written first, since a call that loops takes it along.
        self.scope.extend(sequence.items.iter().flat_map(names));
        let start = self.local("start");
        let (needs_start, mut ending) =
            self.ending(sequence, &slots, &start, self.plan.grammar.nodes[node].at, want);
        self.scope.truncate(outer_scope);

        let needs_start =
            needs_start || sequence.items.iter().any(|item| self.arguments_need_start(item.node));
        let has_left_operand =
            sequence.operator.is_some_and(|operator| operator.fixity != Fixity::Prefix);
        let position = if has_left_operand { code!(__first) } else { code!(__p.position()) };
        let prelude = needs_start.then(|| code!(let #start = #position;));
        self.starts.push(start);

        let yields_one = slots.iter().filter(|slot| slot.value.is_some()).count() == 1;
        let mut steps = Vec::new();
        for (item, slot) in sequence.items.iter().zip(&slots) {
            let item_want = match (&slot.pattern, &slot.value) {
                (None, _) => Want::Nothing,
                // A group whose value is the rule's own is checked against the rule's type.
                (_, Some(_)) if yields_one => want,
                _ => Want::Value,
            };
            let is_last = steps.len() + 1 == slots.len();
            if relays && is_last {
                let last = slot.fill(code!(__value));
                ending = self.relay(item.node, code!(#last #ending));
                break;
            }
            let waits = self.in_loop.is_some() && is_last;
            self.waiting.extend(waits.then(|| {
                Waiting::of_sequence(
                    self.plan.grammar,
                    node,
                    sequence,
                    slot.clone(),
                    ending.clone(),
                    want,
                )
            }));
            if waits && self.waiting.len() == 1 && self.plan.calls.looping.contains(item.node) {
                steps.push(self.last_call(item.node));
                ending = TokenStream::new();
            } else {
                steps.push(slot.fill(self.node(item.node, item_want)));
            }
            self.waiting.truncate(self.waiting.len() - usize::from(waits));
            self.scope.extend(names(item));
        }
        self.starts.pop();
        self.scope.truncate(outer_scope);

        if let (true, [first, rest @ ..]) = (self.plan.calls.descending.contains(node), &steps[..])
        {
            // A debug build gives every temporary a place in the frame. This keeps those of the
            // rest out of the frames that a deep input piles up.
            let support = &self.plan.support;
            return code!({ #prelude #first return __p.finish_rule(|__p| #support::Some({ #(#rest)* #ending })); });
        }
        let has_variables = slots.iter().any(|slot| slot.pattern.is_some())
            || sequence.action.is_some()
            || needs_start;
        if want.is_value() || has_variables {
            code!({ #prelude #(#steps)* #ending })
        } else {
            code!(#(#steps)*)
        }
    }

    /// A call that ends an alternative of the rule itself, so that no code follows it.
    fn last_call(&mut self, node: NodeId) -> TokenStream {
        let Kind::Call { rule, arguments } = self.plan.grammar.kind(node) else {
            return TokenStream::new();
        };
        let report = self.report_except(&self.plan.labels.sets.first[*rule]);
        let jump = self.go_round(*rule, arguments.as_ref());
        code!(#report #jump)
    }

    /// Whether a call in this item, and in no inner sequence, uses `?` or `span` in its arguments.
    pub fn arguments_need_start(&self, node: NodeId) -> bool {
        let kind = self.plan.grammar.kind(node);
        let needs = |code| !Action { code, ty: None, scope: &self.scope }.suits_argument();
        !matches!(kind, Kind::Sequence(_))
            && (kind.code().is_some_and(needs)
                || kind.children().into_iter().any(|child| self.arguments_need_start(child)))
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

/// Where an item's value goes.
#[derive(Clone)]
pub struct Slot {
    pub pattern: Option<TokenStream>,
    /// The variable that holds it for the sequence's own value.
    value: Option<Ident>,
    /// The user's pattern, when it takes apart a value that is also needed whole.
    then: Option<TokenStream>,
}

impl Slot {
    pub fn of_variable(variable: Option<Ident>) -> Self {
        Self { pattern: variable.map(|variable| code!(#variable)), value: None, then: None }
    }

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

    /// Statements that put an item's `code` here.
    pub fn fill(&self, code: TokenStream) -> TokenStream {
        let then = &self.then;
        match &self.pattern {
            Some(pattern) => code!(let #pattern = #code; #then),
            None => code,
        }
    }
}
