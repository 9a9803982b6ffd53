//! The user's Rust patterns.

use super::tokens::{is_punct, is_shallow, is_word, regroup};
use crate::prelude::*;
use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::parse::Parser;
use syn::visit::{self, Visit};

#[derive(Clone)]
pub struct Bound {
    pub name: Ident,
    pub is_mut: bool,
}

/// The variables that a pattern binds. `None` if it is no pattern.
pub fn variables(pattern: TokenStream) -> Option<Vec<Bound>> {
    is_shallow(pattern.clone()).then_some(())?;
    Some(variables_of(&syn::Pat::parse_multi_with_leading_vert.parse2(pattern).ok()?))
}

pub(super) fn variables_of(pattern: &syn::Pat) -> Vec<Bound> {
    let mut found = Variables(Vec::new());
    found.visit_pat(pattern);
    found.0
}

struct Variables(Vec<Bound>);

impl Visit<'_> for Variables {
    fn visit_pat_ident(&mut self, pattern: &syn::PatIdent) {
        let syn::PatIdent { by_ref, mutability, ident, subpat, .. } = pattern;
        // Only rustc can tell a bare `None` from a variable. Rust's naming rules almost can.
        let is_bare = by_ref.is_none() && mutability.is_none() && subpat.is_none();
        let is_constant = is_bare && ident.to_string().starts_with(char::is_uppercase);
        if !is_constant && self.0.iter().all(|known| known.name != *ident) {
            let is_mut = mutability.is_some() && by_ref.is_none();
            self.0.push(Bound { name: ident.clone(), is_mut });
        }
        visit::visit_pat_ident(self, pattern);
    }

    // These bind nothing, and without them most of the visitor need not be compiled.
    fn visit_expr(&mut self, _: &syn::Expr) {}
    fn visit_block(&mut self, _: &syn::Block) {}
    fn visit_type(&mut self, _: &syn::Type) {}
    fn visit_path(&mut self, _: &syn::Path) {}
}

/// The pattern without `ref` and `mut` on its variables, to be matched against a reference.
pub fn borrowing(pattern: TokenStream) -> TokenStream {
    let mut output: Vec<TokenTree> = Vec::new();
    for token in pattern {
        let is_reference = output.last().is_some_and(|last| is_punct(last, '&'));
        match token {
            TokenTree::Group(group) => {
                output.push(regroup(&group, borrowing(group.stream())).into())
            }
            _ if is_word(&token, "ref") || (is_word(&token, "mut") && !is_reference) => {}
            _ => output.push(token),
        }
    }
    output.into_iter().collect()
}
