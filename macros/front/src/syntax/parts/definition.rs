//! What a part expands to.

use super::paths::{holder, link, used_by};
use crate::common::{Diagnostics, code, rust};
use crate::prelude::*;
use crate::syntax::boundaries::{starts_part, take_declaration};
use crate::syntax::cursor::Cursor;
use crate::syntax::header::{self, PartHeader};
use crate::syntax::{Style, attributes, configuration, split_runtime};
use proc_macro2::{Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use std::hash::{DefaultHasher, Hash, Hasher};

/// `None` unless the macro's input is a part. `more` gives further items for its module, from the
/// names of the modules there that stand for the parts that it uses.
pub fn define(
    input: &TokenStream,
    more: &dyn Fn(&[Ident]) -> TokenStream,
    diagnostics: &mut Diagnostics,
) -> Option<TokenStream> {
    let (_, tokens) = split_runtime(input.clone());
    let mut cursor = Some(Cursor::over(&tokens)).filter(|&cursor| starts_part(cursor))?;
    if configuration::is_off(&attributes::take(&mut { cursor })) {
        return Some(TokenStream::new());
    }
    // It may be for a grammar over bytes.
    let style = Style { is_bytes: true, ignores_case: false };
    let header = header::part(&mut take_declaration(&mut cursor, diagnostics), style, diagnostics);
    Some(header.map(|header| module(&header, &tokens, more)).unwrap_or_default())
}

fn module(
    PartHeader { attributes, visibility, name }: &PartHeader,
    tokens: &[TokenTree],
    more: &dyn Fn(&[Ident]) -> TokenStream,
) -> TokenStream {
    let is_exported = visibility.to_string() == "pub";
    let body = transcriber(tokens.iter().cloned().collect(), is_exported);
    let mut hasher = DefaultHasher::new();
    format!("{:?} {:?} {body}", name.span, Span::call_site()).hash(&mut hasher);
    let identity = format!("__ll1_{}_{:x}", name.text, hasher.finish());
    let (own, holder) = (Ident::new(&identity, Span::mixed_site()), holder(Span::mixed_site()));
    let (export, reach) = match is_exported {
        true => (code!(#[doc(hidden)] #[macro_export]), code!(pub)),
        false => (code!(), code!(pub(crate))),
    };

    // A path means what it does beside the part. The glob passes on even what is private there.
    let (imports, links): (Vec<_>, Vec<_>) = used_by(tokens)
        .into_iter()
        .enumerate()
        .map(|(index, path)| {
            let alias = Ident::new(&format!("{identity}_{index}"), Span::mixed_site());
            let (path, link) = (path.tokens.into_iter().map(rust::disowned), link(index));
            (
                code!(use #(#path)* as #alias;),
                code!(#[doc(hidden)] pub mod #link { pub use super::super::#alias::*; }),
            )
        })
        .unzip();
    let more = more(&(0..links.len()).map(link).collect::<Vec<_>>());
    let summary = format!("The `{}` part, for a grammar to `use`.", name.text);
    let docs =
        if attributes.docs.is_empty() { code!(#[doc = #summary]) } else { attributes.docs.clone() };
    let (name, d) = (name.item(), dollar());
    code! {
        #(#imports)*

        #docs
        #visibility mod #name {
            #export
            macro_rules! #own {
                ({ #d __dollar:tt #d(#d __next:tt)* } #d(#d __input:tt)*) => {
                    #d(#d __next)*! { #d(#d __input)* @ #identity { #body } }
                };
            }
            #[doc(hidden)]
            #reach use #own as #holder;
            #(#links)*
            #more
        }
    }
}

pub fn dollar() -> Punct {
    Punct::new('$', Spacing::Alone)
}

/// The tokens as a `macro_rules!` must hold them. In another crate, `crate::` is still to mean this one.
fn transcriber(tokens: TokenStream, is_exported: bool) -> TokenStream {
    let edit = |token: TokenTree, next: Option<&TokenTree>| {
        let mut d = dollar();
        d.set_span(token.span());
        if rust::is_punct(&token, '$') {
            code!(#d __dollar)
        } else if is_exported
            && rust::is_word(&token, "crate")
            && next.is_some_and(|next| rust::is_punct(next, ':'))
        {
            code!(#d #token)
        } else {
            token.into()
        }
    };
    rust::map_tokens(tokens, &edit)
}
