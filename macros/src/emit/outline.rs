//! The grammar's names as Rust items, which only rust-analyzer sees.
//!
//! It follows a name through the tokens that have its span, and the parser has none for a token or
//! an inlined rule. This needs only the syntax, so it also serves a grammar that has errors.

use crate::common::{code, host, rust};
use crate::syntax::{Attributes, File, Name, Terminal};
use proc_macro2::{Span, TokenStream};

pub fn outline(file: &File) -> TokenStream {
    if !host::is_in_rust_analyzer() {
        return TokenStream::new();
    }
    let declare = |name: &Name, attributes: &Attributes, ty: TokenStream, what: &str| {
        // The user's types already lead to the right place, through the parser.
        let (name, docs, ty) =
            (name.ident(), &attributes.docs, rust::located_at(ty, Span::mixed_site()));
        // Without docs of its own, it would be shown with those of the type.
        code!(#[doc = #what] #[doc = ""] #docs pub type #name = #ty;)
    };
    let tokens = file.tokens.iter().filter_map(|token| {
        let ty = token.conversion.as_ref().map_or_else(|| file.token_type(), |c| c.ty.clone());
        Some(declare(token.name.as_ref()?, &token.attributes, ty, "A token."))
    });
    let fragments = file
        .fragments
        .iter()
        .map(|own| declare(&own.name, &own.attributes, code!(()), "A fragment."));
    let terminals = (file.tokens.iter().flat_map(|token| &token.terminal))
        .chain(file.fragments.iter().flat_map(|own| &own.terminal))
        .chain(file.skips.iter().map(|skip| &skip.terminal));
    let (mut rules, mut uses): (_, Vec<_>) =
        (Vec::new(), terminals.flat_map(Terminal::names).map(Name::ident).collect());
    for rule in &file.rules {
        let ty = rule.ty.clone().unwrap_or(code!(()));
        rules.push(declare(&rule.name, &rule.attributes, ty, "A rule."));
        let mut names = rule.contents().references;
        names.retain(|name| rule.template_parameters.iter().all(|own| own.text != name.text));
        uses.extend(names.into_iter().map(Name::ident));
    }
    code! {
        #[allow(nonstandard_style)]
        const _: () = {
            mod outline {
                mod names { #(#tokens)* #(#fragments)* #(#rules)* }
                type Uses = (#(names::#uses,)*);
            }
        };
    }
}
