//! The grammar's module: the functions that users call.

mod schema;
mod table_driven;
mod views;

use super::{Plan, docs, lints, set_literal};
use crate::prelude::*;
use ll1_front::common::{BitSet, code, rust};
use ll1_front::grammar::{END, Grammar};
use ll1_front::syntax::{File, Generics, Header, Input, Parameter, Rule};
use ll1_middle::views::Views;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use std::collections::HashSet;

/// One of the functions that a start symbol has.
#[derive(Clone, Copy)]
struct Entry {
    is_prefix: bool,
    has_limits: bool,
}

impl Entry {
    /// How many modules below the macro it is.
    fn depth(self) -> usize {
        1 + usize::from(self.is_prefix) + usize::from(self.has_limits)
    }
}

pub fn working(plan: &Plan, views: &Views, page: TokenStream, hidden: TokenStream) -> TokenStream {
    Module {
        grammar: plan.grammar,
        file: plan.grammar.file,
        header: plan.header,
        views,
        plan: Some(plan),
    }
    .emit(page, hidden)
}

pub fn stubbed(grammar: &Grammar, views: &Views, header: &Header) -> TokenStream {
    Module { grammar, file: grammar.file, header, views, plan: None }
        .emit(TokenStream::new(), TokenStream::new())
}

struct Module<'a> {
    grammar: &'a Grammar<'a>,
    file: &'a File,
    header: &'a Header,
    views: &'a Views,
    /// `None` for stubs.
    plan: Option<&'a Plan<'a>>,
}

