//! What a call or a token needs where the ascent may have read it first.

use super::body::{Body, Want};
use super::building;
use super::calls::Closure;
use super::signatures::context_arguments;
use crate::prelude::*;
use crate::replay::Replay;
use crate::{Plan, ascent, frame_sizes};
use ll1_front::common::{BitSet, code};
use ll1_front::grammar::{NodeId, RuleId};
use ll1_middle::rewrite::{Origin, Phrase};
use proc_macro2::{Literal, TokenStream};

/// Statements that run the ascent from `state`, which is an entry in `rule`, and so start a replay.
pub fn ascend(plan: &Plan, rule: RuleId, state: usize) -> TokenStream {
    let Some(replay) = &plan.replay else { return TokenStream::new() };
    let usual = ascent::usual_move(replay.ascent, state)
        .filter(|_| !replay.borrowed.contains_key(&state))
        .map(Literal::usize_unsuffixed);
    let (state, context) = (Literal::usize_unsuffixed(state), context_arguments(plan));
    let own = (0..replay.ascent.shared.len())
        .filter(|&id| replay.ascent.shared[id].0.scope == Some(rule));
    let arm = |id| {
        let phrase = Phrase::Shared(id);
        let (number, variant) =
            (Literal::usize_unsuffixed(replay.number(phrase)), replay.variant(phrase));
        let call = shared_call(plan, replay, id);
        let kept = building::keeping(plan, &variant, &call);
        code!(#number => #kept)
    };
    let (arms, module): (Vec<_>, _) = (own.map(arm).collect(), plan.header.name.item());
    let ascend = match arms.is_empty() {
        true if usual.is_some() => code!(Self::__ascend_as_usual([#state, #usual], #context)?;),
        true => code!(Self::__ascend(#state, #context)?;),
        // These calls need the rule's own parameters.
        false => code! {
            __p.ascend_apart(&#module::__generated::ASCENT, #state, &mut |__p, __task| match __task {
                #(#arms)*
                _ => Self::__do(__task, #context),
            })?;
        },
    };
    let (enter, leave) =
        plan.contexts.as_ref().and_then(|all| all.around_ascent(rule)).unwrap_or_default();
    code!(#enter #ascend #leave)
}

/// The outcome of a call that the ascent makes for several rivals.
pub fn shared_call(plan: &Plan, replay: &Replay, id: usize) -> TokenStream {
    let (sharing, node) = &replay.ascent.shared[id];
    let (callee, context) = (&plan.names.rules[sharing.callee], context_arguments(plan));
    let parameters = &plan.grammar.rules[sharing.callee].parameters;
    let body = Body::new(plan, sharing.callee, callee);
    let arguments =
        body.arguments(plan.grammar.kind(*node).code(), parameters, Closure::Shared).each;
    let (support, frame) = (&plan.support, frame_sizes::of(plan, sharing.callee));
    code!((if __p.lacks_stack(#frame) { #support::None } else { Self::#callee(#(#arguments)* #context) }))
}

impl Body<'_> {
    /// The statements before a call whose end the ascent must find.
    pub fn ascent_before(&mut self, node: NodeId) -> TokenStream {
        let start =
            self.plan.replay.as_ref().and_then(|r| r.ascent.starts.get(&Origin::Call(node)));
        let Some(&state) = start else { return TokenStream::new() };
        let (report, ascend) =
            (self.report_except(&BitSet::default()), ascend(self.plan, self.rule, state));
        code!(#report if !__p.is_replaying() { #ascend })
    }

    /// A node's `own` code after that of `ascent_before`, unless its value has been dropped already.
    pub fn unless_dropped(
        &self,
        node: NodeId,
        ascent: TokenStream,
        own: TokenStream,
        want: Want,
    ) -> TokenStream {
        let replay = self
            .plan
            .replay
            .as_ref()
            .filter(|replay| replay.ascent.dropped.contains(node) && !self.plan.builds_tree);
        match replay.and_then(|replay| Some(replay.number(replay.phrase_at(node)?))) {
            Some(number) => {
                let number = Literal::usize_unsuffixed(number);
                code!(#ascent if !__p.passes_over(#number) { #own })
            }
            None if want.is_value() && !ascent.is_empty() => code!({ #ascent #own }),
            None => code!(#ascent #own),
        }
    }

    /// The expression `read`, unless the value is kept. `unwrap` makes an `Option` of it the same.
    pub fn unless_kept(&self, node: NodeId, read: TokenStream, unwrap: TokenStream) -> TokenStream {
        // A tree keeps every phrase.
        let is_kept = |replay: &&Replay| {
            replay.ascent.recalled.contains(node)
                || (self.plan.builds_tree && replay.ascent.dropped.contains(node))
        };
        let replay = self.plan.replay.as_ref().filter(is_kept);
        match replay.and_then(|replay| Some((replay, replay.phrase_at(node)?))) {
            // Its own function looks.
            Some((replay, Phrase::Rule(rule))) if replay.family(rule).is_some() => read,
            Some((replay, phrase)) => {
                let (number, recall) = (
                    Literal::usize_unsuffixed(replay.number(phrase)),
                    building::recalled(self.plan, &replay.recall(phrase)),
                );
                let read = if unwrap.is_empty() { code!({ #read }) } else { read };
                code!(if __p.recalls(#number) { #recall #unwrap } else #read)
            }
            None => read,
        }
    }
}
