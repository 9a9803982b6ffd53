//! What `#[tree]` and `#[inspect]` add to the grammar's module.

use super::{Module, docs_or, supers, twin_docs};
use crate::automaton::{self, kinds::Kinds};
use crate::prelude::*;
use crate::{Plan, input_type};
use ll1_front::common::code;
use ll1_front::grammar::RuleId;
use ll1_front::syntax::Input;
use proc_macro2::{Literal, TokenStream};

/// What the body of a table-driven function is made from.
pub(super) struct Call<'a> {
    plan: &'a Plan<'a>,
    pub rule: RuleId,
    /// A call of the function of the same name, with the same arguments.
    pub again: TokenStream,
    conditions: TokenStream,
    /// The path of the grammar's module.
    module: TokenStream,
}

/// Which of a start symbol's table-driven functions one is. All but the first are one module further down.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Twin {
    Plain,
    WithLimits,
    Completions,
}

impl Module<'_> {
    pub(super) fn tree(&self) -> TokenStream {
        let runtime = &self.file.runtime;
        let functions = |twin, value: TokenStream, method: TokenStream| {
            self.table_driven(twin, &|_| value.clone(), &|call| self.job(call, &method))
        };
        let plain =
            functions(Twin::Plain, code!(#runtime::Tree<'input, self::Kind>), code!(tree(input)));
        let limited = functions(
            Twin::WithLimits,
            code!(#runtime::__private::Result<#runtime::Tree<'input, super::Kind>, #runtime::Error>),
            code!(tree_within(input, limits)),
        );
        let completions = functions(
            Twin::Completions,
            code!(#runtime::Completions<super::Kind>),
            code!(completions(input, offset, &super::super::__generated::NAMES)),
        );
        let kinds = Kinds::new(self.grammar, self.views).declaration(self.file);
        code! {
            /// Functions that build a lossless syntax tree, and find every error.
            pub mod tree {
                #kinds
                #plain

                /// The same functions, which fail if the input is too deep or too large.
                pub mod with_limits { #limited }

                /// Functions that find what could be typed at an offset.
                pub mod completions { #completions }
            }
        }
    }

    /// Calls a `method` of the runtime's job for this input.
    fn job(
        &self,
        Call { plan, rule, conditions, module, .. }: Call,
        method: &TokenStream,
    ) -> TokenStream {
        let (entry, terminals) = (automaton::entry(self.grammar, rule), self.terminals(&module));
        match plan.lexer {
            Some(_) => {
                code!(#module::__generated::PARSERS.job(#entry, input, &mut #conditions).#method)
            }
            None => {
                code!(#module::__generated::PARSERS.job_of_tokens((#entry, input), tokens, &#terminals, &mut #conditions, |__job| __job.#method))
            }
        }
    }

    pub(super) fn inspection(&self) -> TokenStream {
        let runtime = &self.file.runtime;
        let (support, has_moves) = (code!(#runtime::__private), self.file.has_moves());
        let input = if has_moves { input_type(self.file) } else { code!(()) };
        let words = Literal::usize_unsuffixed(self.plan.map_or(0, Plan::words));
        let value = match self.plan {
            None => code!(#support::listing::Listing::EMPTY.grammar(#support::None)),
            Some(_) if !has_moves => code!(__generated::LISTING.grammar(#support::None)),
            Some(_) => code! {
                __generated::LISTING.grammar(#support::Some(|__entry, __input| {
                    __generated::LISTING.moves::<__generated::Grammar, #words>(&__generated::TABLES, __entry, __input, &mut |_, _| false)
                }))
            },
        };
        let moves = has_moves.then(|| {
            self.table_driven(Twin::Plain, &|_| code!(#runtime::inspect::Moves<'input>), &|Call { rule, conditions, .. }| {
                let entry = automaton::entry(self.grammar, rule);
                code!(super::__generated::LISTING.moves::<super::__generated::Grammar, #words>(&super::__generated::TABLES, #entry, input, &mut #conditions))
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
        twin: Twin,
        value: &dyn Fn(RuleId) -> TokenStream,
        body: &dyn Fn(Call) -> TokenStream,
    ) -> TokenStream {
        let (runtime, own) = (&self.file.runtime, self.grammar.generics_for_conditions());
        let (depth, extra, what) = match twin {
            Twin::Plain => (2, None, "Parses the whole input as"),
            Twin::WithLimits => {
                (3, Some((code!(limits), code!(#runtime::Limits))), "Parses the whole input as")
            }
            Twin::Completions => (
                3,
                Some((code!(offset), code!(#runtime::__private::usize))),
                "Finds what could come at `offset` in",
            ),
        };
        let (module, inline) = (supers(depth - 1), extra.is_some().then(|| code!(#[inline])));
        let ((generics, predicates), turbofish) =
            (self.relocate_bounds(&own, depth), own.turbofish());
        let state = self.grammar.state_for_conditions();
        let (names, types): (Vec<_>, Vec<_>) =
            state.iter().map(|p| (p.name.ident(), self.relocate(p.ty.clone(), depth))).unzip();
        let token = self.relocate(self.file.token_type(), depth);
        let (form, inputs, passed) = match self.header.input {
            Input::Tokens(_) => (
                code!(__Form),
                code!(input: &'input #runtime::__private::str, tokens: impl #runtime::__private::IntoIterator<Item: #runtime::InputToken<#token, __Form>>),
                code!(input, tokens),
            ),
            Input::Text | Input::Bytes => (code!(), code!(input: #token), code!(input)),
        };
        let (inputs, passed) = match extra {
            Some((name, ty)) => (code!(#inputs, #name: #ty), code!(#passed, #name)),
            None => (inputs, passed),
        };
        self.functions(depth, |rule| {
            let (visibility, name, known) = (&rule.visibility, rule.name.item(), own.type_arguments());
            let Some(id) = self.grammar.rule_of(rule) else { return code!() };
            let body = self.plan.map_or(code!(#(let _ = #names;)* #runtime::__private::unreachable()), |plan| {
                let conditions = code!(|__number, __next| #module::__generated::Grammar::__condition #turbofish(__number, __next, #(#names),*));
                body(Call { plan, rule: id, again: code!(#name::<#known #form>(#passed, #(#names),*)), conditions, module: module.clone() })
            });
            let docs = format!("{what} `{}`, and runs no actions.", rule.name.text);
            let (docs, value) = (docs_or(&twin_docs(rule), docs), value(id));
            code! {
                #docs
                #inline
                #visibility fn #name<#generics #form>(#inputs, #(#names: #types),*) -> #value #predicates { #body }
            }
        })
    }
}
