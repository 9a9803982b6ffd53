//! The code of a left-recursive rule that one token always decides: a function for each
//! alternative, and a loop that hands each the value so far.

use super::body::{Body, Want};
use super::building;
use super::cases::variant;
use super::signatures::{self, value_type};
use crate::prelude::*;
use crate::replay::Replay;
use crate::shortcuts::{self, Shortcut, Then};
use crate::{Plan, ascent, set_literal};
use ll1_front::common::{BitSet, code};
use ll1_front::grammar::RuleId;
use ll1_middle::analysis::{ProductionId, Role};
use ll1_middle::rewrite::Phrase;
use proc_macro2::{Ident, Literal, TokenStream};

fn name(production: ProductionId) -> Ident {
    signatures::local("alternative", Some(production))
}

/// The body of a member's inner function, and the functions of its alternatives, which that calls.
pub fn alternatives(plan: &Plan, replay: &Replay, rule: RuleId) -> (TokenStream, TokenStream) {
    let (support, source, ty) = (&plan.support, &plan.grammar.rules[rule], value_type(plan, rule));
    let nodes = plan.grammar.kind(source.body).children();
    let (productions, mut functions) =
        (&plan.analysis.bnf.nonterminals[rule].productions, TokenStream::new());
    let mut alternative = |caller: &mut Body, index: usize| {
        let (name, want) = (name(productions[index]), Want::of_type(source.ty.as_ref()));
        let mut body = Body::new(plan, rule, &name);
        let corner = shortcuts::corner(replay.ascent, plan.analysis, productions[index]);
        (body.corner, body.unreported) = (corner, BitSet::default());
        let own = body.settled(nodes[index], want);
        let own = if want.is_value() { own } else { code!({ #own }) };
        let left =
            corner.and_then(|call| plan.grammar.callee(call)).map(|rule| value_type(plan, rule));
        let (start, start_type) = plan.start();
        let parameters = left.map(|left| code!(__left: #left, __first: #start_type,));
        let function =
            signatures::function(plan, &name, code!(#parameters), &ty, code!(#support::Some(#own)));
        let allows = &source.source.attributes.rust_allows;
        functions.extend(code!(#allows #[inline] #function));

        let report = caller.report_except(&BitSet::default());
        let left = corner.map(|call| caller.node(call, Want::Value));
        let call = caller.inner_call(
            rule,
            &name,
            left.as_ref().map(|_| code!(__left, __first,)).unwrap_or_default(),
        );
        let left = left.map(|left| code!(let __first = #start; let __left = #left;));
        code!({ #report #left #call })
    };
    let mut body = Body::new(plan, rule, &plan.names.inner[rule]);
    let body = match nodes.len() {
        1 => alternative(&mut body, 0),
        _ => body.branch(body.decision(source.body, Role::Choice), alternative),
    };
    (code!(#support::Some(#body)), functions)
}

/// Statements that return the value of the body's rule, or else leave the rest to the ascent.
pub fn code(body: &Body, replay: &Replay, shortcut: &Shortcut) -> TokenStream {
    let (plan, rule) = (body.plan, body.rule);
    let (support, bnf, count) = (&plan.support, &plan.analysis.bnf, shortcut.phrases.len());
    let value = |then: Then, arguments: TokenStream| match then {
        Then::Fail => code!(return #support::None),
        Then::Return => code!(return #support::Some(__left)),
        Then::Resume => code!(break 'shortcut),
        Then::Read(production, place) => {
            let value =
                body.inner_call(bnf.productions[production].head, &name(production), arguments);
            let (callee, ahead) = (
                bnf.productions[production].head,
                &replay.ascent.states[shortcut.phrases[place].state].ahead,
            );
            let value =
                match plan.contexts.as_ref().and_then(|all| all.around_step(rule, ahead, callee)) {
                    Some((enter, leave)) => code!({ #enter let __value = #value; #leave __value }),
                    None => value,
                };
            variant(plan, place, count, value)
        }
    };
    let seeds = shortcut.seeds.iter().map(|(tokens, then)| {
        let (tokens, value) = (body.tokens_pattern(tokens), value(*then, code!()));
        code!(#tokens => #value,)
    });
    let phrases = shortcut.phrases.iter().enumerate().map(|(place, onward)| {
        let expected = set_literal(&ascent::expected(plan, &replay.ascent.states[onward.state]));
        let arm = |then: Then, tokens: Option<&BitSet>| {
            let reads = |production: ProductionId| {
                let first = plan.analysis.sets.first_of(&bnf.productions[production].symbols[1..]);
                tokens.is_some_and(|tokens| tokens.without(&first).is_empty())
            };
            let value = value(then, code!(__left, __first,));
            match then {
                Then::Read(production, _) if reads(production) => value,
                Then::Resume => {
                    let variant = replay.variant(Phrase::Rule(onward.member));
                    let kept = building::kept(plan, &variant, &code!(__left), &code!(__first));
                    let [member, state] =
                        [onward.member, onward.state].map(Literal::usize_unsuffixed);
                    code!({ __p.begin_with(#kept, __before, #member, #state); #value })
                }
                _ => code!({ __p.could_be(#expected); #value }),
            }
        };
        let cells = onward.cells.iter().map(|(tokens, then)| {
            let (pattern, value) = (body.tokens_pattern(tokens), arm(*then, Some(tokens)));
            code!(#pattern => #value,)
        });
        let (pattern, default) =
            (variant(plan, place, count, code!(__left)), arm(onward.default, None));
        match onward.cells.is_empty() {
            true => code!(#pattern => #default,),
            false => code!(#pattern => match __p.peek() { #(#cells)* _ => #default },),
        }
    });
    let (start, _) = plan.start();
    code! {
        'shortcut: {
            let __first = #start;
            let mut __phrase = match __p.peek() { #(#seeds)* _ => break 'shortcut };
            loop {
                __phrase = match __phrase { #(#phrases)* };
            }
        }
    }
}
