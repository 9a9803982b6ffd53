//! What `#[tree]` and `#[inspect]` add to the grammar's module.

use super::{Module, docs_or, twin_docs};
use crate::common::code;
use crate::emit::automaton::{self, descent, kinds::Kinds};
use crate::emit::input_type;
use crate::grammar::RuleId;
use proc_macro2::TokenStream;

impl Module<'_> {
    pub(super) fn tree(&self) -> TokenStream {
        let runtime = &self.file.runtime;
        let functions = self.table_driven(code!(#runtime::Tree<'input, self::Kind>), |rule, arguments| {
            let descend = descent::name(rule);
            let descend = match self.plan.is_some_and(|plan| plan.replay.is_some()) {
                true => code!(#runtime::__private::None),
                false => code!(#runtime::__private::Some(super::__generated::#descend)),
            };
            code!(#runtime::__private::automaton::parse_tree::<super::__generated::Grammar, _, _>(#descend, #arguments))
        });
        let kinds = Kinds::new(self.grammar).declaration(self.file);
        code! {
            /// Functions that build a lossless syntax tree, and find every error.
            pub mod tree { #kinds #functions }
        }
    }

    pub(super) fn inspection(&self) -> TokenStream {
        let runtime = &self.file.runtime;
        let (support, has_moves) = (code!(#runtime::__private), self.file.needs_automaton());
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
            self.table_driven(code!(#runtime::inspect::Moves<'input>), |_, arguments| {
                code!(super::__generated::LISTING.moves::<super::__generated::Grammar, _>(#arguments))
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

    /// For each start symbol, a function that makes a `call` with the tables, its entry, the input
    /// and the conditions.
    fn table_driven(
        &self,
        value: TokenStream,
        call: impl Fn(RuleId, TokenStream) -> TokenStream,
    ) -> TokenStream {
        let (runtime, input, own) =
            (&self.file.runtime, self.file.token_type(), self.grammar.generics_for_conditions());
        let ((generics, predicates), turbofish) = (self.relocate_bounds(&own, 2), own.turbofish());
        let state = self.grammar.state_for_conditions();
        let (names, types): (Vec<_>, Vec<_>) =
            state.iter().map(|p| (p.name.ident(), self.relocate(p.ty.clone(), 2))).unzip();
        self.functions(2, |rule| {
            let (visibility, name) = (&rule.visibility, rule.name.item());
            let id = self.grammar.rule_of(rule);
            let body = self.plan.and(id).map_or(code!(#(let _ = #names;)* #runtime::__private::unreachable()), |id| {
                let entry = automaton::entry(self.grammar, id);
                let conditions = code!(|__number, __text| super::__generated::Grammar::__condition #turbofish(__number, __text, #(#names),*));
                call(id, code!(&super::__generated::TABLES, #entry, input, &mut #conditions))
            });
            let docs = format!("Parses the whole input as `{}`, and runs no actions.", rule.name.text);
            let docs = docs_or(&twin_docs(rule), docs);
            code! {
                #docs
                #visibility fn #name<#generics>(input: #input, #(#names: #types),*) -> #value #predicates { #body }
            }
        })
    }
}