impl Module<'_> {
    fn emit(&self, page: TokenStream, hidden: TokenStream) -> TokenStream {
        let Header { attributes, visibility, name, .. } = self.header;
        let (whole, prefix) = (self.with_limits(false), self.with_limits(true));
        let tree = self.file.has_tree().then(|| self.tree());
        let ast = self.file.has_ast().then(|| self.ast());
        let inspection = self.file.is_inspected().then(|| self.inspection());
        // rustc warns of a crate whose only Greek letter is `ε`, which looks like a Latin one.
        let greek = self.file.uses_epsilon.then(|| Ident::new("λ", Span::mixed_site())).into_iter();
        let docs = docs_or(&attributes.docs, format!("The `{}` parser.", name.text));
        let (name, allows) = (name.item(), lints::allowed(self.grammar));
        code! {
            #docs
            #page
            #allows
            #visibility mod #name {
                #whole

                /// Functions that parse the start of the input, and say where they stopped.
                pub mod prefix { #prefix }

                #tree
                #ast
                #inspection
                #hidden
                #(const _: () = { let #greek = (); };)*
            }
        }
    }

    fn with_limits(&self, is_prefix: bool) -> TokenStream {
        let [plain, limited] = [false, true].map(|has_limits| {
            let entry = Entry { is_prefix, has_limits };
            self.functions(entry.depth(), |rule| self.function(rule, entry))
        });
        code! {
            #plain

            /// The same functions, with a choice of how deep a parse may go.
            pub mod with_limits { #limited }
        }
    }

    /// The contents of a module `depth` below the macro, with a `function` for each start symbol.
    fn functions(&self, depth: usize, function: impl Fn(&Rule) -> TokenStream) -> TokenStream {
        // A name that is taken has been reported, and would be again in a stub.
        let mut names = HashSet::new();
        names.extend(self.file.is_inspected().then(|| String::from("GRAMMAR")));
        let is_start =
            |rule: &&Rule| rule.visibility.is_some() && rule.template_parameters.is_empty();
        let starts = self
            .file
            .rules
            .iter()
            .filter(is_start)
            .filter(|rule| names.insert(rule.name.text.clone()));
        let functions: Vec<TokenStream> = starts.map(function).collect();
        // A constant or unit struct of the user's would otherwise be taken for these parameters.
        let tokens = (self.file.has_tree() && matches!(self.header.input, Input::Tokens(_)))
            .then_some("tokens");
        let offset = (self.file.has_tree() && depth == 3).then_some("offset");
        let shields = ["input", "limits"]
            .into_iter()
            .chain(tokens)
            .chain(offset)
            .filter(|name| !names.contains(*name));
        let shields = shields.map(|name| Ident::new(name, Span::call_site()));
        let outside = supers(depth);
        code!(use #outside::*; #(fn #shields() {})* #(#functions)*)
    }

    fn function(&self, rule: &Rule, entry: Entry) -> TokenStream {
        let (runtime, visibility, name) = (&self.file.runtime, &rule.visibility, rule.name.item());
        let support = code!(#runtime::__private);
        // A repeated name has been reported, and would be again in a stub.
        let mut names = HashSet::new();
        let parameters =
            self.header.state.iter().chain(&rule.parameters).filter(|p| names.insert(&p.name.text));
        let (names, types): (Vec<_>, Vec<_>) = parameters
            .map(|p| (p.name.ident(), self.relocate(p.ty.clone(), entry.depth())))
            .unzip();

        let token = self.relocate(self.file.token_type(), entry.depth());
        let items = code!(Item: #runtime::InputToken<#token, impl #support::Sized>);
        let input = match self.header.input {
            Input::Tokens(_) if entry.is_prefix => {
                code!(&mut #support::Peekable<impl #support::Iterator<#items>>)
            }
            Input::Tokens(_) => code!(impl #support::IntoIterator<#items>),
            Input::Text | Input::Bytes => token,
        };
        let value = self.relocate(rule.ty.clone().unwrap_or(code!(())), entry.depth());
        let (value, what) = if entry.is_prefix {
            (code!((#value, #support::usize)), "the start of the")
        } else {
            (value, "the whole")
        };
        let own_docs =
            if entry.depth() == 1 { rule.attributes.docs.clone() } else { twin_docs(rule) };
        let docs = docs_or(&own_docs, format!("Parses {what} input as `{}`.", rule.name.text));
        let limits = entry.has_limits.then(|| code!(limits: #runtime::Limits,));
        let body = match self.plan {
            _ if !entry.has_limits => {
                let types = self.header.generics.type_arguments();
                let turbofish = (!types.is_empty()).then(|| code!(::<#types>));
                code!(self::with_limits::#name #turbofish(input, #runtime::Limits::new(), #(#names),*))
            }
            Some(plan) => self.body(plan, rule, entry),
            None => code!(#(let _ = #names;)* #support::unreachable()),
        };

        let (generics, predicates) = self.relocate_bounds(&self.header.generics, entry.depth());
        code! {
            #docs
            // So that only the variants in use are compiled.
            #[inline]
            #visibility fn #name<#generics>(input: #input, #limits #(#names: #types),*)
                -> #support::Result<#value, #runtime::Error> #predicates { #body }
        }
    }

    fn relocate_bounds(&self, generics: &Generics, depth: usize) -> (TokenStream, TokenStream) {
        let (declared, predicates) = generics.declared();
        (self.relocate(declared, depth), self.relocate(predicates, depth))
    }

    /// Makes the paths in a type mean the same `depth` modules further down, among our own items.
    fn relocate(&self, ty: TokenStream, depth: usize) -> TokenStream {
        let outside = supers(depth);
        rust::types::replace_path_starts(rust::types::disowned(&ty), &mut |start| match &*start
            .to_string()
        {
            _ if self.header.generics.types.iter().any(|own| own.name == *start) => None,
            "self" => Some(outside.clone()),
            "super" => Some(supers(depth + 1)),
            "tree" | "Kind" | "completions" if self.file.has_tree() => {
                Some(code!(#outside::#start))
            }
            name if self.file.has_ast()
                && (name == "ast" || self.views.all.iter().any(|view| view.name.text == name)) =>
            {
                Some(code!(#outside::#start))
            }
            "moves" if self.file.is_inspected() => Some(code!(#outside::#start)),
            "prefix" | "with_limits" => Some(code!(#outside::#start)),
            _ => None,
        })
    }

    /// `module` is the path of the grammar's.
    fn terminals(&self, module: &TokenStream) -> TokenStream {
        let (runtime, turbofish) = (&self.file.runtime, self.header.generics.turbofish());
        code!(#runtime::__private::Terminals {
            vocabulary: #module::__generated::VOCABULARY,
            classify: #module::__generated::Grammar::__classify #turbofish,
        })
    }

    fn body(&self, plan: &Plan, rule: &Rule, entry: Entry) -> TokenStream {
        let (support, name, module) = (&plan.support, rule.name.item(), supers(entry.depth() - 1));
        let by_value = self.header.state.iter().filter(|state| !state.is_reference());
        let checks = by_value.map(|Parameter { name, .. }| {
            let ident = name.ident();
            quote::quote_spanned!(name.span=> #support::assert_shared(&#ident);)
        });
        let arguments = rule.parameters.iter().map(|parameter| parameter.name.ident());
        let state = self.header.state.iter().map(|state| state.name.ident());
        let finish = if entry.is_prefix { code!(finish_prefix) } else { code!(finish) };
        let words = Literal::usize_unsuffixed(plan.words());
        let script = plan.replay.as_ref().map(|_| code!(, _));
        let types = plan.types_marker(&module).into_iter();
        let run = code! {
            let mut __parser = #support::Parser::<_, #words #script>::new(__source, limits);
            let __value = #module::__generated::Grammar::#name(#(#arguments,)* &mut __parser #(, #state)* #(, <#types as ::core::default::Default>::default())*);
            __parser.#finish(__value)
        };
        if plan.lexer.is_some() {
            let first = set_literal(&first_context(plan, rule));
            return code!(#(#checks)* limits.admit(input)?; let __source = #support::Text::new(input, #first); #run);
        }
        let items = if entry.is_prefix {
            code!(input)
        } else {
            code!(&mut #support::Iterator::peekable(#support::IntoIterator::into_iter(input)))
        };
        let terminals = self.terminals(&module);
        code! {
            #(#checks)*
            let __terminals = #terminals;
            #support::Stream::over(#items, __terminals, |__source| { #run })
        }
    }
}

/// The context of a start symbol's first token.
fn first_context(plan: &Plan, source: &Rule) -> BitSet {
    let sets = &plan.analysis.sets;
    let rule = plan.grammar.rule_of(source);
    let tokens = |rule: usize| {
        sets.first[rule].union(&sets.nullable[rule].then_some(END).into_iter().collect())
    };
    plan.contexts
        .as_ref()
        .zip(rule)
        .map(|(contexts, rule)| contexts.mask(&tokens(rule)))
        .unwrap_or_default()
}

fn supers(count: usize) -> TokenStream {
    let supers = std::iter::repeat_n(code!(super), count);
    code!(#(#supers)::*)
}

fn docs_or(docs: &TokenStream, fallback: String) -> TokenStream {
    let lacks_text = docs::comments(docs).next().is_none();
    let fallback = lacks_text.then(|| code!(#[doc = #fallback]));
    code!(#fallback #docs)
}

/// What the functions in inner modules take over from their rule's docs.
fn twin_docs(rule: &Rule) -> TokenStream {
    if docs::is_hidden(&rule.attributes.docs) { code!(#[doc(hidden)]) } else { TokenStream::new() }
}
