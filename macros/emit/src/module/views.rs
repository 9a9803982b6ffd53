//! What `#[ast]` adds to the grammar's module.

use super::Module;
use super::schema::schema;
use super::table_driven::{Call, Twin};
use crate::automaton::kinds::Kinds;
use crate::docs;
use crate::prelude::*;
use ll1_front::common::{BitSet, code, graph};
use ll1_middle::views::{Field, Shape, Type, Variant, View, ViewId, Views};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use std::collections::HashSet;

struct Writer<'a> {
    views: &'a Views,
    /// The paths of the runtime, and of its module `ast`.
    runtime: &'a TokenStream,
    ast: TokenStream,
    /// The type parameter for the mode.
    mode: Ident,
    /// The views that have it: all but the enums of tokens alone.
    moded: BitSet,
}

impl Module<'_> {
    pub(super) fn ast(&self) -> TokenStream {
        let (views, runtime) = (self.views, &self.file.runtime);
        let writer = Writer::new(views, runtime);
        // Two of one name have been reported, and would be again.
        let mut names = HashSet::new();
        let items = views.all.iter().enumerate().filter(|(_, view)| names.insert(&view.name.text));
        let items: Vec<_> = items.map(|(id, view)| writer.view(id, view)).collect();
        let mut names = HashSet::new();
        let starts =
            self.grammar.start_symbols().filter_map(|rule| Some((rule, views.of_rule[rule]?)));
        let starts = starts.filter(|&(_, view)| names.insert(&views.all[view].name.text));
        let roots = starts.map(|(rule, view)| writer.root(view, &self.grammar.rules[rule].name));
        let value = |rule: usize, module: TokenStream| {
            let name = views.of_rule[rule].map(|view| views.all[view].name.item());
            code!(#runtime::ast::Ast<'input, #module::#name<'static>>)
        };
        let functions = self.table_driven(
            Twin::Plain,
            &|rule| value(rule, code!(self)),
            &|Call { again, .. }| code!(#runtime::ast::Ast::new(super::tree::#again)),
        );
        let result = |rule| {
            let value = value(rule, code!(super));
            code!(#runtime::__private::Result<#value, #runtime::Error>)
        };
        let limited = self.table_driven(Twin::WithLimits, &result, &|Call { again, .. }| {
            code!(super::super::tree::with_limits::#again.map(#runtime::ast::Ast::new))
        });
        let schema = schema(views, &Kinds::new(self.grammar, views));
        code! {
            /// A typed view of each rule and kind, and functions that build a tree to be read with them.
            pub mod ast {
                mod __schema {
                    use #runtime::__private::schema::*;
                    pub static ALL: Schema = #schema;
                }
                #functions

                /// The same functions, which fail if the input is too deep or too large.
                pub mod with_limits { #limited }

                #(#items)*
                #(#roots)*
            }
        }
    }
}

/// The user's comments, from which no doctest is collected again, or else `summary`.
fn documented(comments: &TokenStream, summary: &str) -> TokenStream {
    let own: Vec<_> = docs::comments(comments).collect();
    let hidden = docs::is_hidden(comments).then(|| code!(#[doc(hidden)]));
    if own.is_empty() {
        code!(#[doc = #summary] #hidden)
    } else {
        code!(#[cfg_attr(not(doctest), #(#own),*)] #hidden)
    }
}

fn summary(view: &View) -> String {
    format!("A view of {}.", view.origin.describe(docs::code_span))
}

impl<'a> Writer<'a> {
    fn new(views: &'a Views, runtime: &'a TokenStream) -> Self {
        let held = |view: &View| match &view.shape {
            Shape::Enum(variants) => variants.iter().filter_map(|variant| variant.view).collect(),
            Shape::Struct(_) => Vec::new(),
        };
        let holders = graph::reversed(&views.all.iter().map(held).collect::<Vec<_>>());
        let structs =
            (0..holders.len()).filter(|&id| matches!(views.all[id].shape, Shape::Struct(_)));
        let is_free = |name: &&str| views.all.iter().all(|view| view.name.text != *name);
        let mode = Ident::new(
            ["M", "Mode"].into_iter().find(is_free).unwrap_or("__M"),
            Span::mixed_site(),
        );
        Self {
            views,
            runtime,
            ast: code!(#runtime::ast),
            mode,
            moded: graph::reachable(&holders, structs),
        }
    }

    fn ty(&self, ty: &Type) -> TokenStream {
        let Self { ast, runtime, mode, .. } = self;
        match ty {
            Type::Token => code!(#ast::Token<'a, super::tree::Kind>),
            Type::Phrase => code!(#ast::Phrase<'a, super::tree::Kind>),
            Type::View(id) => {
                let (name, mode) =
                    (self.views.all[*id].name.item(), self.moded.contains(*id).then_some(mode));
                code!(#name<'a, #mode>)
            }
            Type::Option(inner) => {
                let inner = self.ty(inner);
                code!(#runtime::__private::Option<#inner>)
            }
            Type::List(inner) => {
                let inner = self.ty(inner);
                code!(#ast::List<'a, #inner>)
            }
        }
    }

    fn root(&self, view: ViewId, rule: &str) -> TokenStream {
        let (Self { ast, mode, .. }, name, ty) =
            (self, self.views.all[view].name.item(), self.ty(&Type::View(view)));
        code! {
            impl #ast::Root for #name<'static> {
                type Kind = super::tree::Kind;
                type View<'a, #mode: #ast::Mode> = #ty;
                const NAME: &'static ::core::primitive::str = #rule;
            }
        }
    }

    fn view(&self, id: ViewId, view: &View) -> TokenStream {
        let (Self { ast, runtime, mode, .. }, name, index) =
            (self, view.name.item(), Literal::usize_unsuffixed(id));
        let (support, ty, phrase) =
            (code!(#runtime::__private), self.ty(&Type::View(id)), self.ty(&Type::Phrase));
        let (declared, generics, partial, is_valid) = match self.moded.contains(id) {
            true => (
                code!(#mode = #ast::Valid),
                code!('a, #mode: #ast::Mode),
                code!(#ast::Partial),
                code!(#mode::IS_VALID),
            ),
            false => (code!(), code!('a), code!(), code!(false)),
        };
        let (item, read, place, methods) = match &view.shape {
            Shape::Struct(fields) => {
                let methods = fields
                    .iter()
                    .enumerate()
                    .map(|(number, field)| self.accessor(&index, number, field));
                (
                    code!(struct #name<'a, #declared> { phrase: #phrase, mode: #support::PhantomData<#mode> }),
                    code!(#support::Some(Self { phrase: __place, mode: #support::PhantomData })),
                    code!(&self.phrase),
                    (!fields.is_empty()).then(|| code!(impl<#generics> #ty { #(#methods)* })),
                )
            }
            Shape::Enum(variants) => {
                let (declared_variants, numbers) = (
                    variants.iter().map(|own| self.variant(own)),
                    (0..).map(Literal::usize_unsuffixed),
                );
                let names: Vec<Ident> =
                    variants.iter().map(|variant| variant.name.item()).collect();
                (
                    code!(enum #name<'a, #declared> { #(#declared_variants,)* }),
                    code!(match __variant { #(#numbers => #ast::View::read(__place).map(Self::#names),)* _ => #support::None }),
                    code!(match self { #(Self::#names(__inner) => __inner,)* }),
                    None,
                )
            }
        };
        let has_field = |name: &str| matches!(&view.shape, Shape::Struct(fields) if fields.iter().any(|field| field.name.text == name));
        let cast = (!has_field("cast")).then(|| code! {
            impl<'a> #name<'a, #partial> {
                /// The view of a node, if it is one of these. `Node::cast` gives either mode.
                #[must_use]
                pub fn cast(__node: #runtime::Node<'a, '_, super::tree::Kind>) -> #support::Option<Self> { __node.cast() }
            }
        });
        let docs = documented(&view.docs, &summary(view));
        code! {
            #docs
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::cmp::PartialEq, ::core::cmp::Eq)]
            pub #item

            #methods
            #cast

            impl<#generics> #ast::View<'a> for #ty {
                type Kind = super::tree::Kind;

                fn read(__place: #phrase) -> #support::Option<Self> {
                    let (__variant, __place) = __place.__variant(&__schema::ALL[#index])?;
                    #read
                }
            }

            impl<#generics> #ast::Cast<'a> for #ty {
                const IS_VALID: ::core::primitive::bool = #is_valid;
            }

            impl<#generics> ::core::ops::Deref for #ty {
                type Target = #phrase;

                fn deref(&self) -> &#phrase { #place }
            }

            impl<#generics> ::core::fmt::Debug for #ty {
                fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    self.__print(__schema::ALL, #index, __f)
                }
            }
        }
    }

    fn variant(&self, Variant { name, docs, view, .. }: &Variant) -> TokenStream {
        let summary = view.map_or("A token.".into(), |view| summary(&self.views.all[view]));
        let (docs, name, ty) = (
            documented(docs, &summary),
            name.item(),
            self.ty(&view.map_or(Type::Token, Type::View)),
        );
        code!(#docs #name(#ty))
    }

    fn accessor(&self, view: &Literal, number: usize, field: &Field) -> TokenStream {
        let (mode, name, ty) = (&self.mode, field.name.item(), Box::new(field.ty.clone()));
        let number = Literal::usize_unsuffixed(number);
        let (ty, method) = match (field.is_repeated, field.is_required) {
            (true, _) => (self.ty(&Type::List(ty)), code!(__many)),
            (_, false) => (self.ty(&Type::Option(ty)), code!(__optional)),
            _ => {
                let ty = self.ty(&ty);
                (code!(#mode::Field<#ty>), code!(__one::<#ty, #mode>))
            }
        };
        let docs = documented(&field.docs, &format!("What `{}` binds.", field.name.text));
        // Clippy wants an iterator of these two, unless the type of `self` is written out.
        let own = matches!(&*field.name.text, "iter" | "iter_mut").then(|| code!(: Self));
        code!(#docs #[must_use] pub fn #name(self #own) -> #ty { self.phrase.#method(&__schema::ALL[#view], #number) })
    }
}
