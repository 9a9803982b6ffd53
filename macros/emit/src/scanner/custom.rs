//! The tokens and skips that a `#[scan]` function finishes.

use super::Scanner;
use crate::prelude::*;
use crate::{Plan, input_type};
use ll1_front::common::{code, rust};
use proc_macro2::{Ident, Literal, Span, TokenStream};

/// Functions that call those of `#[scan]`. They go with the rules, where the user's names are.
pub fn custom_scanners(plan: &Plan) -> TokenStream {
    let (support, runtime, input) =
        (&plan.support, &plan.grammar.file.runtime, input_type(plan.grammar.file));
    let tokens = plan
        .grammar
        .tokens
        .iter()
        .zip(&plan.names.tokens)
        .map(|(token, names)| (&token.attributes, &names.custom));
    let skips = plan.grammar.file.skips.iter().map(|skip| &skip.attributes).zip(&plan.names.skips);
    let functions = tokens.chain(skips).filter_map(|(attributes, name)| {
        let function = attributes.scan.as_ref()?;
        let at = Span::mixed_site().located_at(function.clone().into_iter().next()?.span());
        let support = rust::located_at(support.clone(), at);
        let body = quote::quote_spanned!(at=> #support::run_scanner(#function, __rest));
        let result = code!(#support::Result<#support::usize, #runtime::ScanError>);
        Some(code!(fn #name(__rest: &#input) -> #result { #body }))
    });
    functions.collect()
}

impl Scanner<'_> {
    pub(super) fn custom_tokens(&self) -> Option<TokenStream> {
        let custom = self.plan.grammar.tokens_where(|token| token.attributes.scan.is_some());
        let arms = custom.iter().map(|token| {
            let (constant, function) =
                (self.plan.token_constant(token), &self.plan.names.tokens[token].custom);
            code!(#constant => Some(Self::#function),)
        });
        (!custom.is_empty()).then(|| {
            code! {
                const HAS_CUSTOM_TOKEN: bool = true;

                #[inline]
                fn custom_token(token: u16) -> Option<CustomScanner<Self::Input>> {
                    match token { #(#arms)* _ => None }
                }
            }
        })
    }

    pub(super) fn custom_skips(&self) -> Option<TokenStream> {
        let skips = &self.lexer.skips;
        skips.opener_bytes.iter().next()?;
        let number = |index: usize| Literal::usize_unsuffixed(index);
        let custom = self.plan.grammar.file.skips.iter().zip(&self.plan.names.skips).enumerate();
        let (labels, functions): (Vec<Literal>, Vec<&Ident>) = custom
            .filter(|(_, (skip, _))| skip.attributes.scan.is_some())
            .map(|(index, (_, name))| (number(index), name))
            .unzip();
        let dfa =
            self.dfa(&skips.openers, &|index| proc_macro2::TokenTree::from(number(index)).into());
        Some(code! {
            const HAS_CUSTOM_SKIP: bool = true;

            #[inline]
            fn custom_skip(text: &[u8], start: usize, backups: &Backups) -> Option<(CustomScanner<Self::Input>, Scan)> {
                let opener = { #dfa };
                match opener.token { #(#labels => Some((Self::#functions, opener)),)* _ => None }
            }
        })
    }
}
