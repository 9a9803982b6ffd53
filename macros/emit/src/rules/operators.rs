//! Precedence climbing: an operand, then one loop over the operators that bind tightly enough.

use super::body::{Body, Want};
use super::signatures::{self, declare, uses_of, value_type};
use crate::prelude::*;
use crate::{Plan, set_literal};
use ll1_front::common::{BitSet, code};
use ll1_front::grammar::{NodeId, RuleId};
use ll1_middle::analysis::Role;
use proc_macro2::{Literal, TokenStream};

/// The rule's own function, and the one that takes the lowest level of operator to accept.
pub fn expression(plan: &Plan, rule: RuleId) -> TokenStream {
    let (support, source, climber) =
        (&plan.support, &plan.grammar.rules[rule], &plan.names.inner[rule]);
    let names = source.parameters.iter().map(|parameter| parameter.name.ident());
    let entry = signatures::entry_function(plan, rule, climber, code!(#(#names,)* 0,), |call| call);

    let mut body = Body::new(plan, rule, climber);
    let items = plan.grammar.kind(plan.grammar.kind(source.body).children()[0]).children();
    let operand = body.node(items[0], Want::Value);
    let rest = body.more_operators(items[1], rule, code!(__left, __start, __lowest));
    let parameters = source.parameters.iter().map(declare);
    let uses = uses_of(&source.parameters);
    let (start, _) = plan.start();
    let body = code!(#uses let __start = #start; let __left = #operand; #support::Some(#rest));
    let climber = signatures::function(
        plan,
        climber,
        code!(#(#parameters,)* __lowest: #support::usize,),
        &value_type(plan, rule),
        body,
    );
    code!(#[inline] #entry #climber)
}

pub fn operators(plan: &Plan, rule: RuleId) -> TokenStream {
    let (support, source, ty) = (&plan.support, &plan.grammar.rules[rule], value_type(plan, rule));
    let parameters = source.parameters.iter().map(declare);
    let (_, start) = plan.start();
    let parameters =
        code!(#(#parameters,)* mut __left: #ty, __first: #start, __lowest: #support::usize,);
    let rounds = Body::new(plan, rule, &plan.names.rules[rule]).operator_loop();
    // The operands may be what use a parameter.
    let uses = uses_of(&source.parameters);
    let function = signatures::function(
        plan,
        &plan.names.rules[rule],
        parameters,
        &ty,
        code!(#uses #rounds #support::Some(__left)),
    );
    let allows = &source.source.attributes.rust_allows;
    code!(#allows #[inline] #function)
}

impl Body<'_> {
    /// A call of the loop. `state` is the left operand, where it starts, and the lowest level.
    pub fn more_operators(
        &mut self,
        node: NodeId,
        expression: RuleId,
        state: TokenStream,
    ) -> TokenStream {
        let Some((_, rule)) = self.plan.grammar.parts(expression) else {
            return TokenStream::new();
        };
        let names =
            self.plan.grammar.rules[rule].parameters.iter().map(|parameter| parameter.name.ident());
        self.real_call(
            node,
            rule,
            &self.plan.names.rules[rule],
            code!(#(#names,)* #state,),
            Want::Value,
        )
    }

    fn operator_loop(mut self) -> TokenStream {
        let grammar = self.plan.grammar;
        let rule = &grammar.rules[self.rule];
        let alternatives = grammar.kind(rule.body).children();
        if alternatives.len() == 1 {
            return TokenStream::new();
        }
        let decision = self.decision(rule.body, Role::Choice);
        let want = Want::of_type(rule.ty.as_ref());
        let (mut arms, mut reports) = (TokenStream::new(), TokenStream::new());
        let (mut always_possible, mut reported) = (decision.starts.clone(), BitSet::default());
        for (index, &alternative) in alternatives.iter().enumerate() {
            let Some(level) = grammar.level(alternative) else { continue };
            let level = Literal::usize_unsuffixed(level + 1);
            let (mut is_open, mut close) = (code!(__lowest < #level), TokenStream::new());
            if let Some(nonassoc) = self.plan.nonassoc.levels.get(&alternative) {
                let bit = Literal::usize_unsuffixed(nonassoc.bit);
                let [closed, starts] = [&nonassoc.closed, &nonassoc.starts].map(set_literal);
                is_open.extend(code!(&& !__p.is_forbidden(#bit)));
                close = code!(__p.forbid(#closed););
                // The outermost loop takes any other operator, but may be closed to this one.
                always_possible = always_possible.without(&nonassoc.starts);
                if reported.insert(nonassoc.bit) {
                    reports.extend(code!(if #is_open { __p.could_be(#starts); }));
                }
            }

            // Its rivals are reported after the loop, where it is known which are open.
            self.unreported = BitSet::default();
            let body = self.settled(alternative, want);
            let body = if want.is_value() { code!(__left = #body;) } else { body };
            let pattern = self.pattern(decision, index);
            arms.extend(code!(#pattern if #is_open => { #body #close }));
        }
        let (next, possible) = (self.scrutinee(decision), set_literal(&always_possible));
        code! {
            loop {
                match #next { #arms _ => break, }
            }
            __p.could_be(#possible);
            #reports
        }
    }
}
