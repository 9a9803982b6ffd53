//! The same operations as functions, which build the tree of a valid input faster.

use super::number;
use super::program::{Operation, Program};
use crate::analysis::{NonterminalId, ProductionId};
use crate::common::{BitSet, code};
use crate::emit::Plan;
use proc_macro2::{Ident, Span, TokenStream};

pub fn name(nonterminal: NonterminalId) -> Ident {
    Ident::new(&format!("descend_{nonterminal}"), Span::call_site())
}

/// One for each nonterminal that is called. It also holds those that it jumps to.
pub fn functions(plan: &Plan, program: &Program) -> TokenStream {
    let called = program.operations.iter().filter_map(|operation| match *operation {
        Operation::Call(id) | Operation::Climb(id, _) => Some(id),
        _ => None,
    });
    let words = number(plan.words());
    let called: BitSet = called.collect();
    let functions = called.iter().map(|first| {
        let (mut arms, mut seen, mut pending) = (Vec::new(), BitSet::from_iter([first]), vec![first]);
        let mut goes_on = false;
        while let Some(nonterminal) = pending.pop() {
            for &production in &plan.analysis.bnf.nonterminals[nonterminal].productions {
                let (arm, jump) = arm(program, production);
                arms.push(arm);
                goes_on |= jump.is_some();
                pending.extend(jump.filter(|&next| seen.insert(next)));
            }
        }
        let (name, first) = (name(first), number(first));
        let choice = code!(match p.choose(&TABLES, next, &call) { #(#arms)* _ => return None });
        let body = if goes_on { code!(loop { next = #choice; }) } else { choice };
        code! {
            pub fn #name(p: &mut automaton::Descent<'_, '_, Grammar, #words>, call: automaton::Call<#words>) -> Option<()> {
                let mut next = #first;
                #body
            }
        }
    });
    code!(#(#functions)*)
}

/// The code of a production, and the nonterminal that it goes on with.
fn arm(program: &Program, production: ProductionId) -> (TokenStream, Option<NonterminalId>) {
    let (mut steps, mut jump) = (Vec::new(), None);
    for (index, &operation) in
        program.operations.iter().enumerate().skip(program.productions[production])
    {
        let after = number(index + 1);
        let call = |callee, lowest| {
            let (callee, lowest) = (name(callee), number(lowest));
            code!(#callee(p, p.call(&call, #after, #lowest)?)?;)
        };
        let with = |argument, step: &dyn Fn(_) -> TokenStream| step(number(argument));
        steps.push(match operation {
            Operation::Token(token) | Operation::Opener(token) | Operation::Closer(token) => {
                with(token, &|token| code!(p.expect(#token, &call, #after)?;))
            }
            Operation::Call(callee) => call(callee, 0),
            Operation::Climb(callee, lowest) => call(callee, lowest),
            Operation::Close(kind) => with(kind, &|kind| code!(p.close(#kind, &call);)),
            Operation::Forbid(set) => with(set, &|set| code!(p.forbid(#set);)),
            Operation::Level(..)
            | Operation::Accept
            | Operation::Ascend(_)
            | Operation::State(_) => continue,
            Operation::Return => break,
            Operation::Jump(next) => {
                jump = Some(next);
                break;
            }
        });
    }
    let (production, end) =
        (number(production), jump.map(number).map_or(code!(return Some(())), |next| code!(#next)));
    (code!(#production => { #(#steps)* #end }), jump)
}
