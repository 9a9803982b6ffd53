//! What `#[tree]` and `#[inspect]` add to the grammar's module.

use super::{Module, docs_or, first_context, twin_docs};
use crate::common::code;
use crate::emit::automaton::{self, kinds::Kinds};
use crate::emit::{Plan, input_type, set_literal};
use crate::grammar::RuleId;
use crate::syntax::Input;
use proc_macro2::{Literal, TokenStream};

/// What the body of a table-driven function is made from.
pub(super) struct Call<'a> {
    plan: &'a Plan<'a>,
    pub rule: RuleId,
    /// A call of the function of the same name, with the same arguments.
    pub again: TokenStream,
    conditions: TokenStream,
}

impl Module<'_> {
    pub(super) fn tree(&self) -> TokenStream {
        let runtime = &self.file.runtime;
        let functions = self
            .table_driven(&|_| code!(#runtime::Tree<'input, self::Kind>), &|call| {
                self.tree_body(call)
            });
        let kinds = Kinds::new(self.grammar, self.views).declaration(self.file);
        code! {
            /// Functions that build a lossless syntax tree, and find every error.
            pub mod tree { #kinds #functions }
        }
    }

    fn tree_body(&self, Call { plan, rule, conditions, .. }: Call) -> TokenStream {
        let (support, name, entry) =
            (&plan.support, &plan.names.rules[rule], automaton::entry(self.grammar, rule));
        let (words, first) = (
            Literal::usize_unsuffixed(plan.words()),
            set_literal(&first_context(plan, self.grammar.rules[rule].source)),
        );
        let (script, keep) =
            plan.replay.as_ref().map(|_| (code!(, _), code!(__p.keep_every_phrase();))).unzip();
        let start = code! {
            #support::automaton::Start::<super::__generated::Grammar, #words> {
                shape: &super::__generated::SHAPE,
                tables: &super::__generated::TABLES,
                entry: #entry,
                descend: |__input, __t| {
                    let __source = #support::Text::new(__input, #first);
                    let mut __p = #support::Parser::<_, #words #script>::new(__source, #support::automaton::DESCENT_LIMITS);
                    #keep
                    let __outcome = super::__generated::Trees::#name(&mut __p, __t);
                    __p.has_finished(__outcome)
                },
            }
        };
        let terminals = self.terminals(&code!(super));
        match plan.lexer {
            Some(_) => code!(let __start = #start; __start.tree(input, &mut #conditions)),
            None => {
                code!(let __start = #start; __start.tree_of_tokens(input, tokens, &#terminals, &mut #conditions))
            }
        }
    }

    pub(super) fn inspection(&self) -> TokenStream {
        let runtime = &self.file.runtime;
        let (support, has_moves) = (code!(#runtime::__private), self.file.has_moves());
        let input = if has_moves { input_type(self.file) } else { code!(()) };
        let value = match self.plan {
            None => code!(#support::listing::Listing::EMPTY.grammar(#support::None)),
            Some(_) if !has_moves => code!(__generated::LISTING.grammar(#support::None)),
            Some(_) => code! {
                __generated::LISTING.grammar(#support::Some(|__entry, __input| {
                    __generated::LISTING.moves::<__generated::Grammar, _>(&__generated::TABLES, __entry, __input, &mut |_, _| false)
                }))
            },
        };
        let moves = has_moves.then(|| {
            self.table_driven(&|_| code!(#runtime::inspect::Moves<'input>), &|Call { rule, conditions, .. }| {
                let entry = automaton::entry(self.grammar, rule);
                code!(super::__generated::LISTING.moves::<super::__generated::Grammar, _>(&super::__generated::TABLES, #entry, input, &mut #conditions))
            })
        });
        let moves = moves.into_iter();
        code! {
            /// The productions, the sets and the table.
            pub static GRAMMAR: #runtime::inspect::Grammar<#input> = #value;

            #(
                /// Functions that run the table-driven parser, and give its moves.
                pub mod moves { #moves }
            )*
        }
    }

    /// For each start symbol, a function that runs no actions, with the type of its `value` and its `body`.
    pub(super) fn table_driven(
        &self,
        value: &dyn Fn(RuleId) -> TokenStream,
        body: &dyn Fn(Call) -> TokenStream,
    ) -> TokenStream {
        let (runtime, own) = (&self.file.runtime, self.grammar.generics_for_conditions());
        let ((generics, predicates), turbofish) = (self.relocate_bounds(&own, 2), own.turbofish());
        let state = self.grammar.state_for_conditions();
        let (names, types): (Vec<_>, Vec<_>) =
            state.iter().map(|p| (p.name.ident(), self.relocate(p.ty.clone(), 2))).unzip();
        let token = self.relocate(self.file.token_type(), 2);
        let (form, inputs, passed) = match self.header.input {
            Input::Tokens(_) => (
                code!(__Form),
                code!(input: &'input #runtime::__private::str, tokens: impl #runtime::__private::IntoIterator<Item: #runtime::InputToken<#token, __Form>>),
                code!(input, tokens),
            ),
            Input::Text | Input::Bytes => (code!(), code!(input: #token), code!(input)),
        };
        self.functions(2, |rule| {
            let (visibility, name, known) = (&rule.visibility, rule.name.item(), own.type_arguments());
            let Some(id) = self.grammar.rule_of(rule) else { return code!() };
            let body = self.plan.map_or(code!(#(let _ = #names;)* #runtime::__private::unreachable()), |plan| {
                let conditions = code!(|__number, __next| super::__generated::Grammar::__condition #turbofish(__number, __next, #(#names),*));
                body(Call { plan, rule: id, again: code!(#name::<#known #form>(#passed, #(#names),*)), conditions })
            });
            let docs = format!("Parses the whole input as `{}`, and runs no actions.", rule.name.text);
            let (docs, value) = (docs_or(&twin_docs(rule), docs), value(id));
            code! {
                #docs
                #visibility fn #name<#generics #form>(#inputs, #(#names: #types),*) -> #value #predicates { #body }
            }
        })
    }
}
