//! The grammar's names as Rust items, which only rust-analyzer sees.
//!
//! It follows a name through the tokens that have its span, and the parser has none for a token or
//! an inlined rule. This needs only the syntax, so it also serves a grammar that has errors.

use crate::prelude::*;
use ll1_front::common::{code, host, rust};
use ll1_front::syntax::{Attributes, File, Name, Terminal};
use proc_macro2::{Ident, Span, TokenStream};

pub fn outline(file: &File) -> TokenStream {
    if !host::is_in_rust_analyzer() {
        return TokenStream::new();
    }
    let (declarations, own, parts) = (declarations(file), own(file), &file.parts);
    let (uses, foreign): (Vec<_>, Vec<_>) =
        uses(file).into_iter().partition(|name| own.iter().any(|own| own.0.text == name.text));
    let [uses, foreign] = [uses, foreign].map(|names| names.into_iter().map(Name::ident));
    code! {
        #[allow(nonstandard_style)]
        const _: () = {
            mod outline {
                mod names { #declarations }
                type Uses = (#(names::#uses,)*);
            }
            #(use #parts::__names::*;)*
            type __Uses = (#(#foreign,)*);
        };
    }
}

/// A name leads only to an item that its own macro has made, so each part declares its own.
pub fn part_outline(parse: impl FnOnce() -> File, used: &[Ident]) -> TokenStream {
    if !host::is_in_rust_analyzer() {
        return TokenStream::new();
    }
    let file = parse();
    let (declarations, uses) = (declarations(&file), uses(&file).into_iter().map(Name::ident));
    code! {
        #[allow(nonstandard_style)]
        pub mod __names {
            #(pub use super::#used::__names::*;)*
            #declarations
            type __Uses = (#(#uses,)*);
        }
    }
}

/// What is not from a part: each with its type, and what it is.
fn own(file: &File) -> Vec<(&Name, &Attributes, TokenStream, &str)> {
    let tokens = file.tokens.iter().filter_map(|token| {
        let ty = token.conversion.as_ref().map_or_else(|| file.token_type(), |c| c.ty.clone());
        Some((token.name.as_ref()?, &token.attributes, ty, "A token."))
    });
    let fragments =
        file.fragments.iter().map(|own| (&own.name, &own.attributes, code!(()), "A fragment."));
    let rules = file.rules.iter().map(|rule| {
        (&rule.name, &rule.attributes, rule.ty.clone().unwrap_or(code!(())), "A rule.")
    });
    tokens.chain(fragments).chain(rules).filter(|own| own.1.part.is_none()).collect()
}

fn declarations(file: &File) -> TokenStream {
    let declare = |(name, attributes, ty, what): (&Name, &Attributes, TokenStream, &str)| {
        // The user's types already lead to the right place, through the parser.
        let (name, docs, ty) =
            (name.ident(), &attributes.docs, rust::located_at(ty, Span::mixed_site()));
        // Without docs of its own, it would be shown with those of the type.
        code!(#[doc = #what] #[doc = ""] #docs pub type #name = #ty;)
    };
    own(file).into_iter().map(declare).collect()
}

fn uses(file: &File) -> Vec<&Name> {
    let terminals = (file.tokens.iter().flat_map(|token| &token.terminal))
        .chain(file.fragments.iter().flat_map(|own| &own.terminal))
        .chain(file.skips.iter().map(|skip| &skip.terminal));
    let mut uses: Vec<&Name> = terminals.flat_map(Terminal::names).collect();
    for rule in &file.rules {
        let is_parameter =
            |name: &Name| rule.template_parameters.iter().any(|own| own.text == name.text);
        uses.extend(rule.contents().references.into_iter().filter(|name| !is_parameter(name)));
    }
    uses
}
