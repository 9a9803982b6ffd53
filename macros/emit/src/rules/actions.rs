//! Places the user's actions in generated code.

use crate::Plan;
use crate::prelude::*;
use ll1_front::common::code;
use ll1_front::common::rust::{self, Snippet};
use proc_macro2::{Ident, Span, TokenStream};

/// Whether `code` uses `name`, and no variable of the user's has that name. A template and
/// its argument are written into one `scope`, but do not see each other's variables.
pub fn uses_built_in(code: &Snippet, scope: &[String], name: &str) -> bool {
    let has_name = |variables: &[String]| variables.iter().any(|variable| variable == name);
    code.may_use(name) && !(has_name(scope) && code.visible.as_deref().is_none_or(has_name))
}

/// Defines `name` for code that uses it.
pub fn provide(code: &Snippet, scope: &[String], name: &str, value: TokenStream) -> TokenStream {
    if !uses_built_in(code, scope, name) {
        return TokenStream::new();
    }
    // Each use has its own hygiene, which may come from another macro's caller.
    let mut uses = code.places_of(name).map(|place| Ident::new(name, place));
    let first = uses.next();
    code!(let #first = #value; let _ = #first; #(let #uses = #first; let _ = #uses;)*)
}

/// Defines what a condition sees of the input. Over text, `next` is a pair.
pub fn provide_next(
    plan: &Plan,
    code: &Snippet,
    scope: &[String],
    next: TokenStream,
) -> TokenStream {
    if plan.lexer.is_none() {
        return provide(code, scope, "token", next);
    }
    let text = provide(code, scope, "text", code!(#next.0));
    let ahead = provide(code, scope, "text_ahead", code!(#next.1));
    code!(#text #ahead)
}

pub struct Action<'a> {
    pub code: &'a Snippet,
    pub ty: Option<&'a TokenStream>,
    /// The user's variables that are visible.
    pub scope: &'a [String],
}

impl Action<'_> {
    pub fn needs_start(&self) -> bool {
        uses_built_in(self.code, self.scope, "span") || self.code.may_fail()
    }

    /// The action as an expression that never makes ours after it count as unreachable.
    pub fn block(&self, plan: &Plan) -> TokenStream {
        // The braces are ours as far as lints go: the user cannot remove them.
        let (support, mut block) = (&plan.support, self.code.group.clone());
        block.set_span(Span::mixed_site().located_at(block.span()));
        match self.code.may_diverge() {
            true => code!(if true #block else { #support::unreachable() }),
            false => code!(#block),
        }
    }

    /// The `Result` of an action that may fail.
    pub fn outcome(&self, plan: &Plan) -> TokenStream {
        let (support, block) = (&plan.support, self.block(plan));
        let ty = self.ty.cloned().unwrap_or(code!(_));
        code!(#support::attempt::<#ty, _>(0, || #support::Ok(#block)))
    }

    /// Statements, then the action's value. `span` is the code for its span.
    pub fn emit(&self, plan: &Plan, span: TokenStream) -> TokenStream {
        let named = provide(self.code, self.scope, "span", span.clone());
        let value = match self.code.may_fail() {
            true => unless_failed(span, self.outcome(plan)),
            false => typed(self.block(plan), self.ty),
        };
        code!(#named #value)
    }

    /// The same in a rule without a type, where a value probably means that the type was forgotten.
    pub fn emit_untyped(&self, plan: &Plan, span: TokenStream) -> TokenStream {
        let last = self.code.stream().into_iter().last();
        if last.is_none_or(|last| rust::is_punct(&last, ';')) {
            return self.emit(plan, span);
        }
        let (support, value) = (&plan.support, Action { ty: None, ..*self }.emit(plan, span));
        let check = rust::located_at(code!(.require_unit()), self.code.group.span());
        code!({ let __value = { #value }; #support::Yielded(__value) } #check)
    }
}

/// Statements, then the value of `outcome`. Its error fails the parse at `span`.
pub fn unless_failed(span: TokenStream, outcome: TokenStream) -> TokenStream {
    // The outcome may borrow from the parser while it is made, as a condition's `token` does.
    code!(let __span = #span; let __outcome = #outcome; __p.action(__span, __outcome)?)
}

/// Statements that give `value` the type `ty`, so that a mismatch is reported at the value.
pub fn typed(value: TokenStream, ty: Option<&TokenStream>) -> TokenStream {
    match ty {
        Some(ty) => code!(let __value: #ty = #value; __value),
        None => value,
    }
}
