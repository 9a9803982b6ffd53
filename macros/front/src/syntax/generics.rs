//! A grammar's lifetimes and type parameters.

use super::cursor::{Cursor, Parsed};
use super::signature::skip_type;
use crate::common::rust::{self, types};
use crate::common::{Diagnostic, code};
use crate::prelude::*;
use proc_macro2::{Ident, TokenStream};
use syn::GenericParam;

#[derive(Clone)]
pub struct Generics {
    /// With their bounds. `'input` is always among them.
    pub lifetimes: Vec<TokenStream>,
    pub types: Vec<TypeParameter>,
    /// The `where` clause, or nothing.
    pub predicates: TokenStream,
}

#[derive(Clone)]
pub struct TypeParameter {
    pub name: Ident,
    /// With its bounds.
    pub declaration: TokenStream,
    pub is_const: bool,
}

impl Default for Generics {
    fn default() -> Self {
        Self { lifetimes: vec![quote::quote!('input)], types: Vec::new(), predicates: code!() }
    }
}

impl Generics {
    /// `<'a, B: Build<'a>>`, if present.
    pub(super) fn parse(cursor: &mut Cursor) -> Parsed<Self> {
        let mut generics = Self::default();
        if !cursor.eat("<") {
            return Ok(generics);
        }
        let mut has_input = false;
        cursor.list(Some(">"), |cursor| {
            let start = *cursor;
            skip_type(cursor, &[",", ">"]);
            let declaration: TokenStream = cursor.since(start).iter().cloned().collect();
            let parsed = rust::is_shallow(declaration.clone()).then(|| syn::parse2(declaration.clone()));
            let (name, has_default, is_const) = match parsed {
                Some(Ok(GenericParam::Lifetime(parameter))) => {
                    has_input |= parameter.lifetime.ident == "input";
                    generics.lifetimes.push(declaration.into_iter().map(rust::disowned).collect());
                    return Ok(());
                }
                Some(Ok(GenericParam::Type(own))) => (own.ident, own.default.is_some(), false),
                Some(Ok(GenericParam::Const(own))) => (own.ident, own.default.is_some(), true),
                _ => return Err(start.expected("a lifetime, or a type parameter such as `T: Trait`")),
            };
            if has_default {
                let error = Diagnostic::error(cursor.location_since(start), "a grammar's parameter cannot have a default");
                return Err(error.help("it becomes a parameter of functions, which take none"));
            }
            let declaration = types::disowned(&declaration);
            generics.types.push(TypeParameter { name, declaration, is_const });
            Ok(())
        })?;
        generics.lifetimes.drain(..usize::from(has_input));
        Ok(generics)
    }

    /// `where B: Build`, if present, which is all that is left.
    pub(super) fn parse_predicates(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        if !cursor.is_at_word("where") {
            return Ok(());
        }
        let start = *cursor;
        skip_type(cursor, &[]);
        let clause: TokenStream = cursor.since(start).iter().cloned().collect();
        if !rust::is_shallow(clause.clone())
            || syn::parse2::<syn::WhereClause>(clause.clone()).is_err()
        {
            return Err(Diagnostic::error(
                cursor.location_since(start),
                "expected bounds such as `where T: Trait`",
            ));
        }
        self.predicates = types::disowned(&clause);
        Ok(())
    }

    /// What goes between `<` and `>` where they are declared, each with a comma after it, and the `where`.
    pub fn declared(&self) -> (TokenStream, TokenStream) {
        let (lifetimes, types) = (&self.lifetimes, self.types.iter().map(|ty| &ty.declaration));
        (code!(#(#lifetimes,)* #(#types,)*), self.predicates.clone())
    }

    /// The names of the types, each with a comma after it.
    pub fn type_arguments(&self) -> TokenStream {
        let names = self.types.iter().map(|ty| rust::disowned(ty.name.clone().into()));
        code!(#(#names,)*)
    }

    /// What follows the name of a function that nothing else gives its types.
    pub fn turbofish(&self) -> Option<TokenStream> {
        let arguments = self.type_arguments();
        (!self.types.is_empty()).then(|| code!(::<#arguments>))
    }
}
