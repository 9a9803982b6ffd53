//! The user's Rust types. Each has been parsed once, and is short enough to recurse on.

use super::tokens::{self, is_keyword, is_punct, is_word, leaves, regroup, with_tokens};
use crate::common::code;
use crate::prelude::*;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote_spanned;
use syn::parse::{Parse, ParseStream, Parser};
use syn::visit::{self, Visit};
use syn::{Token, Type};

/// For `&T` or `&mut T`, whether it is the second.
pub fn reference(ty: &TokenStream) -> Option<bool> {
    let mut ty = syn::parse2(ty.clone()).ok()?;
    loop {
        ty = match ty {
            Type::Paren(syn::TypeParen { elem, .. }) | Type::Group(syn::TypeGroup { elem, .. }) => {
                *elem
            }
            Type::Reference(reference) => return Some(reference.mutability.is_some()),
            _ => return None,
        };
    }
}

/// Whether it is a reference or a primitive.
pub fn needs_no_drop(ty: &TokenStream) -> bool {
    const PRIMITIVES: &str =
        "() bool char f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";
    let name = ty.to_string();
    PRIMITIVES.split(' ').any(|primitive| primitive == name) || reference(ty).is_some()
}

/// Gives `'input` to each lifetime that is left out.
pub fn name_elided_lifetimes(ty: TokenStream) -> TokenStream {
    replace_elided_lifetimes(ty, &|place| quote_spanned!(place=> 'input))
}

pub fn replace_elided_lifetimes(
    ty: TokenStream,
    name: &dyn Fn(Span) -> TokenStream,
) -> TokenStream {
    rewrite(ty, &|input, output| {
        let place = input.span();
        if input.peek(Token![&]) {
            let ampersand = input.parse::<TokenTree>()?;
            output.extend([ampersand]);
            output.extend((!input.peek(syn::Lifetime)).then(|| name(place)));
        } else if input.cursor().lifetime().is_some_and(|(lifetime, _)| lifetime.ident == "_") {
            input.parse::<syn::Lifetime>()?;
            output.extend(name(place));
        } else if input.peek(syn::Lifetime) {
            output.extend(with_tokens(input, syn::Lifetime::parse)?.1);
        } else if is_at_signature(input) {
            // `fn(&str) -> &str` and `Fn(&str)` have elision rules of their own.
            output.extend([input.parse::<TokenTree>()?, input.parse()?]);
            output.extend(with_tokens(input, syn::ReturnType::without_plus)?.1);
        } else if input.peek(Token![;]) {
            // The length of an array.
            output.extend(input.parse::<TokenStream>()?);
        }
        Ok(())
    })
}

/// With `'static` for each of `lifetimes`, which are declarations such as `'b: 'a`.
pub fn outliving(ty: TokenStream, lifetimes: &[TokenStream]) -> TokenStream {
    let declares = |declaration: &TokenStream, name: &Ident| {
        leaves(declaration.clone()).nth(1).is_some_and(|word| is_word(&word, &name.to_string()))
    };
    rewrite(ty, &|input, output| {
        if let Some((lifetime, _)) = input.cursor().lifetime()
            && lifetimes.iter().any(|declaration| declares(declaration, &lifetime.ident))
        {
            input.parse::<syn::Lifetime>()?;
            output.extend(quote_spanned!(tokens::disown(lifetime.apostrophe)=> 'static));
        }
        Ok(())
    })
}

/// With `_` for each `impl Trait`, as a `let` takes it.
pub fn inferred(ty: TokenStream) -> TokenStream {
    rewrite(ty, &|input, output| {
        if input.peek(Token![impl]) {
            output.extend(quote_spanned!(input.span()=> _));
            input.parse::<Type>()?;
        }
        Ok(())
    })
}

/// The type as part of one of our signatures, for which lints should not blame the user.
pub fn disowned(ty: &TokenStream) -> TokenStream {
    let own = |token| match token {
        TokenTree::Ident(_) | TokenTree::Literal(_) => token,
        _ => tokens::disowned(token),
    };
    ty.clone().into_iter().map(own).collect()
}

pub fn has_impl(ty: &TokenStream) -> bool {
    leaves(ty.clone()).any(|leaf| is_word(&leaf, "impl"))
}

/// The traits of each `impl Trait` that are named by a path, without their arguments.
pub fn qualified_bounds(ty: &TokenStream) -> Vec<TokenStream> {
    struct Bounds(Vec<TokenStream>);

    impl Visit<'_> for Bounds {
        fn visit_type_impl_trait(&mut self, ty: &syn::TypeImplTrait) {
            for bound in &ty.bounds {
                if let syn::TypeParamBound::Trait(syn::TraitBound { path, .. }) = bound
                    && path.segments.len() > 1
                {
                    let names = path.segments.iter().map(|segment| &segment.ident);
                    let root = path.leading_colon.as_ref().map(|_| code!(::));
                    self.0.push(
                        code!(#root #(#names)::*).into_iter().map(tokens::disowned).collect(),
                    );
                }
            }
            visit::visit_type_impl_trait(self, ty);
        }

        // An array's length has none, and without it most of the visitor need not be compiled.
        fn visit_expr(&mut self, _: &syn::Expr) {}
    }

    let mut found = Bounds(Vec::new());
    syn::parse2(ty.clone()).iter().for_each(|ty| found.visit_type(ty));
    found.0
}

/// In a type, only the name of a function pointer or of a `Fn` trait comes before parentheses.
fn is_at_signature(input: ParseStream) -> bool {
    input.cursor().ident().is_some_and(|(word, rest)| {
        let is_name = word == "fn" || !is_keyword(&word.to_string());
        is_name && rest.group(Delimiter::Parenthesis).is_some()
    })
}

type Edit<'a> = &'a dyn Fn(ParseStream, &mut TokenStream) -> syn::Result<()>;

/// Copies what `edit` does not read, and offers it each place outside a constant's braces.
fn rewrite(ty: TokenStream, edit: Edit) -> TokenStream {
    let copy = |input: ParseStream| {
        let mut output = TokenStream::new();
        while !input.is_empty() {
            let before = input.cursor();
            if before.group(Delimiter::None).is_none() {
                edit(input, &mut output)?;
            }
            if input.cursor() == before {
                output.extend([match input.parse()? {
                    TokenTree::Group(group) if group.delimiter() != Delimiter::Brace => {
                        regroup(&group, rewrite(group.stream(), edit)).into()
                    }
                    token => token,
                }]);
            }
        }
        Ok(output)
    };
    copy.parse2(ty.clone()).unwrap_or(ty)
}

/// Replaces, at any depth, each identifier that starts a path and that `replacement` answers for.
pub fn replace_path_starts(
    ty: TokenStream,
    replacement: &mut dyn FnMut(&Ident) -> Option<TokenStream>,
) -> TokenStream {
    let tokens: Vec<TokenTree> = ty.into_iter().collect();
    let mut output = TokenStream::new();
    for (index, token) in tokens.iter().enumerate() {
        let is_path_start = match (&tokens[..index], &tokens[index + 1..]) {
            ([.., a, b], _) if is_punct(a, ':') && is_punct(b, ':') => false,
            ([.., tick], _) if is_punct(tick, '\'') => false,
            // The name of an associated type, as in `Iterator<Item = T>`.
            (_, [equals, ..]) => !is_punct(equals, '='),
            _ => true,
        };
        match token {
            TokenTree::Group(group) => {
                let contents = replace_path_starts(group.stream(), replacement);
                output.extend([TokenTree::from(regroup(group, contents))]);
            }
            TokenTree::Ident(ident) if is_path_start => {
                output.extend(replacement(ident).unwrap_or_else(|| token.clone().into()));
            }
            _ => output.extend([token.clone()]),
        }
    }
    output
}
