//! The grammar's module: the functions that users call.

use super::Plan;
use crate::common::{code, rust};
use crate::syntax::{File, Header, Parameter, Rule};
use proc_macro2::{Ident, Span, TokenStream};
use std::collections::HashSet;

pub fn working(plan: &Plan, scanner: TokenStream) -> TokenStream {
    let support = &plan.support;
    let state: Vec<Ident> = plan.header.state.iter().map(|state| state.name.ident()).collect();
    let by_value = plan.header.state.iter().filter(|state| !state.is_reference());
    let checks = by_value.map(|state| {
        let name = state.name.ident();
        quote::quote_spanned!(state.name.span=> #support::assert_shared(&#name);)
    });
    let checks: TokenStream = checks.collect();
    let body = |rule: &Rule| {
        let name = rule.name.ident();
        let arguments = rule.parameters.iter().map(|parameter| parameter.name.ident());
        code! {
            #checks
            let mut __parser = #support::Parser::new(input, limits);
            let __value = super::__generated::Grammar::#name(&mut __parser #(, #state)* #(, #arguments)*);
            __parser.finish(__value)
        }
    };
    Module { file: plan.grammar.file, header: plan.header }.emit(body, scanner)
}

pub fn stubbed(file: &File, header: &Header) -> TokenStream {
    let runtime = &file.runtime;
    Module { file, header }.emit(|_| code!(#runtime::__private::unreachable()), TokenStream::new())
}

struct Module<'a> {
    file: &'a File,
    header: &'a Header,
}

impl Module<'_> {
    /// `body` gives the code of a start symbol's function in `with_limits`.
    fn emit(&self, body: impl Fn(&Rule) -> TokenStream, hidden: TokenStream) -> TokenStream {
        let Header { attributes, visibility, name, .. } = self.header;
        let runtime = &self.file.runtime;
        let mut names = HashSet::new();
        let is_start =
            |rule: &&Rule| rule.visibility.is_some() && rule.template_parameters.is_empty();
        let starts = self
            .file
            .rules
            .iter()
            .filter(is_start)
            .filter(|rule| names.insert(rule.name.text.clone()));

        let (mut plain, mut limited) = (TokenStream::new(), TokenStream::new());
        for rule in starts {
            let name = rule.name.ident();
            let docs = docs_or(
                &rule.attributes.docs,
                format!("Parses the whole input as `{}`.", rule.name.text),
            );
            let signature = self.signature(rule, 1, TokenStream::new());
            let arguments = self.parameters(rule).map(|parameter| parameter.name.ident());
            plain.extend(code! {
                #docs
                #signature {
                    self::with_limits::#name(input, #runtime::Limits::new() #(, #arguments)*)
                }
            });
            let docs = format!("Parses the whole input as `{}`, within `limits`.", rule.name.text);
            let signature = self.signature(rule, 2, code!(, limits: #runtime::Limits));
            let body = body(rule);
            limited.extend(code!(#[doc = #docs] #signature { #body }));
        }
        // A constant or unit struct of the user's would otherwise be taken for these parameters.
        let shields = ["input", "limits"].into_iter().filter(|name| !names.contains(*name));
        let shields = shields.map(|name| Ident::new(name, Span::call_site()));
        let shields = code!(#(fn #shields() {})*);

        // rustc warns of a crate whose only Greek letter is `ε`, which looks like a Latin one.
        let greek = self.file.uses_epsilon.then(|| Ident::new("λ", Span::mixed_site())).into_iter();
        let greek = code!(#(const _: () = { let #greek = (); };)*);

        let docs = docs_or(&attributes.docs, format!("The `{}` parser.", name.text));
        let name = name.ident();
        code! {
            #docs
            #[allow(dead_code, non_snake_case, private_interfaces, unreachable_pub, unused_imports)]
            #[allow(unused_variables, clippy::all, clippy::pedantic)]
            #visibility mod #name {
                use super::*;
                #shields
                #plain

                /// The same functions, with a choice of how deep a parse may go.
                pub mod with_limits {
                    use super::super::*;
                    #shields
                    #limited
                }

                #hidden
                #greek
            }
        }
    }

    fn parameters<'a>(&'a self, rule: &'a Rule) -> impl Iterator<Item = &'a Parameter> {
        // A repeated name has been reported, and would be again in a stub.
        let mut names = HashSet::new();
        self.header.state.iter().chain(&rule.parameters).filter(move |p| names.insert(&p.name.text))
    }

    /// For a function `depth` modules below the macro.
    fn signature(&self, rule: &Rule, depth: usize, options: TokenStream) -> TokenStream {
        let runtime = &self.file.runtime;
        let (visibility, name, lifetimes) =
            (&rule.visibility, rule.name.ident(), &self.header.lifetimes);
        let parameters = self.parameters(rule).map(|parameter| {
            let (name, ty) = (parameter.name.ident(), relocate(parameter.ty.clone(), depth));
            code!(#name: #ty)
        });
        let ty = relocate(rule.ty.clone().unwrap_or(code!(())), depth);
        code! {
            #visibility fn #name<#(#lifetimes),*>(
                input: &'input #runtime::__private::str #options #(, #parameters)*
            ) -> #runtime::__private::Result<#ty, #runtime::Error>
        }
    }
}

fn docs_or(docs: &TokenStream, fallback: String) -> TokenStream {
    if docs.is_empty() { code!(#[doc = #fallback]) } else { docs.clone() }
}

/// Makes the relative paths in a type mean the same `depth` modules further down.
fn relocate(ty: TokenStream, depth: usize) -> TokenStream {
    rust::replace_path_starts(ty, &mut |start| {
        let steps = match &*start.to_string() {
            "self" => depth,
            "super" => depth + 1,
            _ => return None,
        };
        let supers = std::iter::repeat_n(Ident::new("super", start.span()), steps);
        Some(code!(#(#supers)::*))
    })
}
