//! What the ascent has descent do: read a phrase and keep its value, or ask a guard.

use super::body::Body;
use super::signatures::{self, context_arguments};
use super::{building, recalling};
use crate::prelude::*;
use crate::replay::{self, Replay};
use crate::{Plan, frame_sizes};
use ll1_front::common::{BitSet, code};
use ll1_middle::rewrite::{Action, Phrase};
use proc_macro2::{Literal, TokenStream};

pub fn kept_enum(plan: &Plan, replay: &Replay) -> TokenStream {
    let (support, used) = (&plan.support, replay::lifetimes(plan.header));
    let ((declared, predicates), types) =
        (plan.header.generics.declared(), plan.types_marker(&plan.header.name.item()));
    let variants = replay.types.iter().map(|(ty, phrases)| {
        let allows = phrases.iter().map(|&phrase| match phrase {
            Phrase::Rule(rule) => &plan.grammar.rules[rule].source.attributes.rust_allows,
            Phrase::Converted(token) => &plan.grammar.tokens[token].attributes.rust_allows,
            Phrase::Shared(id) => {
                &plan.grammar.rules[replay.ascent.shared[id].0.callee].source.attributes.rust_allows
            }
        });
        let variant = replay.variant(phrases[0]);
        code!(#(#allows)* #variant(#ty),)
    });
    // A value that is only ever dropped would otherwise count as never read.
    let recalls = replay.types.iter().filter(|_| types.is_none());
    let (owner, recalls) = (plan.owner(), recalls.map(|(_, phrases)| replay.recall(phrases[0])));
    code! {
        enum __Kept<#declared> #predicates { #(#variants)* _Lifetimes(#support::PhantomData<(#(&#used (),)* #types)>) }
        #(let _ = #owner::#recalls;)*
    }
}

pub fn functions(plan: &Plan, replay: &Replay) -> TokenStream {
    let (support, parser) = (&plan.support, plan.parser_type());
    let (generics, predicates) = plan.header.generics.declared();
    let recalls = replay.types.iter().filter(|_| !plan.builds_tree).map(|(ty, phrases)| {
        let (name, variant) = (replay.recall(phrases[0]), replay.variant(phrases[0]));
        code! {
            #[inline]
            fn #name<#generics>(__p: &mut #parser) -> #support::Option<#ty> #predicates {
                match __p.kept() {
                    #support::Some(__Kept::#variant(__value)) => #support::Some(__value),
                    _ => #support::unreachable(),
                }
            }
        }
    });
    let (name, module) = (signatures::local("do", None), plan.header.name.item());
    let phrases = replay.types.iter().filter_map(|(_, phrases)| reading(plan, replay, phrases));
    let guards = replay.ascent.actions.iter().filter_map(|action| match action {
        Action::Ask { guard, .. } => *guard,
        _ => None,
    });
    let guards: BitSet = guards.collect();
    let guards = guards.iter().map(|guard| {
        let mut body = Body::new(plan, 0, &name);
        body.scope.truncate(plan.header.state.len());
        let (number, holds) =
            (Literal::usize_unsuffixed(replay.guard_number(guard)), body.holds(guard));
        code!(#number => #support::Some(#holds),)
    });
    let sizes = frame_sizes::all(plan);
    let body = code! {
        if __p.lacks_stack_for(#sizes, __task) {
            return #support::None;
        }
        match __task { #(#phrases)* #(#guards)* _ => #support::unreachable() }
    };
    let task = signatures::function(
        plan,
        &name,
        code!(__task: #support::u16,),
        &code!(::core::primitive::bool),
        body,
    );
    let context = context_arguments(plan);
    let body = code!(__p.ascend_from(&#module::__generated::ASCENT, __state, &mut |__p, __task| Self::#name(__task, #context)));
    let ascend = signatures::function(
        plan,
        &signatures::local("ascend", None),
        code!(__state: #support::u16,),
        &code!(()),
        body,
    );
    let body = code! {
        match __p.ascend_as_usual(&#module::__generated::ASCENT, __start, &mut |__p, __task| Self::#name(__task, #context))? {
            true => #support::Some(()),
            false => Self::__ascend(__start[0], #context),
        }
    };
    let (name, start) =
        (signatures::local("ascend_as_usual", None), code!(__start: [#support::u16; 2],));
    let as_usual = signatures::function(plan, &name, start, &code!(()), body);
    code! {
        #(#recalls)*
        #[inline] #task
        #[inline(never)] #ascend
        #[cfg_attr(not(debug_assertions), inline(always))] #as_usual
    }
}

/// The arm for the phrases of one type, which share their place in the frame.
fn reading(plan: &Plan, replay: &Replay, phrases: &[Phrase]) -> Option<TokenStream> {
    let (support, context) = (&plan.support, context_arguments(plan));
    let read = |&phrase: &Phrase| {
        let number = replay.number(phrase);
        let (is_called, is_run) = (replay.called.contains(number), replay.run.contains(number));
        let code = match phrase {
            Phrase::Rule(rule) => {
                let [own, step] = [&plan.names.rules, &plan.names.inner].map(|names| &names[rule]);
                match (plan.family(rule).is_some() && is_run, is_called) {
                    (false, _) => code!(Self::#own(#context)),
                    (true, false) => code!(Self::#step(#context)),
                    (true, true) => {
                        code!(if __p.is_replaying() { Self::#step(#context) } else { Self::#own(#context) })
                    }
                }
            }
            Phrase::Shared(id) if replay.ascent.shared[id].0.scope.is_some() => return None,
            Phrase::Shared(id) => recalling::shared_call(plan, replay, id),
            Phrase::Converted(token) => {
                let (constant, conversion) =
                    (plan.token_constant(token), &plan.names.tokens[token].conversion);
                let then = plan.contexts.as_ref().map(|_| code!(.then(&[], true)));
                let step = code!(__p #then.token(#constant, &[])?);
                let leaf = building::leaf(plan, token, &step);
                match plan.builds_tree {
                    true => code!({ #leaf #support::Some(()) }),
                    false => code!({ let __token = #step; Self::#conversion(__token, #context) }),
                }
            }
        };
        (is_called || is_run).then(|| (Literal::usize_unsuffixed(number), code))
    };
    let (numbers, reads): (Vec<_>, Vec<_>) = phrases.iter().filter_map(read).unzip();
    let (variant, (last, earlier)) = (replay.variant(phrases[0]), reads.split_last()?);
    let patterns = &numbers[..earlier.len()];
    let kept = building::keeping(
        plan,
        &variant,
        &code!(match __task { #(#patterns => #earlier,)* _ => #last }),
    );
    Some(code!(#(#numbers)|* => #kept))
}
